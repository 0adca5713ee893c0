//! The item's attribute, and what its members inherit.

use super::hint::{Hint, NO_MUTATORS, doc, quoted, unquoted, vis};
use super::peer::{self, Peer};
use crate::lower::SourceMember;
use crate::options::{
    Entry, FieldDefaults, ForeignFunction, ForeignItem, ForeignSetter, ItemOptions, Spelling,
};
use crate::syntax::as_written;

/// What the item says of all its members.
pub(super) struct Shared<'a> {
    pub(super) peer: Option<Peer>,
    /// The options that are in our spelling already.
    pub(super) options: &'a ItemOptions,
    pub(super) defaults: Option<&'a FieldDefaults>,
    pub(super) setter: Option<&'a ForeignSetter>,
    pub(super) try_setter: bool,
    /// Whether the struct has a default, or each member has one.
    are_all_optional: bool,
    /// The `on(_, ..)` of the item's hint, which the members need not repeat.
    pub(super) on: OnAll,
}

#[derive(Clone, Copy)]
pub(super) struct OnAll {
    pub(super) into: bool,
    pub(super) default: bool,
    pub(super) takes_option: bool,
}

impl<'a> Shared<'a> {
    pub(super) fn new(
        options: &'a ItemOptions,
        item: &'a Spelling<ForeignItem>,
        members: &[SourceMember],
    ) -> Self {
        let meaning = item.meaning.as_deref();
        let defaults = meaning.and_then(|item| item.field_defaults.as_deref());
        let setter = defaults
            .and_then(|all| all.setter.as_deref())
            .or(meaning.and_then(|item| item.setter.as_deref()));
        // No member can opt out of `on(_, default)`.
        let opts_out = |member: &SourceMember| {
            member
                .spelling
                .meaning
                .as_ref()
                .is_some_and(|own| own.no_default.is_some())
        };
        let default = defaults.is_some_and(|all| matches!(all.default.as_deref(), Some(None)))
            && !members.iter().any(opts_out);
        let strips = setter
            .and_then(|setter| setter.strip_option.as_ref())
            .is_some_and(|strip| strip.0.is_some());
        Self {
            peer: peer::of(&item.foreign, members),
            options,
            defaults,
            setter,
            try_setter: meaning
                .and_then(|item| item.try_setter.as_ref())
                .is_some_and(|switch| switch.0),
            are_all_optional: options.default.is_some()
                || members
                    .iter()
                    .all(|member| member.options.default.is_some()),
            on: OnAll {
                into: setter.and_then(ForeignSetter::converts) == Some(true),
                default,
                takes_option: default && !strips,
            },
        }
    }
}

pub(super) fn hint(item: &ForeignItem, ours: &[Entry], shared: &Shared<'_>) -> Hint {
    let mut hint = Hint::default();
    let pattern = item.pattern.as_ref().map(|pattern| pattern.value.value());
    let derives = draft_derives(ours);
    let needs_draft =
        matches!(pattern.as_deref(), Some("mutable" | "immutable")) || !is_for_builder(&derives[0]);
    let adds_draft = needs_draft && shared.options.draft.is_none();
    if adds_draft {
        hint.add(format!("draft(only, derive({}))", derives.join(", ")));
    }
    let names_serialize =
        |entry: &Entry| entry.inner().iter().any(|name| name.key() == "Serialize");
    if ours.iter().any(names_serialize) {
        hint.differs("neither a builder nor a draft can be `Serialize`");
    }
    let is_owned = pattern.as_deref() == Some("owned");
    let base = shared
        .options
        .default
        .as_deref()
        .and_then(|base| quoted(base.as_ref()?));
    for entry in ours {
        match base {
            _ if adds_draft && entry.key() == "derive" => {}
            Some(code) if entry.key() == "default" => {
                hint.add(format!("default = {}", code.value()))
            }
            _ => hint.add(entry.text()),
        }
    }

    // With nothing to prove, a builder can keep its type, as that of derive_builder does.
    let keeps_type = is_owned && !adds_draft && shared.are_all_optional;
    let OnAll {
        into,
        default,
        takes_option,
    } = shared.on;
    let mut on = Vec::new();
    for (is_on, option) in [
        (into, "into"),
        (default, "default"),
        (takes_option, "takes_option"),
        (keeps_type, "overwritable"),
    ] {
        if is_on {
            on.push(option);
        }
    }
    if !on.is_empty() {
        hint.add(format!("on(_, {})", on.join(", ")));
    }
    if let Some(setter) = shared.setter
        && let Some(written) = &setter.prefix
    {
        let prefix = peer::prefix(written, shared.peer);
        if !prefix.is_empty() {
            hint.add(format!("setters(prefix = {prefix})"));
        }
    }
    hint.add_list(
        "builder_type",
        &[
            item.name.as_deref().map(|name| format!("name = {name}")),
            vis(&item.visibility),
        ],
    );
    for (key, function) in [
        ("start_fn", &item.builder_method),
        ("finish_fn", &item.build_method),
        ("finish_fn", &item.build_fn),
    ] {
        if let Some(function) = function {
            add_function(&mut hint, key, function);
        }
    }

    let has_error = item.build_fn.as_deref().and_then(error_type).is_some();
    match pattern.as_deref() {
        Some("owned") if adds_draft => hint.differs("setters take `&mut self`"),
        Some("owned") => {
            hint.add(if has_error { "derive(Default)" } else { "returns = Result, derive(Default)" });
            if !keeps_type {
                hint.differs("a missing member is a compile error, and each setter gives a builder of another type");
            }
        }
        Some("immutable") => hint.differs("setters take `&mut self`; to keep the builder as it is, clone it first"),
        None if shared.peer == Some(Peer::DeriveBuilder) && shared.options.draft.is_none() && !adds_draft => hint.differs(
            "a missing member is a compile error; for `&mut` setters and a `build()` that reports it, add `draft(only)`",
        ),
        _ => {}
    }
    add_what_is_lost(&mut hint, item);
    hint
}

/// What the item derives for its builder, and `Clone`. Those that only a draft can have come first.
fn draft_derives(ours: &[Entry]) -> Vec<String> {
    let mut only_for_drafts = Vec::new();
    let mut for_both = vec!["Clone".to_owned()];
    for entry in ours {
        if entry.key() != "derive" {
            continue;
        }
        for derive in entry.inner() {
            match derive.text() {
                name if name == "Clone" || name.ends_with("Serialize") => {}
                name if is_for_builder(&name) => for_both.push(name),
                name => only_for_drafts.push(name),
            }
        }
    }
    only_for_drafts.append(&mut for_both);
    only_for_drafts
}

fn is_for_builder(derive: &str) -> bool {
    let name = derive.split('(').next().unwrap_or_default();
    ["Clone", "Debug", "Default", "Into", "IntoFuture"].contains(&name)
}

fn error_type(function: &ForeignFunction) -> Option<&syn::Expr> {
    function.error.as_ref()?.0.as_ref()
}

fn add_function(hint: &mut Hint, key: &str, function: &ForeignFunction) {
    let target = function.into.as_ref().map(|target| target.0.as_ref());
    let (name, vis) = if function.skip.is_some() {
        // The user's own function takes the name, and calls this one.
        (
            Some("name = build_inner".to_owned()),
            Some("vis = \"\"".to_owned()),
        )
    } else {
        (
            function
                .name
                .as_deref()
                .map(|name| format!("name = {name}")),
            vis(&function.visibility),
        )
    };
    let into = target
        .flatten()
        .map(|target| format!("into = {}", as_written(target)));
    hint.add_list(key, &[name, vis, function.doc.as_deref().map(doc), into]);
    if function.skip.is_some() {
        hint.differs("the function is still generated, under another name");
    }
    if matches!(target, Some(None)) {
        hint.differs("it returns the struct itself; call `.into()` on that");
    }
    if let Some(error) = error_type(function) {
        hint.add(format!("error = {}", unquoted(error)));
        hint.differs("the error type needs `From<surebuild::Violation>`");
    }
    if let Some(check) = function.validate.as_deref() {
        hint.add(format!("invariant = {}", unquoted(check)));
        hint.differs(
            "the function gets the built value and not the builder, so it checks the defaults too",
        );
    }
}

fn add_what_is_lost(hint: &mut Hint, item: &ForeignItem) {
    let lost = [
        (
            item.no_std.is_some(),
            "`no_std` is no option; turn off the default features of surebuild",
        ),
        (
            item.crate_module_path.is_some(),
            "if surebuild is renamed or re-exported, add `crate = some::path`",
        ),
        (
            item.field.is_some(),
            "the fields of a builder are always private",
        ),
        (item.mutators.is_some(), NO_MUTATORS),
        (
            item.custom_constructor.is_some() || item.create_empty.is_some(),
            "there is always a start function; `start_fn(name = .., vis = \"\")` renames and hides it",
        ),
    ];
    for (is_used, how) in lost {
        if is_used {
            hint.differs(how);
        }
    }
}
