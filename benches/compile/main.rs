//! rustc's CPU time and peak memory for the same code with surebuild and with its peers.
//!
//! `cargo bench --bench compile -- [SHAPE | cold]... [--instructions] [--chart=FILE]`
//!
//! `--instructions` counts surebuild's alone, with valgrind, to judge changes that the clock cannot see.

mod chart;
mod shapes;
#[path = "../support/mod.rs"]
mod support;

use std::path::{Path, PathBuf};
use std::process::Command;

use shapes::{Crate, SHAPES, Shape};
use support::{Compiler, Usage};

const RUNS: usize = 5;
/// A compilation that takes longer than this is far behind, whatever the noise, and is not repeated.
const SLOW_SECONDS: f64 = 15.0;

/// What cargo passes for `cargo check` and for a debug build, without an incremental cache.
const MODES: [&[&str]; 2] = [&["--emit=metadata"], &["--emit=metadata,link", "-Cdebuginfo=2", "-Cembed-bitcode=no"]];

/// One crate's best runs, in the order of [`MODES`].
struct Row {
    krate: Crate,
    best: [Usage; 2],
}

fn main() {
    let Some(arguments) = support::arguments() else { return };
    let (flags, names): (Vec<&str>, Vec<&str>) =
        arguments.iter().map(String::as_str).partition(|argument| argument.starts_with("--"));
    let known: Vec<String> = SHAPES.iter().map(Shape::name).chain(["cold".to_owned()]).collect();
    assert!(names.iter().all(|name| known.iter().any(|known| known == name)), "the shapes are {known:?}");
    assert!(
        flags.iter().all(|flag| *flag == "--instructions" || flag.starts_with("--chart=")),
        "unknown flag in {flags:?}"
    );
    let is_wanted = |name: &str| names.is_empty() || names.contains(&name);
    let shapes = SHAPES.iter().filter(|shape| is_wanted(&shape.name()));
    let compiler = Compiler::new();

    if flags.contains(&"--instructions") {
        for shape in shapes {
            let source = write(shape, Crate::Surebuild);
            let [check, debug] =
                MODES.map(|mode| support::instructions(&compile(&compiler, &source, mode)) / 1_000_000);
            println!("{}: check {check} million, debug {debug} million", shape.name());
        }
        return;
    }

    println!("| shape | crate | check s | ÷ bon | MiB | debug s | ÷ bon | MiB |\n|---|---|--:|--:|--:|--:|--:|--:|");
    let results: Vec<(String, Vec<Row>)> =
        shapes.map(|shape| (shape.name(), measure(&compiler, shape))).inspect(print).collect();
    let file = flags.iter().find_map(|flag| flag.strip_prefix("--chart="));
    let file = file.map_or_else(|| support::scratch("out").join("compile-time.svg"), PathBuf::from);
    std::fs::write(&file, chart::draw(&results)).expect("the chart can be written");
    eprintln!("chart: {}", file.display());
    if is_wanted("cold") {
        cold_builds();
    }
}

fn write(shape: &Shape, krate: Crate) -> PathBuf {
    let file = support::scratch("shapes").join(format!("{}_{}.rs", krate.name(), shape.name()).replace('-', "_"));
    std::fs::write(&file, shape.source(krate)).expect("the source can be written");
    file
}

fn compile(compiler: &Compiler, source: &Path, mode: &[&str]) -> Command {
    let mut rustc = compiler.command(source);
    rustc.arg("--crate-type=lib").args(mode);
    rustc
}

/// The crates take turns, so that a slow spell of the machine falls on all of them.
fn measure(compiler: &Compiler, shape: &Shape) -> Vec<Row> {
    let run = |krate, mode| support::usage(&mut compile(compiler, &write(shape, krate), mode));
    let mut rows: Vec<Row> =
        shape.crates.iter().map(|&krate| Row { krate, best: MODES.map(|mode| run(krate, mode)) }).collect();
    for _ in 1..RUNS {
        for Row { krate, best } in &mut rows {
            for (best, mode) in best.iter_mut().zip(MODES).filter(|(best, _)| best.seconds < SLOW_SECONDS) {
                let again = run(*krate, mode);
                *best =
                    Usage { seconds: best.seconds.min(again.seconds), mebibytes: best.mebibytes.min(again.mebibytes) };
            }
        }
    }
    rows
}

/// Each row's CPU time as a ratio to bon's, in the order of [`MODES`].
fn ratios(rows: &[Row]) -> impl Iterator<Item = (&Row, [f64; 2])> {
    let bon = rows.iter().find(|row| row.krate == Crate::Bon).expect("every shape has bon");
    rows.iter().map(|row| (row, [0, 1].map(|mode| row.best[mode].seconds / bon.best[mode].seconds)))
}

fn print((shape, rows): &(String, Vec<Row>)) {
    for (Row { krate, best }, ratios) in ratios(rows) {
        let [check, debug] =
            [0, 1].map(|mode| format!("{:.2} | {:.2} | {}", best[mode].seconds, ratios[mode], best[mode].mebibytes));
        println!("| {shape} | {} | {check} | {debug} |", krate.name());
    }
}

/// `cargo build` of an empty crate with one dependency, from an empty target folder. Best of three.
fn cold_builds() {
    let peers = std::fs::read_to_string(Path::new(support::ROOT).join("benches/peers/Cargo.toml"))
        .expect("the manifest is there");
    let build = |krate: Crate| {
        let dependency = match krate {
            Crate::Surebuild => format!("surebuild = {{ path = {:?} }}", support::ROOT),
            _ => peers.lines().find(|line| line.starts_with(krate.name())).expect("it is a peer").to_owned(),
        };
        let folder = support::scratch(&format!("cold-{}", krate.name()));
        let (manifest, target) = (folder.join("Cargo.toml"), folder.join("target"));
        let text = format!(
            "[package]\nname = 'cold'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n[workspace]\n[dependencies]\n{dependency}\n"
        );
        std::fs::write(&manifest, text)
            .and_then(|()| std::fs::write(folder.join("lib.rs"), ""))
            .expect("the crate can be written");
        support::stdout(support::cargo("fetch", &manifest, &target).arg("--quiet"));
        // A path dependency would otherwise be built incrementally, which one from a registry is not.
        let usage =
            support::usage(support::cargo("build", &manifest, &target).arg("--quiet").env("CARGO_INCREMENTAL", "0"));
        std::fs::remove_dir_all(target).expect("the build can be removed");
        usage.seconds
    };
    let mut best = [f64::INFINITY; 4];
    for _ in 0..3 {
        for (best, krate) in best.iter_mut().zip(Crate::ALL) {
            *best = best.min(build(krate));
        }
    }
    println!("\n| cold build of | s | ÷ bon |\n|---|--:|--:|");
    for (krate, seconds) in Crate::ALL.into_iter().zip(best) {
        println!("| {} | {seconds:.1} | {:.2} |", krate.name(), seconds / best[Crate::Bon as usize]);
    }
}
