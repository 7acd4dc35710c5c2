//! All that has ever been seen, for fog of war.

use std::collections::BTreeMap;
use std::ops::Range;

use bevy_ecs::prelude::*;
use bevy_math::Vec3;

use super::place::narrowed;
use super::{Sight, Trouble, Troubled, trouble};
use crate::floor::Position;
use crate::geometry::Point;
use crate::plane::{self, Bounds};

/// A sight that is higher than this many cells would hold up the frame.
const MOST_ROWS: f64 = 100_000.0;

/// Beside a [`Viewer`](super::Viewer) or a [`Rail`](super::Rail), it records all that they have seen.
///
/// The plane is cut into square cells, and one counts once its middle has been seen. So the record stays small
/// however long the game runs. It counts as changed only when it has grown.
#[derive(Component, Clone, Debug)]
pub struct Explored {
    cell_size: f64,
    /// For each row, its runs of cells from left to right. No two touch.
    rows: BTreeMap<i64, Vec<Range<i64>>>,
    trouble: Option<Trouble>,
}

impl Explored {
    /// In the floor's units. A pixel or two looks smooth.
    pub fn with_cell_size(size: f32) -> Self {
        Self { cell_size: size.into(), rows: BTreeMap::new(), trouble: None }
    }

    /// Whether the cell that holds a point has been seen.
    pub fn contains<S>(&self, point: impl Position<S>) -> bool {
        let Point { x, y } = point.widened() * self.cell_size.recip();
        let runs = self.rows.get(&(y.floor() as i64));
        x.is_finite()
            && y.is_finite()
            && runs.is_some_and(|runs| runs.iter().any(|run| run.contains(&(x.floor() as i64))))
    }

    /// Of all its cells.
    pub fn area(&self) -> f64 {
        let cells: f64 = self.rows.values().flatten().map(|run| (run.end - run.start) as f64).sum();
        cells * self.cell_size * self.cell_size
    }

    /// As [`Sight::triangles`] gives them.
    pub fn triangles(&self) -> Vec<Vec3> {
        let corner =
            |column: i64, row: i64| narrowed(Point::new(column as f64, row as f64) * self.cell_size).extend(0.0);
        let mut corners = Vec::new();
        for (&row, runs) in &self.rows {
            for &Range { start, end } in runs {
                corners.extend([corner(start, row), corner(end, row), corner(end, row + 1)]);
                corners.extend([corner(start, row), corner(end, row + 1), corner(start, row + 1)]);
            }
        }
        corners
    }

    /// Forgets it all, as is needed when its entity goes to another floor.
    pub fn clear(&mut self) {
        self.rows.clear();
    }

    /// Tells whether anything was new.
    fn add(&mut self, sight: &Sight) -> Result<bool, Trouble> {
        // Here the middles of the cells lie on whole numbers.
        let in_cells = |point: Point| point * self.cell_size.recip() - Point::new(0.5, 0.5);
        let bounds = Bounds::of(&sight.outline);
        let is_within_limits = bounds.size().y < MOST_ROWS * self.cell_size && bounds.reach() < 1e15 * self.cell_size;
        if !is_within_limits {
            return Err(Trouble::CellsTooSmall);
        }
        let mut crossings: Vec<(i64, i64)> = Vec::new();
        for side in sight.rings().flat_map(|ring| plane::walls(ring)) {
            let [start, end] = [side.start, side.end].map(in_cells);
            for row in start.y.min(end.y).ceil() as i64..start.y.max(end.y).ceil() as i64 {
                let x = start.lerp(end, (row as f64 - start.y) / (end.y - start.y)).x;
                crossings.push((row, x.ceil() as i64));
            }
        }
        crossings.sort_unstable();
        let mut has_grown = false;
        for &[(row, start), (_, end)] in crossings.as_chunks().0 {
            if start < end {
                has_grown |= merge(self.rows.entry(row).or_default(), start..end);
            }
        }
        Ok(has_grown)
    }
}

/// Tells whether the run had any cell that was new.
fn merge(runs: &mut Vec<Range<i64>>, new: Range<i64>) -> bool {
    let first = runs.partition_point(|run| run.end < new.start);
    let end = runs.partition_point(|run| run.start <= new.end);
    let touched = &runs[first..end];
    let merged = match touched {
        [] => new,
        [leftmost, ..] => leftmost.start.min(new.start)..touched[touched.len() - 1].end.max(new.end),
    };
    let has_grown = touched != std::slice::from_ref(&merged);
    runs.splice(first..end, [merged]);
    has_grown
}

pub(super) fn record(
    mut explorers: Query<(Entity, &Sight, &mut Explored), Or<(Changed<Sight>, Changed<Explored>)>>,
    mut messages: MessageWriter<Troubled>,
) {
    for (entity, sight, mut explored) in &mut explorers {
        let quietly = explored.bypass_change_detection();
        let added = quietly.add(sight);
        trouble::note(&mut quietly.trouble, added.err(), entity, &mut messages);
        if added == Ok(true) {
            explored.set_changed();
        }
    }
}
