//! The lowest version that the manifests allow of each dependency is one that works.

use crate::hostile::{USUAL, host};
use crate::{ROOT, dependency};

#[test]
#[ignore = "downloads crates"]
fn the_lowest_versions_work() {
    let mut dependencies = dependency("surebuild", &["schema", "regex", "url"]);
    for folder in [".", "macros"] {
        let manifest: toml::Table = std::fs::read_to_string(format!("{ROOT}/{folder}/Cargo.toml"))
            .unwrap()
            .parse()
            .unwrap();
        for (name, entry) in manifest["dependencies"].as_table().unwrap() {
            if entry.get("path").is_none() && !dependencies.contains(&format!("\n{name} = ")) {
                let version = entry.get("version").unwrap_or(entry).as_str().unwrap();
                let lowest = version
                    .split('.')
                    .chain(["0"; 2])
                    .take(3)
                    .collect::<Vec<_>>()
                    .join(".");
                dependencies +=
                    &format!("\n{name} = {{ version = '={lowest}', default-features = false }}");
            }
        }
    }
    assert!(dependencies.contains("\nsyn = "), "{dependencies}");
    host(
        "lowest",
        2024,
        &["modern", "heap", "serde"],
        &dependencies,
        USUAL,
    );
}
