//! Setting and marking homework.

use std::io::Read;

use base64::Engine;
use serde_json::json;

use crate::Desk;

const COMB: &str = "POLYGON ((0 0, 12 0, 11 9, 10 2, 7 2, 6 9, 5 2, 2 2, 1 9, 0 0))";

fn packed(text: &str) -> String {
    let mut bytes = Vec::new();
    flate2::read::ZlibEncoder::new(text.as_bytes(), flate2::Compression::fast()).read_to_end(&mut bytes).unwrap();
    base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(bytes)
}

fn answering(link: &str, run: &str) -> String {
    format!("{}&answer={}", link.trim().replace("#v=1", "#v=2"), packed(run))
}

#[test]
fn a_class_is_marked_and_one_bad_answer_stops_no_other() {
    let desk = Desk::with("comb.wkt", COMB);
    let link = desk.run("homework comb.wkt week.ron --gallery vertex").ok().out;
    let other = desk.run("homework museum other.ron --gallery vertex").ok().out;
    let best = answering(&link, "Guards([(2, 2, 2, 2), (5, 2, 5, 2), (10, 2, 10, 2)])");
    let class = [
        "name,link".to_owned(),
        format!("\"Lovelace, Ada\",{best}&witnesses={}", packed("[(1, 9), (6, 9), (11, 9)]")),
        format!("=cmd(),{}", answering(&link, "Guards([(2, 2, 2, 2), (6, 1, 6, 1)])")),
        format!("Cut,{}", &best[..best.len() - 9]),
        format!("Other,{}", answering(&other, "Guards([])")),
        "Absent,".to_owned(),
        format!("Dark,{}", answering(&link, "Guards([(2, 2, 2, 2), (5, 2, 5, 2)])")),
    ];
    desk.write("class.csv", class.join("\r\n"));
    let ran = desk.run("judge week.ron class.csv --format json");
    ran.refuses(&["3 answers could not be marked"]);
    let marks = ran.json();
    assert_eq!(marks.len(), 6);
    assert_eq!(
        ["answer", "wins", "count", "lower_bound"].map(|key| &marks[0][key]),
        [&json!("Lovelace, Ada"), &json!(true), &json!(3), &json!(3)]
    );
    for (mark, key, words) in [
        (1, "why", "guard 2, at (6, 1), is not on a corner"),
        (2, "error", "cut short"),
        (3, "error", "another level"),
        (4, "error", "line 6 has no link"),
        (5, "why", "none sees"),
    ] {
        assert!(marks[mark]["wins"] == false && marks[mark][key].as_str().unwrap().contains(words), "{}", marks[mark]);
    }
    assert!(marks[5]["unseen"][0].as_f64().unwrap() > 10.0);
    let table = desk.run("judge week.ron class.csv --format csv").out;
    assert!(table.contains("\n\"Lovelace, Ada\",true,3,3,\"\"\n\"'=cmd()\",false,2,,"), "{table}");
    desk.write("mail.txt", format!("Name,Email,Response\n{best},Bob\nHal:{best}.\nIda {best} {best}"));
    let lines =
        ["Bob: wins with 3 guards", "Hal: wins with 3 guards", "mail.txt:4: not marked: line 4 has more than one link"];
    assert!(desk.run("judge week.ron mail.txt").out.lines().eq(lines));
    assert!(desk.run(&format!("judge comb.wkt {best}")).out.contains("--gallery vertex"));
}

#[test]
fn lists_of_points_are_guards_walls_moves_or_witnesses() {
    let desk = Desk::with("comb.wkt", COMB);
    desk.write("ada.csv", "x,y\n1,1\n6,1\n11,1\n");
    desk.write("wall.txt", "12 0 0 0\n");
    desk.write("trip.ron", "(mission: Courier, radius: 0.2, robot: (1, 7), goals: [(7, 1)], outline: [(0, 0), (8, 0), (8, 3), (3, 3), (3, 8), (0, 8)])");
    for (line, verdict) in [
        ("comb.wkt ada.csv", "ada.csv: wins with 3 guards"),
        ("comb.wkt 1,1;6,1;30,1", "guard 3, at (30, 1), is not on the floor"),
        ("comb.wkt wall.txt --gallery rail", "wins with 1 guard"),
        ("comb.wkt 6,0 --gallery rail", "wins with 1 guard"),
        ("comb.wkt 6,1 --gallery rail", "does not have one whole wall"),
        ("comb.wkt 1,9;6,9;11,9 --bound", "proves a lower bound of 3 guards"),
        ("comb.wkt 1,9;6,1 --bound", "see both point 1 and point 2"),
        ("trip.ron 1,1;7,1", "wins with 2 moves"),
        ("trip.ron 1,1", "ends before the mission is done"),
    ] {
        let out = desk.run(&format!("judge {line}")).ok().out;
        assert!(out.contains(verdict) && out.lines().count() == 1, "{line}: {out}");
    }
    desk.write("bad.csv", "1,1\n2,x\n");
    let ran = desk.run("judge comb.wkt missing.csv bad.csv ada.csv");
    assert!(
        ran.code == 1
            && ["no such file", "line 2", "wins"].iter().zip(ran.out.lines()).all(|(word, line)| line.contains(word)),
        "{ran:?}"
    );
}

#[test]
fn homework_holds_no_solution_and_replaces_no_file() {
    let desk = Desk::with("empty", "");
    desk.run("homework cellar week.ron").ok();
    let text = std::fs::read_to_string(desk.0.path().join("week.ron")).unwrap();
    assert!(text.contains("homework: true") && !text.contains("solution"), "{text}");
    desk.run("homework cellar week.ron").refuses(&["--force"]);
    desk.run("homework cellar week.wkt").refuses(&[".ron"]);
}
