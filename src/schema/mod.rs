//! Writes a type's checks into the JSON Schema that another crate made of it. It needs the feature
//! `schema`.
//!
//! The manual's page [Requests](crate::manual::requests) shows this with schemars and utoipa.

mod document;
mod keywords;
mod layout;
mod openapi_3_0;
mod pattern;
mod value;

use alloc::vec::Vec;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

pub use self::document::NotFound;
use self::value::Types;
use crate::__private::description::{Holder, Record};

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

/// A type whose schema [`refine_component`] can follow into those of its members.
/// `#[builder(deserialize, schema)]` implements it, and nothing else can.
///
/// A generic type has it if the types of its generic `nested` members have.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not describe its checks and those of its members",
    label = "this needs `#[builder(deserialize, schema)]`, and so does each generic `nested` member"
)]
pub trait Component: Described + Holder {}

#[diagnostic::do_not_recommend]
impl<T: Described + Holder> Component for T {}

/// Writes what `T` enforces into its schema: schemars' `Schema`, utoipa's, or a
/// `serde_json::Value`.
///
/// It only tightens a limit that is there, and leaves a member of an unexpected shape alone. It
/// does not go into the schemas of other types, so refine each by itself, or use
/// [`refine_component`] on a whole document.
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
        layout::refine_records(&mut json, &T::__describe(), types);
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

/// Refines `components.schemas[name]` of an OpenAPI document, and the schema of each type inside
/// `T` that has the option `schema`.
///
/// One call serves a whole request. It follows members that are written in place or behind a
/// `$ref`, in any container that `nested` takes, flattened or recursive. It follows a member of a
/// generic type only if that is `nested`, and a `$ref` only if it bears the type's name. The
/// `oneOf` of an untagged enum becomes an `anyOf`, as two variants may fit. Refining twice changes
/// nothing more.
///
/// ```
/// use surebuild::{Builder, check::range, schema::refine_component};
/// use utoipa::{OpenApi, ToSchema};
///
/// #[derive(Builder, ToSchema)]
/// #[builder(deserialize, schema)]
/// struct Booking {
///     tables: Vec<Table>,
/// }
///
/// #[derive(Builder, ToSchema)]
/// #[builder(deserialize, schema)]
/// struct Table {
///     #[invariant(range(1..=8))]
///     guests: u8,
/// }
///
/// #[derive(OpenApi)]
/// #[openapi(components(schemas(Booking)))]
/// struct Api;
///
/// let mut document = serde_json::json!(Api::openapi());
/// refine_component::<Booking>(&mut document, "Booking")?;
/// assert_eq!(document["components"]["schemas"]["Table"]["properties"]["guests"]["maximum"], 8);
/// # Ok::<(), surebuild::schema::NotFound>(())
/// ```
///
/// # Errors
///
/// Fails if the document has no schema of that name. The document is then unchanged.
pub fn refine_component<T: Component>(document: &mut Value, name: &str) -> Result<(), NotFound> {
    document::refine_component(document, name, T::held())
}

/// Refines those parameters of an operation that the members of `T` name: their limits, `default`
/// and `required`.
///
/// The members of a flattened struct count too, where the document lists them. A parameter of the
/// path stays required. If several parameters have one name, only that of the query is refined.
///
/// ```
/// use serde_json::json;
/// use surebuild::{Builder, check::range, schema::refine_parameters};
///
/// #[derive(Builder)]
/// #[builder(deserialize, schema)]
/// struct Paging {
///     #[builder(default = 1, invariant = range(1..))]
///     page: u32,
/// }
///
/// let page = json!({"name": "page", "in": "query", "required": true, "schema": {"type": "integer"}});
/// let mut document = json!({"paths": {"/books": {"get": {"operationId": "books", "parameters": [page]}}}});
/// refine_parameters::<Paging>(&mut document, "books")?;
///
/// let page = &document["paths"]["/books"]["get"]["parameters"][0];
/// assert_eq!(page["required"], false);
/// assert_eq!(page["schema"], json!({"type": "integer", "minimum": 1, "default": 1}));
/// # Ok::<(), surebuild::schema::NotFound>(())
/// ```
///
/// # Errors
///
/// Fails if the document has no operation with that id. The document is then unchanged.
pub fn refine_parameters<T: Component>(
    document: &mut Value,
    operation_id: &str,
) -> Result<(), NotFound> {
    document::refine_parameters(document, operation_id, &T::held())
}

/// Rewrites the numeric exclusive bounds in a schema or a document as OpenAPI 3.0 has them: a
/// bound, with a `bool` beside it.
///
/// The other functions write JSON Schema 2020-12, as OpenAPI 3.1 has it. Call this one after them.
/// It works as a transform of schemars too. utoipa's own types cannot hold the older form, so give
/// it their JSON.
///
/// ```
/// use serde_json::json;
///
/// let mut schema = json!({"type": "number", "exclusiveMinimum": 0});
/// surebuild::schema::to_openapi_3_0(&mut schema);
/// assert_eq!(schema, json!({"type": "number", "minimum": 0, "exclusiveMinimum": true}));
/// ```
///
/// # Panics
///
/// If the schema does not convert to JSON and back.
#[track_caller]
pub fn to_openapi_3_0(schema: &mut (impl Serialize + DeserializeOwned)) {
    let rewritten = serde_json::to_value(&*schema).and_then(|mut json| {
        openapi_3_0::rewrite(&mut json, false);
        serde_json::from_value(json)
    });
    match rewritten {
        Ok(rewritten) => *schema = rewritten,
        Err(cause) => {
            panic!("the schema cannot hold the form of OpenAPI 3.0, so pass it as JSON: {cause}")
        }
    }
}
