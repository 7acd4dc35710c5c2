//! The deck that is being made or shown. It outlives the screen, and is kept on disk as it changes.

use std::path::PathBuf;

use bevy::prelude::*;
use bevy_egui::EguiContext;

use super::session::Lab;
use crate::game::app::{Notice, Saves};
use crate::game::platform::files;
use crate::lab::Start;
use crate::lab::deck::{Deck, DeckSlide};

const FIRST_TITLE: &str = "My talk";
/// While a caption is typed, the file is at most this far behind.
const SECONDS_BETWEEN_WRITES: f32 = 1.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Podium>();
    // Last, so that it sees the game quit.
    app.add_systems(Last, keep);
}

#[derive(Resource)]
pub(crate) struct Podium {
    pub deck: Deck,
    /// The slide that the lab shows, or last set out from.
    pub current: Option<usize>,
    /// Its panel is up.
    pub(super) is_open: bool,
    pub(super) has_changed: bool,
    kept_at: Option<PathBuf>,
    /// The slides that were removed, each with the index that it had.
    pub(super) removed: Vec<(usize, DeckSlide)>,
}

impl Default for Podium {
    fn default() -> Self {
        let deck = Deck { title: FIRST_TITLE.into(), slides: Vec::new() };
        Self { deck, current: None, is_open: false, has_changed: false, kept_at: None, removed: Vec::new() }
    }
}

impl Podium {
    /// A deck from elsewhere gets a file of its own when it is first changed.
    pub(super) fn adopt(&mut self, deck: Deck, kept_at: Option<PathBuf>) {
        *self = Self { deck, kept_at, is_open: self.is_open, ..Self::default() };
    }

    /// An index past the end means the last.
    pub(super) fn show(&mut self, index: usize, lab: &mut Lab) {
        let Some(last) = self.deck.slides.len().checked_sub(1) else { return };
        self.current = Some(index.min(last));
        lab.visit(Start::of_slide(&self.deck.slides[index.min(last)]));
    }

    /// After the current slide, or else at the end.
    pub(super) fn add(&mut self, Start { experiment, step, answer, .. }: Start) {
        let index = self.current.map_or(self.deck.slides.len(), |current| current + 1);
        self.deck.slides.insert(index, DeckSlide { caption: String::new(), experiment, step, answer });
        self.current = Some(index);
        self.has_changed = true;
    }

    pub(super) fn remove(&mut self, index: usize) {
        self.removed.push((index, self.deck.slides.remove(index)));
        self.current =
            self.current.filter(|&current| current != index).map(|current| current - usize::from(current > index));
        self.has_changed = true;
    }

    pub(super) fn put_back(&mut self) {
        let Some((index, slide)) = self.removed.pop() else { return };
        let index = index.min(self.deck.slides.len());
        self.deck.slides.insert(index, slide);
        self.current = self.current.map(|current| current + usize::from(current >= index));
        self.has_changed = true;
    }

    /// With the one after it.
    pub(super) fn swap(&mut self, index: usize) {
        self.deck.slides.swap(index, index + 1);
        self.current = self.current.map(|current| match current {
            _ if current == index => index + 1,
            _ if current == index + 1 => index,
            _ => current,
        });
        self.has_changed = true;
    }

    pub(super) fn caption(&self) -> Option<&str> {
        Some(&self.deck.slides[self.current?].caption)
    }
}

fn keep(
    mut podium: ResMut<Podium>,
    saves: Res<Saves>,
    time: Res<Time<Real>>,
    contexts: Query<&EguiContext>,
    exits: MessageReader<AppExit>,
    mut notices: MessageWriter<Notice>,
    mut written_at: Local<f32>,
) {
    if !podium.has_changed || podium.deck.slides.is_empty() {
        return;
    }
    let is_typing = exits.is_empty() && contexts.iter().any(|context| context.get().text_edit_focused());
    if is_typing && time.elapsed_secs() - *written_at < SECONDS_BETWEEN_WRITES {
        return;
    }
    *written_at = time.elapsed_secs();
    let Podium { deck, has_changed, kept_at, .. } = &mut *podium;
    *has_changed = false;
    let Some(home) = &saves.home else { return };
    let path = kept_at.get_or_insert_with(|| files::fresh_deck_path(home, &deck.title, Deck::EXTENSION));
    if let Err(error) = files::keep_deck(path, &deck.text()) {
        notices
            .write(Notice::trouble(format!("Cannot keep the deck in {}: {error}. Try File, Save as.", path.display())));
    }
}
