//! The macros of the standard library, whose input is known to be expressions.

use syn::parse::ParseStream;
use syn::{Expr, Macro, Pat, Token};

/// Each name, and which argument is a format string. None of them can leave the function around it,
/// but by a panic.
#[rustfmt::skip]
const MACROS: &[(&str, Option<usize>)] = &[
    ("format", Some(0)), ("format_args", Some(0)), ("print", Some(0)), ("println", Some(0)), ("eprint", Some(0)),
    ("eprintln", Some(0)), ("panic", Some(0)), ("todo", Some(0)), ("unimplemented", Some(0)), ("unreachable", Some(0)),
    ("write", Some(1)), ("writeln", Some(1)), ("assert", Some(1)), ("debug_assert", Some(1)),
    ("assert_eq", Some(2)), ("assert_ne", Some(2)), ("debug_assert_eq", Some(2)), ("debug_assert_ne", Some(2)),
    ("vec", None), ("matches", None), ("dbg", None), ("pin", None), ("addr_of", None), ("addr_of_mut", None),
    ("concat", None), ("env", None), ("option_env", None), ("include_str", None), ("include_bytes", None),
];

/// The macros whose input is never evaluated.
const INERT: &[&str] = &[
    "cfg",
    "stringify",
    "line",
    "column",
    "file",
    "module_path",
    "offset_of",
    "compile_error",
];

#[derive(Default)]
pub(super) struct Arguments {
    pub(super) exprs: Vec<Expr>,
    /// That of `matches!`.
    pub(super) pattern: Option<Pat>,
    pub(super) format_string: Option<String>,
}

/// `None` for any other macro, and for input that does not parse.
pub(super) fn std_arguments(call: &Macro) -> Option<Arguments> {
    let first = &call.path.segments.first()?.ident;
    let last = call.path.segments.last()?.ident.to_string();
    if call.path.segments.len() > 1 && first != "std" && first != "core" && first != "alloc" {
        return None;
    }
    if INERT.contains(&&*last) {
        return Some(Arguments::default());
    }
    let (_, format_place) = MACROS.iter().find(|(name, _)| *name == last)?;
    let parse = |input: ParseStream<'_>| {
        let mut arguments = Arguments::default();
        while !input.is_empty() {
            if last == "matches" && arguments.exprs.len() == 1 && arguments.pattern.is_none() {
                arguments.pattern = Some(Pat::parse_multi_with_leading_vert(input)?);
                input.parse::<Option<Token![if]>>()?;
            } else {
                arguments.exprs.push(input.parse()?);
            }
            input.parse::<Option<Token![,]>>()?;
            input.parse::<Option<Token![;]>>()?;
        }
        Ok(arguments)
    };
    let mut arguments = call.parse_body_with(parse).ok()?;
    arguments.format_string =
        format_place.and_then(|place| super::exprs::string_value(arguments.exprs.get(place)?));
    Some(arguments)
}
