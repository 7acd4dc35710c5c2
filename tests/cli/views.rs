//! Views that are empty, or that are no simple ring.

use linklight::{Floor, Point};

use crate::Desk;

const ROOM: &str = "POLYGON ((0 0, 10 0, 10 8, 0 8, 0 0))";

#[test]
fn a_camera_that_faces_its_wall_is_told_so() {
    let desk = Desk::with("room.wkt", ROOM);
    let look = "visibility room.wkt --from 5,0 --facing=-90 --cone 60";
    assert_eq!(desk.run(look).ok().out, "(5, 0) sees nothing: it faces a wall\n");
    let json = desk.run(&format!("{look} --range 2 --format json")).ok().out;
    assert_eq!(json, "{\"polygon\":[],\"area\":0.0,\"note\":\"it faces a wall\"}\n");
    assert_eq!(desk.run(&format!("{look} --format wkt")).ok().out, "POLYGON EMPTY\n");

    let turned = "(0, 0), (6.92820323027551, 3.9999999999999996), (2.92820323027551, 10.928203230275509), \
        (-3.9999999999999996, 6.92820323027551)";
    desk.write("turned.ron", format!("(outline: [{turned}])"));
    let look = "visibility turned.ron --from 2.92820323027551,10.928203230275509 --facing 120 --cone 180 --range 2";
    assert!(desk.run(look).ok().out.ends_with("sees nothing: it faces a wall\n"));
}

#[test]
fn parts_that_meet_at_the_eye_are_written_apart() {
    let look = "visibility room.wkt --from 5,0 --facing=-90 --cone 270 --format wkt";
    let out = Desk::with("room.wkt", ROOM).run(look).ok().out;
    assert_eq!(out, "MULTIPOLYGON (((0 5, 0 0, 5 0, 0 5)), ((10 5, 5 0, 10 0, 10 5)))\n");
}

/// Tenths are no floats, so corners that are in line on paper leave slivers that rounding can fold over.
#[test]
fn every_view_among_touching_cells_is_valid_geojson() {
    let cells = (1..14).flat_map(|row| (1..14).map(move |column| (column, row)));
    let pillars = cells.filter(|&(column, row)| [0, 8].contains(&((3 * column + 5 * row) % 17)));
    let tenths = |x: i32, y: i32| format!("({}, {})", f64::from(x) * 0.1, f64::from(y) * 0.1);
    let square = |x, y, side| [tenths(x, y), tenths(x + side, y), tenths(x + side, y + side), tenths(x, y + side)];
    let holes: Vec<String> = pillars.map(|(x, y)| format!("[{}]", square(x, y, 1).join(", "))).collect();
    let level = format!("(outline: [{}], holes: [{}])", square(0, 0, 15).join(", "), holes.join(", "));
    let floor: Floor = level.parse().unwrap();
    let eyes = (0..31 * 31).map(|index| [index % 31, index / 31].map(|half| f64::from(half) * 0.05));
    let queries: String = eyes.filter(|&eye| floor.contains(eye)).map(|[x, y]| format!("{x} {y}\n")).collect();

    let desk = Desk::with("cells.ron", level);
    desk.write("eyes.txt", queries);
    let mut invalid_as_one_ring = 0;
    for limits in ["", "--range 0.5", "--facing 45 --cone 270"] {
        let look = format!("visibility cells.ron --queries eyes.txt {limits} --format");
        let plain = desk.run(&format!("{look} json")).ok().json();
        for (view, feature) in plain.iter().zip(desk.run(&format!("{look} geojson")).ok().json()) {
            invalid_as_one_ring += usize::from(Floor::from_outline(&ring(&view["polygon"])).is_err());
            let coordinates = &feature["geometry"]["coordinates"];
            let is_multi = feature["geometry"]["type"] == "MultiPolygon";
            let polygons = if is_multi { coordinates.as_array().unwrap().clone() } else { vec![coordinates.clone()] };
            let mut area = 0.0;
            for polygon in polygons {
                let rings: Vec<Vec<Point>> = polygon.as_array().unwrap().iter().map(ring).collect();
                if let Some((outline, holes)) = rings.split_first() {
                    area += Floor::new(outline, holes).unwrap_or_else(|error| panic!("{error}: {feature}")).area();
                }
            }
            assert!((area - view["area"].as_f64().unwrap()).abs() < 1e-12, "{feature}");
        }
    }
    assert!(invalid_as_one_ring > 30, "{invalid_as_one_ring}");
}

fn ring(corners: &serde_json::Value) -> Vec<Point> {
    serde_json::from_value::<Vec<[f64; 2]>>(corners.clone()).unwrap().into_iter().map(Point::from).collect()
}
