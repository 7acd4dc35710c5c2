//! Where the lab opens.

use super::deck::{Deck, DeckSlide};
use super::{AnswerShown, Experiment, presets};

#[cfg_attr(not(feature = "game"), allow(dead_code))]
#[derive(Clone)]
pub(crate) struct Start {
    pub experiment: Experiment,
    pub preset: Option<usize>,
    pub step: usize,
    pub answer: AnswerShown,
    /// With the index of the slide that the rest is taken from.
    pub deck: Option<(Deck, usize)>,
}

impl Start {
    pub fn of(experiment: Experiment) -> Self {
        Self { experiment, preset: None, step: 0, answer: AnswerShown::Throughout, deck: None }
    }

    pub fn of_preset(index: usize) -> Self {
        Self { preset: Some(index), ..Self::of(presets::ALL[index].experiment()) }
    }

    pub fn of_slide(slide: &DeckSlide) -> Self {
        Self { step: slide.step, answer: slide.answer, ..Self::of(slide.experiment.clone()) }
    }

    /// The deck must have a slide. An index past its end means the last.
    pub fn of_deck(deck: Deck, index: usize) -> Self {
        let index = index.min(deck.slides.len() - 1);
        let start = Self::of_slide(&deck.slides[index]);
        Self { deck: Some((deck, index)), ..start }
    }
}
