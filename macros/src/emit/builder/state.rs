//! The state module. It names none of the user's types, which it could not see inside a function body.
//!
//! So it can be written as text, which takes the macro a fifth of the time that `quote!` would.

use proc_macro2::{Ident, TokenStream};

use quote::ToTokens;

use crate::emit::common::context::Cx;
use crate::emit::common::docs;
use crate::emit::common::fragment::lexed;
use crate::model::{Builder, Member, Named, Rule, RuleKind, Signature};

const CHUNK: usize = 4;
const LEAF: usize = 16;

/// The last two lines keep `#[diagnostic::..]` legal without a prelude. The facade's `prelude_probe` says how.
const IMPORTS: &str = "
    pub use self::__sb::state::*;
    mod probe { pub use super::__sb::prelude_probe::*; pub use Option as Tools; }
    use self::probe::Tools::*;";

struct Flag<'a> {
    member: &'a Member,
    named: &'a Named,
    name: String,
    alias: String,
}

/// How the flags are arranged. The facade has a trait for each shape.
#[derive(Clone, Copy)]
enum Tree {
    Leaf { width: usize },
    Node { leaves: usize },
}

struct State<'a> {
    model: &'a Builder,
    flags: Vec<Flag<'a>>,
    tree: Tree,
}

pub(crate) fn module(cx: &Cx<'_>, rules: &[Rule]) -> TokenStream {
    let Cx { model, attrs, module, .. } = cx;
    let state = State::new(model);
    let conditions = state.conditions(rules);
    let implied = join(&conditions, |condition| condition.implied.clone());
    let items = lexed(
        &[
            IMPORTS.to_owned(),
            state.state_trait(),
            state.aliases(),
            state.doc("Holds for a state that can finish: its required members are set, and its rules hold."),
            format!("pub trait IsComplete: State<{implied}> {{}}"),
            join(&conditions, |condition| condition.definition.clone()),
        ]
        .concat(),
    );

    // With a derive's span here, rustc would advise users to implement the trait by hand.
    let is_complete = quote::quote_spanned!(model.span=> impl<S: State> IsComplete for S);
    let demanded = lexed(&join(&conditions, |condition| condition.demanded.clone()));
    let (import, Signature { vis, attrs: own_attrs, .. }) = (import(cx), &model.state_mod);
    let head = if model.shows_state_mod {
        docs::head(&model.state_mod, || format!("The type state of `{}`.", model.builder_type.name)).into_token_stream()
    } else {
        code!(#[doc(hidden)] #(#own_attrs)* #vis)
    };
    code! {
        #attrs #head mod #module {
            #import
            #items
            #[doc(hidden)]
            #is_complete where #demanded {}
        }
    }
}

/// Brings in the facade by a path that was written for the module around this one.
fn import(Cx { model, rt, .. }: &Cx<'_>) -> TokenStream {
    let relative = model.facade.0.as_ref().filter(|path| path.leading_colon.is_none());
    match relative.map(|path| path.segments[0].ident.to_string()).as_deref() {
        None | Some("crate" | "$crate") => code!(use #rt as __sb;),
        Some("super") => code!(use super::#rt as __sb;),
        Some("self") => {
            let rest = code!(#rt).into_iter().skip(1);
            code!(use super #(#rest)* as __sb;)
        }
        // A crate's name or a local one. The glob is kept apart, as it might bring in a `diagnostic`.
        Some(_) => code!(mod facade { use super::super::*; pub use #rt as __sb; } use self::facade::__sb;),
    }
}

/// One thing that a complete state must meet.
///
/// It is a trait of its own, as only a trait can carry a message. A marker type in a shared message would be
/// printed with its whole path wherever its name is not unique.
struct Condition {
    definition: String,
    /// What the impl of `IsComplete` asks for.
    demanded: String,
    /// What generic code learns from `IsComplete`.
    implied: String,
}

impl<'a> State<'a> {
    fn new(model: &'a Builder) -> Self {
        let flag = |(member, named): (&'a Member, &'a Named)| {
            let flag = named.flag.as_ref()?;
            Some(Flag { member, named, name: flag.name.to_string(), alias: flag.alias.to_string() })
        };
        let flags: Vec<Flag<'_>> = model.record.named().filter_map(flag).collect();
        let tree = match flags.len() {
            count @ ..=LEAF => Tree::Leaf { width: count.max(1).next_multiple_of(CHUNK) },
            count => Tree::Node { leaves: count.div_ceil(LEAF).next_power_of_two() },
        };
        Self { model, flags, tree }
    }

    /// Docs cost compile time, and only a module that is shown needs them.
    fn doc(&self, text: &str) -> String {
        if self.model.shows_state_mod { format!("/// {text}\n") } else { String::new() }
    }

    fn state_trait(&self) -> String {
        let declarations = join(&self.flags, |Flag { member, name, .. }| {
            format!("{}type {name};", self.doc(&format!("Whether `{}` is set.", member.label)))
        });
        let (root, hidden, values) = match self.tree {
            Tree::Leaf { width } => self.in_leaf(width),
            Tree::Node { leaves } => self.in_node(leaves),
        };
        let doc = self.doc("Which members are set. Use it in bounds; do not implement it.");
        format!(
            "{doc}pub trait State {{ {declarations} {hidden} }}
            #[doc(hidden)]
            #[diagnostic::do_not_recommend]
            impl<T: __sb::{root}> State for T {{ {values} }}"
        )
    }

    /// The facade's trait for the state, the hidden types that tie `State` to it, and the values of all its types.
    fn in_leaf(&self, width: usize) -> (String, String, String) {
        let values =
            join(self.flags.iter().enumerate(), |(index, Flag { name, .. })| format!("type {name} = T::F{index};"));
        let root = format!("Leaf{width}");
        let (hidden, tied) = tie("", &root, "T", &self.flags);
        (root, hidden, values + &tied)
    }

    /// The same for a wide state. Each step that rustc takes from it goes over the whole type, so `__With` saves one.
    fn in_node(&self, leaves: usize) -> (String, String, String) {
        let mut values = join(self.flags.iter().enumerate(), |(index, Flag { name, .. })| {
            format!("type {name} = <T::L{} as __sb::Leaf16>::F{};", index / LEAF, index % LEAF)
        });
        let hidden = join(self.flags.chunks(LEAF).enumerate(), |(leaf, flags)| {
            let replaced = join(0..self.flags.len().div_ceil(LEAF), |other| match other == leaf {
                true => format!("L{other} = X,"),
                false => format!("L{other} = Self::__Leaf{other},"),
            });
            let (hidden, tied) = tie(&leaf.to_string(), "Leaf16", &format!("T::L{leaf}"), flags);
            values +=
                &format!("{tied} type __Leaf{leaf} = T::L{leaf}; type __With{leaf}<X: __sb::Leaf16> = T::W{leaf}<X>;");
            format!(
                "{hidden}
                #[doc(hidden)] type __Leaf{leaf}: __sb::Leaf16<{}>;
                #[doc(hidden)] type __With{leaf}<X: __sb::Leaf16>: __sb::Node{leaves}<{replaced}>;",
                bindings(flags)
            )
        });
        (format!("Node{leaves}"), hidden, values)
    }

    fn aliases(&self) -> String {
        let mut aliases = format!("{}pub type Empty = {};", self.doc("No member is set."), self.tree.empty());
        if self.model.into_builder {
            let marker = |index| {
                if self.flags.get(index).is_some_and(|flag: &Flag<'_>| flag.named.in_rule) {
                    "__sb::Kept,"
                } else {
                    "__sb::Filled,"
                }
            };
            let state = self
                .tree
                .of_chunks(|first| format!("__sb::Frozen<{}>", (first..first + CHUNK).map(marker).collect::<String>()));
            let doc =
                self.doc("The state of `into_builder()`: complete, and each member outside a rule may be set again.");
            aliases += &format!("{doc}pub type Prefilled = {state};");
        }
        // Where rustc prints a state, these show which members are set.
        let names = join(&self.flags, |flag| format!("pub enum {} {{}}", flag.member.field));
        aliases
            + &format!("#[doc(hidden)] pub mod member {{ {names} }}")
            + &join(self.flags.iter().enumerate(), |(index, Flag { member, alias, .. })| {
                let doc = self.doc(&format!("`S` with `{}` set.", member.label));
                format!("{doc}pub type {alias}<S = Empty> = {};", self.tree.raised(index, &member.field))
            })
    }

    fn conditions(&self, rules: &[Rule]) -> Vec<Condition> {
        let required = self.flags.iter().filter(|flag| flag.named.must_be_set()).map(Flag::is_given);
        required.chain(rules.iter().enumerate().map(|(index, rule)| self.rule_holds(index, rule))).collect()
    }

    fn rule_holds(&self, index: usize, rule: &Rule) -> Condition {
        let members = &self.model.record.members;
        let flag = |&member: &usize| self.flags.iter().find(|flag| flag.member.index == member).map(|flag| &*flag.name);
        let names: Vec<&str> = rule.members.iter().filter_map(flag).collect();
        let (first, rest) = (names[0], &names[1..]);
        let (message, id) = (rule.describe(|index| &members[index].label), members.len() + index);
        let logic = match rule.kind {
            RuleKind::ExactlyOne => "ExactlyOne",
            RuleKind::AtLeastOne => "AtLeastOne",
            RuleKind::AtMostOne => "AtMostOne",
            RuleKind::Requires => "Requires",
        };
        Condition {
            definition: format!(
                r#"#[doc(hidden)]
                #[diagnostic::on_unimplemented(message = "{message}", label = "the setters called before this break the rule")]
                pub trait Rule{index}<Rest> {{}}
                #[diagnostic::do_not_recommend]
                impl<T: __sb::{logic}<Rest, {id}>, Rest> Rule{index}<Rest> for T {{}}"#
            ),
            demanded: format!("S::{first}: Rule{index}<{}>,", group(rest, "S")),
            implied: format!("{first}: Rule{index}<{}>,", group(rest, "<Self as State>")),
        }
    }
}

impl Flag<'_> {
    fn is_given(&self) -> Condition {
        let (Self { name, member: Member { label, index, .. }, .. }, setter) = (self, docs::main_setter(self.member));
        Condition {
            definition: format!(
                r#"#[diagnostic::on_unimplemented(message = "required member `{label}` is not set", label = "call `.{setter}(..)` before this")]
                trait Has{name}: __sb::IsSet {{}}
                #[diagnostic::do_not_recommend]
                impl<T: __sb::IsGiven<{index}>> Has{name} for T {{}}"#
            ),
            demanded: format!("S::{name}: Has{name},"),
            implied: format!("{name}: __sb::IsSet,"),
        }
    }
}

impl Tree {
    /// The state `S` with one more flag raised.
    fn raised(self, index: usize, name: &Ident) -> String {
        let (leaf, flag) = (index / LEAF, index % LEAF);
        match self {
            Self::Leaf { width } => format!("<<S as State>::__Flags as __sb::Leaf{width}>::S{flag}<member::{name}>"),
            Self::Node { .. } => {
                format!(
                    "<S as State>::__With{leaf}<<<S as State>::__Flags{leaf} as __sb::Leaf16>::S{flag}<member::{name}>>"
                )
            }
        }
    }

    fn empty(self) -> String {
        const NONE: &str = "__sb::none::Given";
        match self {
            Self::Leaf { .. } => self.of_chunks(|_| NONE.into()),
            Self::Node { leaves } => format!("({})", [NONE].repeat(leaves).join(",")),
        }
    }

    /// A whole state, from the type of the chunk that starts at each flag.
    fn of_chunks(self, chunk: impl Fn(usize) -> String) -> String {
        let leaf = |first: usize, width: usize| match width {
            CHUNK => chunk(first),
            _ => format!("({})", join((first..first + width).step_by(CHUNK), |first| chunk(first) + ",")),
        };
        match self {
            Self::Leaf { width } => leaf(0, width),
            Self::Node { leaves } => format!("({})", join(0..leaves, |index| leaf(index * LEAF, LEAF) + ",")),
        }
    }
}

/// The hidden types for the leaf `value`, whose flags a setter raises, and their values.
fn tie(number: &str, leaf: &str, value: &str, flags: &[Flag<'_>]) -> (String, String) {
    let hidden = format!(
        "#[doc(hidden)] type __Flags{number}: __sb::{leaf}<Twin = Self::__Twin{number}>;
        #[doc(hidden)] type __Twin{number}: __sb::{leaf}<{}>;",
        bindings(flags)
    );
    (hidden, format!("type __Flags{number} = {value}; type __Twin{number} = <{value} as __sb::{leaf}>::Twin;"))
}

/// Says that the flags of a leaf are those of the `State`.
fn bindings(flags: &[Flag<'_>]) -> String {
    join(flags.iter().enumerate(), |(index, Flag { name, .. })| format!("F{index} = Self::{name},"))
}

/// The markers as a balanced tree of pairs, which keeps a long rule within the recursion limit.
fn group(flags: &[&str], state: &str) -> String {
    if let [flag] = flags {
        return format!("({state}::{flag},)");
    }
    let (left, right) = flags.split_at(flags.len() / 2);
    format!("({}, {})", group(left, state), group(right, state))
}

fn join<T>(items: impl IntoIterator<Item = T>, write: impl FnMut(T) -> String) -> String {
    items.into_iter().map(write).collect()
}
