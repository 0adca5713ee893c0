//! The one table of options that cannot be used together.

use proc_macro2::Span;

use super::keys::Key::{self, *};
use super::keys::Keys;
use crate::errors::Errors;

struct Conflict {
    /// Each of these refuses each of `with`, on which the error is put.
    any: &'static [Key],
    with: &'static [Key],
    why: &'static str,
}

#[rustfmt::skip]
const CONFLICTS: &[Conflict] = &[
    Conflict {
        any: &[Skip],
        with: &[Field, StartFn, FinishFn, Getter],
        why: "a skipped member gets its value only when the builder finishes; remove one of them",
    },
    Conflict { any: &[Field], with: &[StartFn, FinishFn], why: "a member has one source; remove one of them" },
    Conflict { any: &[StartFn], with: &[FinishFn], why: "a member has one source; remove one of them" },
    Conflict { any: &[FinishFn], with: &[Getter], why: "the builder never holds this member; remove one of them" },
    Conflict { any: &[Skip, Field], with: &[DefaultValue], why: "it takes the value itself, as in `skip = 1` or `field = 1`" },
    Conflict { any: &[StartFn, FinishFn], with: &[DefaultValue], why: "a positional argument is always given; remove one of them" },
    Conflict { any: &[Skip, Field], with: &[IntoValue], why: "the member has no setter; remove one of them" },
    Conflict {
        any: &[Skip, Field, StartFn, FinishFn],
        with: &[
            Required, Overwritable, With, Parse, TryIntoValue,
            Each, Flag, Setters, Rule,
        ],
        why: "the member has no setter; remove one of them",
    },
    Conflict {
        any: &[With],
        with: &[Parse, Each, Flag, TryIntoValue],
        why: "both say what the setter takes; remove one of them",
    },
    Conflict { any: &[WithOtherThanSome], with: &[IntoValue], why: "both say what the setter takes; remove one of them" },
    Conflict {
        any: &[Parse],
        with: &[Each, Flag, IntoValue, TryIntoValue],
        why: "both say what the setter takes; remove one of them",
    },
    Conflict { any: &[Each], with: &[Flag, TryIntoValue], why: "both say what the setter takes; remove one of them" },
    Conflict { any: &[Flag], with: &[IntoValue, TryIntoValue], why: "a flag's setter takes nothing; remove one of them" },
    Conflict { any: &[Flag], with: &[DefaultValue, Required], why: "a flag is false until it is set; remove one of them" },
    Conflict { any: &[Each], with: &[Overwritable], why: "these setters append, and may be repeated anyway; remove `overwritable`" },
    Conflict { any: &[Each], with: &[Required], why: "write `each(name = item, at_least_one)` on a plain collection" },
    Conflict { any: &[EachAtLeastOne], with: &[DefaultValue], why: "the member is required; remove one of them" },
    Conflict { any: &[Parse], with: &[Getter], why: "input that does not parse leaves no value to get; remove one of them" },
    Conflict { any: &[Parse], with: &[Nested], why: "a parsed value has no parts to report; remove one of them" },
    Conflict { any: &[BareParse], with: &[Required], why: "an `Option` has no `FromStr`; write `parse = |raw: &str| ..`" },
    Conflict {
        any: &[DefaultValue, Required, Flag, Each, StructDefault],
        with: &[Rule],
        why: "a rule is about `Option` members that are `None` until set; write an `invariant` instead",
    },
    Conflict { any: &[Overwritable], with: &[Rule], why: "the compiler would not see the member being set; remove `overwritable`" },
    Conflict {
        any: &[Const],
        with: &[
            IntoValue, TryIntoValue, Parse, Each, WithFromIter,
            GetterClone, GetterDeref, FinishInto,
        ],
        why: "a `const fn` cannot call a trait's method; remove one of them",
    },
    Conflict {
        any: &[Const],
        with: &[BareDefault, BareSkip, BareField],
        why: "`Default::default()` is not `const`; give the value after a `=`",
    },
    Conflict { any: &[Const], with: &[Error, ErrorList], why: "a `const fn` cannot make an error; write `returns = Option`" },
    Conflict { any: &[Error], with: &[ErrorList], why: "keep `error` for the first failure, or `errors` for all" },
    Conflict { any: &[ReturnsOption], with: &[Error, ErrorList], why: "an `Option` has no error; remove one of them" },
    Conflict {
        any: &[IntoBuilder, DeriveInto, DeriveIntoFuture],
        with: &[FinishFn],
        why: "nothing could pass this argument; give the member a setter",
    },
    Conflict { any: &[DeriveDefault], with: &[StartFn], why: "nothing could pass this argument; give the member a setter" },
    Conflict { any: &[Receiver], with: &[DeriveDefault], why: "nothing could pass the receiver; remove the derive" },
    Conflict { any: &[Async], with: &[DeriveInto], why: "a conversion cannot await; write `derive(IntoFuture(Box))`" },
    Conflict {
        any: &[Unsafe, TargetFeature],
        with: &[DeriveInto, DeriveIntoFuture],
        why: "the trait would make the call safe; remove the derive",
    },
    Conflict {
        any: &[OpaqueOutput, NeverOutput],
        with: &[DeriveInto, DeriveIntoFuture],
        why: "an `impl` cannot name this return type; remove the derive",
    },
    Conflict { any: &[NeverOutput], with: &[FinishInto], why: "there is no value to convert; remove `into`" },
    Conflict {
        any: &[DraftOnly],
        with: &[
            StateMod, ParamSetters, Const, ReturnsOption, FinishInto,
            DeriveInto, StartFn, FinishFn, Field, Getter,
        ],
        why: "it changes only the builder with type state, and there is none; remove one of them",
    },
    Conflict { any: &[DraftOnly], with: &[IntoBuilder], why: "write `draft(only, from)`, which makes a draft from a value" },
    Conflict { any: &[Packed], with: &[Validate], why: "the checks borrow the fields; remove one of them" },
];

pub(crate) fn are_compatible(keys: &Keys) -> bool {
    conflicts(keys, &Keys::default()).is_empty()
}

/// Reports those of `keys` that another of them, or one of `outer`, refuses.
pub(crate) fn report(keys: &Keys, outer: &Keys, errors: &mut Errors) {
    for (span, message) in conflicts(keys, outer) {
        errors.at(span, message);
    }
}

/// At most one error for each option, as removing it ends all its conflicts.
fn conflicts(keys: &Keys, outer: &Keys) -> Vec<(Span, String)> {
    let mut found = Vec::new();
    if keys.0.len() + outer.0.len() < 2 {
        return found;
    }
    let mut all = keys.0.clone();
    all.extend_from_slice(&outer.0);
    for used in &keys.0 {
        for Conflict { any, with, why } in CONFLICTS {
            if with.contains(&used.key)
                && let Some(other) = all.iter().find(|other| any.contains(&other.key))
            {
                let message = format!(
                    "`{}` cannot be used with `{}`: {why}",
                    used.spelling, other.spelling
                );
                found.push((used.span, message));
                break;
            }
        }
    }
    found
}
