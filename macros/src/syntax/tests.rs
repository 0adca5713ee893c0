//! Each question, asked of small pieces of Rust.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Expr, Type};

use crate::syntax::exits::exits;
use crate::syntax::exprs::movable;
use crate::syntax::fragments::{spell_fragments, spell_fragments_outside_bodies};
use crate::syntax::names::{Taken, pascal_case, snake_case};
use crate::syntax::params::HasTypes;
use crate::syntax::pattern::type_matches;
use crate::syntax::self_type::{SelfType, uses_outer_self};
use crate::syntax::text::as_written;
use crate::syntax::uses::Uses;

fn parse<T: syn::parse::Parse>(text: &str) -> T {
    syn::parse_str(text).unwrap()
}

fn squeezed(code: impl ToString) -> String {
    code.to_string().split_whitespace().collect()
}

/// `template` with `fragment` in the place of each `X`, as `macro_rules!` passes it: invisibly
/// grouped, from elsewhere.
fn substituted(template: &str, fragment: &str) -> TokenStream {
    fn replace(tokens: TokenStream, fragment: &TokenStream) -> TokenStream {
        let replace = |token| match token {
            TokenTree::Ident(name) if name == "X" => {
                Group::new(Delimiter::None, fragment.clone()).into()
            }
            TokenTree::Group(group) => {
                let mut replaced = Group::new(group.delimiter(), replace(group.stream(), fragment));
                replaced.set_span(group.span());
                replaced.into()
            }
            other => other,
        };
        tokens.into_iter().map(replace).collect()
    }
    replace(parse(template), &parse(&format!("\n\n{fragment}")))
}

#[test]
fn a_fragment_gets_the_delimiters_that_its_place_needs() {
    for (template, fragment, spelled) in [
        ("2 * X", "1 + 2", "2 * (1 + 2)"),
        (
            "Limits { max: 2 * X }",
            "1 + 2",
            "Limits { max: 2 * (1 + 2) }",
        ),
        ("f(X, a = X)", "1 + 2", "f(1 + 2, a = 1 + 2)"),
        ("f(a < X, b)", "1 + 2", "f(a < (1 + 2), b)"),
        ("Len<X>", "-1", "Len<-1>"),
        ("X..=9", "-4", "-4..=9"),
        ("X.abs()", "-4", "(-4).abs()"),
        (
            "if X { }",
            "Point { x }.is_far()",
            "if (Point { x }.is_far()) { }",
        ),
        ("X(1)", "table.double", "(table.double)(1)"),
        ("all @ X", "1 | 2", "all @ (1 | 2)"),
        ("&X", "mut n", "&(mut n)"),
        ("&'a X", "dyn Debug + Send", "&'a (dyn Debug + Send)"),
        ("n as X < 3", "u8", "n as (u8) < 3"),
        ("X { x: 1 }", "Point<u8>", "Point::<u8> { x: 1 }"),
        ("if !(2 * X) { }", "a + b", "if !(2 * (a + b)) { }"),
        ("m!(2 * X)", "1 + 2", "m!(2 * 1 + 2)"),
    ] {
        assert_eq!(
            squeezed(spell_fragments(substituted(template, fragment))),
            squeezed(spelled),
            "{template}"
        );
    }
}

#[test]
fn the_body_of_a_function_is_not_touched() {
    let items = substituted(
        "const A: S = S { a: 2 * X }; fn f() -> L<{ 2 * X }> { 2 * X }",
        "1 + 2",
    );
    let spelled = "const A: S = S { a: 2 * (1 + 2) }; fn f() -> L<{ 2 * (1 + 2) }> { 2 * 1 + 2 }";
    assert_eq!(
        squeezed(spell_fragments_outside_bodies(items)),
        squeezed(spelled)
    );
}

#[test]
fn code_prints_as_it_was_written() {
    for text in [
        "|s: &&'static str| s.len() > 1",
        "|p| p.0.1 >= -1",
        "|p|p.0.1>=-1",
        "|v: &Vec<Vec<u8>>| !v[0].is_empty()",
    ] {
        assert_eq!(as_written(&parse::<Expr>(text)), text);
    }
    assert_eq!(
        as_written(&parse::<Expr>("|n| n\n.abs()\n< 3\n&& f(\nn\n)")),
        "|n| n.abs() < 3 && f(n)"
    );
    for (template, fragment) in [
        ("(X..=X).contains(n)", "i32::MAX"),
        ("|X| *X > -X || !X", "n"),
        ("|v: &Vec<X>| X::f(v) - X(v)", "T"),
    ] {
        assert_eq!(
            as_written(&substituted(template, fragment)),
            template.replace('X', fragment)
        );
    }
}

#[test]
fn only_an_expression_that_starts_like_a_statement_gets_parentheses() {
    for (text, moved) in [
        ("if a { 1 } else { 2 } * 3", "(if a { 1 } else { 2 } * 3)"),
        (
            "match a { _ => b }[0] as u8",
            "(match a { _ => b }[0] as u8)",
        ),
        ("-{ a }[0]", "(-{ a }[0])"),
        ("m! { } - 1", "(m! { } - 1)"),
        ("if a { 1 } else { 2 }", "if a { 1 } else { 2 }"),
        ("3 * { 1 }", "3 * { 1 }"),
    ] {
        assert_eq!(
            squeezed(movable(parse(text)).into_token_stream()),
            squeezed(moved)
        );
    }
}

#[test]
fn exits_are_those_of_the_function_around_the_code() {
    for (text, written, are_possible) in [
        ("f()?", Some("?"), true),
        ("vec![return 1; 2]", Some("return"), true),
        ("match a { _ if f()? => 1 }", Some("?"), true),
        ("f().await", None, true),
        ("ensure!(a)", None, true),
        ("mine::assert!(a)", None, true),
        (
            "{ std::debug_assert!(a, \"?\"); matches!(a, Some(1) if b) }",
            None,
            false,
        ),
        ("a.map(|b| b?)", None, false),
        ("{ fn f<T: ?Sized>() -> u8 { return 1 } f() }", None, false),
    ] {
        let exits = exits(&parse(text));
        assert_eq!(
            (exits.written.map(|(exit, _)| exit), exits.are_possible),
            (written, are_possible),
            "{text}"
        );
    }
}

#[test]
fn a_word_is_not_always_a_use() {
    for (text, possibly, certainly) in [
        ("name + 1", true, true),
        ("Header { r#name }", true, true),
        ("vec![name; 2]", true, true),
        ("format!(\"{name:?}\")", true, true),
        ("format!(\"{:#0name$x}\", 1)", true, true),
        ("format!(\"{:+.name$}\", 1.0)", true, true),
        ("format!(\"{name}\", name = 1)", true, false),
        ("vec![Header { name: \"{name}\" }]", true, false),
        ("mine!(name)", true, false),
        ("all.map(|name| name + 1)", true, false),
        ("format!(\"{{name}} name\")", false, false),
        (
            "Header { name: a.name(a.name, a::name, \"{name}\") }",
            false,
            false,
        ),
    ] {
        let uses = Uses::of(&parse(text));
        assert_eq!(
            (uses.possibly("name"), uses.certainly("name")),
            (possibly, certainly),
            "{text}"
        );
    }
}

#[test]
fn self_is_written_out_where_it_means_the_item() {
    let self_type = SelfType(Some(parse("E<'a, T>")));
    for (text, replaced) in [
        (
            "if a > Self::N { Self::OK { a } } else { Self(1) }",
            "if a > E::<'a, T>::N { E::OK { a } } else { E::<'a, T>(1) }",
        ),
        (
            "|Self::A(a) : Box<Self>| <Self as D>::d()",
            "|E::<'a, T>::A(a): Box<E::<'a, T>>| <E::<'a, T> as D>::d()",
        ),
        (
            "m!(Self::N, Vec<Self>, stringify!(Self))",
            "m!(E::<'a, T>::N, Vec<E::<'a, T>>, stringify!(Self))",
        ),
        (
            "m!(if a > Self::N { Self::OK { a } })",
            "m!(if a > E::<'a, T>::N { E::OK { a } })",
        ),
        (
            "m!(if let Self::OK { a } = b {})",
            "m!(if let E::OK { a } = b {})",
        ),
        (
            "m!(impl A for B { fn f() -> Self {} } Self::N)",
            "m!(impl A for B { fn f() -> Self {} } E::<'a, T>::N)",
        ),
    ] {
        assert_eq!(
            squeezed(
                self_type
                    .in_syntax(&parse::<Expr>(text))
                    .into_token_stream()
            ),
            squeezed(replaced)
        );
    }
    for kept in [
        "{ impl A { fn f() -> Self { Self } } union U { a: *const Self } }",
        "stringify!(Self)",
    ] {
        assert_eq!(
            squeezed(
                self_type
                    .in_syntax(&parse::<Expr>(kept))
                    .into_token_stream()
            ),
            squeezed(kept)
        );
    }
    let on_object =
        SelfType(Some(parse("dyn A + Send"))).in_syntax(&parse::<Expr>("|a: &Self| Self::f(a)"));
    assert_eq!(
        squeezed(on_object.into_token_stream()),
        squeezed("|a: &(dyn A + Send)| <dyn A + Send>::f(a)")
    );
}

#[test]
fn a_method_is_told_by_a_self_that_is_certain() {
    for (text, is_method) in [
        ("fn f() -> Option<Self> { None }", true),
        ("fn f() where Self: Sized {}", true),
        ("fn f() { Self::g() }", true),
        (
            "fn f() { macro_rules! m { () => { Self } } trait A { fn a() -> Self; } m!(Self); }",
            false,
        ),
    ] {
        assert_eq!(uses_outer_self(&parse(text)), is_method, "{text}");
    }
}

#[test]
fn a_wildcard_stands_for_one_whole_type() {
    for (pattern, ty, matches) in [
        ("&_", "&'a str", true),
        ("&_", "&mut String", false),
        ("&mut _", "&mut [u8]", true),
        ("Vec<&_>", "Vec<&mut u8>", false),
        ("*const _", "*mut u8", false),
        ("(_,)", "(u8, u8)", false),
        ("(_, u8)", "(fn(u8, u8) -> u8, u8,)", true),
        ("[_; _]", "[u8; 2 * N]", true),
        ("[_; 3]", "[u8; 4]", false),
        ("Grid<_, _>", "Grid<u8, 4>", true),
        ("Cow<str>", "(Cow::<'a, str>)", true),
        (
            "Box<dyn Fn(_) -> _>",
            "Box<dyn for<'x> Fn(&'x u8) -> u8 + 'a>",
            true,
        ),
        ("Box<dyn Fn(_) -> _>", "Box<dyn Fn(u8) -> u8 + Send>", false),
        ("<_ as Iterator>::Item", "<I as Iterator>::Item", true),
        ("String", "std::string::String", false),
    ] {
        assert_eq!(
            type_matches(&parse::<Type>(pattern), &parse(ty)),
            matches,
            "{pattern} and {ty}"
        );
    }
}

#[test]
fn names_change_case_and_keep_out_of_each_others_way() {
    assert_eq!(
        ["max_size", "_0", "größe"].map(pascal_case),
        ["MaxSize", "_0", "Größe"]
    );
    assert_eq!(
        ["HTTPServer", "A_", "_Private"].map(snake_case),
        ["http_server", "a_", "_private"]
    );
    let mut taken = Taken::default();
    let claimed = ["Self", "Self", "type", "a"].map(|name| {
        taken
            .claim(name.into(), proc_macro2::Span::call_site())
            .to_string()
    });
    assert_eq!(claimed, ["Self_", "Self__", "type_", "a"]);
}

#[test]
fn a_parameter_is_used_in_a_length_but_not_by_an_item_there() {
    let uses = |ty: &str| parse::<Type>(ty).uses_param(&parse("T"));
    assert!(uses("[u8; size_of::<T>()]"));
    assert!(uses(
        "[u8; { macro_rules! size { () => { T::SIZE } } size!() }]"
    ));
    assert!(!uses(
        "[u8; { const fn one<T>(_: &T) -> usize { 1 } one(&0) }]"
    ));
}
