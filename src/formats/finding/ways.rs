//! Which borders between spaces can be walked across.

use std::collections::HashSet;

use super::sheet::Barrier;
use super::spaces::{Border, Ground, SpaceId, Spaces};
use crate::formats::drawing::Purpose;
use crate::groups::Groups;

/// A corridor is at least this share as wide as the widest room. What is narrower is a wall that was left blank.
const NARROWEST_CORRIDOR: f64 = 1.0 / 8.0;
/// A closed gap of this share of the side of the smaller room beside it is a doorway, and no slip of the pen.
const NARROWEST_DOORWAY: f64 = 0.04;
/// Walls are at least this share of the way round a room.
const LEAST_WALLED: f64 = 0.2;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ClosedGaps {
    PartRooms,
    MayBeDoorways,
}

pub(super) struct Ways {
    closed_gaps: ClosedGaps,
    /// For each pale space, the area of all that it is surely of a piece with.
    painted_area: Vec<f64>,
    /// For each bare space, the largest such area that it joins.
    joins_paint_up_to: Vec<f64>,
}

/// What lies round a bare space.
#[derive(Clone, Default)]
struct Surroundings {
    walled: f64,
    is_open_to_the_outside: bool,
    paints: HashSet<usize>,
}

impl Ways {
    /// A bare space joins the paint beside it if it is a room with a rug, a corridor between rooms, or a sliver. A hole
    /// in one area does not, nor does a yard beside a painted floor.
    pub fn of(spaces: &Spaces, purpose: Purpose, closed_gaps: ClosedGaps) -> Self {
        let is_pale = |id: SpaceId| spaces.get(id).ground == Ground::Pale;
        let mut paints = Groups::of(spaces.count());
        for Border { barrier, within, beyond, .. } in spaces.borders() {
            if barrier == Barrier::Paint && is_pale(within) && is_pale(beyond) {
                paints.join(within.index(), beyond.index());
            }
        }
        let width = |id: SpaceId| spaces.get(id).area / spaces.get(id).perimeter;
        let widest = spaces.ids().filter(|&id| is_pale(id)).map(width).fold(0.0, f64::max);
        let mut surroundings = vec![Surroundings::default(); spaces.count()];
        for Border { barrier, within, beyond, segment, .. } in
            spaces.borders().filter(|border| border.within != border.beyond)
        {
            let round = &mut surroundings[within.index()];
            match barrier {
                Barrier::Paint if is_pale(beyond) => {
                    round.paints.insert(paints.group_of(beyond.index()));
                }
                Barrier::Entrance => round.is_open_to_the_outside = true,
                Barrier::Gap => {}
                _ => round.walled += segment.length(),
            }
        }
        let largest_paint_joined = |id: SpaceId| {
            let (space, round) = (spaces.get(id), &surroundings[id.index()]);
            let is_sliver = space.area <= spaces.hairline * space.perimeter;
            let is_corridor = round.paints.len() > 1 && width(id) >= NARROWEST_CORRIDOR * widest;
            let is_room = round.walled >= LEAST_WALLED * space.perimeter;
            if is_sliver || (is_corridor && purpose == Purpose::Geometry) {
                f64::INFINITY
            } else if !is_corridor && !is_room {
                0.0
            } else if round.is_open_to_the_outside {
                space.area / 2.0
            } else {
                f64::INFINITY
            }
        };
        let joins_paint_up_to: Vec<f64> = spaces.ids().map(largest_paint_joined).collect();

        for id in spaces.ids().filter(|id| joins_paint_up_to[id.index()].is_infinite()) {
            for &paint in &surroundings[id.index()].paints {
                paints.join(id.index(), paint);
            }
        }
        let mut areas = vec![0.0; spaces.count()];
        for id in spaces.ids() {
            areas[paints.group_of(id.index())] += spaces.get(id).area;
        }
        let painted_area = spaces.ids().map(|id| areas[paints.group_of(id.index())]).collect();
        Self { closed_gaps, painted_area, joins_paint_up_to }
    }

    pub fn can_cross(&self, spaces: &Spaces, border: Border) -> bool {
        let [within, beyond] = [border.within, border.beyond].map(|id| spaces.get(id));
        let bare_and_pale = match [within.ground, beyond.ground] {
            [Ground::Bare, Ground::Pale] => Some([border.within, border.beyond]),
            [Ground::Pale, Ground::Bare] => Some([border.beyond, border.within]),
            [Ground::Bare, Ground::Bare] | [Ground::Pale, Ground::Pale] | [Ground::Dark, Ground::Dark] => None,
            _ => return false,
        };
        match border.barrier {
            Barrier::None | Barrier::Seam | Barrier::Doorway(_) => true,
            Barrier::Paint => bare_and_pale
                .is_none_or(|[bare, pale]| self.painted_area[pale.index()] < self.joins_paint_up_to[bare.index()]),
            Barrier::Gap => {
                self.closed_gaps == ClosedGaps::MayBeDoorways
                    && border.segment.length() >= NARROWEST_DOORWAY * within.area.min(beyond.area).sqrt()
            }
            Barrier::Screen | Barrier::Entrance | Barrier::Wall => false,
        }
    }
}
