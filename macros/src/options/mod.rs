//! What the attributes say, with spans. Nothing is decided here.
//!
//! Each list of options is a struct that derives darling's `FromMeta`, with a [`Given`] field for
//! each option.

mod advice;
mod attributes;
mod check;
mod completions;
mod entries;
mod foreign;
mod generics;
mod given;
mod item;
mod member;
mod serde;
mod signature;
mod values;

pub(crate) use self::attributes::{Read, is_builder, is_ours, keys, read};
pub(crate) use self::check::{CheckDetails, CheckOptions, Text};
pub(crate) use self::completions::completions;
pub(crate) use self::entries::Entry;
pub(crate) use self::foreign::{
    FieldDefaults, ForeignFunction, ForeignItem, ForeignMember, ForeignSetter, ForeignVisibility,
    Spelling, StripList,
};
pub(crate) use self::generics::GenericsOptions;
pub(crate) use self::given::{Given, Opt};
pub(crate) use self::item::{
    AllSetters, BlockOptions, BoundsOption, DeriveOptions, DraftOptions, ItemOptions, On,
    OnOptions, ReturnShape,
};
pub(crate) use self::member::{GetterOptions, MemberOptions, SetterDoc, SettersOptions};
pub(crate) use self::serde::{SerdeField, SerdeItem, SerdeVariant, with_serde};
pub(crate) use self::signature::{FinishOptions, SignatureOptions, StartOptions};
pub(crate) use self::values::{Init, MemberNames};
