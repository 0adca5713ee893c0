//! Structs, enums, functions and `impl` blocks, each to a [`Source`].
//!
//! All that differs between them ends here.

mod attrs;
mod block;
mod cfg;
mod data;
mod elision;
mod function;
mod misplaced;
mod original;
mod source;

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Attribute, Type};

pub(crate) use self::block::lower_block;
pub(crate) use self::cfg::{settle_block, settle_function};
pub(crate) use self::data::lower_data;
pub(crate) use self::function::lower_function;
pub(crate) use self::misplaced::{Misplaced, misplaced_builder, misplaced_builders, misplaced_method};
pub(crate) use self::original::rename;
pub(crate) use self::source::{Source, SourceMember};
use crate::errors::Errors;
use crate::options::{self, Options};
use crate::syntax::mentions;

/// The options, and whether any were refused.
fn read_options<T: Options>(direct: TokenStream, attrs: &[Attribute], errors: &mut Errors) -> (T, bool) {
    let before = errors.count();
    (options::read(direct, attrs, errors), errors.count() != before)
}

/// `owner` is what `Self` in a doc link leads to. The member's `allow`s are added to `inherited`.
fn member(
    ident: Option<&Ident>,
    span: Span,
    ty: Type,
    attrs: &[Attribute],
    owner: Option<&Ident>,
    inherited: &mut Vec<Attribute>,
    errors: &mut Errors,
) -> SourceMember {
    let (options, damaged) = read_options(TokenStream::new(), attrs, errors);
    attrs::inherit_lints(attrs, inherited);
    SourceMember {
        ident: ident.cloned(),
        span,
        written: None,
        ty,
        options,
        damaged,
        hides_default: false,
        docs: attrs::member_docs(attrs, owner),
        deprecated: attrs::named(attrs, &["deprecated"]).pop(),
        serde: attrs::named(attrs, &["serde"]),
    }
}

/// A name for a type parameter that `code` does not use for anything.
fn fresh_param(mut name: String, code: &TokenStream) -> Ident {
    while mentions(code, &name) {
        name.push('_');
    }
    Ident::new(&name, Span::mixed_site())
}
