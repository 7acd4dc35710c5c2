//! A minimum-link path, from a read-only ring and O(1) words.
//!
//! One rounding feeds back into decisions: the far end of a window slides along its wall, into
//! the pocket, to the next multiple of 2⁻⁵³ of that wall. The slide can only reveal more, so exact
//! ties, which count as seen, stay seen.

use super::expansion::{BLENDED_PARTS, Expansion, TWICE_BLENDED_PARTS};
use super::first_turn::{StepLimit, Turn};
use super::observer::{Event, Observer, Unobserved};
use super::rays::Touch;
use super::ring::Ring;
use super::site::{Line, Site};
use super::{Error, Place, Point, Segment, Side, Vertex};

const FRACTION_BITS: usize = 53;
const NOTCHES: u64 = 1 << FRACTION_BITS;
/// A rounded estimate of a notch is nearly always within this many of it.
const ESTIMATE_ERROR: u64 = 2;
/// Most funnels are short, so a new probe is made only after walking this many corners.
const WALK_BEFORE_PROBING: usize = 2;

/// Streams a path with the fewest straight links: the start, each bend, then the goal.
/// Returns the number of links. If the start is the goal, that one point is the path.
///
/// The path never has more links than the exact minimum, and stays in the polygon to within the
/// rounding of its bends. It has fewer only where moving the ends of windows by 2⁻⁵³ of their
/// walls saves a link.
///
/// ```
/// let room = [[0., 0.], [4., 0.], [4., 2.], [2., 2.], [2., 4.], [0., 4.]];
/// let mut path = Vec::new();
/// let links = linklight::link_path(&room, [4., 1.], [1., 4.], |point| path.push(point))?;
/// assert_eq!((links, path.len()), (2, 3));
/// # Ok::<(), linklight::Error>(())
/// ```
///
/// # Costs
///
/// O(1) words, and O(n) time for each query of a window. A window takes a few queries as a rule,
/// so k links take O(kn) time in practice. The worst case is O(n²) in all.
///
/// # Errors
///
/// [`Error::Outside`] if the start or the goal is, and [the errors of any outline](crate#outlines).
/// Only [`Error::NotSimple`] can follow output.
pub fn link_path<P: Vertex>(outline: &[P], start: P, goal: P, mut emit: impl FnMut(P)) -> Result<usize, Error> {
    observed(outline, Point::of(start), Point::of(goal), Unobserved, &mut |point| emit(point.to()))
}

pub(crate) fn observed<P: Vertex, O: Observer>(
    outline: &[P],
    start: Point,
    goal: Point,
    observer: O,
    emit: &mut dyn FnMut(Point),
) -> Result<usize, Error> {
    let ring = Ring::counterclockwise(outline, observer)?;
    ring.admit(start, Place::Start)?;
    ring.admit(goal, Place::End)?;
    let mut found = |point| {
        observer.note(Event::Found(point));
        emit(point);
    };
    found(start);
    if start == goal {
        return Ok(0);
    }
    // The funnels of different windows lie in different parts of the polygon.
    let mut search = RouteSearch { ring, goal: goal.into(), limit: StepLimit::for_corners(ring.len()) };
    let mut link = Link { anchor: start.into(), turn: ring.first_turn(&start.into(), None, &search.goal)? };
    let mut links = 1;
    // Invariant: the last link runs from the last point found through its anchor and its turn.
    while let Some(rim) = link.turn {
        search.limit.take_step(search.ring.observer)?;
        let window = search.window_past(&link.anchor, rim)?;
        link = search.next_link(&window)?;
        found(window.bend(&link.anchor, link.turn.map_or(goal, |turn| turn.corner)));
        links += 1;
    }
    found(goal);
    Ok(links)
}

/// The line from an anchor through a turn, or to the goal if there is no turn.
struct Link {
    anchor: Site,
    turn: Option<Turn>,
}

/// The chord that shuts off the pocket with the goal in it.
struct Window {
    rim: Turn,
    far: Site,
    far_wall: usize,
}

impl Window {
    /// The end on one side, looking into the pocket.
    fn end(&self, side: Side) -> Site {
        if side == self.rim.side { self.rim.corner.into() } else { self.far }
    }

    /// Where the line from the anchor to `towards` leaves the window.
    #[inline(never)]
    fn bend(&self, anchor: &Site, towards: Point) -> Point {
        let rim = self.rim.corner;
        let from = anchor.rounded;
        if !anchor.is_input_point() || self.far.side(from, rim) != self.rim.side {
            return from; // It is on the window, or in the sliver that the slide swept.
        }
        let offset = |end: &Site| end.cross(from, towards).rounded().abs();
        Segment::new(rim, self.far.rounded).divide(offset(&rim.into()), offset(&self.far))
    }
}

struct RouteSearch<'a, P, O> {
    ring: Ring<'a, P, O>,
    goal: Site,
    limit: StepLimit,
}

impl<P: Vertex, O: Observer> RouteSearch<'_, P, O> {
    /// Follows the ray from the anchor past the rim to a wall, and slides along that into the pocket.
    // Its exact sums would otherwise stay on the stack under every later query.
    #[inline(never)]
    fn window_past(&self, anchor: &Site, rim: Turn) -> Result<Window, Error> {
        let ray = Line::new(anchor, rim.corner);
        let far_wall = self.ring.next_exit(ray, rim.side, &rim.corner.into(), Touch::Passes);
        let far_wall = far_wall.ok_or(Error::NotSimple)?;
        let into_pocket = self.ring.wall(far_wall).facing(rim.side);
        let [lit, hidden] = [into_pocket.start, into_pocket.end].map(|end| anchor.cross(rim.corner, end));
        let far = Site::on_wall(into_pocket, first_notch_past(&lit, &hidden, rim.side));
        let anchor = anchor.rounded;
        let side = rim.side;
        self.ring.observer.note(Event::Window { anchor, rim: rim.index, far: far.rounded, far_wall, side });
        Ok(Window { rim, far, far_wall })
    }

    /// The best line out of a window.
    ///
    /// The shortest paths from the window's two ends to the goal form a funnel. The next window
    /// starts at its apex, in line with the point before that on the opposite side: the anchor.
    /// Walking up either side reaches the apex. Probes of the window only skip ahead, and never
    /// become the anchor of a window.
    fn next_link(&mut self, window: &Window) -> Result<Link, Error> {
        let ring = self.ring;
        let rim = window.rim;
        // Shares of the way from the rim to the far end: the probe is at `outward`, from `low` to `high`.
        let mut low = 0.0;
        let mut high = 1.0;
        let mut outward = 1.0;
        let mut source = window.far;
        let mut probes_left = None;
        loop {
            let first = ring.first_turn(&source, Some(window.far_wall), &self.goal)?;
            ring.observer.note(Event::Probed { source: source.rounded, turn: first.map(|turn| turn.corner) });
            let Some(mut turn) = first else { return Ok(Link { anchor: source, turn: None }) };
            if turn.side == rim.side {
                low = outward;
            } else {
                high = outward;
            }
            // Invariant: the turn is on the funnel, at the apex or before it.
            for walked in 0.. {
                if walked >= WALK_BEFORE_PROBING {
                    // The slide can push the window through a corner that it all but touched.
                    // Then a probe might be outside, and only walking is safe.
                    let is_clear = || ring.sees(&rim.corner.into(), &window.far);
                    let left = probes_left.get_or_insert_with(|| if is_clear() { FRACTION_BITS } else { 0 });
                    if *left > 0 {
                        *left -= 1;
                        break;
                    }
                    self.limit.take_step(self.ring.observer)?;
                }
                let here = Site::from(turn.corner);
                let opposite = window.end(-turn.side);
                let anchor =
                    ring.first_turn(&here, Some(turn.index), &opposite)?.map_or(opposite, |back| back.corner.into());
                let onward = ring.first_turn(&here, Some(turn.index), &self.goal)?;
                let next = onward.map_or(self.goal.rounded, |onward| onward.corner);
                if anchor.side(turn.corner, next) == turn.side {
                    return Ok(Link { anchor, turn: Some(turn) });
                }
                ring.observer.note(Event::Walked { anchor: anchor.rounded, corner: turn.corner });
                let Some(onward) = onward else { return Ok(Link { anchor: here, turn: None }) };
                turn = onward;
            }
            outward = low + (high - low) / 2.0;
            source = window.far.probe_from(rim.corner, outward);
        }
    }
}

/// The least multiple of 2⁻⁵³ of a wall that is on a ray or on its `pocket` side, given the
/// signed areas that the wall's two ends make with the ray.
fn first_notch_past(lit: &Expansion<BLENDED_PARTS>, hidden: &Expansion<BLENDED_PARTS>, pocket: Side) -> f64 {
    let fraction = |notch: u64| notch as f64 / NOTCHES as f64;
    let is_past = |notch: u64| {
        let mut area = Expansion::<TWICE_BLENDED_PARTS>::ZERO;
        area.add_scaled(lit, 1.0 - fraction(notch));
        area.add_scaled(hidden, fraction(notch));
        area.side() != -pocket
    };
    let estimate = (lit.rounded() / (lit.rounded() - hidden.rounded()) * NOTCHES as f64) as u64;
    // Invariant: the answer is from `low` to `high`. Two guesses nearly always pin it down at once.
    let mut low = 0;
    let mut high = NOTCHES;
    let mut guesses = [estimate.saturating_sub(ESTIMATE_ERROR), estimate.saturating_add(ESTIMATE_ERROR)].into_iter();
    while low < high {
        let middle = guesses.next().unwrap_or(low.midpoint(high)).clamp(low, high - 1);
        if is_past(middle) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    fraction(low)
}
