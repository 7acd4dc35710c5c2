//! From the walls that the scan leaves to the corners of the region.

use super::view::{Stance, View};
use crate::geometry::observer::{Event, Observer};
use crate::geometry::output::DistinctCorners;
use crate::geometry::{Point, Segment};

pub(super) struct Outline<O> {
    view: View,
    wall: Segment,
    corners: DistinctCorners,
    observer: O,
}

impl<O: Observer> Outline<O> {
    #[inline(always)]
    pub fn new(view: &View, observer: O) -> Self {
        observer.note(Event::ScanEnded);
        Self { view: *view, wall: view.first, corners: DistinctCorners::default(), observer }
    }

    /// Joins on the next wall, by the corner that the two share or by the window between them.
    #[inline(always)]
    pub fn join(&mut self, following: Segment, emit: &mut impl FnMut(Point)) {
        let (eye, wall) = (self.view.eye, self.wall);
        self.wall = following;
        if wall.end == following.start {
            return self.add(wall.end, emit);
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
        let View { eye, stance, first, last, steps, .. } = self.view;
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
        self.corners.finish().map(emit);
    }

    #[inline(always)]
    fn add(&mut self, corner: Point, emit: &mut impl FnMut(Point)) {
        self.observer.note(Event::Found(corner));
        self.corners.push(corner).map(emit);
    }
}
