//! `Floor::new` takes exactly the valid floors, and says what is wrong with the rest.

use std::collections::BTreeMap;

use crate::measure::distance_to_segment;
use crate::oracle::is_valid;
use crate::plan::Plan;
use crate::sample::{self, Scale};
use crate::support::random::Sampler;
use crate::support::walls;

const CAUSES: [&str; 7] =
    ["at least 3", "not simple", "crosses", "shares a length", "outside the outline", "overlaps", "in two"];

/// The message names rings that are at fault by themselves, and ends with a place on one of them.
fn check_message(plan: &Plan, message: &str) {
    let context = format!("{message}: {}", plan.text());
    let holes: Vec<usize> = (1..plan.0.len())
        .filter(|hole| message.contains(&format!("hole {hole} ")) || message.contains(&format!("hole {hole},")))
        .collect();
    assert!(!holes.is_empty(), "{context}");
    let named = Plan([0].iter().chain(&holes).map(|&ring| plan.0[ring].clone()).collect());
    // A cut can take a longer chain of rings than the two that close it.
    assert!(message.contains("in two") || !is_valid(&named), "{context}");
    if !message.contains("at least 3") {
        let (x, y) = message.rsplit_once('(').unwrap().1.split_once(')').unwrap().0.split_once(", ").unwrap();
        let place = [x, y].map(|number| number.parse().unwrap());
        let mut walls = named.0.iter().flat_map(|ring| walls(ring));
        assert!(walls.any(|(&a, &b)| distance_to_segment(place, a, b) <= plan.slack()), "{context}");
    }
}

#[test]
fn exactly_the_valid_floors_are_accepted() {
    let mut sampler = Sampler::new(1);
    let mut counts = BTreeMap::<&str, usize>::new();
    for round in 0..150 {
        let scale = [Scale::Grid, Scale::Grid, Scale::Grid, Scale::Tenth, Scale::Utm][round % 5];
        let valid = sample::grid_plan(&mut sampler, scale);
        for _ in 0..60 {
            let mut plan = valid.clone();
            let hole = sample::hole(&mut sampler, &plan);
            plan.0.insert(1 + sampler.below(valid.0.len()), hole);
            let plan = scale.apply(&plan);
            let found = plan.floor();
            assert_eq!(found.is_ok(), is_valid(&plan), "{found:?}: {}", plan.text());
            let mut outcome = "valid";
            if let Err(error) = found {
                let message = error.to_string();
                check_message(&plan, &message);
                outcome = CAUSES.into_iter().find(|cause| message.contains(cause)).unwrap();
            }
            *counts.entry(outcome).or_default() += 1;
        }
    }
    assert!(counts.len() == CAUSES.len() + 1 && counts.values().all(|&count| count >= 10), "{counts:?}");
}

#[test]
fn each_fault_is_named_with_its_place() {
    for (holes, expected) in [
        ("1,1 2,1 2,2 | 3,3 NaN,3 4,4", "corner 2 (NaN, 3) of hole 2 is out of range"),
        ("1,1 2,2", "hole 1 needs at least 3 different corners"),
        ("9,1 10,1 10,2", "hole 1 lies outside the outline at (9, 1)"),
        ("1,1 7,1 7,7 1,7 | 2,2 3,2 3,3", "hole 2 overlaps hole 1 at (2, 2)"),
        ("2,0 4,0 3,1", "hole 1 shares a length of wall with the outline, from (2, 0)"),
        ("0,4 4,3 8,4 4,5", "hole 1 touches the outline at (8, 4), which cuts the floor in two"),
        // These cross only at corners.
        ("2,2 4,2 4,4 2,4 | 2,2 4,4 5,1", "hole 2"),
    ] {
        let message = Plan::parse(&format!("0,0 8,0 8,8 0,8 | {holes}")).floor().unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn tangles_and_wild_numbers_are_refused() {
    let mut sampler = Sampler::new(2);
    for round in 0..6000 {
        let mut plan = Plan(vec![sample::outline(&mut sampler)]);
        for _ in 0..2 + round % 4 {
            let hole = sample::hole(&mut sampler, &plan);
            plan.0.push(hole);
        }
        assert_eq!(plan.floor().is_ok(), is_valid(&plan), "{}", plan.text());
        let ring = sampler.below(plan.0.len());
        plan.0[ring][0][round % 2] = [f64::NAN, f64::INFINITY, f64::MIN, 5e-324, 1e300][round % 5];
        assert!(plan.floor().is_err(), "{}", plan.text());
    }
}

#[test]
fn constant_space_names_a_bad_corner_and_ends_on_any_rings() {
    use linklight::{Error, Place, visibility_constant_space};

    let outline = [[0., 0.], [9., 0.], [9., 9.], [0., 9.]];
    let view = |hole: &[[f64; 2]]| visibility_constant_space(&outline, &[hole], [1., 1.], |_| {});
    assert_eq!(view(&[[4., 4.], [5., f64::NAN], [5., 5.]]), Err(Error::OutOfRange(Place::Corner(5))));
    assert_eq!(view(&[[4., 4.], [5., 5.]]), Err(Error::TooFewCorners));
    assert_eq!(view(&[[4., 4.], [5., 4.], [5., 4.], [5., 5.], [4., 4.]]), Ok(()));

    let mut state = 1u32;
    let mut coordinate = || {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        f64::from(state >> 29)
    };
    for _ in 0..20_000 {
        let [outline, hole] = [(); 2].map(|()| [(); 6].map(|()| [coordinate(), coordinate()]));
        let mut corners = 0;
        let result = visibility_constant_space(&outline, &[hole], [coordinate(), coordinate()], |_| corners += 1);
        assert!(corners <= 24 && !matches!(result, Err(Error::OutOfRange(_))));
    }
}
