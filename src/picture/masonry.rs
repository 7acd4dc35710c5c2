//! The body of the walls: a band behind their faces.

use std::collections::HashMap;

use crate::geometry::{Point, Segment};

/// A sharp corner's tip is cut back to this many thicknesses.
const LONGEST_MITRE: f64 = 1.5;

/// Convex pieces that may overlap. Each runs counterclockwise: two corners on a face, and then two at the back.
///
/// The floor is on the left of each wall. The band depends on these walls alone, so it tells nothing of any others.
pub(crate) fn band(walls: &[Segment], thickness: f64) -> Vec<Vec<Point>> {
    let outward = |wall: Segment| wall.span().perp().unit() * -1.0;
    let by_start: HashMap<_, Segment> = walls.iter().map(|&wall| (wall.start.key(), wall)).collect();
    let mut pieces = Vec::new();
    for &wall in walls {
        let back = outward(wall) * thickness;
        pieces.push(vec![wall.end, wall.start, wall.start + back, wall.end + back]);
        // Behind a corner of the room, the two walls' pieces leave a wedge open.
        if let Some(&next) = by_start.get(&wall.end.key())
            && wall.span().cross(next.span()) > 0.0
        {
            let corner = wall.end;
            let middle = (outward(wall) + outward(next)).unit();
            let tip = corner + middle * (thickness / middle.dot(outward(wall)).max(LONGEST_MITRE.recip()));
            pieces.push(vec![corner, corner, corner + back, tip]);
            pieces.push(vec![corner, corner, tip, corner + outward(next) * thickness]);
        }
    }
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plane;

    #[test]
    fn a_room_is_framed_with_no_gap_and_a_lone_wall_has_no_corners() {
        let room = [[0.0, 0.0], [4.0, 0.0], [4.0, 3.0], [0.0, 3.0]].map(Point::from);
        let walls: Vec<Segment> = plane::walls(&room).collect();
        let area = |walls| band(walls, 1.0).iter().map(|piece| plane::area(piece)).sum::<f64>();
        assert!((area(&walls) - (6.0 * 5.0 - 4.0 * 3.0)).abs() < 1e-9);
        assert_eq!(area(&walls[..1]), 4.0);
    }
}
