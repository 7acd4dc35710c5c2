//! The band below a level that names its new marks.

use std::sync::Arc;

use bevy_egui::egui::{self, Align2, Galley, Rect, vec2};

use super::swatch;
use super::symbol::Symbol;
use crate::game::ui::{Gui, is_narrow};
use crate::picture::Ink;

const ROW_HEIGHT: f32 = 30.0;
const TEXT_SIZE: f32 = 13.5;
/// For names on two lines, of this width at most.
const SMALL_TEXT_SIZE: f32 = 11.5;
const SMALL_TEXT_WIDTH: f32 = 88.0;
/// From a swatch to its words, and from those to the next swatch.
const WORD_GAP: f32 = 6.0;
const ENTRY_GAP: f32 = 16.0;
/// A little faded, a swatch is not taken for the thing itself.
const OPACITY: f32 = 0.88;

struct Entry {
    symbol: Symbol,
    words: Arc<Galley>,
}

impl Entry {
    fn width(&self) -> f32 {
        swatch::SIZE.x + WORD_GAP + self.words.size().x + ENTRY_GAP
    }
}

fn width_of(row: &[Entry]) -> f32 {
    row.iter().map(Entry::width).sum()
}

fn rows(gui: &Gui, symbols: &[Symbol], width: f32, size: f32, text_width: f32) -> Vec<Vec<Entry>> {
    let mut rows: Vec<Vec<Entry>> = Vec::new();
    for &symbol in symbols {
        let font = egui::FontId::proportional(size);
        let colour = gui.colour(Ink::Text);
        let words = gui.fonts_mut(|fonts| fonts.layout(symbol.name().into(), font, colour, text_width));
        let entry = Entry { symbol, words };
        match rows.last_mut() {
            Some(row) if width_of(row) + entry.width() <= width => row.push(entry),
            _ => rows.push(vec![entry]),
        }
    }
    rows
}

/// In centred rows along the foot of some room. Returns the room that is left.
pub(super) fn show(gui: &Gui, symbols: &[Symbol], room: Rect) -> Rect {
    if symbols.is_empty() {
        return room;
    }
    let mut laid_out = rows(gui, symbols, room.width(), TEXT_SIZE, f32::INFINITY);
    if laid_out.len() > 1 + usize::from(is_narrow(gui)) {
        laid_out = rows(gui, symbols, room.width(), SMALL_TEXT_SIZE, SMALL_TEXT_WIDTH);
    }
    let (left_over, band) = room.split_top_bottom_at_y(room.bottom() - ROW_HEIGHT * laid_out.len() as f32);
    gui.strip("legend", band, egui::Layout::default(), |ui| {
        ui.painter().rect_filled(band, 0, gui.colour(Ink::Void));
        ui.multiply_opacity(OPACITY);
        let mut y = band.top() + ROW_HEIGHT / 2.0;
        for row in laid_out {
            let mut at = egui::pos2(band.center().x - (width_of(&row) - ENTRY_GAP) / 2.0, y);
            for entry in row {
                swatch::paint(ui, entry.symbol, Align2::LEFT_CENTER.anchor_size(at, swatch::SIZE));
                let corner = at + vec2(swatch::SIZE.x + WORD_GAP, -entry.words.size().y / 2.0);
                at.x += entry.width();
                ui.painter().galley(corner, entry.words, gui.colour(Ink::Text));
            }
            y += ROW_HEIGHT;
        }
    });
    left_over
}
