//! The docs of generated items.

use std::fmt::Write;

use proc_macro2::{Delimiter, Group, Punct, Spacing, TokenStream};
use quote::{ToTokens, TokenStreamExt};
use syn::{Attribute, Expr, Lit, Meta};

use crate::model::{
    Argument, Builder, Check, CheckTarget, Constant, Fallback, Member, Returns, Role, Rule,
    Setters, Signature,
};
use crate::syntax::{is_as_visible, unraw};

/// The docs, attributes and visibility in front of an item.
pub(crate) struct Head<'a> {
    text: Option<String>,
    docs: &'a [Attribute],
    deprecated: Option<&'a Attribute>,
    is_inline: bool,
    signature: &'a Signature,
}

/// `text` is for when the user gave no docs.
pub(crate) fn head(signature: &Signature, text: String) -> Head<'_> {
    let docs = signature.docs.as_deref();
    Head {
        text: docs.is_none().then_some(text),
        docs: docs.unwrap_or_default(),
        deprecated: None,
        is_inline: false,
        signature,
    }
}

impl<'a> Head<'a> {
    /// For a function, which is `#[inline]` unless the user says otherwise.
    pub(crate) fn of_function(self, deprecated: Option<&'a Attribute>) -> Self {
        Self {
            deprecated,
            is_inline: !self
                .signature
                .attrs
                .iter()
                .any(|attr| attr.path().is_ident("inline")),
            ..self
        }
    }
}

impl ToTokens for Head<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let mut attribute = |content: TokenStream| {
            tokens.append(Punct::new('#', Spacing::Alone));
            tokens.append(Group::new(Delimiter::Bracket, content));
        };
        // The leading space is the one that `///` leaves, so that rustdoc unindents our lines and
        // the user's alike.
        if let Some(text) = self.text.as_ref().map(|text| format!(" {text}")) {
            attribute(code!(doc = #text));
        }
        if self.is_inline {
            attribute(code!(inline));
        }
        tokens.append_all(self.docs);
        self.deprecated.to_tokens(tokens);
        tokens.append_all(&self.signature.attrs);
        self.signature.vis.to_tokens(tokens);
    }
}

pub(crate) fn builder(model: &Builder) -> String {
    let finish = finish_link(model, &model.builder_type);
    format!(
        "The builder for {}. Call its setters in any order, then {finish}.",
        item_link(model)
    )
}

pub(crate) fn start(model: &Builder) -> String {
    format!(
        "Starts a builder for {}. Finish it with {}.",
        item_link(model),
        finish_link(model, &model.start)
    )
}

pub(crate) fn item_link(
    Builder {
        title, item_link, ..
    }: &Builder,
) -> String {
    item_link.as_ref().map_or_else(
        || format!("`{title}`"),
        |target| format!("[`{title}`]({target})"),
    )
}

fn finish_link(
    Builder {
        finish,
        builder_type,
        ..
    }: &Builder,
    linking: &Signature,
) -> String {
    if is_as_visible(&builder_type.vis, &linking.vis) {
        method_link(&unraw(&builder_type.name), finish, linking)
    } else {
        format!("`{}()`", unraw(&finish.name))
    }
}

/// Plain text if the link would lead from `linking` to something less visible, which rustdoc warns
/// of.
pub(crate) fn method_link(owner: &str, method: &Signature, linking: &Signature) -> String {
    let name = unraw(&method.name);
    if is_as_visible(&method.vis, &linking.vis) {
        format!("[`{name}()`](method@{owner}::{name})")
    } else {
        format!("`{name}()`")
    }
}

pub(crate) fn finish(model: &Builder) -> String {
    let verb = if model.record.function().is_some() {
        "Calls"
    } else {
        "Builds"
    };
    let mut text = format!(
        "{verb} {}. Every required member must be set first.",
        item_link(model)
    );
    for rule in &model.record.rules {
        text.push_str(&rule_paragraph(model, rule));
    }
    for check in &model.record.member_checks {
        text.push_str(&invariant_paragraph(check));
    }
    for check in &model.record.value_checks {
        text.push_str(&invariant_paragraph(check));
    }
    match model.returns {
        Returns::Value => {}
        Returns::Option => text.push_str("\n\n Returns `None` if an invariant does not hold."),
        Returns::Result | Returns::OwnResult => {
            text.push_str("\n\n # Errors\n\n Fails if an invariant does not hold.")
        }
    }
    if model
        .record
        .function()
        .is_some_and(|function| function.unsafety.is_some())
    {
        let _ = write!(
            text,
            "\n\n # Safety\n\n The caller must meet the conditions of `{}`.",
            model.title
        );
    }
    text
}

/// The setter whose call makes a member count as set.
pub(crate) fn main_setter(member: &Member) -> String {
    let setters = member.named().map(|named| &named.setters);
    let signature = setters.map(|setters| {
        if let Argument::Each(each) = &setters.argument {
            &each.item
        } else {
            &setters.set
        }
    });
    signature
        .map(|signature| signature.name.to_string())
        .unwrap_or_default()
}

/// The type that a setter is a method of.
#[derive(Clone, Copy)]
pub(crate) enum Host {
    Builder,
    Draft,
}

#[derive(Clone, Copy)]
pub(crate) enum Setter {
    Set,
    Maybe,
    Try,
    Item,
    Items,
}

/// One attribute where it can be, as each costs compile time.
pub(crate) fn setter<'a>(
    model: &Builder,
    member: &'a Member,
    setters: &Setters,
    signature: &'a Signature,
    kind: Setter,
    host: Host,
) -> Head<'a> {
    let mut text = presence(member);
    if let Setter::Maybe = kind {
        let _ = write!(text, " Like `{}`, but takes", setters.set.name);
    }
    let is_flag = member
        .named()
        .is_some_and(|named| matches!(named.setters.argument, Argument::Flag));
    text.push_str(match (kind, host) {
        (Setter::Set, _) => "",
        (Setter::Maybe, _) if is_flag => " the value.",
        (Setter::Maybe, Host::Builder) => " an `Option`.",
        (Setter::Maybe, Host::Draft) => " an `Option`. `None` changes nothing.",
        (Setter::Try, _) => " Fails if the value does not convert.",
        (Setter::Item, _) => " Appends one item.",
        (Setter::Items, Host::Builder) => " Appends all the items.",
        (Setter::Items, Host::Draft) => " Replaces the items given so far.",
    });
    if member.parses() {
        text.push_str(" Input that does not parse is reported when the value is built.");
    }
    for rule in &model.record.rules {
        if rule.members.contains(&member.index) {
            text.push_str(&rule_paragraph(model, rule));
        }
    }
    if !member.normalizers.is_empty() {
        let mut all = Vec::new();
        for normalizer in &member.normalizers {
            all.push(code_span(&normalizer.text));
        }
        let _ = write!(text, "\n\n Normalized by {}.", all.join(", then "));
    }
    for check in &member.checks {
        text.push_str(&invariant_paragraph(check));
    }

    let mut own: &[Attribute] = signature.docs.as_ref().unwrap_or(&member.docs);
    if !own.is_empty() {
        text.push('\n');
    }
    while let [first, rest @ ..] = own
        && let Some(line) = line(first)
    {
        text.push('\n');
        text.push_str(&line);
        own = rest;
    }
    Head {
        text: Some(text),
        docs: own,
        deprecated: None,
        is_inline: false,
        signature,
    }
    .of_function(member.deprecated.as_ref())
}

fn line(attr: &Attribute) -> Option<String> {
    let Meta::NameValue(syn::MetaNameValue {
        value: Expr::Lit(syn::ExprLit {
            lit: Lit::Str(text),
            ..
        }),
        ..
    }) = &attr.meta
    else {
        return None;
    };
    // rustdoc takes the stars off a block comment only while it stands alone.
    Some(text.value()).filter(|text| !text.contains('\n'))
}

fn presence(member: &Member) -> String {
    let named = member.named();
    let default = match member.fallback() {
        _ if named.is_some_and(|named| named.must_be_set()) => return "**Required.**".into(),
        _ if matches!(member.role, Role::Start(_) | Role::Finish(_)) => {
            return "**Required.**".into();
        }
        _ if named.is_some_and(|named| named.hides_default) => return "**Optional.**".into(),
        None => "`None`".into(),
        Some(Fallback::Default) => "`Default::default()`".into(),
        Some(Fallback::Base) => "that of the struct's default".into(),
        Some(Fallback::Computed(initializer) | Fallback::Initial(initializer)) => {
            code_span(&initializer.text)
        }
    };
    format!("**Optional.** Defaults to {default}.")
}

fn rule_paragraph(model: &Builder, rule: &Rule) -> String {
    let rule = rule.describe(&|index| &model.record.members[index].label);
    format!("\n\n Rule: {rule}.")
}

fn invariant_paragraph(check: &Check) -> String {
    let reach = match check.reach {
        CheckTarget::Whole => "",
        CheckTarget::Each => " of each item",
        CheckTarget::EachKey => " of each key",
        CheckTarget::EachValue => " of each value",
    };
    let code = code_span(&check.text);
    match &check.message {
        Some(Constant {
            text: Some(message),
            ..
        }) => format!("\n\n Invariant{reach}: {} ({code}).", escape(message)),
        _ => format!("\n\n Invariant{reach}: {code}."),
    }
}

fn code_span(text: &str) -> String {
    let text = text.replace('\n', " ");
    // The fence must be longer than any row of backticks in the code.
    let mut fence = String::from("`");
    while text.contains(&fence) {
        fence.push('`');
    }
    if fence.len() == 1 {
        format!("`{text}`")
    } else {
        format!("{fence} {text} {fence}")
    }
}

/// A message is plain text, and must not become a broken link or an HTML tag.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        if "\\`*_[]<>:&~".contains(letter) {
            escaped.push('\\');
        }
        escaped.push(if letter == '\n' { ' ' } else { letter });
    }
    escaped
}
