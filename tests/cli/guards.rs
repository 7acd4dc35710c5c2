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
fn at_the_time_limit_it_does_not_claim_the_optimum() {
    let desk = Desk::with("ell.ron", ELL);
    let out = desk.run("guards grand-museum --time-limit 0").ok().out;
    assert!(out.contains("at least 1 needed") && !out.contains("optimal"), "{out}");
    assert_eq!(desk.run("guards ell.ron --time-limit NaN").code, 2);
}
