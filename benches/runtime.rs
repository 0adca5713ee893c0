//! The instructions that one build takes, beside a struct literal, bon and checks written by hand.
//!
//! It needs valgrind. The code under test is `benches/peers/src/bin/runtime.rs`.

mod support;

use std::process::Command;

const ROUNDS: u64 = 10_000;

fn main() {
    if support::arguments().is_none() {
        return;
    }
    let [release, debug] = [("release", "release"), ("dev", "debug")].map(|(profile, folder)| {
        let (mut cargo, target) = support::build_peers();
        support::stdout(cargo.args(["--bin", "runtime", "--profile", profile]));
        target.join(folder).join("runtime")
    });
    println!("| case | optimised | debug | allocations |\n|---|--:|--:|--:|");
    for line in support::stdout(&mut Command::new(&release)).lines() {
        let (case, allocations) = line.split_once('\t').expect("each line has a case and its allocations");
        let [release, debug] = [&release, &debug].map(|program| {
            // The difference of two runs leaves out starting and stopping.
            let [once, twice] = [ROUNDS, 2 * ROUNDS]
                .map(|rounds| support::instructions(Command::new(program).arg(case).arg(rounds.to_string())));
            (twice - once + ROUNDS / 2) / ROUNDS
        });
        println!("| {case} | {release} | {debug} | {allocations} |");
    }
}
