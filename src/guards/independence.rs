//! Points of which no guard sees two. Each needs a guard of its own, so they prove a lower bound.

use super::GuardKind;
use super::posts::Posts;
use crate::cancel::Cancel;
use crate::floor::Floor;
use crate::floor::coverage::View;
use crate::geometry::{Error, Place, Point, Segment};

/// One guard who sees two of the points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SharedGuard {
    /// Their indices.
    pub points: [usize; 2],
    pub guard: Segment,
}

/// A place that sees both. There is one just if a route of two links joins them, lines of no width included.
pub(crate) fn place_seeing_both(floor: &Floor, one: Point, other: Point) -> Result<Option<Point>, Error> {
    match floor.link_route(one, other) {
        Ok(route) => Ok(match route.path[..] {
            [_] | [_, _] => Some(one),
            [_, bend, _] => Some(bend),
            _ => None,
        }),
        Err(Error::NoWay) => Ok(None),
        Err(error) => Err(error),
    }
}

/// `None` if the points are independent. Obstacles must have been cut out of the floor.
pub(crate) fn shared_guard(
    floor: &Floor,
    kind: GuardKind,
    points: &[Point],
    cancel: &Cancel,
) -> Result<Option<SharedGuard>, Error> {
    let floor = &floor.stopped_by(cancel);
    let go_on = || if cancel.is_cancelled() { Err(Error::ViewStopped) } else { Ok(()) };
    if kind == GuardKind::Point {
        for (second, &other) in points.iter().enumerate() {
            for (first, &one) in points[..second].iter().enumerate() {
                go_on()?;
                if let Some(place) = place_seeing_both(floor, one, other)? {
                    return Ok(Some(SharedGuard { points: [first, second], guard: Segment::new(place, place) }));
                }
            }
        }
        return Ok(None);
    }
    let homes_of = |&point: &Point| Ok(floor.mesh().surroundings(point, Place::Viewpoint)?.homes.to_vec());
    let homes: Vec<Vec<usize>> = points.iter().map(homes_of).collect::<Result<_, Error>>()?;
    let posts = Posts::new(floor, kind);
    for guard in (0..posts.count() as u32).map(|post| posts.guard(post)) {
        go_on()?;
        let view = View::of_guard(floor, guard)?;
        let is_seen = |&index: &usize| {
            let mut patches = homes[index].iter().flat_map(|&home| view.patches_in(home));
            // A view leaves out its lines of no width.
            patches.any(|patch| patch.holds(points[index]))
                || [guard.start, guard.end].iter().any(|&end| floor.sees(end, points[index]) == Ok(true))
        };
        let mut seen = (0..points.len()).filter(is_seen);
        if let (Some(first), Some(second)) = (seen.next(), seen.next()) {
            return Ok(Some(SharedGuard { points: [first, second], guard }));
        }
    }
    Ok(None)
}
