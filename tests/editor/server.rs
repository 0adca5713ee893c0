//! A client for the real rust-analyzer, with one open file.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

/// Stands in the text where the cursor is.
pub(crate) const CURSOR: &str = "§";

pub(crate) struct Server {
    process: Child,
    output: BufReader<ChildStdout>,
    uri: String,
    /// The open file, without the cursor.
    pub(crate) text: String,
    position: Value,
    count: u64,
}

impl Server {
    pub(crate) fn start() -> Self {
        let variable = |name| {
            std::env::var(name)
                .unwrap_or_else(|_| panic!("{name} is not set; run tests/editor/run"))
        };
        let root = env!("CARGO_MANIFEST_DIR");
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("editor");
        std::fs::create_dir_all(folder.join("src")).unwrap();
        let manifest = format!(
            "[package]\nname = 'user'\nedition = '2024'\n[workspace]\n[dependencies]\nsurebuild.path = {root:?}"
        );
        std::fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        std::fs::write(folder.join("src/lib.rs"), "").unwrap();

        let mut command = Command::new(variable("RUST_ANALYZER"));
        command.env(
            "LD_LIBRARY_PATH",
            std::env::var("RUST_ANALYZER_LIBS").unwrap_or_default(),
        );
        let mut process = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let output = BufReader::new(process.stdout.take().unwrap());
        let uri = format!("file://{}", folder.display());
        let mut server = Self {
            process,
            output,
            uri: format!("{uri}/src/lib.rs"),
            text: String::new(),
            position: Value::Null,
            count: 0,
        };

        let sysroot = String::from_utf8(
            Command::new("rustc")
                .args(["--print", "sysroot"])
                .output()
                .unwrap()
                .stdout,
        )
        .unwrap();
        let options = json!({
            "cargo": {"sysrootSrc": variable("RUST_LIBRARY")},
            "procMacro": {"server": format!("{}/libexec/rust-analyzer-proc-macro-srv", sysroot.trim())},
            "checkOnSave": false,
            "cachePriming": {"enable": false},
        });
        let capabilities = json!({"workspace": {"workspaceEdit": {"documentChanges": true}}, "experimental": {"serverStatusNotification": true}});
        server.request(
            "initialize",
            json!({"rootUri": uri, "capabilities": capabilities, "initializationOptions": options}),
        );
        server.send(json!({"method": "initialized", "params": {}}));
        let mut statuses = std::iter::repeat_with(|| server.receive()["params"].take());
        let status = statuses.find(|status| status["quiescent"] == true).unwrap();
        assert!(
            status["health"] == "ok",
            "the server could not load the crate: {}",
            status["message"]
        );
        let document = json!({"uri": server.uri, "languageId": "rust", "version": 0, "text": ""});
        server
            .send(json!({"method": "textDocument/didOpen", "params": {"textDocument": document}}));
        server
    }

    /// Replaces the file's text, which is ASCII but for the cursor.
    pub(crate) fn edit(&mut self, text: &str) -> &mut Self {
        let before = text.split(CURSOR).next().unwrap();
        self.position = json!({"line": before.matches('\n').count(), "character": before.rsplit('\n').next().unwrap().len()});
        self.text = text.replace(CURSOR, "");
        self.count += 1;
        let params = json!({"textDocument": {"uri": self.uri, "version": self.count}, "contentChanges": [{"text": self.text}]});
        self.send(json!({"method": "textDocument/didChange", "params": params}));
        self
    }

    /// Asks about the file, at the cursor.
    pub(crate) fn ask(&mut self, method: &str, mut params: Value) -> Value {
        (params["textDocument"], params["position"]) =
            (json!({"uri": self.uri}), self.position.clone());
        self.request(&format!("textDocument/{method}"), params)
    }

    pub(crate) fn range(&self, range: &Value) -> std::ops::Range<usize> {
        let offset = |position: &Value| {
            let [line, column] =
                ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
            self.text
                .split_inclusive('\n')
                .take(line)
                .map(str::len)
                .sum::<usize>()
                + column
        };
        offset(&range["start"])..offset(&range["end"])
    }

    fn request(&mut self, method: &str, params: Value) -> Value {
        const CONTENT_MODIFIED: i32 = -32801;
        loop {
            self.count += 1;
            let id = self.count;
            self.send(json!({"id": id, "method": method, "params": params}));
            let mut answer = std::iter::repeat_with(|| self.receive())
                .find(|message| message["id"] == id && message["method"].is_null())
                .unwrap();
            if answer["error"]["code"] != CONTENT_MODIFIED {
                assert_eq!(answer["error"], Value::Null, "{method}");
                return answer["result"].take();
            }
        }
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let body = message.to_string();
        write!(
            self.process.stdin.as_mut().unwrap(),
            "Content-Length: {}\r\n\r\n{body}",
            body.len()
        )
        .unwrap();
    }

    fn receive(&mut self) -> Value {
        let headers = Vec::from_iter(
            (&mut self.output)
                .lines()
                .map(Result::unwrap)
                .take_while(|line| !line.is_empty()),
        );
        let length = headers
            .iter()
            .find_map(|line| line.strip_prefix("Content-Length: "))
            .expect("the server has ended");
        let mut body = vec![0; length.parse().unwrap()];
        self.output.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        drop(self.process.kill().and_then(|()| self.process.wait()));
    }
}
