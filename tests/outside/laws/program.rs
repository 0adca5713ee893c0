//! Compiles the types once, and puts questions to the program.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::LazyLock;

use fastrand::Rng;
use serde_json::{Value, json};

use super::source;
use super::types::{self, Type};
use crate::{Crate, dependency, scratch, seed};

pub(super) static TYPES: LazyLock<Vec<Type>> = LazyLock::new(|| {
    let mut random = Rng::with_seed(seed());
    let types = types::random(&mut random);
    let manifest = format!(
        "edition = '2024'\n[workspace]\n[profile.dev.package.laws]\ndebug = false\n[dependencies]\n{}\n\
         serde = {{ version = '1', features = ['derive', 'rc'] }}\nserde_json = '1'\nschemars = '1'\nrmp-serde = '1'",
        dependency("surebuild", &["std", "schema"]),
    );
    Crate::new(
        &scratch(),
        "laws",
        &manifest,
        ("main.rs", &source::program(&types, &mut random)),
    )
    .passes(&["build"]);
    types
});

pub(super) struct Program {
    process: Child,
    answers: BufReader<ChildStdout>,
}

impl Program {
    pub(super) fn start() -> Self {
        LazyLock::force(&TYPES);
        let mut command = Command::new(scratch().join("target/debug/laws"));
        let mut process = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        Self {
            answers: BufReader::new(process.stdout.take().unwrap()),
            process,
        }
    }

    /// `server.rs` has the ways, and the forms of their answers.
    pub(super) fn ask(&mut self, ty: &Type, way: &str, input: &Value) -> Value {
        let question = json!([ty.id, way, input]).to_string();
        writeln!(self.process.stdin.as_ref().unwrap(), "{question}").unwrap();
        let mut answer = String::new();
        self.answers.read_line(&mut answer).unwrap();
        serde_json::from_str(&answer).unwrap_or_else(|_| panic!("the program ended at {question}"))
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        // This closes its input first.
        drop(self.process.wait());
    }
}
