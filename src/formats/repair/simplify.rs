//! Smooths a floor by cutting off corners, one at a time.
//!
//! Invariant: the floor is valid, and its rings touch where they did. A corner goes only if no other ring meets it,
//! and the triangle that it makes with its neighbours holds no other corner. Then no wall can cross the new one.

use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};

use crate::floor::Rings;
use crate::geometry::{Point, Segment, Side, side_of};
use crate::level::{Draft, Fault, Mission};
use crate::plane::Bounds;
use crate::words::counted;

/// Shares of the tolerance. The flattest corners go first, so that the real ones are left.
const STAGES: [f64; 5] = [0.0, 0.25, 0.5, 0.75, 1.0];
/// A pass takes up to every second corner of a run.
const MOST_PASSES: usize = 24;

#[derive(Clone, Copy)]
struct CornerId {
    ring: usize,
    corner: usize,
}

struct Smoother<'a> {
    rings: &'a [Vec<Point>],
    given: &'a Rings,
    is_kept: Vec<Vec<bool>>,
    corners: RTree<GeomWithData<[f64; 2], CornerId>>,
}

pub(in crate::formats) fn simplify(draft: &mut Draft, tolerance: f64) -> Result<(), Fault> {
    let checked = draft.checked_rings()?;
    let mut holes = Vec::new();
    for (hole, &touches) in checked.holes.iter().zip(&checked.touch_counts()[1..]) {
        // One that meets others at two points is part of a barrier, however small it is.
        if Bounds::of(hole).size().magnitude() > 2.0 * tolerance || touches >= 2 {
            holes.push(hole.clone());
        }
    }
    let without_specks = Rings::check(&checked.outline, &holes)?;
    let rings: Vec<Vec<Point>> = without_specks.iter().map(<[Point]>::to_vec).collect();

    let is_kept = rings.iter().map(|ring| vec![true; ring.len()]).collect();
    let mut smoother = Smoother { rings: &rings, given: &without_specks, is_kept, corners: RTree::new() };
    for share in STAGES {
        smoother.index_corners();
        for ring in 0..rings.len() {
            smoother.smooth(ring, share * tolerance);
        }
    }
    let mut smooth =
        (0..rings.len()).map(|ring| smoother.kept(ring).into_iter().map(|corner| rings[ring][corner]).collect());
    draft.outline = smooth.next().unwrap_or_default();
    draft.holes = smooth.collect();
    if draft.plan.mission == Mission::Cameras && !draft.plan.solution.is_empty() {
        draft.plan.forget_solution();
        draft.notes.push("the stored cameras were left out, since their walls may have moved".into());
    }
    draft.notes.push(format!(
        "simplified from {} corners to {}, and {} dropped",
        checked.corner_count(),
        draft.rings().map(Vec::len).sum::<usize>(),
        counted(checked.holes.len() - draft.holes.len(), "speck")
    ));
    Ok(())
}

impl Smoother<'_> {
    fn kept(&self, ring: usize) -> Vec<usize> {
        (0..self.rings[ring].len()).filter(|&corner| self.is_kept[ring][corner]).collect()
    }

    fn index_corners(&mut self) {
        let mut entries = Vec::new();
        for ring in 0..self.rings.len() {
            for corner in self.kept(ring) {
                entries.push(GeomWithData::new(self.rings[ring][corner].into(), CornerId { ring, corner }));
            }
        }
        self.corners = RTree::bulk_load(entries);
    }

    fn smooth(&mut self, ring: usize, tolerance: f64) {
        for _ in 0..MOST_PASSES {
            let kept = self.kept(ring);
            let mut count = kept.len();
            for position in 0..kept.len() {
                let trio = [kept.len() - 1, 0, 1].map(|step| kept[(position + step) % kept.len()]);
                let is_whole = trio.iter().all(|&corner| self.is_kept[ring][corner]);
                let may_go = count > 3 && is_whole && !self.given.touch_at(self.rings[ring][trio[1]]);
                if may_go && self.stays_close(ring, trio, tolerance) && self.is_empty(ring, trio) {
                    self.is_kept[ring][trio[1]] = false;
                    count -= 1;
                }
            }
            if count == kept.len() {
                break;
            }
        }
    }

    /// Whether the new wall is near every corner that it stands for, those already gone included.
    fn stays_close(&self, ring: usize, [before, _, after]: [usize; 3], tolerance: f64) -> bool {
        let ring = &self.rings[ring];
        let wall = Segment::new(ring[before], ring[after]);
        let steps = (after + ring.len() - before) % ring.len();
        (1..steps).all(|step| wall.distance(ring[(before + step) % ring.len()]) <= tolerance)
    }

    fn is_empty(&self, ring: usize, trio: [usize; 3]) -> bool {
        let triangle = trio.map(|corner| self.rings[ring][corner]);
        let [first, middle, last] = triangle;
        let bounds = Bounds::of(&triangle);
        let envelope = AABB::from_corners(bounds.min.into(), bounds.max.into());
        !self.corners.locate_in_envelope(envelope).any(|entry| {
            let CornerId { ring: other_ring, corner } = entry.data;
            let point = Point::from(*entry.geom());
            let is_own = (other_ring == ring && corner == trio[1]) || point == first || point == last;
            let sides = [side_of(first, middle, point), side_of(middle, last, point), side_of(last, first, point)];
            let is_outside = sides.contains(&Side::Left) && sides.contains(&Side::Right);
            self.is_kept[other_ring][corner] && !is_own && !is_outside
        })
    }
}
