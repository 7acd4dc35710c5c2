//! Runs the program built from `cgal.cpp`, which times itself, and checks its answers against ours.

use std::process::Command;

use linklight::{Floor, Point};

use super::agreement;

/// CGAL would take many minutes to set a larger level up.
const MOST_CORNERS: usize = 200_000;

#[derive(Clone, Copy)]
pub enum Method {
    Scan,
    Expansion,
}

/// In microseconds a query. `None` unless `--cgal=` names the program.
pub fn time(method: Method, floor: &Floor, eyes: &[Point]) -> Option<f64> {
    let program = super::flag("--cgal=").filter(|_| super::corner_count(floor) < MOST_CORNERS)?;
    let scratch = tempfile::tempdir().expect("a scratch folder");
    let rings_file = scratch.path().join("rings");
    let eyes_file = scratch.path().join("eyes");
    let mut rings = vec![lines(floor.outline())];
    rings.extend(floor.holes().iter().map(|hole| lines(hole)));
    std::fs::write(&rings_file, rings.join("\n")).expect("the folder can be written");
    std::fs::write(&eyes_file, lines(eyes)).expect("the folder can be written");

    let name = match method {
        Method::Scan => "scan",
        Method::Expansion => "expansion",
    };
    let output = Command::new(program).arg(name).args([rings_file, eyes_file]).output().expect("the CGAL program runs");
    assert!(output.status.success(), "CGAL failed: {}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8_lossy(&output.stdout);
    let numbers: Vec<f64> = text.lines().map(|line| line.parse().expect("it prints numbers")).collect();
    for (&eye, &area) in eyes.iter().zip(&numbers[1..]) {
        assert!(agreement::agrees(floor, eye, area), "CGAL's {name} sees an area of {area} from {eye}, and we do not");
    }
    Some(numbers[0])
}

fn lines(points: &[Point]) -> String {
    points.iter().map(|point| format!("{} {}\n", point.x, point.y)).collect()
}
