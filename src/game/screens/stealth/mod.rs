//! Stealth: the cells, the switches and the alarm.

mod film;
mod hint;
mod pilot;
mod sentries;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use crate::cancel::Cancel;
use crate::game::app::{
    Action, Ending, GuiStep, Happening, MissionScreen, RegisterScreen, Screen, Setup, Spawner, Stage, Step, Verdict,
};
use crate::game::input::{Driving, Keys};
use crate::game::ui::{Hud, Widgets};
use crate::game::view::{Canvases, Layer};
use crate::game::world::celebration::Celebration;
use crate::game::world::floors::Machinery;
use crate::game::world::hints::HintUse;
use crate::game::world::lamp::{Eye, Glow};
use crate::game::world::robot::{self, Robot};
use crate::game::world::scenery;
use crate::geometry::Point;
use crate::level::Mission;
use crate::missions::run::{DRIVE_TICK, Driver, Run, Score, Track};
use crate::missions::stealth::Stealth;
use crate::missions::{Outcome, Stars};
use crate::picture::Ink;
use crate::robot::{Arena, Works};
use film::Film;
use hint::Hint;
use pilot::Pilot;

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
    app.add_plugins((hint::plugin, pilot::plugin, sentries::plugin));
    app.add_systems(OnEnter(SCREEN), (scenery::spawn, populate));
    app.add_systems(
        Update,
        (
            obey.in_set(Step::Intent),
            advance.in_set(Step::Movement),
            place.in_set(Step::Placement).before(sentries::place),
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
    /// The guards wait until the player first acts.
    has_begun: bool,
    film: Film,
    track: Track,
    /// How long a run has been watched for. It is driven in whole ticks, just as it was judged.
    seconds_watched: f64,
    /// The moment of the film that is being replayed.
    replayed: Option<usize>,
}

impl Raid {
    fn new(arena: &Arena) -> Self {
        Self {
            state: Stealth::new(arena),
            has_begun: false,
            film: Film::default(),
            track: Track::default(),
            seconds_watched: 0.0,
            replayed: None,
        }
    }

    /// A tick at a time, so that the track cuts no corner however slow the frame.
    fn drive(&mut self, pilot: &mut Pilot, seconds: f64, heading: Point) {
        let ticks = (seconds / DRIVE_TICK).ceil();
        for _ in 0..ticks as usize {
            if self.state.outcome.is_none() {
                pilot.drive(&mut self.state, seconds / ticks, heading);
                self.track.record(&self.state);
            }
        }
    }

    fn play_back(&mut self, driver: &Driver<'_>, seconds: f64) {
        self.seconds_watched += seconds;
        while self.state.clock < self.seconds_watched && !driver.is_done(&self.state) {
            driver.tick(&mut self.state);
        }
    }

    /// What is on screen.
    pub fn shown(&self) -> &Stealth {
        self.replayed.and_then(|frame| self.film.frames.get(frame)).unwrap_or(&self.state)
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
        .with(Pilot::default())
        .with(Driving))
}

fn populate(mut spawner: Spawner, stage: Res<Stage>) {
    robot::spawn(&mut spawner, stage.arena.start, Glow::HOODED);
}

fn obey(keys: Res<Keys>, stage: Res<Stage>, mut raid: ResMut<Raid>) {
    if keys.pressed(Action::Restart) {
        *raid = Raid::new(&stage.arena);
    }
}

fn advance(
    time: Res<Time>,
    stage: Res<Stage>,
    keys: Res<Keys>,
    hint: Res<Hint>,
    mut pilot: ResMut<Pilot>,
    raid: ResMut<Raid>,
    mut happenings: MessageWriter<Happening>,
) {
    let raid = raid.into_inner();
    raid.has_begun |= pilot.has_target() || hint.is_followed() || keys.steering() != Point::default();
    raid.has_begun |= stage.watched().is_some();
    if !raid.has_begun || raid.state.outcome.is_some() {
        return;
    }
    let before = raid.state.clone();
    match stage.watched() {
        Some(Run::Drive(waypoints)) => {
            raid.play_back(&Driver::new(stage.arena.start, waypoints), time.delta_secs_f64())
        }
        _ => raid.drive(&mut pilot, time.delta_secs_f64(), keys.steering()),
    }
    happenings.write_batch(changes(&before, &raid.state));
    raid.film.record(&raid.state);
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

fn place(
    celebration: Res<Celebration>,
    mut raid: ResMut<Raid>,
    mut machinery: ResMut<Machinery>,
    robot: Single<(&mut Robot, &mut Eye)>,
) {
    raid.replayed = celebration.frame_among(raid.film.frames.len()).filter(|_| raid.state.outcome.is_some());
    let shown = raid.shown();
    machinery.0 = shown.works.clone();
    let (mut robot, mut eye) = robot.into_inner();
    robot.is_watched = shown.is_seen;
    eye.set_if_neq(Eye(shown.robot));
}

fn judge(raid: Res<Raid>, hints: Res<HintUse>, mut verdict: ResMut<Verdict>) {
    let run = || raid.film.frames.iter().map(|frame| frame.robot).collect();
    let ending = raid.state.outcome.map(|outcome| {
        let score = Score::of_stealth(&raid.state);
        ending(outcome).after(run()).taking(raid.state.clock).scoring(score, Run::Drive(raid.track.0.clone()))
    });
    verdict.set_if_neq(Verdict(ending.map(|ending| hints.applied_to(ending))));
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
    canvases.on(Layer::Things).loot_and_exits(&stage.arena, &raid.shown().cells_left);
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
    hud.footer(hint.text().unwrap_or(&hud.brief(ADVICE)), |ui| {
        if !raid.has_begun {
            ui.title("The guards wait for you", 15.0, Ink::Light);
        }
    });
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
