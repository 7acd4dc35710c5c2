//! The levels that the benchmarks run on. Each benchmark uses a part of this.
#![allow(dead_code)]

pub mod timing;

use std::path::{Path, PathBuf};
use std::process::Command;

use linklight::{Level, Point, Prepared};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_linklight");
pub const TERRAINS: [&str; 4] = ["cave", "office", "maze", "spiral"];

pub fn generate(folder: &Path, terrain: &str, seed: u64, corners: usize) -> PathBuf {
    let path = folder.join(format!("{terrain}-{corners}-{seed}.ron"));
    let flags = format!("generate --kind {terrain} --seed {seed} --vertices {corners}");
    let output = Command::new(PROGRAM).args(flags.split(' ')).output().expect("the program runs");
    std::fs::write(&path, output.stdout).expect("the folder can be written");
    path
}

/// The files, and the files in the folders, that the command line names. Smallest first.
pub fn given_levels() -> Vec<(PathBuf, Level)> {
    let named = std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).map(PathBuf::from);
    let files = named.flat_map(|path| match path.read_dir() {
        Ok(entries) => entries.flatten().map(|entry| entry.path()).collect(),
        Err(_) => vec![path],
    });
    let load = |path: PathBuf| {
        Level::load(&path).inspect_err(|error| eprintln!("skipped: {error}")).ok().map(|level| (path, level))
    };
    let mut levels: Vec<_> = files.filter_map(load).collect();
    levels.sort_by_key(|(path, level)| (level.outline().len(), path.clone()));
    levels
}

/// The given levels. Without any, a cave and an office of each size from 100 to a million corners.
pub fn levels() -> Vec<(String, Level)> {
    let (mut levels, scratch) = (given_levels(), tempfile::tempdir().expect("a scratch folder"));
    if levels.is_empty() {
        for (terrain, power) in TERRAINS[..2].iter().flat_map(|terrain| (2..=6).map(move |power| (terrain, power))) {
            let path = generate(scratch.path(), terrain, 1, 10usize.pow(power));
            levels.push((terrain.into(), Level::load(path).expect("a generated level is valid")));
        }
    }
    levels
        .into_iter()
        .map(|(path, level)| (path.file_stem().unwrap_or_default().display().to_string(), level))
        .collect()
}

/// Seeded, and uniform over the floor.
pub fn viewpoints(level: &Level, count: usize) -> Vec<Point> {
    let (prepared, mut dice) = (Prepared::new(level), ChaCha8Rng::seed_from_u64(1));
    let span = |axis: fn(&Point) -> f64| {
        let values = || level.outline().iter().map(axis);
        values().fold(f64::MAX, f64::min)..values().fold(f64::MIN, f64::max)
    };
    let (across, up) = (span(|corner| corner.x), span(|corner| corner.y));
    let points =
        std::iter::repeat_with(|| Point::new(dice.random_range(across.clone()), dice.random_range(up.clone())));
    points.filter(|&point| prepared.visibility(point, drop).is_ok()).take(count).collect()
}
