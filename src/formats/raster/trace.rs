//! Follows the edges of one region of cells, with the floor on the left.
//!
//! Where two wall cells meet at a corner, the walk keeps to the one that it was following. The floor is in
//! one piece round them, so they belong to different rings, and each ring is simple.

use super::Cells;
use crate::formats::limits::check_corners;
use crate::geometry::Point;
use crate::level::Fault;

/// East, north, west and south.
const STEPS: [[isize; 2]; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];
/// From a corner of the grid, the cell ahead and to the left for each heading.
const AHEAD_LEFT: [[isize; 2]; 4] = [[0, 0], [-1, 0], [-1, -1], [0, -1]];
const EAST: usize = 0;

/// The outline comes first, as it has the lowest edge. `region` gives the cells that are set, in order, and `is_walked`
/// tells of each whether its lower edge has been walked.
pub(super) fn rings(
    cells: &Cells,
    region: impl Iterator<Item = usize>,
    is_walked: &mut [bool],
) -> Result<Vec<Vec<Point>>, Fault> {
    let mut rings = Vec::new();
    let mut corners = 0;
    for index in region {
        let is_above_wall = index < cells.width || !cells.is_set[index - cells.width];
        if is_above_wall && !is_walked[index] {
            let start = [index % cells.width, index / cells.width].map(usize::cast_signed);
            let ring = walk(cells, start, is_walked)?;
            corners += ring.len();
            check_corners(corners)?;
            rings.push(ring);
        }
    }
    Ok(rings)
}

fn walk(cells: &Cells, start: [isize; 2], is_walked: &mut [bool]) -> Result<Vec<Point>, Fault> {
    let mut ring = vec![Point::new(start[0] as f64, start[1] as f64)];
    let [mut x, mut y] = start;
    let mut heading = EAST;
    loop {
        if heading == EAST {
            is_walked[y as usize * cells.width + x as usize] = true;
        }
        x += STEPS[heading][0];
        y += STEPS[heading][1];
        let is_free_left_of = |heading: usize| cells.is_free_at(x + AHEAD_LEFT[heading][0], y + AHEAD_LEFT[heading][1]);
        let [right, left] = [(heading + 3) % 4, (heading + 1) % 4];
        let next = [right, heading].into_iter().find(|&way| is_free_left_of(way)).unwrap_or(left);
        if [x, y] == start && next == EAST {
            return Ok(ring);
        }
        if next != heading {
            ring.push(Point::new(x as f64, y as f64));
            check_corners(ring.len())?;
        }
        heading = next;
    }
}

impl Cells {
    fn is_free_at(&self, x: isize, y: isize) -> bool {
        let [x, y] = [x, y].map(isize::cast_unsigned);
        x < self.width && y < self.height && self.is_set[y * self.width + x]
    }
}
