//! Aiming and dashing, which courier and survey missions share.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::result::{Ending, Verdict};
use crate::game::camera::Viewport;
use crate::game::keys::Keys;
use crate::game::pointer::{Gesture, Pointer};
use crate::game::screen::{Dialog, Props, Screen};
use crate::game::stage::Stage;
use crate::game::ui::{Gui, Look, Widgets};
use crate::game::world::lamp::{self, Beam, Eye};
use crate::game::world::robot::Robot;
use crate::game::{Draw, Step};
use crate::missions::Outcome;
use crate::missions::moves::Moves;
use crate::picture::{Ink, Stroke};
use crate::storage::Action;
use crate::words::counted;

pub(super) fn plugin(app: &mut App) {
    let is_dashing = |screen: Res<State<Screen>>| matches!(screen.get(), Screen::Courier | Screen::Survey);
    app.add_systems(OnEnter(Screen::Courier), spawn_robot).add_systems(OnEnter(Screen::Survey), spawn_robot);
    app.add_systems(Update, (command.in_set(Step::Intent), glide.in_set(Step::Placement)).run_if(is_dashing));
    app.add_systems(EguiPrimaryContextPass, draw.in_set(Draw::Marks).run_if(is_dashing));
}

#[derive(Resource)]
pub(in crate::game) struct Dashes {
    pub moves: Moves,
    /// How much of the last move has been shown, from 0 to 1.
    shown: f64,
}

impl Dashes {
    pub fn new(moves: Moves) -> Self {
        Self { moves, shown: 1.0 }
    }

    pub fn has_landed(&self) -> bool {
        self.shown >= 1.0
    }

    /// The words for an outcome.
    pub fn ending(&self, outcome: Outcome, won: &'static str) -> Ending {
        let headline = if outcome == Outcome::Lost { "Out of moves" } else { won };
        Ending {
            outcome,
            headline,
            detail: format!("{}. Par is {}.", counted(self.moves.count(), "move"), self.moves.par),
        }
    }

    /// One pip for each move in the battery: solid once used, and smaller past par.
    pub fn pips(&self, ui: &mut egui::Ui) {
        let moves = &self.moves;
        ui.title(moves.count().to_string(), 19.0, Ink::Route);
        ui.weak(format!("of par {}", moves.par));
        let pitch = (170.0 / moves.limit() as f32).min(17.0);
        let (rect, _) = ui.allocate_exact_size(egui::vec2(pitch * moves.limit() as f32, 16.0), egui::Sense::hover());
        for pip in 0..moves.limit() {
            let (radius, ink) = if pip < moves.par { (0.33 * pitch, Ink::Route) } else { (0.2 * pitch, Ink::Muted) };
            let fill = if pip < moves.count() { ui.ink(ink) } else { egui::Color32::TRANSPARENT };
            ui.painter().circle(
                rect.left_center() + egui::vec2((pip as f32 + 0.5) * pitch, 0.0),
                radius,
                fill,
                (1.2, ui.ink(ink)),
            );
        }
    }
}

fn spawn_robot(mut props: Props, stage: Res<Stage>) {
    lamp::spawn(&mut props, &stage.arena, stage.arena.start, Beam::Bright, Robot::at(stage.arena.start));
}

fn command(
    mut gestures: MessageReader<Gesture>,
    (keys, stage, verdict): (Res<Keys>, Res<Stage>, Res<Verdict>),
    mut pointer: ResMut<Pointer>,
    mut dashes: ResMut<Dashes>,
) {
    let mut undoes = keys.pressed(Action::Undo);
    for &gesture in gestures.read() {
        match gesture {
            Gesture::Press(_) => pointer.is_claimed = true,
            Gesture::RightClick(_) => undoes = true,
            Gesture::Release(towards) if verdict.0.is_none() && dashes.has_landed() => {
                dashes.shown = if dashes.moves.dash(&stage.arena, towards) { 0.0 } else { 1.0 };
            }
            _ => {}
        }
    }
    if undoes || keys.pressed(Action::Restart) {
        let kept = if undoes { dashes.moves.count().saturating_sub(1) } else { 0 };
        dashes.moves.rewind(kept);
        dashes.shown = 1.0;
    }
}

fn glide(
    time: Res<Time>,
    look: Res<Look>,
    pointer: Res<Pointer>,
    mut dashes: ResMut<Dashes>,
    robot: Single<(&mut Eye, &mut Robot)>,
) {
    const SECONDS: f64 = 0.38;
    let (mut eye, mut robot) = robot.into_inner();
    dashes.shown = if look.is_still { 1.0 } else { (dashes.shown + time.delta_secs_f64() / SECONDS).min(1.0) };
    let eased = f64::from(EaseFunction::CubicInOut.sample_clamped(dashes.shown as f32));
    eye.set_if_neq(Eye(match dashes.moves.path[..] {
        [.., from, to] if !dashes.has_landed() => from.lerp(to, eased).into_range(),
        _ => dashes.moves.position(),
    }));
    robot.gaze = pointer.hover;
}

fn draw(
    gui: Gui,
    (viewport, stage, pointer): (Res<Viewport>, Res<Stage>, Res<Pointer>),
    (dashes, dialog): (Res<Dashes>, Res<State<Dialog>>),
    eye: Single<&Eye>,
) {
    let (canvas, moves) = (gui.canvas(viewport.lens), &dashes.moves);
    canvas.route(&[&moves.path[..moves.count()], &[eye.0]].concat(), Ink::Route, Stroke::Solid);
    if let Some(end) = pointer
        .hover
        .and_then(|towards| moves.aim(&stage.arena, towards))
        .filter(|_| dashes.has_landed() && *dialog.get() == Dialog::None)
    {
        canvas.line(&[eye.0, end], 2.0, canvas.colour(Ink::Text), Stroke::Dashed);
        canvas.ring(end, canvas.radius(stage.arena.radius), 2.0, Ink::Text);
    }
}
