//! What can be dragged in an experiment, and what a drag makes of it.

use super::{Algorithm, Experiment};
use crate::editing::rail_editing::Grip;
use crate::floor::plane;
use crate::geometry::{Point, Segment};
use crate::level::Draft;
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
        let outline = self.level.outline();
        let grip = match self.algorithm {
            Algorithm::InPlace | Algorithm::ReadOnly => (ends.start.distance(at) <= reach).then_some(Grip::Start),
            Algorithm::WeakVisibility => Grip::at(ends, at, reach),
            Algorithm::Route => Grip::at(ends, at, reach).filter(|grip| !matches!(grip, Grip::Body(_))),
        };
        if let Some(grip) = grip {
            return Some(DragTarget::Ends(grip));
        }
        if outline.len() > MOST_CORNERS_TO_RESHAPE || !self.level.holes().is_empty() {
            return None;
        }
        let distance = |index: &usize| outline[*index].distance(at);
        let in_reach = (0..outline.len()).filter(|index| distance(index) <= reach);
        in_reach.min_by(|a, b| distance(a).total_cmp(&distance(b))).map(DragTarget::Corner)
    }

    /// What would be wrong if a corner went there.
    pub fn objection(&self, index: usize, to: Point) -> Objection {
        let mut outline = self.level.outline().to_vec();
        outline[index] = to;
        let new_walls =
            [outline[(index + outline.len() - 1) % outline.len()], to, outline[(index + 1) % outline.len()]];
        let is_inside_out = plane::area(&outline) < 0.0;
        let problems = Draft { outline, ..Draft::default() }.problems();
        let why = match problems.first() {
            Some(_) => "walls may not cross or touch",
            None if is_inside_out => "the floor would turn inside out",
            None if self.algorithm.has_two_points() => "the floor must hold both points, and any segment",
            None => "the floor must hold the eye",
        };
        let walls = problems.iter().flat_map(|problem| problem.walls.clone()).collect();
        Objection { why, new_walls, walls, clashes: problems.iter().filter_map(|problem| problem.at).collect() }
    }

    /// `None` where the experiment would no longer make sense.
    pub fn dragged(&self, arena: &Arena, handle: DragTarget, to: Point) -> Option<Self> {
        let ends = match (handle, self.algorithm) {
            (DragTarget::Corner(index), _) => return self.with_corner(index, to),
            (DragTarget::Ends(grip), Algorithm::WeakVisibility) => grip.drag(&self.level, self.ends, to),
            (DragTarget::Ends(grip), _) => grip.moved(self.ends, arena.nearest_floor(to)),
        };
        let moved = Self { ends, ..self.clone() };
        moved.check().is_ok().then_some(moved)
    }
}
