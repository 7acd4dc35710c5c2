//! From the walls that the scan leaves to the corners of the region.

use super::plan::{ScanPlan, Stance};
use crate::geometry::observer::{Event, Observer};
use crate::geometry::output::DistinctCorners;
use crate::geometry::{Point, Segment};

pub(super) struct Outline<O> {
    plan: ScanPlan,
    wall: Segment,
    corners: DistinctCorners,
    observer: O,
}

impl<O: Observer> Outline<O> {
    #[inline(always)]
    pub fn new(plan: &ScanPlan, observer: O) -> Self {
        observer.note(Event::ScanEnded);
        Self { plan: *plan, wall: plan.first, corners: DistinctCorners::default(), observer }
    }

    /// Joins on the next wall, by the corner that the two share or by the window between them.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn join(&mut self, following: Segment, emit: &mut impl FnMut(Point)) {
        let eye = self.plan.eye;
        let wall = self.wall;
        self.wall = following;
        if wall.end == following.start {
            self.add(wall.end, emit);
            return;
        }
        let window = if wall.is_nearer(following) {
            [wall.end, following.meeting(eye, wall.end)]
        } else {
            [wall.meeting(eye, following.start), following.start]
        };
        for corner in window {
            self.add(corner, emit);
        }
    }

    /// The scan stops short of the last wall, which is known to be in sight and could pop nothing.
    #[inline]
    pub fn close(mut self, emit: &mut impl FnMut(Point)) {
        let ScanPlan { eye, stance, first, last, steps, .. } = self.plan;
        if steps > 0 {
            self.join(last, emit);
        }
        match stance {
            Stance::Inside if first == last => {}
            Stance::Inside => self.join(first, emit),
            Stance::OnWall { opening, closing } | Stance::OnCorner { opening, closing } => {
                self.add(last.meeting(eye, closing), emit);
                if let Stance::OnCorner { .. } = stance {
                    self.add(eye, emit);
                }
                self.add(first.meeting(eye, opening), emit);
            }
        }
        if let Some(last) = self.corners.finish() {
            emit(last);
        }
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn add(&mut self, corner: Point, emit: &mut impl FnMut(Point)) {
        self.observer.note(Event::Found(corner));
        if let Some(settled) = self.corners.push(corner) {
            emit(settled);
        }
    }
}
