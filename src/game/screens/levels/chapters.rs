//! The campaign: its chapters in a list, and the chosen one's levels.

use bevy::prelude::Commands;
use bevy_egui::egui::{self, RichText, Ui, vec2};

use super::cards::{self, Card};
use crate::game::app::{Catalogue, Listing};
use crate::game::ui::{Widgets, is_narrow};
use crate::missions::Stars;
use crate::missions::campaign::{CHAPTERS, Chapter, PROLOGUE};
use crate::picture::Ink;
use crate::storage::PlayerProgress;

const LIST_WIDTH: f32 = 250.0;

fn listings<'a>(catalogue: &'a Catalogue, chapter: &Chapter) -> Vec<&'a Listing> {
    chapter.levels.iter().filter_map(|id| catalogue.find(id)).collect()
}

pub(super) fn show(
    ui: &mut Ui,
    commands: &mut Commands,
    catalogue: &Catalogue,
    chosen: &mut usize,
    height: f32,
    progress: &PlayerProgress,
) {
    ui.add_space(8.0);
    let layout = if is_narrow(ui.ctx()) {
        egui::Layout::top_down(egui::Align::Min)
    } else {
        egui::Layout::left_to_right(egui::Align::Min)
    };
    let row_height = if is_narrow(ui.ctx()) { 30.0 } else { 42.0 };
    ui.with_layout(layout, |ui| {
        ui.vertical(|ui| {
            for (index, chapter) in CHAPTERS.iter().enumerate() {
                let earned: usize = listings(catalogue, chapter)
                    .iter()
                    .filter_map(|listing| listing.stars(progress))
                    .map(|stars| stars as usize)
                    .sum();
                let count = RichText::new(format!("★ {earned} of {}", Stars::Three as usize * chapter.levels.len()))
                    .size(13.0)
                    .weak();
                let button = egui::Button::selectable(*chosen == index, RichText::new(chapter.title).size(16.0))
                    .right_text(count);
                if ui.add(button.min_size(vec2(LIST_WIDTH, row_height))).clicked() {
                    *chosen = index;
                }
            }
        });
        ui.add_space(10.0);
        ui.vertical(|ui| {
            let chapter = &CHAPTERS[*chosen];
            ui.title(chapter.title, 24.0, Ink::Text);
            ui.weak(chapter.idea);
            ui.add_space(4.0);
            let listings = listings(catalogue, chapter);
            let cards: Vec<Card<'_>> =
                listings.iter().map(|listing| card(listing, listings[0], *chosen, progress)).collect();
            cards::show(ui, commands, &cards, height, progress);
        });
    });
}

/// Every level of a chapter would give its survey's map away.
fn card<'a>(listing: &'a Listing, survey: &'a Listing, chapter: usize, progress: &PlayerProgress) -> Card<'a> {
    let own = Card::of(listing, progress);
    let shares_the_place =
        chapter != PROLOGUE && listing.stars(progress).is_none() && listing.level.rings() == survey.level.rings();
    if shares_the_place { Card { glimpse: Card::of(survey, progress).glimpse, ..own } } else { own }
}
