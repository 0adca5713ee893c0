//! A member's default, as the other crate reads it.

use syn::{Expr, LitStr, Type};

use super::hint::{Hint, quoted};
use super::item::Shared;
use super::peer::Peer;
use crate::lower::SourceMember;
use crate::options::Init;
use crate::syntax::{Uses, as_written, mentions, peel, unraw};

#[derive(PartialEq)]
pub(super) enum DefaultValue {
    /// `Default::default()`
    Trait,
    Code(String),
}

/// The member's default, or else that of `field_defaults`.
pub(super) fn of(
    member: &SourceMember,
    earlier: &[SourceMember],
    shared: &Shared<'_>,
    hint: &mut Hint,
) -> Option<DefaultValue> {
    let meaning = member.spelling.meaning.as_deref();
    if meaning.is_some_and(|meaning| meaning.no_default.is_some()) {
        return None;
    }
    let mut read = |default: Option<&Init>, code: Option<&LitStr>| match (default, code) {
        (_, Some(code)) => Some(by_reference(
            code.value(),
            code.parse().ok().as_ref(),
            earlier,
        )),
        (Some(Some(expr)), _) => Some(written(expr, member, earlier, shared.peer, hint)),
        (Some(None), _) => Some(DefaultValue::Trait),
        (None, None) => None,
    };
    read(
        member.options.default.as_deref(),
        meaning.and_then(|meaning| meaning.default_code.as_deref()),
    )
    .or_else(|| {
        read(
            shared.defaults?.default.as_deref(),
            shared.defaults?.default_code.as_deref(),
        )
    })
}

fn written(
    expr: &Expr,
    member: &SourceMember,
    earlier: &[SourceMember],
    peer: Option<Peer>,
    hint: &mut Hint,
) -> DefaultValue {
    let code = quoted(expr).and_then(|text| Some((text.value(), text.parse::<Expr>().ok()?)));
    let is_reference = matches!(peel(member.written_type()), Type::Reference(_));
    let (text, expr) = match (code, peer) {
        (None, None) | (_, Some(Peer::TypedBuilder)) => {
            return by_reference(as_written(expr), Some(expr), earlier);
        }
        (None, Some(Peer::DeriveBuilder)) => (as_written(expr), expr.clone()),
        (Some((text, _)), None) if is_reference => {
            hint.differs(format!(
                "derive_builder reads a quoted default as code; if that is meant, write `default = {text}`"
            ));
            return DefaultValue::Code(as_written(expr));
        }
        (Some(code), _) => code,
    };
    if mentions(&expr, "self") {
        hint.differs(
            "a default cannot see the builder; it sees the earlier members by name, with their defaults applied",
        );
    }
    DefaultValue::Code(text)
}

/// typed-builder's defaults see the earlier members by reference, and ours see the values.
fn by_reference(text: String, expr: Option<&Expr>, earlier: &[SourceMember]) -> DefaultValue {
    let uses = expr.map(Uses::of).unwrap_or_default();
    let mut borrows = String::new();
    for member in earlier {
        if let Some(name) = &member.ident
            && uses.certainly(&unraw(name))
        {
            borrows += &format!("let {name} = &{name}; ");
        }
    }
    DefaultValue::Code(if borrows.is_empty() {
        text
    } else {
        format!("{{ {borrows}{text} }}")
    })
}

impl DefaultValue {
    /// Our `into` converts the default too, which leaves code that takes its type from the member
    /// without one.
    pub(super) fn before_into(self) -> Self {
        match self {
            Self::Code(code) if code == "Default::default()" => Self::Trait,
            Self::Code(code) => match syn::parse_str(&code) {
                Ok(Expr::MethodCall(call)) if call.method == "into" => {
                    Self::Code(code.strip_suffix(".into()").unwrap_or(&code).to_owned())
                }
                _ => Self::Code(code),
            },
            Self::Trait => Self::Trait,
        }
    }

    /// The option `key`, with this as its value.
    pub(super) fn option(&self, key: &str) -> String {
        match self {
            Self::Trait => key.to_owned(),
            Self::Code(code) => format!("{key} = {code}"),
        }
    }
}
