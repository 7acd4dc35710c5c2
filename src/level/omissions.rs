//! What a file has that its floor has not, so that a point which is refused can be told why.

use crate::geometry::Segment;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Omissions {
    /// Round the parts that were left out, which do not overlap.
    pub borders: Vec<Segment>,
    /// Lines that stood on the floor, and were given a thickness.
    pub thin_walls: Vec<Segment>,
    pub thickness: f64,
}

#[cfg(feature = "cli")]
impl Omissions {
    /// For a point that is off the floor: a clause that follows the point.
    pub fn explain(&self, point: crate::geometry::Point) -> Option<String> {
        if let Some(wall) = self.thin_walls.iter().find(|wall| wall.distance(point) <= self.thickness) {
            return Some(format!(
                "is on the free-standing wall from {} to {}, which is {:.2e} thick",
                wall.start, wall.end, self.thickness
            ));
        }
        let crossings = self.borders.iter().filter(|&&border| crate::plane::passes_left_of(border, point)).count();
        (crossings % 2 == 1).then(|| {
            format!("is in a part of the plan that was left out; --inside {},{} takes that part", point.x, point.y)
        })
    }
}
