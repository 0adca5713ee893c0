//! In both crates imports point one way: to an earlier stage or floor, and in no circle between
//! files or folders.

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
    (
        "resolve",
        &["syntax", "errors", "model", "options", "lower", "hints"],
    ),
    ("emit", &["syntax", "model"]),
    (
        "expand",
        &[
            "syntax", "errors", "model", "options", "lower", "resolve", "emit",
        ],
    ),
];

/// The facade's floors. A module imports only from its own line and those above it.
const FLOORS: &[&[&str]] = &[
    &[
        "text",
        "path",
        "violation",
        "error",
        "serialize",
        "values",
        "bits",
    ],
    &["check", "bounds", "normalize", "validate", "collections"],
    &["state", "type_state"],
    &["report"],
    &["children"],
    &["dispatch", "description"],
    &["de::shape", "de::no_input"],
    &["de::tape"],
    &["de::mode"],
    &["de::record"],
    &["de::flatten"],
    &["de::children", "de"],
    &[
        "containers",
        "checked",
        "fully_checked",
        "form",
        "read",
        "schema",
        "manual",
    ],
];

/// A value on a tape holds lists and maps, which hold values. So these files recurse by nature.
const RECURSIVE: [&str; 5] = [
    "de::tape::reader",
    "de::tape::list",
    "de::tape::map",
    "de::tape::variant",
    "de::tape::view",
];

type Module = Vec<String>;
type Imports = BTreeMap<Module, BTreeSet<Module>>;

/// The paths in a file, with `use` lists spelled out.
#[derive(Default)]
struct Paths {
    found: Vec<Module>,
    /// How many inline modules are around the item that is being visited.
    depth: usize,
}

impl Paths {
    /// Adds the path as the top of the file would write it, unless it leads to something in the
    /// file itself.
    fn add(&mut self, path: Module) {
        let supers = path
            .iter()
            .take_while(|segment| *segment == "super")
            .count();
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
            UseTree::Group(group) => group
                .items
                .iter()
                .for_each(|tree| self.add_tree(prefix.clone(), tree)),
            UseTree::Name(syn::UseName { ident })
            | UseTree::Rename(syn::UseRename { ident, .. }) => {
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
            Item::Mod(module) if module.content.is_none() => {
                self.add(vec!["self".into(), module.ident.to_string()])
            }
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
        self.add(
            path.segments
                .iter()
                .map(|segment| segment.ident.to_string())
                .collect(),
        );
        visit::visit_path(self, path);
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

struct File {
    source: String,
    /// The paths that it names, from the crate's root.
    paths: Vec<Module>,
}

/// Reads the module in `place`, a file less its `.rs` or a folder, and those below it.
fn read(place: &Path, module: Module, found: &mut BTreeMap<Module, File>) {
    let file = if place.is_dir() {
        place.join("mod.rs")
    } else {
        place.with_extension("rs")
    };
    if let Ok(source) = std::fs::read_to_string(file) {
        let mut paths = Paths::default();
        paths.visit_file(&syn::parse_file(&source).unwrap());
        let absolute = |path: &Module| match path[0].as_str() {
            "crate" => Some(path[1..].to_vec()),
            "super" => {
                let supers = path
                    .iter()
                    .take_while(|segment| *segment == "super")
                    .count();
                Some([&module[..module.len() - supers], &path[supers..]].concat())
            }
            "self" if path.len() > 1 => Some([&module, &path[1..]].concat()),
            _ => None,
        };
        found.insert(
            module.clone(),
            File {
                paths: paths.found.iter().filter_map(absolute).collect(),
                source,
            },
        );
    }
    for entry in std::fs::read_dir(place).into_iter().flatten() {
        let name = entry
            .unwrap()
            .path()
            .file_stem()
            .unwrap()
            .to_string_lossy()
            .replace("private", "__private");
        if !["mod", "lib", "tests"].contains(&&*name) {
            read(
                &place.join(name.replace("__private", "private")),
                [module.clone(), vec![name]].concat(),
                found,
            );
        }
    }
}

/// The file that a path leads to. For a name that a folder exports again, it is the file in there
/// that declares it.
fn target<'a>(path: &Module, files: &'a BTreeMap<Module, File>) -> Option<&'a Module> {
    let known = (1..=path.len())
        .rev()
        .find(|&end| files.contains_key(&path[..end]))
        .unwrap_or(0);
    let declares = |file: &File, name: &str| {
        let words = Vec::from_iter(
            file.source
                .split(|letter: char| !(letter.is_alphanumeric() || letter == '_')),
        );
        let keywords = ["struct", "enum", "trait", "type", "fn", "const"];
        words
            .windows(2)
            .any(|pair| keywords.contains(&pair[0]) && pair[1] == name)
    };
    let (folder, name) = (&path[..known], path.get(known));
    let below = files
        .iter()
        .filter(|(module, _)| module.starts_with(folder));
    let declaring = below
        .filter(|(_, file)| name.is_some_and(|name| declares(file, name)))
        .map(|(module, _)| module);
    declaring
        .min_by_key(|module| module.len())
        .or_else(|| Some(files.get_key_value(folder)?.0))
}

/// For each file, the other files that it names. What is in `private/` counts as if it were beside
/// that folder.
fn imports(folder: &str) -> Imports {
    let mut files = BTreeMap::new();
    read(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join(folder),
        Vec::new(),
        &mut files,
    );
    let shown = |module: &Module| {
        Vec::from_iter(module.iter().filter(|name| *name != "__private").cloned())
    };
    let mut imports = Imports::new();
    for (module, file) in files.iter().filter(|(module, _)| !shown(module).is_empty()) {
        let others = file
            .paths
            .iter()
            .filter_map(|path| target(path, &files))
            .filter(|other| *other != module);
        imports
            .entry(shown(module))
            .or_default()
            .extend(others.map(shown));
    }
    assert!(
        imports.values().map(BTreeSet::len).sum::<usize>() > 100,
        "the imports were not found"
    );
    imports
}

/// The modules that are in a circle, or import one.
fn in_circles(mut imports: Imports) -> Vec<String> {
    while let Some(leaf) = imports.keys().find(|file| {
        imports[*file]
            .iter()
            .all(|other| !imports.contains_key(other))
    }) {
        imports.remove(&leaf.clone());
    }
    imports.keys().map(|module| module.join("::")).collect()
}

/// Replaces each import by one between the two files or folders that stand side by side.
fn between_siblings(imports: &Imports) -> Imports {
    let mut siblings = Imports::new();
    for (module, imported) in imports {
        for other in imported {
            if let Some(fork) = module
                .iter()
                .zip(other)
                .position(|(own, other)| own != other)
            {
                siblings
                    .entry(module[..=fork].to_vec())
                    .or_default()
                    .insert(other[..=fork].to_vec());
            }
        }
    }
    siblings
}

#[test]
fn a_stage_imports_only_those_before_it() {
    for (module, imported) in &imports("src") {
        let (stage, allowed) = STAGES
            .iter()
            .find(|(stage, _)| *stage == module[0])
            .unwrap();
        for other in imported {
            assert!(
                other[0] == *stage || allowed.contains(&&*other[0]),
                "{module:?} imports {other:?}"
            );
        }
    }
}

#[test]
fn a_floor_of_the_facade_imports_only_those_above_it() {
    let floor = |module: &Module| {
        let is_in =
            |name: &&str| module.starts_with(&Vec::from_iter(name.split("::").map(String::from)));
        FLOORS
            .iter()
            .position(|names| names.iter().any(is_in))
            .unwrap_or_else(|| panic!("{module:?} has no floor"))
    };
    for (module, imported) in &imports("../src") {
        for other in imported {
            assert!(
                floor(other) <= floor(module),
                "{module:?} imports {other:?}"
            );
        }
    }
}

#[test]
fn no_files_or_folders_import_each_other() {
    for folder in ["src", "../src"] {
        let mut imports = imports(folder);
        let is_recursive = |module: &Module| RECURSIVE.contains(&&*module.join("::"));
        for (_, imported) in imports
            .iter_mut()
            .filter(|(module, _)| is_recursive(module))
        {
            imported.retain(|other| !is_recursive(other));
        }
        assert_eq!(
            in_circles(between_siblings(&imports)),
            [""; 0],
            "folders in {folder}"
        );
        assert_eq!(in_circles(imports), [""; 0], "files in {folder}");
    }
}

#[test]
fn folders_are_in_a_circle_although_their_files_are_not() {
    let module = |path: &str| Vec::from_iter(path.split("::").map(String::from));
    let imports = Imports::from(
        [("a::x", "b::x"), ("b::y", "a::y")].map(|(from, to)| (module(from), [module(to)].into())),
    );
    assert_eq!(in_circles(between_siblings(&imports)), ["a", "b"]);
    assert_eq!(in_circles(imports), [""; 0]);
}

#[test]
fn inline_modules_count_unless_they_hold_tests() {
    let file = "mod inner { use crate::emit::item; use super::{Own, super::sibling}; } #[cfg(test)] mod tests { use crate::a; }";
    let mut paths = Paths::default();
    paths.visit_file(&syn::parse_file(file).unwrap());
    assert_eq!(
        Vec::from_iter(paths.found.iter().map(|path| path.join("::"))),
        ["crate::emit::item", "super::sibling"]
    );
}
