//! Runs and measures programs.

#![allow(dead_code, reason = "each benchmark uses a part")]

pub(crate) mod peers;

use std::process::Command;

use wait4::Wait4;

use self::peers::scratch;

/// The arguments, or `None` under `cargo test --benches`, which should not wait for a benchmark.
pub(crate) fn arguments() -> Option<Vec<String>> {
    let (bench, others): (Vec<String>, Vec<String>) = std::env::args()
        .skip(1)
        .partition(|argument| argument == "--bench");
    (!bench.is_empty()).then_some(others)
}

#[derive(Clone, Copy)]
pub(crate) struct Usage {
    /// User and system time, of child processes too.
    pub(crate) seconds: f64,
    pub(crate) mebibytes: u64,
}

pub(crate) fn usage(command: &mut Command) -> Usage {
    let result = command
        .spawn()
        .and_then(|mut child| child.wait4())
        .expect("the program starts");
    assert!(result.status.success(), "{command:?} failed");
    Usage {
        seconds: (result.rusage.utime + result.rusage.stime).as_secs_f64(),
        mebibytes: result.rusage.maxrss >> 20,
    }
}

/// How many instructions the program runs, which unlike its time is the same on every run.
pub(crate) fn instructions(command: &Command) -> u64 {
    let counts = scratch("out").join(format!("cachegrind-{}.out", std::process::id()));
    let mut valgrind = Command::new("valgrind");
    valgrind
        .args(["--tool=cachegrind", "--cache-sim=no"])
        .arg(format!("--cachegrind-out-file={}", counts.display()));
    let output = valgrind
        .arg(command.get_program())
        .args(command.get_args())
        .output()
        .expect("this needs valgrind");
    assert!(
        output.status.success(),
        "{command:?} failed: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    let counts = std::fs::read_to_string(counts).expect("valgrind wrote its counts");
    counts
        .lines()
        .find_map(|line| line.strip_prefix("summary: ")?.trim().parse().ok())
        .expect("the counts have a summary")
}
