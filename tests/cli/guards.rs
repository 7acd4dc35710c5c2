//! `guards`.

use crate::{Desk, ELL};

#[test]
fn each_kind_proves_its_count() {
    let desk = Desk::with("ell.ron", ELL);
    for (kind, count) in [("point", 1), ("vertex", 3), ("rail", 2)] {
        let reply = &desk.run(&format!("guards free-star --kind {kind} --format json")).ok().json()[0];
        assert_eq!(
            (reply["guards"].as_array().unwrap().len(), reply["lower_bound"].as_u64()),
            (count, Some(count as u64)),
            "{kind}"
        );
    }
    assert!(desk.run("guards ell.ron").ok().out.starts_with("1 point guard, optimal"));
}

#[test]
fn every_kind_and_format_takes_a_hole_that_touches_a_wall() {
    let desk = Desk::with("hall.ron", "(outline: [(0, 0), (8, 0), (8, 8), (0, 8)], holes: [[(4, 0), (7, 3), (1, 3)]])");
    for (kind, count, shape) in
        [("point", 2, "MultiPoint"), ("vertex", 2, "MultiPoint"), ("rail", 1, "MultiLineString")]
    {
        let run = |format: &str| desk.run(&format!("guards hall.ron --kind {kind} --format {format}")).ok();
        let text = run("text").out;
        assert!(text.starts_with(&format!("{count} {kind} guard")) && text.contains("optimal"), "{text}");
        assert_eq!(run("json").json()[0]["lower_bound"], count);
        assert_eq!(run("geojson").json()[0]["geometry"]["type"], shape);
        assert!(run("wkt").out.starts_with(&shape.to_uppercase()));
        let picture = run("svg").out;
        if kind == "rail" {
            assert_eq!(picture.matches("fill-opacity=\"0.28\"").count(), count);
        } else {
            assert!(picture.contains(&format!("{count} cameras: 100% of the floor covered")), "{picture}");
        }
    }
}

#[test]
fn at_the_time_limit_it_does_not_claim_the_optimum() {
    let desk = Desk::with("ell.ron", ELL);
    let out = desk.run("guards grand-museum --time-limit 0").ok().out;
    assert!(out.contains("at least 1 needed") && !out.contains("optimal"), "{out}");
    let run = desk.run("guards grand-museum --time-limit 0 --format json").ok();
    assert!(run.json()[0]["stopped"] == "time limit" && run.err.contains("stopped at its time limit"), "{}", run.err);
    assert_eq!(desk.run("guards ell.ron --time-limit NaN").code, 2);
}
