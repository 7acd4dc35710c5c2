//! Turns the pointer into a move, and works out that move's future.

use std::collections::VecDeque;
use std::sync::Arc;

use bevy::prelude::*;

use super::hint::Advisor;
use super::{Caper, SCREEN, Showing};
use crate::floor::{Region, Sensor};
use crate::game::app::Spawner;
use crate::game::app::{Dialog, Happening, Notice, Step};
use crate::game::input::{Gesture, Keys, Pointer};
use crate::game::view::{Drawing, Layer, Viewport};
use crate::game::world::playback::Playback;
use crate::game::world::rails;
use crate::geometry::{Error, Point};
use crate::level::Move;
use crate::missions::heist::{Future, Heist, Scene};
use crate::missions::moves::attracts;
use crate::missions::run::Run;

pub(super) const POINTS_A_SECOND: f64 = Move::PIXELS_A_SECOND;
const FIRST_WAIT: f64 = 2.0;
pub(super) const TOOLS: [(Tool, &str, KeyCode); 3] = [
    (Tool::Dash, "Dash", KeyCode::Digit1),
    (Tool::Wait, "Wait", KeyCode::Digit2),
    (Tool::Flash, "Flash", KeyCode::Digit3),
];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(SCREEN), spawn_stripes);
    let systems = (
        (point, start_move).chain().in_set(Step::Intent),
        play_back.in_set(Step::Movement),
        foresee.in_set(Step::Rules),
    );
    app.add_systems(Update, systems.run_if(in_state(SCREEN)));
}

/// The kind of move that a click makes.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Tool {
    #[default]
    Dash,
    Wait,
    Flash,
}

#[derive(Resource, Default)]
pub(crate) struct Aim {
    pub(super) tool: Tool,
    /// Of the move that a click would make now.
    pub future: Option<Arc<Future>>,
    /// That move, and how many came before it.
    foreseen: Option<(Move, usize)>,
    /// Moves that were asked for while another was shown.
    queue: VecDeque<Move>,
}

#[derive(Component)]
struct LureStripes;

impl Aim {
    pub(super) fn start_afresh(&mut self) {
        self.tool = Tool::Dash;
        self.queue.clear();
    }
}

/// The loot, the exit, the switches and a hint's ring draw in an aim that is near them.
fn move_for(tool: Tool, pointer: Option<Point>, caper: &Caper, advisor: &Advisor, viewport: &Viewport) -> Option<Move> {
    let scene = caper.under_way().map_or(caper.now(), Future::last);
    match tool {
        Tool::Flash => Some(Move::Flash),
        Tool::Wait => {
            let points = pointer.map(|pointer| {
                pointer.distance(scene.robot) * viewport.lens.pixels_per_unit - rim_of_robot(caper, viewport)
            });
            let seconds = points.map_or(FIRST_WAIT, |points| points / POINTS_A_SECOND);
            Some(Move::wait_of(seconds))
        }
        Tool::Dash => {
            let pointer = pointer?;
            let hinted = advisor.next_move().and_then(Move::target);
            let ring = hinted.filter(|&ring| attracts(&caper.rules.clearest, ring, pointer));
            Some(Move::dash_to(ring.or_else(|| caper.rules.magnet_for(scene, pointer)).unwrap_or(pointer)))
        }
    }
}

/// In points. A click within this is one on the robot.
pub(super) fn rim_of_robot(caper: &Caper, viewport: &Viewport) -> f64 {
    caper.rules.arena.radius.max(viewport.reach()) * viewport.lens.pixels_per_unit
}

pub(super) fn is_on_robot(pointer: Point, caper: &Caper, viewport: &Viewport) -> bool {
    caper.showing.is_none()
        && pointer.distance(caper.now().robot) * viewport.lens.pixels_per_unit <= rim_of_robot(caper, viewport)
}

fn point(
    mut gestures: MessageReader<Gesture>,
    (keys, viewport, advisor): (Res<Keys>, Res<Viewport>, Res<Advisor>),
    mut pointer: ResMut<Pointer>,
    mut caper: ResMut<Caper>,
    mut aim: ResMut<Aim>,
) {
    for (tool, _, key) in TOOLS {
        if keys.hit(key) {
            aim.tool = tool;
        }
    }
    for &gesture in gestures.read() {
        match (gesture, aim.tool) {
            (Gesture::Press(_), _) => pointer.is_claimed = true,
            (Gesture::RightClick(_), tool) => {
                if tool == Tool::Dash {
                    caper.undo();
                }
                aim.start_afresh();
            }
            (Gesture::Release(at), Tool::Dash) if is_on_robot(at, &caper, &viewport) => aim.tool = Tool::Wait,
            (Gesture::Release(at), Tool::Wait) if is_on_robot(at, &caper, &viewport) => aim.tool = Tool::Flash,
            (Gesture::Release(at), tool) if !caper.has_escaped() => {
                let step = move_for(tool, Some(at), &caper, &advisor, &viewport);
                aim.queue.extend(step);
                aim.tool = Tool::Dash;
            }
            _ => {}
        }
    }
}

fn play_back(mut playback: Playback, caper: Res<Caper>, mut aim: ResMut<Aim>) {
    if caper.is_waiting_for_a_move()
        && aim.queue.is_empty()
        && let Some(Run::Heist(moves)) = playback.due()
    {
        aim.queue.extend(moves.get(caper.made.len()));
    }
}

fn start_move(mut commands: Commands, mut caper: ResMut<Caper>, mut aim: ResMut<Aim>) {
    if caper.has_escaped() {
        aim.queue.clear();
    }
    if caper.showing.is_some() {
        return;
    }
    let Some(step) = aim.queue.pop_front() else { return };
    let Some(future) = caper.rules.play(caper.now(), step) else {
        commands.write_message(Happening::Bumped(caper.now().robot));
        commands.write_message(Notice::news("It cannot go that way: something is right in front of it."));
        return;
    };
    match step {
        Move::Dash(..) => {
            commands.write_message(Happening::Dashed);
        }
        Move::Flash => {
            commands.write_message(Happening::Flashed(caper.now().robot));
        }
        Move::Wait(_) => {}
    }
    if !future.end.is_allowed() {
        // They were meant to follow it.
        aim.queue.clear();
    }
    caper.showing = Some(Showing { future: Arc::new(future), ticks: 0.0 });
}

fn spawn_stripes(mut spawner: Spawner) {
    spawner.spawn((LureStripes, Layer::Watched.keep(Drawing::default())));
}

fn foresee(
    (pointer, viewport, dialog): (Res<Pointer>, Res<Viewport>, Res<State<Dialog>>),
    caper: Res<Caper>,
    advisor: Res<Advisor>,
    mut aim: ResMut<Aim>,
    mut stripes: Single<&mut Drawing, With<LureStripes>>,
    mut notices: MessageWriter<Notice>,
) {
    let is_aiming = caper.is_waiting_for_a_move() && *dialog.get() == Dialog::None;
    let hover = pointer.hover.filter(|&at| !is_on_robot(at, &caper, &viewport));
    let step = move_for(aim.tool, hover, &caper, &advisor, &viewport).filter(|_| is_aiming);
    let wanted = step.map(|step| (step, caper.made.len()));
    if wanted == aim.foreseen {
        return;
    }
    let had_stripes = matches!(aim.foreseen, Some((Move::Flash, _)));
    aim.foreseen = wanted;
    aim.future = step.and_then(|step| caper.rules.play(caper.now(), step)).map(Arc::new);
    if had_stripes {
        **stripes = Drawing::default();
    }
    if let Some(future) = aim.future.as_ref().filter(|future| future.step == Move::Flash) {
        match seen_by_the_lured(&caper.rules, &future.scenes[0]) {
            Ok(regions) => **stripes = rails::stripes(regions.into_iter().flat_map(Region::into_rings).collect()),
            Err(error) => {
                notices.write(Notice::failed_query("What the guards would see", error));
            }
        }
    }
}

/// The weak visibility of each link of each errand that a flash has just begun, cut to the guard's range.
fn seen_by_the_lured(rules: &Heist, scene: &Scene) -> Result<Vec<Region<Point>>, Error> {
    let ways = rules.ways(&scene.world);
    let mut regions = Vec::new();
    for index in scene.world.reached_from(scene.robot) {
        let watcher = &scene.world.watchers[index];
        let range = watcher.gaze.sensor.range().min(rules.arena.level.bounds().diagonal());
        regions.push(ways.floor().sense(watcher.gaze.eye, Sensor::default().with_range(range))?);
        for link in watcher.errand.iter().flat_map(|(errand, _)| &errand.links) {
            // His way back may lead through a door that is shut for now.
            let floor = if ways.floor().holds(link.start, link.end) { ways.floor() } else { rules.clearest.floor() };
            regions.push(floor.weak_visibility_within(link.start, link.end, range)?);
        }
    }
    Ok(regions)
}
