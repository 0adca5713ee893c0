//! `cargo build` of an empty crate with its dependencies, from an empty target folder.

use std::path::Path;

use crate::support::{self, peers};

/// The crates take turns, as a slow spell of the machine can last for minutes.
const RUNS: usize = 5;

/// The dependencies of each crate, and the place of the crate that it is compared with.
const CRATES: [(&[&str], usize); 6] = [
    (&["surebuild"], 1),
    (&["bon"], 1),
    (&["typed-builder"], 1),
    (&["derive_builder"], 1),
    (&["surebuild", "serde"], 5),
    (&["bon", "serde", "garde"], 5),
];

pub(crate) fn measure() {
    let mut best = [f64::INFINITY; CRATES.len()];
    for _ in 0..RUNS {
        for (best, (names, _)) in best.iter_mut().zip(CRATES) {
            *best = best.min(build(names));
        }
    }
    println!("\n| cold build of | s | ratio |\n|---|--:|--:|");
    for ((names, peer), seconds) in CRATES.into_iter().zip(best) {
        println!(
            "| {} | {seconds:.1} | {:.2} |",
            names.join("+"),
            seconds / best[peer]
        );
    }
}

fn build(names: &[&str]) -> f64 {
    let peers = std::fs::read_to_string(Path::new(peers::ROOT).join("benches/peers/Cargo.toml"));
    let peers = peers.expect("the manifest is there");
    let features: &[&str] = if names.contains(&"serde") {
        &["serde"]
    } else {
        &[]
    };
    let dependency = |name: &&str| match *name {
        "surebuild" => format!(
            "surebuild = {{ path = {:?}, features = {features:?} }}\n",
            peers::ROOT
        ),
        _ => format!(
            "{}\n",
            peers
                .lines()
                .find(|line| line.starts_with(&format!("{name} = ")))
                .expect("it is a peer")
        ),
    };
    let folder = peers::scratch(&format!("cold-{}", names.join("-")));
    let manifest = folder.join("Cargo.toml");
    let target = folder.join("target");
    let text = "[package]\nname = 'cold'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n[workspace]\n[dependencies]\n";
    std::fs::write(
        &manifest,
        text.to_owned() + &names.iter().map(dependency).collect::<String>(),
    )
    .and_then(|()| std::fs::write(folder.join("lib.rs"), ""))
    .expect("the crate can be written");
    peers::stdout(peers::cargo("fetch", &manifest, &target).arg("--quiet"));
    // A path dependency would otherwise be built incrementally, which one from a registry is not.
    let usage = support::usage(
        peers::cargo("build", &manifest, &target)
            .arg("--quiet")
            .env("CARGO_INCREMENTAL", "0"),
    );
    std::fs::remove_dir_all(target).expect("the build can be removed");
    usage.seconds
}
