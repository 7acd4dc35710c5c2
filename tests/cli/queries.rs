//! `visibility`, `weak-visibility` and `route`.

use std::io::{BufRead, BufReader, Read, Write};

use crate::{Desk, ELL};

#[test]
fn each_command_in_each_format() {
    let desk = Desk::with("ell.ron", ELL);
    for (command, key, value, words) in [
        ("visibility ell.ron --from 4,1", "area", 9.0, "area 9, 75.0%"),
        ("weak-visibility ell.ron --from 3,1 --to 4,1", "area", 10.0, "area 10"),
        ("route ell.ron --from 4,1 --to 1,4", "links", 2.0, "2 links"),
    ] {
        assert!(desk.run(command).ok().out.contains(words));
        assert_eq!(desk.run(&format!("{command} --format json")).ok().json()[0][key].as_f64(), Some(value));
        let picture = desk.run(&format!("{command} --format svg")).ok().out;
        assert!(roxmltree::Document::parse(&picture).unwrap().root_element().children().count() > 8);
    }
}

#[test]
fn coordinates_may_be_negative() {
    let desk = Desk::with("room.ron", "(outline: [(-4, -4), (0, -4), (0, 0), (-4, 0)])");
    assert_eq!(desk.run("route room.ron --from -1,-1 --to -3,-.5 --format json").ok().json()[0]["links"], 1);
}

#[test]
fn a_bad_query_keeps_its_line_and_the_rest_go_on() {
    let ran = Desk::with("ell.ron", ELL)
        .feed("visibility ell.ron --queries - --format json", "1 1\n3,3\n1 x\n\n1\nNaN 1\n4, 1\n");
    let lines = ran.json();
    assert_eq!((ran.code, lines.len()), (1, 6));
    assert_eq!([&lines[0]["area"], &lines[5]["area"]], [12.0, 9.0]);
    for (line, words) in [(1, "line 2: the viewpoint is outside"), (2, "`x`"), (3, "line 5"), (4, "line 6")] {
        assert!(lines[line]["error"].as_str().unwrap().contains(words), "{lines:?}");
    }
}

#[test]
fn bad_input_exits_1_and_bad_usage_2() {
    let desk = Desk::with("ell.ron", ELL);
    desk.run("visibility ell.ron --from 3,3").refuses(&["outside"]);
    desk.run("route ell.ron --queries absent.txt").refuses(&["absent.txt"]);
    for usage in ["visibility ell.ron", "route ell.ron --from 1,1", "visibility ell.ron --from 1", "dance"] {
        assert_eq!(desk.run(usage).code, 2, "{usage}");
    }
}

#[test]
fn a_long_batch_keeps_its_order_with_every_algorithm() {
    let desk = Desk::with("ell.ron", ELL);
    let eyes: Vec<String> = (0..10_000).map(|step| format!("{}, 1", f64::from(step) / 4096.0)).collect();
    desk.write("many.txt", eyes.join("\n"));
    for algorithm in ["in-place", "read-only", "prepared"] {
        let out = desk.run(&format!("visibility ell.ron --queries many.txt --algorithm {algorithm}")).ok().out;
        assert!(out.lines().map(|line| &line[1..line.find(')').unwrap()]).eq(&eyes), "{algorithm}");
    }
}

#[test]
fn an_answer_comes_before_the_input_ends() {
    let desk = Desk::with("ell.ron", ELL);
    let mut child = desk.command("visibility ell.ron --queries -").spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (query, area) in [("1 1\n", "area 12,"), ("4 1\n", "area 9,")] {
        input.write_all(query.as_bytes()).unwrap();
        assert!(answers.next().unwrap().unwrap().contains(area));
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let desk = Desk::with("ell.ron", ELL);
    desk.write("many.txt", "1 1\n".repeat(50_000));
    let mut child = desk.command("visibility ell.ron --queries many.txt").spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let done = child.wait_with_output().unwrap();
    assert_eq!((done.status.code(), done.stderr), (Some(0), vec![]));
}

#[cfg(all(feature = "game", target_os = "linux"))]
#[test]
fn with_no_display_it_points_to_the_other_commands() {
    Desk::with("ell.ron", ELL).run("play ell.ron").refuses(&["display", "linklight visibility"]);
}

#[test]
fn a_printed_bend_is_a_viewpoint() {
    let desk = Desk::with("bend.wkt", "POLYGON ((0 0, 7 1, 5 7, 3 7, 3.3 3.1, 0 3, 0 0))");
    let reply = &desk.run("route bend.wkt --from 0,2 --to 4,6 --format json").ok().json()[0];
    assert!(reply["links"] == 2 && reply["strays"].is_null());
    desk.run(&format!("visibility bend.wkt --from {},{}", reply["path"][1][0], reply["path"][1][1])).ok();

    let shortest = &desk.run("route bend.wkt --from 0,2 --to 4,6 --shortest --format json").ok().json()[0];
    assert_eq!(shortest["path"][1], serde_json::json!([3.3, 3.1]));
}

#[test]
fn a_point_that_misses_a_wall_by_rounding_is_told_where_to_go() {
    let desk = Desk::with("slant.wkt", "POLYGON ((0 0, 3 0, 0 3, 0 0))");
    let ran = desk.run("visibility slant.wkt --from 0.3,2.7");
    ran.refuses(&["only by rounding", "nearest point inside"]);
    let nearest: String =
        ran.err.rsplit("inside is").next().unwrap().chars().filter(|c| !"() \n".contains(*c)).collect();
    desk.run(&format!("visibility slant.wkt --from {nearest}")).ok();
}

#[test]
fn ranges_and_cones_come_from_flags_or_columns() {
    let desk = Desk::with("room.wkt", "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0))");
    let quarter = desk.run("visibility room.wkt --from 4,4 --range 2 --facing -90 --cone 90 --format json").ok().json();
    assert!((quarter[0]["area"].as_f64().unwrap() - std::f64::consts::PI).abs() < 1e-3);

    let rows = "cone,x,y,colour,range,facing\n90,4,4,red,2,-90\n,4,4,blue,,\n";
    let ran = desk.feed("visibility room.wkt --queries - --format json", rows).ok();
    assert_eq!(ran.json()[0], quarter[0]);
    assert_eq!(ran.json()[1]["area"], 81.0);
    assert!(ran.err.contains("colour"), "{ran:?}");

    let rail = desk.run("weak-visibility room.wkt --from 3,4 --to 6,4 --range 1 --format json").ok().json();
    assert!((rail[0]["area"].as_f64().unwrap() - 6.0 - std::f64::consts::PI).abs() < 1e-3);
}
