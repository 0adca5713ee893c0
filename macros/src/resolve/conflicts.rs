//! The one table of options that cannot be used together.

use proc_macro2::Span;
use syn::Type;

use crate::errors::Errors;
use crate::lower::Source;
use crate::model::{Derives, Target};
use crate::options::{MemberOptions, Opt, Shape};
use crate::syntax::{peel, peel_expr};

/// An option, or a property of the item, by the words that name it in an error.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Key {
    Member(&'static str),
    Item(&'static str),
    /// An option without `= ..`.
    Bare(&'static str),
    /// A rule that names the member.
    Rule,
}

use Key::{Bare, Item, Member, Rule};

struct Conflict {
    /// Each of these refuses each of `with`, on which the error is put.
    any: &'static [Key],
    with: &'static [Key],
    why: &'static str,
}

#[rustfmt::skip]
const CONFLICTS: &[Conflict] = &[
    Conflict {
        any: &[Member("skip")],
        with: &[Member("field"), Member("start_fn"), Member("finish_fn"), Member("getter")],
        why: "a skipped member gets its value only at the finish; remove one of them",
    },
    Conflict { any: &[Member("field")], with: &[Member("start_fn"), Member("finish_fn")], why: "a member has one source; remove one of them" },
    Conflict { any: &[Member("start_fn")], with: &[Member("finish_fn")], why: "a member has one source; remove one of them" },
    Conflict { any: &[Member("finish_fn")], with: &[Member("getter")], why: "the builder never holds this member; remove one of them" },
    Conflict { any: &[Member("skip"), Member("field")], with: &[Member("default")], why: "it takes the value itself, as in `skip = 1` or `field = 1`" },
    Conflict { any: &[Member("start_fn"), Member("finish_fn")], with: &[Member("default")], why: "a positional argument is always given; remove one of them" },
    Conflict { any: &[Member("skip"), Member("field")], with: &[Member("into")], why: "the member has no setter; remove one of them" },
    Conflict {
        any: &[Member("skip"), Member("field"), Member("start_fn"), Member("finish_fn")],
        with: &[
            Member("required"), Member("overwritable"), Member("with"), Member("parse"), Member("try_into"),
            Member("each"), Member("flag"), Member("setters"), Rule,
        ],
        why: "the member has no setter; remove one of them",
    },
    Conflict {
        any: &[Member("with")],
        with: &[Member("parse"), Member("each"), Member("flag"), Member("into"), Member("try_into")],
        why: "both say what the setter takes; remove one of them",
    },
    Conflict {
        any: &[Member("parse")],
        with: &[Member("each"), Member("flag"), Member("into"), Member("try_into")],
        why: "both say what the setter takes; remove one of them",
    },
    Conflict { any: &[Member("each")], with: &[Member("flag"), Member("try_into")], why: "both say what the setter takes; remove one of them" },
    Conflict { any: &[Member("flag")], with: &[Member("into"), Member("try_into")], why: "a flag's setter takes nothing; remove one of them" },
    Conflict { any: &[Member("flag")], with: &[Member("default"), Member("required")], why: "a flag is false until it is set; remove one of them" },
    Conflict { any: &[Member("each")], with: &[Member("overwritable")], why: "these setters append, and may be repeated anyway; remove `overwritable`" },
    Conflict { any: &[Member("each")], with: &[Member("required")], why: "write `each(name = item, at_least_one)` on a plain collection" },
    Conflict { any: &[Member("each(at_least_one)")], with: &[Member("default")], why: "the member is required; remove one of them" },
    Conflict { any: &[Member("parse")], with: &[Member("getter")], why: "there may be no value to get before the finish; remove one of them" },
    Conflict { any: &[Bare("parse")], with: &[Member("required")], why: "an `Option` has no `FromStr`; write `parse = |raw: &str| ..`" },
    Conflict {
        any: &[Member("default"), Member("required"), Member("flag"), Member("each"), Item("default")],
        with: &[Rule],
        why: "a rule is about `Option` members that are `None` until set; write an `invariant` instead",
    },
    Conflict { any: &[Member("overwritable")], with: &[Rule], why: "the compiler would not see the member being set; remove `overwritable`" },
    Conflict {
        any: &[Item("const")],
        with: &[
            Member("into"), Member("try_into"), Member("parse"), Member("each"), Member("with = from_iter"),
            Member("getter(clone)"), Member("getter(deref)"), Item("finish_fn(into)"),
        ],
        why: "a `const fn` cannot call a trait's method; remove one of them",
    },
    Conflict {
        any: &[Item("const")],
        with: &[Bare("default"), Bare("skip"), Bare("field")],
        why: "`Default::default()` is not `const`; give the value after a `=`",
    },
    Conflict { any: &[Item("const")], with: &[Item("error"), Item("errors")], why: "a `const fn` cannot make an error; write `returns = Option`" },
    Conflict { any: &[Item("error")], with: &[Item("errors")], why: "keep `error` for the first failure, or `errors` for all" },
    Conflict { any: &[Item("returns = Option")], with: &[Item("error"), Item("errors")], why: "an `Option` has no error; remove one of them" },
    Conflict {
        any: &[Item("into_builder"), Item("derive(Into)"), Item("derive(IntoFuture)")],
        with: &[Member("finish_fn")],
        why: "nothing could pass this argument; give the member a setter",
    },
    Conflict { any: &[Item("derive(Default)")], with: &[Member("start_fn")], why: "nothing could pass this argument; give the member a setter" },
    Conflict { any: &[Item("self")], with: &[Item("derive(Default)")], why: "nothing could pass the receiver; remove the derive" },
    Conflict { any: &[Item("async")], with: &[Item("derive(Into)")], why: "a conversion cannot await; write `derive(IntoFuture(Box))`" },
    Conflict {
        any: &[Item("unsafe"), Item("target_feature")],
        with: &[Item("derive(Into)"), Item("derive(IntoFuture)")],
        why: "the trait would make the call safe; remove the derive",
    },
    Conflict {
        any: &[Item("-> impl Trait"), Item("-> !")],
        with: &[Item("derive(Into)"), Item("derive(IntoFuture)")],
        why: "an `impl` cannot name this return type; remove the derive",
    },
    Conflict { any: &[Item("-> !")], with: &[Item("finish_fn(into)")], why: "there is no value to convert; remove `into`" },
    Conflict { any: &[Item("repr(packed)")], with: &[Item("validate")], why: "the checks borrow the fields; remove one of them" },
];

/// The options that are present, each with its place and how an error spells it.
#[derive(Clone, Default)]
pub(super) struct Keys(Vec<(Key, Span, &'static str)>);

impl Keys {
    fn add(&mut self, key: Key, span: Option<Span>) {
        if let (Some(span), Member(name) | Item(name) | Bare(name)) = (span, key) {
            self.0.push((key, span, name));
        }
    }

    pub(super) fn add_rule(&mut self, keyword: &'static str, span: Span) {
        self.0.push((Rule, span, keyword));
    }

    pub(super) fn first_rule(&self) -> Option<(Span, &'static str)> {
        self.0.iter().find(|(key, ..)| *key == Rule).map(|&(_, span, keyword)| (span, keyword))
    }

    pub(super) fn of_item(source: &Source, derives: &Derives) -> Self {
        let options = &source.options;
        let mut keys = Self::default();
        keys.add(Item("const"), at(&options.constness));
        keys.add(Item("default"), at(&options.default));
        keys.add(Bare("default"), bare(&options.default));
        keys.add(Item("error"), at(&options.error));
        keys.add(Item("errors"), at(&options.errors));
        keys.add(
            Item("returns = Option"),
            at(&options.returns).filter(|_| options.returns.as_deref() == Some(&Shape::Option)),
        );
        keys.add(Item("finish_fn(into)"), options.finish_fn.as_ref().and_then(|finish| at(&finish.value.into)));
        keys.add(Item("validate"), at(&options.validate));
        keys.add(Item("into_builder"), at(&options.into_builder));
        keys.add(Item("derive(Default)"), at(&derives.default));
        keys.add(Item("derive(Into)"), at(&derives.into));
        keys.add(Item("derive(IntoFuture)"), at(&derives.into_future));
        match &source.target {
            Target::Struct(data) | Target::Variant(data) => keys.add(Item("repr(packed)"), data.packed),
            Target::Function(function) => {
                keys.add(Item("self"), function.receiver.as_ref().map(|receiver| receiver.param.self_token.span));
                keys.add(Item("async"), function.asyncness);
                keys.add(Item("unsafe"), function.unsafety);
                keys.add(Item("target_feature"), function.target_feature);
                keys.add(Item("-> impl Trait"), function.opaque);
                keys.add(Item("-> !"), matches!(peel(&function.output), Type::Never(_)).then(Span::call_site));
            }
        }
        keys
    }

    /// The member's options, after the rules that name it.
    pub(super) fn of_member(options: &MemberOptions, rules: &Self) -> Self {
        let mut keys = rules.clone();
        for (name, option) in [
            ("default", &options.default),
            ("skip", &options.skip),
            ("field", &options.field),
            ("parse", &options.parse),
        ] {
            keys.add(Member(name), at(option));
            keys.add(Bare(name), bare(option));
        }
        keys.add(Member("required"), at(&options.required));
        keys.add(Member("into"), at(&options.into).filter(|_| options.into.as_deref() == Some(&true)));
        keys.add(Member("start_fn"), at(&options.start_fn));
        keys.add(Member("finish_fn"), at(&options.finish_fn));
        keys.add(Member("overwritable"), at(&options.overwritable));
        keys.add(Member("try_into"), at(&options.try_into));
        keys.add(Member("flag"), at(&options.flag));
        keys.add(Member("setters"), at(&options.setters));
        if let Some(with) = &options.with {
            keys.add(Member("with"), Some(with.span));
            keys.add(Member("with = from_iter"), super::input::is_from_iter(peel_expr(with)).then_some(with.span));
        }
        if let Some(each) = &options.each {
            keys.add(Member("each"), Some(each.span));
            keys.add(Member("each(at_least_one)"), at(&each.at_least_one));
        }
        if let Some(getter) = &options.getter {
            keys.add(Member("getter"), Some(getter.span));
            keys.add(Member("getter(clone)"), at(&getter.value.clone));
            keys.add(Member("getter(deref)"), at(&getter.value.deref));
        }
        keys
    }

    pub(super) fn are_compatible(&self) -> bool {
        self.conflicts(&Self::default()).is_empty()
    }

    pub(super) fn report_among_themselves(&self, errors: &mut Errors) {
        self.report(&Self::default(), errors);
    }

    /// Reports those of these keys that another of them, or one of `outer`, refuses.
    pub(super) fn report(&self, outer: &Self, errors: &mut Errors) {
        for (span, message) in self.conflicts(outer) {
            errors.at(span, message);
        }
    }

    /// At most one for each key, as removing it mends them all.
    fn conflicts(&self, outer: &Self) -> Vec<(Span, String)> {
        if self.0.len() + outer.0.len() < 2 {
            return Vec::new();
        }
        let conflict_of = |&(key, span, name): &(Key, Span, &str)| {
            CONFLICTS.iter().filter(|conflict| conflict.with.contains(&key)).find_map(|conflict| {
                let (_, _, other) = self.0.iter().chain(&outer.0).find(|(other, ..)| conflict.any.contains(other))?;
                Some((span, format!("`{name}` cannot be used with `{other}`: {}", conflict.why)))
            })
        };
        self.0.iter().filter_map(conflict_of).collect()
    }
}

fn at<T>(option: &Opt<T>) -> Option<Span> {
    option.as_ref().map(|option| option.span)
}

fn bare<T>(option: &Opt<Option<T>>) -> Option<Span> {
    option.as_ref().filter(|option| option.is_none()).map(|option| option.span)
}
