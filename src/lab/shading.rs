//! Pockets as rings, and the floor cut into bands of equal link distance. For drawing only.

use std::cell::RefCell;
use std::collections::VecDeque;

use crate::floor::plane;
use crate::geometry::observer::{Event, Pocket, Spot};
use crate::geometry::{Point, Segment, weak};

/// Corners times region corners. Past this, the further floor stays unshaded.
const MOST_WORK: usize = 60_000_000;

pub(super) struct Band {
    pub links: usize,
    pub ring: Vec<Point>,
}

/// The corners from one index to another along a ring, both included.
pub(super) fn stretch(ring: &[Point], from: usize, to: usize) -> impl Iterator<Item = Point> {
    (0..=(to + ring.len() - from % ring.len()) % ring.len()).map(move |step| ring[(from + step) % ring.len()])
}

/// The two ends of a pocket's window, in ring order.
pub(super) fn window(ring: &[Point], pocket: &Pocket) -> Segment {
    let [start, end] = [pocket.from, pocket.to].map(|spot| match spot {
        Spot::Corner(corner) => ring[corner],
        Spot::OnWall(wall) => plane::wall_at(ring, wall).meeting(pocket.sight_line.start, pocket.sight_line.end),
    });
    Segment::new(start, end)
}

pub(super) fn pocket_ring(ring: &[Point], pocket: &Pocket) -> Vec<Point> {
    let [from, to] = [pocket.from, pocket.to].map(Spot::index);
    let window = window(ring, pocket);
    let mut corners: Vec<Point> =
        [window.start].into_iter().chain(stretch(ring, from + 1, to)).chain([window.end]).collect();
    corners.dedup();
    corners
}

/// What the start sees takes one link, what those windows see takes two, and so on.
pub(super) fn link_bands(outline: &[Point], start: Point) -> Vec<Band> {
    let (mut bands, mut work) = (Vec::new(), 0);
    let mut pending = VecDeque::from([(1, outline.to_vec(), Segment::new(start, start))]);
    while let Some((links, room, source)) = pending.pop_front().filter(|_| work < MOST_WORK) {
        let (pockets, mut ring) = (RefCell::new(Vec::new()), Vec::new());
        let observer = |event| {
            if let Event::Jumped(pocket) = event {
                pockets.borrow_mut().push(pocket);
            }
        };
        // A pocket's rounded ring is very rarely not simple. It then goes unshaded.
        if weak::observed(&room, source, &observer, &mut |corner| ring.push(corner)).is_ok() {
            let pockets = pockets.into_inner().into_iter();
            pending.extend(pockets.map(|pocket| (links + 1, pocket_ring(&room, &pocket), window(&room, &pocket))));
            work += (ring.len() + 8) * room.len();
            bands.push(Band { links, ring });
        }
    }
    bands
}
