//! The gallery's counts, its hints, and the solver's progress.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::solver::Solver;
use super::{Hint, Judged, Puzzle};
use crate::game::Draw;
use crate::game::camera::Viewport;
use crate::game::missions::hud::{Hud, gauge};
use crate::game::screen::Screen;
use crate::game::stage::{Enter, Stage};
use crate::game::ui::{Gui, Widgets};
use crate::level::GuardKind;
use crate::missions::origin::Origin;
use crate::picture::Ink;
use crate::storage::Action;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        EguiPrimaryContextPass,
        (mark.in_set(Draw::Hints), show.in_set(Draw::Panels)).run_if(in_state(Screen::Gallery)),
    );
}

fn mark(
    gui: Gui,
    viewport: Res<Viewport>,
    stage: Res<Stage>,
    puzzle: Res<Puzzle>,
    judged: Res<Judged>,
    solver: Res<Solver>,
) {
    let canvas = gui.canvas(viewport.lens);
    let spots = judged.latest().map_or(&[][..], |judgement| &judgement.dark_spots);
    match spots.first() {
        Some(&spot) if !puzzle.guards.present.is_empty() => canvas.cross(spot, Ink::Text),
        Some(&spot) if stage.origin.teaches() => {
            canvas.beacon(spot, gui.beat(), Ink::Robot);
            canvas.tag(spot, egui::vec2(0.0, -34.0), "click to place a guard", Ink::Robot);
        }
        _ => {}
    }
    match puzzle.hint {
        Hint::None | Hint::Guard(None) => {}
        Hint::DarkSpots => spots.iter().for_each(|&spot| canvas.beacon(spot, gui.beat(), Ink::Text)),
        Hint::Loners => solver.search.read(|cover| {
            for (number, &loner) in (1..=2000).zip(&cover.independent_witnesses) {
                canvas.tag(loner, egui::Vec2::ZERO, &number.to_string(), Ink::Text);
            }
        }),
        Hint::Guard(Some(guard)) => canvas.beacon(guard.at(0.5), gui.beat(), Ink::Goal),
    }
}

fn show(mut hud: Hud, mut commands: Commands, puzzle: Res<Puzzle>, judged: Res<Judged>, solver: Res<Solver>) {
    let (level, origin) = (&hud.stage.arena.level, &hud.stage.origin);
    let line = match puzzle.hint {
        Hint::None => hud.brief("Click to place a guard, drag to move it, right-click to remove it."),
        Hint::DarkSpots => "Hint 1 of 3: no guard sees these spots.",
        Hint::Loners => "Hint 2 of 3: no guard can see two of these points, so each needs its own.",
        Hint::Guard(_) => "Hint 3 of 3: a best solution has a guard here.",
    };
    hud.footer(line, |ui| {
        if solver.is_running() {
            if ui.button("Stop").clicked() {
                solver.search.cancel();
            }
            ui.weak(format!("Solving: at least {}", solver.search.read(|cover| cover.lower_bound)));
            ui.spinner();
        }
        let is_fixed = matches!(origin, Origin::BuiltIn(_)) && puzzle.rules.stored.is_some();
        for (kind, name) in GuardKind::ALL.into_iter().zip(["Anywhere", "Corners", "Rails"]).rev().filter(|_| !is_fixed)
        {
            if ui.selectable_label(kind == puzzle.rules.kind, name).clicked() && kind != puzzle.rules.kind {
                commands.write_message(Enter::new(origin.clone()).with(level.clone().into_gallery(kind)));
            }
        }
    });

    let (percent, third) = (judged.latest().map_or(0.0, |judgement| judgement.percent), level.outline().len() / 3);
    let best = solver.best_count().map_or("…".into(), |best| best.to_string());
    hud.show(&[Action::Undo, Action::Redo, Action::Hint, Action::Restart], |ui| {
        ui.title(puzzle.guards.present.len().to_string(), 19.0, Ink::Route);
        let counts = ui.weak(format!("best {best}  ·  n/3 = {third}"));
        counts.on_hover_text(
            "Your guards, the best count known, and a third of the corners rounded down, which is always enough",
        );
        gauge(ui, percent as f32 / 100.0, Ink::Light);
        ui.title(format!("{percent}%"), 16.0, Ink::Light);
    });
}
