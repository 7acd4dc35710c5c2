//! Notices letters on the screen that no font has, and adds a font that has them.

use std::collections::BTreeSet;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
use bevy_egui::egui::{self, FontFamily, LayerId, Shape};

use super::Gui;
use super::gui::caption_layer;
use crate::game::app::GuiStep;
use crate::game::platform::jobs::Job;
use crate::game::platform::letters::{SystemFont, font_with};
use crate::game::view::bold;

const MOST_LETTERS_AT_ONCE: usize = 200;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, borrow.after(GuiStep::Prompts));
}

#[derive(Default)]
struct Borrowing {
    /// Each search settles its first letter, whether or not a font has that.
    searched_for: BTreeSet<char>,
    search: Job<Option<SystemFont>>,
}

fn borrow(gui: Gui, mut borrowing: Local<Borrowing>) {
    if borrowing.search.is_running() {
        if let Some(Some(font)) = borrowing.search.finished() {
            add(&gui, font);
        }
        return;
    }
    let mut missing = letters_on_screen(&gui);
    gui.fonts_mut(|fonts| {
        let mut font = fonts.fonts.font(&FontFamily::Proportional);
        missing.retain(|letter| !borrowing.searched_for.contains(letter) && !font.characters().contains_key(letter));
    });
    if let Some(&first) = missing.first() {
        borrowing.searched_for.insert(first);
        let letters: String = missing.into_iter().take(MOST_LETTERS_AT_ONCE).collect();
        borrowing.search = Job::start(move |_| font_with(&letters));
    }
}

/// Those beyond ASCII.
fn letters_on_screen(gui: &Gui) -> BTreeSet<char> {
    let mut layers: Vec<LayerId> = gui.memory(|memory| memory.layer_ids().collect());
    layers.push(caption_layer());
    let mut letters = BTreeSet::new();
    gui.graphics(|graphics| {
        for painted in layers.into_iter().filter_map(|layer| graphics.get(layer)).flat_map(|list| list.all_entries()) {
            if let Shape::Text(text) = &painted.shape {
                letters.extend(text.galley.text().chars().filter(|letter| !letter.is_ascii()));
            }
        }
    });
    letters
}

fn add(gui: &Gui, SystemFont { name, bytes, index }: SystemFont) {
    let tweak = egui::FontTweak { hinting: Some(false), ..default() };
    let data = egui::FontData { index, ..egui::FontData::from_owned(bytes).tweak(tweak) };
    let families = [FontFamily::Proportional, FontFamily::Monospace, bold(0.0).family];
    let families = families.map(|family| InsertFontFamily { family, priority: FontPriority::Lowest });
    gui.add_font(FontInsert::new(&name, data, families.into()));
}
