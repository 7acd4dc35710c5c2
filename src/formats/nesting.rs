//! Sorts loose rings into shapes. A ring inside a shape is its hole, and one inside a hole is a shape again.

use super::shapes::Shape;
use crate::floor::{Bounds, WallIndex, plane};
use crate::geometry::{Point, Segment};

/// Rings touch at corners and at round fractions of walls, and hardly ever this far along one.
const ODD_SHARE: f64 = 0.437_190_283;

/// The largest shape comes first, and holes keep their order. Each ring has a corner.
pub(super) fn nest(rings: Vec<Vec<Point>>) -> Vec<Shape> {
    let areas: Vec<f64> = rings.iter().map(|ring| plane::area(ring).abs()).collect();
    let mut by_size: Vec<usize> = (0..rings.len()).collect();
    by_size.sort_by(|&one, &other| areas[other].total_cmp(&areas[one]));
    let parents = parents(&rings, &areas);

    let mut shapes = Vec::new();
    let mut shape_of = vec![None; rings.len()];
    for index in by_size {
        if parents[index].is_none_or(|parent| shape_of[parent].is_none()) {
            shape_of[index] = Some(shapes.len());
            shapes.push(Shape::of(Vec::new()));
        }
    }
    for (index, ring) in rings.into_iter().enumerate() {
        if let Some(shape) = shape_of[index] {
            shapes[shape].ring = ring;
        } else if let Some(shape) = parents[index].and_then(|parent| shape_of[parent]) {
            shapes[shape].holes.push(ring);
        }
    }
    shapes
}

/// For each ring, the smallest larger one round it.
fn parents(rings: &[Vec<Point>], areas: &[f64]) -> Vec<Option<usize>> {
    // The check refuses a point that is out of range, and names it.
    if rings.len() < 2 || !rings.iter().flatten().all(|corner| corner.is_in_range()) {
        return vec![None; rings.len()];
    }
    let walls = WallIndex::new(rings.iter().flat_map(|ring| plane::walls(ring)));
    let ring_of_wall: Vec<usize> = rings.iter().enumerate().flat_map(|(index, ring)| vec![index; ring.len()]).collect();
    let left = Bounds::of(&rings.concat()).min.x;
    let parent = |index: usize| {
        let longest = plane::walls(&rings[index]).max_by(|one, other| one.length().total_cmp(&other.length()))?;
        let point = Segment::at(longest, ODD_SHARE).into_range();
        let mut crossed = Vec::new();
        for near in walls.within(Bounds::of(&[Point::new(left, point.y), point])) {
            let ring = ring_of_wall[near.index];
            if areas[ring] > areas[index] && plane::passes_left_of(near.wall, point) {
                crossed.push(ring);
            }
        }
        crossed.sort_unstable();
        let around = crossed.chunk_by(usize::eq).filter(|crossings| crossings.len() % 2 == 1);
        around.map(|crossings| crossings[0]).min_by(|&one, &other| areas[one].total_cmp(&areas[other]))
    };
    (0..rings.len()).map(parent).collect()
}
