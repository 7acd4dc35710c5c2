//! The steps of weak visibility and of a route, which both rest on first-turn queries.

use super::line;
use crate::geometry::observer::{Event, Sight};
use crate::lab::trace::Trace;
use crate::lab::trace::state::Snapshot;
use crate::words::counted;

pub(super) fn query_step(run: &Trace, state: &Snapshot, event: Event) -> (usize, String) {
    let place = |point| run.place_name(point);
    match event {
        Event::Tested { wall, sight: Sight::Seen(_) } => (
            line::TEST_END,
            format!(
                "The end of wall {} is seen, because its shortest paths to the segment's two ends part at once, with light between them.",
                run.wall_name(wall)
            ),
        ),
        Event::Tested { wall, sight: Sight::HiddenBy(bend) } => (
            line::TEST_END,
            format!(
                "The end of wall {} is hidden, because its shortest paths to both ends of the segment bend at {}.",
                run.wall_name(wall),
                place(bend)
            ),
        ),
        Event::Climbed { bend } => (
            line::CLIMB,
            format!("To find what casts the shadow, the search follows a shortest path to {}.", place(bend)),
        ),
        Event::Jumped(pocket) => (
            line::JUMP_POCKET,
            format!(
                "The last sight line past {} cuts off a pocket that the segment cannot see into, so the walk jumps it.",
                place(pocket.sight_line.end),
            ),
        ),
        Event::Window { rim, .. } => (
            line::SHOOT_WINDOW,
            format!(
                "The way to the goal bends round corner {}, so the ray past it is a window: a line that {} can reach and not cross.",
                rim + 1,
                counted(state.route.windows.len(), "link")
            ),
        ),
        Event::Probed { turn: Some(turn), .. } => (
            line::PROBE,
            format!("From this point of the window, the shortest way to the goal first bends at {}.", place(turn)),
        ),
        Event::Walked { corner, .. } => (
            line::WALK_FUNNEL,
            format!(
                "Some of the window still sees {}, so the walk goes on along the funnel: the shortest paths from the window to the goal.",
                place(corner)
            ),
        ),
        _ => (line::PROBE, "This point of the window sees the goal, so no more windows are needed.".into()),
    }
}
