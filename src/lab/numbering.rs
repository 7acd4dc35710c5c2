//! Places each corner's number where no line runs through it.

use crate::geometry::{Point, Segment};
use crate::level::Level;
use crate::picture::{Ink, Mark};
use crate::plane::angles::{bearing, direction};

/// The smallest room that a level is drawn in, in pixels. In a larger one the numbers have more room still.
const SMALLEST_MAP: Point = Point::new(620.0, 340.0);
/// In pixels: from a corner to its number, and from the number's middle to a line that leaves it clear.
const DISTANCES: [f64; 2] = [17.0, 24.0];
const CLEARANCE: f64 = 11.5;
const BADGE_RADIUS: f32 = 11.0;
const ROOM_FOR_A_BADGE: f64 = 6.0;
/// From straight out of the corner, in degrees. The first that is clear wins, so that numbers seldom move.
const TURNS: [f64; 12] = [0.0, 180.0, 30.0, -30.0, 150.0, -150.0, 60.0, -60.0, 120.0, -120.0, 90.0, -90.0];

pub(super) fn corner_numbers(level: &Level, scene: &[Mark]) -> Vec<Mark> {
    let size = level.bounds().size();
    let pixels_per_unit = (SMALLEST_MAP.x / size.x).min(SMALLEST_MAP.y / size.y);
    let mut in_the_way: Vec<Segment> = level.walls().collect();
    for mark in scene {
        match mark {
            Mark::Line { points, .. } => {
                in_the_way.extend(points.windows(2).map(|ends| Segment::new(ends[0], ends[1])))
            }
            Mark::Segments { segments, .. } => in_the_way.extend(segments),
            Mark::Dot { at, .. } => in_the_way.push(Segment::new(*at, *at)),
            _ => {}
        }
    }
    let mut numbers = Vec::new();
    for ring in level.rings().iter() {
        for (index, &at) in ring.iter().enumerate() {
            let [before, after] = [ring.len() - 1, 1].map(|step| (ring[(index + step) % ring.len()] - at).unit());
            let outward = bearing((before - after).perp());
            let place = |shift: Point| at + shift * pixels_per_unit.recip();
            let room = |&shift: &Point| {
                let distances = in_the_way.iter().map(|line| line.distance(place(shift)) * pixels_per_unit);
                let misleads_by = nearer_to_another_corner(level, at, place(shift)) * pixels_per_unit;
                distances.fold(CLEARANCE, f64::min) - misleads_by
            };
            let has_badge = scene
                .iter()
                .any(|mark| matches!(*mark, Mark::Dot { at: own, radius, .. } if own == at && radius >= BADGE_RADIUS));
            let distances = DISTANCES.map(|distance| if has_badge { distance + ROOM_FOR_A_BADGE } else { distance });
            let shifts =
                distances.into_iter().flat_map(|distance| TURNS.map(|turn| direction(outward + turn) * distance));
            let shift = shifts.min_by(|one, other| room(other).total_cmp(&room(one))).unwrap_or_default();
            // A number takes more room than a line, so it counts as a short one.
            let half_width = Point::new(CLEARANCE / 2.0, 0.0);
            in_the_way.push(Segment::new(place(shift - half_width), place(shift + half_width)));
            numbers.push(Mark::Label { at, shift, text: (numbers.len() + 1).to_string(), ink: Ink::Text, size: 14.0 });
        }
    }
    numbers
}

/// By how much, or 0. A number there would be taken for the other corner's.
fn nearer_to_another_corner(level: &Level, own: Point, place: Point) -> f64 {
    let nearest = level.walls().map(|wall| wall.start.distance(place)).fold(f64::INFINITY, f64::min);
    own.distance(place) - nearest
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::points;

    #[test]
    fn a_number_stands_outside_and_steps_out_of_a_lines_way() {
        let level = Level::from_outline(&[[0., 0.], [9., 0.], [9., 5.], [0., 5.]]).unwrap();
        let shift = |scene: &[Mark]| match corner_numbers(&level, scene)[0] {
            Mark::Label { shift, .. } => shift,
            _ => unreachable!(),
        };
        assert!(shift(&[]).x < 0.0 && shift(&[]).y < 0.0);
        let moved = shift(&[Mark::line([Point::new(4., 4.), Point::new(-4., -4.)], Ink::Route, 2.0)]);
        assert!((moved.x - moved.y).abs() / 2f64.sqrt() >= CLEARANCE);
    }

    #[test]
    fn numbers_at_the_mouth_of_a_thin_slot_do_not_change_places() {
        let outline = points("0,0 40,0 40,11.8 34,11.8 34,12.2 40,12.2 40,24 0,24");
        let numbers = corner_numbers(&Level::from_outline(&outline).unwrap(), &[]);
        let [lower, upper] = [2, 5].map(|corner| match numbers[corner] {
            Mark::Label { shift, .. } => shift,
            _ => unreachable!(),
        });
        assert!(lower.y < upper.y, "{lower:?} {upper:?}");
    }
}
