//! The campaign gets harder, and never fiddly.

use rayon::prelude::*;

use super::slack::{Slack, TRIALS};
use super::{Difficulty, Trials, measure};
use crate::cancel::Cancel;
use crate::formats::built_in;
use crate::level::{Level, Mission};
use crate::missions::campaign::CHAPTERS;
use crate::robot::Arena;

/// The prologue is chapter 0.
const FIRST_HARD_CHAPTER: usize = 2;

fn level(name: &str) -> Level {
    built_in::ALL.iter().find(|level| level.id == name).unwrap().load().unwrap()
}

fn arena(name: &str) -> Arena {
    Arena::new(level(name))
}

fn names() -> impl Iterator<Item = &'static str> {
    CHAPTERS.iter().flat_map(|chapter| chapter.levels).copied()
}

/// The lower, the harder. Near misses decide between two whose par is made equally seldom.
fn ease(difficulty: &Difficulty) -> (f64, f64) {
    (difficulty.par_rate(), difficulty.near_rate())
}

#[test]
fn difficulty_rises_through_each_chapter_and_through_the_campaign() {
    let mut means = Vec::new();
    for (number, chapter) in CHAPTERS.iter().enumerate() {
        let measured = |name: &&str| measure(&arena(name), Trials::FULL, &Cancel::new()).unwrap();
        let measures: Vec<Difficulty> = chapter.levels.par_iter().map(measured).collect();
        let eases: Vec<_> = measures.iter().map(ease).collect();
        assert!(eases.is_sorted_by(|earlier, later| earlier >= later), "{}: {eases:?}", chapter.title);
        assert!(eases[0] > eases[eases.len() - 1], "{}: {eases:?}", chapter.title);
        assert!(number < FIRST_HARD_CHAPTER || eases[0].0 < 0.05, "{}: {eases:?}", chapter.title);
        means.push(measures.iter().map(Difficulty::par_rate).sum::<f64>() / measures.len() as f64);
    }
    assert!(means.is_sorted_by(|earlier, later| earlier > later), "{means:?}");
}

#[test]
fn every_solution_wins_with_its_clicks_off() {
    for name in names() {
        let (arena, cancel) = (arena(name), Cancel::new());
        let slack = Slack::new(&arena, &cancel).unwrap().unwrap();
        assert_eq!(slack.losses(arena.level.plan(), TRIALS).unwrap(), 0, "{name}");
    }
}

#[test]
fn the_levels_are_small_and_varied() {
    let levels: Vec<Level> = names().map(level).collect();
    for (index, level) in levels.iter().enumerate() {
        let plan = level.plan();
        assert!(plan.stored_steps() <= 7 && !plan.brief.is_empty(), "{}", plan.name);
        assert!(levels[..index].iter().all(|earlier| earlier.outline() != level.outline()), "{}", plan.name);
    }
    let count = |mission| levels.iter().filter(|level| level.plan().mission == mission).count();
    assert!(count(Mission::Heist) >= 12 && count(Mission::Cameras) >= 3);
}
