//! Brute force in integers, for scenes on a grid.
//!
//! It knows no rule about grazing or touching. It moves a probe that may touch nothing at all, a hair to either side
//! of where the real one would run, so that whatever touches leaves it no way.

use std::collections::BinaryHeap;

use super::scene::Scene;
use crate::support::{P, distance};

/// One unit of the grid. A probe keeps about 2⁻⁴⁰ of that from a line, and starts 2⁻²⁰ along it.
const UNIT: i128 = 1 << 50;
const ASIDE: i128 = 1 << 4;
const ALONG: i128 = 1 << 30;

type Q = [i128; 2];

fn exact(point: P) -> Q {
    point.map(|value| (value * UNIT as f64) as i128)
}

fn side(a: Q, b: Q, c: Q) -> i128 {
    ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).signum()
}

fn meet([a, b]: [Q; 2], [c, d]: [Q; 2]) -> bool {
    let boxes_meet = (0..2).all(|k| a[k].min(b[k]) <= c[k].max(d[k]) && c[k].min(d[k]) <= a[k].max(b[k]));
    boxes_meet && side(a, b, c) * side(a, b, d) <= 0 && side(c, d, a) * side(c, d, b) <= 0
}

fn sides(ring: &[Q]) -> impl Iterator<Item = [Q; 2]> {
    (0..ring.len()).map(|index| [ring[index], ring[(index + 1) % ring.len()]])
}

fn encloses(ring: &[Q], point: Q) -> bool {
    let crosses = |&[a, b]: &[Q; 2]| (a[1] > point[1]) != (b[1] > point[1]) && (side(a, b, point) > 0) == (b[1] > a[1]);
    sides(ring).filter(crosses).count() % 2 == 1
}

pub struct Oracle {
    rings: Vec<Vec<Q>>,
    crates: Vec<Vec<Q>>,
    barriers: Vec<[Q; 2]>,
}

impl Oracle {
    pub fn for_light(scene: &Scene) -> Self {
        Self::new(scene, &scene.doors)
    }

    pub fn for_travel(scene: &Scene) -> Self {
        Self::new(scene, &[scene.doors.clone(), scene.glass.clone()].concat())
    }

    fn new(scene: &Scene, sticks: &[Vec<P>]) -> Self {
        let convert = |rings: &[Vec<P>]| -> Vec<Vec<Q>> {
            rings.iter().map(|ring| ring.iter().copied().map(exact).collect()).collect()
        };
        let [rings, crates, sticks] = [&scene.plan.0[..], &scene.crates, sticks].map(convert);
        let mut barriers: Vec<[Q; 2]> = rings.iter().chain(&crates).flat_map(|ring| sides(ring)).collect();
        barriers.extend(sticks.iter().map(|ends| [ends[0], ends[1]]));
        Self { rings, crates, barriers }
    }

    fn is_clear(&self, from: Q, to: Q) -> bool {
        !self.barriers.iter().any(|&barrier| meet(barrier, [from, to]))
    }

    fn is_open(&self, point: Q) -> bool {
        let within_walls = self.rings.iter().filter(|ring| encloses(ring, point)).count() % 2 == 1;
        within_walls && !self.crates.iter().any(|ring| encloses(ring, point)) && self.is_clear(point, point)
    }

    /// Open places a hair from a point: some in each wedge between the lines through it.
    fn places_round(&self, point: P) -> Vec<Q> {
        let centre = exact(point);
        let mut ways = vec![[UNIT, 0]];
        for &barrier in self.barriers.iter().filter(|&&barrier| meet(barrier, [centre; 2])) {
            ways.extend(
                barrier.into_iter().filter(|&end| end != centre).map(|end| [end[0] - centre[0], end[1] - centre[1]]),
            );
        }
        let mut places = Vec::new();
        for [x, y] in ways {
            for [ahead, aside] in
                [[ALONG, ASIDE], [ALONG, -ASIDE], [-ALONG, ASIDE], [-ALONG, -ASIDE], [ALONG, ALONG], [ALONG, -ALONG]]
            {
                let [x, y] = [x, y].map(|value| value / (UNIT / 4));
                places.push([centre[0] + x * ahead - y * aside, centre[1] + y * ahead + x * aside]);
            }
        }
        places.retain(|&place| self.is_open(place));
        places
    }

    /// For a point on the grid of halves.
    pub fn contains(&self, point: P) -> bool {
        !self.places_round(point).is_empty()
    }

    /// For points that are in line with nothing.
    pub fn plainly_sees(&self, from: P, to: P) -> bool {
        self.is_open(exact(from)) && self.is_clear(exact(from), exact(to))
    }

    pub fn is_plainly_open(&self, point: P) -> bool {
        self.is_open(exact(point))
    }

    /// For a point on the grid of halves, and one that is in line with nothing.
    pub fn sees_plain_point(&self, eye: P, point: P) -> bool {
        let [eye, point] = [eye, point].map(exact);
        let first = [0, 1].map(|axis| eye[axis] + ((point[axis] - eye[axis]) >> 20));
        self.is_open(point) && self.is_clear(first, point)
    }

    /// For two points on the grid of halves. The probe may change sides wherever the line has no such point.
    pub fn sees(&self, from: P, to: P) -> bool {
        let way = [0, 1].map(|axis| ((to[axis] - from[axis]) * 2.0) as i128);
        let steps = (1..=way[0].abs().max(way[1].abs())).rev().find(|k| way[0] % k == 0 && way[1] % k == 0);
        let Some(steps) = steps else { return true };
        let [x, y] = way.map(|value| value / steps);
        let mut stations = vec![ALONG];
        stations.extend((0..steps).map(|step| step * UNIT / 2 + UNIT / 4));
        stations.push(steps * UNIT / 2 - ALONG);
        let start = exact(from);
        let lanes = |ahead: i128| {
            [ASIDE, -ASIDE].map(|aside| [start[0] + x * ahead - y * aside, start[1] + y * ahead + x * aside])
        };
        let mut reached: Vec<Q> = lanes(stations[0]).into_iter().filter(|&place| self.is_open(place)).collect();
        for &station in &stations[1..] {
            let [left, right] = lanes(station);
            let is_reached = |place: &Q| reached.iter().any(|&before| self.is_clear(before, *place));
            let mut next: Vec<Q> = [left, right].into_iter().filter(is_reached).collect();
            if !next.is_empty() && self.is_clear(left, right) {
                next = vec![left, right];
            }
            reached = next;
        }
        !reached.is_empty()
    }

    /// Dijkstra's search among the places round every corner. `None` if there is no way.
    pub fn shortest(&self, scene: &Scene, from: P, to: P) -> Option<f64> {
        let mut places: Vec<(P, Q)> = Vec::new();
        let mut corners = scene.corners();
        corners.sort_by(|one, other| one.partial_cmp(other).unwrap());
        corners.dedup();
        for point in [from, to].into_iter().chain(corners) {
            places.extend(self.places_round(point).into_iter().map(|place| (point, place)));
        }
        let mut is_done = vec![false; places.len()];
        let mut lengths: Vec<f64> =
            places.iter().map(|&(point, _)| if point == from { 0.0 } else { f64::INFINITY }).collect();
        let mut open: BinaryHeap<(i64, usize)> =
            (0..places.len()).filter(|&k| lengths[k] == 0.0).map(|k| (0, k)).collect();
        while let Some((_, index)) = open.pop() {
            let (point, place) = places[index];
            if point == to {
                return Some(lengths[index]);
            } else if std::mem::replace(&mut is_done[index], true) {
                continue;
            }
            for (other, &(other_point, other_place)) in places.iter().enumerate() {
                let length = lengths[index] + distance(point, other_point);
                if length < lengths[other] && self.is_clear(place, other_place) {
                    lengths[other] = length;
                    open.push((-(length * 1e12) as i64, other));
                }
            }
        }
        None
    }
}
