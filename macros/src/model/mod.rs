//! An item and its builders as plain data, with every name chosen and every mistake reported.

mod assembly;
mod builder;
mod check;
mod code;
mod draft;
mod facade;
mod format;
mod item;
mod member;
mod record;
mod schema;
mod signature;
mod target;
mod ways_in;

pub(crate) use self::assembly::{
    Assembly, CheckCall, CheckKind, ChildCheck, Conversion, Evaluation, Guard, Items, Local,
    MemberStep, Otherwise, PathStyle, Payload, SerdeFallback, Site, SiteId, SitePath, SiteText,
    Step, Subject,
};
pub(crate) use self::builder::{
    Bounds, Builder, Derives, ErrorType, Executor, FinalConversion, IntoFuture, IntoImpls,
    OwnFields, ParamSetter, Returns,
};
pub(crate) use self::check::{Check, CheckTarget, Constant, OptionLayers, Rule, RuleKind, Test};
pub(crate) use self::code::{Closure, Code, Enclosure, Param};
pub(crate) use self::draft::{Draft, DraftChild, DraftInput, DraftMember, OwnDerive};
pub(crate) use self::facade::Facade;
pub(crate) use self::format::{
    Absence, FieldInput, Form, Format, FormatField, ImplHeader, Location, Place, ReadBy,
    SerdeDefault, Tag, Tagging, Tags,
};
pub(crate) use self::item::{Enum, Item};
pub(crate) use self::member::{
    Argument, Each, Element, Fallback, FallibleSetter, Getter, Initializer, Member, Named, Nested,
    Normalizer, Parser, Positional, Presence, Role, Setters, StateFlag, Transform, View, Wrapper,
};
pub(crate) use self::record::Record;
pub(crate) use self::signature::Signature;
pub(crate) use self::target::{Data, Function, Layout, Original, Receiver, Target};
pub(crate) use self::ways_in::{ByReference, Deserialize, InputRecord, Recheck, Validate, WaysIn};
#[cfg(feature = "schema")]
pub(crate) use schema::{
    Schema, SchemaLiteral, SchemaLocation, SchemaMember, SchemaRecord, SchemaVariant,
};
