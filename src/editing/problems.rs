//! What is wrong with a draft, and where to mark it.

use crate::floor::RingFault;
use crate::floor::rings::sweep;
use crate::geometry::{Point, Segment};
use crate::level::{Draft, Fault};
use crate::plane::{self, Bounds, WallIndex};
use crate::words::sentence;

/// A tangle can have millions of clashes. These keep marking it quick, and the first is always named.
const MOST_CLASHES: usize = 60;
const MOST_PAIRS_TRIED: usize = 1_000_000;

pub(crate) struct Problem {
    pub text: String,
    pub at: Option<Point>,
    pub walls: Vec<Segment>,
}

impl Draft {
    /// Empty just when the draft passes the check.
    pub fn problems(&self) -> Vec<Problem> {
        let faults = self.faults();
        let mut problems: Vec<Problem> = faults.iter().map(Problem::from).collect();
        if faults.iter().any(|fault| matches!(fault, Fault::Floor(RingFault::NotSimple { .. }))) {
            problems.extend(self.more_clashes());
        }
        problems
    }

    /// The check stops at the first pair of walls that meet. These are marked without words.
    fn more_clashes(&self) -> Vec<Problem> {
        let mut ring = self.outline.clone();
        ring.dedup();
        if ring.first() == ring.last() {
            ring.pop();
        }
        let index = WallIndex::new(plane::walls(&ring));
        let mut problems = Vec::new();
        let mut pairs_tried = 0;
        for (one, wall) in plane::walls(&ring).enumerate() {
            for other in index.within(Bounds::of(&[wall.start, wall.end])) {
                if pairs_tried == MOST_PAIRS_TRIED || problems.len() == MOST_CLASHES {
                    return problems;
                }
                pairs_tried += 1;
                if one < other.index
                    && let Some(clash) = sweep::clash(&ring, one, other.index)
                {
                    problems.push(Problem { text: String::new(), at: Some(clash.at), walls: vec![wall, other.wall] });
                }
            }
        }
        problems
    }
}

impl From<&Fault> for Problem {
    fn from(fault: &Fault) -> Self {
        let (at, walls) = match *fault {
            Fault::Floor(ref fault) => (fault.place(), fault.walls().into_iter().flatten().collect()),
            Fault::BadFitting { at, .. } => (at, Vec::new()),
            Fault::RobotInTheWay { robot, .. } => (Some(robot), Vec::new()),
            Fault::Outside { point, .. } | Fault::InCrate { point, .. } => (Some(point), Vec::new()),
            Fault::RailLeaves { rail, .. } | Fault::RailBlocked { rail, .. } => (Some(rail.at(0.5)), vec![rail]),
            Fault::RobotOverlaps { robot, wall, .. } => (Some(robot), vec![wall]),
            _ => (None, Vec::new()),
        };
        // The marks show where, so coordinates would only be in the way.
        let text = match fault {
            Fault::Floor(RingFault::NotSimple { crosses: true, .. } | RingFault::RingsCross { .. }) => {
                "walls cross where they are marked".into()
            }
            Fault::Floor(RingFault::NotSimple { .. }) => "walls touch where they are marked".into(),
            Fault::Outside { what, .. } => format!("{what} is outside the walls"),
            Fault::RailLeaves { what, .. } => format!("{what} passes through a wall"),
            Fault::InCrate { what, .. } => format!("{what} is inside a crate"),
            Fault::RailBlocked { what, fitting, .. } => format!("{what} passes through {fitting}"),
            Fault::RobotInTheWay { fitting, .. } => format!("the robot overlaps {fitting}"),
            Fault::BadFitting { fitting, cause, .. } => format!("{fitting}: {cause}"),
            Fault::RobotOverlaps { .. } => "the robot overlaps a wall".into(),
            _ => fault.to_string(),
        };
        Self { text: sentence(&text), at, walls }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::editing::edits::Tool;
    use crate::support::points;

    fn draft(outline: &str) -> Draft {
        Draft { outline: points(outline).into_iter().map(Point::from).collect(), ..Draft::default() }
    }

    #[test]
    fn every_crossing_and_every_misplaced_thing_is_marked() {
        let pentagram = draft("0,3 10,3 2,-3 5,7 8,-3").problems();
        assert_eq!(pentagram.iter().filter(|problem| problem.text.is_empty()).count(), 5);
        let mut room = draft("0,0 9,0 9,9 0,9");
        assert!(room.problems().is_empty());
        let strays = [Point::new(-1.0, 1.0), Point::new(12.0, 1.0)];
        room.add(Tool::Robot, strays[0], 0.5);
        room.add(Tool::Cell, strays[1], 0.5);
        assert_eq!(room.problems().iter().filter_map(|problem| problem.at).collect::<Vec<_>>(), strays);
    }
}
