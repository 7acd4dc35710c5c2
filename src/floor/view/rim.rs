//! The end of a range, round a segment, and where a view's border crosses it.

use std::f64::consts::{FRAC_PI_2, PI};

use crate::floor::region::{BorderPoint, BorderRing, Boundary};
use crate::geometry::{Point, Segment};

/// The chords in half a circle. Each strays from its arc by under 0.004% of the range.
const CHORDS_A_CAP: usize = 180;
/// Crossings nearer together than this share of the rim may be rounded out of order.
const SAME_PLACE: f64 = 1e-9;

/// The points at the range from the source. A place on it is a length, counterclockwise from the right of the start.
pub(super) struct Rim {
    source: Segment,
    range: f64,
    along: Point,
    /// The ends of the chords, each with its place.
    marks: Vec<(f64, Point)>,
}

/// A piece of the border that is in range, with the places where it comes in and goes out.
pub(super) struct Chain {
    pub points: Vec<BorderPoint>,
    pub entry: f64,
    pub exit: f64,
}

/// The chain that follows another.
#[derive(Clone, Copy)]
pub(super) enum Joint {
    Direct(usize),
    AlongRim(usize),
}

#[derive(Clone, Copy, PartialEq)]
enum RimCrossing {
    Entry(usize),
    Exit(usize),
}

impl Rim {
    pub fn new(source: Segment, range: f64) -> Self {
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

    pub fn holds(&self, point: Point) -> bool {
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
    pub fn add_chains(&self, ring: &[BorderPoint], first: usize, chains: &mut Vec<Chain>) {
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
    pub fn joints(&self, chains: &[Chain]) -> Vec<Option<Joint>> {
        let mut passages = Vec::new();
        for (index, chain) in chains.iter().enumerate() {
            passages.extend([(chain.entry, RimCrossing::Entry(index)), (chain.exit, RimCrossing::Exit(index))]);
        }
        passages.sort_by(|one, other| one.0.total_cmp(&other.0));
        let gap = |from: f64, to: f64| if to < from { to - from + self.length() } else { to - from };
        let tolerance = self.tolerance();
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

    /// Rounding may put two places that are this near in either order.
    pub fn tolerance(&self) -> f64 {
        SAME_PLACE * self.length() + 8.0 * f64::EPSILON * self.source.start.magnitude()
    }

    pub fn whole(&self) -> BorderRing {
        self.marks.iter().map(|&(_, at)| BorderPoint { at, side: Boundary::Range }).collect()
    }

    /// Ends a chord beyond each corner that is in range but outside the chords, so that no chord cuts the border.
    pub fn make_room_for(&mut self, rings: &[BorderRing]) {
        let inside_chords = self.range * (FRAC_PI_2 / CHORDS_A_CAP as f64).cos();
        for corner in rings.iter().flatten() {
            let centre = self.source.nearest(corner.at);
            if (inside_chords..self.range).contains(&centre.distance(corner.at)) {
                self.marks.push((self.place_of(corner.at), centre + (corner.at - centre).unit() * self.range));
            }
        }
        self.marks.sort_by(|one, other| one.0.total_cmp(&other.0));
    }

    pub fn add_arc(&self, from: f64, to: f64, ring: &mut BorderRing) {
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
