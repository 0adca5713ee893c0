//! The state module. It names none of the user's types, which it could not see inside a function
//! body.
//!
//! So it can be written as text, which takes the macro a fifth of the time that `quote!` would.

mod conditions;
mod flags;
mod tree;

use proc_macro2::TokenStream;
use quote::ToTokens;

use self::conditions::conditions;
use self::flags::State;

use crate::emit::common::context::Cx;
use crate::emit::common::docs;
use crate::emit::common::fragment::lexed;
use crate::model::{Rule, Signature};

/// The last two lines keep `#[diagnostic::..]` legal without a prelude. The facade's
/// `prelude_probe` says how.
const IMPORTS: &str = "
    pub use self::__sb::state::*;
    mod probe { pub use super::__sb::prelude_probe::*; pub use Option as Tools; }
    use self::probe::Tools::*;";

pub(crate) fn module(cx: &Cx<'_>, rules: &[Rule]) -> TokenStream {
    let Cx {
        model,
        attrs,
        module,
        ..
    } = cx;
    let state = State::new(model);
    let mut definitions = String::new();
    let mut demanded = String::new();
    let mut implied = String::new();
    for condition in conditions(&state, rules) {
        definitions += &condition.definition;
        demanded += &condition.demanded;
        implied += &condition.implied;
    }
    let mut items = IMPORTS.to_owned();
    items += &state.state_trait();
    items += &state.aliases();
    items += &state.doc(
        "Holds for a state that can finish: its required members are set, and its rules hold.",
    );
    items += &format!("pub trait IsComplete: State<{implied}> {{}} {definitions}");
    let items = lexed(&items);

    // With a derive's span here, rustc would advise users to implement the trait by hand.
    let is_complete = quote::quote_spanned!(model.span=> impl<S: State> IsComplete for S);
    let demanded = lexed(&demanded);
    let import = import(cx);
    let Signature {
        vis,
        attrs: own_attrs,
        ..
    } = &model.state_mod;
    let head = if model.shows_state_mod {
        let text = format!("The type state of `{}`.", model.builder_type.name);
        docs::head(&model.state_mod, text).into_token_stream()
    } else {
        code!(#[doc(hidden)] #(#own_attrs)* #vis)
    };
    code! {
        #attrs #head mod #module {
            #import
            #items
            #[doc(hidden)]
            #is_complete where #demanded {}
        }
    }
}

/// Brings in the facade by a path that was written for the module around this one.
fn import(Cx { model, rt, .. }: &Cx<'_>) -> TokenStream {
    let relative = model
        .facade
        .0
        .as_ref()
        .filter(|path| path.leading_colon.is_none());
    match relative
        .map(|path| path.segments[0].ident.to_string())
        .as_deref()
    {
        None | Some("crate" | "$crate") => code!(use #rt as __sb;),
        Some("super") => code!(use super::#rt as __sb;),
        Some("self") => {
            let rest = code!(#rt).into_iter().skip(1);
            code!(use super #(#rest)* as __sb;)
        }
        // A crate's name or a local one. The glob is kept apart, as it might bring in a
        // `diagnostic`.
        Some(_) => {
            code!(mod facade { use super::super::*; pub use #rt as __sb; } use self::facade::__sb;)
        }
    }
}
