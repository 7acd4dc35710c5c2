use std::sync::Arc;

use super::state::Snapshot;
use super::{MOST_EVENTS, Trace};
use crate::geometry::{Point, Segment};
use crate::lab::algorithm::Routine;
use crate::lab::story::Story;
use crate::lab::{AnswerShown, Experiment, presets};
use crate::level::generate::Terrain;
use crate::level::{Level, visibility_polygon, weak_visibility_polygon};
use crate::plane;
use crate::support::{points, shapes};

fn traced(level: Arc<Level>, routine: Routine, ends: Segment) -> Trace {
    Trace::record(&Experiment { level, algorithm: routine.algorithm(), ends }, routine).unwrap()
}

fn examples() -> impl Iterator<Item = Trace> {
    presets::ALL.iter().filter_map(|preset| {
        let routine = Routine::ALL.into_iter().find(|routine| routine.algorithm() == preset.algorithm)?;
        Some(Trace::record(&preset.experiment(), routine).unwrap())
    })
}

#[test]
fn the_last_step_of_every_preset_is_the_plain_answer() {
    for run in examples() {
        let outline = run.outline();
        let Segment { start, end } = run.experiment.ends;
        let plain = match run.routine {
            Routine::InPlace | Routine::ReadOnly => visibility_polygon(outline, start),
            Routine::WeakVisibility => weak_visibility_polygon(outline, start, end),
            Routine::ConstantSpace => {
                let mut region = Vec::new();
                let holes = run.experiment.level.holes();
                crate::visibility_constant_space(outline, holes, start, |corner| region.push(corner)).map(|()| region)
            }
            Routine::Route => {
                let mut path = Vec::new();
                crate::link_path(outline, start, end, |point| path.push(point)).map(|_| path)
            }
        };
        let plain = plain.unwrap();
        let state = Snapshot::at(&run, run.last_step());
        assert_eq!((&state.found, &run.answer), (&plain, &plain), "{}", run.experiment.level.name());
        if run.routine == Routine::InPlace {
            assert_eq!((0..state.scan.written).map(|cell| state.scan.overwritten[&cell]).collect::<Vec<_>>(), plain);
        }
    }
}

#[test]
fn a_route_ends_on_a_sentence_that_fits_its_windows() {
    let level = Arc::new(Level::from_outline(&points("0,0 9,0 9,9 7,9 7,2 2,2 2,9 0,9")).unwrap());
    for (goal, reason) in [((1., 1.), "in sight"), ((5., 1.), "the window costs"), ((8., 8.), "each of the 2 windows")]
    {
        let ends = Segment::new(Point::new(1., 8.), Point::new(goal.0, goal.1));
        let run = traced(level.clone(), Routine::Route, ends);
        let sentence = run.slide(run.last_step(), AnswerShown::Throughout).sentence;
        assert!(sentence.contains(reason), "{sentence}");
    }
}

#[test]
fn the_stack_never_passes_the_reader() {
    for run in examples().filter(|run| run.routine == Routine::InPlace) {
        for scan in (1..run.last_step()).map(|step| Snapshot::at(&run, step).scan) {
            assert!((1..=scan.reader + 1).contains(&scan.height()), "{}", run.experiment.level.name());
        }
    }
}

#[test]
fn the_bands_of_link_distance_tile_the_floor() {
    for run in examples().filter(|run| run.routine == Routine::Route) {
        let area: f64 = run.shading.bands.iter().map(|band| plane::area(&band.ring)).sum();
        assert!((area - plane::area(run.outline())).abs() < 1e-9);
        let at_goal = run.shading.bands.iter().find(|band| plane::encloses(&band.ring, run.experiment.ends.end));
        assert_eq!(at_goal.unwrap().links, run.answer.len() - 1);
    }
}

#[test]
fn a_huge_run_is_recorded_in_part_and_still_ends_on_its_answer() {
    let level = Arc::new(Level::from_outline(&shapes::star(100_000).outline).unwrap());
    let run = traced(level, Routine::InPlace, Segment::new(Point::default(), Point::default()));
    assert!(run.events.len() == MOST_EVENTS && run.answer.len() == 100_000);
    assert!(run.slide(run.last_step(), AnswerShown::Throughout).sentence.contains("not recorded"));
    let slide = run.slide(90_000, AnswerShown::Throughout);
    assert!(slide.scene.len() < 2000 && slide.strip.marks(Point::new(900.0, 30.0)).len() <= 128);
}

#[test]
fn a_slide_says_when_its_shading_failed() {
    let mut run = examples().find(|run| run.routine == Routine::Route).unwrap();
    run.shading = super::shading::link_bands(run.outline(), Point::new(-50.0, -50.0));
    assert!(
        run.slide(run.last_step(), AnswerShown::Throughout)
            .sentence
            .ends_with("missing: the start point is outside the polygon.")
    );
}

#[test]
fn the_sentences_agree_with_the_counters() {
    let generated = (0..6).flat_map(|seed| {
        let landscape = Terrain::SIMPLE[seed % 4].landscape(seed as u64, 24);
        let level = Arc::new(Level::from_outline(&landscape.outline).unwrap());
        Routine::ALL.map(|routine| {
            let end = if routine == Routine::Route { landscape.far } else { landscape.start + Point::new(0.4, 0.3) };
            traced(level.clone(), routine, Segment::new(landscape.start, end))
        })
    });
    for run in examples().chain(generated) {
        let [mut writes, mut stacked] = [0, 1];
        for step in 1..run.last_step() {
            let slide = run.slide(step, AnswerShown::Throughout);
            let says = |words: &[&str]| usize::from(words.iter().any(|word| slide.sentence.contains(word)));
            writes += says(&["is written out", "is written first", "the next bend", "the last link"]);
            stacked = stacked + says(&["is pushed"]) - says(&["is popped"]).min(stacked);
            let state = Snapshot::at(&run, step);
            assert_eq!(writes, state.found.len(), "{}", slide.sentence);
            if let Some((_, value)) = slide.variables.iter().find(|(name, _)| *name == "written out") {
                assert!(value.starts_with(&format!("{writes} point")), "{value}");
            }
            if run.routine == Routine::InPlace {
                assert_eq!(stacked, state.scan.stack.len(), "{}", slide.sentence);
            }
        }
        assert_eq!(writes, run.answer.len(), "{:?}", run.routine);
    }
}
