//! Writes the same items and call chains in each crate's own spelling.

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Crate {
    Surebuild,
    Bon,
    TypedBuilder,
    DeriveBuilder,
}

use Crate::{Bon, DeriveBuilder, Surebuild, TypedBuilder};

impl Crate {
    pub(crate) const ALL: [Self; 4] = [Surebuild, Bon, TypedBuilder, DeriveBuilder];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Surebuild => "surebuild",
            Bon => "bon",
            TypedBuilder => "typed-builder",
            DeriveBuilder => "derive_builder",
        }
    }

    fn derive(self) -> &'static str {
        match self {
            Surebuild => "surebuild::Builder",
            Bon => "bon::Builder",
            TypedBuilder => "typed_builder::TypedBuilder",
            DeriveBuilder => "derive_builder::Builder",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    /// Every other member is an `Option`, and one function calls all the setters.
    Structs,
    /// One required member, doc comments, `into` for strings, and no calls.
    Client,
    Functions,
    /// `Structs` with a check on every member. For bon the checks are in a `new` method.
    Checked,
}

pub(crate) struct Shape {
    pub(crate) kind: Kind,
    pub(crate) items: usize,
    pub(crate) members: usize,
    pub(crate) crates: &'static [Crate],
}

pub(crate) const SHAPES: &[Shape] = &[
    Shape { kind: Kind::Structs, items: 100, members: 10, crates: &Crate::ALL },
    Shape { kind: Kind::Structs, items: 10, members: 50, crates: &Crate::ALL },
    Shape { kind: Kind::Structs, items: 1, members: 200, crates: &Crate::ALL },
    Shape { kind: Kind::Client, items: 500, members: 6, crates: &Crate::ALL },
    Shape { kind: Kind::Functions, items: 100, members: 10, crates: &[Surebuild, Bon] },
    Shape { kind: Kind::Checked, items: 100, members: 10, crates: &[Surebuild, Bon] },
    Shape { kind: Kind::Structs, items: 1, members: 20, crates: &[Surebuild, Bon, DeriveBuilder] },
    Shape { kind: Kind::Structs, items: 1, members: 512, crates: &[Surebuild, Bon, DeriveBuilder] },
];

struct Member {
    name: String,
    inner: &'static str,
    value: &'static str,
    /// A test of `x`, a reference.
    test: &'static str,
    is_optional: bool,
}

impl Member {
    fn declaration(&self) -> String {
        let Self { name, inner, .. } = self;
        if self.is_optional { format!("{name}: Option<{inner}>") } else { format!("{name}: {inner}") }
    }
}

impl Shape {
    pub(crate) fn name(&self) -> String {
        let kind = match self.kind {
            Kind::Structs => "",
            Kind::Client => "-client",
            Kind::Functions => "-functions",
            Kind::Checked => "-checked",
        };
        format!("{}x{}{kind}", self.items, self.members)
    }

    pub(crate) fn source(&self, krate: Crate) -> String {
        const TYPES: [(&str, &str, &str); 3] =
            [("u32", "1", "*x > 0"), ("String", "String::new()", "x.len() < 9"), ("bool", "true", "*x")];
        let member = |index: usize| {
            let (inner, value, test) = TYPES[index % 3];
            let is_optional = if self.kind == Kind::Client { index > 0 } else { index % 2 == 1 };
            Member { name: format!("m{index}"), inner, value, test, is_optional }
        };
        let members: Vec<Member> = (0..self.members).map(member).collect();
        // bon does not compile the wide shapes without it. surebuild must.
        let limit = if krate == Surebuild { "" } else { "#![recursion_limit = \"4096\"]\n" };
        let items = (0..self.items).map(|index| match (self.kind, krate) {
            (Kind::Functions, _) => function(krate, index, &members),
            (Kind::Checked, Bon) => checked_by_hand(index, &members),
            _ => self.derived(krate, index, &members),
        });
        limit.to_owned() + &items.collect::<String>()
    }

    fn derived(&self, krate: Crate, index: usize, members: &[Member]) -> String {
        let (is_client, has_on) = (self.kind == Kind::Client, matches!(krate, Surebuild | Bon));
        let fields = join(members, |member| {
            let into = if is_client && member.inner == "String" { "into, " } else { "" };
            let attribute = match self.kind {
                Kind::Checked => format!("#[builder(invariant = |x| {})]", member.test),
                _ if member.is_optional && !has_on => format!("#[builder(default, setter({into}strip_option))]"),
                _ => String::new(),
            };
            let doc =
                if is_client { "/// A parameter of the request.\n/// The server has a default for it.\n" } else { "" };
            format!("{doc}{attribute} pub {},\n", member.declaration())
        });
        let options = if is_client && has_on { "#[builder(on(String, into))]" } else { "" };
        let item = format!("#[derive({})] {options}\npub struct Item{index} {{\n{fields}}}\n", krate.derive());
        match (self.kind, krate) {
            (Kind::Client, _) => item,
            (_, DeriveBuilder) => {
                item + &caller(index, &format!("Item{index}Builder::default()"), members, "build().unwrap()")
            }
            (Kind::Checked, _) => {
                item + &caller(index, &format!("Item{index}::builder()"), members, "build().unwrap()")
            }
            _ => item + &caller(index, &format!("Item{index}::builder()"), members, "build()"),
        }
    }
}

fn function(krate: Crate, index: usize, members: &[Member]) -> String {
    let (inputs, names) =
        (join(members, |member| member.declaration() + ", "), join(members, |member| format!("{}, ", member.name)));
    format!(
        "pub type Item{index} = ();\n#[{}::builder]\npub fn item{index}({inputs}) {{ let _ = ({names}); }}\n{}",
        krate.name(),
        caller(index, &format!("item{index}()"), members, "call()"),
    )
}

fn checked_by_hand(index: usize, members: &[Member]) -> String {
    let fields = join(members, |member| format!("pub {}, ", member.declaration()));
    let (inputs, names) =
        (join(members, |member| member.declaration() + ", "), join(members, |member| format!("{}, ", member.name)));
    let checks = join(members, |Member { name, test, is_optional, .. }| {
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
    let setters = join(members, |Member { name, value, .. }| format!(".{name}({value})"));
    format!("pub fn make{index}() -> Item{index} {{ {start}{setters}.{finish} }}\n")
}

fn join(members: &[Member], write: impl Fn(&Member) -> String) -> String {
    members.iter().map(write).collect()
}
