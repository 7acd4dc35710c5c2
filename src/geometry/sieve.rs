//! A floating-point filter that steps over corners which are surely on one side of a line.
//!
//! It may stop early but never passes a corner in doubt, so it changes no result.

use super::{Error, Place, Point, Side, Vertex, Wall};

/// A point is surely left of the line if `normal · point` is above `offset + doubt`, and surely
/// right of it if that is below `offset - doubt`.
#[derive(Clone, Copy)]
pub(crate) struct Sieve {
    normal: Point,
    offset: f64,
    doubt: f64,
}

/// The points for which `normal · point > threshold`.
#[derive(Clone, Copy)]
pub(crate) struct HalfPlane {
    normal: Point,
    threshold: f64,
}

impl Sieve {
    /// One end of `line` may be off by `slack` in each coordinate. No point is beyond `reach`.
    #[inline(always)]
    pub fn along(line: Wall, slack: f64, reach: f64) -> Self {
        let normal = Point::new(line.start.y - line.end.y, line.end.x - line.start.x);
        Self {
            normal,
            offset: normal.x * line.start.x + normal.y * line.start.y,
            // The normal, both dot products and the threshold lose under 8 half-ulps in all.
            doubt: reach * (8.0 * f64::EPSILON * normal.taxicab_length() + 5.0 * slack),
        }
    }

    /// The rightward line at a height.
    #[inline(always)]
    pub fn level(height: f64) -> Self {
        Self { normal: Point::new(0.0, 1.0), offset: height, doubt: 0.0 }
    }

    /// The points that are surely on the same side as `point`, unless it is in doubt itself.
    #[inline(always)]
    pub fn beside(&self, point: Point) -> Option<HalfPlane> {
        let height = self.normal.x * point.x + self.normal.y * point.y - self.offset;
        (height.abs() > self.doubt).then(|| self.half_plane(1f64.copysign(height)))
    }

    /// The points that are surely on one side.
    #[inline(always)]
    pub fn surely(&self, side: Side) -> HalfPlane {
        self.half_plane(side.sign() as f64)
    }

    #[inline(always)]
    fn half_plane(&self, sign: f64) -> HalfPlane {
        HalfPlane { normal: self.normal * sign, threshold: self.offset * sign + self.doubt }
    }
}

impl HalfPlane {
    #[inline(always)]
    pub fn holds(self, point: Point) -> bool {
        self.normal.x * point.x + self.normal.y * point.y > self.threshold
    }

    /// How many cells in a row it holds, from the first on.
    #[inline]
    pub fn leading<P: Vertex>(self, cells: &[P]) -> usize {
        cells.iter().take_while(|&&cell| self.holds(Point::of(cell))).count()
    }

    /// How many cells in a row it holds, from the last back.
    #[inline]
    pub fn trailing<P: Vertex>(self, cells: &[P]) -> usize {
        cells.iter().rev().take_while(|&&cell| self.holds(Point::of(cell))).count()
    }
}

/// A bound on the magnitude of every coordinate, all of which must be in range.
pub(super) fn reach<P: Vertex>(cells: &[P]) -> Result<f64, Error> {
    let mut reach = 0f64;
    for (index, &cell) in cells.iter().enumerate() {
        let corner = Point::of(cell);
        if !corner.is_in_range() {
            return Err(Error::OutOfRange(Place::Corner(index)));
        }
        reach = reach.max(corner.magnitude());
    }
    Ok(reach)
}
