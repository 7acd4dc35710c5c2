//! Courier: deliver in as few straight moves as you can. Par is the link distance.

use std::collections::HashMap;

use super::error::{Obstacle, if_passable};
use super::moves::Moves;
use super::{MissionError, Outcome};
use crate::cancel::Cancel;
use crate::floor::{NoRoute, WindowRoute};
use crate::geometry::Point;
#[cfg(feature = "game")]
use crate::geometry::Segment;
use crate::level::ParcelOrder;
use crate::plane::path_length;
use crate::robot::Arena;

/// In robot radii. A goal nearer than this to a wall is delivered to from as near as the robot gets.
const GOAL_ROOM: f64 = 1.3;
/// The moves over par that still earn two stars.
const ALLOWANCE: usize = 1;
/// The room to spare that is tried first, as a share of the radius, and what each try leaves of it.
const WIDEST_SPARE: f64 = 0.2;
const SPARE_KEPT: f64 = 0.8;
const SPARE_TRIES: usize = 16;
/// Each try insets the whole outline again, so a level of this size gets only one.
const MANY_CORNERS: usize = 2000;

#[derive(Clone, serde::Serialize, serde::Deserialize)]
pub(crate) struct Courier {
    /// The parcels as they are listed, and then the goal.
    pub stops: Vec<Point>,
    /// A route at par.
    pub best: Vec<Point>,
}

/// The best that can be done from where the robot stands.
#[cfg(feature = "game")]
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct BestMove {
    /// The line that the next move must reach, unless the next stop is in reach itself or the floor has holes.
    pub window: Option<Segment>,
    pub target: Point,
}

impl Courier {
    pub fn new(arena: &Arena, cancel: &Cancel) -> Result<Self, MissionError> {
        Self::with_bends(arena, BendChoice::Short, cancel)
    }

    pub(super) fn with_bends(arena: &Arena, bends: BendChoice, cancel: &Cancel) -> Result<Self, MissionError> {
        let plan = arena.level.plan();
        let &goal = plan.goals.first().ok_or(MissionError::NoMission)?;
        let mut courier = Self { stops: Vec::new(), best: Vec::new() };
        for (number, &place) in (1..).zip(plan.parcels.iter().chain([&goal])) {
            let from = courier.stops.last().copied().unwrap_or(arena.start);
            let obstacle = if number > plan.parcels.len() {
                Obstacle::Goal(place)
            } else {
                Obstacle::Parcel { number, at: place }
            };
            let path =
                comfortable_route(arena, from, place, bends, cancel)?.ok_or_else(|| obstacle.met_in(arena))?.path;
            let has_room = arena.floor().room_at(place) > GOAL_ROOM * arena.radius;
            courier.stops.push(if has_room { place } else { path[path.len() - 1] });
            courier.best.extend(&path[usize::from(number > 1)..]);
        }
        if plan.parcel_order == ParcelOrder::Any {
            let stops = best_order(arena, arena.start, &courier.stops, cancel)?;
            courier.best = vec![arena.start];
            for (&from, &to) in [arena.start].iter().chain(&stops).zip(&stops) {
                let route = comfortable_route(arena, from, to, bends, cancel)?;
                courier.best.extend(&route.ok_or_else(|| Obstacle::Goal(to).met_in(arena))?.path[1..]);
            }
        }
        Ok(courier)
    }

    #[cfg(feature = "game")]
    pub fn goal(&self) -> Point {
        self.stops[self.stops.len() - 1]
    }

    pub fn moves(&self, arena: &Arena) -> Moves {
        Moves { stops: self.stops.clone(), ..Moves::on(arena, self.best.len() - 1, ALLOWANCE) }
    }

    pub fn outcome(&self, arena: &Arena, moves: &Moves) -> Option<Outcome> {
        moves.outcome(moves.stops_made(arena) == self.stops.len())
    }

    /// How the mission ends after a dash towards each target in turn, if it does.
    pub fn replay(&self, arena: &Arena, targets: &[Point]) -> Option<Outcome> {
        self.outcome(arena, &self.play(arena, targets))
    }

    pub fn play(&self, arena: &Arena, targets: &[Point]) -> Moves {
        let mut moves = self.moves(arena);
        for &target in targets {
            if self.outcome(arena, &moves).is_some() {
                break;
            }
            moves.dash(arena, target);
        }
        moves
    }

    /// `None` if no route leads on from there.
    #[cfg(feature = "game")]
    pub fn hint(&self, arena: &Arena, moves: &Moves, cancel: &Cancel) -> Result<Option<BestMove>, MissionError> {
        let mut left: Vec<Point> = moves.stops_left(arena).into_iter().map(|stop| self.stops[stop]).collect();
        if arena.level.plan().parcel_order == ParcelOrder::Any {
            left = best_order(arena, moves.position(), &left, cancel)?;
        }
        let Some(&stop) = left.first() else { return Ok(None) };
        let Some(route) = comfortable_route(arena, moves.position(), stop, BendChoice::OnWindows, cancel)? else {
            return Ok(None);
        };
        Ok(route.path.get(1).map(|&target| BestMove { window: route.first_window, target }))
    }
}

/// The stops in the order of the fewest links, and among those of the shortest way. The last stays last.
fn best_order(arena: &Arena, start: Point, stops: &[Point], cancel: &Cancel) -> Result<Vec<Point>, MissionError> {
    let Some((&goal, parcels)) = stops.split_last() else { return Ok(Vec::new()) };
    let mut routes = HashMap::new();
    for &from in parcels.iter().chain([&start]) {
        for &to in stops {
            cancel.check()?;
            routes.insert([from.key(), to.key()], if_passable(arena.route(from, to))?);
        }
    }
    let mut best = stops.to_vec();
    let mut least = (usize::MAX, f64::MAX);
    for mut order in orders_of(parcels) {
        order.push(goal);
        let legs = [start].into_iter().chain(order.iter().copied()).zip(&order);
        let paths: Option<Vec<&Vec<Point>>> = legs.map(|(from, to)| routes[&[from.key(), to.key()]].as_ref()).collect();
        let Some(paths) = paths else { continue };
        let links: usize = paths.iter().map(|path| path.len() - 1).sum();
        let length: f64 = paths.iter().map(|path| path_length(path)).sum();
        if (links, length) < least {
            least = (links, length);
            best = order;
        }
    }
    Ok(best)
}

/// Every order in which some places can be visited.
pub(super) fn orders_of<T: Copy>(places: &[T]) -> Vec<Vec<T>> {
    let Some((&last, others)) = places.split_last() else { return vec![Vec::new()] };
    let mut orders = Vec::new();
    for shorter in orders_of(others) {
        for position in (0..=shorter.len()).rev() {
            let mut order = shorter.clone();
            order.insert(position, last);
            orders.push(order);
        }
    }
    orders
}

/// Which of the routes with the fewest links to take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BendChoice {
    Short,
    OnWindows,
}

fn route_with(arena: &Arena, from: Point, to: Point, bends: BendChoice) -> Result<WindowRoute, NoRoute> {
    match bends {
        BendChoice::Short => Ok(WindowRoute { path: arena.route(from, to)?, first_window: None }),
        BendChoice::OnWindows => arena.disc()?.route_on_windows(from, to),
    }
}

/// A minimum-link route, with as much room to spare as costs no link. `None` if the robot is too wide.
fn comfortable_route(
    arena: &Arena,
    from: Point,
    to: Point,
    bends: BendChoice,
    cancel: &Cancel,
) -> Result<Option<WindowRoute>, MissionError> {
    cancel.check()?;
    let Some(tight) = if_passable(route_with(arena, from, to, bends))? else { return Ok(None) };
    let tries = if arena.level.rings().corner_count() < MANY_CORNERS { SPARE_TRIES } else { 1 };
    let mut spare = WIDEST_SPARE;
    for _ in 0..tries {
        cancel.check()?;
        match route_with(&arena.widened_by(spare), from, to, bends) {
            Ok(wide) if wide.path.len() == tight.path.len() => return Ok(Some(wide)),
            Err(NoRoute::Geometry(error)) => return Err(error.into()),
            // The tight route is right whatever becomes of the wider ones.
            _ => spare *= SPARE_KEPT,
        }
    }
    Ok(Some(tight))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::ron;
    use crate::missions::Stars;

    fn points(text: &str) -> Vec<Point> {
        crate::support::points(text).into_iter().map(Point::from).collect()
    }

    fn ell(order: &str) -> Arena {
        let text = format!(
            "(mission: Courier, outline: [(0,0),(20,0),(20,20),(16,20),(16,4),(0,4)], robot: (1,2), radius: 0.5, \
            parcels: [(18,12),(6,2)], parcel_order: {order}, goals: [(18,19)])"
        );
        Arena::new(ron::parse(&text).unwrap().check().unwrap())
    }

    #[test]
    fn parcels_in_any_order_have_the_par_of_the_best_order() {
        let near_one_first = points("6,2 18,2 18,12 18,19");
        for (order, par, outcome) in [("Listed", 6, None), ("Any", 4, Some(Outcome::Won(Stars::Three)))] {
            let arena = ell(order);
            let courier = Courier::new(&arena, &Cancel::new()).unwrap();
            assert_eq!((courier.moves(&arena).par, courier.replay(&arena, &near_one_first)), (par, outcome));
        }
    }

    #[test]
    fn the_goal_comes_last_in_any_order() {
        let arena = ell("Any");
        let courier = Courier::new(&arena, &Cancel::new()).unwrap();
        let moves = courier.play(&arena, &points("18,2 18,19 18,12"));
        assert_eq!((moves.stops_left(&arena), moves.stops_due(&arena)), (vec![1, 2], vec![1]));
    }
}
