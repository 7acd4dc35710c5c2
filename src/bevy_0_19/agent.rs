//! Something round that wants to get somewhere.

use std::time::Duration;

use bevy_ecs::prelude::*;
use bevy_math::Vec2;
use bevy_transform::prelude::*;

use super::errand::{Errand, Runners};
use super::floor_plan::Floors;
use super::place::{Placement, narrowed};
use super::queries::{BestRoute, RouteAnswer, RouteQuery, RouteTrip, SharedDisc};
use super::{OnFloor, Trouble, Troubled, trouble};
use crate::floor::{Floor, NoRoute, Position, Stamp, Traffic};
use crate::geometry::{Point, Segment};

/// A disc where its entity is. The plugin finds its [`AgentRoute`], and leaves the moving to the game.
///
/// The route is planned in Bevy's `AsyncComputeTaskPool`: when the agent is sent somewhere, and again from where it
/// then is whenever the floor has changed.
#[derive(Component, Clone, Copy, Debug, PartialEq)]
#[require(Transform, AgentRoute, Planner)]
#[non_exhaustive]
pub struct Agent {
    /// It keeps this far from walls and obstacles, as a [`Disc`](crate::Disc) does. With 0 it is a point.
    pub radius: f64,
    goal: Option<Point>,
    best: BestRoute,
    /// So that a stop is noticed even if a new goal follows it in the same frame.
    stops: u64,
}

impl Agent {
    /// It has no goal yet. Its routes have the fewest straight links.
    pub fn new(radius: impl Into<f64>) -> Self {
        Self { radius: radius.into(), goal: None, best: BestRoute::FewestLinks, stops: 0 }
    }

    /// Its routes are the shortest instead, however many links they have.
    #[must_use]
    pub fn with_shortest_routes(self) -> Self {
        Self { best: BestRoute::Shortest, ..self }
    }

    /// Sends it to a place on the floor. It keeps the route that it has until the new one is there, so this may be called
    /// in every frame, to chase something.
    pub fn go_to<S>(&mut self, goal: impl Position<S>) {
        self.goal = Some(goal.widened());
    }

    /// Takes its goal away, and its route. Call it too after moving the agent by other means.
    pub fn stop(&mut self) {
        self.stops += u64::from(self.goal.take().is_some());
    }

    /// Where it was last sent, unless it has been stopped.
    pub fn goal(&self) -> Option<Point> {
        self.goal
    }
}

/// The way to an [`Agent`]'s goal, in the floor's coordinates.
#[derive(Component, Debug, Default)]
pub struct AgentRoute {
    path: Vec<Point>,
    /// The index of the point that the agent is heading for.
    next: usize,
    trouble: Option<Trouble>,
    pub(crate) took: Duration,
}

impl AgentRoute {
    /// From where the agent was when it was planned, through each bend, to the goal. It is empty while there is no goal,
    /// no answer yet, or [trouble](Self::trouble).
    pub fn path(&self) -> &[Point] {
        &self.path
    }

    /// Why there is no route, such as [`NoRoute::NoWay`]. It is planned again when the floor changes.
    pub fn trouble(&self) -> Option<Trouble> {
        self.trouble
    }

    /// Where the agent gets to by going some distance along the route from where it is. With no route it stays there.
    pub fn advance(&mut self, from: Vec2, distance: f32) -> Vec2 {
        let mut at = from;
        let mut left = distance;
        while let Some(bend) = self.path.get(self.next).copied().map(narrowed) {
            if at.distance(bend) > left {
                return at.move_towards(bend, left);
            }
            left -= at.distance(bend);
            at = bend;
            self.next += 1;
        }
        at
    }

    /// Whether [`advance`](Self::advance) has taken the agent to the end.
    pub fn has_arrived(&self) -> bool {
        !self.path.is_empty() && self.next >= self.path.len()
    }
}

#[derive(Component, Default)]
pub(super) struct Planner {
    /// A change to any of these ends the errand at once.
    terms: Option<Terms>,
    /// With no goal, the floor is got ready only once.
    errand: Errand<Option<(Stamp, [u64; 2])>, Result<RouteAnswer, NoRoute>>,
}

/// Numbers are kept as their bits, so that NaN equals itself and gets its error.
#[derive(PartialEq)]
struct Terms {
    radius: u64,
    best: BestRoute,
    stops: u64,
    has_goal: bool,
}

impl Terms {
    fn of(agent: &Agent) -> Self {
        Self { radius: agent.radius.to_bits(), best: agent.best, stops: agent.stops, has_goal: agent.goal.is_some() }
    }
}

/// What an agent that has been taken off its entity leaves behind.
pub(super) fn forget(
    mut removed: RemovedComponents<Agent>,
    mut left: Query<(&mut AgentRoute, &mut Planner), Without<Agent>>,
) {
    for entity in removed.read() {
        if let Ok((mut route, mut planner)) = left.get_mut(entity) {
            *route = AgentRoute::default();
            *planner = Planner::default();
        }
    }
}

pub(super) struct KnownDisc {
    floor: Stamp,
    radius: f64,
    disc: SharedDisc,
}

pub(super) fn plan(
    floors: Floors,
    runners: Res<Runners>,
    mut agents: Query<(Entity, &Agent, Placement, Option<&OnFloor>, &mut AgentRoute, &mut Planner)>,
    mut discs: Local<Vec<KnownDisc>>,
    mut messages: MessageWriter<Troubled>,
) {
    let mut earlier_discs = std::mem::take(&mut *discs);
    for (entity, agent, placement, named, mut route, mut planner) in &mut agents {
        let floor = match floors.of(named) {
            Ok((_, floor)) => floor,
            Err(trouble) if route.trouble == Some(trouble) => continue,
            Err(trouble) => {
                *planner = Planner::default();
                *route = AgentRoute::default();
                trouble::note(&mut route.trouble, Some(trouble), entity, &mut messages);
                continue;
            }
        };
        if planner.terms != Some(Terms::of(agent)) {
            *planner = Planner { terms: Some(Terms::of(agent)), errand: Errand::default() };
            *route = AgentRoute::default();
        }
        let stamp = floor.stamp(Traffic::Travel);
        let disc = disc_for(&stamp, agent.radius, &mut earlier_discs, &mut discs);
        let trip = RouteTrip { radius: agent.radius, start: placement.origin(), goal: agent.goal, best: agent.best };
        let start = || (runners.route)(RouteQuery { floor: floor.clone(), disc, trip });
        let Some(answer) = planner.errand.follow(agent.goal.map(|goal| (stamp, goal.key())), start) else { continue };
        if agent.goal.is_none() {
            continue;
        }
        trouble::note(&mut route.trouble, answer.as_ref().err().copied().map(Trouble::Route), entity, &mut messages);
        let RouteAnswer { path, took } = answer.unwrap_or_default();
        route.next = rejoined(floor, &path, placement.origin());
        route.path = path;
        route.took = took;
    }
}

/// The agent may have moved on while its route was planned. It heads for the end of the link that it is nearest to, if
/// nothing is in between, and otherwise goes back to the start.
fn rejoined(floor: &Floor, path: &[Point], at: Point) -> usize {
    if path.last().is_some_and(|&end| narrowed(end) == narrowed(at)) {
        return path.len();
    }
    let gap = |&end: &usize| Segment::new(path[end - 1], path[end]).distance(at);
    let nearest = (1..path.len()).min_by(|one, other| gap(one).total_cmp(&gap(other)));
    nearest.filter(|&end| floor.passes(at, path[end])).unwrap_or(0)
}

/// Moves it from the discs of the frame before to those of this one. Those that no agent asks for are dropped.
fn disc_for(floor: &Stamp, radius: f64, earlier: &mut Vec<KnownDisc>, kept: &mut Vec<KnownDisc>) -> SharedDisc {
    let is_it = |known: &KnownDisc| known.floor == *floor && known.radius == radius;
    if let Some(known) = kept.iter().find(|known| is_it(known)) {
        return known.disc.clone();
    }
    let disc = earlier.iter().position(is_it).map_or_else(SharedDisc::default, |index| earlier.swap_remove(index).disc);
    kept.push(KnownDisc { floor: floor.clone(), radius, disc: disc.clone() });
    disc
}
