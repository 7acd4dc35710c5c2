//! Moves a disc. Each move is swept whole, so no speed or frame rate lets it through a wall.

use super::Arena;
use crate::geometry::{Point, Segment};
use crate::plane::Bounds;

/// An approach flatter than this runs along the wall. It absorbs the rounding of a slide.
const GLANCING: f64 = 1e-7;
/// A slide ends after meeting this many walls, so that a curve of tiny walls costs little.
const MOST_IMPACTS: usize = 6;
/// A slide that makes less than this share of its stride has run into something.
const BUMP_SHARE: f64 = 0.3;

#[derive(Clone, Copy)]
struct Impact {
    /// How far the disc gets.
    distance: f64,
    normal: Point,
}

impl Arena {
    /// Where a straight move ends: at its target, or where the disc first touches a wall.
    pub fn dash(&self, from: Point, to: Point) -> Point {
        let end = match self.first_impact(from, to - from) {
            Some(impact) => from + (to - from).unit() * impact.distance,
            None => to,
        };
        end.into_range()
    }

    /// Where a move ends if the disc slides along the walls that it meets.
    pub fn slide(&self, mut at: Point, mut rest: Point) -> Point {
        let intended = rest;
        for _ in 0..MOST_IMPACTS {
            let Some(Impact { distance, normal }) = self.first_impact(at, rest) else {
                return (at + rest).into_range();
            };
            let done = rest.unit() * distance;
            at = at + done;
            rest = rest - done;
            rest = rest - normal * rest.dot(normal);
            if rest.dot(intended) <= 0.0 {
                break; // Wedged in a corner.
            }
        }
        at.into_range()
    }

    fn first_impact(&self, from: Point, shift: Point) -> Option<Impact> {
        let direction = shift.unit();
        let swept = Bounds::of(&[from, from + shift]).grown(self.radius);
        let mut first = None;
        let mut free_distance = shift.length();
        for face in self.floor().faces_within(swept) {
            let on_face = hit_face(face, from, direction, self.radius);
            // Each corner is the start of one wall.
            let on_corner = hit_corner(face.start, from, direction, self.radius);
            for impact in [on_face, on_corner].into_iter().flatten() {
                if impact.distance < free_distance {
                    free_distance = impact.distance;
                    first = Some(impact);
                }
            }
        }
        first
    }
}

pub(crate) fn is_bump(moved: f64, stride: f64) -> bool {
    moved < BUMP_SHARE * stride
}

fn hit_face(wall: Segment, from: Point, direction: Point, radius: f64) -> Option<Impact> {
    let normal = wall.span().perp().unit();
    let height = (from - wall.start).dot(normal);
    let approach = -direction.dot(normal);
    if height < 0.0 || approach <= GLANCING {
        return None;
    }
    let distance = ((height - radius) / approach).max(0.0);
    let along_wall = wall.fraction_of(from + direction * distance);
    (0.0..=1.0).contains(&along_wall).then_some(Impact { distance, normal })
}

fn hit_corner(corner: Point, from: Point, direction: Point, radius: f64) -> Option<Impact> {
    let ahead = (corner - from).dot(direction);
    let aside = (corner - from).cross(direction);
    let is_in_the_way = ahead > GLANCING * radius && aside.abs() < radius * (1.0 - GLANCING);
    if !is_in_the_way {
        return None;
    }
    let distance = (ahead - (radius * radius - aside * aside).sqrt()).max(0.0);
    Some(Impact { distance, normal: (from + direction * distance - corner).unit() })
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::formats::built_in;
    use crate::level::Level;

    #[test]
    fn a_slanted_push_slides_along_the_wall() {
        let arena = Arena::new(Level::from_outline(&[[0., 0.], [90., 0.], [90., 90.], [0., 90.]]).unwrap());
        let end = arena.slide(Point::new(10., 10.), Point::new(30., -30.));
        assert!(end.distance(Point::new(40., arena.radius)) < 1e-9, "{end}");
    }

    #[test]
    fn no_step_size_gets_the_disc_into_a_wall() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        for built_in in built_in::ALL {
            let arena = Arena::new(built_in.load().unwrap());
            let mut at = arena.start;
            for _ in 0..1500 {
                let size = 10f64.powf(random.random_range(-2.0..3.0));
                at = arena.slide(at, Point::new(random.random_range(-size..size), random.random_range(-size..size)));
                assert!(
                    arena.floor().contains(at) && arena.floor().room_at(at) > arena.radius * 0.999,
                    "{}",
                    built_in.id
                );
            }
        }
    }
}
