//! Joins spaces into floors, and ranks those by how much they look like one.

use std::collections::HashMap;

use super::account::rounded;
use super::sheet::Barrier;
use super::spaces::{Border, Ground, SpaceId, Spaces};
use super::ways::Ways;
use crate::geometry::Point;
use crate::groups::Groups;
use crate::plane::Bounds;

/// A floor that is so much narrower than the widest is most likely the inside of a wall.
const THIN: f64 = 1.0 / 8.0;
const WEIGHT_IF_THIN: f64 = 0.2;
/// A hole or a bay of one shape is that shape's floor only if it is much the larger.
const WEIGHT_IF_HOLLOW: f64 = 0.4;
const NEARLY_ALL: f64 = 0.8;
/// What is closed by guesswork along more than this share of its box is no floor.
const MOST_GUESSWORK: f64 = 0.45;
/// What is closed by guesswork, and has less than this share of the drawing's box, is a nook among other lines.
const LEAST_SHARE_IF_GUESSED: f64 = 0.005;

/// Spaces that can be walked between.
#[derive(Clone, Default)]
pub(super) struct Candidate {
    pub spaces: Vec<SpaceId>,
    pub area: f64,
    pub bounds: Bounds,
    /// A point well inside, with few digits.
    pub anchor: Point,
    pub score: f64,
    pub is_thin: bool,
    pub has_doors: bool,
    perimeter: f64,
    /// The lengths of its border that close entrances, that are mere paint, and that are walls with a thickness.
    guessed: f64,
    painted: f64,
    thick: f64,
}

impl Candidate {
    /// The share of the way round it that was closed by guesswork.
    pub fn guesswork(&self) -> f64 {
        self.guessed / (2.0 * (self.bounds.size().x + self.bounds.size().y))
    }

    pub fn has_thick_walls(&self) -> bool {
        self.thick >= self.perimeter / 2.0
    }

    fn width(&self) -> f64 {
        2.0 * self.area / self.perimeter
    }
}

/// The likeliest first.
pub(super) fn candidates(spaces: &Spaces, ways: &Ways, drawing: Bounds) -> Vec<Candidate> {
    let mut groups = Groups::of(spaces.count());
    for border in spaces.borders().filter(|&border| ways.can_cross(spaces, border)) {
        groups.join(border.within.index(), border.beyond.index());
    }
    let mut all = vec![Candidate::default(); spaces.count()];
    for id in spaces.ids().filter(|&id| !matches!(spaces.get(id).ground, Ground::Outdoors | Ground::Solid)) {
        let candidate = &mut all[groups.group_of(id.index())];
        candidate.spaces.push(id);
        candidate.area += spaces.get(id).area;
    }

    let mut shared: HashMap<[usize; 2], f64> = HashMap::new();
    for Border { segment, barrier, within, beyond, .. } in spaces.borders() {
        let [own, other] = [within, beyond].map(|id| groups.group_of(id.index()));
        let candidate = &mut all[own];
        candidate.has_doors |= matches!(barrier, Barrier::Doorway(_));
        if own == other {
            continue;
        }
        let known = if candidate.perimeter == 0.0 { Bounds::of(&[segment.start]) } else { candidate.bounds };
        candidate.bounds = Bounds::of(&[known.min, known.max, segment.start, segment.end]);
        candidate.perimeter += segment.length();
        match (barrier, spaces.get(beyond).ground) {
            (Barrier::Entrance, _) => candidate.guessed += segment.length(),
            (_, Ground::Solid) => candidate.thick += segment.length(),
            (_, Ground::Dark | Ground::Pale) if spaces.get(within).ground == Ground::Bare => {
                candidate.painted += segment.length();
            }
            _ => {}
        }
        *shared.entry([own, other]).or_default() += segment.length();
    }

    let is_floor = |candidate: &Candidate| {
        let is_a_nook =
            candidate.guessed > 0.0 && candidate.area < LEAST_SHARE_IF_GUESSED * drawing.size().x * drawing.size().y;
        candidate.area > spaces.hairline * candidate.perimeter / 2.0
            && candidate.guesswork() <= MOST_GUESSWORK
            && !is_a_nook
    };
    let widest = all.iter().filter(|candidate| is_floor(candidate)).map(Candidate::width).fold(0.0, f64::max);
    for candidate in &mut all {
        candidate.is_thin = candidate.width() < THIN * widest;
        candidate.score = candidate.area
            * (1.0 - candidate.guesswork()).powi(2)
            * if candidate.is_thin { WEIGHT_IF_THIN } else { 1.0 };
    }
    let mut shared: Vec<([usize; 2], f64)> = shared.into_iter().collect();
    shared.retain(|&([_, other], _)| !all[other].spaces.is_empty());
    shared.sort_by_key(|&(pair, _)| pair);
    for ([own, other], length) in shared {
        let is_beside_thin = all[other].width() < all[own].width() / 2.0;
        let candidate = &mut all[own];
        if is_beside_thin {
            candidate.thick += length;
        }
        let is_mere_hollow = candidate.guessed > 0.0 || candidate.painted >= candidate.perimeter / 2.0;
        if is_mere_hollow && length >= NEARLY_ALL * (candidate.perimeter - candidate.guessed) {
            candidate.score *= WEIGHT_IF_HOLLOW;
        }
    }

    all.retain(is_floor);
    for candidate in &mut all {
        let cells = candidate.spaces.iter().map(|&id| spaces.get(id).roomiest);
        let room = |cell| spaces.mesh.elbow_room(cell);
        if let Some(cell) = cells.max_by(|&one, &other| room(one).total_cmp(&room(other))) {
            candidate.anchor = rounded(spaces.mesh.middle(cell), room(cell));
        }
    }
    all.sort_by(|one, other| other.score.total_cmp(&one.score));
    all
}
