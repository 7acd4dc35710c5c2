//! The ink of a plan on paper, sorted by its weight. Walls are thick, and lettering, furniture and symbols are thin.

use std::sync::Arc;

use super::Cells;
use super::regions::Regions;
use crate::formats::drawing::{Drawing, DrawnAs, Figure, Role, Tone};
use crate::formats::repair::Polygon;
use crate::geometry::Point;
use crate::plane::Bounds;

const MOST_CORNERS: usize = 280_000;
/// A wall is this many pixels thick at least, and this many times as thick as the usual line.
const THINNEST_WALL: usize = 3;
const LINES_A_WALL: f64 = 1.75;
/// A thick spot with fewer squares of a wall's thickness is a bold letter or an arrowhead.
const FEWEST_SQUARES: usize = 6;
/// With less of the ink in thick lines than this, the walls are among the thin ones.
const LEAST_THICK_SHARE: f64 = 0.25;

/// Adds the page and all that is on it, unless that has too many corners. Tells whether it did.
pub(super) fn add_to(drawing: &mut Drawing, dark: Cells, faint: Cells) -> bool {
    let page = Bounds { min: Point::default(), max: Point::new(dark.width as f64, dark.height as f64) };
    let mut kinds = vec![("faint lines", Role::Faint, faint)];
    match thick_part(&dark) {
        Some(thick) => {
            let mut thin = dark;
            for (thin, &is_thick) in thin.is_set.iter_mut().zip(&thick.is_set) {
                *thin &= !is_thick;
            }
            kinds.extend([("thin lines", Role::Fine, thin), ("thick lines", Role::Unknown, thick)]);
        }
        None => kinds.push(("lines", Role::Unknown, dark)),
    }

    let mut figures = vec![Figure::new(Polygon::of_box(page), DrawnAs::Area(Tone::Pale)).unlisted()];
    let mut room = MOST_CORNERS;
    // The walls have the first claim on the corners.
    for (name, role, cells) in kinds.into_iter().rev() {
        let Some(blots) = blots(cells, &mut room) else {
            if role == Role::Faint {
                break;
            }
            return false;
        };
        let layers = Arc::from([drawing.layers.with_role(name, |_| role)]);
        for blot in blots {
            figures.push(Figure {
                layers: Arc::clone(&layers),
                ..Figure::new(blot, DrawnAs::Area(Tone::Solid)).unlisted()
            });
        }
    }
    drawing.figures.append(&mut figures);
    drawing.page = Some(page);
    true
}

/// `None` if they have more corners than there is room for.
fn blots(cells: Cells, room: &mut usize) -> Option<Vec<Polygon>> {
    let mut regions = Regions::of(cells);
    let mut blots = Vec::new();
    for index in 0..regions.count() {
        let blot = regions.traced(index).ok()?;
        *room = room.checked_sub(blot.corner_count())?;
        blots.push(blot);
    }
    Some(blots)
}

/// The usual line is a thin one, or else it is a wall.
fn thick_part(dark: &Cells) -> Option<Cells> {
    let usual = usual_thickness(dark) as f64;
    let mut sides = [usual * LINES_A_WALL, usual / LINES_A_WALL].into_iter();
    sides.find_map(|side| part_as_thick_as(THINNEST_WALL.max(side.ceil() as usize), dark))
}

/// All that a square can be moved about in.
fn part_as_thick_as(side: usize, dark: &Cells) -> Option<Cells> {
    let mut thick = dark.clone();
    for axis in [Axis::Across, Axis::Up] {
        for_each_run(&mut thick, axis, |line, run| {
            line[run.end.saturating_sub(side - 1).max(run.start)..run.end].fill(false)
        });
    }
    for axis in [Axis::Across, Axis::Up] {
        for_each_run(&mut thick, axis, |line, run| line[run.end..run.end + side - 1].fill(true));
    }
    let thick = Regions::of(thick).with_at_least(FEWEST_SQUARES * side * side);
    let count = |cells: &Cells| cells.is_set.iter().filter(|&&is_set| is_set).count() as f64;
    (count(&thick) >= LEAST_THICK_SHARE * count(dark) && count(&thick) < count(dark)).then_some(thick)
}

/// The median length of the runs across and up. A line is crossed by a run for each pixel of its length.
fn usual_thickness(dark: &Cells) -> usize {
    let mut counts = [0usize; 256];
    let mut cells = dark.clone();
    for axis in [Axis::Across, Axis::Up] {
        for_each_run(&mut cells, axis, |_, run| counts[run.len().min(255)] += 1);
    }
    let mut left = counts.iter().sum::<usize>() / 2;
    for (length, count) in counts.into_iter().enumerate() {
        if count > left {
            return length;
        }
        left -= count;
    }
    1
}

#[derive(Clone, Copy)]
enum Axis {
    Across,
    Up,
}

/// Each row or column may be changed. The runs are those that it had before.
fn for_each_run(cells: &mut Cells, axis: Axis, mut visit: impl FnMut(&mut [bool], std::ops::Range<usize>)) {
    let [lines, length, line_step, cell_step] = match axis {
        Axis::Across => [cells.height, cells.width, cells.width, 1],
        Axis::Up => [cells.width, cells.height, 1, cells.width],
    };
    for first in (0..lines).map(|line| line * line_step) {
        let before: Vec<bool> = (0..length).map(|cell| cells.is_set[first + cell * cell_step]).collect();
        let mut after = before.clone();
        let mut start = 0;
        for run in before.chunk_by(bool::eq) {
            if run[0] {
                visit(&mut after, start..start + run.len());
            }
            start += run.len();
        }
        for (cell, is_set) in after.into_iter().enumerate() {
            cells.is_set[first + cell * cell_step] = is_set;
        }
    }
}
