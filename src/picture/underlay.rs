//! A plan as it was drawn, to lie under the floor that is found in it, or traced from it.

use serde::{Deserialize, Serialize};

use super::{Fill, Ink, Mark};
use crate::formats::drawing::{Drawing, DrawnAs, Figure, Role, Showing, Tone};
use crate::geometry::{Point, Segment};
use crate::plane::{self, Bounds};

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Underlay {
    /// What was taken for walls, and what was not.
    pub walls: Tracing,
    pub rest: Tracing,
    /// Of the rest, what is barely darker than the paper.
    pub faint: Tracing,
    /// The rings of pale areas.
    washes: Vec<Vec<Point>>,
    /// Two corners of the box round what matters, which far strays do not.
    corners: [Point; 2],
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Tracing {
    lines: Vec<Segment>,
    solids: Vec<Vec<Point>>,
}

impl Underlay {
    /// `is_used` tells of each figure.
    pub fn of(drawing: &Drawing, is_used: &[bool]) -> Self {
        let mut underlay = Self::default();
        let mut corners = Vec::new();
        let has_used = is_used.contains(&true);
        for (figure, &is_used) in drawing.figures.iter().zip(is_used) {
            let is_drawable = figure.polygon.rings().flatten().all(|corner| corner.is_in_range());
            if !is_drawable || !(is_used || figure.showing == Showing::Shown) {
                continue;
            }
            if is_used || !has_used {
                corners.extend([figure.bounds().min, figure.bounds().max]);
            }
            let is_faint = figure.layers.iter().any(|&id| drawing.layers.get(id).role == Role::Faint);
            let tracing = match (is_used, is_faint) {
                (true, _) => &mut underlay.walls,
                (false, false) => &mut underlay.rest,
                (false, true) => &mut underlay.faint,
            };
            match figure.drawn_as {
                DrawnAs::Area(Tone::Solid | Tone::Dark) => tracing.solids.extend(wound_for_filling(figure)),
                DrawnAs::Area(Tone::Pale | Tone::Tint) if is_used => underlay.washes.extend(wound_for_filling(figure)),
                DrawnAs::Area(Tone::Pale | Tone::Tint | Tone::Clear) => {}
                DrawnAs::Area(Tone::Floor) => {
                    underlay.rest.lines.extend(figure.segments());
                    underlay.washes.extend(wound_for_filling(figure).filter(|_| is_used));
                }
                _ => tracing.lines.extend(figure.segments()),
            }
        }
        let Bounds { min, max } = Bounds::of(&corners);
        Self { corners: [min, max], ..underlay }
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of(&self.corners)
    }

    pub fn wash(&self, ink: Ink) -> Mark {
        Mark::Area { region: Fill::of_rings(self.washes.clone()), ink, opacity: 1.0 }
    }

    /// The corner of a wall within reach, or else the nearest point of a wall within it.
    pub fn snapped(&self, point: Point, reach: f64) -> Option<Point> {
        let rings = self.walls.solids.iter().chain(&self.washes);
        let sides = self.walls.lines.iter().copied().chain(rings.flat_map(|ring| plane::walls(ring)));
        let near: Vec<Segment> = sides.filter(|side| side.distance(point) <= reach).collect();
        let nearer = |one: &Point, other: &Point| one.distance(point).total_cmp(&other.distance(point));
        let corner = near.iter().flat_map(|side| [side.start, side.end]).min_by(nearer);
        let foot = near.iter().map(|side| side.nearest(point)).min_by(nearer);
        corner.filter(|corner| corner.distance(point) <= reach).or(foot)
    }
}

impl Tracing {
    pub fn lines(&self, ink: Ink, width: f32, opacity: f32) -> Mark {
        Mark::Segments { segments: self.lines.clone(), ink, width, opacity }
    }

    pub fn solids(&self, ink: Ink, opacity: f32) -> Mark {
        Mark::Area { region: Fill::of_rings(self.solids.clone()), ink, opacity }
    }
}

/// The outline counterclockwise, and the holes clockwise.
fn wound_for_filling(figure: &Figure) -> impl Iterator<Item = Vec<Point>> {
    figure.polygon.rings().enumerate().map(|(index, ring)| {
        let mut ring = ring.clone();
        if (plane::area(&ring) > 0.0) != (index == 0) {
            ring.reverse();
        }
        ring
    })
}
