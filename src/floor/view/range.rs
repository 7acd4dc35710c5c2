//! Cuts a view to what lies within a range of its point or its segment.
//!
//! The border is kept where it is in range. From each place where it leaves, the range's own rim
//! leads counterclockwise to the next place where it comes back.

use std::f64::consts::{FRAC_PI_2, PI};

use crate::floor::region::{BorderPoint, BorderRing, Boundary, area_of, corners_of, without_repeats};
use crate::geometry::{Error, Point, Segment};
use crate::plane;

/// The chords in half a circle. Each strays from its arc by under 0.004% of the range.
const CHORDS_A_CAP: usize = 180;
/// Crossings nearer together than this share of the rim may be rounded out of order.
const SAME_PLACE: f64 = 1e-9;
/// Where the rim is probed for light, and how far inside. A grid has nothing special there.
const PROBE_SHARE: f64 = 0.437_190_283;
const PROBE_DEPTH: f64 = 1e-6;

/// The outline comes first, in both. No two points of the floor are further apart than `size`.
pub(super) fn cut(
    rings: Vec<BorderRing>,
    source: Segment,
    range: Option<f64>,
    size: f64,
) -> Result<Vec<BorderRing>, Error> {
    let range = match range {
        None => return Ok(rings),
        Some(range) if range > size => return Ok(rings),
        Some(range) if range > 0.0 => range,
        Some(_) => return Err(Error::BadRange),
    };
    let rim = Rim::new(source, range);
    let mut loops = Vec::new();
    let mut chains = Vec::new();
    for ring in &rings {
        match ring.iter().position(|point| !rim.holds(point.at)) {
            Some(outside) => rim.add_chains(ring, outside, &mut chains),
            None => loops.push(ring.clone()),
        }
    }
    let mut joints = rim.joints(&chains);
    if !joints.iter().any(|joint| matches!(joint, Some(Joint::AlongRim(_)))) && rim.is_lit(&rings) {
        loops.push(rim.marks.iter().map(|&(_, at)| BorderPoint { at, side: Boundary::Range }).collect());
    }
    for first in 0..chains.len() {
        let mut ring = Vec::new();
        let mut index = first;
        while let Some(joint) = joints[index].take() {
            ring.extend(&chains[index].points);
            let (Joint::Direct(next) | Joint::AlongRim(next)) = joint;
            if let Joint::AlongRim(_) = joint {
                rim.add_arc(chains[index].exit, chains[next].entry, &mut ring);
            }
            index = next;
        }
        loops.push(without_repeats(&ring));
    }
    // A view with area has some near its source, so only rounding can have taken it all.
    let has_area = |ring: &BorderRing| area_of(ring) > 0.0;
    if !loops.iter().any(has_area) && rings.iter().any(has_area) {
        return Err(Error::BadRange);
    }
    Ok(part_with(source.at(0.5), loops))
}

/// The other parts are seen only from points of the segment that are out of their range.
fn part_with(point: Point, loops: Vec<BorderRing>) -> Vec<BorderRing> {
    let (mut parts, mut holes): (Vec<_>, Vec<_>) = loops.into_iter().partition(|ring| area_of(ring) > 0.0);
    let gap = |ring: &BorderRing| {
        let corners = corners_of(ring);
        let distance = plane::walls(&corners).map(|side| side.distance(point)).fold(f64::INFINITY, f64::min);
        if plane::encloses(&corners, point) { -distance } else { distance }
    };
    parts.sort_by(|one, other| gap(other).total_cmp(&gap(one)));
    let outline = parts.pop().unwrap_or_default();
    for part in parts {
        let corners = corners_of(&part);
        holes.retain(|hole| hole.first().is_some_and(|first| !plane::encloses(&corners, first.at)));
    }
    holes.insert(0, outline);
    holes
}

/// The points at the range from the source. A place on it is a length, counterclockwise from the right of the start.
struct Rim {
    source: Segment,
    range: f64,
    along: Point,
    /// The ends of the chords, each with its place.
    marks: Vec<(f64, Point)>,
}

/// A piece of the border that is in range, with the places where it comes in and goes out.
struct Chain {
    points: Vec<BorderPoint>,
    entry: f64,
    exit: f64,
}

/// The chain that follows another.
#[derive(Clone, Copy)]
enum Joint {
    Direct(usize),
    AlongRim(usize),
}

#[derive(Clone, Copy, PartialEq)]
enum RimCrossing {
    Entry(usize),
    Exit(usize),
}

impl Rim {
    fn new(source: Segment, range: f64) -> Self {
        let along = if source.start == source.end { Point::new(1.0, 0.0) } else { source.span().unit() };
        let mut marks = Vec::new();
        let second_cap = 2.0 * source.length() + PI * range;
        for (centre, outward, first) in [(source.end, along, source.length()), (source.start, along * -1.0, second_cap)]
        {
            for chord in 0..=CHORDS_A_CAP {
                let angle = PI * chord as f64 / CHORDS_A_CAP as f64;
                let (sin, cos) = if chord == CHORDS_A_CAP { (0.0, -1.0) } else { angle.sin_cos() };
                marks.push((first + range * angle, centre + (outward * sin - outward.perp() * cos) * range));
            }
        }
        Self { source, range, along, marks }
    }

    fn length(&self) -> f64 {
        2.0 * (self.source.length() + PI * self.range)
    }

    fn holds(&self, point: Point) -> bool {
        self.source.distance(point) < self.range
    }

    fn place_of(&self, point: Point) -> f64 {
        let straight = self.source.length();
        let half = self.length() / 2.0;
        let [ahead, aside] = [self.along.dot(point - self.source.start), self.along.cross(point - self.source.start)];
        if ahead >= straight {
            straight + self.range * (aside.atan2(ahead - straight) + FRAC_PI_2)
        } else if ahead < 0.0 {
            half + straight + self.range * ((-aside).atan2(-ahead) + FRAC_PI_2)
        } else if aside < 0.0 {
            ahead
        } else {
            half + straight - ahead
        }
    }

    /// Walks a ring from a corner that is out of range.
    fn add_chains(&self, ring: &[BorderPoint], first: usize, chains: &mut Vec<Chain>) {
        let mut points = Vec::new();
        for step in 0..ring.len() {
            let [from, to] = [step, step + 1].map(|step| ring[(first + step) % ring.len()]);
            let side = Segment::new(from.at, to.at);
            let nearest = [self.source.start, self.source.end].map(|end| side.nearest(end));
            let Some(inner) = [from.at, to.at].into_iter().chain(nearest).find(|&point| self.holds(point)) else {
                continue;
            };
            points.push(BorderPoint { at: self.last_in_range(inner, from.at), ..from });
            if !self.holds(to.at) {
                let exit = self.last_in_range(inner, to.at);
                points.push(BorderPoint { at: exit, side: Boundary::Range });
                let entry = self.place_of(points[0].at);
                chains.push(Chain { points: std::mem::take(&mut points), entry, exit: self.place_of(exit) });
            }
        }
    }

    /// What is in range is convex, so bisection finds its end.
    fn last_in_range(&self, inner: Point, towards: Point) -> Point {
        if self.holds(towards) {
            return towards;
        }
        let mut inside = 0.0f64;
        let mut outside = 1.0;
        for _ in 0..f64::MANTISSA_DIGITS {
            let middle = inside.midpoint(outside);
            if self.holds(inner.lerp(towards, middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        if outside == 1.0 { towards } else { inner.lerp(towards, outside) }
    }

    /// For each chain. An exit and an entry at one place are joined, in whichever order rounding left them.
    fn joints(&self, chains: &[Chain]) -> Vec<Option<Joint>> {
        let mut passages = Vec::new();
        for (index, chain) in chains.iter().enumerate() {
            passages.extend([(chain.entry, RimCrossing::Entry(index)), (chain.exit, RimCrossing::Exit(index))]);
        }
        passages.sort_by(|one, other| one.0.total_cmp(&other.0));
        let gap = |from: f64, to: f64| if to < from { to - from + self.length() } else { to - from };
        let tolerance = SAME_PLACE * self.length() + 8.0 * f64::EPSILON * self.source.start.magnitude();
        let before_gap = passages.windows(2).position(|pair| gap(pair[0].0, pair[1].0) > tolerance);
        passages.rotate_left(before_gap.map_or(0, |index| index + 1));

        let mut joints = vec![None; chains.len()];
        let mut apart = Vec::new();
        for together in passages.chunk_by(|one, other| gap(one.0, other.0) <= tolerance) {
            let first = apart.len();
            for &(_, passage) in together {
                match (apart[first..].last(), passage) {
                    (Some(&RimCrossing::Entry(entry)), RimCrossing::Exit(exit))
                    | (Some(&RimCrossing::Exit(exit)), RimCrossing::Entry(entry)) => {
                        joints[exit] = Some(Joint::Direct(entry));
                        apart.pop();
                    }
                    _ => apart.push(passage),
                }
            }
        }
        let first_exit = apart.iter().position(|passage| matches!(passage, RimCrossing::Exit(_)));
        apart.rotate_left(first_exit.unwrap_or(0));
        let mut exits = std::collections::VecDeque::new();
        for passage in apart {
            match passage {
                RimCrossing::Exit(exit) => exits.push_back(exit),
                RimCrossing::Entry(entry) => {
                    if let Some(exit) = exits.pop_front() {
                        joints[exit] = Some(Joint::AlongRim(entry));
                    }
                }
            }
        }
        joints
    }

    /// For a rim that the border does not cross.
    fn is_lit(&self, rings: &[BorderRing]) -> bool {
        let on_rim = self.marks[0].1.lerp(self.marks[1].1, PROBE_SHARE);
        let probe = on_rim.lerp(self.source.end, PROBE_DEPTH).into_range();
        rings.iter().filter(|ring| plane::encloses(&corners_of(ring), probe)).count() % 2 == 1
    }

    fn add_arc(&self, from: f64, to: f64, ring: &mut BorderRing) {
        // A mark within a rounding of an end would only add a side of no length.
        let margin = SAME_PLACE * self.length();
        let to = if to < from { to + self.length() } else { to };
        for lap in [0.0, self.length()] {
            let between =
                self.marks.iter().filter(|&&(place, _)| from + margin < place + lap && place + lap < to - margin);
            ring.extend(between.map(|&(_, at)| BorderPoint { at, side: Boundary::Range }));
        }
    }
}
