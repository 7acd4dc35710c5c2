//! A random tree of grid cells.

use super::Rng;

/// East, north, west and south: counterclockwise.
pub(super) const STEPS: [[isize; 2]; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];

/// The rank and the parent of a cell that has not joined.
const UNSET: usize = usize::MAX;

pub(super) struct Tree {
    pub columns: usize,
    pub rows: usize,
    /// The cells in the order in which they joined. Every prefix is a tree too.
    pub order: Vec<usize>,
    rank: Vec<usize>,
    parent: Vec<usize>,
}

impl Tree {
    /// Grows from the newest cell as a rule, and from any cell `branching` times in ten.
    pub fn grow(rng: &mut Rng, columns: usize, rows: usize, branching: usize) -> Self {
        let unset = vec![UNSET; columns * rows];
        let root = rng.below(rows) * columns;
        let mut tree = Self { columns, rows, order: vec![root], rank: unset.clone(), parent: unset };
        tree.rank[root] = 0;
        let mut growing = vec![root];
        while let Some(newest) = growing.len().checked_sub(1) {
            let index = if rng.below(10) < branching { rng.below(growing.len()) } else { newest };
            let cell = growing[index];
            let first_side = rng.below(4);
            let mut neighbours = (0..4).filter_map(|turn| tree.neighbour(cell, (first_side + turn) % 4));
            match neighbours.find(|&next| tree.rank[next] == UNSET) {
                Some(next) => {
                    tree.rank[next] = tree.order.len();
                    tree.parent[next] = cell;
                    tree.order.push(next);
                    growing.push(next);
                }
                None => {
                    growing.swap_remove(index);
                }
            }
        }
        tree
    }

    fn neighbour(&self, cell: usize, side: usize) -> Option<usize> {
        let column =
            (cell % self.columns).checked_add_signed(STEPS[side][0]).filter(|&column| column < self.columns)?;
        let row = (cell / self.columns).checked_add_signed(STEPS[side][1]).filter(|&row| row < self.rows)?;
        Some(row * self.columns + column)
    }

    /// The cell joined on at a side, among the first `cells` to join.
    pub fn beyond(&self, cell: usize, side: usize, cells: usize) -> Option<usize> {
        let is_joined = |&next: &usize| self.parent[next] == cell || self.parent[cell] == next;
        self.neighbour(cell, side).filter(is_joined).filter(|&next| self.rank[next] < cells)
    }

    /// Of two joined cells, the one that joined later.
    pub fn child(&self, one: usize, other: usize) -> usize {
        if self.parent[one] == other { one } else { other }
    }
}
