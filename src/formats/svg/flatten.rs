//! Turns a path into lines of points, without the specks of walls that rounding leaves.

use kurbo::{BezPath, PathEl, Rect};

use crate::floor::Rings;
use crate::formats::limits::check_corners;
use crate::geometry::Point;
use crate::level::Fault;

/// A curve is flattened to within this share of its shape's size.
const FLATNESS: f64 = 5e-4;
/// Flattening squares lengths, which must not vanish.
const LEAST_TOLERANCE: f64 = 1e-60;
/// Two computed points this close, as a share of their coordinates, were meant to be one.
pub(super) const NOISE: f64 = 1e-12;
/// A gap under this share of the walls beside it may come from the few digits that an editor writes.
const ROUNDING_GAP: f64 = 1e-4;

pub(super) struct Subpath {
    /// With y flipped.
    pub points: Vec<Point>,
    pub is_closed: bool,
}

/// How far rounding may have moved the points of a path that were computed.
pub(super) fn noise_of(path: &BezPath) -> f64 {
    let Rect { x0, y0, x1, y1 } = path.control_box();
    NOISE * [x0, y0, x1, y1].iter().fold(0.0, |most, side| side.abs().max(most))
}

/// Points within `noise` of each other become one. `corners` counts those of the whole file.
pub(super) fn subpaths(path: &BezPath, noise: f64, corners: &mut usize) -> Result<Vec<Subpath>, Fault> {
    let tolerance = (FLATNESS * path.control_box().size().max_side()).max(noise).max(LEAST_TOLERANCE);
    let mut subpaths: Vec<Subpath> = Vec::new();
    let flipped = |point: kurbo::Point| Point::new(point.x, 0.0 - point.y);
    kurbo::flatten(path, tolerance, |element| {
        *corners += 1;
        match (element, subpaths.last_mut()) {
            _ if check_corners(*corners / 2).is_err() => {}
            (PathEl::MoveTo(to), _) => subpaths.push(Subpath { points: vec![flipped(to)], is_closed: false }),
            (PathEl::LineTo(to), Some(last)) => last.add(flipped(to), noise),
            (PathEl::ClosePath, Some(last)) => last.is_closed = true,
            _ => {}
        }
    });
    check_corners(*corners / 2)?;
    for subpath in &mut subpaths {
        subpath.close_gap(noise);
    }
    Ok(subpaths)
}

impl Subpath {
    /// Of two points that are one, the later stays: it is the end of a curve, or an absolute command.
    fn add(&mut self, point: Point, noise: f64) {
        let last = self.points.len() - 1;
        if self.points[last].distance(point) > noise {
            self.points.push(point);
        } else if last > 0 {
            self.points[last] = point;
        }
    }

    /// Relative coordinates rarely add up to exactly the first point again. A short last wall that does no harm stays.
    fn close_gap(&mut self, noise: f64) {
        let [first, second, .., before, last] = self.points[..] else { return };
        let gap = first.distance(last);
        let is_slight = gap <= ROUNDING_GAP * first.distance(second).min(before.distance(last));
        self.is_closed |= gap <= noise || is_slight;
        if gap <= noise || (is_slight && Rings::check(&self.points, &[]).is_err()) {
            self.points.pop();
        }
    }
}
