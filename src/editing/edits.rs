//! What the editor does to a draft, and what is wrong with one.

use crate::floor::WallIndex;
use crate::floor::{Bounds, plane, sweep};
use crate::geometry::{Point, Segment};
use crate::level::{Draft, Fault, Mission, Rail};
use crate::words::sentence;

const MOST_CLASHES: usize = 60;
const MOST_PAIRS_TRIED: usize = 1_000_000;

/// Something that can be dragged or deleted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Handle {
    Corner(usize),
    Robot,
    Goal(usize),
    Cell(usize),
    RailStart(usize),
    RailEnd(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tool {
    Walls,
    Robot,
    Goal,
    Cell,
    Rail,
}

pub(crate) struct Problem {
    pub text: String,
    pub at: Option<Point>,
    pub walls: Vec<Segment>,
}

pub(crate) fn snapped(point: Point, step: f64) -> Point {
    // Dividing by a whole number gives 0.3, where multiplying by 0.1 would not.
    let snap = |value: f64| {
        if step < 1.0 { (value / step).round() / step.recip().round() } else { (value / step).round() * step }
    };
    Point::new(snap(point.x), snap(point.y)).into_range()
}

/// A power of ten that cuts a level into some tens of squares.
pub(crate) fn usual_grid(bounds: Bounds) -> f64 {
    10f64.powi((bounds.diagonal() / 15.0).log10().floor().clamp(-40.0, 40.0) as i32)
}

impl Draft {
    /// The things come before the corners, so that they win a tie.
    pub fn handles(&self) -> impl Iterator<Item = (Handle, Point)> {
        let rails = self
            .rails
            .iter()
            .zip(0..)
            .flat_map(|(rail, index)| [(Handle::RailEnd(index), rail.to), (Handle::RailStart(index), rail.from)]);
        let listed = |points: &'_ [Point], handle: fn(usize) -> Handle| (0..).map(handle).zip(points.to_vec());
        let things = listed(&self.goals, Handle::Goal).chain(listed(&self.cells, Handle::Cell)).chain(rails);
        self.robot
            .map(|robot| (Handle::Robot, robot))
            .into_iter()
            .chain(things)
            .chain((0..).map(Handle::Corner).zip(self.outline.iter().copied()))
    }

    pub fn handle_at(&self, point: Point, reach: f64) -> Option<(Handle, Point)> {
        let near = self.handles().filter(|(_, at)| (*at - point).magnitude() <= reach);
        near.min_by(|a, b| a.1.distance(point).total_cmp(&b.1.distance(point)))
    }

    pub fn move_handle(&mut self, handle: Handle, to: Point) {
        let place = match handle {
            Handle::Corner(index) => self.outline.get_mut(index),
            Handle::Robot => self.robot.as_mut(),
            Handle::Goal(index) => self.goals.get_mut(index),
            Handle::Cell(index) => self.cells.get_mut(index),
            Handle::RailStart(index) => self.rails.get_mut(index).map(|rail| &mut rail.from),
            Handle::RailEnd(index) => self.rails.get_mut(index).map(|rail| &mut rail.to),
        };
        if place.is_some_and(|place| std::mem::replace(place, to) != to) {
            self.forget_solution();
        }
    }

    /// The handle must come from this draft as it is now.
    pub fn delete(&mut self, handle: Handle) {
        match handle {
            Handle::Corner(index) => _ = self.outline.remove(index),
            Handle::Robot => self.robot = None,
            Handle::Goal(index) => _ = self.goals.remove(index),
            Handle::Cell(index) => _ = self.cells.remove(index),
            Handle::RailStart(index) | Handle::RailEnd(index) => _ = self.rails.remove(index),
        }
        self.forget_solution();
    }

    /// A corner goes at the end of the outline.
    pub fn add(&mut self, tool: Tool, at: Point) -> Handle {
        self.forget_solution();
        let push = |points: &mut Vec<Point>| {
            points.push(at);
            points.len() - 1
        };
        match tool {
            Tool::Walls => Handle::Corner(push(&mut self.outline)),
            Tool::Cell => Handle::Cell(push(&mut self.cells)),
            Tool::Goal => {
                if matches!(self.mission, Mission::Courier | Mission::Stealth) {
                    self.goals.clear();
                }
                Handle::Goal(push(&mut self.goals))
            }
            Tool::Robot => {
                self.robot = Some(at);
                Handle::Robot
            }
            Tool::Rail => {
                self.rails.push(Rail::new(Segment::new(at, at)));
                Handle::RailEnd(self.rails.len() - 1)
            }
        }
    }

    /// Puts a corner `at` into the wall within `reach` of the pointer, if there is one.
    pub fn split_wall(&mut self, pointer: Point, reach: f64, at: Point) -> Option<Handle> {
        let near = plane::walls(&self.outline)
            .map(|wall| wall.distance(pointer))
            .zip(1..)
            .filter(|&(distance, _)| distance <= reach);
        let (_, index) = near.min_by(|a, b| a.0.total_cmp(&b.0))?;
        self.outline.insert(index, at);
        self.forget_solution();
        Some(Handle::Corner(index))
    }

    /// A solution belongs to the level that it was found for.
    pub fn forget_solution(&mut self) {
        (self.solution, self.timing) = Default::default();
    }

    /// Empty just when the draft passes the check.
    pub fn problems(&self) -> Vec<Problem> {
        let mut problems: Vec<Problem> = self.faults().iter().map(Problem::from).collect();
        if problems.iter().any(|problem| !problem.walls.is_empty()) && self.simple_outline().is_err() {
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
        let index = WallIndex::new(&ring);
        let partners = |(one, wall): (usize, Segment)| {
            index.within(Bounds::of(&[wall.start, wall.end])).map(move |other| (one, other.index))
        };
        let pairs = plane::walls(&ring)
            .enumerate()
            .flat_map(partners)
            .take(MOST_PAIRS_TRIED)
            .filter(|(one, other)| one < other);
        let problem = |clash: sweep::Clash| Problem {
            text: String::new(),
            at: Some(clash.at),
            walls: clash.walls.map(|wall| plane::wall_at(&ring, wall)).into(),
        };
        pairs.filter_map(|(one, other)| sweep::clash(&ring, one, other)).take(MOST_CLASHES).map(problem).collect()
    }
}

impl From<&Fault> for Problem {
    fn from(fault: &Fault) -> Self {
        let (at, walls) = match *fault {
            Fault::WallsMeet { walls, at, .. } => (Some(at), walls.map(|numbered| numbered.wall).into()),
            Fault::Outside { point, .. } => (Some(point), Vec::new()),
            Fault::RailLeaves { rail, .. } => (Some(rail.at(0.5)), vec![rail]),
            Fault::RobotOverlaps { robot, wall, .. } => (Some(robot), vec![wall]),
            _ => (None, Vec::new()),
        };
        // The marks show where, so coordinates would only be in the way.
        let text = match fault {
            Fault::WallsMeet { crosses: true, .. } => "walls cross where they are marked".into(),
            Fault::WallsMeet { .. } => "walls touch where they are marked".into(),
            Fault::Outside { what, .. } => format!("{what} is outside the walls"),
            Fault::RailLeaves { number, .. } => format!("rail {number} passes through a wall"),
            Fault::RobotOverlaps { .. } => "the robot overlaps a wall".into(),
            _ => fault.to_string(),
        };
        Self { text: sentence(&text), at, walls }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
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
        room.add(Tool::Robot, strays[0]);
        room.add(Tool::Cell, strays[1]);
        assert_eq!(room.problems().iter().filter_map(|problem| problem.at).collect::<Vec<_>>(), strays);
    }

    #[test]
    fn the_grid_gives_tidy_numbers() {
        assert_eq!(snapped(Point::new(0.31, -0.04), 0.1).to_string(), "(0.3, 0)");
        assert_eq!(snapped(Point::new(512_346.0, 7.0), 10.0).to_string(), "(512350, 10)");
    }
}
