//! Turns a level of the book over, so that a page looks new when its turn comes again.

use crate::geometry::Point;
use crate::level::{Draft, Move};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mirror {
    None,
    LeftAndRight,
    UpAndDown,
    Both,
}

impl Mirror {
    pub const ALL: [Self; 4] = [Self::None, Self::Both, Self::LeftAndRight, Self::UpAndDown];

    /// Only what the book's levels hold is turned: they have no fittings, switches or rails.
    pub fn turn(self, draft: &mut Draft) {
        let plan = &mut draft.plan;
        let mut points: Vec<&mut Point> = draft.outline.iter_mut().collect();
        points.extend(draft.holes.iter_mut().flatten());
        points.extend(&mut plan.robot);
        points.extend(&mut plan.goals);
        points.extend(&mut plan.cells);
        points.extend(&mut plan.parcels);
        points.extend(&mut plan.solution);
        points.extend(plan.patrols.iter_mut().flat_map(|patrol| &mut patrol.stops));
        for point in points {
            *point = self.image_of(*point);
        }
        for step in &mut plan.moves {
            if let Some(target) = step.target() {
                *step = Move::dash_to(self.image_of(target));
            }
        }
        for camera in &mut plan.cameras {
            camera.at = self.image_of(camera.at);
            camera.facing = self.facing_of(camera.facing);
            if matches!(self, Self::LeftAndRight | Self::UpAndDown) {
                // In a mirror, it starts from the other end of its sweep.
                camera.phase = (camera.phase + 0.5).fract();
            }
        }
    }

    /// Subtracting from zero gives no negative zero.
    fn image_of(self, Point { x, y }: Point) -> Point {
        match self {
            Self::None => Point::new(x, y),
            Self::LeftAndRight => Point::new(0.0 - x, y),
            Self::UpAndDown => Point::new(x, 0.0 - y),
            Self::Both => Point::new(0.0 - x, 0.0 - y),
        }
    }

    fn facing_of(self, degrees: f64) -> f64 {
        let turned = match self {
            Self::None => degrees,
            Self::LeftAndRight => 180.0 - degrees,
            Self::UpAndDown => 360.0 - degrees,
            Self::Both => degrees + 180.0,
        };
        turned.rem_euclid(360.0)
    }
}
