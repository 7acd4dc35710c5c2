//! `levels`, `generate` and `solve`.

use crate::{Desk, ELL};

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
        text.bytes().fold(0u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()))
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
