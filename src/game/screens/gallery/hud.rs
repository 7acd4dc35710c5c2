//! The gallery's counts, its kinds of guard, and the solver's progress.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::hints::Hint;
use super::lighting::Lighting;
use super::solver::GuardSolver;
use super::{Puzzle, SCREEN};
use crate::game::app::{Action, Enter, GuiStep, Stage};
use crate::game::ui::{Hud, Widgets};
use crate::level::GuardKind;
use crate::missions::origin::Origin;
use crate::picture::Ink;

const ADVICE: &str = "Click to place a guard, drag to move it, right-click to remove it.";
const ABOUT_COUNTS: &str =
    "Your guards, the best count known, and a third of the corners rounded down, which is always enough";
/// From right to left, as the footer lays them out.
const KINDS: [(GuardKind, &str); 3] =
    [(GuardKind::Rail, "Rails"), (GuardKind::Vertex, "Corners"), (GuardKind::Point, "Anywhere")];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Panels).run_if(in_state(SCREEN)));
}

fn show(
    mut hud: Hud,
    mut commands: Commands,
    puzzle: Res<Puzzle>,
    lighting: Res<Lighting>,
    solver: Res<GuardSolver>,
    hint: Res<Hint>,
) {
    hud.footer(hint.text().unwrap_or(hud.brief(ADVICE)), |ui| {
        if solver.is_running() {
            solver_progress(ui, &solver);
        }
        let is_campaign_puzzle = matches!(hud.stage.origin, Origin::BuiltIn(_)) && puzzle.rules.stored.is_some();
        if !is_campaign_puzzle {
            choose_kind(ui, &mut commands, &hud.stage, puzzle.rules.kind);
        }
    });

    let third = hud.stage.arena.level.outline().len() / 3;
    let best = solver.best_count().map_or("…".into(), |best| best.to_string());
    hud.bar(&[Action::Undo, Action::Redo, Action::Hint, Action::Restart], |ui| {
        ui.title(puzzle.guards.present.len().to_string(), 19.0, Ink::Route);
        ui.weak(format!("best {best}  ·  n/3 = {third}")).on_hover_text(ABOUT_COUNTS);
        ui.percent_lit(lighting.percent());
    });
}

fn solver_progress(ui: &mut egui::Ui, solver: &GuardSolver) {
    if ui.button("Stop").clicked() {
        solver.stop();
    }
    ui.weak(format!("Solving: at least {}", solver.lower_bound()));
    ui.spinner();
}

fn choose_kind(ui: &mut egui::Ui, commands: &mut Commands, stage: &Stage, current: GuardKind) {
    for (kind, name) in KINDS {
        if ui.selectable_label(kind == current, name).clicked() && kind != current {
            commands.write_message(Enter::new(stage.origin.clone()).with(stage.arena.level.clone().into_gallery(kind)));
        }
    }
}
