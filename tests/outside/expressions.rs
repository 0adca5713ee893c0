//! Random expressions, each as a default and inside a check, against the same expression in a plain
//! function.

use fastrand::Rng;

use crate::{Crate, dependency, scratch, seed};

/// Each gives an `i64`. `E` is an expression, `O` an operand and `C` a condition; `a` and `w` are
/// members.
const OPERANDS: &[&str] = &[
    "(E)",
    "{ E }",
    "unsafe { E }",
    "const { 2 * $sum }",
    "if C { E } else { E }",
    "if let Some(n @ $either) = Some(E) { n } else { E }",
    "match O & 3 { $either => E, $low..=0 => E, _ => 4 }",
    "'done: { if C { break 'done E; } E }",
    "loop { break E }",
    "{ let a = E; a + 1 }",
    "{ [E, E] }[1]",
    "O.abs()",
    "(|n: i64| n + O)(E)",
    "Some(O).map_or(0, |a| a - 1)",
    "(|| Some(Some(O)? + 1))().unwrap()",
    "(|| { if C { return 1 } E })()",
    "Pair { a: E, w: 2 * $sum }.w",
    "(Len::<{ 2 * $sum as usize }>::N)",
    "(O as $ty)",
    "(format!(\"{a:+w$}\").len() as i64)",
    "(format!(\"{:#0w$x}\", E).len() as i64)",
    "vec![E; 2][1]",
    "(matches!(E, $low..=3) as i64)",
    "twice!(E)",
    "twice! { E }",
    "{ debug_assert!(C || true); E }",
    "{ fn a() -> i64 { return $sum * 2 } a() }",
    "{ struct L(i64); impl L { fn new() -> Self { Self(5) } } L::new().0 + O }",
    "{ macro_rules! local { () => { E } } local!() }",
    "(stringify!(Self).len() as i64)",
];

const WITH_SELF: &[&str] = &[
    "Self::N",
    "<Self>::N",
    "<Self as Tag>::TAG",
    "Self::half(E)",
    "if O > Self::N { E } else { E }",
    "twice!(if O > Self::N { 1 } else { 2 })",
    "match O { Self::N => 1, _ => E }",
    "(None::<Box<Self>>.is_none() as i64)",
    "(|_: Option<&Self>| E)(None)",
];

const LEAVES: &[&str] = &["1_i64", "3_i64", "a", "a", "$sum", "$low", "$choice"];

struct Grammar {
    random: Rng,
    has_self: bool,
}

impl Grammar {
    /// Without parentheses, so that precedence decides.
    fn expression(&mut self, depth: u8) -> String {
        let mut text = self.pick(&["", "", "", "-", "!"]).to_owned() + &self.operand(depth);
        for _ in 0..self.random.u8(..3) {
            text += &format!(
                " {} {}",
                self.pick(&["+", "-", "*", "&", "|", "^"]),
                self.operand(depth.saturating_sub(1))
            );
        }
        text
    }

    fn operand(&mut self, depth: u8) -> String {
        if depth == 0 {
            return self.pick(LEAVES).to_owned();
        }
        let rules = if self.has_self && self.random.u8(..4) == 0 {
            WITH_SELF
        } else {
            OPERANDS
        };
        let rule = self.pick(rules);
        let mut text = String::new();
        for piece in rule.split_inclusive(|letter: char| !letter.is_alphanumeric()) {
            let word = piece.trim_end_matches(|letter: char| !letter.is_alphanumeric());
            text += &match word {
                // A statement cannot start with a block and go on, so the rules' own blocks get a
                // whole operand.
                "E" => format!("0_i64 + {}", self.expression(depth - 1)),
                "O" => self.pick(LEAVES).to_owned(),
                "C" => format!(
                    "{} as $ty < ({})",
                    self.pick(LEAVES),
                    self.expression(depth - 1)
                ),
                _ => word.to_owned(),
            };
            text += &piece[word.len()..];
        }
        text
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.random.usize(..choices.len())]
    }
}

/// A module whose `run` gives the plain value, the default, and whether the check accepts that and
/// no other.
fn case(id: usize, expression: &str) -> String {
    let members = format!(
        "a: i64, w: usize, marker: &'a T, #[builder(default = {expression})] value: i64,
         #[invariant(|given| {{ let (a, w) = (A, W); let value: i64 = {expression}; value == *given }})] given: i64,
         #[builder(with = |a: i64, w: usize| {expression})] converted: i64"
    );
    let (declaration, start) = match id % 4 {
        0 => (
            format!("#[derive(Builder)] struct Item<'a, T> {{ {members} }}"),
            "Item::builder",
        ),
        1 => (format!("#[derive(Builder)] enum Item<'a, T> {{ Only {{ {members} }} }}"), "Item::only_builder"),
        2 => (
            format!(
                "struct Item<'a, T>(&'a T);
                 #[builders] impl<'a, T> Item<'a, T> {{ #[builder] fn new({members}) -> Values {{ Values {{ value, converted }} }} }}"
            ),
            "Item::builder",
        ),
        _ => (
            format!(
                "struct Item<'a, T>(&'a T);
                 #[builder(finish_fn = build)] fn make<'a, T>({members}) -> Values {{ Values {{ value, converted }} }}"
            ),
            "make",
        ),
    };
    let built = ["Item", "Item::Only", "Values", "Values"][id % 4];
    format!(
        "mod case{id} {{
            use super::*;
            macro_rules! case {{ ($sum:expr, $low:literal, $choice:expr, $either:pat, $ty:ty) => {{
                {declaration}
                impl<'a, T> Item<'a, T> {{
                    const N: i64 = 3;
                    fn half(n: i64) -> i64 {{ n / 2 }}
                    fn plain(a: i64, w: usize) -> i64 {{ let value: i64 = {expression}; value }}
                }}
                pub fn run() -> (i64, Option<[i64; 2]>, bool) {{
                    let plain = Item::<u8>::plain(A, W);
                    let build = |given| {start}().a(A).w(W).marker(&0_u8).given(given).converted(A, W).build().ok();
                    (plain, build(plain).map(|{built} {{ value, converted, .. }}| [value, converted]), build(plain ^ 1).is_none())
                }}
            }} }}
            case!(1_i64 + 2, -2_i64, if A > 0 {{ 2_i64 }} else {{ 5 }} - 4, 1 | 2, i64);
        }}\n"
    )
}

const PRELUDE: &str = "
    #![allow(warnings, arithmetic_overflow)]
    use surebuild::{Builder, builder, builders};

    const A: i64 = 7;
    const W: usize = 6;
    struct Values { value: i64, converted: i64 }
    struct Pair { a: i64, w: i64 }
    struct Len<const N: usize>;
    impl<const N: usize> Len<N> { const N: i64 = N as i64; }
    trait Tag { const TAG: i64 = 9; }
    impl<T> Tag for T {}
    macro_rules! twice { ($e:expr) => { 2 * $e } }
";

#[test]
fn an_expression_means_what_it_does_in_a_plain_function() {
    let mut grammar = Grammar {
        random: Rng::with_seed(seed()),
        has_self: true,
    };
    let mut generate = |id| {
        grammar.has_self = id % 4 != 3;
        grammar.expression(2)
    };
    let expressions: Vec<String> = (0..200).map(&mut generate).collect();
    let cases: String = expressions
        .iter()
        .enumerate()
        .map(|(id, expression)| case(id, expression))
        .collect();
    let calls: String = (0..expressions.len())
        .map(|id| format!("println!(\"{{:?}}\", case{id}::run());"))
        .collect();
    let manifest = format!(
        "edition = '2024'\n[workspace]\n[profile.dev.package.expressions]\noverflow-checks = false\n[dependencies]\n{}",
        dependency("surebuild", &["std", "serde"])
    );
    let source = format!("{PRELUDE}{cases}fn main() {{ {calls} }}");
    let output =
        Crate::new(&scratch(), "expressions", &manifest, ("main.rs", &source)).passes(&["run"]);

    assert_eq!(output.lines().count(), expressions.len());
    let mut values = std::collections::BTreeSet::new();
    for (found, expression) in output.lines().zip(&expressions) {
        let (plain, _) = found[1..].split_once(',').unwrap();
        assert_eq!(
            found,
            format!("({plain}, Some([{plain}, {plain}]), true)"),
            "{expression}"
        );
        values.insert(plain);
    }
    assert!(
        values.len() > 40,
        "only {} values: the cases are too alike",
        values.len()
    );
}
