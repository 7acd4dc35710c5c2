//! `levels`, `generate`, `solve` and `rate`.

use serde_json::Value;

use crate::{Desk, ELL};

fn fingerprint(text: &str) -> u32 {
    text.bytes().fold(0u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()))
}

#[test]
fn every_listed_level_passes_the_check() {
    let desk = Desk::with("ell.ron", ELL);
    let listing = desk.run("levels").ok().out;
    let rows: Vec<Vec<_>> = listing.lines().map(|line| line.split_whitespace().collect()).collect();
    for kind in ["courier", "stealth", "survey"] {
        assert!(rows.iter().filter(|row| row[1] == kind).count() >= 6);
    }
    for row in rows {
        let verdict = desk.run(&format!("check {}", row[0])).ok().out;
        let without_holes = verdict.trim_end().split(", ").take(2).collect::<Vec<_>>();
        assert_eq!(without_holes, [format!("{}: ok", row[0]), format!("{} corners", row[2])]);
    }
}

/// The fingerprints pin each seed's level, on every platform and in every release.
#[test]
fn a_seed_always_gives_the_same_valid_level() {
    let desk = Desk::with("ell.ron", ELL);
    let fingerprints = ["cave", "office", "maze", "spiral"].map(|kind| {
        let text = desk.run(&format!("generate --kind {kind} --seed 7 --vertices 5001")).ok().out;
        desk.write("made.ron", &text);
        assert!(desk.run("check made.ron").ok().out.contains("5001 corners"));
        fingerprint(&text)
    });
    assert_eq!(fingerprints, [3210100354, 3489900195, 478942885, 1088079910]);
    assert_eq!(desk.run("generate --kind cave --vertices 1000001").code, 2);
    desk.run("generate --kind cave --vertices 161 --mission survey").refuses(&["24 to 160"]);
}

#[test]
fn solve_stores_a_solution_or_says_why_not() {
    let desk = Desk::with("ell.ron", ELL.replace("])", "], mission: Courier, robot: (3.5, 1), goals: [(1, 3.8)])"));
    assert!(desk.run("solve ell.ron").ok().out.contains("solution: [("));
    desk.run("solve museum").refuses(&["no mission"]);
}

#[test]
fn the_list_as_json_tells_each_levels_chapter() {
    let listing = Desk::with("ell.ron", ELL).run("levels --format json").ok().out;
    let rows: Vec<Value> = listing.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let chapter_of = |name: &str| &rows.iter().find(|row| row["name"] == name).unwrap()["chapter"];
    assert!(*chapter_of("corner-shop") == 0 && *chapter_of("moth") == 2 && chapter_of("museum").is_null());
}

#[test]
fn a_graded_puzzle_is_as_hard_as_asked_and_a_seed_keeps_it() {
    let desk = Desk::with("ell.ron", ELL);
    let mut fingerprints = Vec::new();
    for mission in ["courier", "gallery"] {
        for (grade, par_rates) in [("easy", 0.1..=0.9), ("medium", 0.02..=0.045), ("hard", 0.0..=0.015)] {
            let text = desk.run(&format!("generate --mission {mission} --difficulty {grade} --seed 1")).ok().out;
            desk.write("made.ron", &text);
            let rating: Value = serde_json::from_str(&desk.run("rate made.ron --format json").ok().out).unwrap();
            assert!(par_rates.contains(&rating["par_rate"].as_f64().unwrap()), "{grade} {mission}: {rating}");
            assert!(rating["par"].as_u64().unwrap() >= 3 && rating["steady"] == 1.0, "{grade} {mission}: {rating}");
            fingerprints.push(fingerprint(&text));
        }
    }
    assert_eq!(fingerprints, [2631114518, 3171852022, 3823459092, 1806676379, 422438474, 3098372407]);
}

#[test]
fn every_other_mission_has_an_easy_puzzle_or_says_that_it_has_none() {
    let desk = Desk::with("ell.ron", ELL);
    let fingerprints = ["heist", "survey", "stealth"].map(|mission| {
        let text = desk.run(&format!("generate --mission {mission} --difficulty easy --seed 1")).ok().out;
        desk.write("made.ron", &text);
        assert!(desk.run("check made.ron").ok().out.contains("ok"));
        fingerprint(&text)
    });
    assert_eq!(fingerprints, [684675698, 2896792363, 1867041547]);
    desk.run("generate --mission free --difficulty easy").refuses(&["difficulty"]);
    assert_eq!(desk.run("generate --mission courier --difficulty easy --kind cave").code, 2);
}

#[test]
fn a_date_prints_its_puzzle_and_a_date_in_another_form_is_refused() {
    let desk = Desk::with("ell.ron", ELL);
    let friday = desk.run("generate --daily 2027-01-01").ok().out;
    assert!(friday.contains("Daily 2027-01-01") && friday.contains("mission: Courier"));
    desk.write("daily.ron", &friday);
    assert!(desk.run("check daily.ron").ok().out.contains("ok"));
    assert!(desk.run("generate --daily").ok().out.contains("name: \"Daily 2"));
    let refused = desk.run("generate --daily 1/1/2027");
    assert!(refused.code == 2 && refused.err.contains("YYYY-MM-DD"));
}

#[test]
fn rate_solves_a_level_that_has_no_solution_and_refuses_one_with_no_mission() {
    let plan = "], mission: Courier, radius: 0.1, robot: (3.5, 1), goals: [(1, 3.8)])";
    let desk = Desk::with("ell.ron", ELL.replace("])", plan));
    let line = desk.run("rate ell.ron").ok().out;
    assert!(
        line.starts_with("ell.ron: par 2. Of 200 runs: shortest-path ") && line.contains("two-ahead 200"),
        "{line}"
    );
    desk.write("long.ron", ELL.replace("])", &plan.replace("3.8)]", "3.8)], solution: [(2, 1), (1, 1), (1, 3.8)]")));
    assert!(desk.run("rate long.ron").ok().out.starts_with("long.ron: par 2."));
    desk.write("large.ron", desk.run("generate --kind cave --vertices 301").ok().out);
    desk.run("rate large.ron").refuses(&["at most 300 corners"]);
    desk.run("rate museum").refuses(&["museum cannot be rated", "no mission"]);
}
