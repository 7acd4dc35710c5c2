//! Where to close the gaps in walls.

use std::collections::BinaryHeap;

use super::mesh::{CellId, SideId};
use super::sheet::Barrier;
use super::spaces::{Ground, Spaces};
use crate::geometry::Segment;
use crate::groups::Groups;
use crate::plane::WallIndex;

/// Closing a gap is worth it for this many squares on its width. A recess in a front has fewer, and a room far more.
const SQUARES_BEHIND_A_GAP: f64 = 2.0;
/// A gap that fine lines run across counts for this share of its width.
const SHARE_IF_SCREENED: f64 = 0.33;
/// How near those lines must run: in the gap's widths, and at most, as a share of the drawing's diagonal.
const SCREEN_REACH: f64 = 0.15;
const MOST_SCREEN_REACH: f64 = 0.012;

#[derive(Clone, Copy)]
pub(super) struct Bridge {
    pub line: Segment,
    pub barrier: Barrier,
}

impl Bridge {
    fn counted_width(self) -> f64 {
        self.line.length() * if self.barrier == Barrier::Screen { SHARE_IF_SCREENED } else { 1.0 }
    }
}

/// The shortest line that bars the way across an open side. A cell with one wall is a passage, which is narrowest
/// between that wall and the corner across from it.
fn narrowest_at(spaces: &Spaces, pair: [SideId; 2]) -> Segment {
    let mut narrowest = spaces.mesh.segment(pair[0]);
    for side in pair {
        let others = [side.next(), side.next().next()];
        let mut walls = others.into_iter().filter(|&other| spaces.barrier(other) != Barrier::None);
        if let (Some(wall), None) = (walls.next(), walls.next()) {
            let corner = spaces.mesh.start(wall.next().next());
            let throat = Segment::new(corner, spaces.mesh.segment(wall).nearest(corner).into_range());
            if throat.length() < narrowest.length() {
                narrowest = throat;
            }
        }
    }
    narrowest
}

/// The lines that part the indoors from the outdoors, where the walls do not.
///
/// A flood from outside takes the widest way in first. Played backwards, it grows pockets that merge as they widen.
/// A pocket is worth its area, less a price for each of its mouths, or what its parts were worth if that is more.
pub(super) fn entrances(spaces: &Spaces, screens: &WallIndex, diagonal: f64) -> Vec<Bridge> {
    let mesh = &spaces.mesh;
    let is_outdoors = |cell: CellId| spaces.get(spaces.holding(cell)).ground == Ground::Outdoors;
    let mut bridges: Vec<Option<Bridge>> = vec![None; 3 * mesh.cell_count()];
    for pair in mesh.pairs().filter(|&[side, _]| spaces.barrier(side) == Barrier::None && is_outdoors(side.cell())) {
        let line = narrowest_at(spaces, pair);
        let reach = (SCREEN_REACH * line.length()).min(MOST_SCREEN_REACH * diagonal);
        let is_screened = [0.5, 0.1, 0.9, 0.3, 0.7, 0.2, 0.8, 0.4, 0.6]
            .into_iter()
            .map(|share| line.at(share))
            .all(|point| screens.nearest(point).is_some_and(|near| near.wall.distance(point) <= reach));
        for side in pair {
            bridges[side.index()] =
                Some(Bridge { line, barrier: if is_screened { Barrier::Screen } else { Barrier::Entrance } });
        }
    }
    let ways_out = |cell: CellId| {
        cell.sides().into_iter().filter_map(|side| Some((bridges[side.index()]?, mesh.twin(side)?.cell())))
    };

    let mut flooded: Vec<CellId> = Vec::new();
    let mut is_wet = vec![false; mesh.cell_count()];
    // The bits of floats that are not negative are in the floats' order.
    let mut front: BinaryHeap<(u64, CellId)> =
        mesh.cells().filter(|&cell| mesh.is_far(cell)).map(|cell| (u64::MAX, cell)).collect();
    while let Some((_, cell)) = front.pop() {
        if !std::mem::replace(&mut is_wet[cell.index()], true) {
            flooded.push(cell);
            front.extend(ways_out(cell).map(|(bridge, next)| (bridge.counted_width().to_bits(), next)));
        }
    }
    flooded.retain(|&cell| !mesh.is_far(cell));

    let mut groups = Groups::of(mesh.cell_count());
    let mut pockets: Vec<Option<Pocket>> = vec![None; mesh.cell_count()];
    let mut merged_at: Vec<Option<CellId>> = vec![None; mesh.cell_count()];
    let mut is_indoors = vec![false; mesh.cell_count()];
    for &cell in flooded.iter().rev() {
        let mut pocket = Pocket { latest: cell, worth_whole: mesh.area(cell), worth: 0.0 };
        for (bridge, next) in ways_out(cell) {
            let price = SQUARES_BEHIND_A_GAP * bridge.counted_width().powi(2);
            if is_wet[next.index()] {
                pocket.worth_whole -= price;
                continue;
            }
            pocket.worth_whole += price;
            if let Some(part) = pockets[groups.group_of(next.index())].take() {
                pocket.worth_whole += part.worth_whole;
                pocket.worth += part.worth;
                merged_at[part.latest.index()] = Some(cell);
            }
            groups.join(cell.index(), next.index());
        }
        is_wet[cell.index()] = false;
        is_indoors[cell.index()] = pocket.worth_whole > pocket.worth;
        pocket.worth = pocket.worth.max(pocket.worth_whole);
        pockets[groups.group_of(cell.index())] = Some(pocket);
    }
    for &cell in &flooded {
        is_indoors[cell.index()] |= merged_at[cell.index()].is_some_and(|whole| is_indoors[whole.index()]);
    }

    let mouths = flooded.iter().filter(|cell| is_indoors[cell.index()]).flat_map(|&cell| ways_out(cell));
    mouths.filter(|(_, next)| !is_indoors[next.index()]).map(|(bridge, _)| bridge).collect()
}

#[derive(Clone, Copy)]
struct Pocket {
    latest: CellId,
    worth_whole: f64,
    worth: f64,
}

/// The gaps of up to a width that have room on both sides. Cells are joined from the widest side down, so that a
/// corner or a crevice is part of its room by the time that it is judged.
pub(super) fn narrow_gaps(spaces: &Spaces, width: f64) -> Vec<Bridge> {
    let mesh = &spaces.mesh;
    let is_free = |side: SideId| spaces.get(spaces.holding(side.cell())).ground != Ground::Solid;
    let open = mesh.pairs().filter(|&[side, _]| spaces.barrier(side) == Barrier::None && is_free(side));
    let mut passages: Vec<(Segment, [SideId; 2])> = open.map(|pair| (narrowest_at(spaces, pair), pair)).collect();
    passages.sort_by(|one, other| other.0.length().total_cmp(&one.0.length()));

    let mut groups = Groups::of(mesh.cell_count());
    let mut areas: Vec<f64> = mesh.cells().map(|cell| mesh.area(cell)).collect();
    let mut bridges = Vec::new();
    for (line, pair) in passages {
        let [one, other] = pair.map(|side| groups.group_of(side.cell().index()));
        let room = areas[one].min(areas[other]);
        if line.length() <= width + mesh.noise && room >= SQUARES_BEHIND_A_GAP * line.length().powi(2) {
            bridges.push(Bridge { line, barrier: Barrier::Gap });
        } else if groups.join(one, other) {
            areas[one.min(other)] = areas[one] + areas[other];
        }
    }
    bridges
}
