//! The options of typed-builder and derive_builder. They are read only to say what to write in their place.

use proc_macro2::Ident;
use syn::{Expr, Lit, LitStr, Type, Visibility};

use super::entries::Entry;
use super::table::{mandatory, nested, table};
use super::value::{Init, Opt, literal, name, value};

/// The entries of all the `#[builder(..)]` in one place.
pub(crate) struct Spelling<T> {
    /// Those that are not another crate's.
    pub(crate) ours: Vec<Entry>,
    pub(crate) foreign: Vec<Entry>,
    /// What the foreign ones say. `None` if there are none, or one of them is malformed.
    pub(crate) meaning: Option<Box<T>>,
}

table! {
    pub(crate) struct ForeignMember {
        setter: Opt<ForeignSetter>,
        no_default as "default": Opt<Negated>,
        default_code: Opt<LitStr>,
        default_where: Opt<Unread>,
        try_setter: Opt<Switch>,
        pattern: Opt<LitStr>,
        field: Opt<Unread>,
        via_mutators: Opt<ViaMutators>,
        mutators: Opt<Unread>,
        mutable_during_default_resolution: Opt<()>,
        ..visibility: ForeignVisibility,
    }
}

table! {
    pub(crate) struct ForeignItem {
        setter: Opt<ForeignSetter>,
        field_defaults: Opt<FieldDefaults>,
        try_setter: Opt<Switch>,
        pattern: Opt<LitStr>,
        name: Opt<Ident>,
        build_fn: Opt<ForeignFunction>,
        build_method: Opt<ForeignFunction>,
        builder_method: Opt<ForeignFunction>,
        doc: Opt<()>,
        no_std: Opt<()>,
        crate_module_path: Opt<Expr>,
        field: Opt<Unread>,
        mutators: Opt<Unread>,
        custom_constructor: Opt<()>,
        create_empty: Opt<Ident>,
        ..visibility: ForeignVisibility,
    }
}

table! {
    pub(crate) struct FieldDefaults {
        default: Opt<Init>,
        default_code: Opt<LitStr>,
        setter: Opt<ForeignSetter>,
    }
}

table! {
    pub(crate) struct ForeignSetter {
        into: Opt<Switch>,
        auto_into: Opt<Switch>,
        skip: Opt<Switch>,
        custom: Opt<Switch>,
        strip_option: Opt<Strip>,
        strip_bool: Opt<Strip>,
        transform: Opt<Expr>,
        each: Opt<ForeignEach>,
        name: Opt<Ident>,
        prefix: Opt<LitStr>,
        suffix: Opt<LitStr>,
        doc: Opt<Expr>,
    }
}

impl ForeignSetter {
    /// `None` if it does not say.
    pub(crate) fn converts(&self) -> Option<bool> {
        Some(self.into.as_ref().or(self.auto_into.as_ref())?.0)
    }
}

table! {
    /// `strip_option` or `strip_bool`, with what names a second setter that takes the whole value.
    pub(crate) struct StripList {
        fallback: Opt<Ident>,
        fallback_prefix: Opt<LitStr>,
        fallback_suffix: Opt<LitStr>,
        ignore_invalid: Opt<()>,
    }
}

/// `None` if it is switched off.
#[derive(Clone)]
pub(crate) struct Strip(pub(crate) Option<StripList>);

#[derive(Clone)]
pub(crate) struct ForeignEach {
    pub(crate) name: Ident,
    pub(crate) into: bool,
}

table! {
    struct EachList {
        name: Opt<Ident>,
        into: Opt<()>,
    }
}

table! {
    pub(crate) struct ForeignFunction {
        name: Opt<Ident>,
        doc: Opt<Expr>,
        into: Opt<Target>,
        validate: Opt<Expr>,
        error: Opt<ForeignError>,
        skip: Opt<()>,
        ..visibility: ForeignVisibility,
    }
}

table! {
    pub(crate) struct ForeignVisibility {
        vis: Opt<Visibility>,
        private: Opt<()>,
        public: Opt<()>,
    }
}

/// The type of `into = T`. Without one, the caller chooses it.
#[derive(Clone)]
pub(crate) struct Target(pub(crate) Option<Type>);

/// The type of `error = E`. Without one, the error is generated.
#[derive(Clone)]
pub(crate) struct ForeignError(pub(crate) Option<Expr>);

#[derive(Clone, Copy)]
pub(crate) struct Switch(pub(crate) bool);

#[derive(Clone)]
pub(crate) struct Negated;

/// A list whose content makes no difference here.
#[derive(Clone)]
pub(crate) struct Unread;

/// What the member starts as.
#[derive(Clone)]
pub(crate) struct ViaMutators(pub(crate) Init);

table! {
    struct ViaList {
        init: Opt<Expr>,
    }
}

value!(Negated, [""], Negated => Ok(Self));
value!(Unread, ["(..)"], List(_) => Ok(Self));
value!(FieldDefaults, ["(default, ..)"], List(tokens) => nested(tokens));
value!(ForeignFunction, ["(name = some_name, ..)"], List(tokens) => nested(tokens));
value!(ForeignError, [" = SomeType"], Assigned(expr) => Ok(Self(Some((**expr).clone()))), List(_) => Ok(Self(None)));
value! {
    LitStr, [" = \"..\""],
    Assigned(expr) => if let Lit::Str(text) = literal(expr)? { Ok(text.clone()) } else { return None },
}
value! {
    Switch as key, [""],
    Negated => Ok(Self(false)),
    form => bool::read(key, form)?.map(Self),
}
value! {
    ForeignSetter as key, ["(into, ..)"],
    // It undoes a `setter(skip)` on the struct.
    Word => Ok(Self { skip: Some(super::Given { span: key.span(), value: Switch(false) }), ..Self::default() }),
    List(tokens) => nested(tokens),
}
value! {
    Strip as key, ["", "(fallback = some_name)"],
    List(tokens) => nested(tokens).map(Some).map(Self),
    form => Switch::read(key, form)?.map(|Switch(is_on)| Self(is_on.then(StripList::default))),
}
value! {
    ForeignEach as key, [" = item", "(name = item, into)"],
    Assigned(expr) => Ok(Self { name: name(expr)?, into: false }),
    List(tokens) => nested(tokens).and_then(|EachList { name, into }| {
        Ok(Self { name: mandatory(name, "name", key)?.value, into: into.is_some() })
    }),
}
value! {
    Target as key, ["", " = SomeType"],
    Word => Ok(Self(None)),
    form => Type::read(key, form)?.map(Some).map(Self),
}
value! {
    ViaMutators as key, ["", "(init = ..)"],
    List(tokens) => nested(tokens).map(|ViaList { init }| Self(init.map(|init| init.value))),
    form => Init::read(key, form)?.map(Self),
}
