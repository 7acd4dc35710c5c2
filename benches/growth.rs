//! How the time to load a floor grows with its holes, on floors that lie in long rows or meet at one point.

mod common;

use std::f64::consts::PI;
use std::fmt::Write;

use linklight::Floor;

const HOLES: [u32; 3] = [1_000, 10_000, 100_000];

type Ring = Vec<[f64; 2]>;

fn main() {
    println!("| Floor | 1,000 holes, ms | 10,000 | 100,000 | Worst growth |\n|---|---|---|---|---|");
    report("Row of pillars", row);
    report("Slanted slivers", slivers);
    report("Fan", fan);
}

fn report(name: &str, rings: fn(u32) -> Vec<Ring>) {
    let times = HOLES.map(|holes| {
        let text = as_csv(&rings(holes));
        common::timing::time(&[&text], |text| text.parse::<Floor>().expect("the floor is valid")) / 1e3
    });
    let [few, more, most] = times;
    println!("| {name} | {few:.0} | {more:.0} | {most:.0} | {:.1} |", (more / few).max(most / more));
}

fn as_csv(rings: &[Ring]) -> String {
    let mut text = "ring,x,y\n".to_owned();
    for (index, ring) in rings.iter().enumerate() {
        for [x, y] in ring {
            writeln!(text, "{index},{x},{y}").expect("a string takes any text");
        }
    }
    text
}

fn rectangle([left, bottom]: [f64; 2], [right, top]: [f64; 2]) -> Ring {
    vec![[left, bottom], [right, bottom], [right, top], [left, top]]
}

fn row(holes: u32) -> Vec<Ring> {
    let mut rings = vec![rectangle([0.0, 0.0], [3.0 * f64::from(holes) + 1.0, 4.0])];
    for left in (0..holes).map(|hole| 3.0 * f64::from(hole) + 1.0) {
        rings.push(rectangle([left, 1.0], [left + 1.0, 2.0]));
    }
    rings
}

fn slivers(holes: u32) -> Vec<Ring> {
    let height = 2.0 * f64::from(holes);
    let mut rings = vec![rectangle([0.0, 0.0], [2.0 * height + 4.0, height + 2.0])];
    for left in (0..holes).map(|hole| 2.0 * f64::from(hole) + 1.0) {
        rings.push(vec![[left, 1.0], [left + 1.0, 1.0], [left + 1.0 + height, height + 1.0]]);
    }
    rings
}

fn fan(holes: u32) -> Vec<Ring> {
    let on_circle = |step: u32| {
        let (sin, cos) = (PI * f64::from(step) / f64::from(holes)).sin_cos();
        [100.0 * cos, 100.0 * sin]
    };
    let mut rings = vec![rectangle([-110.0, -110.0], [110.0, 110.0])];
    for hole in 0..holes {
        rings.push(vec![[0.0, 0.0], on_circle(2 * hole), on_circle(2 * hole + 1)]);
    }
    rings
}
