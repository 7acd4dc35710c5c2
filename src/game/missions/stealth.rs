//! Stealth: the guards on their rails, the cells, and the alarm.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::hud::{Hud, gauge};
use super::result::{Ending, Verdict};
use crate::game::camera::Viewport;
use crate::game::keys::Keys;
use crate::game::pointer::{Gesture, Pointer};
use crate::game::saves::Saves;
use crate::game::screen::{Props, Screen};
use crate::game::stage::Stage;
use crate::game::ui::{Gui, Widgets};
use crate::game::world::lamp::{self, Beam, Eye};
use crate::game::world::robot::Robot;
use crate::game::world::{rails, scenery};
use crate::game::{Draw, Step};
use crate::geometry::Point;
use crate::level::Rail;
use crate::missions::stealth::{Stealth, Steering, post};
use crate::missions::{Outcome, Stars};
use crate::picture::Ink;
use crate::storage::Action;

pub(super) fn plugin(app: &mut App) {
    let is_on = in_state(Screen::Stealth);
    app.add_systems(OnEnter(Screen::Stealth), (scenery::spawn, populate));
    app.add_systems(
        Update,
        (
            command.in_set(Step::Intent),
            advance.in_set(Step::Movement),
            place.in_set(Step::Placement),
            judge.in_set(Step::Rules),
        )
            .run_if(is_on.clone()),
    );
    app.add_systems(EguiPrimaryContextPass, (draw.in_set(Draw::Marks), hud.in_set(Draw::Panels)).run_if(is_on));
}

#[derive(Resource)]
pub(in crate::game) struct Raid {
    pub state: Stealth,
    /// Where the pointer last sent the robot.
    target: Option<Point>,
}

#[derive(Component)]
struct Guard(Rail);

fn populate(mut props: Props, stage: Res<Stage>) {
    let arena = &stage.arena;
    props.commands.insert_resource(Raid { state: Stealth::new(arena), target: None });
    lamp::spawn(&mut props, arena, arena.start, Beam::Hooded, Robot::at(arena.start));
    for &rail in &arena.level.plan().rails {
        props.spawn(rails::rail(rail.segment()));
        lamp::spawn(&mut props, arena, rail.from, Beam::Guard, Guard(rail));
    }
}

fn command(
    mut gestures: MessageReader<Gesture>,
    keys: Res<Keys>,
    stage: Res<Stage>,
    mut pointer: ResMut<Pointer>,
    mut raid: ResMut<Raid>,
) {
    for &gesture in gestures.read() {
        if let Gesture::Press(at) | Gesture::Drag(at) = gesture {
            (pointer.is_claimed, raid.target) = (true, Some(at));
        }
    }
    if keys.steering() != Point::default() {
        raid.target = None;
    }
    if keys.pressed(Action::Restart) {
        *raid = Raid { state: Stealth::new(&stage.arena), target: None };
    }
}

fn advance(time: Res<Time>, keys: Res<Keys>, stage: Res<Stage>, mut raid: ResMut<Raid>) {
    let steering = raid.target.map_or(Steering::Heading(keys.steering()), Steering::Towards);
    raid.state.advance(&stage.arena, time.delta_secs_f64(), steering);
}

fn place(
    stage: Res<Stage>,
    raid: Res<Raid>,
    mut robot: Single<&mut Robot>,
    mut eyes: Query<(&mut Eye, Option<&Guard>)>,
) {
    robot.is_watched = raid.state.is_seen;
    for (mut eye, guard) in &mut eyes {
        eye.set_if_neq(Eye(guard.map_or(raid.state.robot, |guard| post(&stage.arena, &guard.0, raid.state.clock))));
    }
}

fn judge(raid: Res<Raid>, mut verdict: ResMut<Verdict>) {
    let ending = raid.state.outcome.map(|outcome| {
        let (headline, detail) = match outcome {
            Outcome::Lost => ("Caught", "The alarm filled up."),
            Outcome::Won(Stars::Three) => ("Escaped", "No one ever saw you."),
            Outcome::Won(_) => ("Escaped", "Stay unseen for three stars."),
        };
        Ending { outcome, headline, detail: detail.into() }
    });
    verdict.set_if_neq(Verdict(ending));
}

fn draw(
    gui: Gui,
    viewport: Res<Viewport>,
    stage: Res<Stage>,
    raid: Res<Raid>,
    saves: Res<Saves>,
    guards: Query<(&Guard, &Eye)>,
) {
    let (canvas, arena, state) = (gui.canvas(viewport.lens), &stage.arena, &raid.state);
    for (guard, eye) in &guards {
        canvas.rail(guard.0.segment(), Ink::Watch);
        canvas.guard(eye.0, canvas.radius(arena.radius), canvas.colour(Ink::Text));
    }
    state.cells_left.iter().for_each(|&cell| canvas.cell(cell, arena.radius));
    for &exit in &arena.level.plan().goals {
        canvas.goal(exit, arena.radius, if state.cells_left.is_empty() { Ink::Goal } else { Ink::Muted });
    }
    if stage.origin.teaches() && state.outcome.is_none() {
        let above = egui::vec2(0.0, -canvas.radius(arena.radius) - 26.0);
        if state.robot == arena.start {
            canvas.tag(state.robot, above, &format!("{} or click", saves.driving_keys()), Ink::Robot);
        }
        let next = state.cells_left.iter().chain(&arena.level.plan().goals).next();
        next.into_iter()
            .for_each(|&next| canvas.pulse(next, canvas.radius(arena.radius) * 1.4, gui.beat(), Ink::Robot));
    }
}

fn hud(mut hud: Hud, raid: Res<Raid>) {
    let (state, cells) = (&raid.state, hud.stage.arena.level.plan().cells.len());
    let advice = "Collect the cells and reach the exit. Floor without stripes is always safe.";
    hud.footer(hud.brief(advice), |_| {});
    hud.show(&[Action::Restart], |ui| {
        ui.title((cells - state.cells_left.len()).to_string(), 19.0, Ink::Route);
        ui.weak(format!("of {cells} collected"));
        ui.add_space(14.0);
        ui.weak("Alarm");
        let bar = gauge(ui, state.alarm as f32, Ink::Watch);
        if state.worst_alarm > 0.0 {
            ui.painter().vline(
                bar.left() + bar.width() * state.worst_alarm as f32,
                bar.y_range().expand(3.0),
                (2.0, ui.ink(Ink::Text)),
            );
        }
    });
}
