//! Cuts a point's view to a cone, by exact comparisons of rays.

use super::seen::{SeenWall, overlap};
use crate::floor::light::Cone;
use crate::geometry::{Error, Point, Side, side_of};
use crate::plane;

/// Rays can be ordered by orientation tests within less than a half turn.
const WIDEST_PART: f64 = 120.0;
/// More than an angle and the ends of a wall together lose to rounding, in units in the last place.
const ROUNDINGS: f64 = 32.0;

/// In degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Sector {
    pub facing: f64,
    pub width: f64,
}

impl Sector {
    /// Points on rays that divide the sector, from its right edge to its left. `None` for a whole turn.
    ///
    /// `wall_ends` are the far ends of the walls that the eye stands on.
    pub fn rays(self, eye: Point, size: f64, wall_ends: &[Point]) -> Result<Option<Vec<Point>>, Error> {
        if !(self.facing.is_finite() && self.width > 0.0 && self.width <= 360.0) {
            return Err(Error::BadCone);
        }
        if self.width == 360.0 {
            return Ok(None);
        }
        // A power of two keeps the rays of a grid exact.
        let reach = size.max(eye.magnitude()).log2().floor().exp2();
        let parts = (self.width / WIDEST_PART).ceil();
        let right = self.facing.rem_euclid(360.0) - self.width / 2.0;
        let ray = |part: usize| (eye + direction(right + self.width * (part as f64 / parts)) * reach).into_range();
        let mut rays: Vec<Point> = (0..=parts as usize).map(ray).collect();
        for edge in [0, rays.len() - 1] {
            if let Some(&end) = wall_ends.iter().find(|&&end| runs_along(eye, rays[edge], end)) {
                rays[edge] = end;
            }
        }
        let has_width = rays.windows(2).all(|pair| side_of(eye, pair[0], pair[1]) == Side::Left);
        if has_width { Ok(Some(rays)) } else { Err(Error::BadCone) }
    }
}

/// Whether a ray runs along the wall from the eye to `end`, but for rounding. An edge of the cone is then laid on the
/// wall, or it would see a sliver of floor.
fn runs_along(eye: Point, ray: Point, end: Point) -> bool {
    let way = (ray - eye).unit();
    let wall = end - eye;
    let rounding = f64::EPSILON * (eye.magnitude() + wall.length());
    way.dot(wall) > 0.0 && way.cross(wall).abs() <= ROUNDINGS * rounding
}

/// Exact at each multiple of 45°.
fn direction(degrees: f64) -> Point {
    let (sin, cos) = degrees.to_radians().sin_cos();
    if degrees % 45.0 == 0.0 { Point::new(cos.round(), sin.round()) } else { Point::new(cos, sin) }
}

/// Whether some width of a cone lies between the first ray and the last.
pub(super) fn meets(eye: Point, cone: Cone, rays: &[Point]) -> bool {
    rays.windows(2).any(|pair| overlap(eye, cone, Cone { right: pair[0], left: pair[1] }).is_some())
}

/// What is seen between the first ray and the last, counterclockwise.
pub(super) fn cut(eye: Point, seen: &[SeenWall], rays: &[Point]) -> Vec<SeenWall> {
    let mut kept: Vec<SeenWall> = Vec::new();
    for pair in rays.windows(2) {
        let part = Cone { right: pair[0], left: pair[1] };
        let within_part = |wall: &SeenWall| Some(SeenWall { cone: overlap(eye, wall.cone, part)?, ..*wall });
        let mut walls: Vec<SeenWall> = seen.iter().filter_map(within_part).collect();
        walls.sort_by(|one, other| plane::compare_turns(eye, one.cone.right, other.cone.right));
        for wall in walls {
            match kept.last_mut() {
                Some(last) if last.face == wall.face && last.cone.left == wall.cone.right => {
                    last.cone.left = wall.cone.left;
                }
                _ => kept.push(wall),
            }
        }
    }
    kept
}
