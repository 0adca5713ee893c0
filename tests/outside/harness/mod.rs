//! Compiles what a test writes: a whole [`Crate`] with cargo, or one file with [`COMPILER`], which
//! is quicker and has the other crates at hand.

#[path = "../../../benches/support/peers.rs"]
pub(crate) mod peers;
mod program;

use std::path::{Path, PathBuf};
use std::process::Command;

pub(crate) use self::peers::ROOT;
pub(crate) use self::program::COMPILER;

pub(crate) struct Crate {
    pub(crate) folder: PathBuf,
}

impl Crate {
    /// `manifest` follows the package's name, and `source` is `src/main.rs` or `src/lib.rs`.
    pub(crate) fn new(
        parent: &Path,
        name: &str,
        manifest: &str,
        (file, source): (&str, &str),
    ) -> Self {
        let folder = parent.join(name);
        std::fs::create_dir_all(folder.join("src")).unwrap();
        std::fs::write(
            folder.join("Cargo.toml"),
            format!("[package]\nname = '{name}'\n{manifest}\n"),
        )
        .unwrap();
        std::fs::write(folder.join("src").join(file), source).unwrap();
        // The same versions of syn and serde as everywhere else.
        std::fs::copy(
            Path::new(ROOT).join("Cargo.lock"),
            folder.join("Cargo.lock"),
        )
        .unwrap();
        Self { folder }
    }

    /// What cargo prints to stdout, or to stderr if it fails.
    pub(crate) fn cargo(&self, arguments: &[&str]) -> Result<String, String> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .current_dir(&self.folder)
            .arg("--quiet")
            .args(arguments);
        let output = cargo
            .env("CARGO_TARGET_DIR", scratch().join("target"))
            .env("RUSTDOCFLAGS", "-Dwarnings")
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        if output.status.success() {
            Ok(text(&output.stdout))
        } else {
            Err(text(&output.stderr) + &text(&output.stdout))
        }
    }

    #[track_caller]
    pub(crate) fn passes(&self, arguments: &[&str]) -> String {
        self.cargo(arguments).unwrap_or_else(|errors| {
            panic!(
                "cargo {arguments:?} in {}:\n{errors}",
                self.folder.display()
            )
        })
    }
}

pub(crate) fn seed() -> u64 {
    std::env::var("SEED").map_or(1, |seed| seed.parse().expect("SEED is a number"))
}

pub(crate) fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside")
}

pub(crate) fn dependency(key: &str, features: &[&str]) -> String {
    format!(
        "{key} = {{ package = 'surebuild', path = {ROOT:?}, default-features = false, features = {features:?} }}"
    )
}
