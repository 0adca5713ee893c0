//! A server's configuration in layers: defaults, TOML files, the environment and the command line.
//!
//! ```text
//! cd examples/config
//! SHOP_DEBUG=1 SHOP_SERVER__HOSTS=a.test,b.test cargo run --example config --features serde -- base.toml site.toml --port 9000
//! cargo run --example config --features serde -- base.toml wrong.toml
//! cargo run --example config --features serde -- base.toml mistyped.toml
//! ```

mod layer;
mod text;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use serde::Serialize;
use surebuild::Builder;
use surebuild::check::{not_empty, range};

use crate::layer::Layer;

#[derive(Builder, Serialize)]
#[builder(draft(derive(serde::Deserialize), serde_names))]
#[serde(deny_unknown_fields)]
struct Config {
    #[invariant(not_empty())]
    name: String,
    #[builder(default)]
    debug: bool,
    #[builder(nested)]
    server: Server,
    #[builder(nested, default)]
    databases: BTreeMap<String, Database>,
}

#[derive(Builder, Serialize)]
#[builder(draft(derive(serde::Deserialize), serde_names))]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct Server {
    #[builder(default = 8000, invariant = range(1024..))]
    port: u16,
    #[builder(default = 100, invariant = range(1..))]
    max_connections: u32,
    #[builder(default)]
    #[invariant(not_empty(), each)]
    hosts: Vec<String>,
    #[builder(nested)]
    tls: Option<Tls>,
}

#[derive(Builder, Serialize)]
#[builder(draft(derive(serde::Deserialize), serde_names))]
#[serde(deny_unknown_fields)]
struct Tls {
    certificate: PathBuf,
    key: PathBuf,
}

#[derive(Builder, Serialize)]
#[builder(draft(derive(serde::Deserialize), serde_names))]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct Database {
    #[invariant(not_empty())]
    url: String,
    #[builder(default = 4, invariant = range(1..=100))]
    pool_size: u32,
}

#[derive(Parser)]
struct Arguments {
    /// TOML files. A later one wins over an earlier one.
    files: Vec<PathBuf>,
    #[arg(long)]
    port: Option<u16>,
}

/// The error has a line for each mistake, which says where it was made.
fn load(
    arguments: &Arguments,
    variables: impl IntoIterator<Item = (String, String)>,
) -> Result<Config, String> {
    let files = arguments.files.iter().map(|file| Layer::of_file(file));
    let variables = variables
        .into_iter()
        .filter_map(|(name, value)| Layer::of_variable(name, &value));
    let (mut draft, mut sources) = (Config::draft(), Vec::new());
    for layer in files
        .chain(variables)
        .chain(arguments.port.map(|port| Ok(Layer::of_port(port))))
    {
        let Layer {
            draft: upper,
            source,
        } = layer?;
        draft.merge(upper);
        sources.push(source);
    }
    draft.finish().map_err(|error| {
        let lines = error.violations().map(|violation| {
            sources
                .iter()
                .rev()
                .find_map(|source| source.blame(violation))
                .unwrap_or_else(|| violation.to_string())
        });
        Vec::from_iter(lines).join("\n")
    })
}

fn main() -> ExitCode {
    let variables = std::env::vars_os().filter(|(name, _)| {
        name.as_encoded_bytes()
            .starts_with(layer::PREFIX.as_bytes())
    });
    let text = |text: std::ffi::OsString| {
        text.into_string()
            .map_err(|text| format!("{text:?} in the environment is not UTF-8"))
    };
    let variables: Result<BTreeMap<_, _>, String> = variables
        .map(|(name, value)| Ok((text(name)?, text(value)?)))
        .collect();
    let config = variables.and_then(|variables| load(&Arguments::parse(), variables));
    match config.and_then(|config| toml::to_string(&config).map_err(|error| error.to_string())) {
        Ok(config) => {
            print!("{config}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/config/");

    fn run(arguments: &str, variables: &[(&str, &str)]) -> Result<Config, String> {
        let arguments = arguments.split(' ').map(|word| {
            if word.ends_with(".toml") {
                format!("{FOLDER}{word}")
            } else {
                word.into()
            }
        });
        let variables = variables
            .iter()
            .map(|&(name, value)| (name.to_owned(), value.to_owned()));
        load(
            &Arguments::parse_from(["config".to_owned()].into_iter().chain(arguments)),
            variables,
        )
        .map_err(|error| error.replace(FOLDER, ""))
    }

    #[test]
    fn each_layer_changes_only_what_it_names() {
        let variables = [
            ("SHOP_DATABASES__SEARCH__POOL_SIZE", "5"),
            ("SHOP_SERVER__PORT", "7000"),
            ("SHOP_NAME", "1"),
            ("SHOP_DEBUG", "1"),
            ("SHOP_SERVER__HOSTS", "a.test, b.test"),
            ("SHOP_SERVER__MAX_CONNECTIONS", ""),
            ("HOME", ""),
        ];
        let Config {
            name,
            debug,
            server,
            databases,
        } = run("base.toml site.toml --port 9000", &variables).unwrap();
        assert!(debug);
        assert_eq!(server.hosts, ["a.test", "b.test"]);
        assert_eq!(
            (
                &*name,
                server.port,
                server.max_connections,
                server.tls.unwrap().key
            ),
            ("1", 9000, 500, "shop.key".into())
        );
        let databases = Vec::from_iter(
            databases
                .values()
                .map(|database| (&*database.url, database.pool_size)),
        );
        assert_eq!(
            databases,
            [("postgres://db/orders", 20), ("postgres://db/search", 5)]
        );
    }

    #[test]
    fn errors_name_keys_as_they_were_typed() {
        let error = run(
            "base.toml wrong.toml --port 80",
            &[("SHOP_DATABASES__ORDERS__POOL_SIZE", "0")],
        )
        .err()
        .unwrap();
        assert_eq!(
            Vec::from_iter(error.lines()),
            [
                "--port: must be at least 1024",
                "wrong.toml: server.max-connections: must be at least 1",
                "server.tls.key: is required",
                "SHOP_DATABASES__ORDERS__POOL_SIZE: must be from 1 to 100",
                r#"databases["search"].url: is required"#,
                r#"wrong.toml: databases["search"].pool-size: must be from 1 to 100"#,
            ],
        );
        let error = run("base.toml", &[("SHOP_SERVER__PROT", "1")])
            .err()
            .unwrap();
        assert_eq!(error, "SHOP_SERVER__PROT: is not a known key");
        let error = run("base.toml", &[("SHOP_SERVER__HOSTS", "a.test,")]).err();
        assert_eq!(error.unwrap(), "SHOP_SERVER__HOSTS: must not be empty");
        assert!(
            run("gone.toml", &[])
                .err()
                .unwrap()
                .starts_with("gone.toml: ")
        );
    }

    #[test]
    fn all_wrong_types_of_a_file_come_at_once() {
        assert_eq!(
            Vec::from_iter(run("base.toml mistyped.toml", &[]).err().unwrap().lines()),
            [
                "mistyped.toml: name: must be a string",
                "mistyped.toml: server.port: must be an integer from 0 to 65535",
                r#"mistyped.toml: server["max-conections"]: is not a known key"#,
                r#"mistyped.toml: databases["orders"].pool-size: must be an integer from 0 to 4294967295"#,
            ],
        );
    }

    #[test]
    fn a_file_as_people_save_it() {
        let original = std::fs::read_to_string(format!("{FOLDER}base.toml")).unwrap();
        let marked = format!("\u{feff}{}", original.replace('\n', "\r\n"));
        let file =
            std::env::temp_dir().join(format!("surebuild-config-{}.toml", std::process::id()));
        let name_in = |bytes: Vec<u8>| {
            std::fs::write(&file, bytes).unwrap();
            let config = load(
                &Arguments {
                    files: vec![file.clone()],
                    port: None,
                },
                [],
            );
            std::fs::remove_file(&file).unwrap();
            config.map(|config| config.name)
        };
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
            Vec::from_iter(text.encode_utf16().flat_map(bytes))
        };
        for bytes in [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
        ] {
            assert_eq!(name_in(bytes).as_deref(), Ok("Café Müller"));
        }
        let latin1 = Vec::from_iter(original.chars().map(|letter| letter as u8));
        assert_eq!(
            name_in(latin1),
            Err(format!(
                "{}: line 1 is not UTF-8; save the file as UTF-8",
                file.display()
            ))
        );
        assert!(
            name_in(utf16("name = 'a'", u16::to_le_bytes))
                .unwrap_err()
                .ends_with("save the file as UTF-8")
        );
    }
}
