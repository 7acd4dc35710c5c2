//! The body of the walls: a band behind their faces.

use std::collections::HashMap;

use i_overlay::mesh::float::outline::offset::OutlineOffset;
use i_overlay::mesh::float::style::{LineJoin, OutlineStyle};

use super::Fill;
use crate::geometry::{Point, Segment};

/// A sharp corner's tip is cut back to this many thicknesses.
const LONGEST_MITRE: f64 = 1.5;
/// In thicknesses.
const WIDEST_NOTCH: f64 = 4.5;
/// In radians. An offset cuts off any corner that is sharper.
const SHARPEST: f64 = 1.0;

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

/// All the stone round an outline, with its narrow notches filled. Bands alone would leave a slit down each.
pub(crate) fn surround(outline: &[Point], thickness: f64) -> Vec<Vec<Point>> {
    let offset = |thicknesses: f64| OutlineStyle::new(thicknesses * thickness).line_join(LineJoin::Miter(SHARPEST));
    let contour: Vec<[f64; 2]> = outline.iter().map(|&corner| corner.into()).collect();
    let closed = contour.outline(&offset(WIDEST_NOTCH / 2.0)).outline(&offset(1.0 - WIDEST_NOTCH / 2.0));
    let ring = |contour: Vec<[f64; 2]>| contour.into_iter().map(Point::from).collect();
    let closed = Fill::of_rings(closed.into_iter().flatten().map(ring).collect());
    closed.without(&Fill::of_ring(outline.to_vec())).rings().to_vec()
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

    #[test]
    fn a_narrow_notch_is_filled_and_a_wide_one_is_not() {
        for (width, left_open) in [(3.0, 0.0), (6.0, 4.0 * 5.0)] {
            let [left, right] = [5.0, 5.0 + width];
            let room = [[0., 0.], [left, 0.], [left, 5.], [right, 5.], [right, 0.], [20., 0.], [20., 9.], [0., 9.]];
            let area: f64 = surround(&room.map(Point::from), 1.0).iter().map(|ring| plane::area(ring)).sum();
            assert!(
                (area + plane::area(&room.map(Point::from)) + left_open - 22.0 * 11.0).abs() < 1e-3,
                "{width}: {area}"
            );
        }
    }
}
