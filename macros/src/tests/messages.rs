//! The compile-fail cases again, in a fraction of a second. This is what makes mutation testing
//! affordable.

use std::collections::BTreeSet;

use syn::{Expr, Item};

use super::{calls, sources};

fn warning(block: &syn::Block) -> Option<String> {
    let syn::Stmt::Item(Item::Const(constant)) = block.stmts.first()? else {
        return None;
    };
    let message = crate::syntax::string_value(
        &constant
            .attrs
            .first()?
            .meta
            .require_name_value()
            .ok()?
            .value,
    )?;
    let start = constant.ident.span().start();
    Some(format!(
        "{}:{}: use of deprecated constant `_::OPTION`: {message}",
        start.line,
        start.column + 1
    ))
}

#[test]
fn each_mistake_has_the_message_and_the_place_that_rustc_shows() {
    let files = ["options", "conflicts", "serde"]
        .into_iter()
        .flat_map(|folder| sources(&format!("../tests/ui/{folder}")));
    for (file, source) in files.filter(|(_, source)| !source.contains("macro_rules")) {
        let mut found = BTreeSet::new();
        for item in calls(&source)
            .iter()
            .flat_map(|call| syn::parse2::<syn::File>(call.run()).unwrap().items)
        {
            let call = match item {
                Item::Macro(item) => item.mac,
                Item::Const(item) => match *item.expr {
                    Expr::Macro(call) => call.mac,
                    Expr::Block(block) if item.attrs.is_empty() => {
                        found.extend(warning(&block.block));
                        continue;
                    }
                    _ => continue,
                },
                _ => continue,
            };
            if let Ok(message) = call.parse_body::<syn::LitStr>() {
                let start = call.path.segments[0].ident.span().start();
                found.insert(format!(
                    "{}:{}: {}",
                    start.line,
                    start.column + 1,
                    message.value()
                ));
            }
        }

        let shown = std::fs::read_to_string(file.with_extension("stderr")).unwrap();
        let error = |text: &str| {
            let (message, place) = text.split_once("--> ")?;
            let place = place.lines().next()?.split_once(".rs:")?.1;
            // rustc indents the further lines of a message.
            Some(format!(
                "{place}: {}",
                message.trim_end().replace("\n       ", "\n")
            ))
        };
        let shown = format!("\n{shown}");
        let ours = shown
            .split("\nerror")
            .filter_map(|text| text.strip_prefix(": "));
        assert_eq!(
            found,
            ours.filter_map(error).collect(),
            "{}",
            file.display()
        );
    }
}
