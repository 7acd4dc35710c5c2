//! The places that a simple player aims at, and how each player picks one.

use super::{Player, cheapest, misjudged};
use crate::cancel::Cancel;
use crate::geometry::{Point, Segment};
use crate::missions::MissionError;
use crate::missions::courier::orders_of;
use crate::plane;
use crate::rng::Rng;
use crate::robot::{Arena, lattice};

/// In robot radii.
const LEAST_SPACING: f64 = 2.0;
const OFF_THE_WALL: f64 = 1.15;
/// In robot radii. A follower's dash passes this near to the next bend of the shortest path.
const PAST_THE_BEND: f64 = 1.5;
/// The most by which a player misjudges how far a place is from his aim, and how long a whole tour is.
const DISTANCE_ERROR: f64 = 0.2;
const TOUR_ERROR: f64 = 0.25;
/// The least careful player thinks of this share of the places in sight.
const LEAST_CARE: f64 = 0.25;
/// With more, he goes to the nearest each time.
const MOST_STOPS_TO_PLAN: usize = 6;

pub(in crate::missions) struct Ways {
    /// The landmarks come first, as they were given.
    pub places: Vec<Point>,
    /// For each place, those that one dash gets to.
    pub dashes: Vec<Vec<usize>>,
    radius: f64,
}

/// How far one place is from all the others.
pub(in crate::missions) struct Slope {
    pub foot: usize,
    pub distance: Vec<f64>,
    /// The fewest dashes.
    pub dashes: Vec<usize>,
    /// The next bend of the shortest path.
    bend: Vec<usize>,
    /// What is left after the best dash.
    after_a_dash: Vec<f64>,
}

/// How one run differs from another.
#[derive(Clone, Copy)]
pub(super) struct Temper {
    /// The share of places that he thinks of.
    pub care: f64,
    pub error: f64,
}

impl Temper {
    pub fn new(rng: &mut Rng) -> Self {
        Self { care: LEAST_CARE + (1.0 - LEAST_CARE) * rng.share(), error: DISTANCE_ERROR * rng.share() }
    }
}

impl Ways {
    /// The landmarks, a lattice of about so many places, and places along the walls and round their corners.
    pub fn new(arena: &Arena, landmarks: &[Point], count: usize, cancel: &Cancel) -> Result<Self, MissionError> {
        let spacing = (arena.level.area() / count as f64).sqrt().max(LEAST_SPACING * arena.radius);
        let mut candidates = beside_walls(arena, spacing);
        candidates.extend(lattice::places(arena, spacing).ok_or(MissionError::TooThinToRate)?);
        let mut places = landmarks.to_vec();
        for place in candidates {
            let fits = arena.floor().contains(place) && arena.floor().room_at(place) > arena.radius;
            if fits && places.iter().all(|known| known.distance(place) > 0.7 * arena.radius) {
                places.push(place);
            }
        }
        let mut dashes = vec![Vec::new(); places.len()];
        for (second, &to) in places.iter().enumerate() {
            cancel.check()?;
            for (first, &from) in places[..second].iter().enumerate() {
                // A landmark may rest against a wall.
                if arena.floor().passes(from, to) && arena.dash(from, to).distance(to) < 1e-3 * arena.radius {
                    dashes[first].push(second);
                    dashes[second].push(first);
                }
            }
        }
        Ok(Self { places, dashes, radius: arena.radius })
    }

    pub fn length(&self, from: usize, to: usize) -> f64 {
        self.places[from].distance(self.places[to])
    }

    pub fn slope_to(&self, foot: usize) -> Slope {
        let count = self.places.len();
        let mut distance = vec![f64::INFINITY; count];
        let mut bend = vec![foot; count];
        let mut unsettled: Vec<usize> = (0..count).collect();
        distance[foot] = 0.0;
        while let Some(nearest) = cheapest(0..unsettled.len(), |&index| distance[unsettled[index]]) {
            let place = unsettled.swap_remove(nearest);
            for &other in &self.dashes[place] {
                let through = distance[place] + self.length(place, other);
                if through < distance[other] {
                    distance[other] = through;
                    bend[other] = place;
                }
            }
        }
        let least = |ends: &Vec<usize>| ends.iter().map(|&end| distance[end]).fold(f64::INFINITY, f64::min);
        let after_a_dash = self.dashes.iter().map(least).collect();
        Slope { foot, dashes: self.dashes_to(foot), distance, bend, after_a_dash }
    }

    /// As many as there are places, where no dashes lead there.
    fn dashes_to(&self, foot: usize) -> Vec<usize> {
        let mut counts = vec![self.places.len(); self.places.len()];
        counts[foot] = 0;
        let mut pending = std::collections::VecDeque::from([foot]);
        while let Some(place) = pending.pop_front() {
            for &other in &self.dashes[place] {
                if counts[other] > counts[place] + 1 {
                    counts[other] = counts[place] + 1;
                    pending.push_back(other);
                }
            }
        }
        counts
    }

    /// Where a player who is alone on the floor dashes next. `None` if he thinks of nowhere.
    pub(super) fn dash(
        &self,
        player: Player,
        from: usize,
        slope: &Slope,
        temper: Temper,
        rng: &mut Rng,
    ) -> Option<usize> {
        if slope.dashes[from] <= 1 {
            return Some(slope.foot);
        }
        let mut ends = self.dashes[from].clone();
        ends.retain(|_| rng.share() < temper.care);
        if player != Player::Follower {
            // Of two dashes that lead equally far, he takes the one that is itself further on.
            let cost = |&end: &usize| slope.after_a_dash[end] + 1e-3 * slope.distance[end];
            return cheapest(ends, |end| misjudged(cost(end), temper.error, rng));
        }
        let bend = slope.bend[from];
        let passes_bend = |&end: &usize| {
            Segment::new(self.places[from], self.places[end]).distance(self.places[bend]) <= PAST_THE_BEND * self.radius
        };
        ends.retain(passes_bend);
        ends.push(bend);
        // He runs on to the wall, or stops once he can see round the bend.
        if rng.below(2) == 0 {
            cheapest(ends, |&end| -self.length(from, end))
        } else {
            cheapest(ends, |&end| slope.distance[end] - self.length(from, end) / 2.0)
        }
    }
}

/// The order in which a player visits some stops before the last: the one that looks shortest.
pub(super) fn tour<'a>(start: usize, stops: &[&'a Slope], last: &'a Slope, rng: &mut Rng) -> Vec<&'a Slope> {
    let length = |order: &Vec<&Slope>| -> f64 {
        let origins = [start].into_iter().chain(order.iter().map(|stop| stop.foot));
        origins.zip(order.iter().chain([&last])).map(|(from, to)| to.distance[from]).sum()
    };
    let mut order = stops.to_vec();
    if stops.len() <= MOST_STOPS_TO_PLAN {
        order = cheapest(orders_of(stops), |order| misjudged(length(order), TOUR_ERROR, rng)).unwrap_or(order);
    } else {
        for done in 0..order.len() {
            let from = if done == 0 { start } else { order[done - 1].foot };
            order[done..].sort_by(|one, other| one.distance[from].total_cmp(&other.distance[from]));
        }
    }
    order.push(last);
    order
}

fn beside_walls(arena: &Arena, spacing: f64) -> Vec<Point> {
    let gap = OFF_THE_WALL * arena.radius;
    let mut corners = Vec::new();
    let mut sides = Vec::new();
    let fittings = arena.floor().obstacles().flat_map(|(_, obstacle)| obstacle.faces());
    for wall in arena.level.rings().iter().flat_map(plane::walls).chain(fittings) {
        let along = wall.span().unit();
        let inward = along.perp() * gap;
        corners.extend([wall.start - along * gap + inward, wall.end + along * gap + inward]);
        corners.push(wall.start + along * gap + inward);
        let steps = (wall.length() / spacing).ceil().max(1.0);
        sides.extend((0..=steps as usize).map(|step| wall.at(step as f64 / steps) + inward));
    }
    corners.into_iter().chain(sides).map(Point::into_range).collect()
}
