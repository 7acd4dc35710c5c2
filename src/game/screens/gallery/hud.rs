//! The gallery's counts, its kinds of guard, and the solver's progress.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::bound::LowerBound;
use super::hints::Hint;
use super::lighting::Lighting;
use super::solver::GuardSolver;
use super::{Puzzle, SCREEN};
use crate::game::app::{Action, Enter, GuiStep, Stage};
use crate::game::input::{Keys, Pointer};
use crate::game::ui::{Gui, Hud, Widgets, is_narrow};
use crate::level::GuardKind;
use crate::missions::gallery::guard_at;
use crate::picture::Ink;
use crate::words::counted;

const ADVICE: &str = "Click to place a guard, drag to move it, right-click to remove it.";
const ABOUT_A_GUARD: &str = "This guard sees all within the gold line. Drag to move it, right-click to remove it.";
/// From right to left, as the footer lays them out.
const KINDS: [(GuardKind, &str); 3] =
    [(GuardKind::Rail, "Rails"), (GuardKind::Vertex, "Corners"), (GuardKind::Point, "Anywhere")];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Panels).run_if(in_state(SCREEN)));
    app.add_systems(EguiPrimaryContextPass, change_kind.in_set(GuiStep::Prompts).run_if(in_state(SCREEN)));
}

/// The kind of guard that the player has asked for, until they have agreed to lose the guards in place.
#[derive(Resource, Default)]
pub(super) struct WantedKind(Option<GuardKind>);

fn show(
    mut hud: Hud,
    puzzle: Res<Puzzle>,
    lighting: Res<Lighting>,
    mut solver: ResMut<GuardSolver>,
    hint: Res<Hint>,
    pointer: Res<Pointer>,
    (mut wanted, mut bound): (ResMut<WantedKind>, ResMut<LowerBound>),
) {
    let is_on_a_guard = pointer.hover.and_then(|at| guard_at(&puzzle.guards.present, at, hud.reach())).is_some();
    let advice = if is_on_a_guard { hud.device().advice(ABOUT_A_GUARD) } else { hud.brief(ADVICE) };
    let is_homework = hud.stage.is_homework();
    let count = puzzle.guards.present.len();
    let advice = if bound.is_placing {
        hud.device().advice(&bound.text())
    } else if is_homework && lighting.percent() == 100.0 && !is_on_a_guard {
        let standing =
            if bound.proved() == Some(count) { "You have proved that no fewer do." } else { "Could fewer do?" };
        format!("All is lit by {}. {standing} Hand it in with Copy answer.", counted(count, "guard"))
    } else {
        advice
    };
    hud.footer(hint.text().unwrap_or(&advice), |ui| {
        if is_homework {
            ui.selectable_value(&mut bound.is_placing, true, "Lower bound");
            ui.selectable_value(&mut bound.is_placing, false, "Guards");
            return;
        }
        if solver.is_running() {
            solver_progress(ui, &mut solver);
        }
        // Another kind of guard would be another puzzle, with no stars and nothing to beat.
        let is_set = hud.stage.origin.is_made_by_the_game() && puzzle.rules.stored.is_some();
        if !is_set && hud.stage.challenge.is_none() {
            choose_kind(ui, &mut wanted, puzzle.rules.kind);
        }
    });

    let level = &hud.stage.arena.level;
    let [corners, holes] = [level.rings().corner_count(), level.holes().len()];
    let enough = puzzle.rules.kind.always_enough(corners, holes);
    let theorem = format!(
        "No floor of {} and {} needs more than {enough} of these guards",
        counted(corners, "corner"),
        counted(holes, "hole")
    );
    // The theorems count walls alone.
    let has_theorem = level.floor().obstacles().next().is_none();
    let counts = match solver.best_count() {
        _ if is_homework => homework_counts(puzzle.rules.kind, &bound),
        None => "placed".into(),
        Some(best) if solver.is_proven() || is_narrow(hud.context()) => format!("placed · par {best}"),
        Some(best) => format!("placed · the best so far is {best}"),
    };
    hud.bar(&[Action::Undo, Action::Redo, Action::Hint, Action::Restart], |ui| {
        ui.title(puzzle.guards.present.len().to_string(), 19.0, Ink::Route);
        let label = ui.weak(counts);
        if has_theorem {
            label.on_hover_text(theorem);
        }
        ui.percent_lit(lighting.percent());
    });
}

fn homework_counts(kind: GuardKind, bound: &LowerBound) -> String {
    let placed = match kind {
        GuardKind::Point => "placed",
        GuardKind::Vertex => "on corners",
        GuardKind::Rail => "on walls",
    };
    match bound.proved() {
        Some(least) => format!("{placed} · {least} proved needed"),
        None if bound.has_failed() => format!("{placed} · your bound fails"),
        None => placed.to_owned(),
    }
}

fn solver_progress(ui: &mut egui::Ui, solver: &mut GuardSolver) {
    if ui.button("Stop").clicked() {
        solver.stop();
    }
    if !is_narrow(ui.ctx()) {
        ui.weak(format!("Solving: at least {}", solver.lower_bound()));
    }
    ui.spinner();
}

fn choose_kind(ui: &mut egui::Ui, wanted: &mut WantedKind, current: GuardKind) {
    for (kind, name) in KINDS {
        if ui.selectable_label(kind == current, name).clicked() && kind != current {
            wanted.0 = Some(kind);
        }
    }
}

fn change_kind(
    gui: Gui,
    mut commands: Commands,
    stage: Res<Stage>,
    puzzle: Res<Puzzle>,
    mut keys: ResMut<Keys>,
    mut wanted: ResMut<WantedKind>,
) {
    let Some(kind) = wanted.0 else { return };
    let placed = puzzle.guards.present.len();
    let mut is_agreed = placed == 0;
    if !is_agreed {
        keys.is_taken = true;
        gui.dialog("kind", 380.0, |ui| {
            ui.title("Change the kind of guard?", 24.0, Ink::Text);
            ui.label(format!("That begins a new puzzle, without your {}.", counted(placed, "guard")));
            ui.add_space(10.0);
            ui.horizontal(|ui| {
                if ui.main_button("Keep playing").clicked() || gui.input(|input| input.key_pressed(egui::Key::Escape)) {
                    wanted.0 = None;
                }
                is_agreed = ui.button("Change").clicked();
            });
        });
    }
    if is_agreed {
        wanted.0 = None;
        commands.write_message(Enter::new(stage.origin.clone()).with(stage.arena.level.clone().into_gallery(kind)));
    }
}
