//! A gallery that asks for cameras: its counts, its hints and its end.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use super::solver::Start;
use super::{CameraSolver, CameraViews, Desk, Layout, PUZZLE, Placed};
use crate::cameras::Mount;
use crate::cancel::Cancel;
use crate::game::app::{
    Action, Ending, Enter, GuiStep, Happening, Notice, Screen, Setup, Stage, Step, Verdict, hand_in, hides_par,
};
use crate::game::input::Keys;
use crate::game::ui::{Hud, Widgets, is_narrow};
use crate::game::view::{Canvases, Layer};
use crate::game::world::hints::HintUse;
use crate::game::world::playback::Playback;
use crate::geometry::Point;
use crate::level::WantedCameras;
use crate::missions::cameras::{self, Pose};
use crate::missions::gallery::most_missed;
use crate::missions::origin::Origin;
use crate::missions::run::{Answer, Run, Score};
use crate::missions::{Outcome, Stars};
use crate::picture::Ink;
use crate::picture::camera_page::lens_in_words;
use crate::plane::angles::direction;
use crate::robot::Arena;
use crate::words::{counted, percent};

/// The cameras over the best count that still earn two stars.
const ALLOWANCE: usize = 1;
const MOST_SPOTS_MARKED: usize = 5;

pub(super) fn plugin(app: &mut App) {
    let systems = (
        (obey, hand_in(work)).in_set(Step::Intent),
        play_back.in_set(Step::Movement),
        judge.in_set(Step::Rules),
        draw_hint.in_set(Step::Drawing),
    );
    app.add_systems(OnEnter(PUZZLE), resume);
    app.add_systems(Update, systems.run_if(in_state(PUZZLE)));
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Panels).run_if(in_state(PUZZLE)));
}

#[derive(Resource)]
struct CameraPuzzle {
    /// The level's own solution, if it has one that works.
    stored: Option<Vec<Pose>>,
    hint: Hint,
}

#[derive(Clone, Copy)]
enum Hint {
    None,
    BlindSpots,
    /// There is none while no solution is known.
    Camera(Option<Pose>),
}

pub(super) fn prepare(arena: &Arena, cancel: &Cancel) -> Result<Setup, String> {
    let layout = Layout { wanted: arena.level.plan().wanted, cameras: Vec::new() };
    let poses = cameras::stored(&arena.level);
    let seen = layout.wanted.assess(&arena.floor().stopped_by(cancel), &poses).map_err(|error| error.to_string())?;
    let stored = (seen.covered >= layout.wanted.share()).then_some(poses);
    let mut solver = CameraSolver::default();
    if !hides_par(&arena.level) {
        solver.start(arena.floor(), &layout, Start::Afresh);
    }
    let puzzle = CameraPuzzle { stored, hint: Hint::None };
    Ok(Setup::default().with(Desk::new(layout)).with(solver).with(CameraViews::default()).with(puzzle))
}

impl CameraPuzzle {
    /// The smaller of the level's own solution and the solver's.
    fn best(&self, solver: &CameraSolver) -> Option<Vec<Pose>> {
        let found = solver.found.as_ref().filter(|found| found.is_enough()).map(|found| found.layout.poses());
        self.stored.clone().into_iter().chain(found).min_by_key(Vec::len)
    }
}

fn obey(keys: Res<Keys>, solver: Res<CameraSolver>, desk: Res<Desk>, mut puzzle: ResMut<CameraPuzzle>) {
    if keys.pressed(Action::Restart) {
        puzzle.hint = Hint::None;
    }
    if keys.pressed(Action::Hint) {
        let placed = desk.layout.present.poses();
        puzzle.hint = match puzzle.hint {
            Hint::None => Hint::BlindSpots,
            Hint::BlindSpots => {
                Hint::Camera(puzzle.best(&solver).and_then(|best| most_missed(&best, &placed, |pose| pose.at)))
            }
            Hint::Camera(_) => Hint::None,
        };
    }
}

fn resume(stage: Res<Stage>, mut desk: ResMut<Desk>, mut notices: MessageWriter<Notice>) {
    let Some(Run::Cameras(poses)) = stage.resumed_run() else { return };
    let wanted = desk.layout.present.wanted;
    let allowed = poses.iter().filter(|pose| wanted.allows(&stage.arena.level, pose.at));
    desk.layout.present.cameras = allowed.map(|&pose| Placed { pose, is_pinned: true }).collect();
    desk.layout.commit();
    if desk.layout.present.cameras.len() < poses.len() {
        notices.write(Notice::trouble("Some of the link's cameras are where none may be, and were left out."));
    }
}

fn work(desk: Res<Desk>) -> Answer {
    Answer { run: Run::Cameras(desk.layout.present.poses()), witnesses: Vec::new() }
}

fn play_back(mut playback: Playback, mut desk: ResMut<Desk>, mut happenings: MessageWriter<Happening>) {
    if let Some(Run::Cameras(poses)) = playback.due()
        && let Some(&pose) = poses.get(desk.layout.present.cameras.len())
    {
        desk.layout.present.cameras.push(Placed { pose, is_pinned: true });
        happenings.write(Happening::PlacedGuard(pose.at));
    }
}

fn judge(
    stage: Res<Stage>,
    desk: Res<Desk>,
    views: Res<CameraViews>,
    solver: Res<CameraSolver>,
    puzzle: Res<CameraPuzzle>,
    hints: Res<HintUse>,
    mut verdict: ResMut<Verdict>,
) {
    let layout = &desk.layout.present;
    let count = layout.cameras.len();
    // The card waits for the drag to end, and for the last camera of a run that is watched.
    if desk.grip.is_some() || !views.is_for(layout) || stage.watched().is_some_and(|run| run.step_count() > count) {
        return;
    }
    let best = puzzle.best(&solver).map(|best| best.len());
    if views.covered() < layout.wanted.share() || (best.is_none() && solver.is_running()) {
        verdict.set_if_neq(Verdict(None));
        return;
    }
    let outcome = Outcome::Won(Stars::for_count(count, best.unwrap_or(count), ALLOWANCE));
    let headline = if best.is_some_and(|best| count < best) { "A new record" } else { "Covered" };
    let standing = best.map_or("No other count is known.".into(), |best| format!("The best known is {best}."));
    let detail = format!("{} with {}. {standing}", percent(views.covered()), counted(count, "camera"));
    let ending = Ending::new(outcome, headline, detail)
        .after(layout.cameras.iter().map(|camera| camera.pose.at).collect())
        .scoring(Score::Cameras { count, covered: views.covered() }, Run::Cameras(layout.poses()));
    verdict.set_if_neq(Verdict(Some(hints.applied_to(ending))));
}

fn draw_hint(mut canvases: Canvases, desk: Res<Desk>, views: Res<CameraViews>, puzzle: Res<CameraPuzzle>) {
    let mut canvas = canvases.on(Layer::Hints);
    match puzzle.hint {
        Hint::None | Hint::Camera(None) => {}
        Hint::BlindSpots => {
            for &spot in views.assessment.iter().flat_map(|seen| &seen.blind_spots).take(MOST_SPOTS_MARKED) {
                canvas.beacon(spot, Ink::Text);
            }
        }
        Hint::Camera(Some(pose)) => {
            canvas.beacon(pose.at, Ink::Goal);
            if desk.layout.present.wanted.has_cone() {
                canvas.camera(pose.at, direction(pose.facing), 11.0, Ink::Goal);
            }
        }
    }
}

fn advice(wanted: WantedCameras) -> String {
    let place = match wanted.mount {
        Mount::Wall => " on a wall",
        Mount::Corner => " on a corner",
        Mount::Anywhere => "",
    };
    let turning = if wanted.has_cone() { " drag its ring to turn it," } else { "" };
    let lens = lens_in_words(wanted.camera(Pose { at: Point::default(), facing: 0.0 }).sensor);
    format!("Click to put a camera ({lens}){place}, drag to move it,{turning} right-click to remove it.")
}

fn show(
    mut hud: Hud,
    mut commands: Commands,
    desk: Res<Desk>,
    views: Res<CameraViews>,
    solver: Res<CameraSolver>,
    puzzle: Res<CameraPuzzle>,
) {
    let Layout { wanted, cameras } = &desk.layout.present;
    let text = match puzzle.hint {
        Hint::None => hud.brief(&advice(*wanted)),
        Hint::BlindSpots => "Hint 1 of 2: these are the largest blind spots.".into(),
        Hint::Camera(Some(_)) => "Hint 2 of 2: the best known plan has this camera.".into(),
        Hint::Camera(None) => "Hint 2 of 2: no plan is known yet.".into(),
    };
    hud.footer(&text, |ui| {
        if !matches!(hud.stage.origin, Origin::BuiltIn(_) | Origin::Editor)
            && !hud.stage.hides_par()
            && ui.button("Open in the planner").clicked()
        {
            commands.write_message(
                Enter::new(hud.stage.origin.clone()).with(hud.stage.arena.level.clone()).on(Screen::Planner),
            );
        }
    });
    let unknown = if solver.is_running() { "…" } else { "none" };
    let best = puzzle.best(&solver).map_or(unknown.into(), |best| best.len().to_string());
    let counts = match (hud.stage.hides_par(), is_narrow(hud.context())) {
        (true, _) => "placed".to_owned(),
        (false, true) => format!("par {best}"),
        (false, false) => format!("placed · par {best}"),
    };
    hud.bar(&[Action::Undo, Action::Redo, Action::Hint, Action::Restart], |ui| {
        ui.title(cameras.len().to_string(), 19.0, Ink::Route);
        ui.weak(counts);
        ui.progress(views.covered() / wanted.share());
        ui.title(percent(views.covered()), 16.0, Ink::Light);
        ui.weak(format!("of {}% wanted", wanted.coverage));
    });
}
