//! Routes for a round robot, as the library offers them.

use super::{Clearance, NoRoute};
use crate::floor::{Floor, Position, Route};
use crate::level::Level;

/// A round robot of one size on one floor.
///
/// Its centre keeps to the floor inset by 1.012 to 1.015 radii, with the arc round each corner cut into
/// chords. Routes have the fewest links on that inset, so they clear every wall. A gap that the disc
/// would only just pass counts as shut.
///
/// ```
/// let floor = linklight::Floor::new(&[[0., 0.], [9., 0.], [9., 9.], [0., 9.]], &[[[3., 3.], [6., 3.], [6., 6.], [3., 6.]]])?;
/// assert_eq!(linklight::Disc::new(&floor, 0.5)?.route([1., 2.], [8., 7.])?.links(), 2);
/// assert!(linklight::Disc::new(&floor, 1.6)?.route([1.7, 1.7], [7.3, 7.3]).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Disc {
    level: Level,
    clearance: Clearance,
}

impl Disc {
    /// Insets the floor, in O(n log n) time as a rule. The inset has several corners for each that juts out.
    ///
    /// # Errors
    ///
    /// [`NoRoute::BadRadius`].
    pub fn new(floor: &Floor, radius: f64) -> Result<Self, NoRoute> {
        if !(radius > 0.0 && radius.is_finite()) {
            return Err(NoRoute::BadRadius);
        }
        let level = Level::of_floor(floor);
        // Any larger disc fits nowhere either, and would overflow the inset's arithmetic.
        let clearance = Clearance::new(&level, radius.min(level.bounds().diagonal()));
        Ok(Self { level, clearance })
    }

    /// A short route with the fewest links, at the cost of [`Floor::link_route`] on the inset.
    ///
    /// It begins and ends at the nearest places where the disc fits: within half a radius of the
    /// start, and within two radii of the goal.
    ///
    /// # Errors
    ///
    /// [`NoRoute::Outside`] if either point is off the floor, and [`NoRoute::TooNarrow`].
    pub fn route<P: Position<S>, S>(&self, start: P, goal: P) -> Result<Route<P>, NoRoute> {
        if !self.level.contains(start.widened()) {
            return Err(NoRoute::Outside);
        }
        let path = self.clearance.route(&self.level, start.widened(), goal.widened())?;
        Ok(Route::on(self.level.floor(), &path))
    }
}
