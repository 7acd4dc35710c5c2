//! A run as a link holds it. Every later release must read this form, so it has a type of its own.

use serde::{Deserialize, Serialize};

use super::LinkError;
use crate::geometry::{Point, Segment};
use crate::level::Move;
use crate::missions::cameras::Pose;
use crate::missions::run::{Run, Waypoint};

fn unreadable(field: &'static str) -> LinkError {
    LinkError::Unreadable { field, expected: "a list of moves, guards or cameras" }
}

#[derive(Serialize, Deserialize)]
enum Written {
    Dashes(Vec<[f64; 2]>),
    Heist(Vec<Move>),
    Guards(Vec<[f64; 4]>),
    Cameras(Vec<[f64; 3]>),
    Drive(Vec<[f64; 3]>),
}

pub(super) fn read(field: &'static str, text: &str) -> Result<Run, LinkError> {
    let at = Point::new;
    let run = match ron::from_str(text).map_err(|_| unreadable(field))? {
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
pub(super) fn write(run: &Run) -> String {
    let written = match run {
        Run::Dashes(aims) => Written::Dashes(each(aims, |aim| [aim.x, aim.y])),
        Run::Heist(moves) => Written::Heist(moves.clone()),
        Run::Guards(guards) => Written::Guards(each(guards, |Segment { start, end }| [start.x, start.y, end.x, end.y])),
        Run::Cameras(poses) => Written::Cameras(each(poses, |Pose { at, facing }| [at.x, at.y, facing])),
        Run::Drive(stops) => Written::Drive(each(stops, |Waypoint { second, at }| [at.x, at.y, second])),
    };
    ron::to_string(&written).expect("RON can hold any number")
}

pub(super) fn read_witnesses(text: &str) -> Result<Vec<Point>, LinkError> {
    let pairs: Option<Vec<[f64; 2]>> = ron::from_str(text).ok();
    let points = pairs.map(|pairs| each(&pairs, Point::from));
    let in_range = points.filter(|points| points.iter().all(|point| point.is_in_range()));
    in_range.ok_or(LinkError::Unreadable { field: "witnesses", expected: "a list of points" })
}

pub(super) fn write_witnesses(points: &[Point]) -> String {
    ron::to_string(&each(points, |point| [point.x, point.y])).expect("RON can hold any number")
}

fn each<T: Copy, U>(steps: &[T], convert: impl Fn(T) -> U) -> Vec<U> {
    steps.iter().copied().map(convert).collect()
}
