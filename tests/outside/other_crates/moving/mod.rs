//! Checks the tables of `docs/migrating.md`, and the advice of the errors, against the other
//! crates.
//!
//! Each case is one program for the other crate and one for surebuild. Every call that the first
//! accepts must give the same with the second, and a required member must stay required.
//! `differences.txt` has the calls that do not, and only a case that owns to a difference may be in
//! it. `UPDATE=1` rewrites that file.

mod builders;
mod by_hand;
mod checks;
mod hints;
mod run;
mod tables;

use self::builders::Struct;
use self::hints::Followed;
use self::run::{Outcome, Program};
use self::tables::Row;
use crate::harness::COMPILER;
use crate::harness::peers::{Compiler, ROOT};

struct Case {
    title: String,
    /// What the report calls each call.
    labels: Vec<String>,
    theirs: Program,
    ours: Program,
    may_differ: bool,
}

impl Case {
    fn of_structs(title: String, theirs: &Struct, ours: &Struct, may_differ: bool) -> Self {
        Self {
            title,
            labels: theirs.chains(),
            theirs: theirs.theirs(),
            ours: ours.ours(theirs),
            may_differ,
        }
    }

    fn differences(&self, theirs: &[Outcome], ours: &[Outcome]) -> Vec<String> {
        let is_accepted = |outcome: &Outcome| !matches!(outcome, Outcome::Refused(_));
        assert!(
            theirs.iter().any(is_accepted),
            "{}: no call is accepted: {theirs:?}",
            self.title
        );
        let difference = |((label, theirs), ours): ((&String, &Outcome), &Outcome)| {
            let agrees = match (theirs, ours) {
                // With no setter called, the reason must be that the member is required.
                (Outcome::Refused(_), Outcome::Refused(why)) if label.is_empty() => {
                    why.contains("required") || why.contains("not_empty")
                }
                (Outcome::Refused(_), _) => !label.is_empty(),
                _ => theirs == ours,
            };
            let [theirs, ours] = [theirs, ours].map(|outcome| match outcome {
                Outcome::Value(value) => value.as_str(),
                Outcome::Refused(_) => "refused",
                Outcome::Private => "private",
            });
            (!agrees).then(|| format!("    `{label}` gave {theirs}, and gives {ours}\n"))
        };
        self.labels
            .iter()
            .zip(theirs)
            .zip(ours)
            .filter_map(difference)
            .collect()
    }
}

/// The other crate's struct for a row of options, and ours if there is a counterpart.
fn structs(row: &Row) -> (Struct, Option<Struct>) {
    let around = row.code(0).get(1).copied().unwrap_or_default();
    let with = |options: &str| {
        let (item, member) = if row.table == "on the struct" {
            (options, "")
        } else {
            (around, options)
        };
        Struct {
            peer: row.peer,
            item: item.to_owned(),
            member: member.to_owned(),
            ty: row.code(1)[0].to_owned(),
        }
    };
    (
        with(row.options(0).expect("options")),
        row.options(2).map(with),
    )
}

fn cases(compiler: &Compiler) -> Vec<Case> {
    let mut cases = Vec::new();
    let mut to_follow = Vec::new();
    for row in tables::rows() {
        let title = row.title();
        let note = row.cells.last().expect("a cell");
        if row.cells.len() == 2 {
            let (theirs, ours) = by_hand::programs(&row);
            cases.push(Case {
                title,
                labels: ours.calls.clone(),
                theirs,
                ours,
                may_differ: true,
            });
        } else if row.table.starts_with("in ") {
            let (labels, theirs, ours) = checks::programs(&row);
            cases.push(Case {
                title,
                labels,
                theirs,
                ours,
                may_differ: !note.is_empty(),
            });
        } else {
            let (theirs, ours) = structs(&row);
            if let Some(ours) = ours {
                let led = Struct {
                    item: format!("{}, {}", row.lead, ours.item),
                    ..ours.clone()
                };
                if !note.starts_with("only without") {
                    cases.push(Case::of_structs(
                        format!("{title}, with the first line"),
                        &theirs,
                        &led,
                        !note.is_empty(),
                    ));
                }
                cases.push(Case::of_structs(title, &theirs, &ours, !note.is_empty()));
            }
            to_follow.push(theirs);
        }
    }

    let from_rows = to_follow.len();
    to_follow.extend(builders::combinations());
    for (index, (theirs, followed)) in to_follow
        .iter()
        .zip(hints::follow(compiler, &to_follow))
        .enumerate()
    {
        let Struct {
            peer,
            item,
            member,
            ty,
        } = theirs;
        let title = format!("{peer}: the hint for `{member}` on `{ty}`, under `{item}`");
        match followed {
            Some(Followed { ours, warns }) => {
                cases.push(Case::of_structs(title, theirs, &ours, warns))
            }
            None => assert!(index < from_rows, "{title} is missing"),
        }
    }
    cases
}

#[test]
#[ignore = "builds the other crates"]
fn the_tables_and_hints_for_moving_are_true() {
    let cases = cases(&COMPILER);
    let outcomes = |name: &str, side: fn(&Case) -> &Program| {
        run::outcomes(&COMPILER, name, &Vec::from_iter(cases.iter().map(side)))
    };
    let (theirs, ours) = std::thread::scope(|threads| {
        let theirs = threads.spawn(|| outcomes("theirs", |case| &case.theirs));
        let ours = outcomes("ours", |case| &case.ours);
        (theirs.join().expect("the other crates' programs run"), ours)
    });

    let mut owned = String::new();
    let mut silent = String::new();
    for ((case, theirs), ours) in cases.iter().zip(theirs).zip(ours) {
        let differences = case.differences(&theirs, &ours).concat();
        if !differences.is_empty() {
            *(if case.may_differ {
                &mut owned
            } else {
                &mut silent
            }) += &format!("{}\n{differences}", case.title);
        }
    }
    assert!(
        silent.is_empty(),
        "these differ, and do not say so:\n{silent}"
    );
    let file = format!("{ROOT}/tests/outside/other_crates/moving/differences.txt");
    if std::env::var_os("UPDATE").is_some() {
        std::fs::write(&file, &owned).expect("the file can be written");
    }
    assert!(
        std::fs::read_to_string(&file).is_ok_and(|known| known == owned),
        "the differences are now:\n{owned}"
    );
    println!(
        "{} cases, {} calls",
        cases.len(),
        cases.iter().map(|case| case.labels.len()).sum::<usize>()
    );
}
