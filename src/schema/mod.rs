//! Writes a type's checks into the JSON Schema that another crate made of it. It needs the feature
//! `schema`.
//!
//! The manual's page [Schemas](crate::manual::schemas) shows this with schemars and utoipa.

mod keywords;
mod layout;
mod pattern;
mod value;

use alloc::vec::Vec;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use self::value::Types;
use crate::__private::description::Record;

/// A type that can tell [`refine`] what it enforces. `#[builder(deserialize, schema)]` implements
/// it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not describe its checks",
    label = "this needs `#[builder(deserialize, schema)]`"
)]
pub trait Described {
    #[doc(hidden)]
    fn __describe() -> Vec<Record>;
}

/// Writes what `T` enforces into its schema: schemars' `Schema`, utoipa's, or a
/// `serde_json::Value`.
///
/// It only tightens a limit that is there, and leaves a member of an unexpected shape alone. It
/// does not go into the schemas of other types, so refine each by itself.
///
/// ```
/// use serde_json::json;
///
/// #[derive(surebuild::Builder)]
/// #[builder(deserialize, schema)]
/// struct Table {
///     #[builder(default = 2)]
///     #[invariant(surebuild::check::range(1..=8))]
///     guests: u8,
/// }
///
/// let mut schema = json!({"properties": {"guests": {"type": "integer"}}, "required": ["guests"]});
/// surebuild::schema::refine::<Table>(&mut schema);
/// assert_eq!(schema, json!({"properties": {"guests": {"type": "integer", "minimum": 1, "maximum": 8, "default": 2}}}));
/// ```
///
/// # Panics
///
/// If the schema does not convert to JSON and back.
#[track_caller]
pub fn refine<T: Described + ?Sized>(schema: &mut (impl Serialize + DeserializeOwned)) {
    let refined = |types| {
        let mut json = serde_json::to_value(&*schema)?;
        apply(&T::__describe(), &mut json, types);
        serde_json::from_value(json)
    };
    match refined(Types::LeftOut).or_else(|_| refined(Types::Listed)) {
        Ok(refined) => *schema = refined,
        Err(cause) => {
            panic!(
                "the schema of `{}` does not convert to JSON and back: {cause}",
                core::any::type_name::<T>()
            )
        }
    }
}

fn apply(records: &[Record], schema: &mut Value, types: Types) {
    for Record { variant, members } in records {
        if let Some(record) = layout::record(schema, variant) {
            layout::refine_members(record, members, types);
        }
    }
}
