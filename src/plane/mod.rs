//! Small tools of the plane. Measurements are rounded, and no exact decision rests on them.

#[cfg(feature = "cli")]
pub(crate) mod angles;
#[cfg(feature = "bevy_0_19")]
mod tessellation;
mod wall_index;

use std::cmp::Ordering;

#[cfg(feature = "bevy_0_19")]
pub(crate) use tessellation::Tessellation;
pub(crate) use wall_index::WallIndex;

use crate::geometry::{MAX_COORDINATE, MIN_COORDINATE, Point, Segment, Side, side_of};

impl Point {
    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub(crate) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(crate) fn distance(self, other: Self) -> f64 {
        (other - self).length()
    }

    /// The same direction at length 1. Zero stays zero.
    pub(crate) fn unit(self) -> Self {
        let length = self.length();
        if length > 0.0 { self * length.recip() } else { self }
    }

    /// The same for points that are equal, to hash them by.
    pub(crate) fn key(self) -> [u64; 2] {
        // Adding zero turns a negative zero positive.
        [self.x + 0.0, self.y + 0.0].map(f64::to_bits)
    }

    /// A quarter turn to the left.
    pub(crate) fn perp(self) -> Self {
        Self::new(-self.y, self.x)
    }

    /// The point itself, then its eight neighbours among the floats.
    pub(crate) fn and_neighbours(self) -> impl Iterator<Item = Self> {
        let around = |value: f64| [value, value.next_up(), value.next_down()];
        around(self.x).into_iter().flat_map(move |x| around(self.y).map(|y| Self::new(x, y).into_range()))
    }

    /// The nearest point that the exact predicates accept.
    pub(crate) fn into_range(self) -> Self {
        let fit =
            |value: f64| if value.abs() >= MIN_COORDINATE { value.clamp(-MAX_COORDINATE, MAX_COORDINATE) } else { 0.0 };
        Self::new(fit(self.x), fit(self.y))
    }
}

impl Segment {
    pub fn span(self) -> Point {
        self.end - self.start
    }

    pub fn length(self) -> f64 {
        self.span().length()
    }

    pub fn at(self, fraction: f64) -> Point {
        self.start.lerp(self.end, fraction)
    }

    /// How far along the wall's line the foot of a point is.
    pub fn fraction_of(self, point: Point) -> f64 {
        let squared = self.span().dot(self.span());
        if squared > 0.0 { (point - self.start).dot(self.span()) / squared } else { 0.0 }
    }

    /// The foot of a point on the line, at a fraction of few bits. Where the ends have few bits
    /// too, it is exactly on the line.
    pub fn point_near(self, point: Point, bits: u32) -> Point {
        let notches = f64::from(1u32 << bits);
        self.at((self.fraction_of(point) * notches).round() / notches).into_range()
    }

    /// Where two lines cross, unless they are parallel.
    pub fn line_crossing(self, other: Self) -> Option<Point> {
        let (offset, slant) = ((other.start - self.start).cross(other.span()), self.span().cross(other.span()));
        // Dividing last gives the exact crossing of lines on a grid, if it is a float.
        let shift = self.span() * offset;
        (slant != 0.0).then(|| (self.start + Point::new(shift.x / slant, shift.y / slant)).into_range())
    }

    pub fn nearest(self, point: Point) -> Point {
        self.at(self.fraction_of(point).clamp(0.0, 1.0))
    }

    pub fn distance(self, point: Point) -> f64 {
        self.nearest(point).distance(point)
    }

    /// Whether each has an end strictly on either side of the other.
    pub fn crosses(self, other: Self) -> bool {
        let splits = |line: Self, ends: Self| line.side(ends.start).opposes(line.side(ends.end));
        splits(self, other) && splits(other, self)
    }

    /// A point that two closed segments share. Whether there is one is decided exactly.
    pub fn contact(self, other: Self) -> Option<Point> {
        let ends = [(self, other.start), (self, other.end), (other, self.start), (other, self.end)];
        if self.crosses(other) {
            return Some(self.meeting(other.start, other.end));
        }
        ends.into_iter().find(|&(wall, end)| wall.holds(end)).map(|(_, end)| end)
    }
}

/// By x, then by y. Both points are in range.
pub(crate) fn compare(one: Point, other: Point) -> Ordering {
    one.partial_cmp(&other).unwrap_or(Ordering::Equal)
}

/// Orders points counterclockwise round a centre, exactly.
pub(crate) fn compare_bearings(centre: Point, one: Point, other: Point) -> Ordering {
    (one < centre).cmp(&(other < centre)).then_with(|| compare_turns(centre, one, other))
}

/// The same, for points within less than a half turn.
pub(crate) fn compare_turns(centre: Point, one: Point, other: Point) -> Ordering {
    match side_of(centre, one, other) {
        Side::Left => Ordering::Less,
        Side::On => Ordering::Equal,
        Side::Right => Ordering::Greater,
    }
}

/// The part of a convex ring where a linear function is not negative.
pub(crate) fn clipped(ring: &[Point], height: impl Fn(Point) -> f64) -> Vec<Point> {
    let mut kept = Vec::with_capacity(ring.len() + 1);
    for side in walls(ring) {
        let [start, end] = [height(side.start), height(side.end)];
        if start >= 0.0 {
            kept.push(side.start);
        }
        if (start < 0.0) != (end < 0.0) {
            kept.push(side.at(start / (start - end)));
        }
    }
    kept
}

/// The side of a counterclockwise triangle that lies on a line and runs its way, if one does. Exact.
pub(crate) fn side_along(triangle: [Point; 3], line: Segment) -> Option<usize> {
    let sides = triangle.map(|corner| line.side(corner));
    (0..3).find(|&side| [0, 1, 2].map(|step| sides[(side + step) % 3]) == [Side::On, Side::On, Side::Left])
}

pub(crate) fn wall_at(ring: &[Point], index: usize) -> Segment {
    Segment::new(ring[index], ring[if index + 1 == ring.len() { 0 } else { index + 1 }])
}

pub(crate) fn walls(ring: &[Point]) -> impl Iterator<Item = Segment> {
    (0..ring.len()).map(|index| wall_at(ring, index))
}

/// There is at least one point.
pub(crate) fn mean(points: &[Point]) -> Point {
    let offsets = points.iter().fold(Point::default(), |sum, &point| sum + (point - points[0]));
    points[0] + offsets * (points.len() as f64).recip()
}

pub(crate) fn path_length(path: &[Point]) -> f64 {
    path.windows(2).fold(0.0, |sum, link| sum + link[0].distance(link[1]))
}

/// The signed area, measured from the first corner so that a large offset costs no precision.
pub(crate) fn area(ring: &[Point]) -> f64 {
    ring.windows(2).fold(0.0, |sum, pair| sum + (pair[0] - ring[0]).cross(pair[1] - ring[0])) / 2.0
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Bounds {
    pub min: Point,
    pub max: Point,
}

impl Bounds {
    pub fn of(points: &[Point]) -> Self {
        let first = points.first().copied().unwrap_or_default();
        points.iter().fold(Self { min: first, max: first }, |Self { min, max }, point| Self {
            min: Point::new(min.x.min(point.x), min.y.min(point.y)),
            max: Point::new(max.x.max(point.x), max.y.max(point.y)),
        })
    }

    pub fn size(self) -> Point {
        self.max - self.min
    }

    pub fn centre(self) -> Point {
        self.min.lerp(self.max, 0.5)
    }

    pub fn diagonal(self) -> f64 {
        self.size().length()
    }

    /// The greatest magnitude of any coordinate inside.
    pub fn reach(self) -> f64 {
        self.min.magnitude().max(self.max.magnitude())
    }

    pub fn holds(self, point: Point) -> bool {
        (self.min.x..=self.max.x).contains(&point.x) && (self.min.y..=self.max.y).contains(&point.y)
    }

    #[cfg(feature = "std")]
    pub fn holds_box(self, other: Self) -> bool {
        self.holds(other.min) && self.holds(other.max)
    }

    /// Counterclockwise.
    #[cfg(feature = "std")]
    pub fn corners(self) -> [Point; 4] {
        let Self { min, max } = self;
        [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)]
    }

    pub fn nearest(self, point: Point) -> Point {
        Point::new(point.x.clamp(self.min.x, self.max.x), point.y.clamp(self.min.y, self.max.y))
    }

    pub fn meets(self, other: Self) -> bool {
        self.min.x <= other.max.x && other.min.x <= self.max.x && self.min.y <= other.max.y && other.min.y <= self.max.y
    }

    /// The part of a segment that lies inside.
    pub fn clip(self, segment: Segment) -> Option<Segment> {
        let (span, low, high) = (segment.span(), self.min - segment.start, self.max - segment.start);
        let mut enter = 0f64;
        let mut leave = 1f64;
        for [span, low, high] in [[span.x, low.x, high.x], [span.y, low.y, high.y]] {
            enter = enter.max((low / span).min(high / span));
            leave = leave.min((low / span).max(high / span));
        }
        (enter <= leave).then(|| Segment::new(segment.at(enter), segment.at(leave)))
    }

    /// A ring that winds round the same points inside, and lies inside itself.
    pub fn clip_ring(self, mut ring: Vec<Point>) -> Vec<Point> {
        ring = clipped(&ring, |point| point.x - self.min.x);
        ring = clipped(&ring, |point| point.y - self.min.y);
        ring = clipped(&ring, |point| self.max.x - point.x);
        clipped(&ring, |point| self.max.y - point.y)
    }

    pub fn grown(self, margin: f64) -> Self {
        let margin = Point::new(margin, margin);
        Self { min: self.min - margin, max: self.max + margin }
    }
}

/// Whether a point is inside a ring, which need not be quite simple.
pub(crate) fn encloses(ring: &[Point], point: Point) -> bool {
    walls(ring).filter(|&wall| passes_left_of(wall, point)).count() % 2 == 1
}

/// From a point to a ring. Inside the ring, that is below zero.
pub(crate) fn distance_outside(ring: &[Point], point: Point) -> f64 {
    let distance = walls(ring).map(|side| side.distance(point)).fold(f64::INFINITY, f64::min);
    if encloses(ring, point) { -distance } else { distance }
}

/// Whether a wall crosses the ray that runs left from a point, a hair above it.
pub(crate) fn passes_left_of(wall: Segment, point: Point) -> bool {
    let rises = wall.end.y > point.y;
    (wall.start.y > point.y) != rises && (wall.side(point) == Side::Right) == rises
}

/// Centres a level and brings it to a standard size, for libraries and for `f32`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Frame {
    origin: Point,
    /// Local units to one of the level's.
    pub scale: f64,
}

impl Frame {
    /// The length of a level's diagonal, in local units.
    pub const DIAGONAL: f64 = 1000.0;

    pub fn of(bounds: Bounds) -> Self {
        let scale = Self::DIAGONAL / bounds.diagonal();
        Self { origin: bounds.centre(), scale: if scale.is_finite() { scale } else { 1.0 } }
    }

    pub fn to_local(self, point: Point) -> Point {
        (point - self.origin) * self.scale
    }

    pub fn to_level(self, local: Point) -> Point {
        (self.origin + local * self.scale.recip()).into_range()
    }
}

/// For an outline with its holes.
#[cfg(feature = "cli")]
pub(crate) fn rings_enclose(rings: &[Vec<Point>], point: Point) -> bool {
    rings.iter().filter(|ring| encloses(ring, point)).count() % 2 == 1
}
