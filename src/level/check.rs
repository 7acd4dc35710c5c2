//! The one check that turns a draft into a level.

use super::error::NumberedWall;
use super::{Draft, Fault, Level, Mission, Rail};
use crate::floor::plane::wall_at;
use crate::floor::{Bounds, sweep};
use crate::geometry::ring::Ring;
use crate::geometry::{Point, Side};

/// Each is located in O(n) time, so a limit on them keeps loading within O(n log n).
const MOST_THINGS: usize = 1000;
/// In seconds. A faster guard would cross its rail in a few frames.
const SHORTEST_PATROL: f64 = 0.1;
/// In seconds: an hour, for one way along a rail and for a whole solution.
const LONGEST_TIME: f64 = 3600.0;

impl Draft {
    pub fn check(mut self) -> Result<Level, Fault> {
        self.outline = self.simple_outline()?;
        self.check_values().map_err(Fault::Other)?;
        let level = Level { bounds: Bounds::of(&self.outline), draft: self };
        match level.misplaced().into_iter().next() {
            Some(fault) => Err(fault),
            None => Ok(level),
        }
    }

    /// All that `check` could refuse it for. Things are placed only once the outline is simple.
    pub fn faults(&self) -> Vec<Fault> {
        let mut faults = match self.simple_outline() {
            Ok(outline) => Level { bounds: Bounds::of(&outline), draft: Self { outline, ..self.clone() } }.misplaced(),
            Err(fault) => vec![fault],
        };
        if let Err(rule) = self.check_values() {
            faults.push(Fault::Other(rule));
        }
        faults
    }

    pub fn simple_outline(&self) -> Result<Vec<Point>, Fault> {
        simple_counterclockwise(&self.outline)
    }
}

fn simple_counterclockwise(given: &[Point]) -> Result<Vec<Point>, Fault> {
    if let Some(index) = given.iter().position(|corner| !corner.is_in_range()) {
        return Err(Fault::OutOfRange { what: format!("corner {}", index + 1), point: given[index] });
    }
    // Of a run of equal corners the last is kept, as that is where the wall starts in the file.
    let starts_wall = |&index: &usize| given[index] != wall_at(given, index).end;
    let mut ring: Vec<Point> = (0..given.len()).filter(starts_wall).map(|index| given[index]).collect();
    if ring.len() < 3 {
        // One corner, however often it is repeated, starts no wall.
        let different = if ring.is_empty() && !given.is_empty() { 1 } else { ring.len() };
        return Err(Fault::TooFewCorners(different));
    }
    sweep::check_simple(&ring).map_err(|clash| {
        let walls = clash.walls.map(|kept| NumberedWall {
            number: (0..given.len()).filter(starts_wall).nth(kept).map_or(0, |index| index + 1),
            wall: wall_at(&ring, kept),
        });
        let touches = walls.iter().any(|numbered| [numbered.wall.start, numbered.wall.end].contains(&clash.at));
        Fault::WallsMeet { walls, at: clash.at, crosses: !touches }
    })?;
    let winding = Ring::checked(&ring, Bounds::of(&ring).reach()).winding();
    if winding.map_err(|error| Fault::Other(error.to_string()))? == Side::Right {
        ring[1..].reverse();
    }
    Ok(ring)
}

impl Level {
    /// Everything that stands where it may not.
    fn misplaced(&self) -> Vec<Fault> {
        let draft = &self.draft;
        let mut faults = Vec::new();
        let mut place = |what: String, point: Point| {
            if !self.contains(point) {
                faults.push(Fault::Outside { what, point });
            }
        };
        if let Some(robot) = draft.robot {
            place("the robot".into(), robot);
        }
        for (what, points) in [("goal", &draft.goals), ("cell", &draft.cells), ("solution point", &draft.solution)] {
            for (number, &point) in (1..).zip(points) {
                place(format!("{what} {number}"), point);
            }
        }
        for (number, rail) in (1..).zip(&draft.rails) {
            place(format!("the start of rail {number}"), rail.from);
            place(format!("the end of rail {number}"), rail.to);
        }
        for (number, rail) in (1..).zip(&draft.rails) {
            if self.contains(rail.from) && self.contains(rail.to) && !self.sees(rail.from, rail.to) {
                faults.push(Fault::RailLeaves { number, rail: rail.segment() });
            }
        }
        if let (Some(robot), Some(radius)) = (draft.robot, draft.radius)
            && let Some(wall) = self.walls().find(|wall| wall.distance(robot) < radius)
        {
            faults.push(Fault::RobotOverlaps { robot, radius, wall });
        }
        faults
    }
}

impl Draft {
    /// The rules that need no geometry.
    fn check_values(&self) -> Result<(), String> {
        let things = self.goals.len() + self.cells.len() + self.rails.len() + self.solution.len();
        if things > MOST_THINGS {
            return Err(format!("{things} goals, cells, rails and solution points: the limit is {MOST_THINGS}"));
        }
        if let Some(radius) = self.radius {
            let fits = radius > 0.0 && radius < Bounds::of(&self.outline).diagonal();
            if !fits {
                return Err(format!("the radius {radius} must be above 0 and smaller than the level"));
            }
        }
        for (number, Rail { seconds, phase, .. }) in (1..).zip(&self.rails) {
            if !(SHORTEST_PATROL..=LONGEST_TIME).contains(seconds) {
                return Err(format!(
                    "rail {number}: seconds must be from {SHORTEST_PATROL} to {LONGEST_TIME}, not {seconds}"
                ));
            }
            if !(0.0..=1.0).contains(phase) {
                return Err(format!("rail {number}: phase must be from 0 to 1, not {phase}"));
            }
        }
        let goals = self.goals.len();
        if matches!(self.mission, Mission::Courier | Mission::Stealth) && goals != 1 {
            return Err(format!("a {} mission needs exactly one goal, but there are {goals}", self.mission.name()));
        }
        let timed = if self.mission == Mission::Stealth { self.solution.len() } else { 0 };
        if self.timing.len() != timed {
            return Err(format!("timing has {} entries, but needs {timed}", self.timing.len()));
        }
        if !self.timing.is_sorted() || !self.timing.iter().all(|time| (0.0..=LONGEST_TIME).contains(time)) {
            return Err(format!("timing must rise, from 0 to at most {LONGEST_TIME} seconds"));
        }
        Ok(())
    }
}
