//! Points that may have no `f64` coordinates: a window's far end, and the probes of a window.

use super::expansion::{BLENDED_PARTS, Expansion, PROBE_PARTS, exact_cross};
use super::predicates::CROSS_ERROR;
use super::sieve::Sieve;
use super::{Point, Segment, Side, side_of};

/// Bounds the rounding of a point between two others, as a share of their larger coordinate.
const BLEND_ERROR: f64 = 4.0 * f64::EPSILON;

/// A point given exactly, as a blend of up to three input points.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    /// For output and for filters. It decides nothing unless it is far from a tie.
    pub rounded: Point,
    /// How far each rounded coordinate may be off. Zero for an input point.
    slack: f64,
    blend: Blend,
}

/// `near + outward * (far - near)`, where `far` is `fraction` of the way along `wall`.
/// Both shares are multiples of 2⁻⁵³ from 0 to 1, so their complements are exact too.
#[derive(Clone, Copy, Debug)]
struct Blend {
    wall: Segment,
    fraction: f64,
    near: Point,
    outward: f64,
}

impl From<Point> for Site {
    #[inline]
    fn from(point: Point) -> Self {
        let blend = Blend { wall: Segment::new(point, point), fraction: 0.0, near: point, outward: 1.0 };
        Self { rounded: point, slack: 0.0, blend }
    }
}

impl Site {
    pub fn on_wall(wall: Segment, fraction: f64) -> Self {
        if fraction == 0.0 || fraction == 1.0 {
            return Self::from(if fraction == 0.0 { wall.start } else { wall.end });
        }
        Self {
            rounded: wall.divide(fraction, 1.0 - fraction),
            slack: BLEND_ERROR * wall.start.magnitude().max(wall.end.magnitude()),
            blend: Blend { wall, fraction, near: wall.start, outward: 1.0 },
        }
    }

    /// The point `outward` of the way from `near` to this site, which is not itself a probe.
    pub fn probe_from(&self, near: Point, outward: f64) -> Self {
        Self {
            rounded: near.lerp(self.rounded, outward),
            slack: self.slack + BLEND_ERROR * near.magnitude().max(self.rounded.magnitude()),
            blend: Blend { near, outward, ..self.blend },
        }
    }

    #[inline(always)]
    pub fn is_input_point(&self) -> bool {
        self.slack == 0.0
    }

    /// The side of the line from this site to `through` that `point` is on. By symmetry, it is
    /// also this site's side of the line from `through` to `point`.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn side(&self, through: Point, point: Point) -> Side {
        if self.is_input_point() {
            return side_of(self.rounded, through, point);
        }
        let along = through - self.rounded;
        let aside = point - self.rounded;
        let plus = along.x * aside.y;
        let minus = along.y * aside.x;
        let error = CROSS_ERROR * (plus + minus).abs() + self.slack * (point - through).taxicab_length();
        if (plus - minus).abs() > error { Side::of_sign(plus - minus) } else { self.exact_side(through, point) }
    }

    #[inline(always)]
    pub fn side_of_wall(&self, wall: Segment) -> Side {
        self.side(wall.start, wall.end)
    }

    #[cold]
    #[inline(never)]
    fn exact_side(&self, through: Point, point: Point) -> Side {
        let Blend { wall, near, outward, .. } = self.blend;
        let is_own_wall = [wall, wall.facing(Side::Right)].contains(&Segment::new(through, point));
        if through == point || (is_own_wall && outward == 1.0) {
            return Side::On;
        }
        let mut area = Expansion::<PROBE_PARTS>::ZERO;
        area.add_scaled(&self.cross(through, point), outward);
        if outward != 1.0 {
            area.add_scaled(&exact_cross(near, through, point), 1.0 - outward);
        }
        area.side()
    }

    /// Twice the signed area of the triangle with two more points. Not for probes.
    pub fn cross(&self, through: Point, point: Point) -> Expansion<BLENDED_PARTS> {
        let Blend { wall, fraction, .. } = self.blend;
        let mut area = Expansion::ZERO;
        area.add_scaled(&exact_cross(wall.start, through, point), 1.0 - fraction);
        if fraction != 0.0 {
            area.add_scaled(&exact_cross(wall.end, through, point), fraction);
        }
        area
    }

    /// This site's side of the upward line through a point, and of the rightward one.
    fn bearings(&self, point: Point) -> [Side; 2] {
        if self.is_input_point() {
            return [point.x - self.rounded.x, self.rounded.y - point.y].map(Side::of_sign);
        }
        // Any other coordinate will do; one of like size keeps the filter sharp.
        let ahead = 2.0 * point.magnitude().max(self.rounded.magnitude()).max(self.slack);
        [Point::new(point.x, ahead), Point::new(ahead, point.y)].map(|onward| self.side(point, onward))
    }

    pub fn is_at(&self, point: Point) -> bool {
        (self.rounded - point).magnitude() <= self.slack && self.bearings(point) == [Side::On; 2]
    }

    pub fn lies_on(&self, wall: Segment) -> bool {
        if self.side_of_wall(wall) != Side::On {
            return false;
        }
        is_between(self.bearings(wall.start), self.bearings(wall.end))
    }
}

/// From the bearings of two ends: on neither axis are both to the same side.
#[inline(always)]
fn is_between(one: [Side; 2], other: [Side; 2]) -> bool {
    (0..2).all(|axis| one[axis] * other[axis] != Side::Left)
}

/// A directed line through a site and an input point, in either order.
#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    site: &'a Site,
    point: Point,
    /// `Left` if it runs from the site to the point, and `Right` if it runs back.
    sense: Side,
}

impl<'a> Line<'a> {
    #[inline(always)]
    pub fn new(from: &'a Site, through: Point) -> Self {
        Self { site: from, point: through, sense: Side::Left }
    }

    /// One of the two must be an input point.
    #[inline(always)]
    pub fn between(from: &'a Site, to: &'a Site) -> Self {
        if to.is_input_point() {
            Self::new(from, to.rounded)
        } else {
            Self { site: to, point: from.rounded, sense: Side::Right }
        }
    }

    #[inline(always)]
    pub fn side(&self, point: Point) -> Side {
        self.sense * self.site.side(self.point, point)
    }

    pub fn is_a_point(&self) -> bool {
        self.site.is_at(self.point)
    }

    /// Whether a point of the line lies between the two that define it, or on one.
    pub fn brackets(&self, point: Point) -> bool {
        is_between(self.site.bearings(point), Site::from(self.point).bearings(point))
    }

    /// `reach` bounds the magnitude of every point to be sieved.
    #[inline(always)]
    pub fn sieve(&self, reach: f64) -> Sieve {
        let ends = Segment::new(self.site.rounded, self.point).facing(self.sense);
        Sieve::along(ends, self.site.slack, reach)
    }
}
