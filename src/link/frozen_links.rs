//! The links in `tests/fixtures` are never edited: every release must open them whole.

use super::ShareLink;
use crate::geometry::{Point, Segment};
use crate::lab::{Algorithm, AnswerShown};
use crate::level::Move;
use crate::missions::origin::Origin;
use crate::missions::run::Run;

fn frozen(name: &str) -> ShareLink {
    let mut lines = include_str!("../../tests/fixtures/v2/links.txt").lines();
    ShareLink::parse(lines.find_map(|line| line.strip_prefix(name)).unwrap()).unwrap()
}

fn run_of(name: &str) -> Run {
    let ShareLink::Run(_, _, run) = frozen(name) else { panic!("{name} has no run") };
    run
}

fn segment(start: [f64; 2], end: [f64; 2]) -> Segment {
    Segment::new(start.into(), end.into())
}

#[test]
fn each_kind_of_run_opens() {
    assert_eq!(run_of("dashes"), Run::Dashes(vec![Point::new(1.0, 2.0), Point::new(3.5, 4.0)]));
    assert_eq!(run_of("heist"), Run::Heist(vec![Move::Dash(4.0, 2.5), Move::Wait(1.5), Move::Flash]));
    assert_eq!(run_of("guards"), Run::Guards(vec![segment([1., 2.], [1., 2.]), segment([0., 0.], [4., 0.])]));
    let Run::Cameras(poses) = run_of("cameras") else { panic!() };
    assert_eq!((poses.len(), poses[0].at, poses[0].facing), (1, Point::new(32.0, 18.0), -119.0));
    let Run::Drive(track) = run_of("drive") else { panic!() };
    assert_eq!((track.len(), track[1].at, track[1].second), (2, Point::new(3.0, 4.0), 1.5));
}

#[test]
fn a_date_opens_its_puzzle() {
    let ShareLink::Level(_, origin) = frozen("day") else { panic!() };
    assert_eq!(origin, Origin::Daily("2026-12-02".parse().unwrap()));
}

#[test]
fn an_answer_opens_with_its_witnesses() {
    let ShareLink::Answer(level, _, answer) = frozen("answer") else { panic!() };
    assert_eq!((level.name(), answer.run), ("Ell", Run::Guards(vec![segment([1., 1.], [1., 1.])])));
    assert_eq!(answer.witnesses, [Point::new(7.0, 1.0), Point::new(1.0, 7.0)]);
}

#[test]
fn a_question_and_a_deck_open_at_their_steps() {
    let [ShareLink::Lab(question), ShareLink::Lab(slide)] = ["hidden", "deck"].map(frozen) else { panic!() };
    assert!(question.experiment.algorithm == Algorithm::Theorem && question.answer == AnswerShown::AtTheEnd);
    assert_eq!((question.step, question.experiment.level.name()), (4, "Ell"));
    assert_eq!((slide.step, slide.experiment.level.name(), slide.deck.unwrap().1), (4, "Yard", 1));
}
