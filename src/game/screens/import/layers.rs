//! The list of a plan's layers, each with its tick.

use std::collections::HashMap;

use bevy_egui::egui::{self, Align, Layout, RichText, Ui};

use super::Import;
use crate::formats::finding::LayerUse;
use crate::game::ui::Widgets;
use crate::words::printable;

/// A longer list starts folded to this many, and can be searched.
const FIRST_SHOWN: usize = 7;
const MORE_SHOWN: usize = 50;
const LONGEST_LABEL: usize = 24;

#[derive(Default)]
pub(super) struct LayerList {
    search: String,
    more_shown: usize,
}

/// So that a row does not move from under the pointer when it is ticked.
pub(super) fn keep_order(layers: &mut [LayerUse], earlier: &[LayerUse]) {
    let places: HashMap<&str, usize> =
        earlier.iter().enumerate().map(|(place, layer)| (layer.name.as_str(), place)).collect();
    layers.sort_by_key(|layer| places.get(layer.name.as_str()).copied().unwrap_or(usize::MAX));
}

impl LayerList {
    pub fn show(&mut self, ui: &mut Ui, import: &mut Import) {
        let layers = &import.outcome.layers;
        if layers.len() < 2 {
            return;
        }
        ui.section("Layers");
        let is_long = layers.len() > FIRST_SHOWN + 1;
        if is_long {
            ui.add(egui::TextEdit::singleline(&mut self.search).hint_text("Find a layer").desired_width(f32::INFINITY));
        }
        let search = if is_long { self.search.to_lowercase() } else { String::new() };
        let found: Vec<&LayerUse> = layers.iter().filter(|layer| layer.name.to_lowercase().contains(&search)).collect();
        let shown = if is_long { FIRST_SHOWN + self.more_shown } else { layers.len() };
        let rest = found.len().saturating_sub(shown);
        let rows: Vec<LayerUse> = found.into_iter().take(shown).cloned().collect();
        for layer in &rows {
            ui.horizontal(|ui| row(ui, layer, import));
        }
        if rest > 0 && ui.button(format!("{rest} more…")).clicked() {
            self.more_shown += MORE_SHOWN;
        }
    }
}

fn row(ui: &mut Ui, LayerUse { name, figures, used }: &LayerUse, import: &mut Import) {
    let mut label: String = printable(name).replace('\n', " ");
    if let Some((cut, _)) = label.char_indices().nth(LONGEST_LABEL) {
        label.replace_range(cut.., "…");
    }
    let mut is_ticked = *used > 0;
    let tick = ui.checkbox(&mut is_ticked, RichText::new(label).size(14.0));
    if tick.on_hover_text(format!("{}: {used} of {figures} figures in use", printable(name))).changed() {
        import.change(|options| if is_ticked { options.take_layer(name) } else { options.leave_layer(name) });
    }
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        if ui.small_button(RichText::new("only").size(12.5)).on_hover_text("Take this layer and no other").clicked() {
            import.change(|options| options.take_only_layer(name));
        }
    });
}
