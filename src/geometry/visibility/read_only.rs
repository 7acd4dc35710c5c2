//! The scan over a read-only ring, with a compressed stack: O(n) time and O(√n) words.
//!
//! Walls are numbered along the ring from the first one seen, and the numbers are cut into blocks
//! of about √n. A folded block keeps only its lowest and highest survivor, and is replayed when a
//! pop reaches it (compare Barba, Korman, Langerman, Sadakane and Silveira, arXiv 1208.3663).

use super::outline::Outline;
use super::plan::ScanPlan;
use super::scan::{WallStack, scan};
use crate::geometry::observer::{Event, Observer, Unobserved};
use crate::geometry::ring::Ring;
use crate::geometry::{Error, Point, Segment, Vertex};

/// The words of workspace that [`visibility_read_only`] needs for an outline of this many corners:
/// about 4√n, and never less for a longer outline.
///
/// ```
/// const WORDS: usize = linklight::workspace_len(1_000_000);
/// assert!(size_of::<[usize; WORDS]>() <= 32 * 1024);
/// ```
pub const fn workspace_len(corners: usize) -> usize {
    2 * block_len(corners) + 2 * (corners / block_len(corners) + 1)
}

/// The power of two nearest to √n.
pub(crate) const fn block_len(corners: usize) -> usize {
    1 << (corners | 1).ilog2().div_ceil(2)
}

/// Streams the corners of the region that `eye` sees, counterclockwise, without touching the outline.
///
/// They are the corners that [`visibility_in_place`](crate::visibility_in_place) gives, bit for bit
/// and in the same order. What the workspace holds beforehand does not matter.
///
/// ```
/// const ROOM: [[f64; 2]; 6] = [[0., 0.], [4., 0.], [4., 2.], [2., 2.], [2., 4.], [0., 4.]];
/// let mut workspace = [0; linklight::workspace_len(ROOM.len())];
/// let mut corners = 0;
/// linklight::visibility_read_only(&ROOM, [3.5, 1.], &mut workspace, |_corner| corners += 1)?;
/// assert_eq!(corners, 5);
/// # Ok::<(), linklight::Error>(())
/// ```
///
/// # Costs
///
/// O(n) time, and [`workspace_len`] words, which is O(√n).
///
/// # Errors
///
/// [`Error::WorkspaceTooSmall`], [`Error::Outside`] if the eye is, and
/// [the errors of any outline](crate#outlines). No error follows output.
pub fn visibility_read_only<P: Vertex>(
    outline: &[P],
    eye: P,
    workspace: &mut [usize],
    mut emit: impl FnMut(P),
) -> Result<(), Error> {
    observed(outline, Point::of(eye), workspace, Unobserved, &mut |corner| emit(corner.to()))
}

#[inline]
pub(crate) fn observed<P: Vertex, O: Observer>(
    outline: &[P],
    eye: Point,
    workspace: &mut [usize],
    observer: O,
    emit: &mut impl FnMut(Point),
) -> Result<(), Error> {
    let block = block_len(outline.len());
    let needed = workspace_len(outline.len());
    let workspace = workspace.get_mut(..needed).ok_or(Error::WorkspaceTooSmall { needed })?;
    let (numbers, folded) = workspace.split_at_mut(2 * block);
    let mut ring = Ring::as_given(outline, observer)?;
    let plan = ScanPlan::find(&mut ring, eye)?;
    numbers[0] = 0;
    let mut stack = CompressedStack {
        whole: NumberStack { ring, plan: &plan, numbers, height: 1, top: plan.first },
        folded: folded.as_chunks_mut().0,
        folded_count: 0,
        block_shift: block.ilog2(),
    };
    scan(&plan, &mut stack, 1..plan.steps);
    stack.drain(emit);
    Ok(())
}

/// A plain stack of wall numbers.
struct NumberStack<'a, P, O> {
    ring: Ring<'a, P, O>,
    plan: &'a ScanPlan,
    numbers: &'a mut [usize],
    height: usize,
    top: Segment,
}

impl<P: Vertex, O: Observer> NumberStack<'_, P, O> {
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn wall(&self, number: usize) -> Segment {
        self.ring.wall(self.ring.wrap(self.plan.first_index + number))
    }

    /// Replaces the stack with a folded block's survivors.
    ///
    /// Nothing popped `lowest` after its push, and nothing under `highest` changed after its push.
    /// So a fresh scan from the one to the other needs no saved state and no wall from below.
    #[inline(never)]
    fn replay(&mut self, [lowest, highest]: [usize; 2]) {
        self.ring.observer.note(Event::ReplayBegan { lowest, highest });
        self.top = self.wall(lowest);
        self.numbers[0] = lowest;
        self.height = 1;
        scan(self.plan, self, lowest + 1..highest + 1);
        self.ring.observer.note(Event::ReplayEnded);
    }

    fn join_to(&self, outline: &mut Outline<O>, emit: &mut impl FnMut(Point)) {
        for &number in self.numbers[..self.height].iter().filter(|&&number| number > 0) {
            outline.join(self.wall(number), emit);
        }
    }
}

impl<P: Vertex, O: Observer> WallStack<P, O> for NumberStack<'_, P, O> {
    #[inline(always)]
    fn ring(&self) -> Ring<'_, P, O> {
        self.ring
    }

    #[inline(always)]
    fn top(&self) -> Segment {
        self.top
    }

    #[inline(always)]
    fn under_top(&self) -> Option<Segment> {
        self.height.checked_sub(2).map(|under| self.wall(self.numbers[under]))
    }

    #[inline(always)]
    fn pop(&mut self, under_top: Segment) {
        self.height -= 1;
        self.top = under_top;
    }

    #[inline(always)]
    fn push(&mut self, number: usize, wall: Segment) {
        self.numbers[self.height] = number;
        self.height += 1;
        self.top = wall;
    }
}

/// Keeps two blocks' worth of survivors whole, and two numbers for each block below them.
///
/// A block is folded only when the room runs out, and then at least two blocks lie above it. The
/// lower of those is already read to its end, and must be popped for good before the folded block
/// is replayed. So there are fewer replays than blocks, however the top wavers about a border.
struct CompressedStack<'a, P, O> {
    whole: NumberStack<'a, P, O>,
    /// The lowest and highest survivor of each folded block, bottom first.
    folded: &'a mut [[usize; 2]],
    folded_count: usize,
    block_shift: u32,
}

impl<P: Vertex, O: Observer> CompressedStack<'_, P, O> {
    #[cold]
    fn fold_lowest_block(&mut self) {
        let NumberStack { numbers, height, ring, .. } = &mut self.whole;
        let lowest = numbers[0];
        let count =
            numbers[..*height].partition_point(|number| number >> self.block_shift == lowest >> self.block_shift);
        let highest = numbers[count - 1];
        self.folded[self.folded_count] = [lowest, highest];
        self.folded_count += 1;
        numbers.copy_within(count..*height, 0);
        *height -= count;
        ring.observer.note(Event::Folded { lowest, highest });
    }

    /// Writes the region from the bottom of the stack up.
    fn drain(mut self, emit: &mut impl FnMut(Point)) {
        let mut outline = Outline::new(self.whole.plan, self.whole.ring.observer);
        while self.folded_count > 0 && self.whole.height > 0 {
            self.fold_lowest_block();
        }
        self.whole.join_to(&mut outline, emit);
        for &block in &self.folded[..self.folded_count] {
            self.whole.replay(block);
            self.whole.join_to(&mut outline, emit);
        }
        outline.close(emit);
    }
}

impl<P: Vertex, O: Observer> WallStack<P, O> for CompressedStack<'_, P, O> {
    #[inline(always)]
    fn ring(&self) -> Ring<'_, P, O> {
        self.whole.ring
    }

    #[inline(always)]
    fn top(&self) -> Segment {
        self.whole.top
    }

    #[inline(always)]
    fn under_top(&self) -> Option<Segment> {
        let highest_folded = || self.folded[..self.folded_count].last().map(|&[_, highest]| self.whole.wall(highest));
        self.whole.under_top().or_else(highest_folded)
    }

    #[inline(always)]
    fn pop(&mut self, under_top: Segment) {
        self.whole.pop(under_top);
        if self.whole.height == 0 {
            self.folded_count -= 1;
            self.whole.replay(self.folded[self.folded_count]);
        }
    }

    #[inline(always)]
    fn push(&mut self, number: usize, wall: Segment) {
        if self.whole.height == self.whole.numbers.len() {
            self.fold_lowest_block();
        }
        self.whole.push(number, wall);
    }
}
