use std::sync::Arc;

use super::{Proof, Stage};
use crate::guards::Guard;
use crate::lab::story::Story;
use crate::lab::tests::generated;
use crate::lab::{AnswerShown, presets};
use crate::level::{Draft, Level};
use crate::support::points;
use crate::support::random::{Family, Sampler};

fn example(title: &str) -> Proof {
    Proof::of(presets::ALL.iter().find(|preset| preset.title == title).unwrap().experiment().level).unwrap()
}

fn floors() -> Vec<Arc<Level>> {
    let mut sampler = Sampler::new(31);
    let families = [Family::Grid, Family::Spiral, Family::Maze, Family::Meander, Family::NearlyCollinear, Family::Utm];
    let rings = (0..90).map(|index| sampler.polygon(families[index % families.len()]));
    let mut floors: Vec<_> = rings.filter_map(|ring| Level::from_outline(&ring).ok()).map(Arc::new).collect();
    assert!(floors.len() > 60);
    floors.extend(generated(16, 36).map(|(level, _)| level));
    let ring = |text| points(text).into_iter().map(Into::into).collect::<Vec<_>>();
    let touching = vec![ring("0,4 3,3 3,5"), ring("5,2 7,2 7,4"), ring("7,4 8,6 6,6")];
    floors.push(Arc::new(
        Draft { outline: ring("0,0 9,0 9,9 0,9"), holes: touching, ..Draft::named("") }.check().unwrap(),
    ));
    floors.push(Arc::new(Level::from_outline(&points("0,0 1,0 0,1")).unwrap()));
    floors
}

#[test]
fn the_rarest_colour_lights_every_floor_within_the_bound() {
    for level in floors() {
        let proof = Proof::of(level.clone()).unwrap();
        let guards: Vec<Guard> = proof.guards.iter().copied().map(Guard::at).collect();
        assert_eq!(level.floor().unseen_point(&guards), Ok(None));
        let [corners, holes] = [proof.mesh().corners.len(), proof.cuts.len()];
        assert_eq!(proof.corners_when_cut(), corners + 2 * holes);
        assert!(proof.tips.len() <= guards.len() && guards.len() <= (corners + 2 * holes) / 3);
        for (index, triangle) in proof.mesh().triangles.iter().enumerate().filter(|_| holes == 0) {
            let mut colours = triangle.corners.map(|corner| proof.first_colours[corner as usize].1);
            assert_eq!(colours, proof.colouring.colours[index]);
            colours.sort_unstable();
            assert_eq!(colours, [0, 1, 2]);
        }
    }
}

#[test]
fn the_sentences_agree_with_the_counters() {
    for level in floors().into_iter().rev().step_by(3).filter(|level| level.rings().corner_count() < 40) {
        let proof = Proof::of(level).unwrap();
        let mut counts = [0; 3];
        for step in 0..=proof.last_step() {
            let slide = proof.slide(step, AnswerShown::Throughout);
            for (count, colour) in counts.iter_mut().zip(["red", "blue", "green"]) {
                let phrases = [format!("must be {colour}"), format!("is made {colour}"), "Start with any".to_owned()];
                *count += usize::from(phrases.iter().any(|phrase| slide.sentence.contains(phrase)));
            }
            assert_eq!(
                slide.variables[2].1,
                format!("{}, {}, {}", counts[0], counts[1], counts[2]),
                "{}",
                slide.sentence
            );
        }
        assert_eq!(counts, proof.colouring.counts);
    }
}

#[test]
fn the_comb_needs_a_third_and_a_hole_spoils_the_colouring() {
    let comb = example("Chvátal's comb");
    assert_eq!([comb.tips.len(), comb.guards.len()], [4, 4]);
    assert!(comb.sentence(Stage::Conclusion).contains("needs all 4"));
    let has_clash = |proof: &Proof| proof.stages.iter().any(|stage| matches!(stage, Stage::Clash(_)));
    assert!(has_clash(&example("Round a hole")) && !has_clash(&comb));
}
