//! Random valid items and call chains, compiled in one batch, against a small model of what the
//! manual says.

use fastrand::Rng;

use crate::{Crate, dependency, scratch, seed};

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Required,
    Optional,
    /// `default`, which is zero.
    Zero,
    /// `default = EXPR`, and below `skip = EXPR`: one more than an earlier member, or than 2.
    Defaulted(Option<usize>),
    Skipped(Option<usize>),
    Start,
    Finish,
}

#[derive(Clone, Copy, PartialEq)]
enum Input {
    Plain,
    Into,
    /// The setter doubles what it takes.
    With,
    /// The setter takes text, and `0` is passed as text that does not parse.
    Parse,
}

struct Member {
    role: Role,
    input: Input,
    overwritable: bool,
    /// Each refuses one value, and returns a `Result` or a `bool`.
    checks: Vec<(u32, bool)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Returns {
    Result,
    Option,
    First,
}

struct Item {
    members: Vec<Member>,
    /// The item's check refuses this value of the first member.
    refuses: u32,
    returns: Returns,
}

impl Member {
    fn has_setter(&self) -> bool {
        !matches!(self.role, Role::Skipped(_) | Role::Start | Role::Finish)
    }

    fn declaration(&self, index: usize) -> String {
        let expression = |earlier: Option<usize>| {
            earlier.map_or("3_u32".into(), |earlier| format!("m{earlier} + 1"))
        };
        let mut options = vec![
            match self.role {
                Role::Required | Role::Optional => String::new(),
                Role::Zero => "default".into(),
                Role::Defaulted(earlier) => format!("default = {}", expression(earlier)),
                Role::Skipped(earlier) => format!("skip = {}", expression(earlier)),
                Role::Start => "start_fn".into(),
                Role::Finish => "finish_fn".into(),
            },
            ["", "into", "with = |n: u32| n * 2", "parse"][self.input as usize].into(),
            if self.overwritable {
                "overwritable"
            } else {
                ""
            }
            .into(),
        ];
        options.extend(self.checks.iter().map(|(refused, is_result)| match is_result {
            true => format!("invariant = |n| if *n == {refused} {{ Err(Failure::of(\"m{index}\", \"not {refused}\")) }} else {{ Ok(()) }}"),
            false => format!("invariant(check = |n| *n != {refused}, message = \"not {refused}\")"),
        }));
        options.retain(|option| !option.is_empty());
        format!(
            "#[builder({})] m{index}: {}",
            options.join(", "),
            if self.role == Role::Optional {
                "Option<u32>"
            } else {
                "u32"
            }
        )
    }

    fn argument(&self, value: u32) -> String {
        match self.input {
            Input::Into => format!("{value}_u8"),
            Input::Parse if value == 0 => "\"x\"".into(),
            Input::Parse => format!("\"{value}\""),
            Input::Plain | Input::With => value.to_string(),
        }
    }
}

impl Item {
    fn random(random: &mut Rng) -> Self {
        let mut members: Vec<Member> = Vec::new();
        for index in 0..if random.u8(..8) == 0 {
            random.usize(15..40)
        } else {
            random.usize(1..7)
        } {
            let earlier = random
                .choice(0..index)
                .filter(|&earlier| members[earlier].role != Role::Optional);
            let roles = [
                Role::Required,
                Role::Optional,
                Role::Zero,
                Role::Defaulted(earlier),
                Role::Skipped(earlier),
                Role::Start,
                Role::Finish,
            ];
            let role = if index == 0 {
                Role::Required
            } else {
                roles[random.usize(..roles.len())]
            };
            let checks = (0..random.usize(..if index < 7 { 3 } else { 1 }))
                .map(|_| (random.u32(..7), random.bool()))
                .collect();
            let mut member = Member {
                role,
                input: Input::Plain,
                overwritable: false,
                checks,
            };
            if member.has_setter() {
                member.input =
                    [Input::Plain, Input::Into, Input::With, Input::Parse][random.usize(..4)];
                member.overwritable = random.u8(..4) == 0;
            }
            members.push(member);
        }
        Self {
            members,
            refuses: random.u32(..7),
            returns: [Returns::Result, Returns::Option, Returns::First][random.usize(..3)],
        }
    }

    /// The declaration as one of the four kinds of item, and its start function.
    fn declaration(&self, id: usize) -> (String, String) {
        let members: Vec<String> = self
            .members
            .iter()
            .enumerate()
            .map(|(index, member)| member.declaration(index))
            .collect();
        let names: Vec<String> = (0..members.len())
            .map(|index| format!("m{index}"))
            .collect();
        let members = members.join(", ");
        let names = names.join(", ");
        let refuses = self.refuses;
        let returns =
            ["returns = Result", "returns = Option", "error = Failure"][self.returns as usize];
        let check = if id.is_multiple_of(4) {
            format!("|my| my.m0 != {refuses}")
        } else {
            format!("|m0| *m0 != {refuses}")
        };
        let options = format!(
            "#[builder({returns}, finish_fn(name = done, into = Shown), invariant(check = {check}, message = \"item\"))]"
        );
        let show = format!(
            "Shown(format!(\"{{:?}}\", [{}]))",
            names.replace('m', "&m").replace(',', " as &dyn Debug,")
        );
        let convert = |path: &str| {
            format!(
                "impl From<I{id}> for Shown {{ fn from({path} {{ {names} }}: I{id}) -> Self {{ {show} }} }}"
            )
        };
        match id % 4 {
            0 => (
                format!(
                    "#[derive(Builder)] {options} struct I{id} {{ {members} }} {}",
                    convert(&format!("I{id}"))
                ),
                format!("I{id}::builder"),
            ),
            1 => (
                format!(
                    "#[derive(Builder)] enum I{id} {{ {options} V {{ {members} }} }} {}",
                    convert(&format!("I{id}::V"))
                ),
                format!("I{id}::v_builder"),
            ),
            2 => (
                format!("{options} fn f{id}({members}) -> Shown {{ {show} }}"),
                format!("f{id}"),
            ),
            _ => (
                format!(
                    "struct I{id}; #[builders] impl I{id} {{ {options} fn f(&self, {members}) -> Shown {{ {show} }} }}"
                ),
                format!("I{id}.f"),
            ),
        }
    }

    /// What follows the start function's name, and the value that each member was last given.
    fn calls(&self, random: &mut Rng) -> (String, Vec<Option<u32>>) {
        let mut given = vec![None; self.members.len()];
        let mut order: Vec<usize> = (0..given.len())
            .filter(|&index| self.members[index].has_setter())
            .collect();
        order.extend(
            order
                .clone()
                .into_iter()
                .filter(|&index| self.members[index].overwritable),
        );
        random.shuffle(&mut order);
        let mut setters = String::new();
        for index in order {
            let member = &self.members[index];
            let value = random.u32(..9);
            let argument = member.argument(value);
            let (call, value) = match if member.role == Role::Required {
                0
            } else {
                random.u8(..4)
            } {
                0 => (format!(".m{index}({argument})"), Some(value)),
                1 => (format!(".maybe_m{index}(Some({argument}))"), Some(value)),
                2 => (
                    format!(".maybe_m{index}(Some({argument}).filter(|_| false))"),
                    None,
                ),
                _ => continue,
            };
            setters += &call;
            given[index] = value;
        }
        let [start, finish] = [Role::Start, Role::Finish].map(|role| {
            let places = given
                .iter_mut()
                .zip(&self.members)
                .filter(|(_, member)| member.role == role);
            places
                .map(|(given, _)| format!("{}, ", given.insert(random.u32(..9))))
                .collect::<String>()
        });
        (format!("({start}){setters}.done({finish})"), given)
    }

    /// The model.
    fn predict(&self, given: &[Option<u32>]) -> String {
        let mut values: Vec<Option<u32>> = Vec::new();
        let mut failures: Vec<String> = Vec::new();
        for (index, (member, given)) in self.members.iter().zip(given).enumerate() {
            let value = match (given, member.input, member.role) {
                (Some(0), Input::Parse, _) => {
                    failures.push(format!("m{index}: invalid digit found in string"));
                    None
                }
                (Some(value), Input::With, _) => Some(value * 2),
                (Some(value), ..) => Some(*value),
                (None, _, Role::Zero) => Some(0),
                (None, _, Role::Defaulted(earlier) | Role::Skipped(earlier))
                    if failures.is_empty() =>
                {
                    Some(earlier.map_or(2, |earlier| values[earlier].unwrap()) + 1)
                }
                (None, ..) => None,
            };
            let failed = member
                .checks
                .iter()
                .find(|(refused, _)| Some(*refused) == value);
            failures.extend(failed.map(|(refused, _)| format!("m{index}: not {refused}")));
            values.push(value);
        }
        if failures.is_empty() && values[0] == Some(self.refuses) {
            failures.push("item".into());
        }
        let show = |(value, member): (&Option<u32>, &Member)| {
            if member.role == Role::Optional {
                format!("{value:?}")
            } else {
                value.unwrap().to_string()
            }
        };
        match (failures.first(), self.returns) {
            (None, _) => format!(
                "[{}]",
                values
                    .iter()
                    .zip(&self.members)
                    .map(show)
                    .collect::<Vec<_>>()
                    .join(", ")
            ),
            (Some(_), Returns::Option) => "none".into(),
            (Some(first), Returns::First) if first.contains("digit") => "unparsed".into(),
            (Some(first), Returns::First) => first.clone(),
            (Some(_), Returns::Result) => failures.join("; "),
        }
    }
}

const PRELUDE: &str = r#"
    #![allow(unused)]
    use std::fmt::{self, Debug, Display};
    use surebuild::{BuildError, Builder, Violation, builder, builders};

    struct Shown(String);
    struct Failure { full: String, short: &'static str }
    impl Failure { fn of(member: &str, short: &'static str) -> Self { Self { full: format!("{member}: {short}"), short } } }
    impl Display for Failure { fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str(self.short) } }
    impl From<Violation> for Failure { fn from(violation: Violation) -> Self { Self { full: violation.to_string(), short: "" } } }
    impl From<std::num::ParseIntError> for Failure { fn from(_: std::num::ParseIntError) -> Self { Self { full: "unparsed".into(), short: "" } } }

    fn result(outcome: Result<Shown, BuildError>) -> String {
        outcome.map_or_else(|error| error.violations().map(Violation::to_string).collect::<Vec<_>>().join("; "), |shown| shown.0)
    }
    fn option(outcome: Option<Shown>) -> String { outcome.map_or("none".into(), |shown| shown.0) }
    fn first(outcome: Result<Shown, Failure>) -> String { outcome.map_or_else(|failure| failure.full, |shown| shown.0) }
"#;

#[test]
fn random_items_do_what_the_model_predicts() {
    let mut random = Rng::with_seed(seed());
    let mut source = PRELUDE.to_owned();
    let mut cases = Vec::new();
    for id in 0..120 {
        let item = Item::random(&mut random);
        let (declaration, start) = item.declaration(id);
        source += &format!("{declaration}\n");
        for _ in 0..5 {
            let (calls, given) = item.calls(&mut random);
            cases.push((
                format!(
                    "{}({start}{calls})",
                    ["result", "option", "first"][item.returns as usize]
                ),
                item.predict(&given),
            ));
        }
    }
    let closures: String = cases
        .iter()
        .map(|(call, _)| format!("|| {call},\n"))
        .collect();
    source += &format!(
        "fn main() {{ let cases: &[fn() -> String] = &[\n{closures}]; for case in cases {{ println!(\"{{}}\", case()); }} }}"
    );

    let manifest = format!(
        "edition = '2024'\n[workspace]\n[dependencies]\n{}",
        dependency("surebuild", &["std", "serde"])
    );
    let output = Crate::new(&scratch(), "random", &manifest, ("main.rs", &source)).passes(&["run"]);
    assert_eq!(output.lines().count(), cases.len());
    for (found, (call, expected)) in output.lines().zip(&cases) {
        assert_eq!(found, expected, "{call}");
    }
    let accepted = cases
        .iter()
        .filter(|(_, expected)| expected.starts_with('['))
        .count();
    assert!(
        (150..450).contains(&accepted),
        "{accepted} of 600 accepted: the cases are too alike"
    );
}
