//! A member's attribute.

use syn::LitStr;

use super::default::{self, DefaultValue};
use super::hint::{Hint, NO_MUTATORS, doc, vis};
use super::item::Shared;
use super::peer;
use crate::lower::SourceMember;
use crate::options::{ForeignMember, ForeignSetter, OnOptions, StripList};
use crate::syntax::{as_written, is_named, last_segment, option_inner, type_matches, unraw};

pub(super) fn hint(source: &SourceMember, earlier: &[SourceMember], shared: &Shared<'_>) -> Hint {
    let none = ForeignMember::default();
    let mut hint = Hint::default();
    let written = source.spelling.meaning.as_deref().unwrap_or(&none);
    let default = default::of(source, earlier, shared, &mut hint);
    let mut member = Member {
        source,
        written,
        shared,
        default,
        hint,
    };
    if !member.add_without_setter() {
        let fallback = member.add_setter();
        member.add_names(fallback);
    }

    let Member {
        mut hint, default, ..
    } = member;
    for entry in &source.spelling.ours {
        // The hint has these already, as they are to be written.
        if !entry.is_among(&["default", "required", "into"]) {
            hint.add(entry.text());
        }
    }
    let has_code = matches!(default, Some(DefaultValue::Code(_)));
    let lost = [
        (
            written.default_where.is_some() && has_code,
            "a default has no bounds of its own; put them on the struct",
        ),
        (written.mutators.is_some(), NO_MUTATORS),
        (
            written.mutable_during_default_resolution.is_some(),
            "a later member's default cannot change this one",
        ),
        (
            written.pattern.is_some(),
            "all setters take the builder alike: by value, or with `draft(only)` by `&mut`",
        ),
        (
            written.field.is_some(),
            "the builder holds the member's own type; `with` and `parse` convert in the setter",
        ),
    ];
    for (is_used, how) in lost {
        if is_used {
            hint.differs(how);
        }
    }
    hint
}

struct Member<'a> {
    source: &'a SourceMember,
    written: &'a ForeignMember,
    shared: &'a Shared<'a>,
    default: Option<DefaultValue>,
    hint: Hint,
}

impl<'a> Member<'a> {
    /// What the member's `setter(..)` says, or else the item's.
    fn setter<T>(&self, get: fn(&'a ForeignSetter) -> Option<T>) -> Option<T> {
        if let Some(written) = &self.written.setter
            && let Some(value) = get(written)
        {
            return Some(value);
        }
        get(self.shared.setter?)
    }

    /// Whether an `on(..)` that is written already has this option for the member.
    fn has_on(&self, has: fn(&OnOptions) -> bool) -> bool {
        let ty = self.source.written_type();
        let inner = option_inner(ty).unwrap_or(ty);
        self.shared.options.on.iter().any(|on| {
            has(&on.options) && (type_matches(&on.pattern, ty) || type_matches(&on.pattern, inner))
        })
    }

    fn has_base(&self) -> bool {
        self.shared.options.default.is_some()
    }

    /// Whether the member is one without a setter.
    fn add_without_setter(&mut self) -> bool {
        if let Some(via) = self.written.via_mutators.as_deref() {
            let start = via.0.as_ref().map_or(DefaultValue::Trait, |start| {
                DefaultValue::Code(as_written(start))
            });
            self.hint.add(start.option("field"));
            return true;
        }
        // In derive_builder, any `setter(..)` of the member's own brings back what the struct
        // skips.
        let skip = match &self.written.setter {
            Some(written) if self.shared.defaults.is_none() => written.skip.as_ref(),
            _ => self.setter(|setter| setter.skip.as_ref()),
        };
        let is_skipped = skip.is_some_and(|skip| skip.0);
        match &self.default {
            _ if !is_skipped => {}
            Some(DefaultValue::Trait) if self.has_base() => {
                self.hint.add("skip = Default::default()")
            }
            default => self.hint.add(
                default
                    .as_ref()
                    .unwrap_or(&DefaultValue::Trait)
                    .option("skip"),
            ),
        }
        is_skipped
    }

    /// Adds what the setter takes, and whether it must be called. Gives the name for `maybe_x`, if
    /// it needs one.
    fn add_setter(&mut self) -> Option<String> {
        if let Some(each) = self.setter(|setter| setter.each.as_deref()) {
            self.add_each(&each.name);
            self.add_into(each.into.is_some(), self.on_converts());
            return None;
        }
        let strip = self
            .setter(|setter| setter.strip_bool.as_deref())
            .and_then(|strip| strip.0.as_ref());
        match strip.filter(|_| is_named(self.source.written_type(), "bool")) {
            Some(strip) => self.add_flag(strip),
            None => self.add_value_setter(),
        }
    }

    fn add_flag(&mut self, strip: &StripList) -> Option<String> {
        self.hint.add("flag");
        if matches!(&self.default, Some(DefaultValue::Code(code)) if code != "false") {
            self.hint.differs("a flag is false until it is set");
        }
        self.fallback_name(strip)
    }

    fn add_value_setter(&mut self) -> Option<String> {
        let transform = self.setter(|setter| setter.transform.as_deref());
        let strip = self
            .setter(|setter| setter.strip_option.as_deref())
            .and_then(|strip| strip.0.as_ref());
        let strip = strip
            .filter(|_| option_inner(self.source.written_type()).is_some() && transform.is_none());
        let into = self
            .source
            .options
            .into
            .as_deref()
            .copied()
            .or_else(|| self.setter(ForeignSetter::converts));
        let into = transform.is_none() && into.unwrap_or_else(|| self.on_converts());

        self.default = self
            .default
            .take()
            .map(|default| if into { default.before_into() } else { default });
        if strip.is_some()
            && matches!(&self.default, Some(DefaultValue::Code(code)) if code == "None")
        {
            self.default = Some(DefaultValue::Trait);
        }
        let is_plain_option = strip.is_some() && self.defaults_like_plain_option();
        if !is_plain_option {
            self.add_presence();
        }
        let with = transform
            .map(|transform| as_written(transform))
            .or((strip.is_some() && !is_plain_option).then(|| "Some".to_owned()));
        self.add_conversion(with.as_deref(), into);

        let fallback = self.fallback_name(strip?)?;
        if is_plain_option && !self.has_base() {
            return Some(fallback);
        }
        self.hint.differs(format!(
            "there is no `{fallback}`; without `with = Some`, the one setter takes the `Option`"
        ));
        None
    }

    /// Whether the member gets the value that an `Option` without options gets here, when it is
    /// left out.
    fn defaults_like_plain_option(&self) -> bool {
        let usual = if self.has_base() {
            None
        } else {
            Some(DefaultValue::Trait)
        };
        self.default == usual && !self.on_requires() && self.source.options.required.is_none()
    }

    /// Adds `required` and `default`, unless an `on(..)` gives them.
    fn add_presence(&mut self) {
        if self.can_take_option() && !self.on_requires() {
            self.hint.add("required");
        }
        match &self.default {
            Some(DefaultValue::Trait) if self.on_defaults() => {}
            Some(default) => self.hint.add(default.option("default")),
            None if self.on_defaults() && self.written.no_default.is_some() => {
                self.hint.differs("no member can opt out of `on(..)`; remove that, and write `default` on the others");
            }
            None => {}
        }
    }

    fn add_conversion(&mut self, with: Option<&str>, into: bool) {
        if let Some(with) = with {
            self.hint.add(format!("with = {with}"));
        }
        self.add_into(into, with.is_none() && self.on_converts());
        if self
            .written
            .try_setter
            .as_ref()
            .map_or(self.shared.try_setter, |switch| switch.0)
        {
            match with {
                Some(_) => self
                    .hint
                    .differs("there is no `try_` setter beside `with`; convert the value first"),
                None => self.hint.add("try_into"),
            }
        }
    }

    /// Whether the member is an `Option` that its setter could take whole.
    fn can_take_option(&self) -> bool {
        let options = &self.source.options;
        option_inner(self.source.written_type()).is_some()
            && options.each.is_none()
            && options.skip.is_none()
    }

    fn on_takes_option(&self) -> bool {
        self.can_take_option()
            && (self.shared.on.takes_option || self.has_on(|on| on.takes_option.is_some()))
    }

    fn on_requires(&self) -> bool {
        self.on_takes_option()
            || (self.can_take_option() && self.has_on(|on| on.required.is_some()))
    }

    fn on_defaults(&self) -> bool {
        match option_inner(self.source.written_type()) {
            Some(_) => self.on_takes_option(),
            None => self.shared.on.default || self.has_on(|on| on.default.is_some()),
        }
    }

    fn on_converts(&self) -> bool {
        self.shared.on.into || self.has_on(|on| on.into.is_some())
    }

    fn add_into(&mut self, is_wanted: bool, is_given: bool) {
        if is_wanted != is_given {
            self.hint
                .add(if is_wanted { "into" } else { "into = false" });
        }
    }

    fn add_each(&mut self, item: &syn::Ident) {
        let is_option = option_inner(self.source.written_type()).is_some();
        let is_required = self.default.is_none() && !self.has_base();
        let all = self.name();
        let is_draft = self.shared.options.draft_only().is_some();
        if is_required && !is_option {
            self.hint.add(format!("each(name = {item}, at_least_one)"));
            self.hint.differs(match is_draft {
                true => "the collection may not be empty".to_owned(),
                false => format!("`{item}` must be called; `{all}` does not count"),
            });
        } else {
            self.hint.add(format!("each = {item}"));
        }
        if is_required && is_option {
            self.hint
                .differs("the member was required, and is `None` if it is left out");
        }
        match &self.default {
            Some(DefaultValue::Trait) if !self.has_base() => {}
            Some(default) => self.hint.add(default.option("default")),
            None => {}
        }
        if !is_required && self.default != Some(DefaultValue::Trait) {
            self.hint.differs(format!(
                "`{item}` adds to the default, where it started from an empty collection"
            ));
        }
        let ty = self.source.written_type();
        if last_segment(option_inner(ty).unwrap_or(ty))
            .is_some_and(|name| name.ident.to_string().ends_with("Map"))
        {
            self.hint.differs(format!(
                "`{item}` takes the key and the value as two arguments"
            ));
        }
        if !is_draft {
            self.hint.differs(format!(
                "`{all}` appends, where it replaced; with `draft(only)` it replaces"
            ));
        }
    }

    fn name(&self) -> String {
        self.source.ident.as_ref().map(unraw).unwrap_or_default()
    }

    fn fallback_name(&self, strip: &StripList) -> Option<String> {
        if let Some(name) = strip.fallback.as_deref() {
            return Some(name.to_string());
        }
        let prefix = strip.fallback_prefix.as_deref().map(LitStr::value);
        let suffix = strip.fallback_suffix.as_deref().map(LitStr::value);
        if prefix.is_none() && suffix.is_none() {
            return None;
        }
        Some(prefix.unwrap_or_default() + &self.name() + &suffix.unwrap_or_default())
    }

    fn add_names(&mut self, fallback: Option<String>) {
        let none = ForeignSetter::default();
        let written = self.written.setter.as_deref().unwrap_or(&none);
        let declared = self.name();
        let prefix = self
            .setter(|setter| setter.prefix.as_deref())
            .map(|text| peer::prefix(text, self.shared.peer));
        let suffix = self.setter(|setter| Some(setter.suffix.as_deref()?.value()));
        // The item's own hint has its prefix. We would drop a leading `_`.
        let is_usual = written.prefix.is_none() && suffix.is_none() && !declared.starts_with('_');
        let mut name = match written.name.as_deref() {
            Some(name) => Some(name.to_string()),
            None if is_usual => None,
            None => Some(prefix.unwrap_or_default() + &declared + &suffix.unwrap_or_default()),
        };
        let mut vis = vis(&self.written.visibility);
        if written.custom.as_ref().is_some_and(|custom| custom.0) {
            (name, vis) = (
                Some(format!("set_{declared}")),
                Some("vis = \"\"".to_owned()),
            );
            self.hint.differs(format!(
                "a private `set_{declared}` is generated, for your own setter to call"
            ));
        }
        let doc = self.setter(|setter| setter.doc.as_deref()).map(doc);
        let name = name.map(|name| format!("name = {name}"));
        let fallback = fallback.map(|name| format!("option_fn = {name}"));
        self.hint.add_list("setters", &[name, vis, doc, fallback]);
    }
}
