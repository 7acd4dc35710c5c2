//! The levels that the benchmarks run on. Each benchmark uses a part of this.
#![allow(dead_code)]

pub mod agreement;
pub mod cgal;
pub mod timing;

use std::path::{Path, PathBuf};
use std::process::Command;

use linklight::{Floor, Level, Point};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub const TERRAINS: [&str; 4] = ["cave", "office", "maze", "spiral"];
pub const TERRAINS_WITH_HOLES: [&str; 4] = ["hall", "city", "warehouse", "archipelago"];

/// The value of a flag, whose name is given with its `=`.
pub fn flag(name: &str) -> Option<String> {
    std::env::args().find_map(|argument| Some(argument.strip_prefix(name)?.to_owned()))
}

/// `program` is `linklight`, since the generators are no part of the library's API.
pub fn generate(program: &str, folder: &Path, terrain: &str, seed: u64, corners: usize) -> PathBuf {
    let path = folder.join(format!("{terrain}-{corners}-{seed}.ron"));
    let flags = format!("generate --kind {terrain} --seed {seed} --vertices {corners}");
    let output = Command::new(program).args(flags.split(' ')).output().expect("the linklight program runs");
    std::fs::write(&path, output.stdout).expect("the folder can be written");
    path
}

/// The files, and the files in the folders, that the command line names.
pub fn given_files() -> Vec<PathBuf> {
    let mut files = Vec::new();
    for argument in std::env::args().skip(1).filter(|argument| !argument.starts_with("--")) {
        let path = PathBuf::from(argument);
        match path.read_dir() {
            Ok(entries) => files.extend(entries.map(|entry| entry.expect("the folder can be read").path())),
            Err(_) => files.push(path),
        }
    }
    files
}

/// Smallest first.
pub fn given_levels() -> Vec<(PathBuf, Level)> {
    let mut levels = Vec::new();
    for file in given_files() {
        match Level::load(&file) {
            Ok(level) => levels.push((file, level)),
            Err(error) => eprintln!("skipped: {error}"),
        }
    }
    levels.sort_by_key(|(path, level)| (level.outline().len(), path.clone()));
    levels
}

/// The given levels. Without any, a cave and an office of each size from 100 to a million corners.
pub fn levels(program: &str) -> Vec<(String, Level)> {
    let mut levels = given_levels();
    let scratch = tempfile::tempdir().expect("a scratch folder");
    if levels.is_empty() {
        for terrain in ["cave", "office"] {
            for corners in [100, 1000, 10_000, 100_000, 1_000_000] {
                let path = generate(program, scratch.path(), terrain, 1, corners);
                levels.push((terrain.into(), Level::load(path).expect("a generated level is valid")));
            }
        }
    }
    levels
        .into_iter()
        .map(|(path, level)| (path.file_stem().unwrap_or_default().display().to_string(), level))
        .collect()
}

/// The given floors, smallest first. Without any, each kind with holes at each size from a thousand to a million corners.
pub fn floors(program: &str) -> Vec<(String, Floor)> {
    let mut files = given_files();
    let scratch = tempfile::tempdir().expect("a scratch folder");
    if files.is_empty() {
        for terrain in TERRAINS_WITH_HOLES {
            files.extend(
                [1000, 10_000, 100_000, 1_000_000]
                    .map(|corners| generate(program, scratch.path(), terrain, 1, corners)),
            );
        }
    }
    let mut floors = Vec::new();
    for file in files {
        match Floor::load(&file) {
            Ok(floor) => floors.push((file.file_stem().unwrap_or_default().display().to_string(), floor)),
            Err(error) => eprintln!("skipped: {error}"),
        }
    }
    floors.sort_by_key(|(_, floor)| corner_count(floor));
    floors
}

pub fn corner_count(floor: &Floor) -> usize {
    floor.outline().len() + floor.holes().iter().map(Vec::len).sum::<usize>()
}

pub fn floor_of(level: &Level) -> Floor {
    let holes: [&[Point]; 0] = [];
    Floor::new(level.outline(), &holes).expect("a level is a floor")
}

pub fn viewpoints(level: &Level, count: usize) -> Vec<Point> {
    points_on(&floor_of(level), count)
}

/// Seeded, and uniform over the floor.
pub fn points_on(floor: &Floor, count: usize) -> Vec<Point> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let span = |axis: fn(&Point) -> f64| {
        let values = || floor.outline().iter().map(axis);
        values().fold(f64::MAX, f64::min)..values().fold(f64::MIN, f64::max)
    };
    let across = span(|corner| corner.x);
    let up = span(|corner| corner.y);
    let points = std::iter::repeat_with(|| Point::new(rng.random_range(across.clone()), rng.random_range(up.clone())));
    points.filter(|&point| floor.contains(point)).take(count).collect()
}

/// From a point, halfway across the largest triangle of its view.
pub fn rail_from(floor: &Floor, eye: Point) -> [Point; 2] {
    let mut view = Vec::new();
    floor.visibility(eye, |corner| view.push(corner)).expect("the eye is inside");
    let area = |side: &&[Point]| (side[0].x - eye.x) * (side[1].y - eye.y) - (side[0].y - eye.y) * (side[1].x - eye.x);
    let side = view.windows(2).max_by(|a, b| area(a).total_cmp(&area(b))).expect("a view has sides");
    [eye, eye * 0.5 + (side[0] + side[1]) * 0.25]
}
