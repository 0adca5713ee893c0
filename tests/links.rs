//! The links of the manual work on a git host. rustdoc checks its own, and here it is seen that it
//! has them all.

use std::path::{Path, PathBuf};

use pulldown_cmark::{BrokenLink, Event, LinkType, Options, Parser, Tag, TagEnd};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn read(file: &Path) -> String {
    std::fs::read_to_string(file).unwrap_or_else(|error| panic!("{}: {error}", file.display()))
}

/// What a git host and rustdoc both make of each heading.
fn anchors(text: &str) -> Vec<String> {
    let mut anchors = Vec::new();
    let mut is_heading = false;
    for event in Parser::new(text) {
        match event {
            Event::Start(Tag::Heading { .. }) => {
                anchors.push(String::from("#"));
                is_heading = true;
            }
            Event::End(TagEnd::Heading(_)) => is_heading = false,
            Event::Text(words) | Event::Code(words) if is_heading => {
                let kept = words
                    .chars()
                    .filter(|letter| letter.is_alphanumeric() || " -_".contains(*letter));
                *anchors.last_mut().unwrap() +=
                    &String::from_iter(kept).to_lowercase().replace(' ', "-");
            }
            _ => {}
        }
    }
    anchors
}

#[test]
fn every_link_leads_somewhere() {
    let root = Path::new(ROOT);
    let mut count = 0;
    let manual = read(&root.join("src/manual.rs"));
    let pages = std::fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    for page in pages
        .filter(|page: &PathBuf| page.extension().is_some_and(|end| end == "md"))
        .chain(["README.md", "CONTRIBUTING.md", "benches/README.md"].map(|file| root.join(file)))
    {
        let text = read(&page);
        let name = page.file_stem().unwrap().to_str().unwrap();
        let is_in_rustdoc = manual.contains(&format!("    {name} \""));
        let undefined =
            |link: BrokenLink<'_>| panic!("{name}: `{}` is not defined", link.reference);
        for event in
            Parser::new_with_broken_link_callback(&text, Options::ENABLE_TABLES, Some(undefined))
        {
            let Event::Start(
                Tag::Link {
                    link_type,
                    dest_url,
                    id,
                    ..
                }
                | Tag::Image {
                    link_type,
                    dest_url,
                    id,
                    ..
                },
            ) = event
            else {
                continue;
            };
            count += 1;
            if dest_url.starts_with('#') {
                assert!(
                    anchors(&text).contains(&dest_url.to_string()),
                    "{name}: no heading for {dest_url}"
                );
                continue;
            }
            let target = read(&page.with_file_name(&*dest_url));
            if is_in_rustdoc {
                let entry = format!("    {} \"{id}\"", dest_url.trim_end_matches(".md"));
                assert!(
                    link_type == LinkType::Shortcut && manual.contains(&entry),
                    "{name}: rustdoc cannot follow {dest_url}"
                );
                assert!(
                    target.starts_with(&format!("# {id}\n")),
                    "{name}: {dest_url} is not titled {id}"
                );
            }
        }
    }
    assert!(count > 60, "only {count} links were found");
}
