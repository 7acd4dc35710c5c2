//! The other libraries that answer the same question.

use std::panic::{self, AssertUnwindSafe};

use geo_visibility::Visibility;
use linklight::Point;
use rgeometry::algorithms::visibility::naive::get_visibility_polygon;

use crate::comparison::{Peer, Score, score};

pub const GEO_VISIBILITY: &str = "geo-visibility";
pub const RGEOMETRY: &str = "rgeometry";
pub const ALL: [Peer; 2] = [
    Peer { name: GEO_VISIBILITY, score: geo_visibility, view: geo_visibility_view },
    Peer { name: RGEOMETRY, score: rgeometry, view: rgeometry_view },
];

/// Both crates take quadratic time, so they sit out the larger levels.
const MOST_CORNERS: usize = 10_000;

/// A peer may panic on awkward input, and then has no score.
fn if_it_copes(outline: &[Point], run: impl FnOnce() -> Score) -> Option<Score> {
    if outline.len() > MOST_CORNERS {
        return None;
    }
    panic::catch_unwind(AssertUnwindSafe(run)).ok()
}

fn geo_room(outline: &[Point]) -> geo_types::Polygon {
    let ring: Vec<[f64; 2]> = outline.iter().map(|&corner| corner.into()).collect();
    geo_types::Polygon::new(ring.into(), Vec::new())
}

fn geo_visibility(outline: &[Point], eyes: &[Point]) -> Option<Score> {
    let room = geo_room(outline);
    if_it_copes(outline, || score(eyes, || |eye| geo_types::Point::new(eye.x, eye.y).visibility(&room)))
}

fn geo_visibility_view(outline: &[Point], eye: Point) -> Vec<Point> {
    let view = geo_types::Point::new(eye.x, eye.y).visibility(&geo_room(outline));
    view.exterior().coords().map(|corner| Point::new(corner.x, corner.y)).collect()
}

fn rgeometry_point(point: Point) -> rgeometry::data::Point<f64, 2> {
    rgeometry::data::Point::new(point.into())
}

fn rgeometry_room(outline: &[Point]) -> rgeometry::data::Polygon<f64> {
    rgeometry::data::Polygon::new_unchecked(outline.iter().copied().map(rgeometry_point).collect())
}

fn rgeometry(outline: &[Point], eyes: &[Point]) -> Option<Score> {
    let room = rgeometry_room(outline);
    if_it_copes(outline, || score(eyes, || |eye| get_visibility_polygon(&rgeometry_point(eye), &room)))
}

fn rgeometry_view(outline: &[Point], eye: Point) -> Vec<Point> {
    let Some(view) = get_visibility_polygon(&rgeometry_point(eye), &rgeometry_room(outline)) else { return Vec::new() };
    view.iter_boundary().map(|corner| Point::from(corner.point().array)).collect()
}
