use std::collections::HashSet;

use chrono::TimeDelta;
use rayon::prelude::*;

use super::book::WEEKS;
use super::*;
use crate::cancel::Cancel;
use crate::formats::write::ron_text;
use crate::missions::difficulty::slack::Slack;
use crate::missions::difficulty::{Trials, measure};
use crate::missions::review::review;
use crate::robot::Arena;

/// Until the book has been read in every mirror.
const DAYS: i64 = 7 * WEEKS * 4;

fn day(number: i64) -> Day {
    Day(Day::FIRST.0 + TimeDelta::days(number))
}

fn assert_passes_the_measures(day: Day) {
    let arena = Arena::new(day.level().unwrap());
    let cancel = Cancel::new();
    let plan = arena.level.plan();
    assert!((3..=6).contains(&plan.stored_steps()), "{day}");
    assert_eq!(Slack::new(&arena, &cancel).unwrap().unwrap().losses(plan, 1).unwrap(), 0, "{day}");
    let rate = measure(&arena, Trials::FULL, &cancel).unwrap().par_rate();
    assert!(rate <= *day.grade().par_rates().end(), "{day}: {rate}");
}

/// The fingerprint pins every date's level, in every release.
#[test]
fn each_date_keeps_a_level_of_its_own_with_the_weekdays_mission() {
    let mut outlines = HashSet::new();
    let mut fingerprint = 0u32;
    for day in (0..DAYS).map(day) {
        let mut draft = day.level().unwrap().draft();
        assert_eq!(draft.plan.mission, day.mission(), "{day}");
        assert!(outlines.insert(format!("{:?}", draft.outline)), "{day}");
        draft.plan.brief.clear();
        fingerprint =
            ron_text(&draft).bytes().fold(fingerprint, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
    }
    assert_eq!(fingerprint, 2032191858);
}

#[test]
fn every_days_solution_wins() {
    let loses = |&day: &Day| review(&Arena::new(day.level().unwrap()), &Cancel::new()).is_err();
    assert_eq!((0..DAYS).into_par_iter().map(day).filter(loses).collect::<Vec<_>>(), []);
}

#[test]
fn dates_far_from_the_first_have_levels_too() {
    for text in ["0000-01-01", "1970-01-01", "2028-02-29", "9999-12-31"] {
        let day: Day = text.parse().unwrap();
        assert_eq!(day.level().unwrap().plan().mission, day.mission(), "{day}");
    }
    assert_eq!(day(-1).level().unwrap().outline(), day(DAYS - 1).level().unwrap().outline());
}

#[test]
fn a_date_in_any_other_form_is_refused() {
    for text in ["", "2026-2-3", "03-02-2026", "2026-02-30", "2026-12-25 ", "+12026-01-01", "today"] {
        assert!(text.parse::<Day>().unwrap_err().contains("YYYY-MM-DD"), "{text}");
    }
}

#[test]
fn some_days_of_every_weekday_and_mirror_pass_the_measures() {
    (0..DAYS).step_by(103).map(day).for_each(assert_passes_the_measures);
}

#[test]
#[ignore = "takes minutes"]
fn every_day_passes_the_measures() {
    (0..DAYS).into_par_iter().map(day).for_each(assert_passes_the_measures);
}
