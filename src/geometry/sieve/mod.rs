//! A floating-point filter that steps over corners which are surely on one side of a line.
//!
//! It may stop early but never passes a corner in doubt, so it changes no result.

// A kernel target has no SSE2, and may not touch the vector registers.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
mod portable;

use super::{Error, MAX_COORDINATE, MIN_COORDINATE, Place, Point, Segment, Side, Vertex};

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
pub(crate) struct SureSide {
    normal: Point,
    threshold: f64,
}

impl Sieve {
    /// One end of `line` may be off by `slack` in each coordinate. No point is beyond `reach`.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn along(line: Segment, slack: f64, reach: f64) -> Self {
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
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn beside(&self, point: Point) -> Option<SureSide> {
        let height = self.normal.x * point.x + self.normal.y * point.y - self.offset;
        (height.abs() > self.doubt).then(|| self.half_plane(1f64.copysign(height)))
    }

    /// The points that are surely on one side.
    #[inline(always)]
    pub fn surely(&self, side: Side) -> SureSide {
        self.half_plane(side.sign() as f64)
    }

    #[inline(always)]
    fn half_plane(&self, sign: f64) -> SureSide {
        SureSide { normal: self.normal * sign, threshold: self.offset * sign + self.doubt }
    }
}

impl SureSide {
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn holds(self, point: Point) -> bool {
        self.normal.x * point.x + self.normal.y * point.y > self.threshold
    }

    /// How many cells in a row it holds, from the first on.
    #[inline(always)]
    pub fn leading<P: Vertex>(self, cells: &[P]) -> usize {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let Some(avx2) = avx2::Avx2::detect() {
            return avx2.leading(self, cells);
        }
        portable::leading(self, cells)
    }

    /// How many cells in a row it holds, from the last back.
    #[inline(always)]
    pub fn trailing<P: Vertex>(self, cells: &[P]) -> usize {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let Some(avx2) = avx2::Avx2::detect() {
            return avx2.trailing(self, cells);
        }
        portable::trailing(self, cells)
    }
}

/// A bound on the magnitude of every coordinate, all of which must be in range.
#[inline]
pub(super) fn reach<P: Vertex>(cells: &[P]) -> Result<f64, Error> {
    let Magnitudes { least, most } = magnitudes(cells);
    if least <= high_word(MIN_COORDINATE.to_bits()) || most >= high_word(MAX_COORDINATE.to_bits()) {
        // The high words cannot decide a coordinate this near a limit.
        if let Some(index) = cells.iter().position(|&cell| !Point::of(cell).is_in_range()) {
            return Err(Error::OutOfRange(Place::Corner(index)));
        }
    }
    Ok(f64::from_bits(u64::from(most + 1) << 32))
}

/// The high words of the least magnitude but zero, and of the greatest. Their order is that of the
/// magnitudes, with NaN on top, and vectors compare them cheaply.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Magnitudes {
    least: u32,
    most: u32,
}

#[inline(always)]
fn high_word(bits: u64) -> u32 {
    (bits >> 32) as u32
}

#[inline(always)]
fn magnitudes<P: Vertex>(cells: &[P]) -> Magnitudes {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(avx2) = avx2::Avx2::detect() {
        return avx2.magnitudes(cells);
    }
    portable::magnitudes(cells)
}
