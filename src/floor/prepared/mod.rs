//! Visibility by triangular expansion, for many queries in one level.

mod locator;

use locator::Locator;

use super::triangulation::{Edge, Triangulation};
use crate::floor::Bounds;
use crate::geometry::output::DistinctCorners;
use crate::geometry::{Error, Place, Point, Segment, Side, Vertex, side_of};

/// A triangulated level, which answers a visibility query in time proportional to the triangles
/// that the viewpoint sees into.
///
/// It is exact, and gives the regions that [`visibility_in_place`](crate::visibility_in_place) does.
/// The two may start at different corners, and differ in corners that a region runs straight through.
///
/// ```
/// let level = linklight::Level::from_outline(&[[0., 0.], [4., 0.], [4., 2.], [2., 2.], [2., 4.], [0., 4.]])?;
/// let prepared = linklight::Prepared::new(&level);
/// let mut region = Vec::new();
/// prepared.visibility([3.5, 1.], |corner| region.push(corner))?;
/// assert_eq!(region.len(), 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Prepared {
    pub(crate) floor: Triangulation,
    /// Three for each triangle, in the order of its sides.
    doors: Vec<Door>,
    locator: Locator,
}

/// All that the expansion needs on entering a triangle by one side, in half a cache line.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Door {
    apex: Point,
    right: Beyond,
    left: Beyond,
}

/// What lies across a side: a door's index, or a wall's with the top bit set.
#[derive(Clone, Copy)]
struct Beyond(u32);

const WALL_BIT: u32 = 1 << 31;

/// The directions between the rays through two corners, less than a half turn apart.
#[derive(Clone, Copy)]
pub(crate) struct Cone {
    pub right: Point,
    pub left: Point,
}

/// Told what an expansion finds. Walls come counterclockwise.
pub(crate) trait Viewer {
    /// The triangle holds the eye.
    fn home(&mut self, _triangle: usize) {}
    fn enter(&mut self, _triangle: usize, _cone: Cone) {}
    /// A corner lies exactly on a ray that bounds the view.
    fn graze(&mut self) {}
    /// The cone is `None` for a wall that the eye stands on.
    fn wall(&mut self, index: usize, wall: Segment, cone: Option<Cone>);
}

impl Prepared {
    /// The outline is simple and counterclockwise.
    pub(crate) fn of_outline(outline: &[Point]) -> Self {
        let floor = Triangulation::new(outline);
        let doors = floor.triangles.iter().enumerate().flat_map(|(triangle, _)| {
            let (points, beyond) = (floor.points(triangle), |side: usize| beyond(&floor, triangle, side % 3));
            [0, 1, 2].map(|side| Door { apex: points[(side + 2) % 3], right: beyond(side + 1), left: beyond(side + 2) })
        });
        Self { doors: doors.collect(), locator: Locator::new(&floor, Bounds::of(outline)), floor }
    }

    /// Streams the corners of the region that `eye` sees, counterclockwise.
    ///
    /// # Costs
    ///
    /// O(n) time at worst, and far less where most of the level is hidden. It allocates only where
    /// a view forks more than 64 deep.
    ///
    /// # Errors
    ///
    /// [`Error::Outside`] or [`Error::OutOfRange`], if the eye is.
    pub fn visibility<P: Vertex>(&self, eye: P, mut emit: impl FnMut(P)) -> Result<(), Error> {
        let mut tracer = Tracer::new(Point::of(eye), |corner: Point| emit(corner.to()));
        self.expand(Point::of(eye), &mut tracer)?;
        tracer.finish();
        Ok(())
    }

    #[inline]
    pub(crate) fn expand(&self, eye: Point, viewer: &mut impl Viewer) -> Result<(), Error> {
        if !eye.is_in_range() {
            return Err(Error::OutOfRange(Place::Viewpoint));
        }
        let home = self.locator.find(&self.floor, eye).ok_or(Error::Outside(Place::Viewpoint))?;
        viewer.home(home);
        let mut forks = Forks::new();
        // An eye on a side or a corner is at home in the triangles beyond it too.
        let mut sides = smallvec::SmallVec::<[(usize, usize); 8]>::from_iter([2, 1, 0].map(|side| (home, side)));
        while let Some((triangle, side)) = sides.pop() {
            let (points, shape) = (self.floor.points(triangle), &self.floor.triangles[triangle]);
            let (right, left) = (points[side], points[(side + 1) % 3]);
            match (side_of(right, left, eye), shape.across[side]) {
                (Side::On, Some(Edge { triangle, side })) => {
                    viewer.home(triangle as usize);
                    sides.extend([2, 1].map(|step| (triangle as usize, (usize::from(side) + step) % 3)));
                }
                (Side::On, None) => viewer.wall(shape.corners[side] as usize, Segment::new(right, left), None),
                _ => self.look_through(
                    eye,
                    beyond(&self.floor, triangle, side),
                    Cone { right, left },
                    &mut forks,
                    viewer,
                ),
            }
        }
        Ok(())
    }

    /// Invariant: the cone has width, and passes whole through the side that leads to `next`.
    #[inline(always)]
    fn look_through(&self, eye: Point, mut next: Beyond, mut cone: Cone, forks: &mut Forks, viewer: &mut impl Viewer) {
        loop {
            while next.0 & WALL_BIT == 0 {
                let door = &self.doors[next.0 as usize];
                viewer.enter(next.0 as usize / 3, cone);
                let sides = [side_of(eye, cone.right, door.apex), side_of(eye, door.apex, cone.left)];
                if sides.contains(&Side::On) {
                    viewer.graze();
                }
                next = if sides[0] == Side::Left { door.right } else { door.left };
                if sides == [Side::Left; 2] {
                    forks.push((door.left, Cone { right: door.apex, left: cone.left }));
                    cone.left = door.apex;
                }
            }
            let index = (next.0 & !WALL_BIT) as usize;
            viewer.wall(index, crate::floor::plane::wall_at(&self.floor.corners, index), Some(cone));
            let Some(fork) = forks.pop() else { return };
            (next, cone) = fork;
        }
    }
}

/// The left halves of split cones, which wait for the right halves to finish.
type Forks = smallvec::SmallVec<[(Beyond, Cone); 64]>;

fn beyond(floor: &Triangulation, triangle: usize, side: usize) -> Beyond {
    let shape = &floor.triangles[triangle];
    Beyond(shape.across[side].map_or(shape.corners[side] | WALL_BIT, |edge| 3 * edge.triangle + u32::from(edge.side)))
}

/// Turns the walls that are seen into the corners of the region.
pub(crate) struct Tracer<F> {
    eye: Point,
    corners: DistinctCorners,
    emit: F,
}

impl<F: FnMut(Point)> Tracer<F> {
    pub fn new(eye: Point, emit: F) -> Self {
        Self { eye, corners: DistinctCorners::default(), emit }
    }

    pub fn finish(mut self) {
        if let Some(last) = self.corners.finish() {
            (self.emit)(last);
        }
    }
}

impl<F: FnMut(Point)> Viewer for Tracer<F> {
    #[inline(always)]
    fn wall(&mut self, _: usize, wall: Segment, cone: Option<Cone>) {
        let Cone { right, left } = cone.unwrap_or(Cone { right: wall.start, left: wall.end });
        for (own_end, ray) in [(wall.start, right), (wall.end, left)] {
            let corner = if ray == own_end { ray } else { wall.meeting(self.eye, ray) };
            if let Some(settled) = self.corners.push(corner) {
                (self.emit)(settled);
            }
        }
    }
}
