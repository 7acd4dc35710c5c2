//! Expands cones through the triangles, and tells a viewer of every step.

use crate::floor::mesh::{Beyond, Mesh, RimSide};
use crate::floor::obstacles::Wedge;
use crate::geometry::{Error, Place, Point, Segment, Side, side_of};

/// The directions between the rays through two corners, less than a half turn apart.
#[derive(Clone, Copy)]
pub(crate) struct Cone {
    pub right: Point,
    pub left: Point,
}

impl Cone {
    /// Whether a ray from the eye lies strictly between its edges.
    pub fn surrounds(self, eye: Point, ray: Point) -> bool {
        side_of(eye, self.right, ray) == Side::Left && side_of(eye, ray, self.left) == Side::Left
    }

    /// Its parts that lead into none of the crates on whose sides its eye stands, counterclockwise.
    pub(in crate::floor) fn outside_of(self, wedges: &[Wedge]) -> Vec<Self> {
        let mut parts = vec![self];
        for wedge in wedges {
            for ray in [wedge.from, wedge.to] {
                if let Some(index) = parts.iter().position(|part| part.surrounds(wedge.apex, ray)) {
                    parts.insert(index + 1, Self { right: ray, left: parts[index].left });
                    parts[index].left = ray;
                }
            }
            parts.retain(|part| !wedge.holds_left_of(part.right));
        }
        parts
    }
}

/// Told what an expansion finds. Walls come counterclockwise.
pub(crate) trait Viewer {
    /// The triangle holds the eye.
    fn home(&mut self, _triangle: usize) {}
    fn enter(&mut self, _triangle: usize, _cone: Cone) {}
    /// A cone that is not wanted is dropped, with all that it would see.
    fn wants(&self, _cone: Cone) -> bool {
        true
    }

    /// Whether the cone ends on the side by which it would enter a triangle. The viewer has then noted all of it.
    fn ends_at(&mut self, _entry: usize, _cone: Cone) -> bool {
        false
    }

    /// A corner lies exactly on a ray that bounds the view.
    fn graze(&mut self) {}
    /// The cone is `None` for a wall that the eye stands on.
    fn wall(&mut self, index: usize, wall: Segment, cone: Option<Cone>);
}

impl Mesh {
    #[inline]
    pub(crate) fn expand(&self, eye: Point, viewer: &mut impl Viewer) -> Result<(), Error> {
        let around = self.surroundings(eye, Place::Viewpoint)?;
        for &home in &around.homes {
            viewer.home(home);
        }
        let mut forks = Forks::new();
        for &side in &around.rim {
            match side {
                RimSide::Underfoot(edge) => viewer.wall(self.corner(edge), self.segment(edge), None),
                RimSide::Facing(edge) => {
                    let Segment { start: right, end: left } = self.segment(edge);
                    self.look_through(eye, Beyond::of(self, edge), Cone { right, left }, &mut forks, viewer);
                }
            }
        }
        Ok(())
    }

    /// Invariant: the cone has width, and passes whole through the side that leads to `next`.
    #[inline(always)]
    fn look_through(&self, eye: Point, mut next: Beyond, mut cone: Cone, forks: &mut Forks, viewer: &mut impl Viewer) {
        loop {
            let mut is_wanted = viewer.wants(cone);
            while is_wanted && let Some(index) = next.entry() {
                if viewer.ends_at(index, cone) {
                    is_wanted = false;
                    break;
                }
                let entry = &self.entries[index];
                viewer.enter(index / 3, cone);
                let sides = [side_of(eye, cone.right, entry.apex), side_of(eye, entry.apex, cone.left)];
                if sides.contains(&Side::On) {
                    viewer.graze();
                }
                next = if sides[0] == Side::Left { entry.right } else { entry.left };
                if sides == [Side::Left; 2] {
                    forks.push((entry.left, Cone { right: entry.apex, left: cone.left }));
                    cone.left = entry.apex;
                    is_wanted = viewer.wants(cone);
                }
            }
            if is_wanted {
                let wall = next.wall() as usize;
                viewer.wall(wall, self.wall(wall), Some(cone));
            }
            let Some(fork) = forks.pop() else { return };
            next = fork.0;
            cone = fork.1;
        }
    }
}

/// The left halves of split cones, which wait for the right halves to finish.
type Forks = smallvec::SmallVec<[(Beyond, Cone); 64]>;
