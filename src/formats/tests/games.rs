//! The maps of games: Moving AI and Universal VTT.

use super::{has_floor, is_refused, open};
use crate::geometry::Point;

const GRID: &str = "type octile\nheight 3\nwidth 4\nmap\n..T@\n.GSW\n@@@.\n";

#[test]
fn a_grid_map_is_read_from_the_top() {
    let level = has_floor(open("a.map", GRID), 5.0, 0);
    assert!(level.floor().contains(Point::new(2.5, 1.5)) && !level.floor().contains(Point::new(2.5, 2.5)));
    is_refused(open("a.map", GRID.replace('S', "?")), "line 6, column 3");
    is_refused(open("a.map", GRID.replace("height 3", "height 4")), "3 of its 4 rows");
    is_refused(open("a.map", GRID.replace("height 3", "height 999999999")), "the limit");
}

fn tabletop(walls: &[&[[u8; 2]]], portals: &[([[u8; 2]; 2], bool)]) -> String {
    let places = |line: &[[u8; 2]]| line.iter().map(|[x, y]| serde_json::json!({ "x": x, "y": y })).collect::<Vec<_>>();
    serde_json::json!({
        "resolution": { "map_size": { "x": 20, "y": 10 }, "pixels_per_grid": 70 },
        "line_of_sight": walls.iter().map(|line| places(line)).collect::<Vec<_>>(),
        "portals": portals.iter().map(|(ends, closed)| serde_json::json!({ "bounds": places(ends), "closed": closed })).collect::<Vec<_>>(),
    })
    .to_string()
}

#[test]
fn a_door_stops_light_and_a_window_only_travel() {
    let walls: [&[[u8; 2]]; 4] =
        [&[[1, 1], [9, 1], [9, 8], [1, 8], [1, 1]], &[[5, 1], [5, 2]], &[[5, 3], [5, 5]], &[[5, 6], [5, 8]]];
    let text = tabletop(&walls, &[([[5, 2], [5, 3]], true), ([[5, 5], [5, 6]], false)]);
    for name in ["a.dd2vtt", "a.json"] {
        let level = has_floor(open(name, &text), 56.0, 1);
        assert_eq!([-2.5, -5.5].map(|y| level.floor().sees([2., y], [8., y])), [Ok(false), Ok(true)]);
        assert!(level.floor().shortest_path([2., -5.5], [8., -5.5]).is_err());
    }
}

#[test]
fn out_of_doors_the_whole_map_is_the_floor() {
    has_floor(
        open("a.uvtt", tabletop(&[&[[2, 2], [3, 2], [3, 3], [2, 3], [2, 2]], &[[9, 5], [15, 8]]], &[])),
        199.0,
        2,
    );
    has_floor(open("a.uvtt", tabletop(&[], &[])), 200.0, 0);
}
