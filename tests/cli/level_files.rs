//! What `check` accepts, and how it words the rest.

use crate::Desk;

#[track_caller]
fn refused(text: &str, words: &[&str]) {
    let ran = Desk::with("room.ron", text).run("check room.ron");
    ran.refuses(words);
    ran.refuses(&["room.ron"]);
}

const SQUARE: &str = "outline: [(0, 0), (4, 0), (4, 4), (0, 4)]";

#[test]
fn syntax_errors_give_the_line() {
    refused("(\noutline: [(0, 0),\n(4 0), (0, 4)])", &["line 3"]);
    refused(&format!("(\n{SQUARE},\nrobbot: (1, 1))"), &["line 3", "robbot", "robot"]);
    refused("(outline: [(0, 0),\n(NaN, 0), (0, 4)])", &["line 2", "NaN"]);
    refused("(outline: [(0, 0),\n\n(inf, 0), (0, 4)])", &["line 3", "inf"]);
    refused("(name: \"x\")", &["outline"]);
    refused(&format!("(version: 9, {SQUARE})"), &["version 9"]);
}

#[test]
fn bad_outlines_give_the_walls() {
    refused("(outline: [(0, 0), (4, 0), (0, 0)])", &["at least 3"]);
    refused("(outline: [(0, 0), (0, 0), (4, 4), (4, 0), (0, 4)])", &["wall 2", "wall 4", "cross at (2, 2)"]);
    refused("(outline: [(0, 0), (4, 0), (4, 4), (2, 0), (0, 4)])", &["wall 1", "touch at (2, 0)"]);
    refused("(outline: [(0, 0), (1, 1), (2, 2)])", &["touch"]);
}

#[test]
fn misplaced_things_are_named() {
    refused(&format!("({SQUARE}, robot: (5, 1))"), &["the robot at (5, 1) is outside"]);
    refused(&format!("({SQUARE}, goals: [(1, 1), (-1, 1)])"), &["goal 2"]);
    refused(&format!("({SQUARE}, rails: [(from: (1, 1), to: (9, 1))])"), &["the end of rail 1"]);
    refused(&format!("({SQUARE}, radius: NaN)"), &["radius"]);
    refused(&crate::ELL.replace("])", "], rails: [(from: (4, 1), to: (1, 4))])"), &["rail 1", "through a wall"]);
}

#[test]
fn clockwise_order_and_repeats_are_accepted() {
    let desk = Desk::with("room.ron", "(outline: [(0, 0), (0, 4), (0, 4), (4, 4), (4, 0), (0, 0)])");
    assert_eq!(desk.run("check room.ron").ok().out, "room.ron: ok, 4 corners, 0 holes, 4 wide by 4 high, area 16\n");
    assert_eq!(desk.run("visibility room.ron --from 1,1 --format json").json()[0]["area"], 16.0);
}

#[test]
fn one_bad_level_does_not_stop_the_others() {
    let ran = Desk::with("room.ron", crate::ELL).run("check musuem room.ron museum");
    ran.refuses(&["did you mean `museum`"]);
    assert_eq!(ran.out.lines().count(), 2);
}

#[test]
fn a_mission_that_cannot_be_won_is_valid_but_gets_a_warning() {
    let outline = "[(0,0), (6,0), (6,2.7), (7,2.7), (7,0), (13,0), (13,6), (7,6), (7,3.3), (6,3.3), (6,6), (0,6)]";
    let level =
        |radius| format!("(mission: Courier, outline: {outline}, robot: (2,2), radius: {radius}, goals: [(11,1)])");
    let desk = Desk::with("wide.ron", level(0.4));
    let ran = desk.run("check wide.ron").ok();
    assert_eq!(ran.out, "wide.ron: opens with a warning, 12 corners, 0 holes, 13 wide by 6 high, area 72.6\n");
    let cause = "the robot is too wide to reach the goal at (11, 1)";
    let gap = "the gap from (7, 3.3) to (7, 2.7) is too narrow";
    assert_eq!(ran.err, format!("warning: wide.ron: the mission cannot be won: {cause}: {gap}\n"));
    desk.run("solve wide.ron").refuses(&[cause, gap]);

    desk.write("slim.ron", level(0.2));
    assert_eq!(desk.run("check slim.ron").ok().err, "");
}

#[test]
fn a_solution_that_loses_is_not_called_ok() {
    let comb = "[(0,0),(12,0),(12,2),(11,8),(10,2),(7,2),(6,8),(5,2),(2,2),(1,8),(0,2)]";
    let desk = Desk::with("comb.ron", format!("(mission: Gallery(Vertex), solution: [(0, 0)], outline: {comb})"));
    let ran = desk.run("check comb.ron").ok();
    assert!(!ran.out.contains("ok") && ran.err.contains("the stored solution loses: it leaves the floor dark at"));
}

#[test]
fn a_closed_pipe_hides_no_failure() {
    let desk = Desk::with("bad.ron", "(outline: [])");
    desk.write("eyes.txt", "400 4\n4 4\n");
    for (line, code) in [
        ("check bad.ron museum", 1),
        ("check museum bad.ron", 1),
        ("check museum grotto", 0),
        ("visibility museum --from 400,4 --format json", 1),
        ("visibility museum --queries eyes.txt", 1),
        ("visibility museum --queries eyes.txt --format svg", 1),
        ("visibility museum --from 4,4", 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(desk.command(line).stdout(writer).output().unwrap().status.code(), Some(code), "{line}");
    }
}
