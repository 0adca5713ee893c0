//! Imports point one way: from a later stage to an earlier one, and in no circle between the files of a stage.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use syn::visit::{self, Visit};
use syn::{Item, UseTree};

use crate::syntax::mentions;

/// Each top-level module, and those that it may import.
const STAGES: &[(&str, &[&str])] = &[
    ("syntax", &[]),
    ("errors", &["syntax"]),
    ("pairs", &["syntax", "errors"]),
    ("pattern", &["errors"]),
    ("model", &["syntax"]),
    ("options", &["syntax", "errors", "model"]),
    ("lower", &["syntax", "errors", "model", "options"]),
    ("hints", &["syntax", "errors", "options", "lower"]),
    ("resolve", &["syntax", "errors", "model", "options", "lower", "hints"]),
    ("emit", &["syntax", "model"]),
    ("expand", &["syntax", "errors", "model", "options", "lower", "resolve", "emit"]),
];

type Module = Vec<String>;

/// The paths in a file, with `use` lists spelled out.
#[derive(Default)]
struct Paths {
    found: Vec<Module>,
    /// How many inline modules are around the item that is being visited.
    depth: usize,
}

impl Paths {
    /// Adds the path as the top of the file would write it, unless it leads to something in the file itself.
    fn add(&mut self, path: Module) {
        let supers = path.iter().take_while(|segment| *segment == "super").count();
        if path[0] == "crate" || supers > self.depth || self.depth == 0 {
            self.found.push(path[supers.min(self.depth)..].to_vec());
        }
    }

    fn add_tree(&mut self, mut prefix: Module, tree: &UseTree) {
        match tree {
            UseTree::Path(path) => {
                prefix.push(path.ident.to_string());
                self.add_tree(prefix, &path.tree);
            }
            UseTree::Group(group) => group.items.iter().for_each(|tree| self.add_tree(prefix.clone(), tree)),
            UseTree::Name(syn::UseName { ident }) | UseTree::Rename(syn::UseRename { ident, .. }) => {
                self.add([prefix, vec![ident.to_string()]].concat());
            }
            UseTree::Glob(_) => self.add(prefix),
        }
    }
}

impl Visit<'_> for Paths {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Use(import) => self.add_tree(Vec::new(), &import.tree),
            Item::Mod(module) if module.content.is_none() => self.add(vec!["self".into(), module.ident.to_string()]),
            Item::Mod(module) if module.attrs.iter().any(|attr| mentions(attr, "test")) => {}
            Item::Mod(_) => {
                self.depth += 1;
                visit::visit_item(self, item);
                self.depth -= 1;
            }
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.add(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        visit::visit_path(self, path);
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

/// Reads the module in `place`, a file less its `.rs` or a folder, and those below it.
fn read(place: &Path, module: Module, found: &mut BTreeMap<Module, Vec<Module>>) {
    let file = if place.is_dir() { place.join("mod.rs") } else { place.with_extension("rs") };
    let mut paths = Paths::default();
    paths.visit_file(&syn::parse_file(&std::fs::read_to_string(file).unwrap()).unwrap());
    let absolute = |path: &Module| match path[0].as_str() {
        "crate" => Some(path[1..].to_vec()),
        "super" => {
            let supers = path.iter().take_while(|segment| *segment == "super").count();
            Some([&module[..module.len() - supers], &path[supers..]].concat())
        }
        "self" if path.len() > 1 => Some([&module, &path[1..]].concat()),
        _ => None,
    };
    found.insert(module.clone(), paths.found.iter().filter_map(absolute).collect());
    for entry in std::fs::read_dir(place).into_iter().flatten() {
        let name = entry.unwrap().path().file_stem().unwrap().to_string_lossy().into_owned();
        if name != "mod" {
            read(&place.join(&name), [module.clone(), vec![name]].concat(), found);
        }
    }
}

/// For each file, the other files that it names.
fn imports() -> BTreeMap<Module, BTreeSet<Module>> {
    let mut paths = BTreeMap::new();
    for (stage, _) in STAGES {
        read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(stage), vec![stage.to_string()], &mut paths);
    }
    let file =
        |path: &Module| (1..=path.len()).rev().map(|end| path[..end].to_vec()).find(|file| paths.contains_key(file));
    let files = |(module, named): (&Module, &Vec<Module>)| {
        (module.clone(), named.iter().filter_map(file).filter(|file| file != module).collect())
    };
    paths.iter().map(files).collect()
}

#[test]
fn a_stage_imports_only_those_before_it() {
    let imports = imports();
    assert!(imports.values().map(BTreeSet::len).sum::<usize>() > 100, "the imports were not found");
    for (module, imported) in &imports {
        let (stage, allowed) = STAGES.iter().find(|(stage, _)| *stage == module[0]).unwrap();
        for other in imported {
            assert!(other[0] == *stage || allowed.contains(&&*other[0]), "{module:?} imports {other:?}");
        }
    }
}

#[test]
fn no_files_import_each_other() {
    let mut imports = imports();
    while let Some(leaf) = imports.keys().find(|file| imports[*file].iter().all(|other| !imports.contains_key(other))) {
        imports.remove(&leaf.clone());
    }
    assert!(imports.is_empty(), "these are in a circle, or import one: {:?}", imports.keys());
}

#[test]
fn inline_modules_count_unless_they_hold_tests() {
    let file = "mod inner { use crate::emit::item; use super::{Own, super::sibling}; } #[cfg(test)] mod tests { use crate::a; }";
    let mut paths = Paths::default();
    paths.visit_file(&syn::parse_file(file).unwrap());
    assert_eq!(Vec::from_iter(paths.found.iter().map(|path| path.join("::"))), ["crate::emit::item", "super::sibling"]);
}
