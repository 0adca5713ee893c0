//! The instructions that one build or one read takes, beside a struct literal, checks written by
//! hand, and other crates.
//!
//! It needs valgrind. The code under test is in `benches/peers/src/bin/`. Name programs there to
//! run only those.

mod support;

use std::process::Command;

use support::peers;

fn main() {
    let Some(chosen) = support::arguments() else {
        return;
    };
    let table = |program: &str, columns: &str, profiles: &[(&str, &str)]| {
        if chosen.is_empty() || chosen.iter().any(|name| name == program) {
            println!("\n| case | {columns} |\n|---|--:|--:|--:|");
            print_rows(program, profiles);
        }
    };
    table(
        "runtime",
        "optimised | debug | allocations",
        &[("release", "release"), ("dev", "debug")],
    );
    for program in ["reading", "trees", "forms", "requests"] {
        table(
            program,
            "instructions | allocations | peak bytes",
            &[("release", "release")],
        );
    }
}

/// `profiles` are cargo's names, each with its folder.
fn print_rows(program: &str, profiles: &[(&str, &str)]) {
    let build = |&(profile, folder)| {
        let (mut cargo, target) = peers::build_peers();
        if program == "requests" {
            cargo.args(["--features", "axum"]);
        }
        peers::stdout(cargo.args(["--quiet", "--bin", program, "--profile", profile]));
        target.join(folder).join(program)
    };
    let programs = Vec::from_iter(profiles.iter().map(build));
    for line in peers::stdout(&mut Command::new(&programs[0])).lines() {
        let [case, rounds, heap] = Vec::from_iter(line.split('\t'))[..] else {
            panic!("`{line}` is not a case")
        };
        let rounds: u64 = rounds.parse().expect("a number of rounds");
        let counts = programs.iter().map(|program| {
            // The difference of two runs leaves out starting and stopping.
            let [once, twice] = [rounds, 2 * rounds].map(|rounds| {
                support::instructions(Command::new(program).arg(case).arg(rounds.to_string()))
            });
            format!("{} | ", (twice - once + rounds / 2) / rounds)
        });
        println!("| {case} | {}{heap} |", String::from_iter(counts));
    }
}
