use std::sync::Arc;

use super::AnswerShown::{AtTheEnd, Throughout};
use super::algorithm::Routine;
use super::run::Run;
use super::story::Slide;
use super::{Algorithm, Experiment, chart, page, presets};
use crate::cancel::Cancel;
use crate::geometry::{Error, Place, Point, Segment};
use crate::guards::{GuardKind, GuardSearch};
use crate::level::generate::Terrain;
use crate::level::{Draft, Level};
use crate::picture::{Ink, Mark};

fn recorded(experiment: Experiment) -> Run {
    experiment.record(&Cancel::new()).unwrap()
}

fn slides(run: &Run) -> Vec<Slide> {
    (0..=run.last_step()).map(|step| run.slide(step, Throughout)).collect()
}

fn number(slide: &Slide, name: &str) -> usize {
    slide.variables.iter().find(|(own, _)| *own == name).unwrap().1.parse().unwrap()
}

/// With holes and without, each with a point on it.
pub fn generated(count: usize, corners: usize) -> impl Iterator<Item = (Arc<Level>, Point)> {
    (0..count).map(move |seed| {
        let landscape = Terrain::ALL[seed % Terrain::ALL.len()].landscape(seed as u64, corners);
        let draft = Draft { outline: landscape.outline, holes: landscape.holes, ..Draft::named("") };
        (Arc::new(draft.check().unwrap()), landscape.start)
    })
}

#[test]
fn every_step_of_every_example_is_told_and_comes_back_the_same() {
    for preset in presets::ALL {
        let run = recorded(preset.experiment());
        assert!(preset.step_that_matters(&run).is_some(), "{}", preset.title);
        let forwards = slides(&run);
        assert_eq!(slides(&recorded(preset.experiment())), forwards);
        for (step, slide) in forwards.iter().enumerate().rev() {
            assert_eq!(&run.slide(step, Throughout), slide);
            assert!(
                !slide.sentence.contains("is missing") && page::has_room_for(&slide.sentence),
                "{}",
                slide.sentence
            );
            assert!(slide.sentence.ends_with(['.', '?']) && slide.line < run.pseudocode().len());
            assert!(step == 0 || *slide != forwards[step - 1], "{} stands still at {step}", preset.title);
        }
    }
}

#[test]
fn a_hidden_answer_shows_only_at_the_end_and_each_run_has_a_question() {
    for algorithm in Algorithm::ALL {
        let run = recorded(presets::ALL[presets::Preset::first_of(algorithm)].experiment());
        let gives_away =
            |mark: &Mark| matches!(mark, Mark::Area { ink: Ink::Foreseen, .. } | Mark::Line { ink: Ink::Muted, .. });
        assert!(!run.slide(0, AtTheEnd).scene.iter().any(gives_away));
        assert_eq!(run.slide(0, Throughout).scene.iter().any(gives_away), algorithm.has_points());
        assert_eq!(run.slide(run.last_step(), AtTheEnd), run.slide(run.last_step(), Throughout));
        assert!((0..=run.last_step()).any(|step| run.question_after(step).is_some()), "{algorithm:?}");
    }
}

#[test]
fn the_bounds_close_in_on_what_the_solver_proves() {
    for (level, start) in generated(8, 24) {
        let search = GuardSearch::new(level.floor(), GuardKind::Point, std::time::Duration::from_secs(60));
        let fewest = search.run().unwrap().guards.len();
        let run = recorded(Experiment { level, algorithm: Algorithm::Guards, ends: Segment::new(start, start) });
        let bounds: Vec<[usize; 2]> = slides(&run)[1..]
            .iter()
            .map(|slide| ["lower bound", "upper bound"].map(|name| number(slide, name)))
            .collect();
        assert!(bounds.windows(2).all(|pair| pair[0][0] <= pair[1][0] && pair[1][1] <= pair[0][1]), "{bounds:?}");
        assert!(bounds.iter().all(|&[lower, upper]| (lower..=upper).contains(&fewest)), "{bounds:?}");
        let [lower, upper] = bounds[bounds.len() - 1];
        assert_eq!(run.slide(run.last_step(), Throughout).sentence.starts_with("The bounds meet"), lower == upper);
    }
}

#[test]
fn the_expansion_counts_its_cones_and_ends_on_the_view() {
    for (level, start) in generated(8, 30) {
        for eye in [start, level.outline()[1]] {
            let run = recorded(Experiment {
                level: level.clone(),
                algorithm: Algorithm::Expansion,
                ends: Segment::new(eye, eye),
            });
            let slides = slides(&run);
            let [mut waiting, mut walls] = [0, 0];
            for slide in &slides {
                waiting += usize::from(slide.sentence.contains("so it splits"));
                walls += usize::from(slide.sentence.contains("ends on wall"));
                assert_eq!([waiting, walls], ["halves waiting", "walls lit"].map(|name| number(slide, name)));
                waiting -= usize::from(slide.sentence.contains("goes next"));
            }
            let Mark::Area { region, .. } = &slides[slides.len() - 1].scene[0] else { panic!() };
            let mut plain = Vec::new();
            crate::visibility_constant_space(level.outline(), level.holes(), eye, |corner| plain.push(corner)).unwrap();
            assert!((crate::plane::area(&region.rings()[0]) / crate::plane::area(&plain) - 1.0).abs() < 1e-9);
        }
    }
}

#[test]
fn the_chart_measures_all_memory_alike() {
    let sample = |routine, corners| chart::sample(routine, Terrain::Cave, corners).unwrap();
    let [small, large] = [256, 4096].map(|corners| sample(Routine::InPlace, corners));
    assert!(small.words > 0.0 && large.words < 2.0 * small.words);
    assert!((8.0..24.0).contains(&(large.reads / small.reads)));
    assert!(sample(Routine::ReadOnly, 4096).words > large.words.max(crate::workspace_len(4096) as f64));
}

#[test]
fn a_run_that_fails_is_an_error() {
    let outside = Point::new(-50.0, -50.0);
    for preset in presets::ALL.iter().filter(|preset| preset.algorithm.has_points()) {
        let experiment = Experiment { ends: Segment::new(outside, outside), ..preset.experiment() };
        assert!(matches!(experiment.record(&Cancel::new()), Err(Error::Outside(Place::Viewpoint | Place::Start))));
    }
}

#[test]
fn every_algorithm_can_be_measured_on_every_terrain() {
    for routine in Routine::ALL {
        for terrain in Terrain::SIMPLE {
            for corners in [32, 64, 128, 256, 512] {
                assert!(chart::sample(routine, terrain, corners).unwrap().reads >= corners as f64);
            }
        }
    }
}
