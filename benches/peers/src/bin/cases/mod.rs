//! The command line of the programs that read a text.

use std::hint::black_box;

pub struct Case {
    pub name: String,
    /// How many reads to count.
    pub rounds: u64,
    /// Only the case that runs makes its input, as some are large.
    pub input: Box<dyn Fn() -> String>,
    /// Says whether the input is valid.
    pub read: fn(&'static str) -> bool,
    pub is_valid: bool,
}

/// With the arguments `CASE ROUNDS` it reads one input that often. Without them it lists each case
/// with the rounds to count, its allocations and its peak memory.
pub fn run(cases: &[Case]) {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [name, rounds] = &arguments[..] else {
        return cases.iter().for_each(list);
    };
    let case = cases
        .iter()
        .find(|case| case.name == *name)
        .expect("a known case");
    let text: &str = (case.input)().leak();
    for _ in 0..rounds.parse::<u64>().expect("a number of rounds") {
        (case.read)(black_box(text));
    }
}

fn list(case: &Case) {
    let Case { name, rounds, .. } = case;
    let text: &str = (case.input)().leak();
    let heap =
        allocation_counter::measure(|| assert_eq!((case.read)(text), case.is_valid, "{name}"));
    println!(
        "{name}\t{rounds}\t{} | {}",
        heap.count_total, heap.bytes_max
    );
}
