//! A lecturer's own order of steps, each with a caption.

mod file;
mod talks;
#[cfg(all(test, feature = "game"))]
mod tests;

use std::path::{Path, PathBuf};

pub(crate) use file::DeckError;
pub(crate) use talks::TALKS;

use super::{AnswerShown, Experiment, PageStyle};
use crate::picture::Theme;

pub(crate) const MOST_SLIDES: usize = 200;
/// In characters. So many fit over an exported picture.
pub(crate) const LONGEST_CAPTION: usize = 160;

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Deck {
    pub title: String,
    pub slides: Vec<DeckSlide>,
}

#[derive(Clone, PartialEq)]
pub(crate) struct DeckSlide {
    pub caption: String,
    pub experiment: Experiment,
    pub step: usize,
    pub answer: AnswerShown,
}

impl DeckSlide {
    pub fn page_style(&self) -> PageStyle {
        PageStyle { theme: Theme::Paper, answer: self.answer, caption: self.caption.clone() }
    }
}

impl Deck {
    #[cfg(feature = "game")]
    pub const EXTENSION: &str = "deck";

    #[cfg(feature = "game")]
    pub fn is_named_by(path: &Path) -> bool {
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(Self::EXTENSION))
    }

    /// For `talk.png`, `talk-01.png` and so on. The numbers are of one length, so that the files sort in order.
    pub fn picture_paths(&self, like: &Path) -> Vec<PathBuf> {
        let digits = self.slides.len().to_string().len().max(2);
        let [stem, extension] = [like.file_stem(), like.extension()].map(|part| part.unwrap_or_default().display());
        let path = |number: usize| like.with_file_name(format!("{stem}-{number:0digits$}.{extension}"));
        (1..=self.slides.len()).map(path).collect()
    }
}
