//! The other libraries that answer the same question.

use std::panic::{self, AssertUnwindSafe};
use std::process::Command;

use geo_visibility::Visibility;
use linklight::Point;
use rgeometry::algorithms::visibility::naive::get_visibility_polygon;

use super::{Score, score};

/// Both crates take quadratic time, so they sit out the larger levels.
const MOST_CORNERS: usize = 10_000;

/// A peer may panic on awkward input, and then has no score.
fn if_it_copes(outline: &[Point], run: impl FnOnce() -> Option<Score>) -> Option<Score> {
    (outline.len() <= MOST_CORNERS).then(|| panic::catch_unwind(AssertUnwindSafe(run)).ok())??
}

pub fn geo_visibility(outline: &[Point], eyes: &[Point]) -> Option<Score> {
    let ring: Vec<[f64; 2]> = outline.iter().map(|&corner| corner.into()).collect();
    let room = geo_types::Polygon::new(ring.into(), Vec::new());
    if_it_copes(outline, || score(eyes, || |eye| geo_types::Point::new(eye.x, eye.y).visibility(&room)))
}

pub fn rgeometry(outline: &[Point], eyes: &[Point]) -> Option<Score> {
    let point = |point: Point| rgeometry::data::Point::<f64, 2>::new(point.into());
    let room = rgeometry::data::Polygon::new_unchecked(outline.iter().copied().map(point).collect());
    if_it_copes(outline, || score(eyes, || |eye| get_visibility_polygon(&point(eye), &room)))
}

/// The scan and the triangular expansion, timed by the program built from `cgal.cpp`.
pub fn cgal(program: &str, outline: &[Point], eyes: &[Point]) -> [Score; 2] {
    let scratch = tempfile::tempdir().expect("a scratch folder");
    let files = [("ring", outline), ("eyes", eyes)].map(|(name, points)| {
        let lines: String = points.iter().map(|point| format!("{} {}\n", point.x, point.y)).collect();
        std::fs::write(scratch.path().join(name), lines).expect("the folder can be written");
        scratch.path().join(name)
    });
    let output = Command::new(program).arg("time").args(files).output().expect("the CGAL program runs");
    let reply: serde_json::Value = serde_json::from_slice(&output.stdout).expect("it prints JSON");
    ["scan_us", "expansion_us"]
        .map(|key| Score { microseconds: reply[key].as_f64().expect("a time"), heap_bytes: None })
}
