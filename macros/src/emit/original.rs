//! Edits the user's function, which stays for the builder to call.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::spanned::Spanned;
use syn::{
    Attribute, Block, Expr, FnArg, Meta, ReturnType, Signature, Stmt, Visibility, parse_quote,
};

use crate::model::{Facade, Item, Original, Target};
use crate::syntax::{has_name, ident, is_named, is_one_of, mentions, synthetic, take_attrs, unraw};

pub(crate) fn edit_original(
    item: &Item,
    attrs: &mut Vec<Attribute>,
    vis: &mut Visibility,
    sig: &mut Signature,
    body: &mut Block,
) {
    if let Item::Function(builder) = item
        && let Target::Function(_, Original::Hidden) = builder.record.target
    {
        keep_wrapping(vis, sig, body, &builder.facade);
        hide(attrs, vis, sig, &builder.facade);
    }
}

/// Once it is private, clippy would call a public function's `Option` or `Result` needless if it
/// always succeeds. An `allow` would clash with a `forbid`; a `return` of something else, which
/// never runs, does not.
fn keep_wrapping(vis: &Visibility, sig: &Signature, body: &mut Block, facade: &Facade) {
    let wraps =
        matches!(&sig.output, ReturnType::Type(_, ty) if is_one_of(ty, &["Result", "Option"]));
    if wraps && matches!(vis, Visibility::Public(_)) && sig.asyncness.is_none() {
        // The inner braces keep the body's items first in their block. They are ours, so no lint
        // calls them needless.
        let statements = &body.stmts;
        let statements = code!(#[cfg(clippy)] if false { return #facade::__private::never(); } { #(#statements)* });
        body.stmts = vec![Stmt::Expr(Expr::Verbatim(statements), None)];
    }
}

/// Makes the function private, and frees its name for the start function.
fn hide(attrs: &mut Vec<Attribute>, vis: &mut Visibility, sig: &mut Signature, facade: &Facade) {
    // Clippy does not advise to change a public signature. With a generated `pub(self)` it does not
    // start to.
    *vis = match vis {
        Visibility::Public(keyword) => {
            syn::parse_quote_spanned!(synthetic(keyword.span)=> pub(self))
        }
        _ => Visibility::Inherited,
    };
    take_attrs(attrs, &|attr| {
        has_name(attr, &["doc", "deprecated", "must_use"])
    });
    for attr in attrs.iter_mut() {
        // An expected lint may now fire on the start function instead, or not at all.
        if has_name(attr, &["expect"])
            && let Meta::List(list) = &mut attr.meta
        {
            list.path = ident("allow", list.path.span()).into();
        }
        if has_name(attr, &["no_mangle", "unsafe"]) && mentions(attr, "no_mangle") {
            let symbol = unraw(&sig.ident);
            let keyword = attr.path();
            let is_wrapped = keyword.is_ident("unsafe");
            *attr = if is_wrapped {
                parse_quote!(#[#keyword(export_name = #symbol)])
            } else {
                parse_quote!(#[unsafe(export_name = #symbol)])
            };
        }
    }

    // These two lints ask for a builder. Each is allowed only where it would fire, so that a
    // `forbid` fails only a function that it fails without us.
    if sig.inputs.len() > 7 {
        attrs.insert(0, parse_quote!(#[allow(clippy::too_many_arguments)]));
    }
    let mut bools = 0;
    for input in &sig.inputs {
        if matches!(input, FnArg::Typed(typed) if is_named(&typed.ty, "bool")) {
            bools += 1;
        }
    }
    if bools > 3 {
        attrs.insert(0, parse_quote!(#[allow(clippy::fn_params_excessive_bools)]));
    }

    let name = Original::Hidden.name(&sig.ident);
    let inert = [
        "allow",
        "expect",
        "warn",
        "deny",
        "forbid",
        "inline",
        "cold",
        "track_caller",
        "target_feature",
        "unsafe",
    ];
    if attrs.iter().all(|attr| has_name(attr, &inert)) {
        sig.ident = name;
    } else {
        // One of the others may be a macro that reads the name, so renaming comes after them all.
        attrs.push(parse_quote!(#[#facade::__private::hide(#name)]));
    }
}

/// Gives the function in `item` the name `name`.
pub(crate) fn rename(name: TokenStream, item: TokenStream) -> TokenStream {
    fn replace(name: &mut Option<TokenStream>, tokens: TokenStream) -> TokenStream {
        let mut output = TokenStream::new();
        let mut follows_fn = false;
        for token in tokens {
            let is_fn = matches!(&token, TokenTree::Ident(keyword) if keyword == "fn");
            match (name.take_if(|_| follows_fn), token) {
                (Some(name), _) => output.extend(name),
                (None, TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                    output.extend([TokenTree::Group(Group::new(
                        Delimiter::None,
                        replace(name, group.stream()),
                    ))]);
                }
                (None, token) => output.extend([token]),
            }
            follows_fn = is_fn;
        }
        output
    }
    replace(&mut Some(name), item)
}
