//! Fields and arguments.

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Attribute, Path, Type};

use super::attrs;
use super::doc_links::member_docs;
use super::source::SourceMember;
use crate::errors::Errors;
use crate::options::{self, Read};
use crate::syntax::attrs_named;

/// A field or an argument, as far as the two are alike.
pub(super) struct Declaration<'a> {
    pub(super) attrs: &'a [Attribute],
    /// `None` for a tuple field or a pattern.
    pub(super) ident: Option<&'a Ident>,
    pub(super) span: Span,
    pub(super) ty: &'a Type,
}

/// `owner` is what `Self` in a doc link leads to. The member's `allow`s are added to `inherited`.
pub(super) fn lower_member(
    Declaration {
        attrs,
        ident,
        span,
        ty,
    }: Declaration<'_>,
    owner: Option<&Path>,
    inherited: &mut Vec<Attribute>,
    errors: &mut Errors,
) -> SourceMember {
    let Read {
        options,
        spelling,
        has_refused_options,
    } = options::read(TokenStream::new(), attrs, errors);
    attrs::inherit_lints(attrs, inherited);
    SourceMember {
        ident: ident.cloned(),
        span,
        written: None,
        ty: ty.clone(),
        value: None,
        options,
        spelling,
        has_refused_options,
        docs: member_docs(attrs, owner),
        deprecated: attrs_named(attrs, &["deprecated"]).pop(),
    }
}
