//! The state module. It names none of the user's types, which it could not see inside a function body.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use syn::Visibility;

use super::{Cx, docs};
use crate::model::{Member, Named, Rule, RuleKind, StateFlag};

const CHUNK: usize = 4;
const LEAF: usize = 16;

struct Flag<'a> {
    member: &'a Member,
    named: &'a Named,
    names: &'a StateFlag,
}

/// How the flags are arranged. The facade has a trait for each shape.
#[derive(Clone, Copy)]
enum Tree {
    Leaf { width: usize },
    Node { leaves: usize },
}

pub(super) fn module(cx: &Cx<'_>, rules: &[Rule]) -> TokenStream {
    let Cx { model, attrs, module, facade, .. } = cx;
    let flags: Vec<Flag<'_>> =
        model.named().filter_map(|(member, named)| Some(Flag { member, named, names: named.flag.as_ref()? })).collect();
    let tree = match flags.len() {
        count @ ..=LEAF => Tree::Leaf { width: count.max(1).next_multiple_of(CHUNK) },
        count => Tree::Node { leaves: count.div_ceil(LEAF).next_power_of_two() },
    };
    // Docs cost compile time, and only a public module needs them.
    let is_public = matches!(model.state_mod.vis, Visibility::Public(_));
    let doc = |text: &dyn Fn() -> String| is_public.then(|| docs::attribute(&text()));

    let import = import(facade, model.facade.as_ref());
    let state = state_trait(&flags, tree, &doc);
    let aliases = flags.iter().enumerate().map(|(position, flag)| {
        let (alias, next) = (&flag.names.alias, raised(position, tree));
        let doc = doc(&|| format!("`S` with `{}` set.", flag.member.label));
        code!(#doc pub type #alias<S = Empty> = #next;)
    });
    let empty = tree.of_chunks(|_| code!(__sb::B0000));
    let empty_doc = doc(&|| "No member is set.".into());
    let prefilled = model.into_builder.then(|| prefilled(&flags, tree));
    let is_complete = is_complete(cx, &flags, rules, &doc);

    let head = docs::head(&model.state_mod, || format!("The type state of `{}`.", model.builder.name));
    code! {
        #attrs #head mod #module {
            #import
            pub use self::__sb::state::*;
            #state
            #empty_doc pub type Empty = #empty;
            #prefilled
            #(#aliases)*
            #is_complete
        }
    }
}

/// Brings in the facade by a path that was written for the module around this one.
fn import(facade: &TokenStream, path: Option<&syn::Path>) -> TokenStream {
    let first = path.filter(|path| path.leading_colon.is_none()).map(|path| path.segments[0].ident.to_string());
    match first.as_deref() {
        None | Some("crate" | "$crate") => code!(use #facade::__private as __sb;),
        Some("super") => code!(use super::#facade::__private as __sb;),
        Some("self") => {
            let rest = facade.clone().into_iter().skip(1);
            code!(use super #(#rest)*::__private as __sb;)
        }
        Some(_) => code!(use super::*; use #facade::__private as __sb;),
    }
}

type Doc<'a> = dyn Fn(&dyn Fn() -> String) -> Option<TokenStream> + 'a;

fn state_trait(flags: &[Flag<'_>], tree: Tree, doc: &Doc<'_>) -> TokenStream {
    let bindings = |flags: &[Flag<'_>]| -> TokenStream {
        let binding = |(index, flag): (usize, &Flag<'_>)| {
            let (place, name) = (numbered("F", index), &flag.names.name);
            code!(#place = Self::#name,)
        };
        flags.iter().enumerate().map(binding).collect()
    };
    let (root, root_bindings, leaves, leaf_values) = match tree {
        Tree::Leaf { width } => (numbered("Leaf", width), bindings(flags), None, None),
        Tree::Node { leaves } => {
            let used = 0..flags.len().div_ceil(LEAF);
            let own: Vec<Ident> = used.clone().map(|index| numbered("__Leaf", index)).collect();
            let theirs: Vec<Ident> = used.map(|index| numbered("L", index)).collect();
            let leaf_bindings = flags.chunks(LEAF).map(bindings);
            (
                numbered("Node", leaves),
                code!(#(#theirs = Self::#own,)*),
                Some(code!(#(#[doc(hidden)] type #own: __sb::Leaf16<#leaf_bindings>;)*)),
                Some(code!(#(type #own = T::#theirs;)*)),
            )
        }
    };
    let declarations = flags.iter().map(|Flag { member, names: StateFlag { name, .. }, .. }| {
        let doc = doc(&|| format!("Whether `{}` is set.", member.label));
        code!(#doc type #name;)
    });
    let values = flags.iter().enumerate().map(|(position, flag)| {
        let (name, place) = (&flag.names.name, numbered("F", position % LEAF));
        match tree {
            Tree::Leaf { .. } => code!(type #name = T::#place;),
            Tree::Node { .. } => {
                let leaf = numbered("L", position / LEAF);
                code!(type #name = <T::#leaf as __sb::Leaf16>::#place;)
            }
        }
    });
    let trait_doc = doc(&|| "Which members are set. Use it in bounds; do not implement it.".into());
    code! {
        #trait_doc
        pub trait State {
            #(#declarations)*
            #leaves
            #[doc(hidden)]
            type __Flags: __sb::#root<#root_bindings>;
        }
        #[doc(hidden)]
        #[diagnostic::do_not_recommend]
        impl<T: __sb::#root> State for T {
            #(#values)*
            #leaf_values
            type __Flags = T;
        }
    }
}

/// The state `S` with one more flag raised.
fn raised(position: usize, tree: Tree) -> TokenStream {
    let raise = numbered("S", position % LEAF);
    match tree {
        Tree::Leaf { width } => {
            let leaf = numbered("Leaf", width);
            code!(<<S as State>::__Flags as __sb::#leaf>::#raise)
        }
        Tree::Node { leaves } => {
            let (node, with, leaf) =
                (numbered("Node", leaves), numbered("W", position / LEAF), numbered("__Leaf", position / LEAF));
            code!(<<S as State>::__Flags as __sb::#node>::#with<<<S as State>::#leaf as __sb::Leaf16>::#raise>)
        }
    }
}

impl Tree {
    /// A whole state, from the type of the chunk that starts at each position.
    fn of_chunks(self, chunk: impl Fn(usize) -> TokenStream) -> TokenStream {
        let leaf = |first: usize, width: usize| {
            let chunks = (first..first + width).step_by(CHUNK).map(&chunk);
            if width == CHUNK { chunk(first) } else { code!((#(#chunks),*)) }
        };
        match self {
            Self::Leaf { width } => leaf(0, width),
            Self::Node { leaves } => {
                let leaves = (0..leaves).map(|index| leaf(index * LEAF, LEAF));
                code!((#(#leaves),*))
            }
        }
    }
}

fn prefilled(flags: &[Flag<'_>], tree: Tree) -> TokenStream {
    let marker = |position: usize| match flags.get(position) {
        Some(flag) if flag.named.in_rule => code!(__sb::Kept),
        _ => code!(__sb::Filled),
    };
    let state = tree.of_chunks(|first| {
        let markers = (first..first + CHUNK).map(marker);
        code!(__sb::Frozen<#(#markers),*>)
    });
    code! {
        /// The state of `into_builder()`: complete, and each member outside a rule may be set again.
        pub type Prefilled = #state;
    }
}

/// Each condition is a trait of its own, as only a trait can carry a message. A marker type in a shared
/// message would be printed with its whole path wherever its name is not unique.
fn is_complete(cx: &Cx<'_>, flags: &[Flag<'_>], rules: &[Rule], doc: &Doc<'_>) -> TokenStream {
    let (mut implied, mut demanded, mut conditions) = (TokenStream::new(), TokenStream::new(), TokenStream::new());
    for Flag { member, names: StateFlag { name, .. }, .. } in flags.iter().filter(|flag| flag.named.must_be_set()) {
        let (has, id) = (Ident::new(&format!("Has{name}"), name.span()), Literal::usize_unsuffixed(member.index));
        let message = format!("required member `{}` is not set", member.label);
        let label = format!("call `.{}(..)` before this", docs::main_setter(member));
        implied.extend(code!(#name: __sb::IsSet,));
        demanded.extend(code!(@name.span() => S::#name: #has,));
        conditions.extend(code! {
            #[diagnostic::on_unimplemented(message = #message, label = #label)]
            trait #has: __sb::IsSet {}
            #[diagnostic::do_not_recommend]
            impl<T: __sb::Given<#id>> #has for T {}
        });
    }
    for (index, rule) in rules.iter().enumerate() {
        let RuleBound { first, name, rest, definition } = rule_bound(cx, index, rule);
        let (of_self, of_s) = (group(&rest, &code!(<Self as State>)), group(&rest, &code!(S)));
        implied.extend(code!(#first: #name<#of_self>,));
        demanded.extend(code!(@rule.span => S::#first: #name<#of_s>,));
        conditions.extend(definition);
    }
    let doc = doc(&|| "Holds for a state that can finish: its required members are set, and its rules hold.".into());
    // With a derive's span, rustc would advise users to implement the trait by hand.
    let name = Ident::new("IsComplete", cx.model.span);
    code! {
        #doc
        pub trait IsComplete: State<#implied> {}
        #[doc(hidden)]
        impl<S: State> #name for S where #demanded {}
        #conditions
    }
}

struct RuleBound<'a> {
    first: &'a Ident,
    name: Ident,
    rest: Vec<&'a Ident>,
    definition: TokenStream,
}

fn rule_bound<'a>(cx: &Cx<'a>, index: usize, rule: &Rule) -> RuleBound<'a> {
    let members = &cx.model.members;
    let mut flags = rule.members.iter().filter_map(|&index| Some(&members[index].named()?.flag.as_ref()?.name));
    let (name, id) = (numbered("Rule", index), Literal::usize_unsuffixed(members.len() + index));
    let message = rule.describe(|index| &members[index].label);
    let logic = match rule.kind {
        RuleKind::ExactlyOne => code!(ExactlyOne),
        RuleKind::AtLeastOne => code!(AtLeastOne),
        RuleKind::AtMostOne => code!(AtMostOne),
        RuleKind::Requires => code!(Requires),
    };
    let definition = code! {
        #[doc(hidden)]
        #[diagnostic::on_unimplemented(message = #message, label = "the setters called before this break the rule")]
        pub trait #name<Rest> {}
        #[diagnostic::do_not_recommend]
        impl<T: __sb::#logic<Rest, #id>, Rest> #name<Rest> for T {}
    };
    RuleBound { first: flags.next().unwrap_or(cx.state), name, rest: flags.collect(), definition }
}

/// The markers as a balanced tree of pairs, which keeps a long rule within the recursion limit.
fn group(flags: &[&Ident], state: &TokenStream) -> TokenStream {
    if flags.len() < 2 {
        return code!((#(#state::#flags,)*));
    }
    let (left, right) = flags.split_at(flags.len() / 2);
    let (left, right) = (group(left, state), group(right, state));
    code!((#left, #right))
}

fn numbered(stem: &str, number: usize) -> Ident {
    Ident::new(&format!("{stem}{number}"), Span::mixed_site())
}
