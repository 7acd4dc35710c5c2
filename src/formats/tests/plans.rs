//! Which space is the floor, and the options that choose another.

use super::drawings::{ROOM, dxf, lines};
use super::{has_floor, has_note, is_refused, open, open_as};
use crate::formats::{LoadOptions, built_in};
use crate::geometry::{Point, Segment};

pub fn ring(layer: &str, corners: &str) -> String {
    let points: String = corners.split(' ').map(|corner| format!(" 10 {}", corner.replace(',', " 20 "))).collect();
    format!(" 0 LWPOLYLINE 8 {layer} 70 1{points}")
}

const THICK_WALLS_WITH_AN_ENTRANCE: &str = "0,6 8,6 8,0 4,0 4,0.2 7.8,0.2 7.8,5.8 0.2,5.8 0.2,0.2 3,0.2 3,0 0,0";
const TWO_ROOMS: &str = "MULTILINESTRING ((0 0, 12 0, 12 8, 0 8, 0 0), (4 0, 4 8))";

#[test]
fn an_entrance_is_closed_and_a_notch_stays_outside() {
    has_note(
        &has_floor(open("a.dxf", dxf("", &ring("0", THICK_WALLS_WITH_AN_ENTRANCE))), 42.76, 0),
        "a gap to the outside",
    );
    let corner_entrance = "MULTILINESTRING ((11 10, 20 10, 20 0, 0 0), (0 0, 0 20, 10 20, 10 11))";
    has_floor(open("a.wkt", corner_entrance), 300.5, 0);
    let hall_as_wide_as_its_door = "MULTILINESTRING ((0 0, 20 0, 20 -8, 30 -8), (30 -8, 30 8, 20 8, 20 2, 0 2))";
    has_floor(open("a.wkt", hall_as_wide_as_its_door), 200.0, 0);
}

#[test]
fn a_bay_is_not_taken_for_the_floor_of_a_shape_that_is_one() {
    has_floor(open("a.dxf", dxf("", &ring("0", "0,6 8,6 8,0 4,0 4,1 7,1 7,5 1,5 1,1 3,1 3,0 0,0"))), 23.0, 0);
}

#[test]
fn a_frame_is_left_out_and_the_walls_of_a_hall_are_not() {
    let frame = ring("0", "-3,-3 11,-3 11,9 -3,9");
    has_note(
        &has_floor(open("a.dxf", dxf("", &(frame.clone() + &ring("0", THICK_WALLS_WITH_AN_ENTRANCE)))), 42.76, 0),
        "margin",
    );
    has_floor(open("a.dxf", dxf("", &(frame + &ring("0", "0,0 8,0 8,6 0,6")))), 120.0, 1);
}

#[test]
fn far_strays_change_nothing_and_can_be_asked_for() {
    let near = format!("{ROOM} {}", lines(&[[4., 0., 4., 3.], [4., 4., 4., 8.]]));
    let with_strays =
        dxf("", &format!("{near} {} {}", lines(&[[9e4, 0., 9e4, 1.]]), ring("0", "-5e4,0 -49999,0 -49999,2 -5e4,2")));
    assert_eq!(open("a.dxf", &with_strays).unwrap().outline(), open("a.dxf", dxf("", &near)).unwrap().outline());
    has_floor(open_as("a.dxf", &with_strays, |options| options.inside = Some(Point::new(-49999.5, 1.))), 2.0, 0);
}

#[test]
fn layers_are_judged_by_their_names_and_by_what_they_seal() {
    let walls = format!("{ROOM} {} {}", ring("Walls", "6,0 6.1,0 6.1,3 6,3"), ring("A-FURN", "1,1 3,1 3,3 1,3"));
    has_note(&has_floor(open("a.dxf", dxf("", &walls)), 95.7, 0), "A-FURN");
    has_floor(open_as("a.dxf", dxf("", &walls), |options| options.added_layers = vec!["a-furn".into()]), 91.7, 1);
    let zoned = dxf("", &(walls + &ring("Zone", "0,0 6,0 6,8 0,8")));
    has_note(&has_floor(open("a.dxf", &zoned), 95.7, 0), "Zone");
    has_floor(open_as("a.dxf", &zoned, |options| options.added_layers = vec!["Zone".into()]), 48.0, 0);
}

#[test]
fn lettering_is_no_wall_and_pillars_are() {
    let glyphs =
        ["0,0 2,0 2,1 1,1 1,3 0,3", "0,0 2,0 2,3 1.5,3 1.5,1 0.5,1 0.5,3 0,3", "0,0 2,0 1.5,1 2,2 1,3 0,2 0.5,1"];
    let row = |glyphs: [&str; 3]| {
        let blocks: String =
            (0..).zip(glyphs).map(|(n, glyph)| format!(" 0 BLOCK 2 G{n} {} 0 ENDBLK", ring("0", glyph))).collect();
        let letters: String =
            (0..3).map(|n| format!(" 0 INSERT 2 G{n} 10 {} 20 4 41 0.1 42 0.1", 3.0 + 0.25 * f64::from(n))).collect();
        open("a.dxf", dxf(&blocks, &format!("{ROOM}{letters}")))
    };
    has_note(&has_floor(row(glyphs), 96.0, 0), "lettering");
    has_floor(row([glyphs[0]; 3]), 96.0, 3);
}

#[test]
fn spaces_are_taken_added_and_dropped_by_their_points() {
    let small = Point::new(1., 1.);
    has_note(&has_floor(open("a.wkt", TWO_ROOMS), 64.0, 0), "--inside");
    has_floor(open_as("a.wkt", TWO_ROOMS, |options| options.inside = Some(small)), 32.0, 0);
    has_floor(open_as("a.wkt", TWO_ROOMS, |options| options.added_spaces = vec![small]), 96.0, 0);
    is_refused(open_as("a.wkt", TWO_ROOMS, |options| options.inside = Some(small * -1.0)), "no space holds");
    let doorway = Segment::new(Point::new(4.01, 3.), Point::new(3.99, 4.));
    let joined = has_floor(open_as("a.wkt", TWO_ROOMS, |options| options.doorways = vec![doorway]), 96.0, 0);
    assert!(joined.floor().holds([1., 3.5].into(), [9., 3.5].into()) && !joined.floor().holds(small, [9., 1.].into()));
    let wall = Segment::new(Point::new(10., 0.), Point::new(10., 8.));
    has_floor(open_as("a.wkt", TWO_ROOMS, |options| options.walls = vec![wall]), 48.0, 0);

    let units = "MULTIPOLYGON (((0 0, 4 0, 4 8, 0 8)), ((4 0, 12 0, 12 8, 4 8)))";
    has_floor(open("a.wkt", units), 96.0, 0);
    has_floor(open_as("a.wkt", units, |options| options.dropped_spaces = vec![small]), 64.0, 0);
}

#[test]
fn closed_gaps_part_rooms_but_doorways_only_when_a_room_is_asked_for() {
    let with_gap = |gap: f64| TWO_ROOMS.replace("(4 0,", &format!("(4 {gap},"));
    let closing = |width: f64| move |options: &mut LoadOptions| options.gap_width = Some(width);
    has_floor(open_as("a.wkt", with_gap(0.1), closing(0.09)), 96.0, 0);
    has_floor(open_as("a.wkt", with_gap(0.1), closing(0.1)), 64.0, 0);
    has_note(&has_floor(open_as("a.wkt", with_gap(0.9), closing(1.0)), 96.0, 0), "doorway");
    has_floor(
        open_as("a.wkt", with_gap(0.9), |options| {
            *options = LoadOptions::default().with_gaps_closed(1.0).with_point_inside([1., 1.])
        }),
        32.0,
        0,
    );
}

#[test]
fn the_scale_comes_before_every_other_option() {
    has_floor(
        open_as("a.wkt", TWO_ROOMS, |options| {
            *options = LoadOptions::default().with_scale(10.0).with_point_inside([30., 1.])
        }),
        3200.0,
        0,
    );
    is_refused(open_as("a.wkt", TWO_ROOMS, |options| options.scale = f64::NAN), "factor above 0");
    for level in built_in::ALL {
        let mut doubled = open_as("a.ron", level.text, |options| options.scale = 2.0).unwrap().draft();
        doubled.scale(0.5);
        assert_eq!(doubled, open("a.ron", level.text).unwrap().draft());
    }
}

fn features(all: &[(&str, &str, &str)]) -> String {
    let feature = |(properties, kind, coordinates): &(&str, &str, &str)| {
        format!(
            r#"{{"type":"Feature","properties":{{{properties}}},"geometry":{{"type":"{kind}","coordinates":{coordinates}}}}}"#
        )
    };
    format!(r#"{{"type":"FeatureCollection","features":[{}]}}"#, all.iter().map(feature).collect::<Vec<_>>().join(","))
}

#[test]
fn properties_are_layers_and_one_storey_is_taken() {
    let text = features(&[
        (r#""level":1"#, "Polygon", "[[[0,0],[20,0],[20,8],[0,8],[0,0]]]"),
        (r#""level":"0","name":"Wall Street""#, "Polygon", "[[[0,0],[12,0],[12,8],[0,8],[0,0]]]"),
        (r#""level":"0;1","indoor":"column""#, "Polygon", "[[[2,2],[4,2],[4,4],[2,4],[2,2]]]"),
        (r#""level":"0","highway":"footway""#, "LineString", "[[6,0],[6,8]]"),
    ]);
    has_note(&has_floor(open("a.geojson", &text), 92.0, 1), "level=0");
    has_floor(open_as("a.geojson", &text, |options| options.layers = vec!["level=1".into()]), 156.0, 1);
}

#[test]
fn a_small_polygon_among_lines_is_a_pillar() {
    let text = "GEOMETRYCOLLECTION (MULTILINESTRING ((0 0, 12 0, 12 8), (12 8, 0 8, 0 0)), POLYGON ((3 3, 5 3, 5 5, 3 5, 3 3)))";
    has_floor(open("a.wkt", text), 92.0, 1);
}

#[test]
fn every_shape_is_listed_the_largest_first() {
    let squares: Vec<String> = (1..=30).map(|n| format!("(({0} 0, {0} {n}, {1} 0))", 2 * n, 2 * n + 1)).collect();
    let error = open("a.wkt", format!("MULTIPOLYGON ({})", squares.join(","))).unwrap_err();
    let numbers: Vec<u32> =
        error.lines().skip(1).map(|line| line.trim().split(':').next().unwrap().parse().unwrap()).collect();
    assert_eq!(numbers, (1..=30).rev().collect::<Vec<_>>());
}

#[test]
fn what_was_left_out_is_still_known_once_doors_are_set() {
    let cut = "POLYGON ((0 0, 12 0, 12 8, 0 8, 0 0), (7 0, 8 0, 8 8, 7 8, 7 0))";
    let level = open("a.wkt", cut).unwrap();
    let mut draft = crate::level::Draft { omissions: level.omissions().clone(), ..level.draft() };
    draft.plan.doors =
        crate::formats::ron::parse("(outline: [], doors: [(from: (1, 0), to: (1, 8))])").unwrap().plan.doors;
    let opened = draft.check().unwrap().with_doors(&[1], &[]).unwrap();
    assert!(opened.omissions().explain(Point::new(10., 4.)).is_some());
}

#[test]
fn a_point_off_the_floor_is_told_what_it_is_in() {
    let told = |text: &str, x: f64| open("a.wkt", text).unwrap().omissions().explain(Point::new(x, 4.));
    let cut = "POLYGON ((0 0, 12 0, 12 8, 0 8, 0 0), (7 0, 8 0, 8 8, 7 8, 7 0))";
    assert!(told(cut, 10.).unwrap().contains("--inside 10,4") && told(TWO_ROOMS, 1.).unwrap().contains("left out"));
    assert_eq!([told(cut, 7.5), told(cut, 13.)], [None, None]);
    has_floor(open_as("a.wkt", cut, |options| options.inside = Some(Point::new(10., 4.))), 32.0, 0);
    let screened = "GEOMETRYCOLLECTION (POLYGON ((0 0, 12 0, 12 8, 0 8, 0 0)), LINESTRING (2 4, 6 4))";
    assert!(told(screened, 3.).unwrap().contains("free-standing wall"));
}

#[test]
fn polygons_within_another_never_vanish_without_a_word() {
    let with = |inner: &str| open("a.wkt", format!("MULTIPOLYGON (((0 0, 20 0, 20 12, 0 12, 0 0)), (({inner})))"));
    has_note(&has_floor(with("2 2, 12 2, 12 6, 2 6, 2 2"), 200.0, 1), "obstacles");
    has_note(&has_floor(with("2 2, 18 2, 18 10, 2 10, 2 2"), 240.0, 0), "--drop-space");
}

#[test]
fn a_layers_name_tells_a_frame_from_an_outline() {
    let pair = |outer: &str, inner: &str| {
        open("a.dxf", dxf("", &(ring(outer, "0,0 20,0 20,12 0,12") + &ring("WALLS", inner))))
    };
    has_floor(pair("OUTLINE", "6,3 14,3 14,8 6,8"), 200.0, 1);
    has_floor(pair("FRAME", "6,3 10,3 10,8 6,8"), 20.0, 0);
    has_note(&has_floor(pair("Garden", "6,3 8,3 8,5 6,5"), 236.0, 1), "the only outline");
}
