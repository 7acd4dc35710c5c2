//! The editor's grid.

use crate::geometry::Point;
use crate::plane::Bounds;

/// The usual grid has at least this many squares along a level's diagonal.
const FEWEST_SQUARES: f64 = 15.0;
/// Keeps the step finite and above zero, even for a level of no size.
const LARGEST_EXPONENT: f64 = 40.0;

pub(crate) fn snapped(point: Point, step: f64) -> Point {
    let snap = |value: f64| {
        let steps = (value / step).round();
        // Dividing by a whole number gives 0.3, where multiplying by 0.1 would not.
        if step < 1.0 { steps / step.recip().round() } else { steps * step }
    };
    Point::new(snap(point.x), snap(point.y)).into_range()
}

/// A power of ten that cuts a level into some tens of squares.
pub(crate) fn usual_grid(bounds: Bounds) -> f64 {
    let exponent = (bounds.diagonal() / FEWEST_SQUARES).log10().floor();
    10f64.powi(exponent.clamp(-LARGEST_EXPONENT, LARGEST_EXPONENT) as i32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_grid_gives_tidy_numbers() {
        assert_eq!(snapped(Point::new(0.31, -0.04), 0.1).to_string(), "(0.3, 0)");
        assert_eq!(snapped(Point::new(512_346.0, 7.0), 10.0).to_string(), "(512350, 10)");
    }
}
