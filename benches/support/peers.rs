//! Builds the crates in `benches/peers`, and calls rustc with them. `tests/outside/other_crates`
//! uses this too.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub(crate) const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub(crate) fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(&folder).expect("the target folder is writable");
    folder
}

pub(crate) fn cargo(subcommand: &str, manifest: &Path, target: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .arg(subcommand)
        .arg("--manifest-path")
        .arg(manifest)
        .env("CARGO_TARGET_DIR", target);
    cargo
}

/// `cargo build` for the crate in `benches/peers`, and the folder where its output goes.
pub(crate) fn build_peers() -> (Command, PathBuf) {
    let target = scratch("peers");
    (
        cargo(
            "build",
            &Path::new(ROOT).join("benches/peers/Cargo.toml"),
            &target,
        ),
        target,
    )
}

/// Calls rustc as cargo would for a crate that depends on surebuild and its peers.
pub(crate) struct Compiler {
    rustc: PathBuf,
    arguments: Vec<OsString>,
}

impl Compiler {
    /// Builds the dependencies in the `dev` profile, in which procedural macros are not optimised.
    /// `features` are those of the crate in `benches/peers`.
    pub(crate) fn new(features: &str) -> Self {
        const CRATES: &str = "surebuild bon typed_builder derive_builder quick_builder garde eserde validator regex serde serde_json";
        let (mut cargo, target) = build_peers();
        cargo.args(["--features", features]);
        let messages = stdout(cargo.args(["--lib", "--message-format=json-render-diagnostics"]));
        let mut arguments: Vec<OsString> = vec![
            "--edition=2024".into(),
            "-L".into(),
            target.join("debug/deps").into(),
        ];
        for message in messages
            .lines()
            .filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok())
        {
            if let (Some(name), Some(file)) = (message["target"]["name"].as_str(), message["filenames"][0].as_str())
                && CRATES.split(' ').any(|known| known == name)
                // A macro may use the same crate, which is then built once more, without debug
                // info.
                && (message["profile"]["debuginfo"] != 0 || message["target"]["kind"][0] == "proc-macro")
            {
                arguments.push(format!("--extern={name}={file}").into());
            }
        }
        // Past rustup's proxy, whose time is not rustc's.
        let sysroot = stdout(Command::new("rustc").args(["--print", "sysroot"]));
        Self {
            rustc: Path::new(sysroot.trim()).join("bin/rustc"),
            arguments,
        }
    }

    pub(crate) fn command(&self, source: &Path) -> Command {
        let mut rustc = Command::new(&self.rustc);
        rustc
            .args(&self.arguments)
            .arg(source)
            .arg("--out-dir")
            .arg(scratch("out"));
        rustc
    }
}

pub(crate) fn stdout(command: &mut Command) -> String {
    let output = command
        .stderr(Stdio::inherit())
        .output()
        .expect("the program starts");
    assert!(output.status.success(), "{command:?} failed");
    String::from_utf8_lossy(&output.stdout).into_owned()
}
