//! The lines beyond which a convex corner, or a wall, is hidden. Tight solutions lie on them.

use crate::floor::Sensor;
use crate::geometry::{Error, Segment, Side, side_of};
use crate::robot::Arena;

#[derive(Clone, Copy)]
pub(super) struct SightLine {
    /// The part that attracts a guard.
    pub shown: Segment,
    /// Two corners that lie exactly on it. What it bounds is on its left.
    pub exact: Segment,
}

pub(super) fn sight_lines(arena: &Arena) -> Result<Vec<SightLine>, Error> {
    let mut lines = Vec::new();
    for (ring, index) in arena.level.rings().iter().flat_map(|ring| (0..ring.len()).map(move |index| (ring, index))) {
        let [before, eye, after] = [ring.len() - 1, 0, 1].map(|step| ring[(index + step) % ring.len()]);
        if !arena.floor().contains(eye) {
            continue; // A crate covers it.
        }
        let is_convex = side_of(before, eye, after) == Side::Left;
        for window in arena.floor().sense(eye, Sensor::default())?.windows() {
            let is_outward = window.start.distance(eye) < window.end.distance(eye);
            let rim = if is_outward { window.start } else { window.end };
            if is_convex || rim == before || rim == after {
                let exact = if is_outward { Segment::new(eye, rim) } else { Segment::new(rim, eye) };
                lines.push(SightLine { shown: window, exact });
            }
        }
    }
    Ok(lines)
}
