//! A time counts only beside a right answer.

use linklight::{Floor, Point};

const TOLERANCE: f64 = 1e-7;

pub fn area_round(eye: Point, ring: &[Point]) -> f64 {
    let mut twice = 0.0;
    for (index, &corner) in ring.iter().enumerate() {
        let [from, to] = [corner - eye, ring[(index + 1) % ring.len()] - eye];
        twice += from.x * to.y - from.y * to.x;
    }
    twice.abs() / 2.0
}

/// Whether that is the area which `Floor` sees.
pub fn agrees(floor: &Floor, eye: Point, area: f64) -> bool {
    let mut view = Vec::new();
    floor.visibility(eye, |corner| view.push(corner)).expect("the eye is inside");
    (area_round(eye, &view) - area).abs() <= TOLERANCE * area
}
