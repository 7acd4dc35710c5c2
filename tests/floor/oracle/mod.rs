//! Exact answers among holes by brute force, with no triangles and no code of the library's.
//!
//! Everything rests on cutting a whole line into chords: the longest pieces that light can follow.

mod chords;
mod links;
mod projective;
mod validity;
mod views;

use std::cell::OnceCell;

pub use projective::Triple;
pub use validity::is_valid;
pub use views::View;

use crate::plan::Plan;
use crate::support::{P, walls};
use chords::Chord;

pub struct Oracle {
    /// Each place where a ring has a corner, once.
    corners: Vec<Triple>,
    /// Split where other rings touch them.
    walls: Vec<Wall>,
    /// Wedge i lies counterclockwise of wall i, at its start.
    wedges: Vec<Wedge>,
    /// For each corner, the chords through it on the lines to all others.
    diagonals: Vec<OnceCell<Vec<Chord>>>,
}

/// The floor is on its left.
struct Wall {
    ring: usize,
    start: usize,
    end: usize,
    line: Triple,
}

/// The floor between two walls at a corner. Where rings touch there are several.
struct Wedge {
    corner: usize,
    arriving_wall: usize,
    is_reflex: bool,
}

fn is_counterclockwise(ring: &[Triple]) -> bool {
    let n = ring.len();
    let least = (0..n).min_by(|&a, &b| ring[a].order(&ring[b])).unwrap();
    ring[(least + n - 1) % n].line_to(&ring[least]).side(&ring[(least + 1) % n]) > 0
}

impl Oracle {
    /// The plan must be valid.
    pub fn new(plan: &Plan) -> Self {
        let mut oracle = Self::walls_only(plan);
        oracle.wedges = oracle.walls.iter().map(|wall| oracle.wedge_after(wall)).collect();
        oracle.diagonals = vec![OnceCell::new(); oracle.corners.len()];
        oracle
    }

    /// Each ring must be simple.
    fn walls_only(plan: &Plan) -> Self {
        let exact = |ring: &Vec<P>| ring.iter().map(|&corner| Triple::point(corner)).collect::<Vec<_>>();
        let mut rings: Vec<_> = plan.0.iter().map(exact).collect();
        let mut corners = rings.concat();
        corners.sort_by(Triple::order);
        corners.dedup();
        let mut pieces = Vec::new();
        for (ring, points) in rings.iter_mut().enumerate() {
            if is_counterclockwise(points) != (ring == 0) {
                points.reverse();
            }
            for (a, b) in walls(points) {
                let line = a.line_to(b);
                let is_on_wall = |&index: &usize| line.side(&corners[index]) == 0 && corners[index].is_within(a, b);
                let mut stops: Vec<usize> = (0..corners.len()).filter(is_on_wall).collect();
                if a.order(b).is_gt() {
                    stops.reverse();
                }
                pieces.extend(stops.windows(2).map(|ends| Wall {
                    ring,
                    start: ends[0],
                    end: ends[1],
                    line: line.clone(),
                }));
            }
        }
        Self { corners, walls: pieces, wedges: Vec::new(), diagonals: Vec::new() }
    }

    fn wedge_after(&self, leaving: &Wall) -> Wedge {
        let side_of = |index: usize| leaving.line.side(&self.corners[self.walls[index].start]);
        let by_angle = |&one: &usize, &other: &usize| {
            let turn = self.walls[one].line.side(&self.corners[self.walls[other].start]);
            side_of(other).cmp(&side_of(one)).then(turn.cmp(&0))
        };
        let arriving = (0..self.walls.len()).filter(|&index| self.walls[index].end == leaving.start);
        let arriving_wall = arriving.min_by(by_angle).unwrap();
        // A straight wedge counts as reflex: light can pass along it.
        Wedge { corner: leaving.start, arriving_wall, is_reflex: side_of(arriving_wall) <= 0 }
    }

    fn wedges_at(&self, corner: usize) -> impl Iterator<Item = usize> {
        (0..self.wedges.len()).filter(move |&wedge| self.wedges[wedge].corner == corner)
    }

    fn wedge_towards(&self, corner: usize, direction: &Triple) -> Option<usize> {
        self.wedges_at(corner).find(|&index| {
            let wedge = &self.wedges[index];
            let [first, second] = [index, wedge.arriving_wall].map(|wall| self.walls[wall].line.side(direction) >= 0);
            if wedge.is_reflex { first || second } else { first && second }
        })
    }

    fn is_on(&self, wall: &Wall, point: &Triple) -> bool {
        wall.line.side(point) == 0 && point.is_within(&self.corners[wall.start], &self.corners[wall.end])
    }

    /// Whether a ray to the right crosses the wall.
    fn is_left_of(&self, wall: &Wall, point: &Triple) -> bool {
        let [starts_above, ends_above] = [wall.start, wall.end].map(|end| self.corners[end].compare(point, 1) > 0);
        starts_above != ends_above && (wall.line.side(point) > 0) == ends_above
    }

    pub fn is_on_wall(&self, point: P) -> bool {
        let point = Triple::point(point);
        self.walls.iter().any(|wall| self.is_on(wall, &point))
    }

    pub fn contains(&self, point: P) -> bool {
        let exact = Triple::point(point);
        self.walls.iter().filter(|wall| self.is_left_of(wall, &exact)).count() % 2 == 1 || self.is_on_wall(point)
    }

    /// Both points must be on the floor.
    pub fn sees(&self, a: P, b: P) -> bool {
        let [a, b] = [a, b].map(Triple::point);
        a == b || self.chords_through(&a, &b).iter().any(|chord| chord.spans(&b))
    }

    /// How many corners lie on a segment, between its ends.
    pub fn corners_between(&self, a: P, b: P) -> usize {
        let [a, b] = [a, b].map(Triple::point);
        let line = a.line_to(&b);
        let is_between = |corner: &&Triple| corner.order(&a) as i8 * (corner.order(&b) as i8) < 0;
        self.corners.iter().filter(is_between).filter(|corner| line.side(corner) == 0).count()
    }

    /// Every point at which rings touch.
    pub fn touches(&self) -> Vec<Touch> {
        let place = |corner: usize| self.corners[corner].rounded();
        let opening = |index: usize| {
            let wedge = &self.wedges[index];
            let from = place(self.walls[wedge.arriving_wall].start);
            Opening { from, to: place(self.walls[index].end), is_reflex: wedge.is_reflex }
        };
        (0..self.corners.len())
            .filter(|&corner| self.wedges_at(corner).count() > 1)
            .map(|corner| Touch { at: place(corner), openings: self.wedges_at(corner).map(opening).collect() })
            .collect()
    }
}

pub struct Touch {
    pub at: P,
    pub openings: Vec<Opening>,
}

/// A wedge, by the far ends of its two walls.
pub struct Opening {
    pub from: P,
    pub to: P,
    pub is_reflex: bool,
}
