use std::sync::Arc;

use super::run::MOST_EVENTS;
use super::state::Snapshot;
use super::{Algorithm, Experiment, chart, presets};
use crate::geometry::{Error, Place, Point, Segment};
use crate::level::generate::Terrain;
use crate::level::{Level, visibility_polygon, weak_visibility_polygon};
use crate::plane;
use crate::support::{points, shapes};

#[test]
fn the_last_step_of_every_preset_is_the_plain_answer() {
    for preset in presets::ALL {
        let run = preset.experiment().record().unwrap();
        let outline = run.outline();
        let Segment { start, end } = run.experiment.ends;
        let plain = match preset.algorithm {
            Algorithm::InPlace | Algorithm::ReadOnly => visibility_polygon(outline, start),
            Algorithm::WeakVisibility => weak_visibility_polygon(outline, start, end),
            Algorithm::ConstantSpace => {
                let mut region = Vec::new();
                let holes = run.experiment.level.holes();
                crate::visibility_constant_space(outline, holes, start, |corner| region.push(corner)).map(|()| region)
            }
            Algorithm::Route => {
                let mut path = Vec::new();
                crate::link_path(outline, start, end, |point| path.push(point)).map(|_| path)
            }
        };
        let plain = plain.unwrap();
        let mut state = Snapshot::at(&run, run.last_step());
        if preset.algorithm == Algorithm::ConstantSpace {
            // The ray ends where it began.
            state.found.pop_if(|last| *last == plain[0]);
        }
        assert_eq!((&state.found, &run.answer), (&plain, &plain), "{}", preset.title);
        if preset.algorithm == Algorithm::InPlace {
            assert_eq!((0..state.scan.written).map(|cell| state.scan.overwritten[&cell]).collect::<Vec<_>>(), plain);
        }
        assert!(preset.step_that_matters(&run).is_some(), "{}", preset.title);
    }
}

#[test]
fn stepping_back_restores_the_same_slide() {
    for preset in presets::ALL {
        let run = preset.experiment().record().unwrap();
        let forwards: Vec<_> = (0..=run.last_step()).map(|step| run.slide(step)).collect();
        for (step, slide) in forwards.iter().enumerate().rev() {
            assert_eq!(&run.slide(step), slide);
            assert!(!slide.sentence.contains("is missing"), "{}", slide.sentence);
            assert!(slide.sentence.ends_with('.') && slide.line < preset.algorithm.pseudocode().len());
            assert!(step == 0 || *slide != forwards[step - 1], "{} stands still at {step}", preset.title);
        }
    }
}

#[test]
fn a_route_ends_on_a_sentence_that_fits_its_windows() {
    let level = Arc::new(Level::from_outline(&points("0,0 9,0 9,9 7,9 7,2 2,2 2,9 0,9")).unwrap());
    for (goal, reason) in [((1., 1.), "in sight"), ((5., 1.), "the window costs"), ((8., 8.), "each of the 2 windows")]
    {
        let ends = Segment::new(Point::new(1., 8.), Point::new(goal.0, goal.1));
        let run = Experiment { level: level.clone(), algorithm: Algorithm::Route, ends }.record().unwrap();
        let sentence = run.slide(run.last_step()).sentence;
        assert!(sentence.contains(reason), "{sentence}");
    }
}

#[test]
fn the_stack_never_passes_the_reader() {
    for preset in presets::ALL.iter().filter(|preset| preset.algorithm == Algorithm::InPlace) {
        let run = preset.experiment().record().unwrap();
        for scan in (1..run.last_step()).map(|step| Snapshot::at(&run, step).scan) {
            assert!((1..=scan.reader + 1).contains(&scan.height()), "{}", preset.title);
        }
    }
}

#[test]
fn the_bands_of_link_distance_tile_the_floor() {
    for preset in presets::ALL.iter().filter(|preset| preset.algorithm == Algorithm::Route) {
        let run = preset.experiment().record().unwrap();
        let area: f64 = run.shading.bands.iter().map(|band| plane::area(&band.ring)).sum();
        assert!((area - plane::area(run.outline())).abs() < 1e-9);
        let at_goal = run.shading.bands.iter().find(|band| plane::encloses(&band.ring, run.experiment.ends.end));
        assert_eq!(at_goal.unwrap().links, run.answer.len() - 1);
    }
}

#[test]
fn a_huge_run_is_recorded_in_part_and_still_ends_on_its_answer() {
    let level = Arc::new(Level::from_outline(&shapes::star(100_000).outline).unwrap());
    let run =
        Experiment { level, algorithm: Algorithm::InPlace, ends: Segment::new(Point::default(), Point::default()) }
            .record()
            .unwrap();
    assert!(run.events.len() == MOST_EVENTS && run.answer.len() == 100_000);
    assert!(run.slide(run.last_step()).sentence.contains("not recorded"));
    let slide = run.slide(90_000);
    assert!(slide.scene.len() < 2000 && slide.strip.marks(Point::new(900.0, 30.0)).len() <= 128);
}

#[test]
fn the_chart_measures_constant_words_and_linear_steps() {
    let [small, large] = [256, 4096].map(|corners| chart::sample(Algorithm::InPlace, Terrain::Cave, corners).unwrap());
    assert!(small.stack_words > 0.0 && large.stack_words < 2.0 * small.stack_words);
    assert!((8.0..24.0).contains(&(large.steps / small.steps)));
}

#[test]
fn a_run_that_fails_is_an_error() {
    let outside = Point::new(-50.0, -50.0);
    for preset in presets::ALL {
        let experiment = Experiment { ends: Segment::new(outside, outside), ..preset.experiment() };
        assert!(matches!(experiment.record(), Err(Error::Outside(Place::Viewpoint | Place::Start))));
    }
}

#[test]
fn a_slide_says_when_its_shading_failed() {
    let mut run = presets::ALL[presets::Preset::first_of(Algorithm::Route)].experiment().record().unwrap();
    run.shading = super::shading::link_bands(run.outline(), Point::new(-50.0, -50.0));
    assert!(run.slide(run.last_step()).sentence.ends_with("missing: the start point is outside the polygon."));
}

#[test]
fn every_algorithm_can_be_measured_on_every_terrain() {
    for algorithm in Algorithm::ALL {
        for terrain in Terrain::SIMPLE {
            for corners in [32, 64, 128, 256, 512] {
                assert!(chart::sample(algorithm, terrain, corners).unwrap().output >= 1.0);
            }
        }
    }
}
