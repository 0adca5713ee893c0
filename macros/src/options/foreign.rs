//! The options of typed-builder and derive_builder. They are read only to say what to write in
//! their place.

use darling::{FromMeta, Result};
use proc_macro2::{Ident, Span, TokenStream};
use syn::{Expr, LitStr, Type, Visibility};

use super::entries::Entry;
use super::given::{Given, KnownKeys, Opt, OptionList, Value, read_list};
use super::values::Init;

/// The entries of all the `#[builder(..)]` in one place.
pub(crate) struct Spelling<T> {
    /// The entries that are not another crate's.
    pub(crate) ours: Vec<Entry>,
    pub(crate) foreign: Vec<Entry>,
    /// What the foreign ones say. `None` if there are none, or one of them is malformed.
    pub(crate) meaning: Option<Box<T>>,
    /// Whether the entries are spread over several attributes.
    pub(crate) is_spread: bool,
}

#[derive(Clone, Default, FromMeta)]
pub(crate) struct ForeignMember {
    pub(crate) setter: Opt<ForeignSetter>,
    #[darling(rename = "default")]
    pub(crate) no_default: Opt<Negated>,
    pub(crate) default_code: Opt<LitStr>,
    pub(crate) default_where: Opt<Unread>,
    pub(crate) try_setter: Opt<Switch>,
    pub(crate) pattern: Opt<LitStr>,
    pub(crate) field: Opt<Unread>,
    pub(crate) via_mutators: Opt<ViaMutators>,
    pub(crate) mutators: Opt<Unread>,
    pub(crate) mutable_during_default_resolution: Opt<()>,
    #[darling(flatten)]
    pub(crate) visibility: ForeignVisibility,
}

impl KnownKeys for ForeignMember {
    #[rustfmt::skip]
    const KEYS: &[&str] = &[
        "setter", "default", "default_code", "default_where", "try_setter", "pattern", "field", "via_mutators",
        "mutators", "mutable_during_default_resolution", "vis", "private", "public",
    ];
}

#[derive(Clone, Default, FromMeta)]
pub(crate) struct ForeignItem {
    pub(crate) setter: Opt<ForeignSetter>,
    pub(crate) field_defaults: Opt<FieldDefaults>,
    pub(crate) try_setter: Opt<Switch>,
    pub(crate) pattern: Opt<LitStr>,
    pub(crate) name: Opt<Ident>,
    pub(crate) build_fn: Opt<ForeignFunction>,
    pub(crate) build_method: Opt<ForeignFunction>,
    pub(crate) builder_method: Opt<ForeignFunction>,
    #[expect(dead_code, reason = "it is accepted, and changes no hint")]
    pub(crate) doc: Opt<()>,
    pub(crate) no_std: Opt<()>,
    pub(crate) crate_module_path: Opt<Expr>,
    pub(crate) field: Opt<Unread>,
    pub(crate) mutators: Opt<Unread>,
    pub(crate) custom_constructor: Opt<()>,
    pub(crate) create_empty: Opt<Ident>,
    #[darling(flatten)]
    pub(crate) visibility: ForeignVisibility,
}

impl KnownKeys for ForeignItem {
    #[rustfmt::skip]
    const KEYS: &[&str] = &[
        "setter", "field_defaults", "try_setter", "pattern", "name", "build_fn", "build_method", "builder_method",
        "doc", "no_std", "crate_module_path", "field", "mutators", "custom_constructor", "create_empty", "vis",
        "private", "public",
    ];
}

/// No other crate has options for an `impl` block.
#[derive(FromMeta)]
pub(crate) struct ForeignBlock {}

impl KnownKeys for ForeignBlock {
    const KEYS: &[&str] = &[];
}

#[derive(Clone, Default, FromMeta)]
pub(crate) struct FieldDefaults {
    pub(crate) default: Opt<Init>,
    pub(crate) default_code: Opt<LitStr>,
    pub(crate) setter: Opt<ForeignSetter>,
}

impl OptionList for FieldDefaults {
    const USAGE: &[&str] = &["(default, ..)"];
}

#[derive(Clone, Default, FromMeta)]
#[darling(from_word = Self::unskipped)]
pub(crate) struct ForeignSetter {
    pub(crate) into: Opt<Switch>,
    pub(crate) auto_into: Opt<Switch>,
    pub(crate) skip: Opt<Switch>,
    pub(crate) custom: Opt<Switch>,
    pub(crate) strip_option: Opt<Strip>,
    pub(crate) strip_bool: Opt<Strip>,
    pub(crate) transform: Opt<Expr>,
    pub(crate) each: Opt<ForeignEach>,
    pub(crate) name: Opt<Ident>,
    pub(crate) prefix: Opt<LitStr>,
    pub(crate) suffix: Opt<LitStr>,
    pub(crate) doc: Opt<Expr>,
}

impl OptionList for ForeignSetter {
    const USAGE: &[&str] = &["(into, ..)"];
}

impl ForeignSetter {
    /// The bare word undoes a `setter(skip)` on the struct.
    fn unskipped() -> Result<Self> {
        Ok(Self {
            skip: Some(Given {
                span: Span::call_site(),
                value: Switch(false),
            }),
            ..Self::default()
        })
    }

    /// `None` if it does not say.
    pub(crate) fn converts(&self) -> Option<bool> {
        Some(self.into.as_ref().or(self.auto_into.as_ref())?.0)
    }
}

/// `strip_option` or `strip_bool`, with what names a second setter that takes the whole value.
#[derive(Clone, Default, FromMeta)]
pub(crate) struct StripList {
    pub(crate) fallback: Opt<Ident>,
    pub(crate) fallback_prefix: Opt<LitStr>,
    pub(crate) fallback_suffix: Opt<LitStr>,
    #[expect(dead_code, reason = "it is accepted, and changes no hint")]
    pub(crate) ignore_invalid: Opt<()>,
}

/// `None` if it is switched off.
#[derive(Clone)]
pub(crate) struct Strip(pub(crate) Option<StripList>);

impl Value for Strip {
    const USAGE: &[&str] = &["", "(fallback = some_name)"];

    fn word() -> Result<Self> {
        Ok(Self(Some(StripList::default())))
    }

    fn negated() -> Result<Self> {
        Ok(Self(None))
    }

    fn assigned(expr: &Expr) -> Result<Self> {
        Ok(Self(bool::assigned(expr)?.then(StripList::default)))
    }

    fn parens(key: &Ident, tokens: &TokenStream) -> Result<Self> {
        read_list(key, tokens).map(Some).map(Self)
    }
}

#[derive(Clone, FromMeta)]
#[darling(from_expr = |name| Ok(Self { name: Given::name(name)?, into: None }))]
pub(crate) struct ForeignEach {
    pub(crate) name: Given<Ident>,
    pub(crate) into: Opt<()>,
}

impl OptionList for ForeignEach {
    const USAGE: &[&str] = &[" = item", "(name = item, into)"];
    const HAS_SHORTHAND: bool = true;
}

#[derive(Clone, Default, FromMeta)]
pub(crate) struct ForeignFunction {
    pub(crate) name: Opt<Ident>,
    pub(crate) doc: Opt<Expr>,
    pub(crate) into: Opt<Target>,
    pub(crate) validate: Opt<Expr>,
    pub(crate) error: Opt<ForeignError>,
    pub(crate) skip: Opt<()>,
    #[darling(flatten)]
    pub(crate) visibility: ForeignVisibility,
}

impl OptionList for ForeignFunction {
    const USAGE: &[&str] = &["(name = some_name, ..)"];
}

#[derive(Clone, Default, FromMeta)]
pub(crate) struct ForeignVisibility {
    pub(crate) vis: Opt<Visibility>,
    pub(crate) private: Opt<()>,
    pub(crate) public: Opt<()>,
}

/// The type of `into = T`. Without one, the caller chooses it.
#[derive(Clone)]
pub(crate) struct Target(pub(crate) Option<Type>);

impl Value for Target {
    const USAGE: &[&str] = &["", " = SomeType"];

    fn word() -> Result<Self> {
        Ok(Self(None))
    }

    fn assigned(expr: &Expr) -> Result<Self> {
        Type::assigned(expr).map(Some).map(Self)
    }
}

/// The type of `error = E`. Without one, the error is generated.
#[derive(Clone)]
pub(crate) struct ForeignError(pub(crate) Option<Expr>);

impl Value for ForeignError {
    const USAGE: &[&str] = &[" = SomeType"];

    fn assigned(expr: &Expr) -> Result<Self> {
        Ok(Self(Some(expr.clone())))
    }

    fn parens(_: &Ident, _: &TokenStream) -> Result<Self> {
        Ok(Self(None))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Switch(pub(crate) bool);

impl Value for Switch {
    const USAGE: &[&str] = &[""];

    fn word() -> Result<Self> {
        Ok(Self(true))
    }

    fn negated() -> Result<Self> {
        Ok(Self(false))
    }

    fn assigned(expr: &Expr) -> Result<Self> {
        bool::assigned(expr).map(Self)
    }
}

#[derive(Clone)]
pub(crate) struct Negated;

impl Value for Negated {
    const USAGE: &[&str] = &[""];

    fn negated() -> Result<Self> {
        Ok(Self)
    }
}

/// A list whose content makes no difference here.
#[derive(Clone)]
pub(crate) struct Unread;

impl Value for Unread {
    const USAGE: &[&str] = &["(..)"];

    fn parens(_: &Ident, _: &TokenStream) -> Result<Self> {
        Ok(Self)
    }
}

/// What the member starts as.
#[derive(Clone)]
pub(crate) struct ViaMutators(pub(crate) Init);

impl Value for ViaMutators {
    const USAGE: &[&str] = &["", "(init = ..)"];

    fn word() -> Result<Self> {
        Ok(Self(None))
    }

    fn assigned(expr: &Expr) -> Result<Self> {
        Ok(Self(Some(expr.clone())))
    }

    fn parens(key: &Ident, tokens: &TokenStream) -> Result<Self> {
        read_list(key, tokens).map(|ViaList { init }| Self(init.map(|init| init.value)))
    }
}

#[derive(FromMeta)]
struct ViaList {
    init: Opt<Expr>,
}
