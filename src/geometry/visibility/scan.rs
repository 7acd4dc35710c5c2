//! The state machine that both point algorithms run.

use core::ops::Range;

use super::look_ahead::LookAheadBudget;
use super::plan::ScanPlan;
use crate::geometry::observer::{Event, Observer, ReadsOnly};
use crate::geometry::ring::{Ring, Way};
use crate::geometry::sieve::Sieve;
use crate::geometry::{Point, Segment, Side, Vertex, side_of};

/// A stack of facing walls that is never empty, with the ring that they come from.
pub(super) trait WallStack<P, O> {
    /// Only the corners that the scan has yet to pass need be intact.
    fn ring(&self) -> Ring<'_, P, O>;
    fn top(&self) -> Segment;
    fn under_top(&self) -> Option<Segment>;
    /// Takes what `under_top` has just given, which becomes the top.
    fn pop(&mut self, under_top: Segment);
    fn push(&mut self, number: usize, wall: Segment);
}

/// The window by which the boundary went out of sight, and by which it must come back.
#[derive(Clone, Copy)]
struct Gate {
    /// The gate lies on the ray through this corner, turned a hair in `direction`.
    mark: Point,
    /// The way out.
    direction: Side,
    /// The facing wall at the gate's far end.
    limit: Option<Segment>,
}

/// Feeds in the numbered walls that follow the stack's top, which must stay in sight.
///
/// Invariant: the stack holds facing walls in ring order, each in sight over an angle wider than
/// zero. It may wind past a full turn; the boundary then has to come back in front and pop the
/// excess. After a push, the whole state follows from the wall pushed, so a scan can restart there.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn scan<P: Vertex, O: Observer>(
    plan: &ScanPlan,
    stack: &mut impl WallStack<P, O>,
    mut numbers: Range<usize>,
) {
    let eye = plan.eye;
    let observer = stack.ring().observer;
    let mut previous = stack.top();
    let mut previous_direction = Side::Left;
    let mut came_out = false;
    let mut budget = LookAheadBudget::new(numbers.len());
    while let Some(number) = numbers.next() {
        let ring = stack.ring();
        let wall = ring.wall(ring.wrap(plan.first_index + number));
        let direction = wall.direction(eye);
        let gate = if direction == Side::On {
            observer.note(Event::EdgeOn { number });
            None
        } else if direction != previous_direction && !came_out && !wall.facing(direction).is_nearer(previous) {
            observer.note(Event::TurnedBehind { number, mark: wall.start });
            let limit = (previous_direction == Side::Right).then(|| stack.top());
            Some(Gate { mark: wall.start, direction: previous_direction, limit })
        } else if direction == Side::Left {
            previous = wall;
            previous_direction = direction;
            stack.push(number, wall);
            observer.note(Event::Pushed { number });
            look_ahead(plan, stack, &mut budget, &mut numbers)
        } else {
            previous = wall.facing(direction);
            previous_direction = direction;
            observer.note(Event::Covering { number });
            pop_covered(eye, stack, previous)
        };
        came_out = gate.is_some();
        if let Some(gate) = gate {
            numbers.start = gate.wait(plan, stack.ring(), numbers.clone()).unwrap_or(numbers.end);
        }
    }
}

/// If a wall to come passes in front of the top's end, all up to that wall is a hidden pocket.
/// Skips the pocket, and gives the gate that the wall comes out by.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn look_ahead<P: Vertex, O: Observer>(
    plan: &ScanPlan,
    stack: &impl WallStack<P, O>,
    budget: &mut LookAheadBudget,
    numbers: &mut Range<usize>,
) -> Option<Gate> {
    if !budget.is_due(numbers.len()) {
        return None;
    }
    let number = numbers.start;
    let Ring { cells, way, reach, observer } = stack.ring();
    let gate = Gate { mark: stack.top().end, direction: Side::Right, limit: Some(stack.top()) };
    let Some(cover) = gate.wait(plan, Ring { cells, way, reach, observer: ReadsOnly(observer) }, numbers.clone())
    else {
        budget.fail(numbers.len());
        return None;
    };
    observer.note(Event::LookedAhead { number, count: cover - number, mark: gate.mark });
    numbers.start = cover;
    Some(gate)
}

impl Gate {
    /// Takes walls until one comes out through the gate, and gives its number.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn wait<P: Vertex, O: Observer>(
        self,
        plan: &ScanPlan,
        ring: Ring<'_, P, O>,
        mut numbers: Range<usize>,
    ) -> Option<usize> {
        let sieve = Sieve::along(Segment::new(plan.eye, self.mark), 0.0, ring.reach);
        // Net crossings of the ray in the way out. Only lap 0 is the gate's own.
        let mut laps = 0;
        while numbers.start < numbers.end {
            let from = ring.wrap(plan.first_index + numbers.start);
            let count = ring.walls_clear_of(&sieve, from, Way::Forward, numbers.len());
            if count > 0 {
                ring.observer.note(Event::Skipped { number: numbers.start, count });
            }
            let number = numbers.nth(count)?;
            let wall = ring.wall(ring.wrap(from + count));
            let direction = wall.direction(plan.eye);
            let wall = wall.facing(direction);
            if direction != Side::On && wall.spans(plan.eye, self.mark, self.direction) {
                if laps == 0 && direction == self.direction && self.limit.is_none_or(|limit| wall.is_nearer(limit)) {
                    ring.observer.note(Event::CameOut { number });
                    return Some(number);
                }
                laps += (direction * self.direction).sign();
            }
            ring.observer.note(Event::StillHidden { number, laps });
        }
        None
    }
}

/// Pops what a clockwise wall, given facing, hides whole. Returns a gate if it slips out of sight.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn pop_covered<P: Vertex, O: Observer>(eye: Point, stack: &mut impl WallStack<P, O>, cover: Segment) -> Option<Gate> {
    let observer = stack.ring().observer;
    while let Some(under) = stack.under_top() {
        let top = stack.top();
        let in_shadow = under.end != top.start && under.is_nearer(top);
        let seen_from = if in_shadow { under.end } else { top.start };
        // The two corners are less than a half turn apart, so one test orders them.
        if side_of(eye, cover.start, seen_from) == Side::Right {
            break;
        }
        observer.note(Event::Popped);
        stack.pop(under);
        if in_shadow && under.is_nearer(cover) {
            observer.note(Event::SlippedBehind { mark: under.end });
            return Some(Gate { mark: under.end, direction: Side::Left, limit: Some(cover) });
        }
    }
    None
}
