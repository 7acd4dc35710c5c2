use std::path::Path;

use super::{Deck, LONGEST_CAPTION, TALKS};
use crate::lab::{AnswerShown, Start};
use crate::link::ShareLink;

const VERSION_1: &str = include_str!("../../../tests/fixtures/v1/talk.deck");

#[test]
fn a_talk_never_stands_still_and_comes_back_from_its_file_and_its_link() {
    for talk in &TALKS {
        let deck = talk.deck();
        assert!(deck.slides.iter().all(|slide| slide.caption.chars().count() <= LONGEST_CAPTION));
        for pair in deck.slides.windows(2).filter(|pair| pair[0].experiment == pair[1].experiment) {
            assert!(pair[0].step < pair[1].step, "{}", pair[1].caption);
        }
        assert_eq!(Deck::parse(&deck.text()).unwrap().text(), deck.text());
        let fragment = ShareLink::Lab(Start::of_deck(deck.clone(), 3)).fragment().unwrap();
        let ShareLink::Lab(Start { deck: Some((back, 3)), step, .. }) = ShareLink::parse(&fragment).unwrap() else {
            panic!()
        };
        assert_eq!((back.text(), step), (deck.text(), deck.slides[3].step));
    }
}

#[test]
fn version_1_opens_whole() {
    let deck = Deck::parse(VERSION_1).unwrap();
    let [first, second] = &deck.slides[..] else { panic!() };
    assert_eq!((deck.title.as_str(), first.caption.as_str()), ("Week 3", "An \"ell\" & its <bend>"));
    assert_eq!((first.step, first.answer, first.experiment.ends.end.y), (2, AnswerShown::AtTheEnd, 7.0));
    assert_eq!((second.experiment.algorithm.name(), second.experiment.level.holes().len()), ("theorem", 1));
    assert_eq!(deck.picture_paths(Path::new("a/b.png")), [Path::new("a/b-01.png"), Path::new("a/b-02.png")]);
}

#[test]
fn a_bad_deck_is_told_what_is_wrong_and_where() {
    for (good, bad, cause) in [
        ("version: 1", "version: 2, music: true", "of version 2"),
        ("floor: 2", "floor: 3", "slide 2: there is no floor 3"),
        ("floor: 1", "floor: 0", "slide 1: there is no floor 0"),
        ("\"theorem\"", "\"lemma\"", "slide 2: there is no algorithm `lemma`"),
        ("\"theorem\"", "\"in-place\"", "slide 2: in-place cannot run on a floor with holes"),
        ("from: (7.0, 1.0)", "from: (7.0, 7.0)", "slide 1: the start point is outside"),
        ("from: (7.0, 1.0)", "from: (NaN, 1.0)", "slide 1: a point is out of range"),
        ("(8.0, 3.0)", "(-8.0, 3.0)", "floor 1: "),
        ("step: 2", "stop: 2", "line 9"),
    ] {
        let error = Deck::parse(&VERSION_1.replace(good, bad)).err().unwrap().to_string();
        assert!(error.contains(cause), "{error}");
    }
    assert!(Deck::parse("(version: 1, floors: [], slides: [])").is_err());
}
