//! Random structs and enums.
//!
//! Every number must be from 1 to 98, every text is trimmed and must not be empty, and a list under
//! a key with `some` in it needs an item. So a value can be judged without its type.

use fastrand::Rng;

pub(super) struct Type {
    pub(super) id: usize,
    /// `None` for a struct.
    pub(super) tags: Option<Tags>,
    /// One for a struct, and one for each variant.
    pub(super) records: Vec<Record>,
    /// Whether `validate` has `serde_names`.
    pub(super) has_serde_names: bool,
    pub(super) has_builder: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tags {
    External,
    Internal,
    Adjacent,
    None,
}

pub(super) struct Record {
    pub(super) members: Vec<Member>,
    pub(super) default: Option<Origin>,
}

/// Whose default it is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Serde,
    Builder,
}

pub(super) struct Member {
    pub(super) name: String,
    /// No two members have the same.
    pub(super) key: String,
    pub(super) has_alias: bool,
    pub(super) kind: Kind,
    pub(super) is_optional: bool,
    /// Whether `None` is not written.
    pub(super) leaves_gap: bool,
    pub(super) default: Option<Origin>,
}

pub(super) enum Kind {
    Number {
        parses: bool,
    },
    Text,
    List {
        needs_item: bool,
    },
    Set,
    /// `Vec<Option<u8>>`, with two checks on each item.
    Gaps,
    Child(Vec<Container>, usize),
    Flattened(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Container {
    Option,
    Box,
    Vec,
    VecDeque,
    BTreeMap,
    HashMap,
    Rc,
    Arc,
    Array,
    Slice,
    BTreeSet,
    HashSet,
}

impl Container {
    const ALL: [Self; 12] = [
        Self::Option,
        Self::Box,
        Self::Vec,
        Self::VecDeque,
        Self::BTreeMap,
        Self::HashMap,
        Self::Rc,
        Self::Arc,
        Self::Array,
        Self::Slice,
        Self::BTreeSet,
        Self::HashSet,
    ];

    pub(super) fn is_pointer(self) -> bool {
        matches!(self, Self::Box | Self::Rc | Self::Arc)
    }

    pub(super) fn is_collection(self) -> bool {
        self != Self::Option && !self.is_pointer()
    }
}

impl Member {
    /// The child's type, unless that is the one with this id.
    pub(super) fn other_child(&self, own: usize) -> Option<usize> {
        match self.kind {
            Kind::Child(_, id) | Kind::Flattened(id) if id != own => Some(id),
            _ => None,
        }
    }

    /// Whether it is a child in nothing but pointers.
    pub(super) fn is_one_child(&self) -> bool {
        matches!(&self.kind, Kind::Child(around, _) if around.iter().all(|container| container.is_pointer()))
    }

    pub(super) fn is_overlaid(&self, record: &Record) -> bool {
        self.is_one_child() && self.default.or(record.default) == Some(Origin::Builder)
    }

    pub(super) fn is_required(&self, record: &Record) -> bool {
        match self.kind {
            Kind::List { needs_item } => {
                needs_item && self.default.or(record.default) != Some(Origin::Serde)
            }
            _ => !self.is_optional && self.default.or(record.default).is_none(),
        }
    }
}

pub(super) const PER_TIER: usize = 12;

/// Three tiers of types, each of which may nest those below it. Most of the last tier hold
/// themselves too.
pub(super) fn random(random: &mut Rng) -> Vec<Type> {
    let mut maker = Maker {
        types: Vec::new(),
        children: 0,
        flattened: Vec::new(),
        keys: 0,
        has_builder: true,
        random,
    };
    for id in 0..3 * PER_TIER {
        maker.children = id / PER_TIER * PER_TIER;
        let tags = [Tags::External, Tags::Internal, Tags::Adjacent, Tags::None]
            .get(id % 12)
            .copied();
        maker.has_builder = tags.is_none() || maker.random.bool();
        let mut records = Vec::from_iter(
            (0..if tags.is_some() { 2 } else { 1 }).map(|_| maker.record(tags.is_none())),
        );
        if id >= 2 * PER_TIER && records[0].default.is_none() {
            records[0].members.insert(1, maker.recursive_member(id));
        }
        maker.types.push(Type {
            id,
            tags,
            records,
            has_serde_names: maker.random.bool(),
            has_builder: maker.has_builder,
        });
    }
    maker.types
}

struct Maker<'a> {
    types: Vec<Type>,
    /// How many of the types may be nested.
    children: usize,
    /// A type is flattened only once, so that no key has two owners.
    flattened: Vec<usize>,
    keys: usize,
    has_builder: bool,
    random: &'a mut Rng,
}

impl Maker<'_> {
    fn origin(&mut self, one_in: usize) -> Option<Origin> {
        [Origin::Serde, Origin::Builder]
            .get(self.random.usize(..2 * one_in))
            .copied()
    }

    /// Unless it has a default, its first member is required, and tells it from other variants and
    /// from `None`.
    fn record(&mut self, is_struct: bool) -> Record {
        let default = self.origin(4).filter(|_| is_struct);
        let mut members =
            Vec::from_iter((0..self.random.usize(2..6)).map(|index| self.member(index, default)));
        if let Some(last) = members
            .last_mut()
            .filter(|last| !matches!(last.kind, Kind::Flattened(_)))
        {
            last.leaves_gap = last.is_optional && last.default.or(default).is_none();
        }
        Record { members, default }
    }

    fn member(&mut self, index: usize, of_record: Option<Origin>) -> Member {
        let kind = match if index == 0 {
            0
        } else {
            self.random.u8(..if self.children == 0 { 4 } else { 12 })
        } {
            0 => Kind::Number {
                parses: self.has_builder && self.random.bool(),
            },
            1 => Kind::Text,
            2 if !self.has_builder => Kind::Gaps,
            2 => Kind::List {
                needs_item: self.random.bool(),
            },
            3 if self.random.bool() => Kind::Set,
            3 => Kind::Gaps,
            4..=6 if of_record.is_none() => self.flattened().unwrap_or(Kind::Text),
            _ => self.child(),
        };
        let is_optional =
            index > 0 && !matches!(kind, Kind::List { .. }) && self.random.u8(..3) == 0;
        let default = self.origin(2).filter(|origin| match (&kind, origin) {
            _ if index == 0 || of_record.is_some() => false,
            (Kind::Flattened(_), _) | (Kind::List { needs_item: true }, Origin::Builder) => false,
            (_, origin) => *origin == Origin::Serde || !is_optional,
        });
        self.keys += 1;
        let name = format!(
            "{}{}",
            if matches!(kind, Kind::List { needs_item: true }) {
                "some"
            } else {
                "m"
            },
            self.keys
        );
        let key = if self.random.u8(..3) == 0 {
            format!("{name}-renamed")
        } else {
            name.clone()
        };
        Member {
            name,
            key,
            has_alias: self.random.u8(..4) == 0,
            kind,
            is_optional,
            leaves_gap: false,
            default,
        }
    }

    fn recursive_member(&mut self, id: usize) -> Member {
        let container =
            [Container::Box, Container::Vec, Container::BTreeMap][self.random.usize(..3)];
        let name = format!("m_own{id}");
        let kind = Kind::Child(vec![container], id);
        let is_optional = container == Container::Box;
        Member {
            key: name.clone(),
            name,
            has_alias: false,
            kind,
            is_optional,
            leaves_gap: false,
            default: None,
        }
    }

    fn flattened(&mut self) -> Option<Kind> {
        let fits = |ty: &&Type| {
            matches!(ty.tags, None | Some(Tags::Internal))
                && ty.records[0].default.is_none()
                && !self.flattened.contains(&ty.id)
        };
        let id = self
            .random
            .choice(Vec::from_iter(
                self.types[..self.children].iter().filter(fits),
            ))?
            .id;
        self.flattened.push(id);
        Some(Kind::Flattened(id))
    }

    /// An `Option` is only an item of a collection, so that `null` has one meaning.
    fn child(&mut self) -> Kind {
        let id = self.random.usize(..self.children);
        let mut containers: Vec<Container> = Vec::new();
        for _ in 0..self.random.usize(..3) {
            let first = usize::from(!containers.last().is_some_and(|outer| outer.is_collection()));
            containers.push(Container::ALL[self.random.usize(first..Container::ALL.len())]);
        }
        // Only the types of the first tier are `Ord` and `Hash`.
        let last = containers.len().wrapping_sub(1);
        for (depth, container) in containers.iter_mut().enumerate() {
            if matches!(container, Container::BTreeSet | Container::HashSet)
                && (depth < last || id >= PER_TIER)
            {
                *container = Container::Slice;
            }
        }
        Kind::Child(containers, id)
    }
}
