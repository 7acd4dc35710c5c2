//! Doors, glass and crates: adding them, changing them, and finding those near a place.

mod error;
mod obstacle;
mod store;

use std::sync::Arc;

pub use error::ObstacleError;
pub(crate) use obstacle::Traffic;
pub(super) use obstacle::Wedge;
pub use obstacle::{Obstacle, ObstacleId, ObstacleKind};
pub(super) use store::Store;

use super::{Floor, Position};
use crate::geometry::Point;
use crate::plane::Bounds;

/// In diagonals of the floor.
const LARGEST_OBSTACLE: f64 = 1e6;

impl Floor {
    /// Adds a shut door, which has no thickness.
    ///
    /// Obstacles may cross walls and one another, or lie flush with them, and only what lies on the floor counts.
    /// Nothing passes where one touches a wall or another. An eye on a shut door sees both sides.
    ///
    /// ```
    /// use linklight::{Error, Floor};
    ///
    /// let mut floor = Floor::from_outline(&[[0., 0.], [9., 0.], [9., 4.], [0., 4.]])?;
    /// let door = floor.add_door([5., 0.], [5., 4.])?;
    /// assert!(!floor.sees([1., 1.], [8., 1.])?);
    /// assert_eq!(floor.link_route([1., 1.], [8., 1.]), Err(Error::NoWay));
    /// floor.open_door(door)?;
    /// assert!(floor.sees([1., 1.], [8., 1.])?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Costs
    ///
    /// Every change takes O(log k) time among k obstacles, and a point's view is ready at once. The first change after
    /// a clone copies the obstacles, so the clone stays as it was. The first route after a change, and the first
    /// segment's view, each triangulate the floor again.
    ///
    /// # Errors
    ///
    /// Its ends must differ, and be [in range](crate#outlines).
    pub fn add_door<P: Position<S>, S>(&mut self, from: P, to: P) -> Result<ObstacleId, ObstacleError> {
        self.add_obstacle(ObstacleKind::ShutDoor, &[from.widened(), to.widened()])
    }

    /// Adds a pane, which has no thickness. It stops travel, and not light.
    ///
    /// # Errors
    ///
    /// Those of [`add_door`](Self::add_door).
    pub fn add_glass<P: Position<S>, S>(&mut self, from: P, to: P) -> Result<ObstacleId, ObstacleError> {
        self.add_obstacle(ObstacleKind::Glass, &[from.widened(), to.widened()])
    }

    /// Adds a crate, in either winding. A query from inside it ends with [`Error::InCrate`](crate::Error::InCrate).
    ///
    /// # Errors
    ///
    /// It must be a simple polygon, with coordinates [in range](crate#outlines).
    pub fn add_crate<P: Position<S>, S>(&mut self, corners: &[P]) -> Result<ObstacleId, ObstacleError> {
        self.add_obstacle(ObstacleKind::Crate, &widened(corners))
    }

    /// It then stops nothing.
    ///
    /// # Errors
    ///
    /// [`ObstacleError::Unknown`] and [`ObstacleError::NotADoor`].
    pub fn open_door(&mut self, id: ObstacleId) -> Result<(), ObstacleError> {
        self.set_door(id, ObstacleKind::OpenDoor)
    }

    /// It then stops light and travel.
    ///
    /// # Errors
    ///
    /// Those of [`open_door`](Self::open_door).
    pub fn shut_door(&mut self, id: ObstacleId) -> Result<(), ObstacleError> {
        self.set_door(id, ObstacleKind::ShutDoor)
    }

    /// Gives a crate new corners, or a door or a pane two new ends.
    ///
    /// # Errors
    ///
    /// [`ObstacleError::Unknown`], and those of adding it there.
    pub fn move_obstacle<P: Position<S>, S>(&mut self, id: ObstacleId, corners: &[P]) -> Result<(), ObstacleError> {
        let kind = self.obstacle(id).ok_or(ObstacleError::Unknown)?.kind;
        self.reshape_obstacle(id, kind, &widened(corners))
    }

    /// Takes it off the floor.
    ///
    /// # Errors
    ///
    /// [`ObstacleError::Unknown`].
    pub fn remove_obstacle(&mut self, id: ObstacleId) -> Result<(), ObstacleError> {
        self.obstacle(id).ok_or(ObstacleError::Unknown)?;
        self.replace_obstacle(id, None);
        Ok(())
    }

    /// `None` if this floor has no such obstacle.
    pub fn obstacle(&self, id: ObstacleId) -> Option<&Obstacle> {
        self.obstacles.get(id)
    }

    /// In the order in which they were added. A level file gives its doors, then its glass, then its crates.
    pub fn obstacles(&self) -> impl Iterator<Item = (ObstacleId, &Obstacle)> {
        self.obstacles.iter()
    }

    pub(crate) fn add_obstacle(&mut self, kind: ObstacleKind, corners: &[Point]) -> Result<ObstacleId, ObstacleError> {
        let obstacle = self.checked_obstacle(kind, corners)?;
        let id = Arc::make_mut(&mut self.obstacles).fresh_id();
        self.replace_obstacle(id, Some(obstacle));
        Ok(id)
    }

    /// For one that the floor has.
    pub(crate) fn reshape_obstacle(
        &mut self,
        id: ObstacleId,
        kind: ObstacleKind,
        corners: &[Point],
    ) -> Result<(), ObstacleError> {
        let reshaped = self.checked_obstacle(kind, corners)?;
        self.replace_obstacle(id, Some(reshaped));
        Ok(())
    }

    /// Whether any obstacle now stands in the way of some traffic.
    #[inline]
    pub(crate) fn obstructs(&self, traffic: Traffic) -> bool {
        self.obstacles.stops(traffic)
    }

    /// Those that stop some traffic in a box, and some that only come close.
    pub(crate) fn obstacles_within(&self, bounds: Bounds, traffic: Traffic) -> impl Iterator<Item = &Obstacle> {
        self.obstacles.within(bounds, traffic).into_iter().map(|(_, obstacle)| obstacle)
    }

    fn checked_obstacle(&self, kind: ObstacleKind, corners: &[Point]) -> Result<Obstacle, ObstacleError> {
        let obstacle = Obstacle::new(kind, corners)?;
        if obstacle.bounds.diagonal() > LARGEST_OBSTACLE * self.bounds().diagonal() {
            return Err(ObstacleError::TooLarge);
        }
        Ok(obstacle)
    }

    fn set_door(&mut self, id: ObstacleId, kind: ObstacleKind) -> Result<(), ObstacleError> {
        let mut door = self.obstacle(id).ok_or(ObstacleError::Unknown)?.clone();
        if !matches!(door.kind, ObstacleKind::OpenDoor | ObstacleKind::ShutDoor) {
            return Err(ObstacleError::NotADoor);
        }
        door.kind = kind;
        self.replace_obstacle(id, Some(door));
        Ok(())
    }

    /// Every change comes through here, so that no cut floor outlives what it was cut by.
    fn replace_obstacle(&mut self, id: ObstacleId, new: Option<Obstacle>) {
        let old = self.obstacles.get(id);
        if old == new.as_ref() {
            return;
        }
        for traffic in [Traffic::Light, Traffic::Travel] {
            if old.into_iter().chain(&new).any(|obstacle| obstacle.kind.stops(traffic)) {
                self.cuts[traffic as usize] = Some(Arc::default());
            }
        }
        Arc::make_mut(&mut self.obstacles).replace(id, new);
    }
}

fn widened<P: Position<S>, S>(corners: &[P]) -> Vec<Point> {
    corners.iter().map(|&corner| corner.widened()).collect()
}
