//! The other libraries that answer the same question.

use std::panic::{self, AssertUnwindSafe};

use geo_visibility::Visibility;
use linklight::Point;
use rgeometry::algorithms::visibility::naive::get_visibility_polygon;

use crate::comparison::{Peer, Score, score};

pub const GEO_VISIBILITY: &str = "geo-visibility";
pub const RGEOMETRY: &str = "rgeometry";
pub const ALL: [Peer; 2] =
    [Peer { name: GEO_VISIBILITY, score: geo_visibility }, Peer { name: RGEOMETRY, score: rgeometry }];

/// Both crates take quadratic time, so they sit out the larger levels.
const MOST_CORNERS: usize = 10_000;

/// A peer may panic on awkward input, and then has no score.
fn if_it_copes(outline: &[Point], run: impl FnOnce() -> Score) -> Option<Score> {
    if outline.len() > MOST_CORNERS {
        return None;
    }
    panic::catch_unwind(AssertUnwindSafe(run)).ok()
}

fn geo_visibility(outline: &[Point], eyes: &[Point]) -> Option<Score> {
    let ring: Vec<[f64; 2]> = outline.iter().map(|&corner| corner.into()).collect();
    let room = geo_types::Polygon::new(ring.into(), Vec::new());
    if_it_copes(outline, || score(eyes, || |eye| geo_types::Point::new(eye.x, eye.y).visibility(&room)))
}

fn rgeometry(outline: &[Point], eyes: &[Point]) -> Option<Score> {
    let point = |point: Point| rgeometry::data::Point::<f64, 2>::new(point.into());
    let room = rgeometry::data::Polygon::new_unchecked(outline.iter().copied().map(point).collect());
    if_it_copes(outline, || score(eyes, || |eye| get_visibility_polygon(&point(eye), &room)))
}
