//! The steps of the constant-space view.

use super::line;
use crate::geometry::Segment;
use crate::geometry::observer::Event;
use crate::lab::Run;
use crate::lab::state::Snapshot;

pub(super) fn wall_name(run: &Run, wall: Segment) -> String {
    let mut first = 1;
    for ring in run.experiment.level.rings().iter() {
        for (index, &corner) in ring.iter().enumerate() {
            let next = (index + 1) % ring.len();
            if wall == Segment::new(corner, ring[next]) {
                return format!("{}–{}", first + index, first + next);
            }
        }
        first += ring.len();
    }
    format!("from {}", run.place_name(wall.start))
}

pub(super) fn ray_step(run: &Run, state: &Snapshot, event: Event) -> (usize, String) {
    let place = |point| run.place_name(point);
    let wall = state.ray.and_then(|ray| ray.wall);
    let limit = state.ray.and_then(|ray| ray.limit);
    match (event, wall, limit) {
        (Event::Shot { mark, .. }, Some(wall), _) => (
            line::SHOOT_RAY,
            format!("One pass finds that the ray just past {} meets wall {} first.", place(mark), wall_name(run, wall)),
        ),
        (Event::Narrowed { corner }, ..) => (
            line::NARROW,
            format!("The next pass comes to {}, in front of that wall, so the ray may turn no further.", place(corner)),
        ),
        (_, Some(wall), Some(limit)) if limit == wall.end => {
            (line::TURN, format!("No corner is in front of wall {}, so it is seen to its end.", wall_name(run, wall)))
        }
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
