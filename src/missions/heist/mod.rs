//! The heist: take the loot and leave unseen, in few moves. Time moves only with the robot.
//!
//! A move is cut into ticks of a fixed length, and is worked out whole before any of it is shown.

pub(crate) mod errand;
#[cfg(all(test, feature = "game"))]
mod tests;
mod watcher;
mod world;

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

pub(crate) use world::World;

use super::moves::{SHORTEST_MOVE, STOP_REACH, attracts};
use super::stealth::REACH;
use crate::floor::{ObstacleKind, Traffic};
use crate::geometry::{Point, Segment};
use crate::level::Move;
use crate::plane::angles::shorter_turn;
use crate::plane::{self, Bounds};
use crate::robot::{Arena, Works};

/// In seconds.
pub(crate) const TICK: f64 = 0.05;
/// In robot radii a second.
const SPEED: f64 = 10.0;
pub(crate) const FLASH_TICKS: u32 = 6;
/// A longer dash goes faster, so that no move takes long to work out.
const MOST_TICKS: f64 = 600.0;
const MOST_PARTS: f64 = 400.0;
/// As a share of its radius. A robot with less room than this has been run into.
const LEAST_ROOM: f64 = 0.9;

pub(crate) struct Heist {
    pub arena: Arc<Arena>,
    /// With all out of the way that ever gets out of it.
    pub clearest: Arc<Arena>,
    /// For each setting of the doors that has come up.
    ways: Mutex<HashMap<Vec<bool>, Arc<Arena>>>,
}

/// One moment of a heist.
#[derive(Clone)]
pub(crate) struct Scene {
    pub world: World,
    pub robot: Point,
    pub loot_left: Vec<Point>,
}

/// A move, played out.
pub(crate) struct Future {
    #[cfg_attr(not(feature = "game"), expect(dead_code, reason = "only the window asks"))]
    pub step: Move,
    /// One for each tick. The first is the moment at which it begins, and the last is where it ends or fails.
    pub scenes: Vec<Scene>,
    pub end: End,
    /// The switch that it works.
    pub pressed: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum End {
    Unseen,
    Escaped,
    /// By the sentry at this index.
    Seen(usize),
    /// By a crate or a door.
    Hit,
}

#[cfg(feature = "game")]
impl End {
    pub fn is_allowed(self) -> bool {
        matches!(self, Self::Unseen | Self::Escaped)
    }
}

impl Future {
    pub fn last(&self) -> &Scene {
        &self.scenes[self.scenes.len() - 1]
    }
}

impl Heist {
    pub fn new(arena: &Arena) -> Self {
        let clearest = Arc::new(Works::at_its_clearest(arena));
        Self { arena: Arc::new(arena.on_floor(arena.floor().clone())), clearest, ways: Mutex::default() }
    }

    pub fn opening(&self) -> Scene {
        Scene {
            world: World::new(&self.arena),
            robot: self.arena.start,
            loot_left: self.arena.level.plan().cells.clone(),
        }
    }

    /// The floor on which guards find their way: doors as they are set, and no crate that moves.
    pub fn ways(&self, world: &World) -> Arc<Arena> {
        self.with_doors(world.works.door_settings())
    }

    /// The floor on which dashes are aimed. One may be timed to meet a door as it opens.
    pub fn lanes(&self, world: &World) -> Arc<Arena> {
        self.with_doors(world.works.door_prospects())
    }

    fn with_doors(&self, settings: Vec<bool>) -> Arc<Arena> {
        let mut known = self.ways.lock().unwrap_or_else(PoisonError::into_inner);
        known
            .entry(settings)
            .or_insert_with_key(|settings| Arc::new(Works::with_doors_set(&self.arena, settings)))
            .clone()
    }

    pub fn ticks_to_dash(&self, length: f64) -> u32 {
        (length / (SPEED * self.arena.radius * TICK)).ceil().clamp(1.0, MOST_TICKS) as u32
    }

    /// The loot, the exit or the switch that draws in an aim which is near it.
    pub fn magnet_for(&self, scene: &Scene, aim: Point) -> Option<Point> {
        let plan = self.arena.level.plan();
        let switches = plan.switches.iter().map(|switch| &switch.at);
        scene.loot_left.iter().chain(&plan.goals).chain(switches).copied().find(|&at| attracts(&self.clearest, at, aim))
    }

    /// The nearest switch that a dash works by ending here. It must have begun off it.
    pub fn switch_pressed(&self, dash: Segment) -> Option<usize> {
        let is_on = |robot: Point, switch: Point| self.clearest.reaches(robot, switch, 1.0 + STOP_REACH);
        let switches = &self.arena.level.plan().switches;
        let pressed = (0..switches.len())
            .filter(|&index| is_on(dash.end, switches[index].at) && !is_on(dash.start, switches[index].at));
        pressed.min_by(|&one, &other| {
            switches[one].at.distance(dash.end).total_cmp(&switches[other].at.distance(dash.end))
        })
    }

    /// Whether a crate or a door has come where the robot is.
    pub fn is_hit(&self, world: &World, robot: Point) -> bool {
        let room = LEAST_ROOM * self.arena.radius;
        let mut near = world.arena().floor().obstacles_within(Bounds::of(&[robot]).grown(room), Traffic::Travel);
        near.any(|obstacle| obstacle.surrounds(robot) || obstacle.faces().any(|face| face.distance(robot) < room))
    }

    /// `None` for a dash that would go nowhere.
    pub fn play(&self, from: &Scene, step: Move) -> Option<Future> {
        let mut scene = from.clone();
        let mut path = Segment::new(from.robot, from.robot);
        let ticks = match step {
            Move::Dash(x, y) => {
                path.end = self.lanes(&from.world).dash(from.robot, Point::new(x, y));
                (path.length() > SHORTEST_MOVE * self.arena.radius).then(|| self.ticks_to_dash(path.length()))?
            }
            Move::Wait(seconds) => (seconds / TICK).round() as u32,
            Move::Flash => {
                scene.world.flash(self, from.robot);
                FLASH_TICKS
            }
        };
        let mut future = Future { step, scenes: vec![scene.clone()], end: End::Unseen, pressed: None };
        for tick in 1..=ticks {
            let next = if tick == ticks { path.end } else { path.at(f64::from(tick) / f64::from(ticks)).into_range() };
            future.end = self.tick(&mut scene, next);
            if tick == ticks && future.end == End::Unseen {
                future.pressed = self.switch_pressed(path);
            }
            if let Some(switch) = future.pressed {
                scene.world.press(switch);
            }
            future.scenes.push(scene.clone());
            if future.end != End::Unseen {
                break;
            }
        }
        Some(future)
    }

    /// A tick in which much changes is cut into parts, so that nothing jumps over anything.
    fn tick(&self, scene: &mut Scene, robot: Point) -> End {
        let before = scene.world.clone();
        let step = Segment::new(scene.robot, robot);
        scene.world.tick();
        let world = &scene.world;
        let crates = moved_crates(&before, world);
        let parts = self.parts_needed([&before, world], &crates, step);
        for part in 1..=parts {
            let share = f64::from(part) / f64::from(parts);
            let piece = Segment::new(scene.robot, if part == parts { robot } else { step.at(share).into_range() });
            scene.robot = piece.end;
            let is_run_over = |corners: &Vec<Segment>| {
                let ring: Vec<Point> = corners.iter().map(|path| path.at(share)).collect();
                plane::distance_outside(&ring, piece.end) < LEAST_ROOM * self.arena.radius
            };
            if self.is_hit(world, piece.end) || crates.iter().any(is_run_over) {
                return End::Hit;
            }
            for (index, (sentry, watcher)) in world.sentries().enumerate() {
                let gaze =
                    if part == parts { watcher.gaze } else { before.watchers[index].gaze.towards(watcher.gaze, share) };
                if world.is_awake(sentry)
                    && let Some(place) = sentry.notices_along(world.arena(), gaze, piece)
                {
                    scene.robot = place;
                    return End::Seen(index);
                }
            }
        }
        let is_reached = |&place: &Point| world.arena().reaches(robot, place, REACH);
        scene.loot_left.retain(|loot| !is_reached(loot));
        let has_escaped = scene.loot_left.is_empty() && self.arena.level.plan().goals.iter().any(is_reached);
        if has_escaped { End::Escaped } else { End::Unseen }
    }

    /// So that in each, nothing moves more than the robot's radius, and no cone turns more than half its width.
    fn parts_needed(&self, [before, after]: [&World; 2], crates: &[Vec<Segment>], step: Segment) -> u32 {
        let mut parts =
            crates.iter().flatten().chain([&step]).map(|path| path.length()).fold(0.0, f64::max) / self.arena.radius;
        for (from, to) in before.watchers.iter().zip(&after.watchers).map(|(from, to)| (from.gaze, to.gaze)) {
            parts = parts.max(from.eye.distance(to.eye) / self.arena.radius);
            parts = parts.max(2.0 * shorter_turn(from.facing(), to.facing()).abs() / to.sensor.width());
        }
        parts.ceil().clamp(1.0, MOST_PARTS) as u32
    }

    /// From a scene until a move wins or fails.
    pub fn replay(&self, from: &Scene, moves: &[Move]) -> Replay {
        let mut replay = Replay { scene: from.clone(), end: End::Unseen, made: 0 };
        for &step in moves {
            if replay.end != End::Unseen {
                break;
            }
            replay.made += 1;
            if let Some(future) = self.play(&replay.scene, step) {
                replay.scene = future.last().clone();
                replay.end = future.end;
            }
        }
        replay
    }
}

/// For each crate that has moved, the path of each of its corners.
fn moved_crates(before: &World, after: &World) -> Vec<Vec<Segment>> {
    let mut crates = Vec::new();
    for ((_, from), (_, to)) in before.arena().floor().obstacles().zip(after.arena().floor().obstacles()) {
        if from.kind() == ObstacleKind::Crate && from.corners() != to.corners() {
            crates.push(from.corners().iter().zip(to.corners()).map(|(&from, &to)| Segment::new(from, to)).collect());
        }
    }
    crates
}

pub(crate) struct Replay {
    pub scene: Scene,
    /// Of the last move that was made.
    pub end: End,
    pub made: usize,
}
