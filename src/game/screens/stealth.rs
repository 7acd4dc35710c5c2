//! Stealth: the guards on their rails, the cells, and the alarm.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use crate::cancel::Cancel;
use crate::game::app::{
    Action, Ending, GuiStep, MissionScreen, RegisterScreen, Screen, Setup, Spawner, Stage, Step, Verdict,
};
use crate::game::input::{Driving, Gesture, Keys, Pointer};
use crate::game::ui::{Hud, Widgets};
use crate::game::view::{Floor, Layer};
use crate::game::world::lamp::{self, Beam, Eye};
use crate::game::world::robot::{self, Robot};
use crate::game::world::{rails, scenery};
use crate::geometry::Point;
use crate::level::{Mission, Rail};
use crate::missions::stealth::{Stealth, Steering, post};
use crate::missions::{Outcome, Stars};
use crate::picture::Ink;
use crate::robot::Arena;

const SCREEN: Screen = Screen::of(Mission::Stealth);
const ADVICE: &str = "Collect the cells and reach the exit. Floor without stripes is always safe.";

pub(super) fn plugin(app: &mut App) {
    app.register_mission(MissionScreen {
        mission: Mission::Stealth,
        tab: "Stealth",
        idea: "Collect the cells and reach the exit without being seen.",
        forms: &[(Mission::Stealth, "Stealth")],
        open_any_level_as: None,
        prepare,
    });
    app.add_systems(OnEnter(SCREEN), (scenery::spawn, populate));
    app.add_systems(
        Update,
        (
            obey.in_set(Step::Intent),
            advance.in_set(Step::Movement),
            place.in_set(Step::Placement),
            judge.in_set(Step::Rules),
            (draw, draw_lesson).in_set(Step::Drawing),
        )
            .run_if(in_state(SCREEN)),
    );
    app.add_systems(EguiPrimaryContextPass, show_hud.in_set(GuiStep::Panels).run_if(in_state(SCREEN)));
}

#[derive(Resource)]
pub(crate) struct Raid {
    pub state: Stealth,
    /// Where the pointer last sent the robot.
    target: Option<Point>,
}

impl Raid {
    fn new(arena: &Arena) -> Self {
        Self { state: Stealth::new(arena), target: None }
    }
}

#[derive(Component)]
struct Guard(Rail);

fn prepare(arena: &Arena, _: &Cancel) -> Result<Setup, String> {
    Ok(Setup::default().with(Raid::new(arena)).with(Driving))
}

fn populate(mut spawner: Spawner, stage: Res<Stage>) {
    robot::spawn(&mut spawner, stage.arena.start, Beam::HOODED);
    for &rail in &stage.arena.level.plan().rails {
        spawner.spawn(rails::rail(rail.segment()));
        lamp::spawn(&mut spawner, rail.from, Beam::GUARD, Guard(rail));
    }
}

fn obey(
    mut gestures: MessageReader<Gesture>,
    keys: Res<Keys>,
    stage: Res<Stage>,
    mut pointer: ResMut<Pointer>,
    mut raid: ResMut<Raid>,
) {
    for &gesture in gestures.read() {
        if let Gesture::Press(at) | Gesture::Drag(at) = gesture {
            pointer.is_claimed = true;
            raid.target = Some(at);
        }
    }
    if keys.steering() != Point::default() {
        raid.target = None;
    }
    if keys.pressed(Action::Restart) {
        *raid = Raid::new(&stage.arena);
    }
}

fn advance(time: Res<Time>, keys: Res<Keys>, stage: Res<Stage>, mut raid: ResMut<Raid>) {
    let steering = match raid.target {
        Some(target) => Steering::Towards(target),
        None => Steering::Heading(keys.steering()),
    };
    raid.state.advance(&stage.arena, time.delta_secs_f64(), steering);
}

fn place(
    stage: Res<Stage>,
    raid: Res<Raid>,
    robot: Single<(&mut Robot, &mut Eye)>,
    mut guards: Query<(&Guard, &mut Eye), Without<Robot>>,
) {
    let (mut robot, mut eye) = robot.into_inner();
    robot.is_watched = raid.state.is_seen;
    eye.set_if_neq(Eye(raid.state.robot));
    for (Guard(rail), mut eye) in &mut guards {
        eye.set_if_neq(Eye(post(&stage.arena, rail, raid.state.clock)));
    }
}

fn judge(raid: Res<Raid>, mut verdict: ResMut<Verdict>) {
    verdict.set_if_neq(Verdict(raid.state.outcome.map(ending)));
}

fn ending(outcome: Outcome) -> Ending {
    let (headline, detail) = match outcome {
        Outcome::Lost => ("Caught", "The alarm filled up."),
        Outcome::Won(Stars::Three) => ("Escaped", "No one ever saw you."),
        Outcome::Won(_) => ("Escaped", "Stay unseen for three stars."),
    };
    Ending { outcome, headline, detail: detail.into() }
}

fn draw(mut floor: Floor, stage: Res<Stage>, raid: Res<Raid>, guards: Query<(&Guard, &Eye)>) {
    let mut canvas = floor.canvas(Layer::Things);
    let radius = stage.arena.radius;
    for (Guard(rail), &Eye(place)) in &guards {
        canvas.rail(rail.segment(), Ink::Watch);
        canvas.guard(place, canvas.radius(radius), Ink::Text);
    }
    for &cell in &raid.state.cells_left {
        canvas.power_cell(cell, radius);
    }
    let exit_ink = if raid.state.cells_left.is_empty() { Ink::Goal } else { Ink::Muted };
    for &exit in &stage.arena.level.plan().goals {
        canvas.goal(exit, radius, exit_ink);
    }
}

fn draw_lesson(mut floor: Floor, stage: Res<Stage>, raid: Res<Raid>, keys: Res<Keys>) {
    let state = &raid.state;
    if !stage.origin.teaches() || state.outcome.is_some() {
        return;
    }
    let mut canvas = floor.canvas(Layer::Hints);
    let radius = canvas.radius(stage.arena.radius);
    if state.robot == stage.arena.start {
        canvas.tag(state.robot, radius + 26.0, &format!("{} or click", keys.keymap.driving_labels()), Ink::Robot);
    }
    if let Some(&next) = state.cells_left.first().or(stage.arena.level.plan().goals.first()) {
        canvas.pulse(next, radius * 1.4, Ink::Robot);
    }
}

fn show_hud(mut hud: Hud, raid: Res<Raid>) {
    let state = &raid.state;
    let cells = hud.stage.arena.level.plan().cells.len();
    hud.footer(hud.brief(ADVICE), |_| {});
    hud.bar(&[Action::Restart], |ui| {
        ui.title((cells - state.cells_left.len()).to_string(), 19.0, Ink::Route);
        ui.weak(format!("of {cells} collected"));
        ui.add_space(14.0);
        ui.weak("Alarm");
        let gauge = ui.gauge(state.alarm as f32, Ink::Watch);
        if state.worst_alarm > 0.0 {
            let worst = gauge.left() + gauge.width() * state.worst_alarm as f32;
            ui.painter().vline(worst, gauge.y_range().expand(3.0), (2.0, ui.ink(Ink::Text)));
        }
    });
}
