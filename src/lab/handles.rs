//! What can be dragged in an experiment, and what a drag makes of it.

use super::{Algorithm, Experiment};
use crate::editing::rail_editing::Grip;
use crate::geometry::{Point, Segment};
use crate::plane;
use crate::robot::Arena;

/// Moving a corner checks the whole outline again, which must fit in a frame.
const MOST_CORNERS_TO_RESHAPE: usize = 3000;

#[derive(Clone, Copy)]
pub(crate) enum DragTarget {
    Ends(Grip),
    Corner(usize),
}

/// Why a dragged corner stays behind.
pub(crate) struct Objection {
    pub why: &'static str,
    /// The corner where it was dragged to, between its neighbours.
    pub new_walls: [Point; 3],
    /// Those that would meet, and where.
    pub walls: Vec<Segment>,
    pub clashes: Vec<Point>,
}

impl Experiment {
    pub fn handle_at(&self, at: Point, reach: f64) -> Option<DragTarget> {
        let ends = self.ends;
        let grip = match self.algorithm {
            Algorithm::Theorem | Algorithm::Guards => None,
            Algorithm::InPlace | Algorithm::ReadOnly | Algorithm::ConstantSpace | Algorithm::Expansion => {
                (ends.start.distance(at) <= reach).then_some(Grip::Start)
            }
            Algorithm::WeakVisibility => Grip::at(ends, at, reach),
            Algorithm::Route => Grip::at(ends, at, reach).filter(|grip| !matches!(grip, Grip::Body(_))),
        };
        if let Some(grip) = grip {
            return Some(DragTarget::Ends(grip));
        }
        if self.level.rings().corner_count() > MOST_CORNERS_TO_RESHAPE || self.needs_one_ring() {
            return None;
        }
        let distances = self.level.walls().map(|wall| wall.start.distance(at)).enumerate();
        let (index, distance) = distances.min_by(|one, other| one.1.total_cmp(&other.1))?;
        (distance <= reach).then_some(DragTarget::Corner(index))
    }

    /// What would be wrong if a corner went there.
    pub fn objection(&self, index: usize, to: Point) -> Objection {
        let mut new_walls = [to; 3];
        let mut first = 0;
        for ring in self.level.rings().iter() {
            if (first..first + ring.len()).contains(&index) {
                let neighbour = |step: usize| ring[(index - first + step) % ring.len()];
                new_walls = [neighbour(ring.len() - 1), to, neighbour(1)];
            }
            first += ring.len();
        }
        let draft = self.draft_with_corner(index, to);
        let is_inside_out = plane::area(&draft.outline) < 0.0 || draft.holes.iter().any(|hole| plane::area(hole) > 0.0);
        let problems = draft.problems();
        let why = match problems.first() {
            Some(_) => "walls may not cross or touch",
            None if is_inside_out => "the floor would turn inside out",
            None if self.algorithm.has_two_points() => "the floor must hold both points, and any segment",
            None if self.algorithm.has_points() => "the floor must hold the eye",
            None => "two corners may not meet",
        };
        let walls = problems.iter().flat_map(|problem| problem.walls.clone()).collect();
        Objection { why, new_walls, walls, clashes: problems.iter().filter_map(|problem| problem.at).collect() }
    }

    /// `None` where the experiment would no longer make sense.
    pub fn dragged(&self, arena: &Arena, handle: DragTarget, to: Point) -> Option<Self> {
        let ends = match (handle, self.algorithm) {
            (DragTarget::Corner(index), _) => return self.with_corner(index, to),
            (DragTarget::Ends(grip), Algorithm::WeakVisibility) => grip.drag(&self.level, self.ends, to),
            (DragTarget::Ends(grip), _) => grip.moved(self.ends, arena.floor().nearest_point(to).unwrap_or(to)),
        };
        let moved = Self { ends, ..self.clone() };
        moved.check().is_ok().then_some(moved)
    }
}
