//! A view as its caller gets it: rings, and what each side lies on.

use super::obstacles::ObstacleId;
use super::position::{Position, snapped};
use crate::geometry::{Point, Segment};
use crate::plane;

/// A region that may have holes. Its corners are rounded, and none repeats its neighbour.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Region<P> {
    /// Counterclockwise. It passes twice through a point where the floor's rings touch, if the
    /// region's parts are joined only there.
    pub outline: Vec<P>,
    /// Each clockwise. A hole may touch the outline or another hole at a point.
    pub holes: Vec<Vec<P>>,
    /// For the outline and then for each hole, what the side that starts at each corner lies on.
    pub sides: Vec<Vec<Boundary>>,
    area: f64,
}

/// What a side of a view lies on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Boundary {
    /// A wall of the floor.
    Wall(WallId),
    /// The edge of a shadow, across open floor.
    Window,
    /// The end of the range.
    Range,
    /// An edge of the cone.
    Cone,
    /// The [`Method`](crate::Method) that found the view does not tell.
    Unnamed,
    /// A shut door, or a crate.
    Obstacle(ObstacleId),
}

/// The wall that starts at a corner of [`Floor::outline`](crate::Floor::outline), or of one of
/// [`Floor::holes`](crate::Floor::holes). Those may run the other way from the rings that were given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WallId {
    /// The index of the hole, or `None` for the outline.
    pub hole: Option<usize>,
    /// The index of the corner in that ring.
    pub corner: usize,
}

/// A side with the floor on its left, and what it belongs to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Face {
    pub wall: Segment,
    pub boundary: Boundary,
}

/// A corner of a ring, with the side that starts there.
#[derive(Clone, Copy, Debug)]
pub(super) struct BorderPoint {
    pub at: Point,
    pub side: Boundary,
}

pub(super) type BorderRing = Vec<BorderPoint>;

pub(super) fn corners_of(ring: &[BorderPoint]) -> Vec<Point> {
    ring.iter().map(|point| point.at).collect()
}

pub(super) fn area_of(ring: &[BorderPoint]) -> f64 {
    plane::area(&corners_of(ring))
}

/// Drops each side that has no length.
pub(super) fn without_repeats(mut ring: BorderRing) -> BorderRing {
    // Of a run of equal corners the last is kept, as that starts the side which has length.
    ring.dedup_by(|later, earlier| {
        let is_repeat = later.at == earlier.at;
        if is_repeat {
            *earlier = *later;
        }
        is_repeat
    });
    if ring.first().map(|first| first.at) == ring.last().map(|last| last.at) {
        ring.pop();
    }
    ring
}

impl<P> Region<P> {
    /// The area inside the outline and outside the holes.
    pub fn area(&self) -> f64 {
        self.area
    }

    /// Whether a point lies in the region or on its border. That is decided exactly for the rounded corners, so
    /// within a rounding of the border [`Floor::sees`](crate::Floor::sees) may say otherwise.
    ///
    /// It takes a step for each corner.
    pub fn contains<S>(&self, point: P) -> bool
    where
        P: Position<S>,
    {
        let point = point.widened();
        if !point.is_in_range() {
            return false;
        }
        let mut is_inside = false;
        for ring in [&self.outline].into_iter().chain(&self.holes) {
            for (index, start) in ring.iter().enumerate() {
                let side = Segment::new(start.widened(), ring[(index + 1) % ring.len()].widened());
                if side.holds(point) {
                    return true;
                }
                is_inside ^= plane::passes_left_of(side, point);
            }
        }
        is_inside
    }

    /// The outline, then the holes.
    #[cfg(feature = "bevy_0_19")]
    pub(crate) fn into_rings(self) -> Vec<Vec<P>> {
        [self.outline].into_iter().chain(self.holes).collect()
    }

    /// The outline comes first.
    pub(super) fn of_rings<S>(rings: Vec<BorderRing>) -> Self
    where
        P: Position<S>,
    {
        let mut region = Self { outline: Vec::new(), holes: Vec::new(), sides: Vec::new(), area: 0.0 };
        for (index, mut ring) in rings.into_iter().enumerate() {
            for point in &mut ring {
                point.at = snapped::<P, S>(point.at);
            }
            let ring = without_repeats(ring);
            let area = area_of(&ring);
            let corners = ring.iter().map(|point| P::rounded_from(point.at)).collect();
            if index == 0 {
                region.outline = corners;
            } else if area < 0.0 {
                region.holes.push(corners);
            } else {
                continue;
            }
            region.sides.push(ring.iter().map(|point| point.side).collect());
            region.area += area;
        }
        // A sliver may have been rounded inside out.
        region.area = region.area.max(0.0);
        region
    }
}

impl Region<Point> {
    /// The sides that lie on walls.
    #[cfg(feature = "game")]
    pub(crate) fn walls(&self) -> Vec<Segment> {
        self.sides_on(|boundary| matches!(boundary, Boundary::Wall(_)))
    }

    /// The sides that cross open floor.
    #[cfg(feature = "cli")]
    pub(crate) fn windows(&self) -> Vec<Segment> {
        self.sides_on(|boundary| boundary == Boundary::Window)
    }

    #[cfg(feature = "cli")]
    fn sides_on(&self, is_wanted: impl Fn(Boundary) -> bool) -> Vec<Segment> {
        let sides = [&self.outline].into_iter().chain(&self.holes).flat_map(|ring| plane::walls(ring));
        let named = sides.zip(self.sides.iter().flatten());
        named.filter(|&(_, &boundary)| is_wanted(boundary)).map(|(side, _)| side).collect()
    }
}
