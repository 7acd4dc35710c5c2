//! The first thing that a ray hits.

use smallvec::SmallVec;

use super::stop::Stop;
use crate::floor::mesh::{Beyond, RimSide};
use crate::floor::{Floor, ObstacleId, Position, Traffic, WallId};
use crate::geometry::{Error, Place, Segment, Side};

/// Where a ray ends.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hit<P> {
    /// Rounded.
    pub point: P,
    /// From the ray's start.
    pub distance: f64,
    /// At a corner, it is one of the walls that meet there. If an obstacle stops the ray, it is the wall behind.
    pub wall: WallId,
    /// The shut door or the crate that stops the ray short of the wall, if one does.
    pub obstacle: Option<ObstacleId>,
}

impl Floor {
    /// The first wall, shut door or crate that stops the ray from one point through another, which may be anywhere.
    ///
    /// Like a line of sight, the ray passes a corner that it only grazes. One that starts on a wall
    /// and heads into it ends at once. It takes a step for each triangle on the way, and is exact.
    ///
    /// ```
    /// let floor = linklight::Floor::new(&[[0., 0.], [9., 0.], [9., 9.], [0., 9.]], &[[[4., 4.], [5., 4.], [4., 6.]]])?;
    /// let hit = floor.ray_cast([1., 5.], [2., 5.])?;
    /// assert_eq!((hit.distance, hit.wall.hole), (3., Some(0)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Outside`] or [`Error::InCrate`] if the start is, [`Error::OutOfRange`] if either point is, and
    /// [`Error::NoDirection`] if they are the same.
    pub fn ray_cast<P: Position<S>, S>(&self, from: P, through: P) -> Result<Hit<P>, Error> {
        let ray = Segment::new(from.widened(), through.widened());
        let mesh = self.mesh();
        let around = mesh.surroundings(ray.start, Place::Start)?;
        self.check_crates(ray.start, Place::Start)?;
        if !ray.end.is_in_range() {
            return Err(Error::OutOfRange(Place::End));
        } else if ray.start == ray.end {
            return Err(Error::NoDirection);
        }
        // The ray forks round each corner that it grazes. All but the last fork end on that corner.
        let mut furthest: Option<(Stop, usize)> = None;
        let mut reach = |stop: Stop, corner: usize| {
            if furthest.is_none_or(|(known, _)| stop.compare(known, ray).is_gt()) {
                furthest = Some((stop, corner));
            }
        };
        let mut pending = SmallVec::<[Beyond; 8]>::new();
        for &side in &around.rim {
            match side {
                RimSide::Facing(edge) if mesh.is_on_ray(edge, ray) => pending.push(Beyond::of(mesh, edge)),
                RimSide::Underfoot(edge) => reach(Stop::At(ray.start), mesh.corner(edge)),
                RimSide::Facing(_) => {}
            }
        }
        while let Some(next) = pending.pop() {
            if let Some(index) = next.entry() {
                mesh.entries[index].pass(ray, &mut pending);
                continue;
            }
            let wall = mesh.wall(next.wall() as usize);
            if ray.side(wall.end) == Side::On {
                reach(Stop::At(wall.end), next.wall() as usize);
            }
            reach(Stop::on(wall, ray), next.wall() as usize);
        }
        let (at_wall, corner) = furthest.ok_or(Error::BrokenInvariant)?;
        let (stop, obstacle) = match self.stop_before(ray, at_wall, Traffic::Light) {
            Some((stop, id)) => (stop, Some(id)),
            None => (at_wall, None),
        };
        let point = stop.rounded(ray);
        Ok(Hit {
            point: P::rounded_from(point),
            distance: ray.start.distance(point),
            wall: mesh.wall_id(corner),
            obstacle,
        })
    }
}
