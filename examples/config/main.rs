//! A server's configuration in three layers: defaults, a TOML file, and the command line.
//!
//! ```text
//! cargo run --example config --features serde -- examples/config/good.toml --port 9000
//! cargo run --example config --features serde -- examples/config/bad.toml
//! ```

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use surebuild::Builder;

#[derive(Builder)]
#[builder(draft(derive(serde::Deserialize)))]
#[serde(deny_unknown_fields)]
struct Config {
    #[invariant(|name| !name.is_empty(), message = "must not be empty")]
    name: String,
    #[builder(default = 8080, invariant(check = |port| *port >= 1024, message = "must be at least 1024"))]
    port: u16,
    #[builder(default = 4, invariant(check = |workers| *workers > 0, message = "must be positive"))]
    workers: u32,
    #[builder(default = workers.saturating_mul(100))]
    backlog: u32,
    #[builder(requires(key))]
    certificate: Option<PathBuf>,
    key: Option<PathBuf>,
}

#[derive(Parser)]
struct Arguments {
    /// A TOML file.
    #[arg(default_value = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/config/good.toml"))]
    file: PathBuf,
    #[arg(long)]
    port: Option<u16>,
    #[arg(long)]
    workers: Option<u32>,
}

fn load(arguments: &Arguments) -> Result<Config, Box<dyn Error>> {
    let from_file: ConfigDraft = toml::from_str(&std::fs::read_to_string(&arguments.file)?)?;
    let mut draft = Config::draft();
    draft.merge(from_file).maybe_port(arguments.port).maybe_workers(arguments.workers);
    Ok(draft.finish()?)
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    match load(&arguments) {
        Ok(Config { name, port, workers, backlog, certificate, key }) => {
            println!("{name} on port {port}: {workers} workers, backlog {backlog}, TLS {:?}", certificate.zip(key));
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}: {error}", arguments.file.display());
            ExitCode::FAILURE
        }
    }
}
