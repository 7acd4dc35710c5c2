//! The commands on floors with holes.

use crate::Desk;

const PILLAR: &str = "(outline: [(0, 0), (10, 0), (10, 10), (0, 10)], holes: [[(4, 4), (6, 4), (6, 6), (4, 6)]])";

#[test]
fn queries_take_holes_with_no_flag() {
    let desk = Desk::with("a.ron", PILLAR);
    assert_eq!(desk.run("visibility a.ron --from 5,2 --format json").ok().json()[0]["area"], 70.0);
    assert_eq!(desk.run("route a.ron --from 1,5 --to 9,5 --format json").ok().json()[0]["links"], 2);
    let rail = |format: &str| desk.run(&format!("weak-visibility a.ron --from 0,0 --to 10,0 --format {format}")).ok();
    assert_eq!(rail("json").json()[0]["area"], 94.5);
    assert_eq!(rail("json").json()[0]["holes"][0].as_array().unwrap().len(), 5);
    assert!(rail("text").out.contains("1 hole") && rail("svg").out.contains("<path"));
    for format in ["wkt", "geojson"] {
        assert_eq!(rail(format).out.parse::<linklight::Floor>().unwrap().area(), 94.5);
    }
}

#[test]
fn the_scans_say_why_they_cannot() {
    let desk = Desk::with("a.ron", PILLAR);
    for algorithm in ["in-place", "read-only"] {
        let line = format!("visibility a.ron --from 5,2 --algorithm {algorithm}");
        desk.run(&line).refuses(&["one ring", "1 hole", "--algorithm prepared"]);
        assert!(desk.run(&format!("{line} --ignore-holes")).ok().out.contains("area 100"));
    }
}

#[test]
fn a_stopped_query_says_what_is_proved() {
    let desk = Desk::with("a.ron", PILLAR);
    desk.run("route a.ron --from 1,5 --to 9,5 --time-limit 0").refuses(&["at least 2 links"]);
    desk.run("weak-visibility a.ron --from 0,0 --to 10,0 --time-limit 0").refuses(&["stopped"]);
}

#[test]
fn every_format_keeps_holes() {
    let desk = Desk::with("a.ron", PILLAR);
    for format in ["ron", "wkt", "geojson", "svg", "pol", "csv"] {
        desk.run(&format!("convert a.ron b.{format}")).ok();
        assert_eq!(linklight::Floor::load(desk.0.path().join(format!("b.{format}"))).unwrap().area(), 96.0);
    }
}

#[test]
fn only_a_level_that_needs_version_2_is_written_in_it() {
    let desk = Desk::with("new.ron", PILLAR.replace("(outline", "(version: 4, outline"));
    desk.run("check new.ron").refuses(&["version 4"]);
    assert!(desk.run("generate --kind city").ok().out.contains("version: 2"));
    assert!(desk.run("generate --kind cave").ok().out.contains("version: 1"));
}

#[test]
fn a_bad_hole_is_named_with_its_place() {
    let desk = Desk::with("a.ron", PILLAR.replace("(6, 6)", "(12, 6)"));
    desk.run("check a.ron").refuses(&["hole 1", "the outline", "(10, "]);
}

#[test]
fn a_route_with_a_radius_keeps_off_the_walls_or_names_the_gap() {
    let rooms = "[(0,0),(6,0),(6,2.6),(6.05,2.6),(6.05,0),(12,0),(12,6),(6.05,6),(6.05,3.4),(6,3.4),(6,6),(0,6)]";
    let desk = Desk::with("rooms.ron", format!("(outline: {rooms})"));
    let length = |flags: &str| {
        let ran = desk.run(&format!("route rooms.ron --from 2,1 --to 10,1 --format json {flags}")).ok();
        ran.json()[0]["length"].as_f64().unwrap()
    };
    let [point, disc, fewest] = ["--shortest", "--shortest --radius 0.3", "--radius 0.3"].map(length);
    assert!(point + 0.2 < disc && disc < fewest, "{point} {disc} {fewest}");

    let route = |flags: &str| desk.run(&format!("route rooms.ron {flags}"));
    route("--from 2,3 --to 6.6,3 --radius 0.5").refuses(&[
        "the gap from (6",
        "too narrow",
        "it is 0.8 wide, and 1.015 is needed",
    ]);
    assert!(route("--from 0,3 --to 4,3 --radius 0.5 --format json").ok().out.contains("\"note\":\"it starts at (0.50"));
    route("--from 0,0 --to 3,3 --radius 4").refuses(&["no room at the start point (0, 0)"]);
    route("--from 2,3 --to 20,3 --radius 0.5").refuses(&["the end point is outside"]);
    assert!(route("--from 2,3 --to 0,3 --radius 0.5").ok().out.contains("It ends at (0.50"));
    assert_eq!(route("--from 2,3 --to 3,3 --radius -1").code, 2);
}
