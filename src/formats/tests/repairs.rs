//! What smoothing and merging must leave as it was.

use crate::floor::Rings;
use crate::formats::{Format, LoadOptions};
use crate::geometry::Point;
use crate::level::Level;
use crate::rng::Rng;

fn simplified(ron: &str, tolerance: f64) -> Level {
    let options = LoadOptions { simplify: Some(tolerance), ..LoadOptions::default() };
    Format::Ron.read(ron, &options).unwrap().check().unwrap()
}

fn listed(ring: &[Point]) -> String {
    ring.iter().map(Point::to_string).collect::<Vec<_>>().join(", ")
}

#[test]
fn smoothing_keeps_a_corner_that_touches_a_wall() {
    let level =
        simplified("(outline: [(0,0),(10,0),(10,10),(0,10)], holes: [[(3,0.2),(5,0),(7,0.2),(7,9),(3,9)]])", 0.3);
    assert!(level.holes()[0].contains(&Point::new(5.0, 0.0)));
    assert!(level.floor().shortest_path([1.0, 0.1], [9.0, 0.1]).unwrap().length() > 20.0);
}

#[test]
fn smoothing_keeps_specks_that_form_a_barrier() {
    let cell = |at: i32| format!("[({0},{0}),({1},{0}),({1},{1}),({0},{1})]", at, at + 1);
    let holes: Vec<String> = (1..8).map(cell).collect();
    let level = simplified(&format!("(outline: [(0,0),(9,0),(9,9),(0,9)], holes: [{}])", holes.join(",")), 0.6);
    assert_eq!((level.holes().len(), level.floor().sees([3.0, 5.0], [5.0, 3.0])), (5, Ok(false)));
}

#[test]
fn smoothing_opens_no_seal_between_rings_that_it_keeps() {
    let outline = [[0., 0.], [12., 0.], [12., 12.], [0., 12.]].map(Point::from);
    let mut seals = 0;
    for seed in 0..300 {
        let mut rng = Rng::new(seed);
        let mut holes: Vec<Vec<Point>> = Vec::new();
        for _ in 0..200 {
            holes.push((0..5).map(|_| Point::new(rng.below(13) as f64, rng.below(13) as f64)).collect());
            if Rings::check(&outline, &holes).is_err() {
                holes.pop();
            }
        }
        let lists: Vec<String> = holes.iter().map(|hole| format!("[{}]", listed(hole))).collect();
        let text = format!("(outline: [{}], holes: [{}])", listed(&outline), lists.join(", "));
        let level = simplified(&text, 0.95);
        if level.holes().len() == holes.len() {
            let before = Rings::check(&outline, &holes).unwrap().touch_counts();
            assert_eq!(level.rings().touch_counts(), before, "{text}");
            seals += before.iter().sum::<usize>();
        }
    }
    assert!(seals > 500, "{seals}");
}

fn merged(rings: &[Vec<Point>]) -> Option<Level> {
    let ring = |ring: &Vec<Point>| {
        let corners: Vec<String> = ring.iter().chain(ring.first()).map(|at| format!("{} {}", at.x, at.y)).collect();
        format!("({})", corners.join(","))
    };
    let text = format!("POLYGON({})", rings.iter().map(ring).collect::<Vec<_>>().join(","));
    Some(Format::Wkt.read(&text, &LoadOptions::default()).ok()?.check().unwrap())
}

#[track_caller]
fn assert_no_corner_moved(rings: &[Vec<Point>], level: &Level) {
    for &corner in level.rings().iter().flatten() {
        let given = rings.iter().flatten().find(|given| given.distance(corner) < 1e-6);
        assert!(given.is_none_or(|&given| given == corner), "{corner} of {rings:?}");
    }
}

#[test]
fn merging_keeps_the_files_own_corners() {
    let rings = ["0,0 8.8,0 8.8,8.8 0,8.8", "0,4.4 3.3,1.1 -2.2,7.7", "2.2,2.2 2.2,-1.1 -1.1,-1.1"];
    let rings = rings.map(|ring| crate::support::points(ring).into_iter().map(Point::from).collect());
    let level = merged(&rings).unwrap();
    assert!(level.outline().contains(&Point::new(8.8, 8.8)));
    assert_no_corner_moved(&rings, &level);
}

/// The same drawing on whole numbers, where nothing is rounded, says which part is the floor.
#[test]
fn merging_on_a_decimal_grid_moves_no_corner_and_opens_no_seal() {
    let mut checked = 0;
    for seed in 0..1500 {
        let mut rng = Rng::new(seed);
        let mut whole = vec![[[0., 0.], [8., 0.], [8., 8.], [0., 8.]].map(Point::from).to_vec()];
        for _ in 0..2 + rng.below(3) {
            whole.push((0..3).map(|_| Point::new(rng.below(11) as f64 - 1.0, rng.below(11) as f64 - 1.0)).collect());
        }
        if whole.iter().any(|ring| Rings::check(ring, &[]).is_err()) {
            continue;
        }
        let scaled = |&at: &Point| Point::new(11.0 * at.x / 10.0, 11.0 * at.y / 10.0);
        let decimal: Vec<Vec<Point>> = whole.iter().map(|ring| ring.iter().map(scaled).collect()).collect();
        let (Some(exact), Some(level)) = (merged(&whole), merged(&decimal)) else { continue };
        assert_no_corner_moved(&decimal, &level);
        // With nothing to merge, the file's own coordinates stand, and they may leave a gap of a rounding.
        if level.notes().next().is_some() {
            assert!((level.area() / exact.area() - 1.21).abs() < 1e-6, "{decimal:?}");
            checked += 1;
        }
    }
    assert!(checked > 1000, "{checked}");
}
