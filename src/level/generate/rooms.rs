//! Caves, offices and mazes: a room in each cell of a tree, and a door on each of its edges.

use super::tree::{STEPS, Tree};
use super::{Landscape, Rng, Terrain};
use crate::geometry::{Point, Side, side_of};
use crate::plane::Bounds;

/// Half the thickness of the wall between two rooms.
const HALF_WALL: f64 = 0.5;
/// The width of an office's door, and the least of a cave's.
const DOOR: f64 = 2.5;
/// A cave's corners are pulled in by this much, and by up to the spread more.
const LEAST_ROUNDING: f64 = 0.5;
const ROUNDING_SPREAD: f64 = 2.0;
/// The middle of a cave's wall moves out by up to this: short of `HALF_WALL`, so rooms never touch.
const MOST_BULGE: f64 = 0.25;
/// From the start to the far place, in a level of one room.
const SINGLE_ROOM_TRIP: Point = Point::new(0.75, 0.0);
/// Two for each side.
const DRAWS_A_CELL: usize = 8;

/// What sets one terrain's grid apart.
struct RoomStyle {
    /// A low estimate, so that the grid has more cells than are needed.
    corners_in_ten_cells: usize,
    /// How many times in ten the tree branches.
    branching: usize,
    narrowest: f64,
    widest: f64,
}

impl RoomStyle {
    fn of(terrain: Terrain) -> Self {
        match terrain {
            Terrain::Maze => Self { corners_in_ten_cells: 13, branching: 1, narrowest: 4.0, widest: 4.0 },
            Terrain::Office => Self { corners_in_ten_cells: 60, branching: 6, narrowest: 6.0, widest: 11.0 },
            _ => Self { corners_in_ten_cells: 75, branching: 3, narrowest: 9.0, widest: 12.0 },
        }
    }

    /// Where the lines round `count` columns or rows lie.
    fn grid_lines(&self, rng: &mut Rng, count: usize) -> Vec<f64> {
        let mut lines = Vec::new();
        let mut line = 0.0;
        for _ in 0..=count {
            lines.push(line);
            line += rng.quarters(self.narrowest, self.widest).round();
        }
        lines
    }
}

struct RoomGrid {
    terrain: Terrain,
    tree: Tree,
    /// The grid lines, across and up.
    lines: [Vec<f64>; 2],
    /// For each cell, the random draws from 0 to 1 that shape it.
    draws: Vec<[f64; DRAWS_A_CELL]>,
}

/// Has as many rooms as fit into this many corners.
pub(super) fn landscape(rng: &mut Rng, terrain: Terrain, corners: usize) -> Landscape {
    let style = RoomStyle::of(terrain);
    let cells = (10 * corners).div_ceil(style.corners_in_ten_cells);
    // Two rows to three columns suits a screen.
    let rows = (cells * 2 / 3).isqrt().max(1);
    let tree = Tree::grow(rng, cells.div_ceil(rows), rows, style.branching);
    let lines = [style.grid_lines(rng, tree.columns), style.grid_lines(rng, tree.rows)];
    let mut draws = vec![[0.0; DRAWS_A_CELL]; tree.order.len()];
    for draw in draws.as_flattened_mut() {
        *draw = rng.quarters(0.0, 1.0);
    }
    let grid = RoomGrid { terrain, tree, lines, draws };

    let mut fits = 1;
    let mut too_many = grid.tree.order.len() + 1;
    while too_many - fits > 1 {
        let cells = fits.midpoint(too_many);
        if grid.outline(cells).len() <= corners {
            fits = cells;
        } else {
            too_many = cells;
        }
    }
    let middles = grid.tree.order[..fits].iter().map(|&cell| grid.room(cell).centre());
    let start = grid.room(grid.tree.order[0]).centre();
    let far = middles.max_by(|a, b| a.distance(start).total_cmp(&b.distance(start))).filter(|&far| far != start);
    Landscape { outline: grid.outline(fits), holes: Vec::new(), start, far: far.unwrap_or(start + SINGLE_ROOM_TRIP) }
}

impl RoomGrid {
    fn room(&self, cell: usize) -> Bounds {
        let column = cell % self.tree.columns;
        let row = cell / self.tree.columns;
        let corner = |step: usize| Point::new(self.lines[0][column + step], self.lines[1][row + step]);
        Bounds { min: corner(0), max: corner(1) }.grown(-HALF_WALL)
    }

    /// Follows the wall on the right, round the first `cells` rooms.
    fn outline(&self, cells: usize) -> Vec<Point> {
        let root = self.tree.order[0];
        let mut ring = Vec::new();
        let mut cell = root;
        let mut side = 0;
        loop {
            match self.tree.beyond(cell, side, cells) {
                Some(next) => {
                    ring.extend(self.jamb(cell, side, next));
                    cell = next;
                    side = (side + 2) % 4;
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
        let half_side = self.half_side(cell, side);
        if self.terrain != Terrain::Cave {
            return self.place(cell, side, half_side, 0.0);
        }
        let rounding = |draw: usize| LEAST_ROUNDING + ROUNDING_SPREAD * self.draws[cell][draw % DRAWS_A_CELL];
        self.place(cell, side, half_side - rounding(side), rounding(side + 5))
    }

    /// An extra corner near the middle of a cave's wall.
    fn bulge(&self, cell: usize, side: usize) -> Option<Point> {
        if self.terrain != Terrain::Cave {
            return None;
        }
        let draws = &self.draws[cell];
        let along = 2.0 * draws[DRAWS_A_CELL - 1 - side] - 1.0;
        let inward = draws[side + 4] - MOST_BULGE;
        Some(self.place(cell, side, along, inward))
    }

    /// The right-hand side of a door, as the walk goes through it.
    fn jamb(&self, cell: usize, side: usize, next: usize) -> Vec<Point> {
        let [shift, width, ..] = self.draws[self.tree.child(cell, next)];
        // The two rooms measure along the door in opposite directions.
        let shift = (2.0 * shift - 1.0) * if side < 2 { 1.0 } else { -1.0 };
        let half_side = self.half_side(cell, side);
        let along = match self.terrain {
            Terrain::Cave => return vec![self.place(cell, side, shift - DOOR / 2.0 - width, -HALF_WALL)],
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
