//! A run as a link holds it. Every later release must read this form, so it has a type of its own.

use serde::{Deserialize, Serialize};

use super::LinkError;
use crate::geometry::{Point, Segment};
use crate::level::Move;
use crate::missions::cameras::Pose;
use crate::missions::run::{Run, Waypoint};

const UNREADABLE: LinkError = LinkError::Unreadable { field: "run", expected: "a list of moves, guards or cameras" };

#[derive(Serialize, Deserialize)]
enum Written {
    Dashes(Vec<[f64; 2]>),
    Heist(Vec<Move>),
    Guards(Vec<[f64; 4]>),
    Cameras(Vec<[f64; 3]>),
    Drive(Vec<[f64; 3]>),
}

pub(super) fn read(text: &str) -> Result<Run, LinkError> {
    let at = Point::new;
    let run = match ron::from_str(text).map_err(|_| UNREADABLE)? {
        Written::Dashes(aims) => Run::Dashes(each(&aims, |[x, y]| at(x, y))),
        Written::Heist(moves) => Run::Heist(moves),
        Written::Guards(guards) => {
            Run::Guards(each(&guards, |[x, y, to_x, to_y]| Segment::new(at(x, y), at(to_x, to_y))))
        }
        Written::Cameras(poses) => Run::Cameras(each(&poses, |[x, y, facing]| Pose { at: at(x, y), facing })),
        Written::Drive(stops) => Run::Drive(each(&stops, |[x, y, second]| Waypoint { second, at: at(x, y) })),
    };
    run.check()?;
    Ok(run)
}

/// Every number reads back bit for bit.
#[cfg(feature = "game")]
pub(super) fn write(run: &Run) -> Result<String, LinkError> {
    let written = match run {
        Run::Dashes(aims) => Written::Dashes(each(aims, |aim| [aim.x, aim.y])),
        Run::Heist(moves) => Written::Heist(moves.clone()),
        Run::Guards(guards) => Written::Guards(each(guards, |Segment { start, end }| [start.x, start.y, end.x, end.y])),
        Run::Cameras(poses) => Written::Cameras(each(poses, |Pose { at, facing }| [at.x, at.y, facing])),
        Run::Drive(stops) => Written::Drive(each(stops, |Waypoint { second, at }| [at.x, at.y, second])),
    };
    ron::to_string(&written).map_err(|_| UNREADABLE)
}

fn each<T: Copy, U>(steps: &[T], convert: impl Fn(T) -> U) -> Vec<U> {
    steps.iter().copied().map(convert).collect()
}
