//! Runs the program built from `cgal.cpp`, which times itself.

use std::path::Path;
use std::process::Command;

use linklight::Point;

/// CGAL's scan would take many minutes over a larger level's viewpoints.
pub const MOST_CORNERS: usize = 200_000;

/// In microseconds a query.
pub struct CgalTimes {
    pub scan: f64,
    pub expansion: f64,
}

pub fn time(program: &str, outline: &[Point], eyes: &[Point]) -> CgalTimes {
    let scratch = tempfile::tempdir().expect("a scratch folder");
    let ring_file = scratch.path().join("ring");
    let eyes_file = scratch.path().join("eyes");
    write_points(&ring_file, outline);
    write_points(&eyes_file, eyes);
    let output =
        Command::new(program).arg("time").args([ring_file, eyes_file]).output().expect("the CGAL program runs");
    let times: serde_json::Value = serde_json::from_slice(&output.stdout).expect("it prints JSON");
    CgalTimes {
        scan: times["scan_us"].as_f64().expect("a time"),
        expansion: times["expansion_us"].as_f64().expect("a time"),
    }
}

fn write_points(file: &Path, points: &[Point]) {
    let lines: String = points.iter().map(|point| format!("{} {}\n", point.x, point.y)).collect();
    std::fs::write(file, lines).expect("the folder can be written");
}
