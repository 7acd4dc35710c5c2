//! The commands among doors, glass and crates.

use crate::Desk;

fn hall_with(things: &str) -> Desk {
    Desk::with("a.ron", format!("(outline: [(0, 0), (30, 0), (30, 10), (0, 10)], {things})"))
}

const TWO_DOORS: &str = "doors: [(from: (10, 0), to: (10, 10)), (from: (20, 0), to: (20, 10), open: true)]";

#[test]
fn flags_set_doors_by_number() {
    let desk = hall_with(TWO_DOORS);
    for (flags, area) in [("", 100.0), ("--open 1", 300.0), ("--open 1 --shut 2", 200.0), ("--shut 1,2", 100.0)] {
        assert_eq!(
            desk.run(&format!("visibility a.ron --from 1,1 --format json {flags}")).ok().json()[0]["area"],
            area
        );
    }
    assert_eq!(desk.run("guards a.ron --shut 2 --format json").ok().json()[0]["lower_bound"], 3);
    desk.run("route a.ron --from 1,1 --to 29,1 --shut 2").refuses(&["no way", "--open 1,2"]);
    desk.run("weak-visibility a.ron --from 1,1 --to 12,1").refuses(&["a shut door or a crate lies across"]);
    desk.run("visibility a.ron --from 1,1 --open 3").refuses(&["no door 3", "2 doors"]);
    desk.run("visibility a.ron --from 1,1 --open 1 --shut 1").refuses(&["both open and shut"]);
    desk.run("visibility a.ron --from 1,1 --algorithm in-place").refuses(&["--algorithm prepared"]);
    desk.run("visibility a.ron --from 1,1 --algorithm in-place --open 1").ok();
}

#[test]
fn a_door_is_not_shut_on_the_robot_in_a_file() {
    let desk = hall_with(&format!("{TWO_DOORS}, robot: (20, 5), radius: 0.5"));
    desk.run("convert a.ron b.ron --shut 2").refuses(&["overlaps door 2"]);
    desk.run("visibility a.ron --from 1,1 --shut 2").ok();
}

#[test]
fn no_way_is_told_from_a_bad_query() {
    let desk = hall_with(
        "glass: [(from: (10, 0), to: (10, 10))], crates: [[(1, 1), (2, 1), (2, 2)], [(4, 4), (6, 4), (6, 6), (4, 6)]]",
    );
    for flags in ["", "--shortest", "--radius 0.2"] {
        let answers =
            desk.feed(&format!("route a.ron --queries - --format json {flags}"), "8 8 15 5\n8 8 5 5\n8 8 3 3\n").json();
        assert_eq!(answers[0]["no_way"], true);
        assert!(
            answers[1]["no_way"].is_null()
                && answers[1]["error"].as_str().unwrap().contains("(5, 5) is inside crate 2")
        );
        assert_eq!(answers[2]["links"], 2);
    }
}

#[test]
fn only_ron_keeps_them_and_the_other_formats_say_so() {
    let desk = Desk::with("a.ron", include_str!("../../levels/cargo-bay.ron"));
    desk.run("convert a.ron b.ron").ok();
    desk.run("convert b.ron c.ron").ok();
    let [once, twice] = ["b.ron", "c.ron"].map(|name| std::fs::read_to_string(desk.0.path().join(name)).unwrap());
    assert!(
        once == twice && ["version: 3", "near: 3.5", "turn: 90", "doors: [3]"].iter().all(|field| once.contains(field))
    );
    assert!(desk.run("convert a.ron b.wkt").ok().err.contains("left out 3 doors, 2 glass panes and 3 crates"));
    assert!(desk.run("lab a.ron --export b.svg").ok().err.contains("left out 3 doors"));
    assert!(desk.run("visibility a.ron --from 8,5 --format svg").ok().out.contains("#ff9f43"));
    assert_eq!(linklight::Floor::load(desk.0.path().join("a.ron")).unwrap().obstacles().count(), 8);
    assert!(linklight::Level::load(desk.0.path().join("a.ron")).unwrap_err().to_string().contains("Floor::load"));
}

#[test]
fn a_bad_fitting_is_named() {
    let door = "doors: [(from: (10, 0), to: (10, 10))]";
    for (things, words) in [
        ("doors: [(from: (1, 1), to: (1, 1))]".to_owned(), "door 1 at (1, 1): it needs two different ends"),
        (
            "crates: [[(0, 0), (2, 2), (2, 0), (0, 2)]]".to_owned(),
            "crate 1 at (0, 0): its sides cross or touch at (1, 1)",
        ),
        ("crates: [[(1, 1), (4, 1), (4, 4)]], robot: (3, 2)".to_owned(), "the robot at (3, 2) is inside a crate"),
        ("tracks: [(crate: 1, by: (1, 0))]".to_owned(), "track 1: there is no crate 1"),
        (format!("{door}, switches: [(at: (1, 1), doors: [0])]"), "switch 1: there is no door 0"),
        (format!("{door}, switches: [(at: (1, 1))]"), "switch 1: it needs `seconds`"),
        (format!("{door}, rails: [(from: (5, 5), to: (15, 5))]"), "passes through door 1"),
        ("doors: [(from: (10, 0), to: (10, 5)), (from: (10, 5), to: (10, 10))], rails: [(from: (5, 5), to: (15, 5))]".to_owned(), "passes through door 1"),
        (format!("{door}, robot: (9.8, 5), radius: 0.5"), "overlaps door 1"),
    ] {
        hall_with(&things).run("check a.ron").refuses(&[words]);
    }
}

#[test]
fn check_warns_of_a_gap_too_thin_to_see_and_of_a_goal_that_is_cut_off() {
    let warning = |things: &str| hall_with(things).run("check a.ron").ok().err;
    assert!(
        warning("doors: [(from: (10, 0.0001), to: (10, 10))]").contains("door 1 stops 0.000100 short of what it meets")
    );
    assert!(
        warning("doors: [(from: (10, 0), to: (10, 5)), (from: (10, 5.0001), to: (10, 10))]").contains("door 1 stops")
    );
    assert_eq!(warning("doors: [(from: (10, 0), to: (10, 5)), (from: (10, 5), to: (10, 10))]"), "");
    assert!(warning("glass: [(from: (40, 0), to: (40, 5))]").contains("pane 1 lies wholly off the floor"));
    let courier = "doors: [(from: (10, 0), to: (10, 10), near: 3)], mission: Courier, robot: (2, 2), goals: [(25, 5)]";
    assert!(["cannot be won", "stand still"].iter().all(|words| warning(courier).contains(words)));
    assert!(
        warning(&format!("{TWO_DOORS}, mission: Courier, robot: (2, 2), goals: [(25, 5)]"))
            .contains("cut the robot off")
    );
}

#[test]
fn every_mission_can_be_solved_among_them() {
    let still = "doors: [(from: (10, 0), to: (10, 6))], glass: [(from: (16, 10), to: (16, 3))], \
                 crates: [[(20, -1), (23, 3), (20, 6), (18.5, 3)]], robot: (2, 2), radius: 0.4, goals: [(28, 2)]";
    let moving = "doors: [(from: (10, 0), to: (10, 10)), (from: (14, 0), to: (14, 10), near: 3)], \
                  switches: [(at: (2, 9), doors: [1])], crates: [[(19, 0), (22, 0), (22, 6), (19, 6)]], \
                  tracks: [(crate: 1, by: (0, 4))], robot: (2, 2), radius: 0.4, goals: [(28, 2)]";
    let missions = ["Courier", "Survey", "Stealth", "Gallery(Point)", "Gallery(Vertex)", "Gallery(Rail)"];
    for (mission, things) in missions.map(|mission| (mission, still)).into_iter().chain([("Stealth", moving)]) {
        let desk = hall_with(&format!("mission: {mission}, {things}"));
        desk.write("solved.ron", desk.run("solve a.ron").ok().out);
        assert!(desk.run("check solved.ron").ok().out.contains(": ok"), "{mission}");
    }
}
