//! Makes valid floors of what drawings hold: loose rings, loose walls, overlaps and staircases.

mod grid;
mod linework;
mod nesting;
mod overlay;
mod simplify;

pub(super) use linework::Linework;
pub(super) use nesting::{Overlapping, nest};
pub(super) use simplify::simplify;

use crate::floor::{RingFault, Rings};
use crate::geometry::{Point, Segment};
use crate::level::{Draft, Fault};
use crate::plane::{self, Bounds};
use crate::words::counted;

/// As a share of a drawing's diagonal: the widest gap that is closed, and the thickness of a free-standing wall.
const HAIRLINE: f64 = 2e-4;

/// Rings that have not been checked.
#[derive(Clone, Default)]
pub(crate) struct Polygon {
    pub outline: Vec<Point>,
    pub holes: Vec<Vec<Point>>,
}

impl Polygon {
    pub fn of(outline: Vec<Point>) -> Self {
        Self { outline, holes: Vec::new() }
    }

    /// From rings on a grid, the outline first.
    pub fn of_nodes<N: Copy>(shape: &[Vec<N>], place: impl Fn(N) -> Point) -> Self {
        let mut rings = shape.iter().map(|ring| ring.iter().map(|&node| place(node)).collect());
        Self { outline: rings.next().unwrap_or_default(), holes: rings.collect() }
    }

    pub fn into_draft(self, notes: Vec<String>) -> Draft {
        Draft { outline: self.outline, holes: self.holes, notes, ..Draft::default() }
    }

    pub fn corner_count(&self) -> usize {
        self.rings().map(Vec::len).sum()
    }

    pub fn drop_closing_points(&mut self) {
        for ring in self.holes.iter_mut().chain([&mut self.outline]) {
            if ring.len() > 1 && ring.first() == ring.last() {
                ring.pop();
            }
        }
    }

    pub fn rings(&self) -> impl Iterator<Item = &Vec<Point>> {
        [&self.outline].into_iter().chain(&self.holes)
    }

    fn walls(&self) -> impl Iterator<Item = Segment> {
        self.rings().flat_map(|ring| plane::walls(ring))
    }

    fn area(&self) -> f64 {
        plane::area(&self.outline).abs() - self.holes.iter().map(|hole| plane::area(hole).abs()).sum::<f64>()
    }

    pub fn check(&self) -> Result<(), RingFault> {
        Rings::check(&self.outline, &self.holes).map(drop)
    }
}

pub(super) fn hairline(points: &[Point]) -> f64 {
    HAIRLINE * Bounds::of(points).diagonal()
}

fn segments_of(line: &[Point]) -> impl Iterator<Item = Segment> {
    line.windows(2).filter(|ends| ends[0] != ends[1]).map(|ends| Segment::new(ends[0], ends[1]))
}

/// Mends holes that cross, overlap or share walls. Any other fault is left for the level's check to name.
pub(super) fn with_obstacles_merged(polygon: Polygon, notes: &mut Vec<String>) -> Result<Polygon, Fault> {
    if polygon.holes.is_empty() {
        return Ok(polygon);
    }
    let fault = match polygon.check() {
        Ok(()) | Err(RingFault::TooFewCorners { .. } | RingFault::OutOfRange { .. } | RingFault::NotSimple { .. }) => {
            return Ok(polygon);
        }
        Err(fault) => fault,
    };
    let parts = overlay::difference(&polygon.outline, &polygon.holes, notes)?;
    notes.push(format!("obstacles that overlap each other or the outline were merged (first: {fault})"));
    largest_part(parts, notes).ok_or(fault.into())
}

/// Each stretch of a line that lies on the floor becomes a thin obstacle.
pub(super) fn with_free_walls(
    polygon: Polygon,
    lines: &[Vec<Point>],
    notes: &mut Vec<String>,
) -> Result<Polygon, Fault> {
    if lines.is_empty() || polygon.check().is_err() {
        return Ok(polygon);
    }
    for &point in lines.iter().flatten() {
        Fault::in_range(point)?;
    }
    let reach = Bounds::of(&polygon.outline).grown(hairline(&polygon.outline));
    let near: Vec<Segment> =
        lines.iter().flat_map(|line| segments_of(line)).filter_map(|wall| reach.clip(wall)).collect();
    let walls = overlay::stretches_inside(&polygon, &near)?;
    if walls.is_empty() {
        notes.push(format!("{} off the floor or along its walls changed nothing", counted(lines.len(), "loose line")));
        return Ok(polygon);
    }
    with_thin_walls(polygon, &walls, notes)
}

fn with_thin_walls(polygon: Polygon, walls: &[Segment], notes: &mut Vec<String>) -> Result<Polygon, Fault> {
    let thickness = hairline(&polygon.outline);
    let Polygon { outline, holes: mut obstacles } = polygon;
    for wall in walls {
        let along = wall.span().unit() * (thickness / 2.0);
        let [start, end, aside] = [wall.start - along, wall.end + along, along.perp()];
        obstacles.push(vec![start - aside, end - aside, end + aside, start + aside]);
    }
    if !walls.is_empty() {
        notes.push(format!(
            "{} on the floor got a thickness of {thickness:.2e}",
            counted(walls.len(), "free-standing wall")
        ));
    }
    let parts = overlay::difference(&outline, &obstacles, notes)?;
    largest_part(parts, notes).ok_or(Fault::Other("the walls leave no floor between them".into()))
}

fn largest_part(parts: Vec<Polygon>, notes: &mut Vec<String>) -> Option<Polygon> {
    let areas: Vec<f64> = parts.iter().map(Polygon::area).collect();
    let largest = parts.into_iter().next()?;
    notes.extend(super::choice::note_on_choice(&areas, 0, "separate part"));
    Some(largest)
}
