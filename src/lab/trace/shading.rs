//! Pockets as rings, and the floor cut into bands of equal link distance. For drawing only.

use std::cell::RefCell;
use std::collections::VecDeque;

use crate::geometry::observer::{Event, Pocket, Spot};
use crate::geometry::{Error, Point, Segment, weak};
use crate::plane;

/// Corners times region corners. Past this, the further floor stays unshaded.
const MOST_WORK: usize = 60_000_000;
/// Setting out on a region costs about as much as this many of its corners.
const SET_UP_CORNERS: usize = 8;

#[derive(Default)]
pub(super) struct LinkBands {
    pub bands: Vec<Band>,
    /// Why a pocket has no band. Its ring has rounded corners, so very rarely it is not simple.
    pub failure: Option<Error>,
}

pub(super) struct Band {
    pub links: usize,
    pub ring: Vec<Point>,
}

/// The corners from one index to another along a ring, both included.
pub(super) fn stretch(ring: &[Point], from: usize, to: usize) -> impl Iterator<Item = Point> {
    let count = ring.len();
    let steps = (to + count - from % count) % count;
    (0..=steps).map(move |step| ring[(from + step) % count])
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
    let mut corners = vec![window.start];
    corners.extend(stretch(ring, from + 1, to));
    corners.push(window.end);
    corners.dedup();
    corners
}

/// What the start sees takes one link, what those windows see takes two, and so on.
pub(super) fn link_bands(outline: &[Point], start: Point) -> LinkBands {
    let mut shading = LinkBands::default();
    let mut work = 0;
    let mut pending = VecDeque::from([(1, outline.to_vec(), Segment::new(start, start))]);
    while work < MOST_WORK
        && let Some((links, room, source)) = pending.pop_front()
    {
        let pockets = RefCell::new(Vec::new());
        let mut ring = Vec::new();
        let observer = |event| {
            if let Event::Jumped(pocket) = event {
                pockets.borrow_mut().push(pocket);
            }
        };
        if let Err(error) = weak::observed(&room, source, &observer, &mut |corner| ring.push(corner)) {
            shading.failure = Some(error);
            continue;
        }
        for pocket in pockets.into_inner() {
            pending.push_back((links + 1, pocket_ring(&room, &pocket), window(&room, &pocket)));
        }
        work += (ring.len() + SET_UP_CORNERS) * room.len();
        shading.bands.push(Band { links, ring });
    }
    shading
}
