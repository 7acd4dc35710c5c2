//! Caves, offices and mazes: a room in each cell of a tree, and a door on each of its edges.

use super::tree::{STEPS, Tree};
use super::{Landscape, Rng, Terrain};
use crate::floor::Bounds;
use crate::geometry::{Point, Side, side_of};

const HALF_WALL: f64 = 0.5;
const DOOR: f64 = 2.5;

struct Plan {
    terrain: Terrain,
    tree: Tree,
    /// The grid lines, across and up.
    lines: [Vec<f64>; 2],
    /// For each cell, eight draws from 0 to 1 that shape it.
    quirks: Vec<[f64; 8]>,
}

/// Has as many rooms as fit into this many corners.
pub(super) fn landscape(rng: &mut Rng, terrain: Terrain, corners: usize) -> Landscape {
    let (corners_in_ten_cells, branching, [narrowest, widest]) = match terrain {
        Terrain::Maze => (13, 1, [4.0, 4.0]),
        Terrain::Office => (60, 6, [6.0, 11.0]),
        _ => (75, 3, [9.0, 12.0]),
    };
    let cells = (10 * corners).div_ceil(corners_in_ten_cells);
    let rows = (cells * 2 / 3).isqrt().max(1);
    let tree = Tree::grow(rng, cells.div_ceil(rows), rows, branching);
    let lines = [tree.columns, tree.rows].map(|count| {
        let widths = (0..=count).map(|_| rng.quarters(narrowest, widest).round());
        widths.scan(0.0, |line, width| Some(std::mem::replace(line, *line + width))).collect()
    });
    let quirks = tree.order.iter().map(|_| [(); 8].map(|()| rng.quarters(0.0, 1.0))).collect();
    let plan = Plan { terrain, tree, lines, quirks };

    let (mut fits, mut too_many) = (1, plan.tree.order.len() + 1);
    while too_many - fits > 1 {
        let cells = fits.midpoint(too_many);
        *(if plan.outline(cells).len() <= corners { &mut fits } else { &mut too_many }) = cells;
    }
    let middles = plan.tree.order[..fits].iter().map(|&cell| plan.room(cell).centre());
    let start = plan.room(plan.tree.order[0]).centre();
    let far = middles.max_by(|a, b| a.distance(start).total_cmp(&b.distance(start))).filter(|&far| far != start);
    Landscape { outline: plan.outline(fits), start, far: far.unwrap_or(start + Point::new(0.75, 0.0)) }
}

impl Plan {
    fn room(&self, cell: usize) -> Bounds {
        let (column, row) = (cell % self.tree.columns, cell / self.tree.columns);
        let corner = |step: usize| Point::new(self.lines[0][column + step], self.lines[1][row + step]);
        Bounds { min: corner(0), max: corner(1) }.grown(-HALF_WALL)
    }

    /// Follows the wall on the right, round the first `cells` rooms.
    fn outline(&self, cells: usize) -> Vec<Point> {
        let (root, mut ring) = (self.tree.order[0], Vec::new());
        let (mut cell, mut side) = (root, 0);
        loop {
            match self.tree.beyond(cell, side, cells) {
                Some(next) => {
                    ring.extend(self.jamb(cell, side, next));
                    (cell, side) = (next, (side + 2) % 4);
                }
                None => ring.extend(self.bulge(cell, side)),
            }
            ring.push(self.corner_after(cell, side));
            side = (side + 1) % 4;
            if (cell, side) == (root, 0) {
                return without_straight_corners(ring);
            }
        }
    }

    /// A point `along` a side from its middle, counterclockwise, and `inward` of it.
    fn place(&self, cell: usize, side: usize, along: f64, inward: f64) -> Point {
        let outward = Point::new(STEPS[side][0] as f64, STEPS[side][1] as f64);
        self.room(cell).centre() + outward * (self.half_side(cell, side + 1) - inward) + outward.perp() * along
    }

    fn half_side(&self, cell: usize, side: usize) -> f64 {
        let size = self.room(cell).size();
        (if side.is_multiple_of(2) { size.y } else { size.x }) / 2.0
    }

    fn corner_after(&self, cell: usize, side: usize) -> Point {
        let rounding =
            |quirk: usize| if self.terrain == Terrain::Cave { 0.5 + 2.0 * self.quirks[cell][quirk] } else { 0.0 };
        self.place(cell, side, self.half_side(cell, side) - rounding(side), rounding((side + 5) % 8))
    }

    fn bulge(&self, cell: usize, side: usize) -> Option<Point> {
        let quirks = &self.quirks[cell];
        (self.terrain == Terrain::Cave)
            .then(|| self.place(cell, side, 2.0 * quirks[7 - side] - 1.0, quirks[side + 4] - 0.25))
    }

    /// The right-hand side of a door, as the walk goes through it.
    fn jamb(&self, cell: usize, side: usize, next: usize) -> Vec<Point> {
        let [shift, width, ..] = self.quirks[self.tree.child(cell, next)];
        // The two rooms measure along the door in opposite directions.
        let shift = (2.0 * shift - 1.0) * if side < 2 { 1.0 } else { -1.0 };
        let half_side = self.half_side(cell, side);
        let along = match self.terrain {
            Terrain::Cave => return vec![self.place(cell, side, shift - 1.25 - width, -HALF_WALL)],
            Terrain::Office if width < 1.0 => shift * (half_side - DOOR / 2.0) - DOOR / 2.0,
            _ => -half_side,
        };
        vec![self.place(cell, side, along, 0.0), self.place(cell, side, along, -2.0 * HALF_WALL)]
    }
}

fn without_straight_corners(mut ring: Vec<Point>) -> Vec<Point> {
    ring.dedup();
    if ring.first() == ring.last() {
        ring.pop();
    }
    let n = ring.len();
    let turns = |&index: &usize| side_of(ring[(index + n - 1) % n], ring[index], ring[(index + 1) % n]) != Side::On;
    (0..n).filter(turns).map(|index| ring[index]).collect()
}
