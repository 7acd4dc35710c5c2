//! Aiming and dashing, for every screen that has a [`Dashes`] resource.

use std::collections::VecDeque;

use bevy::prelude::*;
use bevy_egui::egui;

use super::lamp::Eye;
use super::playback::Playback;
use super::robot::Robot;
use crate::game::app::{Action, Dialog, Ending, Happening, Notice, Stage, Step, Verdict, hand_in};
use crate::game::input::{Gesture, Keys, Pointer};
use crate::game::ui::Widgets;
use crate::game::view::{Canvases, Layer, Look};
use crate::geometry::Point;
use crate::missions::Outcome;
use crate::missions::moves::Moves;
use crate::missions::run::{Answer, Run, Score};
use crate::picture::{Ink, Mark, Stroke};
use crate::robot::Arena;
use crate::words::counted;

const SECONDS_A_DASH: f64 = 0.38;
/// In robot radii.
const NEAR_THE_GOAL: f64 = 1.5;
const TOUCHING: f64 = 1.001;
const MOST_WIDTH_OF_PIPS: f32 = 170.0;
const MOST_WIDTH_OF_A_PIP: f32 = 17.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (
            (resume, obey, hand_in(work)).chain().in_set(Step::Intent),
            play_back.in_set(Step::Movement),
            glide.in_set(Step::Placement),
            draw.in_set(Step::Drawing),
        )
            .run_if(resource_exists::<Dashes>.and_then(any_with_component::<Robot>)),
    );
}

#[derive(Resource)]
pub(crate) struct Dashes {
    pub moves: Moves,
    /// Where each move was aimed.
    aims: Vec<Point>,
    /// How much of the last move has been shown, from 0 to 1.
    shown: f64,
    /// Clicks that came while a dash was shown.
    queue: VecDeque<Point>,
    /// A screen that takes time to judge a move holds the next one back, since that move may have won.
    pub is_judged: bool,
}

impl Dashes {
    pub fn new(moves: Moves) -> Self {
        Self { moves, aims: Vec::new(), shown: 1.0, queue: VecDeque::new(), is_judged: true }
    }

    pub fn has_landed(&self) -> bool {
        self.shown >= 1.0
    }

    /// Where a click would take the robot now.
    pub fn landing(&self, arena: &Arena, pointer: &Pointer) -> Option<Point> {
        self.moves.aim(arena, pointer.hover.filter(|_| self.has_landed())?)
    }

    /// The words for an outcome.
    pub fn ending(&self, outcome: Outcome, headline_if_won: &'static str) -> Ending {
        let headline = if outcome == Outcome::Lost { "Out of moves" } else { headline_if_won };
        let detail = format!("{}. Par is {}.", counted(self.moves.count(), "move"), self.moves.par);
        Ending::new(outcome, headline, detail)
            .after(self.moves.path.clone())
            .scoring(Score::of_dashes(&self.moves), Run::Dashes(self.aims.clone()))
    }

    /// One pip for each move in the battery: solid once used, and smaller past par.
    pub fn show_pips(&self, ui: &mut egui::Ui, stage: &Stage) {
        let moves = &self.moves;
        ui.title(moves.count().to_string(), 19.0, Ink::Route);
        if stage.hides_par() {
            ui.weak("moves");
            return;
        }
        ui.weak(format!("of par {}", moves.par));
        let pitch = (MOST_WIDTH_OF_PIPS.min(0.45 * ui.available_width()).max(1.0) / moves.limit() as f32)
            .min(MOST_WIDTH_OF_A_PIP);
        let (rect, pips) = ui.allocate_exact_size(egui::vec2(pitch * moves.limit() as f32, 16.0), egui::Sense::hover());
        pips.on_hover_text("One for each move that you have. The small ones are over par.");
        for pip in 0..moves.limit() {
            let centre = rect.left_center() + egui::vec2((pip as f32 + 0.5) * pitch, 0.0);
            let (radius, ink) = if pip < moves.par { (0.33 * pitch, Ink::Route) } else { (0.2 * pitch, Ink::Muted) };
            let fill = if pip < moves.count() { ui.ink(ink) } else { egui::Color32::TRANSPARENT };
            ui.painter().circle(centre, radius, fill, (1.2, ui.ink(ink)));
        }
    }

    fn rewind(&mut self, moves_kept: usize) {
        self.moves.rewind(moves_kept);
        self.aims.truncate(moves_kept);
        self.shown = 1.0;
        self.queue.clear();
    }

    fn undo(&mut self) {
        self.rewind(self.moves.count().saturating_sub(1));
    }
}

fn obey(
    mut gestures: MessageReader<Gesture>,
    keys: Res<Keys>,
    stage: Res<Stage>,
    verdict: Res<Verdict>,
    mut pointer: ResMut<Pointer>,
    mut dashes: ResMut<Dashes>,
    mut commands: Commands,
) {
    for &gesture in gestures.read() {
        match gesture {
            Gesture::Press(_) => pointer.is_claimed = true,
            Gesture::RightClick(_) => dashes.undo(),
            Gesture::Release(towards) => dashes.queue.push_back(towards),
            _ => {}
        }
    }
    if verdict.0.is_some() {
        dashes.queue.clear();
    }
    if dashes.has_landed()
        && dashes.is_judged
        && let Some(towards) = dashes.queue.pop_front()
    {
        dash(&mut commands, &stage.arena, &mut dashes, towards);
    }
    if keys.pressed(Action::Undo) {
        dashes.undo();
    } else if keys.pressed(Action::Restart) {
        dashes.rewind(0);
    }
}

fn resume(stage: Res<Stage>, mut dashes: ResMut<Dashes>) {
    if dashes.is_added()
        && let Some(Run::Dashes(aims)) = stage.resumed_run()
    {
        dashes.queue.extend(aims);
    }
}

fn work(dashes: Res<Dashes>) -> Answer {
    let aims = dashes.aims.iter().chain(&dashes.queue).copied().collect();
    Answer { run: Run::Dashes(aims), witnesses: Vec::new() }
}

fn play_back(mut playback: Playback, mut dashes: ResMut<Dashes>) {
    if dashes.has_landed()
        && dashes.queue.is_empty()
        && let Some(Run::Dashes(aims)) = playback.due()
        && let Some(&aim) = aims.get(dashes.moves.count())
    {
        dashes.queue.push_back(aim);
    }
}

fn dash(commands: &mut Commands, arena: &Arena, dashes: &mut Dashes, towards: Point) {
    let blocked = dashes.moves.blocked(arena, towards);
    let has_moved = dashes.moves.dash(arena, towards);
    if let Some(cause) = blocked {
        let result = if has_moved { "It stopped short" } else { "It cannot go that way" };
        commands.write_message(Notice::news(format!("{result}: {cause}.")));
    }
    if has_moved {
        dashes.aims.push(towards);
        dashes.shown = 0.0;
        commands.write_message(Happening::Dashed);
    } else if blocked.is_some() {
        commands.write_message(Happening::Bumped(dashes.moves.position()));
    }
}

fn on_landing(arena: &Arena, moves: &Moves) -> Option<Happening> {
    let at = moves.position();
    let mut before = moves.clone();
    before.rewind(moves.count().saturating_sub(1));
    let made = moves.stops_made(arena);
    let wall = arena.floor().nearest_face(at)?;
    if made > before.stops_made(arena) {
        (made < moves.stops.len()).then_some(Happening::Collected(at))
    } else if moves
        .stops
        .get(made..)
        .and_then(<[Point]>::last)
        .is_some_and(|&goal| arena.reaches(at, goal, NEAR_THE_GOAL) && made + 1 < moves.stops.len())
    {
        Some(Happening::Locked(at))
    } else {
        (wall.distance(at) < TOUCHING * arena.radius).then_some(Happening::Bumped(wall.nearest(at)))
    }
}

fn glide(
    time: Res<Time>,
    look: Res<Look>,
    pointer: Res<Pointer>,
    mut dashes: ResMut<Dashes>,
    stage: Res<Stage>,
    robot: Single<(&mut Eye, &mut Robot)>,
    mut happenings: MessageWriter<Happening>,
) {
    let was_under_way = !dashes.has_landed();
    let (mut eye, mut robot) = robot.into_inner();
    let progress = if look.reduces_motion { 1.0 } else { time.delta_secs_f64() / SECONDS_A_DASH };
    dashes.shown = (dashes.shown + progress).min(1.0);
    if was_under_way && dashes.has_landed() {
        happenings.write_batch(on_landing(&stage.arena, &dashes.moves));
    }
    let eased = f64::from(EaseFunction::CubicInOut.sample_clamped(dashes.shown as f32));
    let place = match dashes.moves.path[..] {
        [.., from, to] if !dashes.has_landed() => from.lerp(to, eased).into_range(),
        _ => dashes.moves.position(),
    };
    eye.set_if_neq(Eye(place));
    robot.gaze = pointer.hover;
}

fn draw(
    mut canvases: Canvases,
    stage: Res<Stage>,
    pointer: Res<Pointer>,
    dashes: Res<Dashes>,
    dialog: Res<State<Dialog>>,
    robot: Single<&Eye, With<Robot>>,
) {
    let mut canvas = canvases.on(Layer::Things);
    let mut travelled = dashes.moves.path.clone();
    if !dashes.has_landed() {
        travelled[dashes.moves.count()] = robot.0;
    }
    canvas.route(&travelled, Ink::Route, Stroke::Solid);
    if *dialog.get() == Dialog::None
        && let Some(end) = dashes.landing(&stage.arena, &pointer)
    {
        canvas.add(Mark::dashed([robot.0, end], Ink::Text, 2.0));
        canvas.circle(end, canvas.radius(stage.arena.radius), 2.0, Ink::Text);
        if let Some(stop) = pointer.hover.and_then(|at| dashes.moves.stop_out_of_reach(&stage.arena, at)) {
            canvas.tag(stop, 34.0, "out of reach", Ink::Muted);
        }
    }
}
