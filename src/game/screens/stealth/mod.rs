//! Stealth: the cells, the switches and the alarm.

mod hint;
mod sentries;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use crate::cancel::Cancel;
use crate::game::app::{
    Action, Ending, GuiStep, Happening, MissionScreen, RegisterScreen, Screen, Setup, Spawner, Stage, Step, Verdict,
};
use crate::game::input::{Driving, Gesture, Keys, Pointer};
use crate::game::ui::{Hud, Widgets};
use crate::game::view::{Canvases, Layer};
use crate::game::world::floors::Machinery;
use crate::game::world::hints::HintUse;
use crate::game::world::lamp::{Eye, Glow};
use crate::game::world::robot::{self, Robot};
use crate::game::world::scenery;
use crate::geometry::Point;
use crate::level::Mission;
use crate::missions::stealth::{Stealth, Steering};
use crate::missions::{Outcome, Stars};
use crate::picture::Ink;
use crate::robot::{Arena, Works};
use hint::Hint;

const SCREEN: Screen = Screen::of(Mission::Stealth);
/// In robot radii.
const TRAIL_STEP: f64 = 0.5;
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
    app.add_plugins((hint::plugin, sentries::plugin));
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
    /// Where it has been, for the replay.
    trail: Vec<Point>,
}

impl Raid {
    fn new(arena: &Arena) -> Self {
        Self { state: Stealth::new(arena), target: None, trail: vec![arena.start] }
    }
}

fn prepare(arena: &Arena, cancel: &Cancel) -> Result<Setup, String> {
    // Floor without stripes is to be safe however the doors and the crates stand.
    let stripes =
        sentries::Stripes::of(&Works::at_its_clearest(arena).level, cancel).map_err(|error| error.to_string())?;
    Ok(Setup::default()
        .with(Raid::new(arena))
        .with(Machinery(Works::new(arena)))
        .with(stripes)
        .with(Hint::default())
        .with(Driving))
}

fn populate(mut spawner: Spawner, stage: Res<Stage>) {
    robot::spawn(&mut spawner, stage.arena.start, Glow::HOODED);
}

fn obey(
    mut gestures: MessageReader<Gesture>,
    keys: Res<Keys>,
    stage: Res<Stage>,
    mut pointer: ResMut<Pointer>,
    mut raid: ResMut<Raid>,
) {
    for &gesture in gestures.read() {
        match gesture {
            Gesture::Press(at) | Gesture::Drag(at) => {
                pointer.is_claimed = true;
                raid.target = Some(at);
            }
            Gesture::Hold(at) => raid.target = Some(at),
            Gesture::Abandon => raid.target = None,
            Gesture::Click(_) | Gesture::Release(_) | Gesture::RightClick(_) => {}
        }
    }
    if keys.steering() != Point::default() {
        raid.target = None;
    }
    if keys.pressed(Action::Restart) {
        *raid = Raid::new(&stage.arena);
    }
}

fn advance(
    time: Res<Time>,
    keys: Res<Keys>,
    stage: Res<Stage>,
    mut raid: ResMut<Raid>,
    mut happenings: MessageWriter<Happening>,
) {
    let steering = match raid.target {
        Some(target) => Steering::Towards(target),
        None => Steering::Heading(keys.steering()),
    };
    let before = raid.state.clone();
    raid.state.advance(time.delta_secs_f64(), steering);
    happenings.write_batch(changes(&before, &raid.state));
    let robot = raid.state.robot;
    if raid.state.outcome.is_some()
        || raid.trail.last().is_none_or(|last| last.distance(robot) > TRAIL_STEP * stage.arena.radius)
    {
        // A straight step between two frames could cut a corner, where the lamp would have no floor.
        if raid.trail.last().is_some_and(|&last| !raid.state.works.arena().floor().holds(last, robot)) {
            raid.trail.clear();
        }
        if raid.trail.last() != Some(&robot) {
            raid.trail.push(robot);
        }
    }
}

fn changes(before: &Stealth, now: &Stealth) -> Vec<Happening> {
    let collected = before.cells_left.iter().filter(|cell| !now.cells_left.contains(cell));
    let mut happenings: Vec<Happening> = collected.map(|&cell| Happening::Collected(cell)).collect();
    let began = |holds: fn(&Stealth) -> bool| holds(now) && !holds(before);
    happenings.extend(began(|state| state.is_bumping).then_some(Happening::Bumped(now.robot)));
    happenings.extend(began(|state| state.power_cut > 0.0).then_some(Happening::Switched(now.robot)));
    happenings.extend((now.switches_worked > before.switches_worked).then_some(Happening::WorkedDoor(now.robot)));
    happenings.extend(began(|state| state.is_locked_out).then_some(Happening::Locked(now.robot)));
    happenings.extend(began(|state| state.is_seen).then_some(Happening::Seen(now.robot)));
    happenings
}

fn place(raid: Res<Raid>, mut machinery: ResMut<Machinery>, robot: Single<(&mut Robot, &mut Eye)>) {
    machinery.0 = raid.state.works.clone();
    let (mut robot, mut eye) = robot.into_inner();
    robot.is_watched = raid.state.is_seen;
    eye.set_if_neq(Eye(raid.state.robot));
}

fn judge(raid: Res<Raid>, hints: Res<HintUse>, mut verdict: ResMut<Verdict>) {
    verdict.set_if_neq(Verdict(
        raid.state.outcome.map(|outcome| hints.applied_to(ending(outcome).after(raid.trail.clone()))),
    ));
}

fn ending(outcome: Outcome) -> Ending {
    let (headline, detail) = match outcome {
        Outcome::Lost => ("Caught", "The alarm filled up."),
        Outcome::Won(Stars::Three) => ("Escaped", "No one ever saw you."),
        Outcome::Won(_) => ("Escaped", "Stay unseen for three stars."),
    };
    Ending::new(outcome, headline, detail.into())
}

fn draw(mut canvases: Canvases, stage: Res<Stage>, raid: Res<Raid>) {
    let mut canvas = canvases.on(Layer::Things);
    let radius = stage.arena.radius;
    for switch in stage.arena.level.plan().switches.iter().filter(|switch| switch.doors.is_empty()) {
        canvas.switch(switch.at, radius, Ink::Light);
    }
    for &cell in &raid.state.cells_left {
        canvas.power_cell(cell, radius);
    }
    let exit_ink = if raid.state.cells_left.is_empty() { Ink::Goal } else { Ink::Muted };
    for &exit in &stage.arena.level.plan().goals {
        canvas.goal(exit, radius, exit_ink);
    }
}

fn draw_lesson(mut canvases: Canvases, stage: Res<Stage>, raid: Res<Raid>, keys: Res<Keys>) {
    let state = &raid.state;
    if !stage.origin.teaches() || state.outcome.is_some() {
        return;
    }
    let mut canvas = canvases.on(Layer::Hints);
    let radius = canvas.radius(stage.arena.radius);
    if state.robot == stage.arena.start {
        canvas.tag(state.robot, radius + 26.0, &keys.driving_words(), Ink::Robot);
    }
    if let Some(&next) = state.cells_left.first().or(stage.arena.level.plan().goals.first()) {
        canvas.pulse(next, radius * 1.4, Ink::Robot);
    }
}

fn show_hud(mut hud: Hud, raid: Res<Raid>, hint: Res<Hint>) {
    let state = &raid.state;
    let cells = hud.stage.arena.level.plan().cells.len();
    hud.footer(hint.text().unwrap_or(&hud.brief(ADVICE)), |_| {});
    hud.bar(&[Action::Hint, Action::Restart], |ui| {
        ui.title((cells - state.cells_left.len()).to_string(), 19.0, Ink::Route);
        ui.weak(format!("of {cells} collected"));
        ui.add_space(14.0);
        ui.weak("Alarm");
        let gauge = ui.gauge(state.alarm as f32, Ink::Watch);
        if state.worst_alarm > 0.0 {
            let worst = gauge.left() + gauge.width() * state.worst_alarm as f32;
            ui.painter().vline(worst, gauge.y_range().expand(3.0), (2.0, ui.ink(Ink::Text)));
        }
        if state.power_cut > 0.0 {
            ui.add_space(8.0);
            ui.title(format!("Cameras off {:.1} s", state.power_cut), 16.0, Ink::Light);
        }
    });
}
