//! The names of a builder and its functions: the usual ones, as changed by the options.

use proc_macro2::Ident;
use syn::Type;

use crate::errors::Errors;
use crate::lower::{Kind, Source};
use crate::model::{Original, Signature};
use crate::options::Given;
use crate::resolve::signature::signature;
use crate::syntax::{
    Taken, attrs_named, ident, is_as_visible, pascal_case, path_in_link, peel, snake_case, unraw,
};

pub(crate) struct BuilderNames {
    /// What errors and docs call the item.
    pub(crate) title: String,
    pub(crate) item_link: Option<String>,
    pub(crate) builder_type: Signature,
    pub(crate) state_mod: Signature,
    pub(crate) start: Signature,
    pub(crate) finish: Signature,
}

/// The names that apply unless an option gives others.
struct Usual {
    title: String,
    /// What `Builder` is appended to.
    stem: String,
    start: Ident,
    finish: &'static str,
}

/// On a method called `new`, a bare `start_fn` stands for `start_fn = builder`.
pub(crate) fn name_bare_start(source: &mut Source) {
    let is_new = matches!(
        source.kind,
        Kind::Function {
            owner_name: Some(_),
            ..
        }
    ) && unraw(&source.name) == "new";
    if let Some(span) = source.options.bare_start().filter(|_| is_new) {
        source.options.start_fn = Some(Given {
            span,
            value: Ident::new("builder", span).into(),
        });
    }
}

/// A function stays as it is if its start function is given a name.
pub(crate) fn original(source: &Source, errors: &mut Errors) -> Original {
    let Some(start) = source.options.start_name() else {
        return Original::Hidden;
    };
    let name = unraw(&source.name);
    if unraw(start) != name {
        return Original::Visible;
    }
    let message = format!(
        "with a `start_fn` name the original `{name}` stays, so the two would clash; write another name, or none"
    );
    errors.at(start.span(), message);
    Original::Hidden
}

/// `original` is `None` for a struct or a variant.
pub(crate) fn names(source: &Source, original: Option<Original>) -> BuilderNames {
    let options = &source.options;
    let span = source.name.span();
    let Usual {
        title,
        stem,
        start,
        finish,
    } = usual(source);
    let builder_type = signature(
        options.builder_type.as_deref(),
        ident(&format!("{stem}Builder"), span),
        &source.vis,
    );
    let builder_name = unraw(&builder_type.name);
    let vis = &builder_type.vis;

    let mut types = Taken::default();
    types.reserve(&builder_name);
    let state_mod = signature(
        options.state_mod.as_deref(),
        types.claim(snake_case(&builder_name), span),
        vis,
    );

    let mut start = signature(options.start_signature(), start, vis);
    let mut finish = signature(
        options.finish_fn.as_deref().map(|finish| &finish.signature),
        ident(finish, span),
        vis,
    );
    if !source.is_struct() {
        start
            .attrs
            .extend(attrs_named(&source.attrs, &["deprecated"]));
    }
    if original == Some(Original::Hidden) && start.docs.is_none() {
        start.docs = Some(attrs_named(&source.attrs, &["doc"])).filter(|docs| !docs.is_empty());
    }
    if let Some(function) = source.function() {
        let mut carried = vec!["must_use", "target_feature"];
        // `track_caller` does nothing on an `async fn`, and rustc has said so once already.
        if function.asyncness.is_none() {
            carried.push("track_caller");
        }
        finish.attrs.extend(attrs_named(&source.attrs, &carried));
    }
    let is_hidden = original == Some(Original::Hidden);
    let (name, target_vis) = if is_hidden {
        (&start.name, &start.vis)
    } else {
        (&source.name, &source.vis)
    };
    let is_reachable = [&builder_type, &start, &finish]
        .iter()
        .all(|linking| is_as_visible(target_vis, &linking.vis));
    let item_link = link(source, name).filter(|_| is_reachable);
    BuilderNames {
        item_link,
        title,
        builder_type,
        state_mod,
        start,
        finish,
    }
}

/// The target of a doc link to the item. `name` is what a function is called in the end.
fn link(source: &Source, name: &Ident) -> Option<String> {
    let name = unraw(name);
    Some(match &source.kind {
        Kind::Struct(..) => format!("struct@{name}"),
        Kind::Variant { enum_name, .. } => format!("{}::{name}", unraw(enum_name)),
        Kind::Function { function, .. } => match function.owner.as_ref().map(peel) {
            None => format!("fn@{name}"),
            Some(Type::Path(owner)) if owner.qself.is_none() => {
                format!("method@{}::{name}", path_in_link(&owner.path))
            }
            Some(_) => return None,
        },
    })
}

fn usual(source: &Source) -> Usual {
    let name = unraw(&source.name);
    let span = source.name.span();
    let builds = |title: String, stem: String, start: Ident| Usual {
        title,
        stem,
        start,
        finish: "build",
    };
    let calls = |title: String, stem: String| Usual {
        title,
        stem,
        start: source.name.clone(),
        finish: "call",
    };
    match &source.kind {
        Kind::Struct(..) => builds(name.clone(), name, ident("builder", span)),
        Kind::Variant { enum_name, .. } => {
            let owner = unraw(enum_name);
            let start = ident(&format!("{}_builder", snake_case(&name)), span);
            builds(format!("{owner}::{name}"), owner + &name, start)
        }
        Kind::Function {
            owner_name: None, ..
        } => calls(name.clone(), pascal_case(&name)),
        Kind::Function {
            owner_name: Some(owner),
            ..
        } if name == "new" || name == "builder" => {
            builds(unraw(owner), unraw(owner), Ident::new("builder", span))
        }
        Kind::Function {
            owner_name: Some(owner),
            ..
        } => calls(
            format!("{}::{name}", unraw(owner)),
            unraw(owner) + &pascal_case(&name),
        ),
    }
}
