//! The one check that turns a draft into a level.

use super::error::NumberedWall;
use super::{Draft, Fault, Level, Mission, Rail};
use crate::floor::plane::wall_at;
use crate::floor::{Bounds, sweep};
use crate::geometry::ring::Ring;
use crate::geometry::{Point, Side};

/// Each is located in O(n) time, so a limit on them keeps loading within O(n log n).
const MOST_THINGS: usize = 1000;

impl Draft {
    pub fn check(mut self) -> Result<Level, Fault> {
        self.outline = self.simple_outline()?;
        self.check_values().map_err(Fault::Other)?;
        let level = Level { bounds: Bounds::of(&self.outline), draft: self };
        level.misplaced().into_iter().next().map_or(Ok(level), Err)
    }

    /// All that `check` could refuse it for. Things are placed only once the outline is simple.
    pub fn faults(&self) -> Vec<Fault> {
        let placed = |outline: Vec<Point>| {
            Level { bounds: Bounds::of(&outline), draft: Self { outline, ..self.clone() } }.misplaced()
        };
        let mut faults = self.simple_outline().map_or_else(|fault| vec![fault], placed);
        faults.extend(self.check_values().err().map(Fault::Other));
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
        return Err(Fault::TooFewCorners(ring.len().max(given.len().min(1))));
    }
    sweep::check_simple(&ring).map_err(|clash| {
        let walls = clash.walls.map(|kept| NumberedWall {
            number: (0..given.len()).filter(starts_wall).nth(kept).map_or(0, |index| index + 1),
            wall: wall_at(&ring, kept),
        });
        let touches = walls.iter().any(|numbered| [numbered.wall.start, numbered.wall.end].contains(&clash.at));
        Fault::WallsMeet { walls, at: clash.at, crosses: !touches }
    })?;
    if Ring::checked(&ring, Bounds::of(&ring).reach()).winding() == Ok(Side::Right) {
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
        draft.robot.into_iter().for_each(|robot| place("the robot".into(), robot));
        for (what, points) in [("goal", &draft.goals), ("cell", &draft.cells), ("solution point", &draft.solution)] {
            (1..).zip(points).for_each(|(number, &point)| place(format!("{what} {number}"), point));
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
        let require = |holds: bool, rule: String| if holds { Ok(()) } else { Err(rule) };
        let things = self.goals.len() + self.cells.len() + self.rails.len() + self.solution.len();
        require(
            things <= MOST_THINGS,
            format!("{things} goals, cells, rails and solution points: the limit is {MOST_THINGS}"),
        )?;
        if let Some(radius) = self.radius {
            let fits = radius > 0.0 && radius < Bounds::of(&self.outline).diagonal();
            require(fits, format!("the radius {radius} must be above 0 and smaller than the level"))?;
        }
        for (number, Rail { seconds, phase, .. }) in (1..).zip(&self.rails) {
            require(
                (0.1..=3600.0).contains(seconds),
                format!("rail {number}: seconds must be from 0.1 to 3600, not {seconds}"),
            )?;
            require((0.0..=1.0).contains(phase), format!("rail {number}: phase must be from 0 to 1, not {phase}"))?;
        }
        if matches!(self.mission, Mission::Courier | Mission::Stealth) {
            let (mission, goals) = (self.mission.name(), self.goals.len());
            require(goals == 1, format!("a {mission} mission needs exactly one goal, but there are {goals}"))?;
        }
        let timed = if self.mission == Mission::Stealth { self.solution.len() } else { 0 };
        require(self.timing.len() == timed, format!("timing has {} entries, but needs {timed}", self.timing.len()))?;
        let is_sound = self.timing.is_sorted() && self.timing.iter().all(|time| (0.0..=3600.0).contains(time));
        require(is_sound, "timing must rise, from 0 to at most 3600 seconds".into())
    }
}
