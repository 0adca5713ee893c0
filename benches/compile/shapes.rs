//! Writes the same items and call chains in each crate's own spelling.

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Crate {
    Surebuild,
    Bon,
    TypedBuilder,
    DeriveBuilder,
    /// bon, serde's derive and garde together.
    Three,
}

use Crate::{Bon, DeriveBuilder, Surebuild, Three, TypedBuilder};

impl Crate {
    pub(crate) const ALL: [Self; 5] = [Surebuild, Bon, TypedBuilder, DeriveBuilder, Three];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Surebuild => "surebuild",
            Bon => "bon",
            TypedBuilder => "typed-builder",
            DeriveBuilder => "derive_builder",
            Three => "bon+serde+garde",
        }
    }

    fn derive(self) -> &'static str {
        match self {
            Surebuild => "surebuild::Builder",
            Bon => "bon::Builder",
            TypedBuilder => "typed_builder::TypedBuilder",
            DeriveBuilder => "derive_builder::Builder",
            Three => "bon::Builder, serde::Deserialize, garde::Validate",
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
    /// `Structs` with `draft(only)`.
    Draft,
}

pub(crate) struct Shape {
    pub(crate) kind: Kind,
    items: usize,
    members: usize,
    /// The ratios are to the first.
    pub(crate) peers: &'static [Crate],
    /// Whether a debug build is measured too.
    pub(crate) is_built: bool,
}

const fn checked(kind: Kind, items: usize, members: usize, peers: &'static [Crate]) -> Shape {
    Shape { kind, items, members, peers, is_built: false }
}

pub(crate) const SHAPES: &[Shape] = &[
    Shape { is_built: true, ..checked(Kind::Structs, 100, 10, &[Bon, TypedBuilder, DeriveBuilder]) },
    checked(Kind::Structs, 10, 50, &[Bon, DeriveBuilder]),
    checked(Kind::Structs, 1, 200, &[Bon, DeriveBuilder]),
    // bon takes most of a minute here.
    checked(Kind::Structs, 1, 512, &[DeriveBuilder]),
    checked(Kind::Edited, 100, 10, &[Bon]),
    checked(Kind::Functions, 100, 10, &[Bon]),
    checked(Kind::Checked, 100, 10, &[Bon]),
    checked(Kind::Closures, 50, 8, &[Three]),
    Shape { is_built: true, ..checked(Kind::Standard, 50, 8, &[Three]) },
    checked(Kind::Draft, 50, 10, &[DeriveBuilder]),
];

struct Type {
    name: &'static str,
    value: &'static str,
    /// One condition three ways: as a test of the reference `x`, as a standard check, and for garde.
    test: &'static str,
    standard: &'static str,
    garde: &'static str,
}

const NUMBER: Type = Type { name: "u32", value: "1", test: "*x > 0", standard: "range(1..)", garde: "range(min = 1)" };
const TEXT: Type = Type {
    name: "String",
    value: "String::new()",
    test: "x.len() < 9",
    standard: "bytes(..=8)",
    garde: "length(max = 8)",
};
const BOOL: Type = Type { name: "bool", value: "true", test: "*x", standard: "", garde: "" };
/// It stands in for `bool` beside garde, which has no check for that.
const SIGNED: Type = Type { name: "i64", value: "1", test: "*x < 9", standard: "range(..=8)", garde: "range(max = 8)" };

struct Member {
    name: String,
    ty: &'static Type,
    is_optional: bool,
}

impl Member {
    fn declaration(&self) -> String {
        let name = &self.name;
        let ty = self.ty.name;
        if self.is_optional { format!("{name}: Option<{ty}>") } else { format!("{name}: {ty}") }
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
            Kind::Draft => "-draft",
        };
        format!("{}x{}{kind}", self.items, self.members)
    }

    fn is_whole_job(&self) -> bool {
        matches!(self.kind, Kind::Closures | Kind::Standard)
    }

    /// Each `edit` gives one function another body.
    pub(crate) fn source(&self, krate: Crate, edit: usize) -> String {
        let types = [&NUMBER, &TEXT, if self.is_whole_job() { &SIGNED } else { &BOOL }];
        let member =
            |index: usize| Member { name: format!("m{index}"), ty: types[index % 3], is_optional: index % 2 == 1 };
        let members: Vec<Member> = (0..self.members).map(member).collect();
        // bon does not compile the wide shapes without it. surebuild must.
        let head = match (krate, self.kind) {
            (Surebuild, Kind::Standard) => "use surebuild::check::{bytes, range};\n",
            (Surebuild, _) => "",
            _ => "#![recursion_limit = \"4096\"]\n",
        };
        let items = (0..self.items).map(|index| match (self.kind, krate) {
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
                (Three, _) => format!("#[garde({})]", member.ty.garde),
                (_, Kind::Checked | Kind::Closures) => format!("#[invariant(|x| {})]", member.ty.test),
                (_, Kind::Standard) => format!("#[invariant({})]", member.ty.standard),
                (TypedBuilder | DeriveBuilder, _) if member.is_optional => {
                    "#[builder(default, setter(strip_option))]".into()
                }
                _ => String::new(),
            };
            format!("{attribute} pub {},\n", member.declaration())
        });
        let options = match (krate, self.kind) {
            (Surebuild, Kind::Closures | Kind::Standard) => "#[builder(deserialize, validate)]",
            // derive_builder's builder is always `Clone`.
            (Surebuild, Kind::Draft) => "#[builder(draft(only), derive(Clone))]",
            _ => "",
        };
        format!("#[derive({})] {options}\npub struct Item{index} {{\n{fields}}}\n", krate.derive())
    }

    fn uses(&self, krate: Crate, index: usize, members: &[Member]) -> String {
        let start = format!("Item{index}::builder()");
        let read = "serde_json::from_str(text).unwrap()";
        let reader = |body: &str| format!("pub fn read{index}(text: &str) -> Item{index} {{ {body} }}\n");
        match (krate, self.kind) {
            (Three, _) => {
                let validated =
                    |value: &str| format!("let item = {value}; garde::Validate::validate(&item).unwrap(); item");
                let built = validated(&chain(&start, members, "build()"));
                let read = validated(read);
                format!("pub fn make{index}() -> Item{index} {{ {built} }}\n") + &reader(&read)
            }
            (DeriveBuilder, _) => caller(index, &format!("Item{index}Builder::default()"), members, "build().unwrap()"),
            (_, Kind::Closures | Kind::Standard) => caller(index, &start, members, "build().unwrap()") + &reader(read),
            (_, Kind::Checked | Kind::Draft) => caller(index, &start, members, "build().unwrap()"),
            _ => caller(index, &start, members, "build()"),
        }
    }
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
    let checks = join(members, |Member { name, ty: Type { test, .. }, is_optional }| {
        let head = if *is_optional { format!("if let Some(x) = &{name} {{") } else { format!("{{ let x = &{name};") };
        format!("{head} if !({test}) {{ return Err(\"{name}: must satisfy {test}\"); }} }}\n")
    });
    format!(
        "pub struct Item{index} {{ {fields} }}\n#[bon::bon]\nimpl Item{index} {{\n#[builder]\n\
         pub fn new({inputs}) -> Result<Self, &'static str> {{\n{checks}Ok(Self {{ {names} }})\n}}\n}}\n{}",
        caller(index, &format!("Item{index}::builder()"), members, "build().unwrap()"),
    )
}

fn caller(index: usize, start: &str, members: &[Member], finish: &str) -> String {
    format!("pub fn make{index}() -> Item{index} {{ {} }}\n", chain(start, members, finish))
}

fn chain(start: &str, members: &[Member], finish: &str) -> String {
    format!("{start}{}.{finish}", join(members, |Member { name, ty, .. }| format!(".{name}({})", ty.value)))
}

fn join(members: &[Member], write: impl Fn(&Member) -> String) -> String {
    members.iter().map(write).collect()
}
