//! The steps of the constant-space view.

use super::line;
use crate::geometry::observer::Event;
use crate::lab::trace::Trace;
use crate::lab::trace::state::Snapshot;

pub(super) fn ray_step(run: &Trace, state: &Snapshot, event: Event) -> (usize, String) {
    let place = |point| run.place_name(point);
    let wall = state.ray.and_then(|ray| ray.wall);
    let limit = state.ray.and_then(|ray| ray.limit);
    match (event, wall, limit) {
        (Event::Shot { mark, .. }, Some(wall), _) => (
            line::SHOOT_RAY,
            format!(
                "One pass over all the corners finds that the ray just past {} meets wall {} first.",
                place(mark),
                run.experiment.level.side_name(wall)
            ),
        ),
        (Event::Narrowed { corner }, ..) => (
            line::NARROW,
            format!("A second pass comes to {}, in front of that wall, so the ray may turn no further.", place(corner)),
        ),
        (_, Some(wall), Some(limit)) if limit == wall.end => (
            line::TURN,
            format!(
                "No corner is in front of wall {}, so it is seen to its end.",
                run.experiment.level.side_name(wall)
            ),
        ),
        (_, Some(_), Some(limit)) => {
            (line::TURN, format!("The pass is over, and {} is the first to hide the wall.", place(limit)))
        }
        (_, None, Some(limit)) => {
            (line::TURN, format!("The floor begins again along the wall to {}, so the ray turns there.", place(limit)))
        }
        (_, _, None) => (
            line::SHOOT_RAY,
            "The ray crosses an even number of walls, so it starts inside the wall that the eye stands on.".into(),
        ),
    }
}
