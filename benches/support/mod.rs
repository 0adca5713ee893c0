//! Builds the peers, and runs and measures programs.

#![allow(dead_code, reason = "each benchmark uses a part")]

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use wait4::Wait4;

pub(crate) const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The arguments, or `None` under `cargo test --benches`, which should not wait for a benchmark.
pub(crate) fn arguments() -> Option<Vec<String>> {
    let (bench, others): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).partition(|argument| argument == "--bench");
    (!bench.is_empty()).then_some(others)
}

pub(crate) fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(&folder).expect("the target folder is writable");
    folder
}

pub(crate) fn cargo(subcommand: &str, manifest: &Path, target: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.arg(subcommand).arg("--manifest-path").arg(manifest).env("CARGO_TARGET_DIR", target);
    cargo
}

/// `cargo build` for the crate in `benches/peers`, and the folder where its output goes.
pub(crate) fn build_peers() -> (Command, PathBuf) {
    let target = scratch("peers");
    (cargo("build", &Path::new(ROOT).join("benches/peers/Cargo.toml"), &target), target)
}

/// Calls rustc as cargo would for a crate that depends on surebuild and its peers.
pub(crate) struct Compiler {
    rustc: PathBuf,
    arguments: Vec<OsString>,
}

impl Compiler {
    /// Builds the dependencies in the `dev` profile, in which procedural macros are not optimised.
    pub(crate) fn new() -> Self {
        Self::with_features("")
    }

    /// `features` are those of the crate in `benches/peers`.
    pub(crate) fn with_features(features: &str) -> Self {
        const CRATES: &str =
            "surebuild bon typed_builder derive_builder quick_builder garde validator regex serde serde_json";
        let (mut cargo, target) = build_peers();
        cargo.args(["--features", features]);
        let messages = stdout(cargo.args(["--bin", "written_for_bon", "--message-format=json-render-diagnostics"]));
        let mut arguments: Vec<OsString> = vec!["--edition=2024".into(), "-L".into(), target.join("debug/deps").into()];
        for message in messages.lines().filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok()) {
            if let (Some(name), Some(file)) = (message["target"]["name"].as_str(), message["filenames"][0].as_str())
                && CRATES.split(' ').any(|known| known == name)
                // A macro may use the same crate, which is then built once more, without debug info.
                && (message["profile"]["debuginfo"] != 0 || message["target"]["kind"][0] == "proc-macro")
            {
                arguments.push(format!("--extern={name}={file}").into());
            }
        }
        // Past rustup's proxy, whose time is not rustc's.
        let sysroot = stdout(Command::new("rustc").args(["--print", "sysroot"]));
        Self { rustc: Path::new(sysroot.trim()).join("bin/rustc"), arguments }
    }

    pub(crate) fn command(&self, source: &Path) -> Command {
        let mut rustc = Command::new(&self.rustc);
        rustc.args(&self.arguments).arg(source).arg("--out-dir").arg(scratch("out"));
        rustc
    }
}

/// An error of rustc's, from `--error-format=json`.
pub(crate) struct CompileError {
    pub(crate) line: usize,
    pub(crate) message: String,
    pub(crate) rendered: String,
}

impl Compiler {
    /// Builds the program, and gives the errors or the path of the executable.
    pub(crate) fn build(&self, name: &str, program: &str) -> Result<PathBuf, Vec<CompileError>> {
        let source = scratch("programs").join(format!("{name}.rs"));
        std::fs::write(&source, program).expect("the source can be written");
        let output = self.command(&source).args(["--error-format=json", "-Awarnings"]).output().expect("rustc starts");
        if output.status.success() {
            return Ok(scratch("out").join(name));
        }
        let error = |line: &str| {
            let error: serde_json::Value = serde_json::from_str(line).ok()?;
            let mut span = error["spans"].as_array()?.iter().find(|span| span["is_primary"] == true)?;
            while span["file_name"].as_str() != source.to_str() && !span["expansion"].is_null() {
                span = &span["expansion"]["span"];
            }
            let text = |key: &str| Some(error[key].as_str()?.to_owned());
            let line = span["line_start"].as_u64()? as usize;
            (error["level"] == "error").then_some(CompileError {
                line,
                message: text("message")?,
                rendered: text("rendered")?,
            })
        };
        let stderr = String::from_utf8_lossy(&output.stderr);
        let errors = Vec::from_iter(stderr.lines().filter_map(error));
        assert!(!errors.is_empty(), "{stderr}");
        Err(errors)
    }
}

pub(crate) fn stdout(command: &mut Command) -> String {
    let output = command.stderr(Stdio::inherit()).output().expect("the program starts");
    assert!(output.status.success(), "{command:?} failed");
    String::from_utf8_lossy(&output.stdout).into_owned()
}

#[derive(Clone, Copy)]
pub(crate) struct Usage {
    /// User and system time, of child processes too.
    pub(crate) seconds: f64,
    pub(crate) mebibytes: u64,
}

pub(crate) fn usage(command: &mut Command) -> Usage {
    let result = command.spawn().and_then(|mut child| child.wait4()).expect("the program starts");
    assert!(result.status.success(), "{command:?} failed");
    Usage { seconds: (result.rusage.utime + result.rusage.stime).as_secs_f64(), mebibytes: result.rusage.maxrss >> 20 }
}

/// How many instructions the program runs, which unlike its time is the same on every run.
pub(crate) fn instructions(command: &Command) -> u64 {
    let counts = scratch("out").join(format!("cachegrind-{}.out", std::process::id()));
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["--tool=cachegrind", "--cache-sim=no"]).arg(format!("--cachegrind-out-file={}", counts.display()));
    let output = valgrind.arg(command.get_program()).args(command.get_args()).output().expect("this needs valgrind");
    assert!(output.status.success(), "{command:?} failed: {}", String::from_utf8_lossy(&output.stderr));
    let counts = std::fs::read_to_string(counts).expect("valgrind wrote its counts");
    counts
        .lines()
        .find_map(|line| line.strip_prefix("summary: ")?.trim().parse().ok())
        .expect("the counts have a summary")
}
