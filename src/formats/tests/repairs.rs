//! What smoothing and merging must leave as it was.

use crate::floor::Rings;
use crate::formats::{Format, ImportOptions};
use crate::geometry::Point;
use crate::level::Level;
use crate::rng::Rng;

fn simplified(ron: &str, tolerance: f64) -> Level {
    let options = ImportOptions { simplify: Some(tolerance), ..ImportOptions::STRICT };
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
