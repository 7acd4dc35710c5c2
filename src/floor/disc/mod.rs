//! Where a round robot can go.

mod gaps;
mod inset;
mod offset;
#[cfg(feature = "cli")]
mod play;

use std::sync::Arc;

#[cfg(feature = "cli")]
pub(crate) use gaps::Gaps;
#[cfg(feature = "cli")]
pub(crate) use play::WindowRoute;

use super::{Floor, Position, Route, Traffic};
use crate::cancel::Cancel;
use crate::geometry::{Error, Point};
use crate::plane::Bounds;
use inset::{Berth, Inset};

/// In radii: enough to tell the two sides of a door apart.
const SIDESTEP: f64 = 1e-3;

/// Why a disc has no route.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "game", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum NoRoute {
    /// The radius is not a finite number above zero.
    #[error("The radius must be a finite number above 0.")]
    BadRadius,
    /// The start or the goal is off the floor.
    #[error("That is outside the walls.")]
    Outside,
    /// The disc does not fit at the start or the goal, or through some gap between them.
    #[error("The robot is too wide to get through to there.")]
    TooNarrow,
    /// Rounding spoilt the inset round the start, so nothing is known.
    #[error("The floor that the robot fits on could not be worked out.")]
    BrokenClearance,
    /// The search for the route failed.
    #[error("The route could not be worked out: {0}.")]
    Geometry(#[from] Error),
    /// The start or the goal is inside a crate.
    #[error("That is inside a crate.")]
    InCrate,
    /// Doors, glass or crates cut the goal off from the start, for a robot of any size.
    #[error("There is no way: doors, glass or crates cut that place off.")]
    NoWay,
}

/// A round robot of one size on one floor. A clone shares everything, and costs nothing.
///
/// Its centre keeps to the floor inset by 1.012 to 1.015 radii, with the arc round each corner cut into
/// chords. Its routes lie on that inset, so they clear every wall. A gap that the disc would only just
/// pass counts as shut. It keeps as clear of the floor's obstacles, where they stood when it was made.
///
/// ```
/// let floor = linklight::Floor::new(&[[0., 0.], [9., 0.], [9., 9.], [0., 9.]], &[[[3., 3.], [6., 3.], [6., 6.], [3., 6.]]])?;
/// assert_eq!(linklight::Disc::new(&floor, 0.5)?.route([1., 2.], [8., 7.])?.links(), 2);
/// assert!(linklight::Disc::new(&floor, 1.6)?.route([1.7, 1.7], [7.3, 7.3]).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Disc {
    floor: Floor,
    radius: f64,
    inset: Arc<Inset>,
}

/// A trip that stays in one room, in the inset's units.
struct Trip {
    room: Floor,
    start: Point,
    goal: Point,
}

impl Disc {
    /// Insets the floor, in O(n log n) time as a rule. The inset has several corners for each that juts out.
    ///
    /// # Errors
    ///
    /// [`NoRoute::BadRadius`], and [`NoRoute::Geometry`] if the floor's work is [cancelled](Floor::stopped_by).
    pub fn new(floor: &Floor, radius: f64) -> Result<Self, NoRoute> {
        if !(radius > 0.0 && radius.is_finite()) {
            return Err(NoRoute::BadRadius);
        }
        // Any larger disc fits nowhere either, and would overflow the inset's arithmetic.
        let inset = Inset::new(floor, radius.min(floor.bounds().diagonal()))?;
        Ok(Self { floor: floor.clone(), radius, inset: Arc::new(inset) })
    }

    /// The same disc, whose routes stop as [a floor's do](Floor::stopped_by).
    #[must_use]
    pub fn stopped_by(&self, cancel: &Cancel) -> Self {
        Self { floor: self.floor.stopped_by(cancel), ..self.clone() }
    }

    /// As it was given.
    pub fn radius(&self) -> f64 {
        self.radius
    }

    /// A short route with the fewest links, at the cost of [`Floor::link_route`] on the inset.
    ///
    /// It begins and ends at the nearest places where the disc fits: within two radii of
    /// each. That serves a point by a wall or in a corner, but never one that lies
    /// beyond a gap which the disc cannot pass.
    ///
    /// # Errors
    ///
    /// [`NoRoute::Outside`] or [`NoRoute::InCrate`] if either point is, [`NoRoute::NoWay`], and
    /// [`NoRoute::TooNarrow`], for which [`Floor::narrowest_gap`] finds the gap.
    pub fn route<P: Position<S>, S>(&self, start: P, goal: P) -> Result<Route<P>, NoRoute> {
        let ends = [start.widened(), goal.widened()];
        let Trip { room, start, goal } = self.trip(ends)?;
        Ok(self.route_along(&room.link_route_by(room.usual_method(), start, goal)?.path, ends))
    }

    /// The shortest path on the inset, at the cost of [`Floor::shortest_path`] there. It goes round each corner in
    /// short links, and its ends are those of [`route`](Self::route).
    ///
    /// # Errors
    ///
    /// Those of [`route`](Self::route).
    pub fn shortest_path<P: Position<S>, S>(&self, start: P, goal: P) -> Result<Route<P>, NoRoute> {
        let ends = [start.widened(), goal.widened()];
        let Trip { room, start, goal } = self.trip(ends)?;
        Ok(self.route_along(&room.shortest_path(start, goal)?.path, ends))
    }

    /// The corners of all that the disc's centre can get to in one straight move, counterclockwise.
    ///
    /// # Errors
    ///
    /// Those of [`route`](Self::route), for its start.
    pub fn reach<P: Position<S>, S>(&self, start: P) -> Result<Vec<P>, NoRoute> {
        let Berth { room, at } = self.berth_near(start.widened())?;
        let mut corners = Vec::new();
        room.visibility_by(room.usual_method(), at, &mut corners)?;
        Ok(self.inset.on_floor(&corners).into_iter().map(P::rounded_from).collect())
    }

    /// The nearest place where the disc fits, unless it fits nowhere. One that is behind a wall is the last resort.
    pub fn nearest_fit<P: Position<S>, S>(&self, point: P) -> Option<P> {
        let point = point.widened();
        let berth = self.inset.berth_near(&self.floor, point).ok();
        let berth = berth.or_else(|| self.inset.nearest_berth(point))?;
        Some(P::rounded_from(self.inset.frame.to_level(berth.at)))
    }

    /// Triangulates now what the first route from a place would have to.
    #[cfg(feature = "bevy_0_19")]
    pub(crate) fn get_ready(&self, at: Point) {
        if let Ok(berth) = self.berth_near(at) {
            berth.room.mesh();
        }
    }

    fn berth_near(&self, point: Point) -> Result<Berth<'_>, NoRoute> {
        self.admit(point)?;
        self.inset.berth_near(&self.floor, point)
    }

    fn admit(&self, point: Point) -> Result<(), NoRoute> {
        match self.floor.sees_unprepared(point, point) {
            Ok(_) => Ok(()),
            Err(Error::InCrate(_)) => Err(NoRoute::InCrate),
            Err(_) => Err(NoRoute::Outside),
        }
    }

    fn trip(&self, [start, goal]: [Point; 2]) -> Result<Trip, NoRoute> {
        self.admit(goal)?;
        self.berth_near(start)?;
        let berths = |point| self.sides_of(point).into_iter().filter_map(|side| self.berth_near(side).ok());
        for from in berths(start) {
            // A point that is nearer to another room belongs to that one.
            if let Some(to) = berths(goal).find(|to| std::ptr::eq(to.room, from.room)) {
                return Ok(Trip { room: from.room.stopped_by(&self.floor.cancel), start: from.at, goal: to.at });
            }
        }
        let is_cut_off =
            self.floor.obstructs(Traffic::Travel) && self.floor.trip_on_cut(start, goal).err() == Some(Error::NoWay);
        Err(if is_cut_off { NoRoute::NoWay } else { NoRoute::TooNarrow })
    }

    /// The point itself, and a place on either side of each door or pane that it lies on.
    fn sides_of(&self, point: Point) -> Vec<Point> {
        let mut sides = vec![point];
        for obstacle in self.floor.obstacles_within(Bounds::of(&[point]), Traffic::Travel) {
            for face in obstacle.faces().filter(|face| face.holds(point)) {
                let beside = (point + face.span().perp().unit() * (SIDESTEP * self.radius)).into_range();
                sides.extend(self.floor.passes(point, beside).then_some(beside));
            }
        }
        sides
    }

    /// An end that needed no moving comes back as it was given, and not by way of the frame.
    fn route_along<P: Position<S>, S>(&self, local_path: &[Point], ends: [Point; 2]) -> Route<P> {
        let frame = self.inset.frame;
        let on_floor = |&local: &Point| {
            ends.into_iter().find(|&end| frame.to_local(end) == local).unwrap_or(frame.to_level(local))
        };
        let path: Vec<Point> = local_path.iter().map(on_floor).collect();
        Route::inside(&path)
    }
}
