//! Each definition twice. Together they have every attribute that `deserialize` takes.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::marker::PhantomData;

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use surebuild::Builder;

macro_rules! twice {
    ($($item:item)*) => {
        pub(crate) mod by_serde {
            pub(crate) use super::{Opaque, Version};
            use super::*;
            $(#[derive(Builder, Debug, Serialize, Deserialize)] #[builder(validate)] $item)*
        }

        pub(crate) mod by_us {
            pub(crate) use super::{Opaque, Version};
            use super::*;
            $(#[derive(Builder, Debug, Serialize)] #[builder(deserialize)] $item)*
        }
    };
}

type Timeout = Option<u32>;

pub(crate) trait Api {
    type Id;
}

#[derive(Debug)]
pub(crate) struct Version;

impl Api for Version {
    type Id = u16;
}

#[derive(Debug, Default)]
pub(crate) struct Opaque;

fn seven() -> u8 {
    7
}

fn null_is_empty<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    input: D,
) -> Result<Vec<T>, D::Error> {
    Ok(Option::deserialize(input)?.unwrap_or_default())
}

mod hex {
    use super::{Deserialize, Deserializer, Serializer};

    pub(super) fn serialize<S: Serializer>(value: &u8, output: S) -> Result<S::Ok, S::Error> {
        output.serialize_str(&format!("{value:x}"))
    }

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<u8, D::Error> {
        u8::from_str_radix(&String::deserialize(input)?, 16).map_err(serde::de::Error::custom)
    }
}

macro_rules! whole_default {
    ($($module:ident)*) => {$(
        impl Default for $module::Whole {
            fn default() -> Self {
                Self { a: 1, b: Some(2), skipped: 3 }
            }
        }
    )*};
}
whole_default!(by_serde by_us);

twice! {
    pub(crate) struct Plain { id: u32, name: String, level: Option<u8>, tags: Vec<u8> }

    pub(crate) struct Row { a: u8, b: String, c: Option<f32>, d: bool }

    #[serde(rename(serialize = "Other", deserialize = "Other"), rename_all = "camelCase", deny_unknown_fields)]
    #[serde(expecting = "a renamed struct")]
    pub(crate) struct Renamed {
        max_size: u8,
        #[serde(rename(deserialize = "title"), alias = "name", alias = "in")]
        name: String,
        r#type: u8,
    }

    #[serde(tag = "kind")]
    pub(crate) struct Defaults<T> {
        first: T,
        #[serde(skip)]
        skipped: Vec<T>,
        #[serde(default)]
        second: T,
        #[serde(default = "seven", skip_serializing)]
        third: u8,
        #[serde(skip_deserializing, default = "seven")]
        fourth: u8,
    }

    #[serde(default)]
    pub(crate) struct Whole { pub(crate) a: u8, pub(crate) b: Option<u8>, #[serde(skip)] pub(crate) skipped: u8 }

    pub(crate) struct Gaps {
        #[serde(skip_serializing_if = "Option::is_none")]
        min: Option<u8>,
        #[serde(skip_serializing_if = "Option::is_none")]
        max: Option<u8>,
    }

    pub(crate) struct Reply<T> { code: u8, data: T, timeout: Timeout, next: Box<Option<u8>>, wrapped: Id<Option<u8>> }

    pub(crate) struct Page<T> {
        first: T,
        #[serde(deserialize_with = "null_is_empty")]
        rest: Vec<T>,
        #[serde(with = "hex")]
        mask: u8,
    }

    pub(crate) struct Bounded<A: Api<Id: std::fmt::Debug>, Unread> {
        id: A::Id,
        #[serde(bound(deserialize = "A::Id: Deserialize<'de>"))]
        ids: Vec<A::Id>,
        #[serde(default)]
        marker: PhantomData<Unread>,
    }

    pub(crate) struct Borrowing<'a, 'b> {
        plain: &'a str,
        optional: Option<&'a str>,
        #[serde(borrow)]
        cow: Cow<'b, str>,
        #[serde(borrow = "'b")]
        #[builder(nested)]
        inner: Text<'b>,
    }

    pub(crate) struct Text<'a> { #[serde(borrow)] text: Cow<'a, str> }

    pub(crate) struct Pair(#[builder(start_fn)] u8, #[builder(skip)] #[serde(skip)] u8, #[builder(name = last)] #[serde(default)] u8);

    pub(crate) struct Port(#[builder(name = number)] u16);

    pub(crate) struct Unit;

    #[serde(transparent)]
    pub(crate) struct Id<T> { #[serde(default = "seven", skip_serializing)] other: u8, id: T, marker: PhantomData<fn()> }

    pub(crate) struct Open {
        own: u8,
        #[serde(flatten)]
        #[builder(nested)]
        plain: Plain,
        #[serde(flatten)]
        gaps: Gaps,
        #[serde(flatten)]
        row: Option<Row>,
        #[serde(flatten)]
        #[builder(nested)]
        choice: External<u8>,
        #[serde(flatten)]
        rest: BTreeMap<String, u8>,
    }

    #[serde(deny_unknown_fields)]
    pub(crate) struct Closed { own: u8, #[serde(flatten)] gaps: Gaps, #[serde(flatten)] text: Owned }

    pub(crate) struct Owned { text: String }

    pub(crate) struct Tree {
        value: u8,
        #[builder(nested)]
        left: Option<Box<Tree>>,
        #[builder(nested)]
        more: Vec<Tree>,
        #[builder(nested)]
        #[serde(default)]
        named: BTreeMap<String, Gaps>,
    }

    #[serde(rename_all_fields = "camelCase")]
    pub(crate) enum External<T> {
        #[serde(skip_deserializing)]
        Unread,
        Unit,
        Newtype(T),
        #[serde(rename = "pair", alias = "Pair")]
        Tuple(u8, #[serde(default)] u8),
        Struct { max_size: u8, level: Option<u8> },
        Open { #[serde(flatten)] gaps: Gaps, a: u8 },
        #[serde(with = "hex")]
        Hex(u8),
        Empty {},
    }

    #[serde(tag = "kind", rename_all = "lowercase")]
    pub(crate) enum Internal {
        Unit,
        Point { x: u8, y: Option<u8> },
        Gaps(#[builder(nested)] Gaps),
        #[serde(other)]
        Unknown,
    }

    #[serde(tag = "t", content = "c", deny_unknown_fields)]
    pub(crate) enum Adjacent { Unit, Maybe(Option<u8>), Pair(u8, u8), Point { x: u8, y: Option<u8> } }

    #[serde(untagged)]
    pub(crate) enum Untagged {
        Unit,
        Number(u8),
        Pair(u8, u8),
        Point { x: u8, y: u8 },
        Parent { #[builder(nested)] plain: Plain },
        Rest { x: Option<u8> },
    }

    pub(crate) enum Mixed { Unit, Point { x: u8 }, #[serde(untagged)] Rest(BTreeMap<String, Gaps>) }

    #[serde(tag = "kind")]
    pub(crate) enum MixedInternal { Point { x: u8 }, #[serde(untagged)] Kind { kind: String }, #[serde(untagged)] Number(u8) }

    #[serde(rename_all = "snake_case")]
    pub(crate) enum Level { Low, High, #[serde(other)] Unknown }
}
