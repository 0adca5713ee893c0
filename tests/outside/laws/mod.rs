//! What holds on every way in, for random types and random input. `SEED` chooses them.

mod inputs;
mod program;
mod source;
mod types;

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use serde_json::{Value, json};

use self::inputs::{Odds, SECRET, Sample, Sampler};
use self::program::{Program, TYPES};
use self::types::{Kind, Tags, Type};
use crate::seed;

const VALID: Odds = Odds {
    invalid: 0,
    missing: 0,
    mistyped: 0,
    loose: 30,
    alias: 30,
};
const DAMAGED: Odds = Odds {
    invalid: 6,
    missing: 6,
    ..VALID
};

/// Runs `law` on inputs for each type. It says whether the input has put it to the test, which many
/// must.
fn holds(odds: &[Odds], mut law: impl FnMut(&mut Program, &Type, &Sample, &Sampler<'_>) -> bool) {
    let mut program = Program::start();
    let mut random = Rng::with_seed(seed());
    let mut tested = 0;
    for ty in &*TYPES {
        for odds in odds.iter().cycle().take(100) {
            let mut sampler = Sampler::new(&TYPES, *odds, &mut random);
            let sample = sampler.of_type(ty.id);
            tested += usize::from(law(&mut program, ty, &sample, &sampler));
        }
    }
    assert!(tested > 500, "only {tested} inputs were a test");
}

/// What each way in makes of the values that are written as expressions.
fn literals() -> Vec<(&'static Type, Value)> {
    let mut program = Program::start();
    let structs = TYPES.iter().filter(|ty| ty.tags.is_none());
    let all = structs.flat_map(|ty| (0..source::LITERALS).map(move |number| (ty, number)));
    all.map(|(ty, number)| (ty, program.ask(ty, "literal", &number.into())))
        .collect()
}

fn is_valid(value: &Value) -> bool {
    match value {
        Value::Number(number) => matches!(number.as_u64(), Some(1..99)),
        Value::String(text) => !text.is_empty() && text.trim() == text,
        Value::Array(items) => items.iter().all(is_valid),
        Value::Object(entries) => entries
            .iter()
            .all(|(key, value)| is_valid(value) && !(key.contains("some") && *value == json!([]))),
        Value::Null | Value::Bool(_) => true,
    }
}

/// One field of each violation.
fn each<'a>(answer: &'a Value, field: &str) -> Vec<&'a str> {
    answer["violations"]
        .as_array()
        .into_iter()
        .flatten()
        .map(|violation| violation[field].as_str().unwrap())
        .collect()
}

#[test]
fn what_a_way_in_returns_is_valid() {
    holds(&[VALID, DAMAGED], |program, ty, sample, _| {
        let mut answers = vec![
            program.ask(ty, "checked", &sample.input),
            program.ask(ty, "deserialize", &sample.input),
        ];
        answers.extend(
            sample
                .layers
                .as_ref()
                .map(|layers| program.ask(ty, "layers", &json!(layers))),
        );
        for answer in &answers {
            assert!(
                is_valid(&answer["value"]),
                "T{} made {answer} of {}",
                ty.id,
                sample.input
            );
        }
        !answers[0]["value"].is_null()
    });
    for (ty, answers) in literals() {
        assert!(
            is_valid(&answers["draft"]["value"]),
            "T{}: {answers}",
            ty.id
        );
    }
}

/// Whether a draft merges a child somewhere in it over a default, which fills what the child has as
/// `None`.
fn has_overlay(ty: &Type) -> bool {
    let has = |record: &types::Record, member: &types::Member| {
        member
            .other_child(ty.id)
            .is_some_and(|id| member.is_overlaid(record) || has_overlay(&TYPES[id]))
    };
    ty.records
        .iter()
        .any(|record| record.members.iter().any(|member| has(record, member)))
}

/// Whether it and all its children have them.
fn has_serde_names(ty: &Type) -> bool {
    let has = |member: &types::Member| {
        member
            .other_child(ty.id)
            .is_none_or(|id| has_serde_names(&TYPES[id]))
    };
    ty.has_serde_names
        && ty
            .records
            .iter()
            .flat_map(|record| &record.members)
            .all(has)
}

#[test]
fn the_ways_in_agree() {
    holds(
        &[VALID, DAMAGED],
        |program, ty, Sample { input, .. }, sampler| {
            let checked = program.ask(ty, "checked", input);
            assert_eq!(
                program.ask(ty, "deserialize", input)["value"],
                checked["value"],
                "T{}: {input}",
                ty.id
            );
            let is_comparable =
                ty.tags.is_none() && !sampler.has_stated_difference && !sampler.has_misfit;
            if is_comparable {
                assert_eq!(
                    program.ask(ty, "layers", &json!([input])),
                    checked,
                    "T{}: {input}",
                    ty.id
                );
            }
            is_comparable
        },
    );
    let mut program = Program::start();
    for (ty, answers) in literals() {
        let checked = program.ask(ty, "checked", &answers["input"]);
        assert!(
            answers["draft"] == checked || has_overlay(ty),
            "T{}: {answers}",
            ty.id
        );
        assert_eq!(
            answers["validate"]["value"], checked["value"],
            "T{}: {answers}",
            ty.id
        );
        // A set is reported once for input, and else for each item, of which only one can be zero.
        assert_eq!(
            each(&answers["validate"], "message"),
            each(&checked, "message"),
            "T{}: {answers}",
            ty.id
        );
        if has_serde_names(ty) {
            assert_eq!(answers["validate"], checked, "T{}: {answers}", ty.id);
        }
        if ty.has_serde_names {
            continue;
        }
        // The builder trusts its children.
        let own = answers["validate"]["violations"]
            .as_array()
            .into_iter()
            .flatten()
            .filter(|violation| {
                let name = violation["pointer"].as_str().unwrap().split('/').nth(1);
                let is_own = |member: &types::Member| {
                    !matches!(member.kind, Kind::Child(..) | Kind::Flattened(_))
                };
                ty.records[0]
                    .members
                    .iter()
                    .any(|member| Some(&*member.name) == name && is_own(member))
            });
        let built = answers["into_builder"]["violations"]
            .as_array()
            .into_iter()
            .flatten();
        assert!(built.eq(own), "T{}: {answers}", ty.id);
    }
}

#[test]
fn a_layer_changes_only_what_it_names() {
    holds(&[VALID, DAMAGED], |program, ty, sample, sampler| {
        let Some([lower, upper]) = sample.layers.as_ref().filter(|_| !sampler.has_misfit) else {
            return false;
        };
        let whole = program.ask(ty, "layers", &json!([sample.input]));
        let layers = json!([lower, {}, upper, {}]);
        assert_eq!(
            program.ask(ty, "layers", &layers),
            whole,
            "T{}: {layers}",
            ty.id
        );
        true
    });
    for (ty, answers) in literals() {
        assert_eq!(answers["empty layer"], answers["draft"], "T{}", ty.id);
    }
}

#[test]
fn a_valid_value_comes_back_from_its_draft() {
    holds(&[VALID], |program, ty, Sample { input, .. }, _| {
        let value = program.ask(ty, "deserialize", input);
        if ty.tags.is_some() || has_overlay(ty) || value["value"].is_null() {
            return false;
        }
        assert_eq!(
            program.ask(ty, "round trip", input),
            value,
            "T{}: {input}",
            ty.id
        );
        true
    });
}

/// The layer with `null` for each object at this depth.
fn cleared(layer: &Value, depth: usize) -> Value {
    match (layer.as_object(), depth) {
        (None, _) => layer.clone(),
        (Some(_), 0) => Value::Null,
        (Some(entries), _) => {
            let entries = entries
                .iter()
                .map(|(key, value)| (key, cleared(value, depth - 1)));
            Value::from_iter(entries)
        }
    }
}

#[test]
fn layers_give_the_same_however_they_are_grouped() {
    holds(&[VALID], |program, ty, sample, _| {
        let Some([lower, upper]) = &sample.layers else {
            return false;
        };
        let mut was_read = false;
        for depth in 1..5 {
            let layers = json!([sample.input, cleared(&sample.input, depth), lower, upper]);
            let in_turn = program.ask(ty, "layers", &layers);
            let grouped = program.ask(ty, "layers from the top", &layers);
            assert_eq!(grouped, in_turn, "T{}: {layers}", ty.id);
            was_read |= in_turn["error"].is_null();
        }
        was_read
    });
}

/// Whether serde's derive reads it from a format without names, or else a release has.
fn is_positional(ty: &Type) -> bool {
    let fits = |member: &types::Member| match member.kind {
        Kind::Flattened(_) => false,
        _ => member
            .other_child(ty.id)
            .is_none_or(|id| is_positional(&TYPES[id])),
    };
    let mut members = ty.records.iter().flat_map(|record| &record.members);
    matches!(ty.tags, None | Some(Tags::External))
        && members.all(|member| fits(member) && !(member.leaves_gap && ty.tags.is_some()))
}

#[test]
fn what_was_written_is_read_back() {
    holds(&[VALID], |program, ty, Sample { input, .. }, _| {
        if program.ask(ty, "checked", input)["value"].is_null() {
            return false;
        }
        let back = program.ask(ty, "stored", input);
        assert!(
            back["json"] == true && back["named"] == true,
            "T{}: {back} for {input}",
            ty.id
        );
        assert!(
            back["positional"] == true || !is_positional(ty),
            "T{}: {back} for {input}",
            ty.id
        );
        true
    });
}

/// Whether the pointer leads into a member that the input leaves out, and that so has its default.
fn is_in_default(input: &Value, pointer: &str) -> bool {
    let Some((outer, key)) = pointer.rsplit_once('/') else {
        return false;
    };
    match input.pointer(outer) {
        Some(parent) => {
            parent.is_object() && parent.get(key).is_none() && key.starts_with(['m', 's'])
        }
        None => is_in_default(input, outer),
    }
}

#[track_caller]
fn are_all_found(ty: &Type, input: &Value, mistakes: &[String], answer: &Value) {
    let made = BTreeSet::from_iter(mistakes.iter().map(String::as_str));
    let mut found = each(answer, "pointer");
    found.retain(|pointer| made.contains(pointer) || !is_in_default(input, pointer));
    found.sort_unstable();
    assert_eq!(found, Vec::from_iter(made), "T{}: {input}", ty.id);
}

#[test]
fn each_mistake_is_reported_at_its_place() {
    holds(
        &[Odds {
            alias: 0,
            ..DAMAGED
        }],
        |program,
         ty,
         Sample {
             input, mistakes, ..
         },
         sampler| {
            if sampler.has_misfit || mistakes.is_empty() {
                return false;
            }
            are_all_found(ty, input, mistakes, &program.ask(ty, "checked", input));
            // serde's derive reports a missing field at the end of its struct.
            if ty.tags.is_none() {
                assert_eq!(
                    program.ask(ty, "deserialize", input)["column"],
                    input.to_string().len(),
                    "T{}: {input}",
                    ty.id
                );
            }
            true
        },
    );
}

#[test]
fn fully_checked_gives_what_checked_gives_where_the_types_are_right() {
    holds(
        &[VALID, DAMAGED],
        |program, ty, Sample { input, .. }, sampler| {
            let checked = program.ask(ty, "checked", input);
            assert!(
                program.ask(ty, "fully", input) == checked || sampler.has_misfit,
                "T{}: {input}",
                ty.id
            );
            !sampler.has_misfit
        },
    );
}

#[test]
fn fully_checked_reports_each_wrong_type_and_quotes_none() {
    holds(
        &[Odds {
            alias: 0,
            mistyped: 6,
            ..DAMAGED
        }],
        |program,
         ty,
         Sample {
             input, mistakes, ..
         },
         sampler| {
            let answer = program.ask(ty, "fully", input);
            assert!(
                answer["error"].is_null() && !answer.to_string().contains(&SECRET.to_string()),
                "T{}: {answer}",
                ty.id
            );
            if !sampler.has_misfit {
                are_all_found(ty, input, mistakes, &answer);
            }
            !sampler.has_misfit && each(&answer, "code").contains(&"type")
        },
    );
}

#[test]
fn the_refined_schema_judges_as_deserialize_does() {
    let mut validators = BTreeMap::new();
    let mut documents = BTreeMap::new();
    let mut refused_by_document = 0;
    let mut judged = 0;
    let mut otherwise = [0; 2];
    holds(
        &[Odds {
            alias: 0,
            mistyped: 2,
            invalid: 2,
            missing: 2,
            ..VALID
        }],
        |program,
         ty,
         Sample {
             input, mistakes, ..
         },
         sampler| {
            let checked = program.ask(ty, "checked", input);
            // The schema does not know that a default is invalid.
            let has_invalid_default = each(&checked, "pointer").iter().any(|pointer| {
                is_in_default(input, pointer) && !mistakes.iter().any(|own| own == pointer)
            });
            if sampler.has_loose_schema || has_invalid_default {
                return false;
            }
            let both = validators.entry(ty.id).or_insert_with(|| {
                [false, true].map(|is_refined| {
                    jsonschema::validator_for(&program.ask(ty, "schema", &is_refined.into()))
                        .unwrap()
                })
            });
            // One call on a whole document refuses no valid input either.
            let document = documents.entry(ty.id).or_insert_with(|| {
                jsonschema::validator_for(&program.ask(ty, "document", &Value::Null)).unwrap()
            });
            let is_accepted = document.is_valid(input);
            assert!(
                is_accepted || checked["value"].is_null(),
                "T{}: {input}",
                ty.id
            );
            refused_by_document += usize::from(!is_accepted && both[0].is_valid(input));
            let verdicts = both
                .each_ref()
                .map(|validator| validator.is_valid(input) != checked["value"].is_null());
            assert!(
                verdicts[1],
                "T{}: {checked} for {input} by {}",
                ty.id,
                program.ask(ty, "schema", &true.into())
            );
            otherwise
                .iter_mut()
                .zip(verdicts)
                .for_each(|(count, agrees)| *count += usize::from(!agrees));
            judged += 1;
            true
        },
    );
    println!(
        "of {judged} inputs, schemars' own schemas judged {} otherwise, and the refined ones {}",
        otherwise[0], otherwise[1]
    );
    assert!(otherwise[0] > 50, "the schemas were right already");
    assert!(refused_by_document > 30, "the documents were not refined");
}
