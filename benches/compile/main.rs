//! rustc's CPU time and peak memory for the same code with surebuild and with its peers.
//!
//! `cargo bench --bench compile -- [SHAPE | cold]... [--instructions] [--chart=FILE]`
//!
//! `--instructions` counts surebuild's alone, with valgrind, to judge changes that the clock cannot
//! see.

mod chart;
mod cold;
mod shapes;
#[path = "../support/mod.rs"]
mod support;

use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};

use shapes::{Crate, Kind, Mode, SHAPES, Shape};
use support::Usage;
use support::peers::{self, Compiler};

/// Each comparison is repeated at least this often, and for at least this long, as short runs vary
/// the most.
const RUNS: usize = 3;
const TIME: Duration = Duration::from_secs(12);

struct Comparison {
    title: String,
    /// Each crate's best run: surebuild, and then its peers.
    best: Vec<(Crate, Usage)>,
}

impl Comparison {
    /// With the CPU time as a ratio to that of the first peer.
    fn rows(&self) -> impl Iterator<Item = (Crate, Usage, f64)> {
        self.best
            .iter()
            .map(|&(krate, usage)| (krate, usage, usage.seconds / self.best[1].1.seconds))
    }
}

fn main() {
    let Some(arguments) = support::arguments() else {
        return;
    };
    let (flags, names): (Vec<&str>, Vec<&str>) = arguments
        .iter()
        .map(String::as_str)
        .partition(|argument| argument.starts_with("--"));
    let known: Vec<String> = SHAPES
        .iter()
        .map(Shape::name)
        .chain(["cold".to_owned()])
        .collect();
    assert!(
        names
            .iter()
            .all(|name| known.iter().any(|known| known == name)),
        "the shapes are {known:?}"
    );
    assert!(
        flags
            .iter()
            .all(|flag| *flag == "--instructions" || flag.starts_with("--chart=")),
        "unknown flag in {flags:?}"
    );
    let is_wanted = |name: &str| names.is_empty() || names.contains(&name);
    let shapes = SHAPES.iter().filter(|shape| is_wanted(&shape.name()));
    let compiler = Compiler::new("");

    if flags.contains(&"--instructions") {
        for shape in shapes {
            for &mode in shape.modes {
                let count =
                    support::instructions(&compile(&compiler, shape, Crate::Surebuild, mode, 1));
                println!("{}: {} million", title(shape, mode), count / 1_000_000);
            }
        }
        return;
    }

    println!("| shape | crate | s | ratio | MiB |\n|---|---|--:|--:|--:|");
    let jobs = shapes.flat_map(|shape| shape.modes.iter().map(move |&mode| (shape, mode)));
    let results: Vec<Comparison> = jobs
        .map(|(shape, mode)| measure(&compiler, shape, mode))
        .inspect(print)
        .collect();
    let file = flags.iter().find_map(|flag| flag.strip_prefix("--chart="));
    let file = file.map_or_else(
        || peers::scratch("out").join("compile-time.svg"),
        PathBuf::from,
    );
    std::fs::write(&file, chart::draw(&results)).expect("the chart can be written");
    eprintln!("chart: {}", file.display());
    if is_wanted("cold") {
        cold::measure();
    }
}

fn title(shape: &Shape, mode: Mode) -> String {
    shape.name()
        + match mode {
            Mode::Check => "",
            Mode::Debug => ", debug",
            Mode::Release => ", release",
        }
}

/// rustc, with what cargo would pass. `run` counts from 1.
fn compile(compiler: &Compiler, shape: &Shape, krate: Crate, mode: Mode, run: usize) -> Command {
    let name = format!("{}_{}", krate.name(), shape.name()).replace(['-', '+', ' '], "_");
    let file = peers::scratch("shapes").join(format!("{name}.rs"));
    let is_edited = shape.kind == Kind::Edited;
    let rustc = |edit: usize| {
        std::fs::write(&file, shape.source(krate, edit)).expect("the source can be written");
        let mut rustc = compiler.command(&file);
        rustc.arg("--crate-type=lib").args(match mode {
            Mode::Check => &["--emit=metadata"][..],
            Mode::Debug => &[
                "--emit=metadata,link",
                "-Cdebuginfo=2",
                "-Cembed-bitcode=no",
            ],
            Mode::Release => &[
                "--emit=metadata,link",
                "-Copt-level=3",
                "-Cembed-bitcode=no",
            ],
        });
        rustc.args(
            is_edited.then(|| format!("-Cincremental={}", peers::scratch("incremental").display())),
        );
        rustc
    };
    if is_edited && run == 1 {
        peers::stdout(&mut rustc(0));
    }
    rustc(if is_edited { run } else { 0 })
}

/// The crates take turns, so that a slow spell of the machine falls on all of them.
fn measure(compiler: &Compiler, shape: &Shape, mode: Mode) -> Comparison {
    let unmeasured = Usage {
        seconds: f64::INFINITY,
        mebibytes: u64::MAX,
    };
    let mut best = Vec::from_iter(
        [&Crate::Surebuild]
            .into_iter()
            .chain(shape.peers)
            .map(|&krate| (krate, unmeasured)),
    );
    let start = Instant::now();
    for run in (1..).take_while(|run| *run <= RUNS || start.elapsed() < TIME) {
        for (krate, best) in &mut best {
            let Usage { seconds, mebibytes } =
                support::usage(&mut compile(compiler, shape, *krate, mode, run));
            *best = Usage {
                seconds: best.seconds.min(seconds),
                mebibytes: best.mebibytes.min(mebibytes),
            };
        }
    }
    Comparison {
        title: title(shape, mode),
        best,
    }
}

fn print(comparison: &Comparison) {
    for (krate, Usage { seconds, mebibytes }, ratio) in comparison.rows() {
        println!(
            "| {} | {} | {seconds:.2} | {ratio:.2} | {mebibytes} |",
            comparison.title,
            krate.name()
        );
    }
}
