//! The levels that the benchmarks run on.

use std::path::{Path, PathBuf};
use std::process::Command;

use linklight::Level;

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
