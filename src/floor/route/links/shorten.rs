//! Makes a route shorter by moving its bends. A move stands only if its links lie on the floor exactly.

use crate::floor::mesh::Mesh;
use crate::floor::position::Snap;
use crate::geometry::Point;
use crate::plane::path_length;

const MOST_ROUNDS: usize = 12;
/// A round that saves less than this share of the length is the last.
const LEAST_SAVING: f64 = 3e-4;
/// A bend slides by a half of the way, a quarter, and so on, this many times. Halves keep it on a line of a grid.
const HALVINGS: i32 = 8;
/// Shares of a link, for the moves that give up length in one place to gain more in another.
const SWINGS: [f64; 3] = [0.25, 0.0625, 0.015625];
/// The share of such a gain that is given up.
const GIVEN_UP: f64 = 0.9;
/// A bend that moves sideways moves inwards by this share as well.
const INWARD: f64 = 0.25;

pub(super) fn shorten(mesh: &Mesh, path: &mut [Point], snap: Snap) {
    let mut route = Shortener { mesh, path, snap };
    let bends = 1..route.path.len() - 1;
    for _ in 0..MOST_ROUNDS {
        let before = path_length(route.path);
        for bend in bends.clone() {
            route.pull_in(bend);
            route.move_sideways(bend);
            if bends.contains(&(bend + 1)) {
                route.swing(bend);
            }
        }
        if path_length(route.path) > (1.0 - LEAST_SAVING) * before {
            break;
        }
    }
}

struct Shortener<'a> {
    mesh: &'a Mesh,
    path: &'a mut [Point],
    snap: Snap,
}

impl Shortener<'_> {
    /// Towards the line between its neighbours, and along each of its links.
    fn pull_in(&mut self, bend: usize) {
        let [before, after] = [self.path[bend - 1], self.path[bend + 1]];
        for target in [before.lerp(after, 0.5), before, after] {
            for halving in 1..=HALVINGS {
                self.try_move(bend, [self.path[bend].lerp(target, 0.5f64.powi(halving))]);
            }
        }
    }

    /// This frees a bend that has come up against a wall.
    fn move_sideways(&mut self, bend: usize) {
        for share in SWINGS {
            let [back, onward] = [bend - 1, bend + 1].map(|other| self.path[other] - self.path[bend]);
            let inward = (back.unit() + onward.unit()).unit() * (share * back.length().min(onward.length()));
            for hand in [1.0, -1.0] {
                self.try_move(bend, [self.path[bend] + inward.perp() * hand + inward * INWARD]);
            }
        }
    }

    /// Turns the link after a bend about the corner that it rests on: one end slides in along the next link, and the other out.
    fn swing(&mut self, bend: usize) {
        for share in SWINGS {
            for inward in [0, 1] {
                let ends = [self.path[bend], self.path[bend + 1]];
                let outer = [self.path[bend - 1] - ends[0], self.path[bend + 2] - ends[1]];
                // How much length each end saves for each unit that it slides in.
                let saving = [0, 1].map(|end| 1.0 + outer[end].unit().dot((ends[1 - end] - ends[end]).unit()));
                let slide = share * outer[inward].length();
                let outward = 1 - inward;
                let mut moved = ends;
                moved[inward] = ends[inward] + outer[inward] * share;
                moved[outward] =
                    ends[outward] - outer[outward].unit() * (GIVEN_UP * slide * saving[inward] / saving[outward]);
                self.try_move(bend, moved);
            }
        }
    }

    fn try_move<const BENDS: usize>(&mut self, first: usize, to: [Point; BENDS]) {
        let stretch = first - 1..=first + BENDS;
        let before = path_length(&self.path[stretch.clone()]);
        let old: [Point; BENDS] = std::array::from_fn(|index| self.path[first + index]);
        self.path[first..first + BENDS].copy_from_slice(&to.map(|point| (self.snap)(point.into_range())));
        // A link to a touching point could come from its other side.
        let touches =
            |index: usize| index > 0 && index + 1 < self.path.len() && self.mesh.is_divided_at(self.path[index]);
        let moved = &self.path[stretch.clone()];
        let is_better = path_length(moved) < before
            && !stretch.into_iter().any(touches)
            && moved.windows(2).all(|link| self.mesh.holds_link(link[0], link[1]));
        if !is_better {
            self.path[first..first + BENDS].copy_from_slice(&old);
        }
    }
}
