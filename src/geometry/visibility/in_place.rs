//! The scan with its stack in the input array: O(n) time and O(1) extra words.

use super::outline::Outline;
use super::plan::ScanPlan;
use super::scan::{WallStack, scan};
use crate::geometry::observer::{Event, Observer, Unobserved};
use crate::geometry::ring::{Ring, Way};
use crate::geometry::{Error, Point, Segment, Side, Vertex};

/// Overwrites the start of `outline` with the region that `eye` sees, and returns that part.
///
/// The region runs counterclockwise. The rest of the array is left in no useful order.
///
/// ```
/// let mut room = [[0., 0.], [4., 0.], [4., 2.], [2., 2.], [2., 4.], [0., 4.]];
/// let seen = linklight::visibility_in_place(&mut room, [4., 1.])?;
/// assert!(seen.contains(&[0., 3.]) && !seen.contains(&[0., 4.]));
/// # Ok::<(), linklight::Error>(())
/// ```
///
/// # Costs
///
/// O(n) time, and O(1) words beside the array.
///
/// # Errors
///
/// [`Error::Outside`] if the eye is, and [the errors of any outline](crate#outlines). The array is
/// untouched after any of them but [`Error::NotSimple`].
pub fn visibility_in_place<P: Vertex>(outline: &mut [P], eye: P) -> Result<&mut [P], Error> {
    observed(outline, Point::of(eye), Unobserved)
}

#[inline]
pub(crate) fn observed<P: Vertex, O: Observer>(outline: &mut [P], eye: Point, observer: O) -> Result<&mut [P], Error> {
    let mut ring = Ring::as_given(outline, observer)?;
    let plan = ScanPlan::find(&mut ring, eye)?;
    let Ring { way, reach, .. } = ring;
    let len = ring.len();
    let base = ring.wrap(plan.first_index + 1);
    let cells = &mut outline[..len];
    if way == Way::Backward {
        cells.reverse();
    }
    let mut stack = CornerStack { cells, base, height: 1, top: plan.first, plan: &plan, reach, observer };
    scan(&plan, &mut stack, 1..plan.steps);
    let count = stack.write_region()?;

    // The region may wrap round the end of the array. Only its own cells are moved.
    let wrapped = (base + count).saturating_sub(len);
    outline.copy_within(base..base + count - wrapped, wrapped);
    outline[..count].rotate_left(wrapped);
    Ok(&mut outline[..count])
}

/// A stack of walls kept as their corners, a shared corner only once. Its cells start at `base`
/// and wrap round the array, as the reader does.
///
/// Two neighbouring cells are a wall if they run counterclockwise round the eye, and a window if
/// not. The cells are a subsequence of the corners read, so a push never overtakes the reader.
/// The bottom wall ends in cell 0; its start stays in the plan.
struct CornerStack<'a, P, O> {
    cells: &'a mut [P],
    base: usize,
    height: usize,
    top: Segment,
    plan: &'a ScanPlan,
    reach: f64,
    observer: O,
}

impl<P: Vertex, O: Observer> CornerStack<'_, P, O> {
    #[inline(always)]
    fn cell(&self, cell: usize) -> Point {
        let ring = self.ring();
        ring.corner(ring.wrap(self.base + cell))
    }

    #[inline(always)]
    fn store(&mut self, cell: usize, corner: Point) {
        if cell < self.cells.len() {
            let index = self.ring().wrap(self.base + cell);
            self.cells[index] = corner.to();
            self.observer.note(Event::Stored { cell, corner });
        }
    }

    #[inline(always)]
    fn pair_ending_at(&self, cell: usize) -> Segment {
        if cell == 0 { self.plan.first } else { Segment::new(self.cell(cell - 1), self.cell(cell)) }
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn is_wall(&self, pair: Segment) -> bool {
        pair.direction(self.plan.eye) == Side::Left
    }

    /// The cell in which the wall under the top one ends.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn end_of_under_top(&self) -> Option<usize> {
        let top_start = self.height.checked_sub(2)?;
        let shares_corner = self.is_wall(self.pair_ending_at(top_start));
        top_start.checked_sub(usize::from(!shares_corner))
    }

    /// Corner k of the region replaces cell k, which by then has been read.
    #[inline(never)]
    fn write_region(mut self) -> Result<usize, Error> {
        let mut outline = Outline::new(self.plan, self.observer);
        let mut start = self.cell(0);
        let mut count = 0;
        for cell in 1..self.height {
            let pair = Segment::new(start, self.cell(cell));
            start = pair.end;
            if self.is_wall(pair) {
                outline.join(pair, &mut |corner| self.write(&mut count, corner));
            }
        }
        outline.close(&mut |corner| self.write(&mut count, corner));
        if count <= self.cells.len() { Ok(count) } else { Err(Error::NotSimple) }
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn write(&mut self, count: &mut usize, corner: Point) {
        self.store(*count, corner);
        *count += 1;
    }
}

impl<P: Vertex, O: Observer> WallStack<P, O> for CornerStack<'_, P, O> {
    #[inline(always)]
    fn ring(&self) -> Ring<'_, P, O> {
        Ring { cells: self.cells, way: Way::Forward, reach: self.reach, observer: self.observer }
    }

    #[inline(always)]
    fn top(&self) -> Segment {
        self.top
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn under_top(&self) -> Option<Segment> {
        self.end_of_under_top().map(|cell| self.pair_ending_at(cell))
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn pop(&mut self, under_top: Segment) {
        let own_cells = if under_top.end == self.top.start { 1 } else { 2 };
        self.height = self.height.saturating_sub(own_cells).max(1);
        self.top = under_top;
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn push(&mut self, _number: usize, wall: Segment) {
        if wall.start != self.top.end {
            self.store(self.height, wall.start);
            self.height += 1;
        }
        self.store(self.height, wall.end);
        self.height += 1;
        self.top = wall;
    }
}
