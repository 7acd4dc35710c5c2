//! The windows between a stage's light and the dark.
//!
//! Exact windows would need more bits with every stage. So where a window meets a wall, its end is
//! rounded past the wall and into the dark. Every line that crosses the exact window crosses the
//! rounded one, so ties stay seen.

use foldhash::{HashSet, HashSetExt};

use super::dark::Dark;
use crate::floor::light::{Chord, LineEnd, chord};
use crate::floor::mesh::Mesh;
use crate::geometry::expansion::exact_cross;
use crate::geometry::{Point, Segment, Side};
use crate::plane;

/// What one beam lights of one triangle: the part on or left of both limits.
pub(super) struct StagePatch {
    pub triangle: usize,
    pub limits: [Segment; 2],
    /// The window of the stage before that the beam came from. In stage 1 it means nothing.
    pub source: usize,
}

pub(super) struct Window {
    /// The dark is on its left.
    pub chord: Chord,
    /// As for the patch that it borders.
    pub source: usize,
    /// The end that light comes to first, and roughly how far that is from the start.
    pub near_end: Point,
    pub distance: f64,
}

/// The windows of a stage, nearest to the start first, so that near ones get to light a place.
pub(super) fn bordering(
    mesh: &Mesh,
    dark: &Dark,
    patches: &[StagePatch],
    sources: &[Window],
    start: Point,
) -> Vec<Window> {
    let mut windows = Vec::new();
    let mut covered = HashSet::new();
    for &StagePatch { triangle, limits, source } in patches {
        let shade = dark.now(triangle);
        if shade.is_lit() {
            continue;
        }
        for line in limits.map(|limit| limit.facing(Side::Right)) {
            let is_side_of_cell =
                shade.cells().iter().flat_map(|cell| cell.exact_corners()).any(|corner| corner.after == line);
            let borders_dark = is_side_of_cell || plane::side_along(mesh.points(triangle), line).is_some();
            let key = |triangle: usize| (line.start.key(), line.end.key(), triangle);
            if !borders_dark || covered.contains(&key(triangle)) {
                continue;
            }
            let chord = chord_through(mesh, line, triangle);
            covered.extend(chord.triangles.iter().map(|&triangle| key(triangle)));
            let (from, so_far) = sources.get(source).map_or((start, 0.0), |window| (window.near_end, window.distance));
            let Segment { start: one, end: other } = chord.ends;
            let near_end = if from.distance(one) <= from.distance(other) { one } else { other };
            windows.push(Window { chord, source, near_end, distance: so_far + from.distance(near_end) });
        }
    }
    windows.sort_by(|one, other| one.distance.total_cmp(&other.distance));
    windows
}

/// Follows a line both ways from a triangle, as far as a corner or a wall.
fn chord_through(mesh: &Mesh, line: Segment, triangle: usize) -> Chord {
    let mut triangles = vec![triangle];
    let mut end_of = |ray: Segment, dark: Side| {
        triangles.reverse();
        match chord::follow(mesh, ray, None, &mut triangles) {
            LineEnd::At(corner) => corner,
            LineEnd::Wall(wall) => past_wall(ray, wall, dark),
        }
    };
    let start = end_of(line.facing(Side::Right), Side::Right);
    let end = end_of(line, Side::Left);
    Chord { line, ends: Segment::new(start, end), triangles }
}

/// A float near where a ray meets a wall, that is neither before the wall nor on the ray's lit side.
fn past_wall(ray: Segment, wall: Segment, dark: Side) -> Point {
    let is_past = |&point: &Point| wall.side(point) != Side::Left && ray.side(point) != -dark;
    let meeting = wall.meeting(ray.start, ray.end).into_range();
    if let Some(point) = meeting.and_neighbours().find(is_past) {
        return point;
    }
    let into_dark = wall.facing(dark);
    let [onward, along] = [ray.span().unit(), into_dark.span().unit()];
    // Both terms point along the bisector. One is short in a narrow angle, and the other in a wide one.
    let bisector = (onward + along + (onward - along).perp() * dark.sign() as f64).unit();
    let mut step = f64::EPSILON * wall.start.magnitude().max(wall.end.magnitude()) / 4.0;
    while step < meeting.distance(into_dark.end) {
        let point = (meeting + bisector * step).into_range();
        if is_past(&point) {
            return point;
        }
        step *= 2.0;
    }
    // The wall runs within a rounding of the ray, or ends within a rounding of it.
    into_dark.end
}

impl Window {
    /// Where a line of one of its beams leaves the window.
    pub fn bend_onto(&self, line: Segment) -> Point {
        let ends = self.chord.ends;
        let [from_start, from_end] =
            [ends.start, ends.end].map(|end| exact_cross(line.start, line.end, end).rounded().abs());
        if from_start + from_end == 0.0 { self.near_end } else { ends.divide(from_start, from_end).into_range() }
    }

    /// The middle of its part in one of its triangles.
    pub fn point_in(&self, triangle: [Point; 3]) -> Point {
        let line = self.chord.line;
        let mut meetings = Vec::new();
        for side in plane::walls(&triangle) {
            if line.side(side.start) == Side::On {
                meetings.push(side.start);
            } else if line.side(side.start).opposes(line.side(side.end)) {
                meetings.push(side.meeting(line.start, line.end));
            }
        }
        meetings[0].lerp(meetings[meetings.len() - 1], 0.5).into_range()
    }
}
