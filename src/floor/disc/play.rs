//! What only the missions ask of a disc.

use std::cell::OnceCell;

use super::{Disc, NoRoute, Trip};
use crate::floor::Method;
use crate::geometry::observer::Event;
use crate::geometry::{Point, Segment};

#[cfg_attr(not(feature = "game"), allow(dead_code))]
pub(crate) struct WindowRoute {
    pub path: Vec<Point>,
    /// What the first link must reach. A route of one link has none, and among holes there may be many.
    pub first_window: Option<Segment>,
}

impl Disc {
    /// A route that bends on the windows, as the paper's algorithm streams it. Generated levels rest on these, so
    /// that a seed keeps its level.
    pub(crate) fn route_on_windows(&self, start: Point, goal: Point) -> Result<WindowRoute, NoRoute> {
        let Trip { room, start, goal } = self.trip([start, goal])?;
        let frame = self.inset.frame;
        let first = OnceCell::new();
        let note = |event| {
            if let Event::Window { rim, far, .. } = event {
                first.get_or_init(|| Segment::new(frame.to_level(room.outline()[rim]), frame.to_level(far)));
            }
        };
        let path = match room.usual_method() {
            Method::Prepared => room.link_route(start, goal)?.path,
            _ => room.streamed_route(start, goal, &note)?,
        };
        Ok(WindowRoute { path: self.inset.on_floor(&path), first_window: first.into_inner() })
    }

    /// The rings round all that its centre can get to from a place.
    pub(crate) fn room_rings(&self, at: Point) -> Result<Vec<Vec<Point>>, NoRoute> {
        let room = self.berth_near(at)?.room;
        Ok(room.rings().iter().map(|ring| self.inset.on_floor(ring)).collect())
    }
}
