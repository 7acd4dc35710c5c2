//! The places that the search stands on. They are found as it gets to them, so that its cost
//! follows the length of the way and not the size of the level.

use std::collections::HashMap;
use std::rc::Rc;

use crate::geometry::{Error, Point, Segment};
use crate::level::{Plan, Switch};
use crate::missions::MissionError;
use crate::missions::error::if_passable;
use crate::missions::stealth::REACH;
use crate::missions::tidy::tidy;
use crate::plane;
use crate::robot::{Arena, lattice};

/// In robot radii.
pub(super) const SPACING: f64 = 2.0;
/// In robot radii. It keeps a thin beam from lying between two safe nodes.
pub(super) const BEAM_MARGIN: f64 = 1.5;
/// A little under the rules' reach, so that a robot that lags still gets there.
const SURE_REACH: f64 = 0.95 * REACH;
/// Standing still comes first.
const STEPS: [[i32; 2]; 9] = [[0, 0], [1, 0], [0, 1], [-1, 0], [0, -1], [1, 1], [-1, 1], [-1, -1], [1, -1]];
/// In robot radii. A hair over a diagonal step, which is as far as the robot gets in a tick.
const LONGEST_STEP: f64 = 1.42 * SPACING;
/// In robot radii. A step between two nodes that are this far from something that moves stays clear of it.
pub(super) const CLEARANCE: f64 = 1.9;
/// A lane has this share of the radius to spare, which is a little more than a step needs.
const LANE_SPARE: f64 = 0.25;
/// No way that is searched for has more.
const MOST_STEPS_IN_A_LANE: u32 = 480;
/// The index of the node where the robot starts.
pub(super) const START: u32 = 0;

pub(super) struct GridNode {
    pub at: Point,
    /// Whether it is on or near floor that a guard who sees all round ever watches.
    pub is_exposed: bool,
    /// The cells that are in reach, as bits.
    pub cells: u8,
    /// The switches for doors that are surely in reach, and those that may be. Their bits follow the cells'.
    pub switches: u8,
    pub switches_near: u8,
    /// The doors that switches work, and that a step from here could run into.
    pub doors: Vec<SwitchedDoor>,
    pub reaches_exit: bool,
    /// For how many seconds the switches in reach turn the cameras off.
    pub power_cut: f64,
    /// Its column and row, counted from the start.
    square: [i32; 2],
    neighbours: Option<Rc<[u32]>>,
}

pub(super) struct SwitchedDoor {
    starts_open: bool,
    /// As bits.
    switches: u8,
}

impl SwitchedDoor {
    /// A timed switch counts as holding for ever, and the replay shows whether its time is enough.
    pub fn is_open(&self, done: u8) -> bool {
        self.starts_open != ((self.switches & done).count_ones() % 2 == 1)
    }
}

pub(super) struct StealthGrid<'a> {
    arena: &'a Arena,
    wide: Arena,
    /// The outline of all that each such guard ever sees.
    watched: Vec<Vec<Point>>,
    nodes: Vec<GridNode>,
    /// `None` where the robot does not fit.
    by_square: HashMap<[i32; 2], Option<u32>>,
    /// Nodes that lie off the grid, beside a cell or the exit, or on a lane.
    approaches: Vec<u32>,
}

impl<'a> StealthGrid<'a> {
    /// The level must have no more cells and switches for doors than a node has bits for.
    pub fn new(arena: &'a Arena) -> Result<Self, Error> {
        let mut watched = Vec::new();
        for rail in &arena.level.plan().rails {
            watched.push(arena.floor().weak_visibility(rail.from, rail.to)?.outline);
        }
        let by_square = HashMap::from([([0, 0], Some(START))]);
        let mut grid =
            Self { arena, wide: arena.widened(), watched, nodes: Vec::new(), by_square, approaches: Vec::new() };
        grid.add_node([0, 0], arena.start);
        Ok(grid)
    }

    /// Adds a node as near to each cell, switch and exit as the robot gets. The grid alone may have
    /// none in reach of a place by a wall.
    pub fn add_approaches(&mut self) {
        for place in errands(self.arena) {
            if let Some(at) = self.wide.nearest_fit(place) {
                self.add_off_grid(at);
            }
        }
    }

    /// Adds nodes along a route to each cell, switch and exit, since a door may lie between two rows of the grid.
    /// If a route fails, the others are still added.
    pub fn add_lanes(&mut self) -> Result<(), MissionError> {
        let mut outcome = Ok(());
        let arena = self.arena;
        let roomy = arena.widened_by(LANE_SPARE);
        for place in errands(arena) {
            let route = match if_passable(roomy.route(arena.start, place)) {
                Ok(Some(route)) => route,
                // Where there is no such route, the grid has none either.
                Ok(None) => continue,
                Err(error) => {
                    outcome = Err(error);
                    continue;
                }
            };
            for link in route.windows(2) {
                let steps = (link[0].distance(link[1]) / (SPACING * arena.radius)).ceil() as u32;
                for step in 1..=steps.min(MOST_STEPS_IN_A_LANE) {
                    self.add_off_grid(link[0].lerp(link[1], f64::from(step) / f64::from(steps)));
                }
            }
        }
        outcome
    }

    fn add_off_grid(&mut self, at: Point) {
        let offset = (at - self.arena.start) * (SPACING * self.arena.radius).recip();
        let nearest_square = [offset.x.round() as i32, offset.y.round() as i32];
        let approach = self.add_node(nearest_square, tidy(at, self.arena.radius));
        self.approaches.push(approach);
    }

    pub fn node(&self, index: u32) -> &GridNode {
        &self.nodes[index as usize]
    }

    pub fn nodes_found(&self) -> usize {
        self.nodes.len()
    }

    /// The nodes that are one clear step away, and the node itself.
    pub fn neighbours(&mut self, index: u32) -> Rc<[u32]> {
        if let Some(known) = &self.node(index).neighbours {
            return known.clone();
        }
        let from = self.node(index).at;
        let [column, row] = self.node(index).square;
        let mut neighbours = Vec::new();
        for [right, up] in STEPS {
            neighbours.extend(self.node_on([column + right, row + up]));
        }
        neighbours.extend(&self.approaches);
        neighbours.retain(|&next| {
            let to = self.node(next).at;
            from.distance(to) <= LONGEST_STEP * self.arena.radius && self.wide.dash(from, to) == to
        });
        self.nodes[index as usize].neighbours.insert(neighbours.into()).clone()
    }

    fn node_on(&mut self, square: [i32; 2]) -> Option<u32> {
        if let Some(&known) = self.by_square.get(&square) {
            return known;
        }
        let place = lattice::place_at(&self.wide, SPACING * self.arena.radius, square);
        let index = place.map(|at| self.add_node(square, at));
        self.by_square.insert(square, index);
        index
    }

    fn add_node(&mut self, square: [i32; 2], at: Point) -> u32 {
        let plan = self.arena.level.plan();
        let mut cells = 0;
        for (bit, &cell) in plan.cells.iter().enumerate() {
            if self.arena.reaches(at, cell, SURE_REACH) {
                cells |= 1 << bit;
            }
        }
        let reaches_exit = plan.goals.iter().any(|&exit| self.arena.reaches(at, exit, SURE_REACH));
        let in_reach = plan.switches.iter().filter(|switch| self.arena.reaches(at, switch.at, SURE_REACH));
        let power_cut = in_reach.filter_map(Switch::power_cut).fold(0.0, f64::max);
        let switches = switch_bits(plan, |switch| self.arena.reaches(at, switch.at, SURE_REACH));
        let switches_near = switch_bits(plan, |switch| self.arena.reaches(at, switch.at, REACH + LONGEST_STEP / 4.0));
        let mut doors = Vec::new();
        for (index, door) in plan.doors.iter().enumerate() {
            if plan.is_switched(index) && Segment::new(door.from, door.to).distance(at) < CLEARANCE * self.arena.radius
            {
                let switches = switch_bits(plan, |switch| switch.doors.contains(&(index + 1)));
                doors.push(SwitchedDoor { starts_open: door.open, switches });
            }
        }
        let is_exposed = self.is_exposed(at);
        self.nodes.push(GridNode {
            at,
            is_exposed,
            cells,
            switches,
            switches_near,
            doors,
            reaches_exit,
            power_cut,
            square,
            neighbours: None,
        });
        self.nodes.len() as u32 - 1
    }

    fn is_exposed(&self, at: Point) -> bool {
        let margin = BEAM_MARGIN * self.arena.radius;
        let is_near = |region: &[Point]| plane::walls(region).any(|side| side.distance(at) <= margin);
        self.watched.iter().any(|region| plane::encloses(region, at) || is_near(region))
    }
}

/// Of the switches for doors that pass a test.
fn switch_bits(plan: &Plan, is_wanted: impl Fn(&Switch) -> bool) -> u8 {
    let for_doors = plan.switches.iter().filter(|switch| !switch.doors.is_empty());
    (plan.cells.len()..).zip(for_doors).filter(|(_, switch)| is_wanted(switch)).map(|(bit, _)| 1 << bit).sum()
}

fn errands(arena: &Arena) -> impl Iterator<Item = Point> {
    let plan = arena.level.plan();
    plan.cells.iter().chain(&plan.goals).chain(plan.switches.iter().map(|switch| &switch.at)).copied()
}
