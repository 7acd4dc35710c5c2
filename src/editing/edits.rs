//! What the editor does to a draft.

use crate::floor::plane;
use crate::geometry::{Point, Segment};
use crate::level::{Draft, Mission, Rail};

/// Something that can be dragged or deleted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum DraftHandle {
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

impl Draft {
    /// The things come before the corners, so that they win a tie.
    pub fn handles(&self) -> impl Iterator<Item = (DraftHandle, Point)> {
        let mut things = Vec::new();
        if let Some(robot) = self.robot {
            things.push((DraftHandle::Robot, robot));
        }
        for (index, &goal) in self.goals.iter().enumerate() {
            things.push((DraftHandle::Goal(index), goal));
        }
        for (index, &cell) in self.cells.iter().enumerate() {
            things.push((DraftHandle::Cell(index), cell));
        }
        for (index, rail) in self.rails.iter().enumerate() {
            things.push((DraftHandle::RailEnd(index), rail.to));
            things.push((DraftHandle::RailStart(index), rail.from));
        }
        let corners = self.outline.iter().enumerate().map(|(index, &corner)| (DraftHandle::Corner(index), corner));
        things.into_iter().chain(corners)
    }

    pub fn handle_at(&self, pointer: Point, reach: f64) -> Option<(DraftHandle, Point)> {
        let near = self.handles().filter(|&(_, at)| (at - pointer).magnitude() <= reach);
        near.min_by(|(_, a), (_, b)| a.distance(pointer).total_cmp(&b.distance(pointer)))
    }

    pub fn move_handle(&mut self, handle: DraftHandle, to: Point) {
        let place = match handle {
            DraftHandle::Corner(index) => self.outline.get_mut(index),
            DraftHandle::Robot => self.robot.as_mut(),
            DraftHandle::Goal(index) => self.goals.get_mut(index),
            DraftHandle::Cell(index) => self.cells.get_mut(index),
            DraftHandle::RailStart(index) => self.rails.get_mut(index).map(|rail| &mut rail.from),
            DraftHandle::RailEnd(index) => self.rails.get_mut(index).map(|rail| &mut rail.to),
        };
        if let Some(place) = place
            && *place != to
        {
            *place = to;
            self.forget_solution();
        }
    }

    /// The handle must come from this draft as it is now.
    pub fn delete(&mut self, handle: DraftHandle) {
        match handle {
            DraftHandle::Robot => self.robot = None,
            DraftHandle::Corner(index) => {
                self.outline.remove(index);
            }
            DraftHandle::Goal(index) => {
                self.goals.remove(index);
            }
            DraftHandle::Cell(index) => {
                self.cells.remove(index);
            }
            DraftHandle::RailStart(index) | DraftHandle::RailEnd(index) => {
                self.rails.remove(index);
            }
        }
        self.forget_solution();
    }

    /// A corner goes at the end of the outline.
    pub fn add(&mut self, tool: Tool, at: Point) -> DraftHandle {
        self.forget_solution();
        match tool {
            Tool::Walls => {
                self.outline.push(at);
                DraftHandle::Corner(self.outline.len() - 1)
            }
            Tool::Cell => {
                self.cells.push(at);
                DraftHandle::Cell(self.cells.len() - 1)
            }
            Tool::Goal => {
                let has_one_goal = matches!(self.mission, Mission::Courier | Mission::Stealth);
                if has_one_goal {
                    self.goals.clear();
                }
                self.goals.push(at);
                DraftHandle::Goal(self.goals.len() - 1)
            }
            Tool::Robot => {
                self.robot = Some(at);
                DraftHandle::Robot
            }
            Tool::Rail => {
                self.rails.push(Rail::new(Segment::new(at, at)));
                DraftHandle::RailEnd(self.rails.len() - 1)
            }
        }
    }

    /// Puts a corner `at` into the wall within `reach` of the pointer, if there is one.
    pub fn split_wall(&mut self, pointer: Point, reach: f64, at: Point) -> Option<DraftHandle> {
        let distances = plane::walls(&self.outline).map(|wall| wall.distance(pointer)).enumerate();
        let near = distances.filter(|&(_, distance)| distance <= reach);
        let (wall, _) = near.min_by(|(_, a), (_, b)| a.total_cmp(b))?;
        self.outline.insert(wall + 1, at);
        self.forget_solution();
        Some(DraftHandle::Corner(wall + 1))
    }

    /// A solution belongs to the level that it was found for.
    pub fn forget_solution(&mut self) {
        self.solution.clear();
        self.timing.clear();
    }
}
