//! Compiles a program against surebuild and the other crates.

use std::path::PathBuf;
use std::sync::LazyLock;

use super::peers::{Compiler, scratch};

pub(crate) static COMPILER: LazyLock<Compiler> = LazyLock::new(|| Compiler::new("validation"));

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
        let output = self
            .command(&source)
            .args(["--error-format=json", "-Awarnings"])
            .output()
            .expect("rustc starts");
        if output.status.success() {
            return Ok(scratch("out").join(name));
        }
        let error = |line: &str| {
            let error: serde_json::Value = serde_json::from_str(line).ok()?;
            let mut span = error["spans"]
                .as_array()?
                .iter()
                .find(|span| span["is_primary"] == true)?;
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
