//! The list of a deck's slides, in which it is written and put in order.

use std::path::PathBuf;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Button, RichText, TextEdit, Ui};

use super::podium::Podium;
use super::session::Lab;
use crate::game::app::{CopyLink, Notice, Saves};
use crate::game::platform::files;
use crate::game::platform::picker::{Picker, Purpose};
use crate::game::ui::Widgets;
use crate::game::view::Presenting;
use crate::lab::Start;
use crate::lab::deck::{Deck, LONGEST_CAPTION, MOST_SLIDES, TALKS};
use crate::link::ShareLink;
use crate::words::printable;

const ADVICE: &str =
    "Go to a step on any floor, and add it. Each slide gets a caption. File has two talks to start from.";

#[derive(SystemParam)]
pub(super) struct DeckPanel<'w, 's> {
    commands: Commands<'w, 's>,
    pub podium: ResMut<'w, Podium>,
    pub presenting: ResMut<'w, Presenting>,
    picker: ResMut<'w, Picker>,
    saves: Res<'w, Saves>,
    /// Its caption gets the keyboard in the frame after the click, which would take it away again.
    has_just_added: Local<'s, bool>,
    /// The player's decks, listed when the File menu opens.
    kept: Local<'s, Option<Vec<PathBuf>>>,
}

enum Change {
    Show(usize),
    SwapWithNext(usize),
    Remove(usize),
}

impl DeckPanel<'_, '_> {
    pub fn show(&mut self, ui: &mut Ui, lab: &mut Lab) {
        let title = TextEdit::singleline(&mut self.podium.deck.title).hint_text("Title").char_limit(LONGEST_CAPTION);
        if ui.add(title.margin(5).desired_width(f32::INFINITY)).changed() {
            self.podium.has_changed = true;
        }
        let count = self.podium.deck.slides.len();
        let mut is_added = false;
        ui.horizontal(|ui| {
            let can_add = lab.current_run().is_some() && count < MOST_SLIDES;
            is_added = ui.add_enabled_ui(can_add, |ui| ui.main_button("Add this step")).inner.clicked();
            if ui.add_enabled(count > 0, Button::new("Give the talk")).clicked() {
                self.podium.show(0, lab);
                self.presenting.0 = true;
            }
            if ui.menu_button("File", |ui| self.file_menu(ui, lab)).inner.is_none() {
                *self.kept = None;
            }
        });
        let has_just_added = std::mem::replace(&mut *self.has_just_added, is_added);
        if is_added {
            self.podium.add(lab.place());
        }
        if !self.podium.removed.is_empty()
            && self.podium.deck.slides.len() < MOST_SLIDES
            && ui.button("Put the removed slide back").clicked()
        {
            self.podium.put_back();
        }
        if self.podium.deck.slides.is_empty() {
            ui.weak(ADVICE);
        }
        let mut change = None;
        for index in 0..self.podium.deck.slides.len() {
            change = ui.push_id(index, |ui| self.slide(ui, index, has_just_added)).inner.or(change);
        }
        match change {
            None => {}
            Some(Change::Show(index)) => self.podium.show(index, lab),
            Some(Change::SwapWithNext(index)) => self.podium.swap(index),
            Some(Change::Remove(index)) => self.podium.remove(index),
        }
    }

    fn slide(&mut self, ui: &mut Ui, index: usize, has_just_added: bool) -> Option<Change> {
        let podium = &mut *self.podium;
        let is_current = podium.current == Some(index);
        let is_last = index + 1 == podium.deck.slides.len();
        let slide = &mut podium.deck.slides[index];
        let mut change = None;
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            let name = format!("{}.  {}, step {}", index + 1, slide.experiment.algorithm.title(), slide.step);
            if ui.selectable_label(is_current, RichText::new(name).size(14.0)).clicked() {
                change = Some(Change::Show(index));
            }
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                ui.spacing_mut().item_spacing.x = 3.0;
                ui.spacing_mut().button_padding.x = 6.0;
                for (sign, about, is_possible, wanted) in [
                    ("×", "Remove", true, Change::Remove(index)),
                    ("↓", "Later", !is_last, Change::SwapWithNext(index)),
                    ("↑", "Earlier", index > 0, Change::SwapWithNext(index.saturating_sub(1))),
                ] {
                    if ui.add_enabled(is_possible, Button::new(sign)).on_hover_text(about).clicked() {
                        change = Some(wanted);
                    }
                }
            });
        });
        let field = TextEdit::singleline(&mut slide.caption).hint_text("Caption").char_limit(LONGEST_CAPTION);
        let field = ui.add(field.margin(4).desired_width(f32::INFINITY));
        podium.has_changed |= field.changed();
        if has_just_added && is_current {
            field.request_focus();
            field.scroll_to_me(None);
        }
        change
    }

    fn file_menu(&mut self, ui: &mut Ui, lab: &mut Lab) {
        if ui.button("New").clicked() {
            self.podium.adopt(Podium::default().deck, None);
        }
        if ui.button("Open…").clicked() {
            self.picker.ask_to_open(Purpose::Play);
        }
        ui.add_enabled_ui(!self.podium.deck.slides.is_empty(), |ui| {
            if ui.button("Save as…").clicked() {
                self.picker.ask_to_save(Purpose::SaveDeck, &format!("talk.{}", Deck::EXTENSION), None);
            }
            if ui.button("Copy link").clicked() {
                self.commands.write_message(CopyLink(ShareLink::Lab(Start::of_deck(self.podium.deck.clone(), 0))));
            }
            if ui.button("Export as numbered pictures…").clicked() {
                self.picker.ask_to_save(Purpose::DeckPictures, "talk.png", None);
            }
        });
        ui.section("Built in");
        for talk in &TALKS {
            if ui.button(talk.title).clicked() {
                self.podium.adopt(talk.deck(), None);
                self.podium.show(0, lab);
            }
        }
        let kept = self.kept.get_or_insert_with(|| files::kept_decks(self.saves.home.as_deref()));
        if !kept.is_empty() {
            ui.section("Yours");
        }
        egui::ScrollArea::vertical().max_height(200.0).show(ui, |ui| {
            for path in kept.iter() {
                if !ui.button(printable(&path.file_stem().unwrap_or_default().to_string_lossy())).clicked() {
                    continue;
                }
                match Deck::open(path) {
                    Ok(deck) => {
                        self.podium.adopt(deck, Some(path.clone()));
                        self.podium.show(0, lab);
                    }
                    Err(error) => {
                        self.commands.write_message(Notice::trouble(format!("{}: {error}.", path.display())));
                    }
                }
            }
        });
    }
}
