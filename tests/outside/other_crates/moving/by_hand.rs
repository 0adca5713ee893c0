//! Programs for the rows that are not one option for another.

use super::run::Program;
use super::tables::Row;

/// `«a ~ b»` is `a` in the other crate's program and `b` in ours.
struct Written {
    peer: &'static str,
    /// How the row starts.
    row: &'static str,
    items: &'static str,
    calls: &'static [&'static str],
}

const fn case(
    peer: &'static str,
    row: &'static str,
    items: &'static str,
    calls: &'static [&'static str],
) -> Written {
    Written {
        peer,
        row,
        items,
        calls,
    }
}

const BON: &str =
    "#[derive(DERIVE, Debug)] #[builder(state_mod(vis = \"pub\"))] pub struct S { a: u8, b: u8 }
    pub use s_builder::{IsSet, SetA, SetB, State};";

#[rustfmt::skip]
const CASES: &[Written] = &[
    case("bon", "`#[bon]`", "pub struct S; #[«bon::bon ~ surebuild::builders»] impl S { #[builder] pub fn f(a: u8) -> u8 { a } }",
        &["S::f().a(1).call()"]),
    case("bon", "`impl<S>", BON, &[
        "impl<T: State> «SBuilder<SetA<T>> ~ SBuilder<T> where T::A: IsSet» { fn one(&self) -> u8 { 1 } } S::builder().b(2).a(1).one()",
    ]),
    case("bon", "`SetA<SetB>`", BON, &[
        "use std::any::TypeId; TypeId::of::<SBuilder<SetA<SetB>>>() == TypeId::of::<SBuilder<SetB<SetA>>>()",
    ]),
    case("bon", "a private state", "#[derive(DERIVE, Debug)] « ~ #[builder(state_mod(vis = \"\"))]» pub struct S { a: u8 }",
        &["S::builder().a(1).build()", "let _: SBuilder<s_builder::SetA> = S::builder().a(1);"]),
    case("bon", "checks in", "#[derive(Debug)] pub struct S(u8); #[«bon::bon ~ surebuild::builders»] impl S {
            #[builder] pub fn new(a: u8) -> Result<Self, ()> { if a > 0 { Ok(Self(a)) } else { Err(()) } } }",
        &["S::builder().a(1).build().ok()", "S::builder().a(0).build().ok()"]),
    case("bon", "`bon::vec!`", "pub use «bon ~ surebuild::collections» as literals; pub use std::collections::BTreeSet;", &[
        "let all: (Vec<String>, [String; 1]) = (literals::vec![\"a\", 'b'], literals::arr![\"c\"]); all",
        "let all: (BTreeSet<String>, BTreeMap<String, u64>) = (literals::set![\"a\"], literals::map! { \"b\": 1_u8 }); all",
    ]),

    case("typed-builder", "a builder is `Clone`", "#[derive(DERIVE, Debug)] « ~ #[builder(derive(Clone))]» pub struct S { a: u8, b: u8 }",
        &["let start = S::builder().a(1); (start.clone().b(2).build(), start.b(3).build())"]),
    case("typed-builder", "the member `_x`", "#[derive(DERIVE, Debug)] pub struct S { « ~ #[builder(setters(name = _x))]» _x: u8 }",
        &["S::builder()._x(1).build()"]),

    case("derive_builder", "`builder = builder", "
        #[derive(DERIVE, Debug)] #[builder(«pattern = \"owned\" ~ draft(only)»)] pub struct S { x: u8 }
        #[derive(DERIVE, Debug)] #[builder(«pattern = \"owned\" ~ derive(Default)»)]
        pub struct T { #[builder(default, « ~ overwritable»)] x: u8 }", &[
        "let mut builder = SBuilder::default(); for x in 1..3 { «builder = ~ » builder.x(x); } builder.build()",
        "let mut builder = TBuilder::default(); for x in 1..3 { builder = builder.x(x); } builder.build()",
    ]),
    case("derive_builder", "`.x(None)`", "
        #[derive(DERIVE, Debug)] « ~ #[builder(draft(only))]» pub struct S { « ~ #[builder(required)]» x: Option<u8> }
        #[derive(DERIVE, Debug)] « ~ #[builder(draft(only))]» pub struct T { x: Option<u8> }", &[
        "SBuilder::default().x(Some(1)).x(None).build()",
        "TBuilder::default()«.x(Some(1)).x(None) ~ .x(1).maybe_x(None)».build()",
    ]),
    case("derive_builder", "`build_fn(validate", "
        #[derive(DERIVE, Debug)] #[builder(«build_fn(validate = \"f\") ~ draft(only), invariant = f»)]
        pub struct S { #[builder(default)] x: u8 }
        fn f(it: &«SBuilder ~ S») -> Result<(), String> { if it.x == «Some(0) ~ 0» { Err(\"zero\".into()) } else { Ok(()) } }", &[
        "SBuilder::default().x(1).build().ok()", "SBuilder::default().x(0).build().ok()", "SBuilder::default().build().ok()",
    ]),
    case("derive_builder", "`build_fn(error", "
        #[derive(DERIVE, Debug)] #[builder(«build_fn(error = \"E\") ~ draft(only), error = E»)] pub struct S { x: u8 }
        #[derive(Debug)] pub struct E(String);
        impl From<«derive_builder::UninitializedFieldError ~ surebuild::Violation»> for E {
            fn from(error: «derive_builder::UninitializedFieldError ~ surebuild::Violation») -> E {
                E(error.«field_name() ~ path()».to_string())
            }
        }", &["SBuilder::default().build().err()"]),
    case("derive_builder", "`FooBuilderError`", "
        #[derive(DERIVE, Debug)] « ~ #[builder(draft(only))]» pub struct S { x: u8 }
        « ~ pub type SBuilderError = surebuild::BuildError;»
        #[derive(DERIVE, Debug)] « ~ #[builder(draft(only), error = TBuilderError)]» pub struct T { x: u8 }
        « ~ #[derive(Debug)] pub enum TBuilderError { UninitializedField(&'static str), ValidationError(String) }
        impl From<surebuild::Violation> for TBuilderError {
            fn from(violation: surebuild::Violation) -> Self {
                match (violation.code(), violation.member()) {
                    (\"required\", Some(member)) => Self::UninitializedField(member),
                    _ => Self::ValidationError(violation.to_string()),
                }
            }
        }»", &[
        "let error: SBuilderError = SBuilder::default().build().unwrap_err(); (&error as &dyn std::error::Error).to_string().contains('x')",
        "matches!(TBuilder::default().build(), Err(TBuilderError::UninitializedField(\"x\")))",
    ]),
    case("derive_builder", "`self.x`", "
        #[derive(DERIVE, Debug)] « ~ #[builder(draft(only), on(_, required))]» pub struct S { x: u8, y: Option<u8> }
        impl SBuilder { pub fn both(&mut self, to: u8) -> &mut Self { (self.x, self.y) = (Some(to), Some(self.x)); self } }",
        &["SBuilder::default().both(1).build()", "SBuilder::default().x(2).both(1).build()"]),

    case("quick-builder", "`#[invariant(..)]`", QUICK, &["S::builder().a(1).b(Some(2)).build()", "S::builder().a(3).b(Some(2)).build()"]),
    case("quick-builder", "`build()` gives", QUICK, &["S::builder().a(0).b(Some(2)).build()"]),
    case("quick-builder", "an `Option` field", QUICK, &["S::builder().a(1).build()", "S::builder().a(1).b(None).build()"]),
    case("quick-builder", "setters in the order", QUICK, &[
        "S::builder().a(1).b(Some(2)).build()", "S::builder().«a(1).b(Some(2)) ~ b(Some(2)).a(1)».build()",
    ]),

    case("validator", "`schema(", "
        pub use «validator ~ surebuild»::Validate as _;
        #[derive(DERIVE)] «#[validate(schema(function = \"f\"))] ~ #[builder(validate)] #[invariant(f)]» pub struct S { pub x: u8 }
        fn f(it: &S) -> Result<(), validator::ValidationError> { validator_even(it.x) }",
        &["S { x: 1 }.validate().is_ok()", "S { x: 2 }.validate().is_ok()"]),
    case("validator", "the rejected value", "
        pub use «validator ~ surebuild»::Validate as _;
        #[derive(DERIVE)] « ~ #[builder(validate)]» pub struct S { «#[validate(range(max = 8))] ~ #[invariant(range(..=8))]» pub x: u8 }",
        &["format!(\"{:?}\", S { x: 77 }.validate()).contains(\"77\")"]),
];

const QUICK: &str =
    "#[derive(DERIVE, Debug)] « ~ #[builder(returns = Option, on(_, required))]» #[invariant(|my| Some(my.a) < my.b)]
    pub struct S { #[invariant(|a| *a > 0)] a: u8, #[invariant(|b| b.is_some())] b: Option<u8> }";

/// The other crate's program, and ours.
pub(crate) fn programs(row: &Row) -> (Program, Program) {
    let case = CASES
        .iter()
        .find(|case| case.peer == row.peer && row.cells[0].starts_with(case.row));
    let case = case.unwrap_or_else(|| panic!("no program for {}", row.title()));
    let derive = match row.peer {
        "typed-builder" => "typed_builder::TypedBuilder",
        "derive_builder" => "derive_builder::Builder",
        "quick-builder" => "quick_builder::QuickBuilder",
        "validator" => "validator::Validate",
        _ => "bon::Builder",
    };
    let program = |side: usize, derive: &str| Program {
        items: chosen(case.items, side).replace("DERIVE", derive),
        calls: case.calls.iter().map(|call| chosen(call, side)).collect(),
    };
    (program(0, derive), program(1, "surebuild::Builder"))
}

fn chosen(text: &str, side: usize) -> String {
    let Some((before, rest)) = text.split_once('«') else {
        return text.to_owned();
    };
    let (choice, after) = rest.split_once('»').expect("the choice ends");
    format!(
        "{before}{}{}",
        choice.split('~').nth(side).expect("two sides").trim(),
        chosen(after, side)
    )
}
