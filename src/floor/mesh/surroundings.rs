//! The triangles that hold a point, and the sides round them.

use smallvec::SmallVec;

use super::{Edge, Mesh};
use crate::geometry::{Error, Place, Point, Side, side_of};

/// A point on a side or a corner is at home in the triangles beyond it too.
pub(crate) struct Surroundings {
    pub point: Point,
    pub homes: SmallVec<[usize; 8]>,
    /// The sides round the homes, counterclockwise.
    pub rim: SmallVec<[RimSide; 12]>,
}

#[derive(Clone, Copy)]
pub(crate) enum RimSide {
    /// The point is strictly on its left.
    Facing(Edge),
    /// A wall that the point lies on.
    Underfoot(Edge),
}

impl Mesh {
    #[inline]
    pub fn contains(&self, point: Point) -> bool {
        point.is_in_range() && self.locator.find(self, point).is_some()
    }

    #[inline]
    pub(crate) fn surroundings(&self, point: Point, place: Place) -> Result<Surroundings, Error> {
        if !point.is_in_range() {
            return Err(Error::OutOfRange(place));
        }
        let home = self.locator.find(self, point).ok_or(Error::Outside(place))?;
        let mut around = Surroundings { point, homes: SmallVec::new(), rim: SmallVec::new() };
        let [a, b, c] = self.points(home);
        if side_of(a, b, point) == Side::Left
            && side_of(b, c, point) == Side::Left
            && side_of(c, a, point) == Side::Left
        {
            around.homes.push(home);
            for side in 0..3 {
                around.rim.push(RimSide::Facing(Edge::new(home, side)));
            }
            return Ok(around);
        }
        let wedges = if self.points(home).contains(&point) { self.wedges_at(point) } else { &[] };
        if wedges.is_empty() {
            self.surround_from(Edge::new(home, 0), &mut around);
            if let Some(back) = self.back_at(home, point) {
                self.surround_from(back, &mut around);
            }
        }
        for &corner in wedges {
            self.surround_from(self.wall_sides[corner as usize], &mut around);
        }
        Ok(around)
    }

    /// Those of a corner, in its own wedge alone.
    pub(in crate::floor) fn wedge(&self, corner: usize) -> Surroundings {
        let mut around = Surroundings { point: self.corners[corner], homes: SmallVec::new(), rim: SmallVec::new() };
        self.surround_from(self.wall_sides[corner], &mut around);
        around
    }

    /// Every corner is on a wall, so the homes never close into a circle.
    #[inline]
    fn surround_from(&self, first: Edge, around: &mut Surroundings) {
        around.homes.push(first.triangle as usize);
        let mut pending = SmallVec::<[Edge; 8]>::from_slice(&[first.turned(2), first.turned(1), first]);
        while let Some(edge) = pending.pop() {
            if self.segment(edge).side(around.point) != Side::On {
                around.rim.push(RimSide::Facing(edge));
            } else if let Some(twin) = self.across(edge) {
                around.homes.push(twin.triangle as usize);
                pending.extend_from_slice(&[twin.turned(2), twin.turned(1)]);
            } else {
                around.rim.push(RimSide::Underfoot(edge));
            }
        }
    }
}

impl Surroundings {
    pub fn facing_sides(&self) -> impl Iterator<Item = Edge> {
        self.rim.iter().filter_map(|&side| match side {
            RimSide::Facing(edge) => Some(edge),
            RimSide::Underfoot(_) => None,
        })
    }
}
