//! A crate outside the checkout that gets surebuild as a user would.

use std::path::{Path, PathBuf};

use crate::{Crate, ROOT, scratch};

const PROGRAM: &str = r#"
    #[derive(surebuild::Builder)]
    #[builder(deserialize)]
    struct Port { #[invariant(|n| *n > 0, message = "must be positive")] number: u16 }

    fn main() {
        for number in [80, 0] {
            println!("{:?}", Port::builder().number(number).build().map(|port| port.number).map_err(|error| error.to_string()));
        }
        println!("{}", surebuild_axum::Json::<Port>::from_bytes(b"{}").err().unwrap().status());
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
        "Ok(80)\nErr(\"invalid Port: number: must be positive\")\n422 Unprocessable Entity\n"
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
    let [facade, macros, axum] = ["surebuild", "surebuild-macros", "surebuild-axum"].map(|name| {
        let stem = format!("{name}-{}", env!("CARGO_PKG_VERSION"));
        let unpacked = std::process::Command::new("tar")
            .current_dir(&packages)
            .args(["-xmf", &format!("{stem}.crate")])
            .status();
        assert!(unpacked.unwrap().success());
        for file in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
            let read = |folder: &Path| std::fs::read_to_string(folder.join(file)).unwrap();
            let has_own = name == "surebuild-axum" && file == "README.md";
            assert_eq!(
                read(&packages.join(&stem)),
                read(&Path::new(ROOT).join(if has_own { "axum" } else { "" })),
                "{file} of {name}"
            );
        }
        packages.join(stem)
    });
    runs_with(
        "packaged",
        &format!(
            "surebuild = {{ path = {facade:?} }}\nsurebuild-axum = {{ path = {axum:?} }}\n[patch.crates-io]\n\
             surebuild = {{ path = {facade:?} }}\nsurebuild-macros = {{ path = {macros:?} }}"
        ),
    );
}

#[test]
#[ignore = "needs git"]
fn from_a_git_url() {
    runs_with(
        "cloned",
        &format!(
            "surebuild = {{ git = 'file://{ROOT}' }}\nsurebuild-axum = {{ git = 'file://{ROOT}' }}"
        ),
    );
}
