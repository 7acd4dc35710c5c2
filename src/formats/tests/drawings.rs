use std::f64::consts::PI;

use super::{has_floor, has_note, is_refused, open, open_as, open_with};
use crate::formats::{LoadOptions, ShapeChoice};
use crate::geometry::Point;
use crate::rng::Rng;

/// Codes and values are given with spaces between them.
pub fn dxf(blocks: &str, entities: &str) -> String {
    let words = format!("0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF");
    words.split_whitespace().collect::<Vec<_>>().join("\r\n")
}

pub const ROOM: &str = "0 LWPOLYLINE 8 Walls 70 1 10 0 20 0 10 12 20 0 10 12 20 8 10 0 20 8";

pub fn lines(ends: &[[f64; 4]]) -> String {
    ends.iter().map(|[x, y, to_x, to_y]| format!(" 0 LINE 10 {x} 20 {y} 11 {to_x} 21 {to_y}")).collect()
}

#[test]
fn curves_of_every_kind_are_walls() {
    let half_disc = 8.0 * PI;
    for (entities, area) in [
        ("0 LWPOLYLINE 70 1 10 0 20 0 10 12 20 0 42 1 10 12 20 8 10 0 20 8", 96.0 + half_disc),
        (
            "0 POLYLINE 70 1 0 VERTEX 10 0 20 0 0 VERTEX 10 12 20 0 42 -1 0 VERTEX 10 12 20 8 0 VERTEX 10 0 20 8 0 SEQEND",
            96.0 - half_disc,
        ),
        ("0 LWPOLYLINE 10 12 20 0 10 0 20 0 10 0 20 8 10 12 20 8 0 ARC 10 12 20 4 40 4 50 270 51 90", 96.0 + half_disc),
        (
            "0 LWPOLYLINE 10 12 20 0 10 0 20 0 10 0 20 8 10 12 20 8 0 ARC 10 -12 20 4 40 4 230 -1 50 90 51 270",
            96.0 + half_disc,
        ),
        ("0 ELLIPSE 10 0 20 0 11 3 21 4 40 0.5", 12.5 * PI),
        ("0 LINE 10 0 20 0 11 6 21 0 0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 10 3 20 6 10 6 20 0", 11.96),
    ] {
        has_floor(open("a.dxf", dxf("", entities)), area, 0);
    }
}

#[test]
fn blocks_are_placed_and_layers_chosen() {
    let blocks = "0 BLOCK 2 Post 10 5 20 5 0 CIRCLE 8 0 10 5 20 5 40 1 0 ENDBLK 0 BLOCK 2 Pair 0 INSERT 2 POST 10 0 20 0 70 2 44 6 0 ENDBLK";
    let text = dxf(blocks, &format!("{ROOM} 0 INSERT 8 Posts 2 Pair 10 3 20 2 41 0.5 42 0.5 50 90 0 TEXT 1 hall"));
    let level = has_floor(open("a.dxf", &text), 96.0 - PI / 2.0, 2);
    assert!(!level.floor().contains(Point::new(3., 5.)));
    has_note(&level, "TEXT");
    let on_layer = |name: &str| {
        open_with("a.dxf", &text, &LoadOptions { layers: vec![name.into()], ..LoadOptions::default() }, &[])
    };
    has_floor(on_layer("walls"), 96.0, 0);
    is_refused(on_layer("Doors"), "Walls, Posts");
}

#[test]
fn loose_lines_are_joined_across_hairlines_and_wider_gaps_are_named() {
    let walls = |gap: f64| {
        dxf(
            "",
            &lines(&[
                [0., 0., 12., 0.],
                [12., gap, 12., 8.1],
                [13., 8., 0.001, 8.],
                [0., 8., 0., 0.0004],
                [4., 8., 4., 3.],
            ]),
        )
    };
    let level = has_floor(open("a.dxf", walls(0.001)), 96.0, 0);
    assert!(!level.floor().holds(Point::new(1., 6.), Point::new(9., 6.)));
    has_note(&has_floor(open("a.dxf", walls(0.25)), 96.0, 0), "(12, 0.25)");
    is_refused(open_as("a.dxf", walls(0.25), |options| options.gap_width = Some(0.0)), "enclose no space");
}

#[test]
fn the_largest_space_is_the_floor_and_keeps_its_coordinates() {
    let text = dxf("", &format!("{ROOM} {}", lines(&[[3.1, -1., 3.1, 9.]])));
    let level = has_floor(open("a.dxf", &text), 8.9 * 8.0, 0);
    assert!(level.outline().len() == 4 && level.outline().contains(&Point::new(3.1, 8.)));
    has_floor(
        open_with("a.dxf", &text, &LoadOptions { shape: ShapeChoice::Numbered(2), ..LoadOptions::default() }, &[]),
        24.8,
        0,
    );
    is_refused(open("a.dxf", &text[..text.len() / 2]), "cut short");
}

#[test]
fn random_walls_and_obstacles_always_leave_a_valid_floor() {
    let mut rng = Rng::new(8);
    for round in 0..600 {
        let scale = [1.0, 0.1, 0.37][round % 3];
        let mut point = || format!("{} {}", rng.below(11) as f64 * scale, rng.below(11) as f64 * scale);
        let side = 10.0 * scale;
        let room = format!("(0 0, {side} 0, {side} {side}, 0 {side}, 0 0)");
        let walls: String = (0..6).map(|_| format!(", ({}, {})", point(), point())).collect();
        let text = format!("MULTILINESTRING ({room}{walls})");
        assert_eq!(open("a.wkt", &text).err(), None, "{text}");

        let obstacles: String = (0..3).map(|_| format!(", ({}, {}, {})", point(), point(), point())).collect();
        let text = format!("POLYGON ({room}{obstacles})");
        let error = open("a.wkt", &text).err();
        assert!(
            error.as_ref().is_none_or(|error| error.contains("not simple") || error.contains("3 different")),
            "{text}: {error:?}"
        );
    }
}

#[test]
fn a_rounded_turn_is_whole_and_an_upright_wall_stands_at_its_elevation() {
    for end in ["6.28318531", "6.2832", "6.2831"] {
        let pillar = format!("0 ELLIPSE 10 6 20 4 11 2 21 0 40 0.5 41 0 42 {end}");
        has_floor(open("a.dxf", dxf("", &format!("{ROOM} {pillar}"))), 96.0 - 2.0 * PI, 1);
    }
    let upright = "0 LWPOLYLINE 70 1 38 -6 10 0 20 0 10 12 20 0 10 12 20 3 10 0 20 3 210 0 220 -1 230 0";
    has_floor(open("a.dxf", dxf("", &format!("{ROOM} {upright}"))), 72.0, 0);
}

#[test]
fn a_spline_is_fitted_through_its_points() {
    let round = |step: u32| (f64::from(step) * PI / 6.0).sin_cos();
    let points = |steps: u32| (0..steps).map(round).map(|(y, x)| format!(" 11 {x} 21 {y}")).collect::<String>();
    has_floor(open("a.dxf", dxf("", &format!("0 SPLINE 70 1 71 3 {}", points(12)))), PI, 0);
    let half = format!("0 SPLINE 71 3 12 0 22 1 13 0 23 -1 {} 0 LINE 10 -1 20 0 11 1 21 0", points(7));
    has_floor(open("a.dxf", dxf("", &half)), PI / 2.0, 0);
}

fn with_section(name: &str, records: &str, drawing: &str) -> String {
    let section = format!("0 SECTION 2 {name} {records} 0 ENDSEC ");
    section.replace(' ', "\r\n") + drawing
}

#[test]
fn a_frozen_reference_hides_its_block_and_one_that_is_off_does_not() {
    let drawing =
        dxf("0 BLOCK 2 P 0 CIRCLE 8 Walls 10 0 20 0 40 1 0 ENDBLK", &format!("{ROOM} 0 INSERT 8 Old 2 P 10 3 20 3"));
    let frozen = with_section("TABLES", "0 LAYER 2 Old 70 1", &drawing);
    has_floor(open("a.dxf", with_section("TABLES", "0 LAYER 2 Old 62 -7", &drawing)), 96.0 - PI, 1);
    has_floor(open("a.dxf", &frozen), 96.0, 0);
    has_floor(open_as("a.dxf", &frozen, |options| options.layers = vec!["walls".into()]), 96.0, 0);
    has_floor(open_as("a.dxf", &frozen, |options| options.added_layers = vec!["old".into()]), 96.0 - PI, 1);
}

#[test]
fn a_reference_is_clipped() {
    let blocks = "0 BLOCK 2 Row 0 CIRCLE 10 2 20 2 40 1 0 CIRCLE 10 8 20 2 40 1 0 LINE 10 0 20 5 11 11 21 5 0 ENDBLK";
    let objects = "0 DICTIONARY 5 B 330 A 0 DICTIONARY 5 C 330 B 0 SPATIAL_FILTER 330 C 10 0 20 0 10 5 20 7";
    let drawing = with_section("OBJECTS", objects, &dxf(blocks, &format!("{ROOM} 0 INSERT 5 A 2 Row 10 1 20 0")));
    let level = has_floor(open("a.dxf", drawing), 96.0 - PI, 2);
    assert!(level.floor().holds(Point::new(6.1, 4.), Point::new(6.1, 6.)));
    assert!(!level.floor().holds(Point::new(5.9, 4.), Point::new(5.9, 6.)));
}

#[test]
fn multilines_and_the_outlines_of_hatches_are_walls() {
    let vertex =
        |[x, y, across, up]: [i32; 4]| format!(" 11 {x} 21 {y} 13 {across} 23 {up} 74 1 41 1 75 0 74 1 41 0 75 0");
    let corners = [[0, 0, 1, 1], [22, 0, -1, 1], [22, 12, -1, -1], [0, 12, 1, -1]].map(vertex).concat();
    has_floor(open("a.dxf", dxf("", &format!("0 MLINE 71 3 10 0 20 0 {corners}"))), 200.0, 0);

    let square = "92 2 72 0 73 1 93 4 10 1 20 1 10 3 20 1 10 3 20 3 10 1 20 3 97 0";
    let half_disc = "92 1 93 2 72 1 10 6 20 4 11 10 21 4 72 2 10 8 20 4 40 2 50 0 51 180 73 0 97 0";
    let hatch = format!("0 HATCH 8 PILLARS 10 0 20 0 30 0 91 2 {square} {half_disc} 75 0 76 1 98 1 10 5 20 5");
    let level = has_floor(open("a.dxf", dxf("", &format!("{ROOM} {hatch}"))), 92.0 - 2.0 * PI, 2);
    assert!(!level.floor().contains(Point::new(8., 3.)));
    let finish = hatch.replace("PILLARS", "0");
    has_note(&has_floor(open("a.dxf", dxf("", &format!("{ROOM} {finish}"))), 96.0, 0), "broad hatches");
}

#[test]
fn a_layer_is_named_in_its_code_page_or_by_escapes() {
    let header = |page: &str| with_section("HEADER", &format!("9 $DWGCODEPAGE 3 {page}"), &dxf("", ROOM));
    let only = |name: &'static str| move |options: &mut LoadOptions| options.layers = vec![name.into()];
    has_floor(
        open_as("a.dxf", encoding_rs::SHIFT_JIS.encode(&header("ANSI_932").replace("Walls", "壁")).0, only("壁")),
        96.0,
        0,
    );
    has_floor(open_as("a.dxf", header("ANSI_1252").replace("Walls", r"a\U+0416\M+195C7"), only("aЖ壁")), 96.0, 0);
}
