//! The first bend of a shortest path, in O(n) time and O(1) words.
//!
//! A gate on a ray from the source slides from the target back towards the source. Its ends ride
//! the path's two banks: the left bank runs forward through the ring, and the right one backward.
//! The corner at which neither bank can carry the gate any further is the turn.

use super::observer::{Event, Observer};
use super::rays::{Touch, WallCrossing};
use super::ring::{Ring, Way};
use super::sieve::Sieve;
use super::site::{Line, Site};
use super::{Error, Point, Segment, Side, Vertex};

/// In walls. Long enough for the sieve to pay, and doubled after each round of a race.
const FIRST_STRIDE: usize = 64;

/// A corner that a shortest path bends round, and the side of the path that it is on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Turn {
    pub index: usize,
    pub corner: Point,
    pub side: Side,
}

/// One side of the way from the target to the source.
#[derive(Clone, Copy)]
struct Bank {
    side: Side,
    /// The wall into this corner holds one end of the gate.
    head: usize,
    /// The corner at which the bank reaches the source.
    last: usize,
}

impl Bank {
    #[inline(always)]
    fn way(&self) -> Way {
        if self.side == Side::Left { Way::Forward } else { Way::Backward }
    }
}

/// The ray through the lagging head, which both banks try to pass.
struct Race<'a> {
    source: &'a Site,
    corner: Point,
    sieve: Sieve,
    lagging: Side,
    /// `Left` if the lagging bank holds the gate's far end, `Right` if its near end.
    far_lags: Side,
    /// The wall that holds the gate's other end.
    gate_end: WallCrossing,
}

/// A bank's progress in one race.
struct Runner {
    bank: Bank,
    /// The way in which it has to cross the ray.
    onward: Side,
    half_turns: isize,
    passes: isize,
}

impl<P: Vertex, O: Observer> Ring<'_, P, O> {
    /// Where the shortest path first bends, or `None` if it is straight. A grazed corner is no bend.
    /// One of the two sites must be an input point. `home` is a wall that the source may be on,
    /// which saves a pass.
    pub(super) fn first_turn(&self, source: &Site, home: Option<usize>, target: &Site) -> Result<Option<Turn>, Error> {
        self.observer.note(Event::Queried);
        if self.sees(source, target) {
            return Ok(None);
        }
        let line = Line::between(source, target);
        let [left_last, right_last] = self.bank_ends(source, home, line)?;
        let [near_wall, far_wall] = self.gate_at(line, target)?;
        let left = |wall: usize| Bank { side: Side::Left, head: self.wrap(wall + 1), last: left_last };
        let right = |wall: usize| Bank { side: Side::Right, head: wall, last: right_last };
        let to_source = self.steps(self.wrap(near_wall + 1), left_last, Way::Forward);
        let [mut near, mut far] = if to_source < self.steps(near_wall, far_wall, Way::Forward) {
            [left(near_wall), right(far_wall)]
        } else {
            [right(near_wall), left(far_wall)]
        };
        // Invariant: the walls into the two heads hold the gate, which sweeps towards `far.side`.
        loop {
            let sweep = far.side;
            let far_lags = source.side(self.corner(near.head), self.corner(far.head)) == -sweep;
            let [lagging, leading] = if far_lags { [far, near] } else { [near, far] };
            let corner = self.corner(lagging.head);
            let race = Race {
                source,
                corner,
                sieve: Line::new(source, corner).sieve(self.reach),
                lagging: lagging.side,
                far_lags: if far_lags { Side::Left } else { Side::Right },
                gate_end: self.wall_into(&leading, leading.side * sweep),
            };
            let Some(winner) = self.race(&race, [lagging, leading], sweep) else {
                return Ok(Some(Turn { index: lagging.head, corner, side: lagging.side }));
            };
            if winner.side == near.side {
                near = winner;
            } else {
                far = winner;
            }
            if winner.side != lagging.side {
                core::mem::swap(&mut near, &mut far);
            }
        }
    }

    /// The first bend of the shortest path, or its target.
    pub fn first_step(&self, source: Point, target: Point) -> Result<Point, Error> {
        Ok(self.first_turn(&source.into(), None, &target.into())?.map_or(target, |turn| turn.corner))
    }

    /// The lagging bank wins by passing the ray short of the gate's other end. The other wins by
    /// coming back across the ray round the corner. They take equal strides in turn, so the
    /// winner's progress pays for the loser's rewind.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn race(&self, race: &Race<'_>, [lagging, leading]: [Bank; 2], sweep: Side) -> Option<Bank> {
        let runner = |bank, onward| Runner { bank, onward, half_turns: 0, passes: 0 };
        let mut runners = [runner(lagging, sweep), runner(leading, -sweep)];
        let mut stride = FIRST_STRIDE;
        while runners.iter().any(|runner| runner.bank.head != runner.bank.last) {
            for runner in &mut runners {
                if self.sprint(race, runner, stride) {
                    return Some(runner.bank);
                }
            }
            stride = self.len().min(2 * stride);
        }
        None
    }

    /// Moves a runner on by up to `stride` walls, and tells whether it has won.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn sprint(&self, race: &Race<'_>, runner: &mut Runner, stride: usize) -> bool {
        let way = runner.bank.way();
        let onward = runner.onward;
        let is_across = |point| race.source.side(race.corner, point) == onward;
        let mut remaining = stride.min(self.steps(runner.bank.head, runner.bank.last, way));
        while remaining > 0 {
            let clear = self.walls_clear_of(&race.sieve, runner.bank.head, way, remaining);
            runner.bank.head = self.advance(runner.bank.head, way, clear);
            if clear == remaining {
                break;
            }
            remaining -= clear + 1;
            let tail = self.corner(runner.bank.head);
            runner.bank.head = self.advance(runner.bank.head, way, 1);
            let tip = self.corner(runner.bank.head);
            if is_across(tail) == is_across(tip) {
                continue;
            }
            let heading = race.source.side(tail, tip);
            let before = runner.half_turns;
            runner.half_turns += (heading * onward).sign();
            if before + runner.half_turns != 1 {
                continue; // The ray's opposite, or another lap round the source.
            }
            let counts = if runner.bank.side == race.lagging {
                let crossing = self.wall_into(&runner.bank, runner.bank.side * heading);
                crossing.is_before(&race.gate_end) == (race.far_lags == Side::Right)
            } else {
                Segment::new(tail, tip).side(race.corner) == heading * race.far_lags
            };
            if counts {
                runner.passes += (heading * onward).sign();
                if runner.passes >= 1 {
                    return true;
                }
            }
        }
        false
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn wall_into(&self, bank: &Bank, heading: Side) -> WallCrossing {
        let index = match bank.way() {
            Way::Forward => self.advance(bank.head, Way::Backward, 1),
            Way::Backward => bank.head,
        };
        WallCrossing { index, wall: self.wall(index), heading }
    }

    /// The corners at which the left and the right bank arrive at the source, a point of `line`.
    fn bank_ends(&self, source: &Site, home: Option<usize>, line: Line<'_>) -> Result<[usize; 2], Error> {
        for index in home.into_iter().chain(self.walls_near(line.sieve(self.reach))) {
            let wall = self.wall(index);
            if source.lies_on(wall) && !source.is_at(wall.end) {
                let back = usize::from(source.is_at(wall.start));
                return Ok([self.advance(index, Way::Backward, back), self.wrap(index + 1)]);
            }
        }
        self.corner_seen_from(source).map(|seen| [seen; 2])
    }

    /// Ties an inner source to a corner that it sees: the first one left of an arbitrary ray.
    fn corner_seen_from(&self, source: &Site) -> Result<usize, Error> {
        let ray = Line::new(source, self.corner(0));
        let hit = self.next_exit(ray, Side::Left, source, Touch::Passes).ok_or(Error::NotSimple)?;
        let wall = self.wall(hit);
        let mut seen = self.wrap(hit + 1);
        // Any better corner is in the triangle between the ray, the wall and the wall's end.
        let beyond_triangle = [
            ray.sieve(self.reach).surely(Side::Right),
            Line::new(source, wall.end).sieve(self.reach).surely(Side::Left),
            Sieve::along(wall, 0.0, self.reach).surely(Side::Right),
        ];
        let mut index = 0;
        while index < self.len() {
            let corner = self.corner(index);
            if let Some(&half) = beyond_triangle.iter().find(|half| half.holds(corner)) {
                index += self.run(half, index, Way::Forward, self.len() - index).max(1);
                continue;
            }
            if ray.side(corner) == Side::Left
                && wall.side(corner) == Side::Left
                && source.side(self.corner(seen), corner) == Side::Right
            {
                seen = index;
            }
            index += 1;
        }
        Ok(seen)
    }

    /// The near and the far wall of a chord that passes the target on the line from the source.
    fn gate_at(&self, line: Line<'_>, target: &Site) -> Result<[usize; 2], Error> {
        // Beside a target on a wall, one side may be outside.
        for nudge in [Side::Left, Side::Right] {
            let Some(index) = self.next_exit(line, nudge, target, Touch::Stops) else { continue };
            let far = WallCrossing { index, wall: self.wall(index), heading: Side::Left };
            let near = self
                .crossings(line, nudge)
                .filter(|entry| entry.heading == Side::Right && entry.is_before(&far))
                .reduce(|latest, entry| if latest.is_before(&entry) { entry } else { latest });
            if let Some(near) = near
                && target.side_of_wall(near.wall) != Side::Right
            {
                return Ok([near.index, far.index]);
            }
        }
        Err(Error::NotSimple)
    }
}

/// A bound on a loop that ends by itself in a simple polygon, but might not in any other.
pub(super) struct StepLimit(usize);

impl StepLimit {
    /// Well above the few times that any walk passes a corner.
    const STEPS_A_CORNER: usize = 8;

    #[inline(always)]
    pub fn for_corners(corners: usize) -> Self {
        Self(Self::STEPS_A_CORNER * corners)
    }

    pub fn take_step(&mut self, observer: impl Observer) -> Result<(), Error> {
        self.0 = self.0.checked_sub(1).ok_or(Error::NotSimple)?;
        observer.go_on()
    }
}
