//! The types as a program.

use fastrand::Rng;

use super::inputs::{Odds, Sampler};
use super::types::{Container, Kind, Member, Origin, PER_TIER, Record, Tags, Type};

/// How many values of each struct are written as expressions, valid or not.
pub(super) const LITERALS: usize = 2;

pub(super) fn program(types: &[Type], random: &mut Rng) -> String {
    let mut writer = Writer {
        sampler: Sampler::new(
            types,
            Odds {
                invalid: 8,
                ..Odds::default()
            },
            random,
        ),
        items: String::new(),
    };
    let arms = String::from_iter(types.iter().map(|ty| writer.declare(ty)));
    let items = writer.items;
    let server = include_str!("server.rs");
    format!(
        "{server}\n{items}\nfn answer(id: u64, way: &str, input: &Value) -> Value {{ match id {{ {arms} _ => unreachable!() }} }}"
    )
}

struct Writer<'a> {
    sampler: Sampler<'a>,
    items: String,
}

impl Writer<'_> {
    /// Gives the arm that answers for the type.
    fn declare(&mut self, ty: &Type) -> String {
        let id = ty.id;
        let names = if ty.has_serde_names {
            "(serde_names)"
        } else {
            ""
        };
        let order = if id < PER_TIER {
            "Eq, PartialOrd, Ord, Hash"
        } else {
            ""
        };
        let head = format!(
            "#[derive(Builder, Serialize, Clone, Debug, PartialEq, schemars::JsonSchema, {order})] \
#[builder(validate{names}, deserialize, schema)] #[schemars(transform = refine::<Self>)]"
        );
        let Some(tags) = ty.tags else {
            let record = &ty.records[0];
            let value = self.sampler.of_type(id).code;
            let default =
                self.default(record.default, &format!("t{id}"), &format!("T{id}"), &value);
            let members = self.members(record);
            let draft = "#[builder(into_builder, draft(from, serde_names, derive(Deserialize)))]";
            self.items += &format!("{head} {draft} {default} struct T{id} {{ {members} }}\n");
            let literals = String::from_iter(
                (0..LITERALS).map(|_| format!("|| {},", self.sampler.of_type(id).code)),
            );
            return format!("{id} => of_struct!(T{id}, T{id}Draft, way, input, [{literals}]),\n");
        };
        let tags = match tags {
            Tags::External => String::new(),
            Tags::Internal => format!("tag = \"tag{id}\""),
            Tags::Adjacent => format!("tag = \"tag{id}\", content = \"content\""),
            Tags::None => "untagged".into(),
        };
        let variants = ty
            .records
            .iter()
            .enumerate()
            .map(|(index, record)| format!("V{index} {{ {} }},", self.members(record)));
        let variants = String::from_iter(variants);
        let skip = if ty.has_builder {
            ""
        } else {
            "#[builder(skip)]"
        };
        self.items += &format!("{head} {skip} #[serde({tags})] enum T{id} {{ {variants} }}\n");
        format!("{id} => of_any::<T{id}>(way, input),\n")
    }

    fn default(&mut self, origin: Option<Origin>, name: &str, ty: &str, value: &str) -> String {
        let Some(origin) = origin else {
            return String::new();
        };
        self.items += &format!("fn usual_{name}() -> {ty} {{ {value} }}\n");
        match origin {
            Origin::Serde => format!("#[serde(default = \"usual_{name}\")]"),
            Origin::Builder => format!("#[builder(default = usual_{name}())]"),
        }
    }

    fn members(&mut self, record: &Record) -> String {
        record
            .members
            .iter()
            .map(|member| self.member(member))
            .collect()
    }

    fn member(&mut self, member: &Member) -> String {
        let Member { name, key, .. } = member;
        let items = "#[invariant(range(1..), each)]";
        let (options, ty) = match &member.kind {
            Kind::Number { parses } => (
                format!(
                    "#[invariant(range(1..))] {}",
                    if *parses { "#[builder(parse)]" } else { "" }
                ),
                "u8".into(),
            ),
            Kind::Text => (
                "#[builder(normalize = trim)] #[invariant(not_empty())]".into(),
                "String".into(),
            ),
            Kind::List { needs_item } => {
                let least = if *needs_item { "at_least_one" } else { "" };
                (
                    format!("#[builder(each(name = add_{name}, {least}))] {items}"),
                    "Vec<u8>".into(),
                )
            }
            Kind::Gaps => (
                format!("#[invariant(range(..99), each)] {items}"),
                "Vec<Option<u8>>".into(),
            ),
            Kind::Set => (items.into(), "BTreeSet<u8>".into()),
            Kind::Child(containers, id) => (
                "#[builder(nested)]".into(),
                containers.iter().rfold(format!("T{id}"), around),
            ),
            Kind::Flattened(id) => (
                "#[builder(nested)] #[serde(flatten)]".into(),
                format!("T{id}"),
            ),
        };
        let ty = if member.is_optional {
            format!("Option<{ty}>")
        } else {
            ty
        };
        let value = self.sampler.of_member(member).code;
        let default = self.default(member.default, name, &ty, &value);
        let alias = if member.has_alias {
            format!(", alias = \"{name}-alias\"")
        } else {
            String::new()
        };
        let gap = if member.leaves_gap {
            ", skip_serializing_if = \"Option::is_none\""
        } else {
            ""
        };
        format!("{options} {default} #[serde(rename = {key:?}{alias}{gap})] {name}: {ty},\n")
    }
}

fn around(inner: String, container: &Container) -> String {
    match container {
        Container::BTreeMap | Container::HashMap => format!("{container:?}<String, {inner}>"),
        Container::Array => format!("[{inner}; 2]"),
        Container::Slice => format!("Box<[{inner}]>"),
        _ => format!("{container:?}<{inner}>"),
    }
}
