//! A crate outside the checkout that gets surebuild as a user would.

use std::path::{Path, PathBuf};

use crate::{Crate, ROOT, scratch};

const PROGRAM: &str = r#"
    #[derive(surebuild::Builder)]
    struct Port { #[invariant(|n| *n > 0, message = "must be positive")] number: u16 }

    fn main() {
        for number in [80, 0] {
            println!("{:?}", Port::builder().number(number).build().map(|port| port.number).map_err(|error| error.to_string()));
        }
    }
"#;

fn runs_with(name: &str, dependencies: &str) {
    let parent = std::env::temp_dir().join(format!("surebuild-{name}-{}", std::process::id()));
    let user = Crate::new(
        &parent,
        name,
        &format!("edition = '2024'\n[dependencies]\n{dependencies}"),
        ("main.rs", PROGRAM),
    );
    let output = user.passes(&["run"]);
    std::fs::remove_dir_all(parent).unwrap();
    assert_eq!(
        output,
        "Ok(80)\nErr(\"invalid Port: number: must be positive\")\n"
    );
}

#[test]
#[ignore = "needs git"]
fn from_the_packages() {
    Crate {
        folder: PathBuf::from(ROOT),
    }
    .passes(&["package", "--workspace", "--allow-dirty", "--no-verify"]);
    let packages = scratch().join("target/package");
    let [facade, macros] = ["surebuild", "surebuild-macros"].map(|name| {
        let stem = format!("{name}-{}", env!("CARGO_PKG_VERSION"));
        let unpacked = std::process::Command::new("tar")
            .current_dir(&packages)
            .args(["-xmf", &format!("{stem}.crate")])
            .status();
        assert!(unpacked.unwrap().success());
        for file in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
            let read = |folder: &Path| std::fs::read_to_string(folder.join(file)).unwrap();
            assert_eq!(
                read(&packages.join(&stem)),
                read(Path::new(ROOT)),
                "{file} of {name}"
            );
        }
        packages.join(stem)
    });
    runs_with(
        "packaged",
        &format!(
            "surebuild = {{ path = {facade:?} }}\n[patch.crates-io]\nsurebuild-macros = {{ path = {macros:?} }}"
        ),
    );
}

#[test]
#[ignore = "needs git"]
fn from_a_git_url() {
    runs_with(
        "cloned",
        &format!("surebuild = {{ git = 'file://{ROOT}' }}"),
    );
}
