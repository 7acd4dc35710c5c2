use std::io::Cursor;

use super::{has_floor, has_note, is_refused, open, open_with};
use crate::formats::{LoadOptions, ShapeChoice};
use crate::geometry::Point;
use crate::level::Level;
use crate::plane::WallIndex;
use crate::rng::Rng;

/// A dot is free, a question mark unknown, and anything else wall.
fn pgm(rows: &[&str]) -> Vec<u8> {
    let shade = |cell| match cell {
        b'.' => 254,
        b'?' => 205,
        _ => 0,
    };
    let mut bytes = format!("P5\n# map\n{} {}\n255\n", rows[0].len(), rows.len()).into_bytes();
    bytes.extend(rows.concat().bytes().map(shade));
    bytes
}

fn map(keys: &str, picture: &[u8]) -> Result<Level, String> {
    open_with(
        "a.yaml",
        format!("image: a.pgm\nresolution: 0.5\noccupied_thresh: 0.65\n{keys}"),
        &LoadOptions::default(),
        picture,
    )
}

const USUAL: &str = "origin: [1, 2, 0]\nnegate: 0\nfree_thresh: 0.196\n";
const ROWS: [&str; 4] = ["....#.", ".#..#.", "..?.##", "....#?"];

#[test]
fn a_map_follows_the_rules_of_nav2() {
    let level = has_floor(map(USUAL, &pgm(&ROWS)), 3.5, 2);
    assert_eq!([level.bounds().min, level.bounds().max], [Point::new(1., 2.), Point::new(3., 4.)]);
    assert!(!level.floor().contains(Point::new(1.75, 3.25)));
    has_note(&level, "2 free regions");
    has_floor(map(&USUAL.replace("negate: 0", "negate: Off"), &pgm(&ROWS)), 3.5, 2);
    has_floor(map(&USUAL.replace("negate: 0", "negate: true"), &pgm(&ROWS)), 1.25, 0);
    has_floor(map(&format!("{USUAL}mode: raw"), &pgm(&ROWS)), 1.25, 0);
    let turned = map(&USUAL.replace("2, 0]", "2, 1.5707963267948966]"), &pgm(&ROWS)).unwrap();
    assert!(turned.bounds().min.distance(Point::new(-1., 2.)) < 1e-9);
    is_refused(map(&format!("{USUAL}mode: fancy"), &pgm(&ROWS)), "line 7");
    is_refused(map("negate: 0", &pgm(&ROWS)), "`origin`");
}

#[test]
fn the_savers_grey_is_unknown_unless_that_is_turned_off() {
    let lax = format!("image: a.pgm\nresolution: 0.5\noccupied_thresh: 0.65\n{}", USUAL.replace("0.196", "0.25"));
    has_note(&has_floor(open_with("a.yaml", &lax, &LoadOptions::default(), &pgm(&ROWS)), 3.5, 2), "grey 205");
    has_note(&has_floor(open("a.pgm", pgm(&ROWS)), 14.0, 2), "grey 205");
    let by_threshold = LoadOptions::default().with_grey_by_threshold();
    has_floor(open_with("a.yaml", &lax, &by_threshold, &pgm(&ROWS)), 3.75, 1);
    has_floor(open_with("a.pgm", pgm(&ROWS), &by_threshold, &[]), 15.0, 1);
}

#[test]
fn a_cell_just_at_the_threshold_is_free() {
    has_floor(map(&USUAL.replace("0.196", "0"), b"P2 3 1 255 255 255 254 "), 0.5, 0);
}

#[test]
fn transparent_cells_are_wall() {
    let picture =
        image::RgbaImage::from_fn(3, 3, |x, y| image::Rgba([255, 255, 255, if (x, y) == (1, 1) { 0 } else { 255 }]));
    let mut png = Vec::new();
    picture.write_to(&mut Cursor::new(&mut png), image::ImageFormat::Png).unwrap();
    has_floor(map(USUAL, &png), 2.0, 1);
    has_floor(map(&format!("{USUAL}mode: scale"), &png), 2.0, 1);
    has_floor(open("a.png", &png), 8.0, 1);

    let mut rng = Rng::new(2);
    for _ in 0..500 {
        let mut spoilt = png.clone();
        spoilt[rng.below(png.len())] = rng.below(256) as u8;
        assert!(open("a.png", &spoilt).ok().is_none_or(|level| level.area() <= 9.0));
    }
}

#[test]
fn another_region_can_be_chosen() {
    let second = LoadOptions { shape: ShapeChoice::Numbered(2), ..LoadOptions::default() };
    has_floor(open_with("a.pgm", pgm(&ROWS), &second, &[]), 2.0, 0);
    has_floor(open_with("a.pgm", pgm(&ROWS), &LoadOptions::default().with_point_inside([5.5, 3.5]), &[]), 2.0, 0);
}

fn largest_region(rows: &mut [Vec<u8>]) -> usize {
    fn flood(rows: &mut [Vec<u8>], x: usize, y: usize) -> usize {
        let Some(cell @ b'.') = rows.get_mut(y).and_then(|row| row.get_mut(x)) else { return 0 };
        *cell = b'#';
        1 + flood(rows, x + 1, y)
            + flood(rows, x, y + 1)
            + flood(rows, x.wrapping_sub(1), y)
            + flood(rows, x, y.wrapping_sub(1))
    }
    (0..24 * 24).map(|cell| flood(rows, cell % 24, cell / 24)).max().unwrap()
}

#[test]
fn noise_traces_and_simplifies_to_valid_floors() {
    let mut rng = Rng::new(4);
    for round in 0..200 {
        let walls = 5 + round % 35;
        let mut rows: Vec<Vec<u8>> =
            (0..24).map(|_| (0..24).map(|_| if rng.below(100) < walls { b'#' } else { b'.' }).collect()).collect();
        let picture = pgm(&rows.iter().map(|row| str::from_utf8(row).unwrap()).collect::<Vec<_>>());
        let rough = open("a.pgm", &picture).unwrap();
        assert_eq!(rough.area(), largest_region(&mut rows) as f64);

        let tolerance = [0.4, 0.8, 1.5, 40.0][round % 4];
        let smooth =
            open_with("a.pgm", &picture, &LoadOptions { simplify: Some(tolerance), ..LoadOptions::default() }, &[])
                .unwrap();
        let walls = WallIndex::new(smooth.walls());
        assert!(rough.outline().iter().all(|&corner| walls.distance(corner) <= tolerance + 1e-9));
    }
}

#[test]
fn a_staircase_becomes_one_wall() {
    let rows: Vec<String> = (1..=40).map(|free| ".".repeat(free) + &"#".repeat(40 - free)).collect();
    let picture = pgm(&rows.iter().map(String::as_str).collect::<Vec<_>>());
    let smooth =
        open_with("a.pgm", picture, &LoadOptions { simplify: Some(1.0), ..LoadOptions::default() }, &[]).unwrap();
    assert!(smooth.outline().len() <= 5, "{:?}", smooth.outline());
}
