//! Doors, glass and crates, as marks. Each has a shape of its own, so that none relies on hue.

use super::{Fill, Ink, Mark};
use crate::floor::ObstacleKind;
use crate::geometry::{Point, Segment, side_of};
use crate::level::Plan;
#[cfg(feature = "game")]
use crate::plane::angles;

/// All of them, as a level starts with them. `scale` thins the lines for a small picture.
pub(crate) fn of_plan(plan: &Plan, scale: f32) -> Vec<Mark> {
    plan.fittings().flat_map(|(_, kind, corners)| marks(kind, &corners, &corners, scale)).collect()
}

/// `frame` is where the level has it. A door that is sliding has a shorter leaf than that.
pub(crate) fn marks(kind: ObstacleKind, corners: &[Point], frame: &[Point], scale: f32) -> Vec<Mark> {
    let line = |ink, width: f32| Mark::line(corners, ink, scale * width);
    match kind {
        ObstacleKind::Crate => crate_marks(corners, scale),
        ObstacleKind::Glass => vec![line(Ink::Glass, 6.0), line(Ink::Void, 2.8)],
        ObstacleKind::ShutDoor | ObstacleKind::OpenDoor => {
            let mut marks = vec![Mark::dashed(frame, Ink::Door, scale * 1.4)];
            if kind == ObstacleKind::ShutDoor {
                marks.extend([line(Ink::Void, 8.0), line(Ink::Door, 5.0)]);
            }
            for &at in frame {
                marks.push(Mark::Dot { at, ink: Ink::Void, radius: scale * 5.5 });
                marks.push(Mark::Dot { at, ink: Ink::Door, radius: scale * 4.0 });
            }
            marks
        }
    }
}

/// Tracks, wires from switches to their doors, and the eyes of doors that open by themselves. `drag_of` tells how far
/// a crate has been moved, track and all.
#[cfg(feature = "game")]
pub(crate) fn machinery(plan: &Plan, drag_of: impl Fn(usize) -> Point) -> Vec<Mark> {
    let mut marks = Vec::new();
    for (index, ring) in plan.crates.iter().enumerate().filter(|(_, ring)| !ring.is_empty()) {
        let Some(track) = plan.track_of(index) else { continue };
        let start = crate::plane::mean(ring) + drag_of(index);
        if track.by != Point::default() {
            marks.extend(track_marks(&[start, start + track.by]));
        } else {
            // It only turns, so this is the way that its furthest corner goes.
            let arms = ring.iter().map(|&corner| corner + drag_of(index) - start);
            let arm = arms.max_by(|one, other| one.length().total_cmp(&other.length())).unwrap_or_default();
            marks.extend(track_marks(&arc(start, arm.length(), angles::bearing(arm), track.turn)));
        }
    }
    for (number, door) in (1..).zip(&plan.doors) {
        let middle = door.from.lerp(door.to, 0.5);
        if door.near.is_some() {
            marks.extend(door_eye(middle));
        }
        let switches = plan.switches.iter().filter(|switch| switch.doors.contains(&number));
        marks.extend(wires(switches.map(|switch| Segment::new(switch.at, middle)).collect()));
    }
    marks
}

#[cfg(feature = "game")]
pub(crate) fn track_marks(way: &[Point]) -> Vec<Mark> {
    let mut marks = vec![Mark::dashed(way, Ink::Void, 3.6), Mark::dashed(way, Ink::Batten, 1.6)];
    for &at in way.first().into_iter().chain(way.last()) {
        marks.push(Mark::Dot { at, ink: Ink::Batten, radius: 3.0 });
    }
    marks
}

/// Counterclockwise from a bearing, in degrees, and at most once round.
#[cfg(feature = "game")]
pub(crate) fn arc(centre: Point, radius: f64, from: f64, turn: f64) -> Vec<Point> {
    const STEPS: u8 = 36;
    let step = turn.clamp(-360.0, 360.0) / f64::from(STEPS);
    (0..=STEPS).map(|steps| centre + angles::direction(from + step * f64::from(steps)) * radius).collect()
}

#[cfg(feature = "game")]
pub(crate) fn door_eye(at: Point) -> Vec<Mark> {
    let ring = |radius, width, opacity| Mark::Circle { at, ink: Ink::Door, radius, width, opacity };
    vec![ring(11.0, 1.5, 0.8), ring(17.0, 1.2, 0.4)]
}

/// Their colour is near that of light, so they lie in a dark casing.
#[cfg(feature = "game")]
pub(crate) fn wires(segments: Vec<Segment>) -> Vec<Mark> {
    let casing = Mark::Segments { segments: segments.clone(), ink: Ink::Void, width: 3.2, opacity: 0.6 };
    vec![casing, Mark::Segments { segments, ink: Ink::Door, width: 1.2, opacity: 0.7 }]
}

fn crate_marks(corners: &[Point], scale: f32) -> Vec<Mark> {
    let mut marks = vec![Mark::Area { region: Fill::of_ring(corners.to_vec()), ink: Ink::Crate, opacity: 1.0 }];
    if let [a, b, c, d] = *corners
        && side_of(a, c, b).opposes(side_of(a, c, d))
        && side_of(b, d, a).opposes(side_of(b, d, c))
    {
        let battens = vec![Segment::new(a, c), Segment::new(b, d)];
        marks.push(Mark::Segments { segments: battens, ink: Ink::Batten, width: scale * 1.5, opacity: 0.6 });
    }
    marks.push(Mark::border(corners, Ink::Batten, scale * 2.4));
    marks
}
