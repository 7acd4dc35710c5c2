//! The one check that turns a draft into a level.

use super::error::NumberedWall;
use super::plane::wall_at;
use super::{Bounds, Draft, Fault, Level, sweep};
use crate::geometry::ring::Ring;
use crate::geometry::{Point, Side, Wall};

impl Draft {
    pub fn check(mut self) -> Result<Level, Fault> {
        self.outline = simple_counterclockwise(&self.outline)?;
        let level = Level { bounds: Bounds::of(&self.outline), draft: self };
        level.misplaced().into_iter().next().map_or(Ok(level), Err)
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
        for (number, &goal) in (1..).zip(&draft.goals) {
            place(format!("goal {number}"), goal);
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
        if let Some(radius) = draft.radius.filter(|&radius| !(radius > 0.0 && radius < self.bounds.diagonal())) {
            faults.push(Fault::Other(format!("the radius {radius} must be above 0 and smaller than the level")));
        }
        if let (Some(robot), Some(radius)) = (draft.robot, draft.radius)
            && let Some(wall) = self.walls().find(|wall| wall.distance(robot) < radius)
        {
            let Wall { start, end } = wall;
            let message = format!("the robot at {robot}, of radius {radius}, overlaps the wall from {start} to {end}");
            faults.push(Fault::Other(message));
        }
        faults
    }
}
