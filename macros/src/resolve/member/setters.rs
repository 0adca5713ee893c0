//! The names, visibility, docs and attributes of a member's setters.

use proc_macro2::{Ident, Span};

use crate::lower::{Source, SourceMember};
use crate::model::Signature;
use crate::options::{Given, SetterDoc, SettersOptions, SignatureOptions};
use crate::resolve::signature::{public, signature};
use crate::syntax::{is_name, method_name, unraw};

pub(crate) struct SetterNames<'a> {
    member: &'a SourceMember,
    /// The name of the plain setter, from which the others get theirs.
    stem: String,
    span: Span,
    /// What the member's `setters(..)`, or else the item's, says for all of them.
    shared: SignatureOptions,
}

impl<'a> SetterNames<'a> {
    pub(crate) fn new(label: &str, member: &'a SourceMember, item: &Source) -> Self {
        let prefix = item
            .options
            .setters
            .as_ref()
            .and_then(|all| all.prefix.as_deref());
        let (stem, span) = match member
            .options
            .setters
            .as_ref()
            .and_then(|written| written.name.as_deref())
        {
            Some(name) => (unraw(name), name.span()),
            None => {
                let stem = prefix.map(unraw).unwrap_or_default() + label;
                (
                    if is_name(&stem) {
                        stem
                    } else {
                        format!("_{stem}")
                    },
                    member.name_span(),
                )
            }
        };
        Self {
            member,
            stem,
            span,
            shared: shared_options(member, item),
        }
    }

    pub(crate) fn set(&self) -> Signature {
        self.signature(
            "",
            self.own().and_then(|written| written.some_fn.as_deref()),
        )
    }

    pub(crate) fn maybe(&self) -> Signature {
        self.signature(
            "maybe_",
            self.own().and_then(|written| written.option_fn.as_deref()),
        )
    }

    pub(crate) fn try_set(&self) -> Option<Signature> {
        self.member
            .options
            .try_into
            .as_ref()
            .map(|_| self.signature("try_", None))
    }

    /// The setter that appends one item to an `each` member.
    pub(crate) fn item(&self, name: &Ident) -> Signature {
        signature(
            Some(&self.shared),
            method_name(&unraw(name), name.span()),
            &public(),
        )
    }

    /// The method of a draft that lends a child's draft.
    pub(crate) fn mutable(&self, label: &str) -> Signature {
        let name = format!(
            "{}{label}_mut",
            if label.starts_with(|first: char| first.is_ascii_digit()) {
                "_"
            } else {
                ""
            }
        );
        signature(
            Some(&SignatureOptions {
                doc: None,
                ..self.shared.clone()
            }),
            method_name(&name, self.span),
            &public(),
        )
    }

    fn own(&self) -> Option<&SettersOptions> {
        self.member.options.setters.as_deref()
    }

    fn signature(&self, prefix: &str, written: Option<&SignatureOptions>) -> Signature {
        let mut options = written.cloned().unwrap_or_default();
        if let (Some(written), Some(shared)) = (&mut options.attrs, &self.shared.attrs) {
            written.value.0.extend_from_slice(&shared.0);
        }
        signature(
            Some(&options.or(self.shared.clone())),
            method_name(&format!("{prefix}{}", self.stem), self.span),
            &public(),
        )
    }
}

fn shared_options(source: &SourceMember, item: &Source) -> SignatureOptions {
    let mut shared = SignatureOptions::default();
    if let Some(written) = source.options.setters.as_deref() {
        shared.doc = written.doc.iter().find_map(|doc| match &doc.value {
            SetterDoc::Text(text) => Some(Given {
                span: doc.span,
                value: text.clone(),
            }),
            SetterDoc::HideDefault => None,
        });
        (shared.vis, shared.attrs) = (written.vis.clone(), written.attrs.clone());
    }
    if let Some(all) = item.options.setters.as_deref() {
        shared.vis = shared.vis.or_else(|| all.vis.clone());
        if let Some(attrs) = &all.attrs {
            match &mut shared.attrs {
                Some(written) => written.value.0.extend_from_slice(&attrs.0),
                none => *none = Some(attrs.clone()),
            }
        }
    }
    shared
}
