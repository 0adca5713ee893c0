//! One layer of the configuration, and where it came from.

use std::path::Path;

use surebuild::path::Segment;
use surebuild::{BuildError, CheckedEnv, Violation, read};
use toml::{Table, Value};

use crate::{Config, ConfigDraft, text};

pub(crate) const PREFIX: &str = "SHOP_";

pub(crate) struct Layer {
    pub(crate) draft: ConfigDraft,
    pub(crate) source: Source,
}

pub(crate) enum Source {
    File {
        name: String,
        content: Value,
    },
    /// A variable or an argument, which sets the value at these keys.
    Single {
        name: String,
        keys: Vec<String>,
    },
}

impl Layer {
    /// The error has a line for each wrong type and each unknown key.
    fn new(draft: Result<ConfigDraft, BuildError>, source: Source) -> Result<Self, String> {
        let (Source::File { name, .. } | Source::Single { name, .. }) = &source;
        let line = |violation: &Violation| {
            source
                .blame(violation)
                .unwrap_or_else(|| format!("{name}: {violation}"))
        };
        let draft =
            draft.map_err(|error| Vec::from_iter(error.violations().map(line)).join("\n"))?;
        Ok(Self { draft, source })
    }

    pub(crate) fn of_file(file: &Path) -> Result<Self, String> {
        let name = file.display().to_string();
        let read = || -> Result<_, Box<dyn std::error::Error>> {
            let text = text::decode(std::fs::read(file)?)?;
            Ok((read!(toml::from_str(&text))?, toml::from_str(&text)?))
        };
        let (draft, content) =
            read().map_err(|error| format!("{name}: {}", error.to_string().trim_end()))?;
        Self::new(draft, Source::File { name, content })
    }

    /// `SHOP_SERVER__MAX_CONNECTIONS` sets `server.max-connections`. `None` for a variable that is
    /// not ours.
    pub(crate) fn of_variable(name: String, value: &str) -> Option<Result<Self, String>> {
        let keys: Vec<String> = name
            .strip_prefix(PREFIX)?
            .split("__")
            .map(|key| key.to_lowercase().replace('_', "-"))
            .collect();
        let nest = |inner: Value, key: &String| Table::from_iter([(key.clone(), inner)]).into();
        Some(match keys.iter().rfold(value.into(), nest).try_into() {
            Ok(CheckedEnv(draft)) => Self::new(draft, Source::Single { name, keys }),
            Err(error) => Err(format!("{name}: {}", error.message())),
        })
    }

    pub(crate) fn of_port(port: u16) -> Self {
        let mut draft = Config::draft();
        draft.server_mut().port(port);
        Self {
            draft,
            source: Source::Single {
                name: "--port".into(),
                keys: vec!["server".into(), "port".into()],
            },
        }
    }
}

impl Source {
    /// The violation in this source's own terms, if this source has the value.
    pub(crate) fn blame(&self, violation: &Violation) -> Option<String> {
        // A list is given whole, so an item is blamed on the source of its list.
        let mut path = violation
            .path()
            .segments()
            .map_while(|segment| match segment {
                Segment::Member(key) | Segment::Key(key) => Some(key),
                _ => None,
            });
        match self {
            Self::File { name, content } => path
                .try_fold(content, |value, key| value.get(key))
                .map(|_| format!("{name}: {violation}")),
            Self::Single { name, keys } => path
                .eq(keys)
                .then(|| format!("{name}: {}", violation.message())),
        }
    }
}
