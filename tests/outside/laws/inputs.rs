//! Random values of the types: as input, as two layers, and as an expression.

use fastrand::Rng;
use serde_json::{Map, Value, json};

use super::types::{Container, Kind, Member, Record, Tags, Type};

/// No type takes this, and no error may quote it.
pub(super) const SECRET: f64 = 1234.5;

/// How often, in a hundred, each thing happens.
#[derive(Clone, Copy, Default)]
pub(super) struct Odds {
    /// A value breaks its check.
    pub(super) invalid: u8,
    /// A required member is left out.
    pub(super) missing: u8,
    /// A value has the wrong type.
    pub(super) mistyped: u8,
    /// Any other member is left out, or a text needs trimming.
    pub(super) loose: u8,
    pub(super) alias: u8,
}

pub(super) struct Sample {
    pub(super) input: Value,
    /// The layers that add up to the input. `None` if one replaces the other.
    pub(super) layers: Option<[Map<String, Value>; 2]>,
    /// It has the input's value, unless something was left out.
    pub(super) code: String,
    /// The pointer of each mistake.
    pub(super) mistakes: Vec<String>,
}

impl Sample {
    fn plain(input: Value, code: String, is_valid: bool) -> Self {
        Self {
            input,
            layers: None,
            code,
            mistakes: Vec::from_iter((!is_valid).then(String::new)),
        }
    }

    fn none() -> Self {
        Self::plain(Value::Null, "None".into(), true)
    }

    fn object() -> Self {
        Self {
            input: json!({}),
            layers: Some(Default::default()),
            code: String::new(),
            mistakes: Vec::new(),
        }
    }

    fn wrapped(self, function: &str) -> Self {
        Self {
            code: format!("{function}({})", self.code),
            ..self
        }
    }

    fn mistakes_under(&self, key: &str) -> impl Iterator<Item = String> {
        self.mistakes
            .iter()
            .map(move |pointer| format!("/{key}{pointer}"))
    }
}

pub(super) struct Sampler<'a> {
    types: &'a [Type],
    random: &'a mut Rng,
    odds: Odds,
    /// Whether a draft is documented to differ from `deserialize` for what was sampled.
    pub(super) has_stated_difference: bool,
    /// Whether a member is missing or mistyped somewhere in an untagged enum, so that no variant
    /// fits.
    pub(super) has_misfit: bool,
    /// Whether a schema is documented to judge it otherwise than `deserialize`.
    pub(super) has_loose_schema: bool,
    is_untagged: bool,
    /// The types that are being sampled, from the outermost.
    enclosing: Vec<usize>,
}

impl<'a> Sampler<'a> {
    pub(super) fn new(types: &'a [Type], odds: Odds, random: &'a mut Rng) -> Self {
        Self {
            types,
            random,
            odds,
            has_stated_difference: false,
            has_misfit: false,
            has_loose_schema: false,
            is_untagged: false,
            enclosing: Vec::new(),
        }
    }

    /// A sampler of valid values at the same depth.
    fn valid(&mut self) -> Sampler<'_> {
        Sampler {
            enclosing: self.enclosing.clone(),
            ..Sampler::new(self.types, Odds::default(), self.random)
        }
    }

    /// Whether the type is inside itself so often that it must end.
    fn is_too_deep(&self, id: usize) -> bool {
        self.enclosing.iter().filter(|outer| **outer == id).count() >= 3
    }

    fn happens(&mut self, odds: u8) -> bool {
        self.random.u8(..100) < odds
    }

    pub(super) fn of_type(&mut self, id: usize) -> Sample {
        self.enclosing.push(id);
        let sample = self.of_struct_or_variant(id);
        self.enclosing.pop();
        sample
    }

    fn of_struct_or_variant(&mut self, id: usize) -> Sample {
        let ty = &self.types[id];
        let Some(tags) = ty.tags else {
            return self.of_record(&ty.records[0], &format!("T{id}"));
        };
        let variant = self.random.usize(..ty.records.len());
        let name = format!("V{variant}");
        let was_untagged = self.is_untagged;
        self.is_untagged |= tags == Tags::None;
        let mut sample = self.of_record(&ty.records[variant], &format!("T{id}::{name}"));
        self.is_untagged = was_untagged;
        let key = [(Tags::External, &*name), (Tags::Adjacent, "content")]
            .into_iter()
            .find(|(own, _)| *own == tags);
        if let Some((_, key)) = key {
            sample.mistakes = sample.mistakes_under(key).collect();
            sample.input = json!({ key: sample.input });
        }
        if matches!(tags, Tags::Internal | Tags::Adjacent) {
            sample.input[format!("tag{id}")] = name.into();
        }
        Sample {
            layers: None,
            ..sample
        }
    }

    fn of_record(&mut self, record: &Record, path: &str) -> Sample {
        let mut whole = Sample::object();
        for member in &record.members {
            let is_flattened = matches!(member.kind, Kind::Flattened(_));
            let is_required = member.is_required(record);
            if !is_flattened
                && self.happens(if is_required {
                    self.odds.missing
                } else {
                    self.odds.loose
                })
            {
                whole
                    .mistakes
                    .extend(is_required.then(|| format!("/{}", member.key)));
                self.has_misfit |= is_required && self.is_untagged;
                // A draft starts a missing section empty.
                self.has_stated_difference |= is_required && member.is_one_child();
                continue;
            }
            let sample = self.of_member(member);
            // A draft merges a section over its default.
            self.has_stated_difference |= member.is_overlaid(record) && sample.layers.is_some();
            whole.code += &format!("{}: {}, ", member.name, sample.code);
            let replaced = self.valid().of_member(member).input;
            if is_flattened {
                self.add_flattened(&mut whole, sample, replaced, member.is_optional);
            } else {
                let has_alias = member.has_alias && self.happens(self.odds.alias);
                let key = if has_alias {
                    format!("{}-alias", member.name)
                } else {
                    member.key.clone()
                };
                self.add(&mut whole, &key, sample, replaced);
            }
        }
        Sample {
            code: format!("{path} {{ {} }}", whole.code),
            ..whole
        }
    }

    /// `replaced` may go in the lower layer, if the upper one has the real value.
    fn add(&mut self, whole: &mut Sample, key: &str, part: Sample, replaced: Value) {
        whole.mistakes.extend(part.mistakes_under(key));
        whole.input[key] = part.input.clone();
        let values = match (part.layers, self.random.u8(..3)) {
            (Some(layers), _) => layers.map(|layer| Some(layer.into())),
            (None, 0) => [Some(part.input), None],
            (None, 1) => [None, Some(part.input)],
            (None, _) => [Some(replaced), Some(part.input)],
        };
        for (layer, value) in whole.layers.iter_mut().flatten().zip(values) {
            layer.extend(value.map(|value| (key.to_owned(), value)));
        }
    }

    fn add_flattened(
        &mut self,
        whole: &mut Sample,
        part: Sample,
        replaced: Value,
        is_optional: bool,
    ) {
        let entries = |value: &Value| value.as_object().cloned().unwrap_or_default();
        let own = entries(&part.input);
        if own.is_empty() && is_optional {
            return;
        }
        self.has_loose_schema |= is_optional && !part.mistakes.is_empty();
        whole.mistakes.extend(part.mistakes);
        whole.input.as_object_mut().unwrap().extend(own.clone());
        let layers = part.layers.unwrap_or(if self.random.bool() {
            [own, Map::new()]
        } else {
            [entries(&replaced), own]
        });
        whole
            .layers
            .iter_mut()
            .flatten()
            .zip(layers)
            .for_each(|(layer, entries)| layer.extend(entries));
    }

    pub(super) fn of_member(&mut self, member: &Member) -> Sample {
        if member.is_optional
            && (self.happens(30)
                || matches!(member.kind, Kind::Child(_, id) if self.is_too_deep(id)))
        {
            return Sample::none();
        }
        if !matches!(member.kind, Kind::Flattened(_))
            && let Some(mistyped) = self.mistyped()
        {
            return mistyped;
        }
        let sample = match &member.kind {
            Kind::Number { .. } => self.number(),
            Kind::Text => {
                let text = if self.happens(self.odds.invalid) {
                    ""
                } else {
                    ["a", "b c"][self.random.usize(..2)]
                };
                let padding = if self.happens(self.odds.loose) {
                    " "
                } else {
                    ""
                };
                self.has_loose_schema |= text.is_empty() && !padding.is_empty();
                Sample::plain(
                    format!("{text}{padding}").into(),
                    format!("String::from({text:?})"),
                    !text.is_empty(),
                )
            }
            Kind::List { needs_item } => {
                let least = usize::from(*needs_item && !self.happens(self.odds.invalid));
                let count = self.random.usize(least..3);
                let mut list = self.list(count, "Vec::from", Self::number);
                list.mistakes
                    .extend((*needs_item && count == 0).then(String::new));
                list
            }
            Kind::Set => {
                let odds = std::mem::replace(&mut self.odds.mistyped, 0);
                let set = self.list(3, "BTreeSet::from", Self::number);
                self.odds.mistyped = odds;
                self.has_loose_schema |= [(0, 1), (0, 2), (1, 2)]
                    .iter()
                    .any(|&(first, second)| set.input[first] == set.input[second]);
                Sample::plain(set.input, set.code, set.mistakes.is_empty())
            }
            Kind::Gaps => self.list(3, "Vec::from", |sampler| match sampler.random.u8(..3) {
                0 => Sample::none(),
                1 if sampler.happens(sampler.odds.invalid) => {
                    Sample::plain(99.into(), "Some(99)".into(), false)
                }
                _ => sampler.number().wrapped("Some"),
            }),
            Kind::Child(containers, id) => self.child(containers, *id),
            Kind::Flattened(id) => self.of_type(*id),
        };
        if member.is_optional {
            sample.wrapped("Some")
        } else {
            sample
        }
    }

    fn mistyped(&mut self) -> Option<Sample> {
        let is_mistyped = self.happens(self.odds.mistyped);
        self.has_misfit |= is_mistyped && self.is_untagged;
        is_mistyped.then(|| Sample::plain(SECRET.into(), String::new(), false))
    }

    fn number(&mut self) -> Sample {
        if let Some(mistyped) = self.mistyped() {
            return mistyped;
        }
        let number = if self.happens(self.odds.invalid) {
            0
        } else {
            self.random.u8(1..10)
        };
        Sample::plain(number.into(), number.to_string(), number > 0)
    }

    fn list(&mut self, count: usize, function: &str, item: impl Fn(&mut Self) -> Sample) -> Sample {
        let mut items = Vec::from_iter((0..count).map(|_| item(self)));
        // A list with a mistyped number has failed, so its checks do not run.
        if items.iter().any(|item| item.input == SECRET) {
            items
                .iter_mut()
                .filter(|item| item.input.is_u64())
                .for_each(|item| item.mistakes.clear());
        }
        let mistakes = items
            .iter()
            .enumerate()
            .flat_map(|(index, item)| Vec::from_iter(item.mistakes_under(&index.to_string())));
        Sample {
            mistakes: mistakes.collect(),
            layers: None,
            code: format!(
                "{function}([{}])",
                String::from_iter(items.iter().map(|item| format!("{},", item.code)))
            ),
            input: items.into_iter().map(|item| item.input).collect(),
        }
    }

    fn child(&mut self, containers: &[Container], id: usize) -> Sample {
        let Some((outer, inner)) = containers.split_first() else {
            return self.of_type(id);
        };
        let count = if self.is_too_deep(id) {
            0
        } else {
            self.random.usize(..3)
        };
        match outer {
            Container::Option if count == 0 => Sample::none(),
            Container::Option => self.child(inner, id).wrapped("Some"),
            Container::Box | Container::Rc | Container::Arc => {
                self.child(inner, id).wrapped(&format!("{outer:?}::new"))
            }
            Container::Array => self.list(2, "", |sampler| sampler.child(inner, id)),
            Container::Slice => self.list(count, "Box::<[_]>::from", |sampler| {
                sampler.child(inner, id)
            }),
            // One item has only one order.
            Container::BTreeSet | Container::HashSet => {
                self.list(count.min(1), &format!("{outer:?}::from"), |sampler| {
                    sampler.child(inner, id)
                })
            }
            Container::Vec | Container::VecDeque => {
                self.list(count, &format!("{outer:?}::from"), |sampler| {
                    sampler.child(inner, id)
                })
            }
            Container::BTreeMap | Container::HashMap => {
                let mut map = Sample::object();
                for key in &["x", "y"][..count] {
                    let entry = self.child(inner, id);
                    map.code += &format!("(String::from({key:?}), {}),", entry.code);
                    let replaced = self.valid().child(inner, id).input;
                    self.add(&mut map, key, entry, replaced);
                }
                Sample {
                    code: format!("{outer:?}::from([{}])", map.code),
                    ..map
                }
            }
        }
    }
}
