//! The import screen's panel.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, RichText, Ui};

use super::layers::LayerList;
use super::{Import, Tool};
use crate::editing::importing::for_a_shell;
use crate::formats::{Grey, LoadOptions};
use crate::game::app::{Action, CopyFlags, Edit, GuiStep, PlanUse, Screen};
use crate::game::input::{Keys, focus_first};
use crate::game::platform::jobs::Packed;
use crate::game::ui::{Gui, Widgets, is_narrow, menu_button, typed};
use crate::game::view::Viewport;
use crate::level::Draft;
use crate::missions::origin::Origin;
use crate::picture::Ink;
use crate::words::{printable, sentence, three_figures, with_short_places};

const WIDTH: f32 = 330.0;
/// As a share of the plan's diagonal.
const WIDEST_GAP: f64 = 0.08;
/// A guess may list a hundred layers, which have their own list.
const LONGEST_GUESS: usize = 130;
const KEY: &str = "Yellow is wall, and orange a door. A ? marks a space that was left out.";
/// Where a guess goes on to give coordinates, which the screen marks instead.
const BEFORE_PLACES: [&str; 3] = [", as at (", ", the widest from (", ", from ("];
const USES: [(PlanUse, &str); 4] =
    [(PlanUse::Play, "Play"), (PlanUse::Cameras, "Plan cameras"), (PlanUse::Edit, "Edit"), (PlanUse::Lab, "Lab")];
const TOOLS: [(Tool, &str); 4] =
    [(Tool::Spaces, "Spaces"), (Tool::Wall, "Wall"), (Tool::Doorway, "Doorway"), (Tool::Scale, "Scale")];

pub(super) fn plugin(app: &mut App) {
    let is_up = in_state(Screen::Import).and_then(resource_exists::<Import>);
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Panels).run_if(is_up));
}

#[derive(Default)]
struct Fields {
    layers: LayerList,
    true_length: String,
}

fn show(
    gui: Gui,
    mut commands: Commands,
    mut import: ResMut<Import>,
    mut viewport: ResMut<Viewport>,
    mut keys: ResMut<Keys>,
    mut fields: Local<Fields>,
) {
    if import.is_added() {
        *fields = Fields::default();
    }
    viewport.room = gui.side_panel("import", WIDTH, |ui| {
        ui.spacing_mut().button_padding.x = 9.0;
        ui.spacing_mut().item_spacing.x = 5.0;
        ui.horizontal(|ui| {
            menu_button(ui, &mut commands);
            let name = printable(&import.path.file_name().unwrap_or_default().to_string_lossy());
            ui.add(egui::Label::new(name).truncate());
        });
        ways_on(ui, &mut commands, &import);
        // Below the tools, it cannot move them as it changes. On a phone it would be out of sight there.
        if is_narrow(&gui) {
            findings(ui, &import);
        }
        ui.section("Change the floor");
        tools(ui, &mut import, &mut keys, &mut fields.true_length);
        gaps(ui, &mut import);
        if !is_narrow(&gui) {
            findings(ui, &import);
        }
        flags(ui, &mut commands, &import);
        fields.layers.show(ui, &mut import);
    });
}

fn small(text: impl Into<String>) -> RichText {
    RichText::new(text).size(13.5)
}

fn ways_on(ui: &mut Ui, commands: &mut Commands, import: &Import) {
    let level = import.outcome.floor.as_ref().ok().map(|Packed(level)| level);
    let edit = |draft: Draft| Edit::OverPlan(Box::new(draft), Arc::new(import.outcome.underlay.clone()));
    let blank = || Draft::named(&import.path.file_stem().unwrap_or_default().to_string_lossy());
    ui.horizontal(|ui| {
        for (wanted_for, name) in USES {
            let button =
                |ui: &mut Ui| if wanted_for == import.wanted_for { ui.main_button(name) } else { ui.button(name) };
            let is_possible = level.is_some() || wanted_for == PlanUse::Edit;
            if !ui.add_enabled_ui(is_possible, button).inner.clicked() {
                continue;
            }
            if wanted_for == PlanUse::Edit {
                commands.write_message(edit(level.map_or_else(blank, |level| level.draft())));
            } else {
                // If a change is still being worked out, the file is read once more with it.
                let origin = Origin::File(import.path.clone(), import.options.present.clone().into());
                wanted_for.begin(commands, origin, level.filter(|_| import.has_caught_up()).cloned());
            }
        }
    });
    ui.horizontal_wrapped(|ui| {
        match level {
            Some(level) => {
                let size = level.bounds().size();
                let [width, height, area] = [size.x, size.y, level.area()].map(three_figures);
                ui.label(small(format!("The lit floor: {width} × {height}, area {area}")).weak());
            }
            None => {
                ui.label(small("No floor is lit yet").color(ui.ink(Ink::Alert)));
            }
        }
        if !import.has_caught_up() {
            ui.add(egui::Spinner::new().size(14.0));
        }
    });
    ui.label(small(KEY).weak());
}

fn tools(ui: &mut Ui, import: &mut Import, keys: &mut Keys, true_length: &mut String) {
    ui.horizontal(|ui| {
        for (tool, name) in TOOLS {
            if ui.selectable_value(&mut import.tool, tool, name).changed() {
                import.line = None;
            }
        }
    });
    let advice = match import.tool {
        Tool::Spaces => "Click a dark space to add it, or a lit one to drop it.",
        Tool::Wall => "Drag across an opening to wall it up. Right-click a wall of yours to delete it.",
        Tool::Doorway => "Drag along a wall, as far as it is to be open. Right-click a doorway of yours to delete it.",
        Tool::Scale => "Drag along something whose length you know, then give that length.",
    };
    ui.label(small(keys.device.advice(advice)).weak());
    if let Some(line) = import.line.filter(|line| import.tool == Tool::Scale && line.start != line.end) {
        ui.horizontal(|ui| {
            ui.label("Its true length");
            let field = ui.add(
                egui::TextEdit::singleline(true_length).desired_width(80.0).hint_text(three_figures(line.length())),
            );
            if !ui.input(|input| input.pointer.any_down()) && true_length.is_empty() && !field.lost_focus() {
                focus_first(field.clone());
            }
            let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
            let length = typed(true_length).filter(|length| *length > 0.0 && length.is_finite());
            if (ui.add_enabled(length.is_some(), egui::Button::new("Set")).clicked() || is_entered)
                && let Some(length) = length
            {
                import.change(|options| options.rescale(line.length(), length));
                import.line = None;
                true_length.clear();
            }
        });
    }
    ui.horizontal(|ui| {
        for action in [Action::Undo, Action::Redo] {
            let is_possible = action == Action::Redo || import.options.can_undo();
            if ui.add_enabled(is_possible, egui::Button::new(action.title())).clicked() {
                keys.ask_for(action);
            }
        }
        if ui.button("Start again").clicked() {
            import.change(|options| *options = LoadOptions::default());
        }
    });
}

fn gaps(ui: &mut Ui, import: &mut Import) {
    ui.section("Close gaps up to");
    let widest = WIDEST_GAP * import.outcome.underlay.bounds().diagonal();
    let mut width = import.options.present.gap_width.unwrap_or(0.0);
    ui.horizontal(|ui| {
        ui.spacing_mut().slider_width = 190.0;
        let slider =
            ui.add(egui::Slider::new(&mut width, 0.0..=widest).clamping(egui::SliderClamping::Edits).show_value(false));
        if slider.changed() {
            import.options.present.gap_width = three_figures(width).parse().ok().filter(|&width| width > 0.0);
        }
        if slider.drag_stopped() || (slider.changed() && !slider.dragged()) {
            import.options.commit();
        }
        ui.label(small(import.options.present.gap_width.map_or("automatic".to_owned(), three_figures)));
    });
    let closed = match import.outcome.gaps.len() {
        0 => "No gap is closed.".to_owned(),
        1 => "1 gap is closed, and shown in green.".to_owned(),
        count => format!("{count} gaps are closed, and shown in green."),
    };
    ui.label(small(closed).weak());
    let mut is_unknown = import.options.present.grey == Grey::Unknown;
    if (import.outcome.has_unknown_grey || !is_unknown)
        && ui.checkbox(&mut is_unknown, "Grey is unknown, and no floor").changed()
    {
        import.change(|options| options.grey = if is_unknown { Grey::Unknown } else { Grey::ByThreshold });
    }
}

fn findings(ui: &mut Ui, import: &Import) {
    if import.outcome.floor.is_ok() && import.outcome.doubts.is_empty() {
        return;
    }
    ui.section("Please check");
    if let Err(cause) = &import.outcome.floor {
        // What follows names the flags, whose work the tools do here.
        let cause = cause.split("; --").next().unwrap_or_default();
        ui.label(small(sentence(&with_short_places(cause))).color(ui.ink(Ink::Alert)));
    }
    // The last is about the spaces that were left out, and matters most.
    for guess in import.outcome.doubts.iter().rev() {
        let guess =
            BEFORE_PLACES.iter().find_map(|words| guess.split_once(words)).map_or(guess.as_str(), |parts| parts.0);
        let mut text = sentence(&with_short_places(guess));
        if let Some((cut, _)) = text.char_indices().nth(LONGEST_GUESS) {
            text.replace_range(cut.., "…");
        }
        ui.label(small(text));
    }
}

fn flags(ui: &mut Ui, commands: &mut Commands, import: &Import) {
    ui.section("On the command line");
    let flags = for_a_shell(&import.options.present.flags());
    if flags.is_empty() {
        ui.label(small("This floor needs no flags.").weak());
        return;
    }
    ui.label(small(printable(&flags)).color(ui.ink(Ink::Route)));
    if ui.button("Copy the flags").clicked() {
        commands.write_message(CopyFlags(flags));
    }
}
