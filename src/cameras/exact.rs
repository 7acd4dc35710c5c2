//! Whether cameras leave any floor dark at all. A range counts as the polygon with a corner on its arc at each degree.

use super::camera::{Camera, heading};
use crate::floor::coverage::{Darkness, Patch, PointView};
use crate::floor::{Floor, Traffic};
use crate::geometry::{Error, Point, Segment, Side};

/// Points of the largest dark pieces. There are none just when every point of the floor is seen.
pub(super) fn dark_points(floor: &Floor, cameras: &[Camera], most: usize) -> Result<Vec<Point>, Error> {
    let places: Vec<Point> = cameras.iter().map(|camera| camera.at).collect();
    let cut = floor.cut_at(Traffic::Light, &places)?;
    let mut darkness = Darkness::left_by(&cut, []);
    for camera in cameras {
        if floor.cancel.is_cancelled() {
            return Err(Error::ViewStopped);
        }
        let eye = cut.nearest_point(camera.at)?;
        let chords = chords(floor, camera);
        let parts = match floor.cone_rays(camera.at, camera.sensor)? {
            Some(rays) => {
                rays.windows(2).map(|pair| vec![Segment::new(eye, pair[0]), Segment::new(pair[1], eye)]).collect()
            }
            None => vec![Vec::new()],
        };
        for patch in &PointView::new(&cut, eye)?.view.patches {
            if let Some(limits) = limits_within(&cut, &darkness, patch, &chords) {
                for edges in &parts {
                    darkness.light_between(patch.triangle, edges.iter().chain(&limits).copied());
                }
            }
        }
    }
    Ok(darkness.spots(most, 0.0, |_| true))
}

/// Each has what is in range on its left.
fn chords(floor: &Floor, camera: &Camera) -> Vec<Segment> {
    let range = camera.sensor.range();
    if range > floor.bounds().diagonal() {
        return Vec::new();
    }
    let corner = |degrees: u32| (camera.at + heading(f64::from(degrees % 360)) * range).into_range();
    (0..360).map(|degrees| Segment::new(corner(degrees), corner(degrees + 1))).collect()
}

/// The patch's own, and the chords that cut its triangle. `None` if nothing of that is both dark and in range.
fn limits_within(floor: &Floor, darkness: &Darkness, patch: &Patch, chords: &[Segment]) -> Option<Vec<Segment>> {
    if !darkness.is_dark(patch.triangle) {
        return None;
    }
    let corners = floor.mesh().points(patch.triangle);
    let mut limits: Vec<Segment> = patch.limits().collect();
    // They go in fours from all round, and not in their order, so that a cell which is out of range is soon ruled out.
    for first in 0..90.min(chords.len()) {
        for &chord in chords[first * 37 % 90..].iter().step_by(90) {
            let sides = corners.map(|corner| chord.side(corner));
            if !sides.contains(&Side::Left) {
                return None;
            } else if sides.contains(&Side::Right) {
                limits.push(chord);
            }
        }
    }
    Some(limits)
}
