//! Marks so far from the plan that they would only coarsen its tolerances.

use super::pieces::{Piece, bounds_of, take_marked};
use crate::geometry::Point;

/// In the radii of all that is nearer to the plan's middle.
const FAR: f64 = 10.0;

/// Takes them out of the list. If a point is wanted among them, it is the rest that goes.
pub(super) fn take<'a>(pieces: &mut Vec<Piece<'a>>, wanted: Option<Point>) -> Vec<Piece<'a>> {
    let mut strays = far_from_the_middle(pieces);
    if let Some(point) = wanted {
        let distance = |pieces: &[Piece<'_>]| bounds_of(pieces).nearest(point).distance(point);
        if !strays.is_empty() && distance(pieces) > 0.0 && distance(&strays) == 0.0 {
            std::mem::swap(pieces, &mut strays);
            strays.append(&mut far_from_the_middle(pieces));
        }
    }
    strays
}

/// A figure weighs the root of its size, so that neither one long stray nor a crowd of specks outweighs a plan.
fn far_from_the_middle<'a>(pieces: &mut Vec<Piece<'a>>) -> Vec<Piece<'a>> {
    let boxes: Vec<_> = pieces.iter().map(|piece| piece.figure.bounds()).collect();
    let weights: Vec<f64> =
        pieces.iter().map(|piece| piece.figure.segments().map(|side| side.length().sqrt()).sum()).collect();
    let half = weights.iter().sum::<f64>() / 2.0;
    let sorted_by = |key: &dyn Fn(usize) -> f64| {
        let mut order: Vec<usize> = (0..boxes.len()).collect();
        order.sort_by(|&one, &other| key(one).total_cmp(&key(other)));
        order
    };
    let median = |key: &dyn Fn(usize) -> f64| {
        let mut passed = 0.0;
        let middle = sorted_by(key).into_iter().find(|&index| {
            passed += weights[index];
            passed >= half
        });
        middle.map_or(0.0, key)
    };
    let middle = Point::new(median(&|index| boxes[index].centre().x), median(&|index| boxes[index].centre().y));

    let distance = |index: usize| boxes[index].nearest(middle).distance(middle);
    let mut radius = 0.0;
    let mut weight_within = 0.0;
    let mut is_stray = vec![false; pieces.len()];
    for index in sorted_by(&distance) {
        let size = boxes[index].diagonal();
        // The walls of a hall are far from what stands in its middle, but not far for their length.
        is_stray[index] = weight_within > half && distance(index) > FAR * radius && distance(index) > 2.0 * size;
        if !is_stray[index] {
            radius = f64::max(radius, boxes[index].centre().distance(middle) + size / 2.0);
            weight_within += weights[index];
        }
    }
    take_marked(pieces, is_stray)
}
