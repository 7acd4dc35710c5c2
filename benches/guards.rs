//! The guard solver's time and gap, by size. It runs the `guards` command, start-up included.
//!
//! `cargo bench --no-default-features --features cli --bench guards [-- FOLDER]`

mod common;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use linklight::Floor;

const PROGRAM: &str = env!("CARGO_BIN_EXE_linklight");

fn main() {
    let scratch = tempfile::tempdir().expect("a scratch folder");
    let mut groups: BTreeMap<(usize, &str), Vec<PathBuf>> = BTreeMap::new();
    for path in common::given_files() {
        match Floor::load(&path) {
            Ok(floor) => {
                let corners = common::corner_count(&floor);
                groups.entry((corners, "given")).or_default().push(path);
            }
            Err(error) => eprintln!("skipped: {error}"),
        }
    }
    if groups.is_empty() {
        for corners in [100, 200, 500, 1000] {
            for terrain in common::TERRAINS.into_iter().chain(common::TERRAINS_WITH_HOLES) {
                groups.insert(
                    (corners, terrain),
                    (1..=3).map(|seed| common::generate(PROGRAM, scratch.path(), terrain, seed, corners)).collect(),
                );
            }
        }
    }
    println!("| Corners | Levels | Runs | Proved | Mean gap | Mean time | Longest |\n|---|---|---|---|---|---|---|");
    for ((corners, name), paths) in groups {
        let (gaps, times): (Vec<u64>, Vec<f64>) = paths.iter().map(solve).unzip();
        let runs = paths.len() as f64;
        let proved = gaps.iter().filter(|&&gap| gap == 0).count();
        let gap = gaps.iter().sum::<u64>() as f64 / runs;
        let mean = times.iter().sum::<f64>() / runs;
        let longest = times.into_iter().fold(0.0, f64::max);
        println!("| {corners} | {name} | {runs} | {proved} | {gap:.1} | {mean:.3} s | {longest:.3} s |");
    }
}

/// The guards found less the lower bound, and the seconds taken.
fn solve(level: &PathBuf) -> (u64, f64) {
    let started = Instant::now();
    let output = Command::new(PROGRAM).arg("guards").arg(level).args(["--format", "json"]).output();
    let reply: serde_json::Value = serde_json::from_slice(&output.expect("the program runs").stdout).expect("JSON");
    let found = reply["guards"].as_array().expect("a list of guards").len() as u64;
    (found - reply["lower_bound"].as_u64().expect("a bound"), started.elapsed().as_secs_f64())
}
