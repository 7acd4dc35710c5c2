//! Door symbols, however the plan is turned.

use super::drawings::{ROOM, dxf, lines};
use super::plans::ring;
use super::{has_floor, open};
use crate::level::Level;

fn turned(entities: &str, degrees: f64, mirror: f64) -> Result<Level, String> {
    open(
        "a.dxf",
        dxf(
            &format!("0 BLOCK 2 A {entities} 0 ENDBLK"),
            &format!("0 INSERT 2 A 10 100 20 -40 41 {mirror} 50 {degrees}"),
        ),
    )
}

#[track_caller]
fn has_doors(entities: &str, area: f64, doors: usize) {
    for (degrees, mirror) in [(0.0, 1.0), (90.0, -1.0), (17.0, 1.0), (223.4, -1.0)] {
        let level = has_floor(turned(entities, degrees, mirror), area, 0);
        assert_eq!(level.plan().doors.iter().filter(|door| door.open).count(), doors, "{degrees}");
    }
}

const SWING: &str = "0 LINE 10 4 20 3 11 5 21 3 0 ARC 10 4 20 3 40 1 50 0 51 90";

#[test]
fn a_swing_in_a_gap_is_an_open_door() {
    has_doors(&format!("{ROOM} {} {SWING}", lines(&[[4., 0., 4., 3.], [4., 4., 4., 8.]])), 96.0, 1);
}

#[test]
fn a_swing_opens_a_wall_that_is_drawn_through_it() {
    has_doors(&format!("{ROOM} {} {SWING}", lines(&[[4., 0., 4., 8.]])), 96.0, 1);
    has_doors(&format!("{ROOM} {} {SWING}", ring("0", "3.8,0 4,0 4,8 3.8,8")), 94.6, 1);
    let ajar = "0 LINE 10 4 20 3 11 4.34 21 3.94 0 ARC 10 4 20 3 40 1 50 64 51 90";
    has_doors(&format!("{ROOM} {} {ajar}", lines(&[[4., 0., 4., 8.]])), 96.0, 1);
}

#[test]
fn two_leaves_are_one_door() {
    let other_leaf = "0 LINE 10 4 20 5 11 5 21 5 0 ARC 10 4 20 5 40 1 50 270 51 360";
    has_doors(&format!("{ROOM} {} {SWING} {other_leaf}", lines(&[[4., 0., 4., 3.], [4., 5., 4., 8.]])), 96.0, 1);
}

#[test]
fn a_door_to_the_outside_is_wall() {
    has_doors(&format!("{ROOM} 0 LINE 10 12 20 3 11 13 21 3 0 ARC 10 12 20 3 40 1 50 0 51 90"), 96.0, 0);
}

#[test]
fn a_basin_in_a_corner_is_no_door() {
    let basin = format!("0 ARC 10 0 20 0 40 1 50 0 51 90 {}", lines(&[[0., 0., 1., 0.], [0., 0., 0., 1.]]));
    has_doors(&format!("{ROOM} {basin}"), 96.0 - std::f64::consts::FRAC_PI_4, 0);
}
