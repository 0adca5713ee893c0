//! Writes the same items and call chains in each crate's own spelling.

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Crate {
    Surebuild,
    Bon,
    TypedBuilder,
    DeriveBuilder,
    /// bon, serde's derive and garde together.
    Three,
    /// serde's derive and garde.
    Two,
    /// eserde, which lists wrong types, and garde.
    Eserde,
    /// surebuild on a tenth of the members or variants.
    Tenth,
}

use Crate::{Bon, DeriveBuilder, Eserde, Surebuild, Tenth, Three, Two, TypedBuilder};

impl Crate {
    pub(crate) const ALL: [Self; 8] = [
        Surebuild,
        Bon,
        TypedBuilder,
        DeriveBuilder,
        Three,
        Two,
        Eserde,
        Tenth,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Surebuild => "surebuild",
            Bon => "bon",
            TypedBuilder => "typed-builder",
            DeriveBuilder => "derive_builder",
            Three => "bon+serde+garde",
            Two => "serde+garde",
            Eserde => "eserde+garde",
            Tenth => "a tenth",
        }
    }

    fn derive(self) -> &'static str {
        match self {
            Surebuild | Tenth => "surebuild::Builder",
            Bon => "bon::Builder",
            TypedBuilder => "typed_builder::TypedBuilder",
            DeriveBuilder => "derive_builder::Builder",
            Three => "bon::Builder, serde::Deserialize, garde::Validate",
            Two => "serde::Deserialize, garde::Validate",
            Eserde => "eserde::Deserialize, garde::Validate",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    /// Every other member is an `Option`, and one function calls all the setters.
    Structs,
    /// `Structs` with an incremental cache, after one function has changed.
    Edited,
    Functions,
    /// `Structs` with a check on every member. For bon the checks are in a `new` method.
    Checked,
    /// `Checked` that is also deserialized and validated, with closures as its checks.
    Closures,
    /// The same with standard checks.
    Standard,
    /// `Standard` with other types and limits for each struct, so that the optimiser can merge
    /// none.
    Distinct,
    /// `Standard` with no builder, which is only read.
    Read,
    /// `Read` through `read!`, which lists wrong types too.
    ReadAll,
    /// `Structs` with `draft(only)`.
    Draft,
    /// One enum, whose variants are the items.
    Enum,
    /// `Structs` whose members each have a type of their own that is generic, and a `default`.
    Generic,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    Check,
    Debug,
    Release,
}

pub(crate) struct Shape {
    pub(crate) kind: Kind,
    items: usize,
    members: usize,
    /// The ratios are to the first.
    pub(crate) peers: &'static [Crate],
    pub(crate) modes: &'static [Mode],
}

const fn checked(kind: Kind, items: usize, members: usize, peers: &'static [Crate]) -> Shape {
    Shape {
        kind,
        items,
        members,
        peers,
        modes: &[Mode::Check],
    }
}

pub(crate) const SHAPES: &[Shape] = &[
    Shape {
        modes: &[Mode::Check, Mode::Debug],
        ..checked(Kind::Structs, 100, 10, &[Bon, TypedBuilder, DeriveBuilder])
    },
    checked(Kind::Structs, 10, 50, &[Bon, DeriveBuilder]),
    checked(Kind::Structs, 1, 200, &[Bon, DeriveBuilder]),
    // bon takes most of a minute here.
    checked(Kind::Structs, 1, 512, &[DeriveBuilder]),
    checked(Kind::Edited, 100, 10, &[Bon]),
    checked(Kind::Functions, 100, 10, &[Bon]),
    checked(Kind::Checked, 100, 10, &[Bon]),
    checked(Kind::Closures, 50, 8, &[Three]),
    Shape {
        modes: &[Mode::Check, Mode::Debug],
        ..checked(Kind::Standard, 50, 8, &[Three])
    },
    Shape {
        modes: &[Mode::Release],
        ..checked(Kind::Distinct, 50, 8, &[Three])
    },
    Shape {
        modes: &[Mode::Check, Mode::Debug],
        ..checked(Kind::Read, 50, 8, &[Two])
    },
    Shape {
        modes: &[Mode::Check, Mode::Debug],
        ..checked(Kind::ReadAll, 50, 8, &[Eserde, Two])
    },
    checked(Kind::Draft, 50, 10, &[DeriveBuilder]),
    checked(Kind::Enum, 1000, 2, &[Tenth]),
    checked(Kind::Generic, 1, 400, &[Tenth]),
];

struct Type {
    name: &'static str,
    value: &'static str,
    /// One condition three ways: as a test of the reference `x`, as a standard check, and for
    /// garde.
    test: &'static str,
    standard: &'static str,
    garde: &'static str,
}

const NUMBER: Type = Type {
    name: "u32",
    value: "1",
    test: "*x > 0",
    standard: "range(1..)",
    garde: "range(min = 1)",
};
const TEXT: Type = Type {
    name: "String",
    value: "String::new()",
    test: "x.len() < 9",
    standard: "bytes(..=8)",
    garde: "length(max = 8)",
};
const BOOL: Type = Type {
    name: "bool",
    value: "true",
    test: "*x",
    standard: "",
    garde: "",
};
/// It stands in for `bool` beside garde, which has no check for that.
const SIGNED: Type = Type {
    name: "i64",
    value: "1",
    test: "*x < 9",
    standard: "range(..=8)",
    garde: "range(max = 8)",
};

struct Member {
    name: String,
    ty: &'static Type,
    is_optional: bool,
}

impl Member {
    fn declaration(&self) -> String {
        let name = &self.name;
        let ty = self.ty.name;
        if self.is_optional {
            format!("{name}: Option<{ty}>")
        } else {
            format!("{name}: {ty}")
        }
    }
}

impl Shape {
    pub(crate) fn name(&self) -> String {
        let kind = match self.kind {
            Kind::Structs => "",
            Kind::Edited => "-edited",
            Kind::Functions => "-functions",
            Kind::Checked => "-checked",
            Kind::Closures => "-whole-closures",
            Kind::Standard => "-whole-standard",
            Kind::Distinct => "-whole-distinct",
            Kind::Read => "-read",
            Kind::ReadAll => "-read-all",
            Kind::Draft => "-draft",
            Kind::Enum => "-enum",
            Kind::Generic => "-generic",
        };
        format!("{}x{}{kind}", self.items, self.members)
    }

    fn is_whole_job(&self) -> bool {
        matches!(
            self.kind,
            Kind::Closures | Kind::Standard | Kind::Distinct | Kind::Read | Kind::ReadAll
        )
    }

    /// Each `edit` gives one function another body.
    pub(crate) fn source(&self, krate: Crate, edit: usize) -> String {
        let share = if krate == Tenth { 10 } else { 1 };
        match self.kind {
            Kind::Enum => return variants(self.items / share),
            Kind::Generic => return generic_members(self.members / share),
            _ => {}
        }
        let types = [
            &NUMBER,
            &TEXT,
            if self.is_whole_job() { &SIGNED } else { &BOOL },
        ];
        let members = |item: usize| {
            let turn = |index: usize| {
                if self.kind == Kind::Distinct && index > 0 {
                    item >> (index - 1) & 1
                } else {
                    0
                }
            };
            let member = |index: usize| Member {
                name: format!("m{index}"),
                ty: types[(index + turn(index)) % 3],
                is_optional: index % 2 == 1,
            };
            Vec::from_iter((0..self.members).map(member))
        };
        // bon does not compile the wide shapes without it. surebuild must.
        let head = match (krate, self.kind) {
            (Surebuild, Kind::Standard | Kind::Distinct | Kind::Read | Kind::ReadAll) => {
                "use surebuild::check::{bytes, range};\n"
            }
            (Surebuild, _) => "",
            _ => "#![recursion_limit = \"4096\"]\n",
        };
        let items = (0..self.items)
            .map(|index| (index, members(index)))
            .map(|(index, members)| match (self.kind, krate) {
                (Kind::Functions, _) => function(krate, index, &members),
                (Kind::Checked, Bon) => checked_by_hand(index, &members),
                _ => self.derived(krate, index, &members) + &self.uses(krate, index, &members),
            });
        let source = head.to_owned() + &items.collect::<String>();
        source.replacen(".m0(1)", &format!(".m0({})", edit % 9 + 1), 1)
    }

    fn derived(&self, krate: Crate, index: usize, members: &[Member]) -> String {
        let fields = join(members, |member| {
            let attribute = match (krate, self.kind) {
                (Three | Two | Eserde, _) => format!("#[garde({})]", member.ty.garde),
                (_, Kind::Checked | Kind::Closures) => {
                    format!("#[invariant(|x| {})]", member.ty.test)
                }
                (_, Kind::Standard | Kind::Distinct | Kind::Read | Kind::ReadAll) => {
                    format!("#[invariant({})]", member.ty.standard)
                }
                (TypedBuilder | DeriveBuilder, _) if member.is_optional => {
                    "#[builder(default, setter(strip_option))]".into()
                }
                _ => String::new(),
            };
            let limit = if self.kind == Kind::Distinct {
                8 + index
            } else {
                8
            };
            let attribute = attribute.replace('8', &limit.to_string());
            format!("{attribute} pub {},\n", member.declaration())
        });
        let options = match (krate, self.kind) {
            (Surebuild, Kind::Closures | Kind::Standard | Kind::Distinct) => {
                "#[builder(deserialize, validate)]"
            }
            (Surebuild, Kind::Read | Kind::ReadAll) => "#[builder(skip, deserialize)]",
            // derive_builder's builder is always `Clone`.
            (Surebuild, Kind::Draft) => "#[builder(draft(only), derive(Clone))]",
            _ => "",
        };
        format!(
            "#[derive({})] {options}\npub struct Item{index} {{\n{fields}}}\n",
            krate.derive()
        )
    }

    fn uses(&self, krate: Crate, index: usize, members: &[Member]) -> String {
        let start = format!("Item{index}::builder()");
        let read = "serde_json::from_str(text).unwrap()";
        let reader =
            |body: &str| format!("pub fn read{index}(text: &str) -> Item{index} {{ {body} }}\n");
        let validated = |value: &str| {
            format!("let item = {value}; garde::Validate::validate(&item).unwrap(); item")
        };
        match (krate, self.kind) {
            (Two, _) => reader(&validated(read)),
            (Eserde, _) => reader(&validated("eserde::json::from_str(text).unwrap()")),
            (_, Kind::Read) => reader(read),
            (_, Kind::ReadAll) => {
                reader("surebuild::read!(serde_json::from_str(text)).unwrap().unwrap()")
            }
            (Three, _) => {
                let built = validated(&chain(&start, members, "build()"));
                let read = validated(read);
                format!("pub fn make{index}() -> Item{index} {{ {built} }}\n") + &reader(&read)
            }
            (DeriveBuilder, _) => caller(
                index,
                &format!("Item{index}Builder::default()"),
                members,
                "build().unwrap()",
            ),
            (_, Kind::Closures | Kind::Standard | Kind::Distinct) => {
                caller(index, &start, members, "build().unwrap()") + &reader(read)
            }
            (_, Kind::Checked | Kind::Draft) => caller(index, &start, members, "build().unwrap()"),
            _ => caller(index, &start, members, "build()"),
        }
    }
}

fn variants(count: usize) -> String {
    let variants = String::from_iter(
        (0..count).map(|index| format!("V{index} {{ m0: u32, m1: Option<String> }},\n")),
    );
    format!("#[derive(surebuild::Builder)]\npub enum Item {{\n{variants}}}\n")
}

fn generic_members(count: usize) -> String {
    let types = String::from_iter(
        (0..count).map(|index| format!("#[derive(Default)] pub struct W{index}<T>(pub T);\n")),
    );
    let members = String::from_iter(
        (0..count).map(|index| format!("#[builder(default)] pub m{index}: W{index}<T>,\n")),
    );
    format!("{types}#[derive(surebuild::Builder)]\npub struct Item<T> {{\n{members}}}\n")
}

fn function(krate: Crate, index: usize, members: &[Member]) -> String {
    let inputs = join(members, |member| member.declaration() + ", ");
    let names = join(members, |member| format!("{}, ", member.name));
    format!(
        "pub type Item{index} = ();\n#[{}::builder]\npub fn item{index}({inputs}) {{ let _ = ({names}); }}\n{}",
        krate.name(),
        caller(index, &format!("item{index}()"), members, "call()"),
    )
}

fn checked_by_hand(index: usize, members: &[Member]) -> String {
    let fields = join(members, |member| format!("pub {}, ", member.declaration()));
    let inputs = join(members, |member| member.declaration() + ", ");
    let names = join(members, |member| format!("{}, ", member.name));
    let checks = join(
        members,
        |Member {
             name,
             ty: Type { test, .. },
             is_optional,
         }| {
            let head = if *is_optional {
                format!("if let Some(x) = &{name} {{")
            } else {
                format!("{{ let x = &{name};")
            };
            format!("{head} if !({test}) {{ return Err(\"{name}: must satisfy {test}\"); }} }}\n")
        },
    );
    format!(
        "pub struct Item{index} {{ {fields} }}\n#[bon::bon]\nimpl Item{index} {{\n#[builder]\n\
         pub fn new({inputs}) -> Result<Self, &'static str> {{\n{checks}Ok(Self {{ {names} }})\n}}\n}}\n{}",
        caller(
            index,
            &format!("Item{index}::builder()"),
            members,
            "build().unwrap()"
        ),
    )
}

fn caller(index: usize, start: &str, members: &[Member], finish: &str) -> String {
    format!(
        "pub fn make{index}() -> Item{index} {{ {} }}\n",
        chain(start, members, finish)
    )
}

fn chain(start: &str, members: &[Member], finish: &str) -> String {
    format!(
        "{start}{}.{finish}",
        join(members, |Member { name, ty, .. }| format!(
            ".{name}({})",
            ty.value
        ))
    )
}

fn join(members: &[Member], write: impl Fn(&Member) -> String) -> String {
    members.iter().map(write).collect()
}
