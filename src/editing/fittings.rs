//! Edits to doors, glass and crates. Switches and tracks name them by number, and are kept in step.

use super::edits::DraftHandle;
use crate::geometry::{Point, Segment};
use crate::level::{CrateTrack, Draft, Rail, Switch};
use crate::plane::{self, Bounds};

/// In seconds.
pub(crate) const FRESH_SWITCH_TIME: f64 = 6.0;
/// In robot radii.
const FRESH_LENGTH: f64 = 4.0;

impl Draft {
    pub(super) fn fitting_handles(&self) -> Vec<(DraftHandle, Point)> {
        let mut handles = Vec::new();
        for (index, door) in self.plan.doors.iter().enumerate() {
            handles.extend([(DraftHandle::DoorEnd(index), door.to), (DraftHandle::DoorStart(index), door.from)]);
        }
        for (index, pane) in self.plan.glass.iter().enumerate() {
            handles.extend([(DraftHandle::PaneEnd(index), pane.to), (DraftHandle::PaneStart(index), pane.from)]);
        }
        for (index, track) in self.plan.tracks.iter().enumerate() {
            handles.extend(self.start_of(track).map(|start| (DraftHandle::TrackEnd(index), start + track.by)));
        }
        handles
    }

    /// The middle of its crate. A file may name one that is not there.
    fn start_of(&self, track: &CrateTrack) -> Option<Point> {
        let ring = self.plan.crates.get(track.number.checked_sub(1)?)?;
        (!ring.is_empty()).then(|| plane::mean(ring))
    }

    pub(super) fn end_track_at(&mut self, index: usize, end: Point) {
        if let Some(start) = self.plan.tracks.get(index).and_then(|track| self.start_of(track)) {
            self.plan.tracks[index].by = (end - start).into_range();
            self.plan.forget_solution();
        }
    }

    /// It works the nearest door that a switch can, unless the level has cameras or no such door.
    pub(super) fn fresh_switch(&self, at: Point) -> Switch {
        let doors = (1..).zip(&self.plan.doors).filter(|(_, door)| door.near.is_none());
        let gaps = doors.map(|(number, door)| (number, Segment::new(door.from, door.to).distance(at)));
        match gaps.min_by(|one, other| one.1.total_cmp(&other.1)).filter(|_| self.plan.cameras.is_empty()) {
            Some((number, _)) => Switch { at, seconds: None, doors: vec![number] },
            None => Switch { at, seconds: Some(FRESH_SWITCH_TIME), doors: Vec::new() },
        }
    }

    /// A corner within reach of the pointer, or else the foot of its place on the grid on a wall that is.
    pub fn place_on_walls(&self, pointer: Point, on_grid: Point, reach: f64) -> Option<Point> {
        let walls = self.rings().flat_map(|ring| plane::walls(ring)).filter(|wall| wall.distance(pointer) <= reach);
        let wall = walls.min_by(|one, other| one.distance(pointer).total_cmp(&other.distance(pointer)))?;
        let corner = [wall.start, wall.end].into_iter().find(|corner| corner.distance(pointer) <= reach);
        if corner.is_some() || wall.holds(on_grid) {
            return corner.or(Some(on_grid));
        }
        // Of the floats round the foot, one that is exactly on the wall if there is one.
        let foot = wall.nearest(on_grid).into_range();
        foot.and_neighbours().find(|&point| wall.holds(point)).or(Some(foot))
    }

    /// A door or a pane that was only clicked, and not dragged, gets a length to suit a robot of this radius.
    pub fn give_length(&mut self, handle: DraftHandle, radius: f64) {
        let ends = match handle {
            DraftHandle::DoorEnd(index) => self.plan.doors.get(index).map(|door| [door.from, door.to]),
            DraftHandle::PaneEnd(index) => self.plan.glass.get(index).map(|pane| [pane.from, pane.to]),
            _ => None,
        };
        if let Some([from, _]) = ends.filter(|[from, to]| from == to) {
            self.move_handle(handle, (from + Point::new(0.0, FRESH_LENGTH * radius)).into_range());
        }
    }

    /// A switch that is left with no door goes too.
    pub(super) fn remove_door(&mut self, index: usize) {
        let gone = index + 1;
        self.plan.doors.remove(index);
        self.plan.switches.retain(|switch| switch.doors != [gone]);
        for switch in &mut self.plan.switches {
            switch.doors.retain(|&number| number != gone);
            for number in switch.doors.iter_mut().filter(|number| **number > gone) {
                *number -= 1;
            }
        }
    }

    pub(super) fn remove_crate(&mut self, index: usize) {
        if index >= self.plan.crates.len() {
            return;
        }
        let gone = index + 1;
        self.plan.crates.remove(index);
        self.plan.tracks.retain(|track| track.number != gone);
        for track in self.plan.tracks.iter_mut().filter(|track| track.number > gone) {
            track.number -= 1;
        }
    }
}

impl CrateTrack {
    /// It takes a crate to the right by twice its width.
    pub fn fresh(number: usize, ring: &[Point]) -> Self {
        Self { number, by: Point::new(2.0 * Bounds::of(ring).size().x, 0.0), turn: 0.0, seconds: Rail::usual_seconds() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::editing::edits::Polyline;
    use crate::formats::ron;

    #[test]
    fn switches_and_tracks_keep_their_own_when_an_earlier_one_goes() {
        let text = "(outline: [(0,0),(20,0),(20,9),(0,9)],
            doors: [(from: (5,0), to: (5,9)), (from: (9,0), to: (9,9))],
            switches: [(at: (1,1), doors: [1]), (at: (2,2), doors: [1, 2])],
            crates: [[(11,1),(12,1),(12,2)], [(14,1),(15,1),(15,2)]],
            tracks: [(crate: 1, by: (0,3)), (crate: 2, by: (0,5))])";
        let mut draft = ron::parse(text).unwrap();
        draft.delete(DraftHandle::DoorStart(0));
        draft.delete(DraftHandle::Point(Polyline::Crate(0), 0));
        assert_eq!(draft.plan.switches, [Switch { at: Point::new(2.0, 2.0), seconds: None, doors: vec![1] }]);
        assert!(matches!(draft.plan.tracks[..], [CrateTrack { number: 1, by: Point { y: 5.0, .. }, .. }]));
        assert!(draft.check().is_ok());
    }
}
