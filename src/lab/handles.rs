//! What can be dragged in an experiment, and what a drag makes of it.

use super::{Algorithm, Experiment};
use crate::editing::rail_editing::Grip;
use crate::geometry::Point;
use crate::robot::Arena;

/// Moving a corner checks the whole outline again, which must fit in a frame.
const MOST_CORNERS_TO_RESHAPE: usize = 3000;

#[derive(Clone, Copy)]
pub(crate) enum Handle {
    Ends(Grip),
    Corner(usize),
}

impl Experiment {
    pub fn handle_at(&self, at: Point, reach: f64) -> Option<Handle> {
        let (ends, outline) = (self.ends, self.level.outline());
        let grip = match self.algorithm {
            Algorithm::InPlace | Algorithm::ReadOnly => (ends.start.distance(at) <= reach).then_some(Grip::Start),
            Algorithm::WeakVisibility => Grip::at(ends, at, reach),
            Algorithm::Route => Grip::at(ends, at, reach).filter(|grip| !matches!(grip, Grip::Body(_))),
        };
        let distance = |index: &usize| outline[*index].distance(at);
        let corners =
            (0..outline.len()).filter(|index| outline.len() <= MOST_CORNERS_TO_RESHAPE && distance(index) <= reach);
        grip.map(Handle::Ends).or(corners.min_by(|a, b| distance(a).total_cmp(&distance(b))).map(Handle::Corner))
    }

    /// `None` where the experiment would no longer make sense.
    pub fn dragged(&self, arena: &Arena, handle: Handle, to: Point) -> Option<Self> {
        let ends = match (handle, self.algorithm) {
            (Handle::Corner(index), _) => return self.with_corner(index, to),
            (Handle::Ends(grip), Algorithm::WeakVisibility) => grip.drag(&self.level, self.ends, to),
            (Handle::Ends(grip), _) => grip.moved(self.ends, arena.nearest_floor(to)),
        };
        Some(Self { ends, ..self.clone() }).filter(|moved| moved.check().is_ok())
    }
}
