//! Which options an item or a member has, for the table of conflicts.

use proc_macro2::Span;
use syn::Type;

use crate::lower::Source;
use crate::model::RuleKind;
use crate::options::{DeriveOptions, Given, Init, MemberOptions, Opt, ReturnShape};
use crate::syntax::{is_from_iter, is_some};
use crate::syntax::{peel, peel_expr};

macro_rules! keys {
    ($($key:ident = $spelling:literal,)*) => {
        /// An option, or a property of the item. `Bare…` is an option without `= ..`.
        #[derive(Clone, Copy, PartialEq)]
        pub(crate) enum Key { $($key,)* }

        impl Key {
            fn spelling(self) -> &'static str {
                match self { $(Self::$key => $spelling,)* }
            }
        }
    };
}

keys! {
    Skip = "skip",
    Field = "field",
    StartFn = "start_fn",
    FinishFn = "finish_fn",
    Getter = "getter",
    DefaultValue = "default",
    IntoValue = "into",
    Required = "required",
    Overwritable = "overwritable",
    With = "with",
    Parse = "parse",
    TryIntoValue = "try_into",
    Each = "each",
    Flag = "flag",
    Nested = "nested",
    Setters = "setters",
    EachAtLeastOne = "each(at_least_one)",
    WithFromIter = "with = from_iter",
    WithOtherThanSome = "with",
    GetterClone = "getter(clone)",
    GetterDeref = "getter(deref)",
    BareParse = "parse",
    BareDefault = "default",
    BareSkip = "skip",
    BareField = "field",
    StructDefault = "default",
    Const = "const",
    FinishInto = "finish_fn(into)",
    Error = "error",
    ErrorList = "errors",
    ReturnsOption = "returns = Option",
    IntoBuilder = "into_builder",
    Validate = "validate",
    DeriveInto = "derive(Into)",
    DeriveIntoFuture = "derive(IntoFuture)",
    DeriveDefault = "derive(Default)",
    Receiver = "self",
    Async = "async",
    Unsafe = "unsafe",
    TargetFeature = "target_feature",
    OpaqueOutput = "-> impl Trait",
    NeverOutput = "-> !",
    Packed = "repr(packed)",
    DraftOnly = "draft(only)",
    StateMod = "state_mod",
    ParamSetters = "generics(setters)",
    Rule = "a rule",
}

#[derive(Clone, Copy)]
pub(crate) struct Used {
    pub(crate) key: Key,
    pub(crate) span: Span,
    /// How an error names it.
    pub(crate) spelling: &'static str,
}

#[derive(Clone, Default)]
pub(crate) struct Keys(pub(crate) Vec<Used>);

impl Keys {
    fn add(&mut self, key: Key, span: Option<Span>) {
        if let Some(span) = span {
            self.0.push(Used {
                key,
                span,
                spelling: key.spelling(),
            });
        }
    }

    /// Notes that a rule names the member.
    pub(crate) fn add_rule(&mut self, kind: RuleKind, span: Span) {
        self.0.push(Used {
            key: Key::Rule,
            span,
            spelling: kind.keyword(),
        });
    }

    pub(crate) fn first_rule(&self) -> Option<Used> {
        self.0.iter().copied().find(|used| used.key == Key::Rule)
    }

    pub(crate) fn of_item(source: &Source, derives: &DeriveOptions) -> Self {
        let options = &source.options;
        let mut keys = Self::default();
        keys.add(Key::Const, at(&options.constness));
        keys.add(Key::StructDefault, at(&options.default));
        keys.add(Key::BareDefault, bare(&options.default));
        keys.add(Key::Error, at(&options.error));
        keys.add(Key::ErrorList, at(&options.errors));
        keys.add(
            Key::ReturnsOption,
            at(&options.returns)
                .filter(|_| options.returns.as_deref() == Some(&ReturnShape::Option)),
        );
        keys.add(
            Key::FinishInto,
            options
                .finish_fn
                .as_ref()
                .and_then(|finish| at(&finish.value.into)),
        );
        keys.add(Key::Validate, at(&options.validate));
        keys.add(Key::IntoBuilder, at(&options.into_builder));
        keys.add(Key::DraftOnly, options.draft_only());
        keys.add(Key::StateMod, at(&options.state_mod));
        keys.add(Key::ParamSetters, at(&options.generics));
        keys.add(Key::DeriveDefault, at(&derives.default));
        keys.add(Key::DeriveInto, at(&derives.into));
        keys.add(Key::DeriveIntoFuture, at(&derives.into_future));
        keys.add(Key::Packed, source.data().and_then(|data| data.packed));
        if let Some(function) = source.function() {
            keys.add(
                Key::Receiver,
                function
                    .receiver
                    .as_ref()
                    .map(|receiver| receiver.param.self_token.span),
            );
            keys.add(Key::Async, function.asyncness);
            keys.add(Key::Unsafe, function.unsafety);
            keys.add(Key::TargetFeature, function.target_feature);
            keys.add(Key::OpaqueOutput, function.opaque);
            keys.add(
                Key::NeverOutput,
                matches!(peel(&function.output), Type::Never(_)).then(Span::call_site),
            );
        }
        keys
    }

    /// The member's options, after the rules that name it.
    pub(crate) fn of_member(options: &MemberOptions, rules: &Self) -> Self {
        let mut keys = rules.clone();
        for (key, bare_key, option) in [
            (Key::DefaultValue, Key::BareDefault, &options.default),
            (Key::Skip, Key::BareSkip, &options.skip),
            (Key::Field, Key::BareField, &options.field),
            (Key::Parse, Key::BareParse, &options.parse),
        ] {
            keys.add(key, at(option));
            keys.add(bare_key, bare(option));
        }
        keys.add(Key::Required, at(&options.required));
        keys.add(
            Key::IntoValue,
            at(&options.into).filter(|_| options.has_into()),
        );
        keys.add(Key::StartFn, at(&options.start_fn));
        keys.add(Key::FinishFn, at(&options.finish_fn));
        keys.add(Key::Overwritable, at(&options.overwritable));
        keys.add(Key::TryIntoValue, at(&options.try_into));
        keys.add(Key::Flag, at(&options.flag));
        keys.add(Key::Nested, options.nested_at());
        keys.add(Key::Setters, at(&options.setters));
        if let Some(with) = &options.with {
            keys.add(Key::With, Some(with.span));
            keys.add(
                Key::WithOtherThanSome,
                (!is_some(peel_expr(with))).then_some(with.span),
            );
            keys.add(
                Key::WithFromIter,
                is_from_iter(peel_expr(with)).then_some(with.span),
            );
        }
        if let Some(each) = &options.each {
            keys.add(Key::Each, Some(each.span));
            keys.add(Key::EachAtLeastOne, at(&each.at_least_one));
        }
        if let Some(getter) = &options.getter {
            keys.add(Key::Getter, Some(getter.span));
            keys.add(Key::GetterClone, at(&getter.value.clone));
            keys.add(Key::GetterDeref, at(&getter.value.deref));
        }
        keys
    }
}

pub(super) fn at<T>(option: &Opt<T>) -> Option<Span> {
    Some(option.as_ref()?.span)
}

fn bare(option: &Opt<Init>) -> Option<Span> {
    match option {
        Some(Given { span, value: None }) => Some(*span),
        _ => None,
    }
}
