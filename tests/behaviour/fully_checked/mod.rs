//! `read!`, `FullyChecked`, `CheckedForm` and `CheckedEnv`.

mod enums;
mod formats;
mod forms;
mod limits;
mod linear;
mod located;
mod members;
mod read;
mod replies;
mod same_value;

use serde::de::DeserializeOwned;
use surebuild::{BuildError, FullyChecked};

use crate::support::json;

/// Each violation as its pointer, its code and its message.
#[track_caller]
fn listed<T>(outcome: Result<T, BuildError>) -> Vec<String> {
    let Err(error) = outcome else {
        panic!("the input was accepted")
    };
    error
        .violations()
        .map(|found| {
            format!(
                "{} {}: {}",
                found.path().pointer(),
                found.code(),
                found.message()
            )
        })
        .collect()
}

#[track_caller]
fn mistakes<T>(text: &str) -> Vec<String>
where
    FullyChecked<T>: DeserializeOwned,
{
    listed(json::<FullyChecked<T>>(text).0)
}

/// Only the pointers and the codes, in one line.
#[track_caller]
fn places<T>(text: &str) -> String
where
    FullyChecked<T>: DeserializeOwned,
{
    Vec::from_iter(
        mistakes::<T>(text)
            .iter()
            .map(|found| found.split(':').next().unwrap()),
    )
    .join(", ")
}
