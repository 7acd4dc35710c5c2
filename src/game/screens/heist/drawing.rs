//! Draws the heist as it stands, and over that the future of the move that is aimed.

use bevy::prelude::*;

use super::aiming::{POINTS_A_SECOND, Tool, is_on_robot, rim_of_robot};
use super::{Aim, Caper, Moment, SCREEN};
use crate::floor::Sensor;
use crate::game::app::Step;
use crate::game::input::{Keys, Pointer};
use crate::game::view::{Canvas, Canvases, Drawing, Layer};
use crate::game::world::celebration::Celebration;
use crate::geometry::{Point, Segment};
use crate::level::Move;
use crate::missions::heist::{End, Future, Scene, TICK, World};
use crate::missions::sentries::Gaze;
use crate::picture::{Fill, Gradient, Ink, Mark};
use crate::words::counted;

/// Cones are also outlined at these shares of a move, faintly.
const GLIMPSES: [f64; 2] = [0.33, 0.66];
/// An arrow shows where a guard's round has him so many seconds on.
const SECONDS_AHEAD: f64 = 1.0;
/// In the level's diagonals.
const FLASH_REACH: f64 = 1.5;

pub(super) fn plugin(app: &mut App) {
    let systems = (draw_things, draw_watchers, draw_future).chain();
    app.add_systems(Update, systems.in_set(Step::Drawing).run_if(in_state(SCREEN)));
}

/// A guard under a crate sees nothing.
fn view_of(world: &World, gaze: Gaze) -> Vec<Point> {
    world.arena().floor().sense(gaze.eye, gaze.sensor).map_or(Vec::new(), |view| view.outline)
}

fn draw_things(mut canvases: Canvases, caper: Res<Caper>, celebration: Res<Celebration>) {
    let scene = caper.moment(&celebration).scene;
    let arena = &caper.rules.arena;
    if let Some(showing) = caper.showing.as_ref().filter(|showing| showing.future.step == Move::Flash) {
        let opacity = (1.0 - showing.ticks / showing.future.scenes.len() as f64).max(0.0) as f32;
        draw_flash(&mut canvases.on(Layer::Light), scene, opacity);
    }
    let mut canvas = canvases.on(Layer::Things);
    canvas.loot_and_exits(arena, &scene.loot_left);
    if !caper.has_escaped() {
        let path: Vec<Point> =
            [arena.start].into_iter().chain(caper.made.iter().map(|future| future.last().robot)).collect();
        canvas.add(Mark::line(path, Ink::Muted, 1.5));
    }
    for (index, switch) in arena.level.plan().switches.iter().enumerate() {
        let left =
            if switch.doors.is_empty() { scene.world.power_cut() } else { scene.world.works.seconds_left(index) };
        let (text, ink) = match switch.seconds {
            Some(_) if left > 0.0 => (format!("{left:.1} s left"), Ink::Door),
            Some(seconds) => (format!("{seconds} s"), Ink::Muted),
            None => continue,
        };
        canvas.tag(switch.at, -canvas.radius(arena.radius) - 20.0, &text, ink);
    }
}

fn draw_flash(canvas: &mut Canvas, scene: &Scene, opacity: f32) {
    let lit = view_of(&scene.world, Gaze { eye: scene.robot, sensor: Sensor::default() });
    let source = Segment::new(scene.robot, scene.robot);
    let reach = FLASH_REACH * scene.world.arena().level.bounds().diagonal();
    canvas.show(Drawing::shining(Fill::seen_from(scene.robot, lit), Gradient::LIGHT, opacity, source, reach));
}

fn draw_watchers(mut canvases: Canvases, caper: Res<Caper>, celebration: Res<Celebration>) {
    let Moment { scene, next, share } = caper.moment(&celebration);
    let arena = &caper.rules.arena;
    canvases.on(Layer::Things).rounds(arena.level.plan());
    for ((sentry, watcher), later) in scene.world.sentries().zip(&next.world.watchers) {
        let gaze = watcher.gaze.towards(later.gaze, share);
        let is_awake = scene.world.is_awake(sentry);
        canvases.cone(gaze.eye, view_of(&scene.world, gaze), is_awake);

        let mut canvas = canvases.on(Layer::Things);
        let mut way = vec![gaze.eye];
        match watcher.errand_ahead() {
            Some(places) => way.extend(places),
            None => way.push(watcher.post_after(&arena.level, sentry, SECONDS_AHEAD).eye),
        }
        let ways = caper.rules.ways(&scene.world);
        if let Some(barred) = (1..way.len()).find(|&end| !ways.floor().passes(way[end - 1], way[end])) {
            way[barred] = ways.dash(way[barred - 1], way[barred]);
            way.truncate(barred + 1);
        }
        canvas.arrow(&way, Ink::Text);
        let radius = canvas.radius(arena.radius);
        canvas.sentry(sentry, gaze, radius, if is_awake { Ink::Text } else { Ink::Muted });
        if watcher.errand.is_some() {
            canvas.label(gaze.eye, radius + 14.0, "?", 20.0, Ink::Light);
        }
    }
}

fn draw_future(mut canvases: Canvases, caper: Res<Caper>, aim: Res<Aim>, pointer: Res<Pointer>, keys: Res<Keys>) {
    let is_on_robot = pointer.hover.is_some_and(|at| is_on_robot(at, &caper, &canvases.viewport));
    let robot = caper.now().robot;
    let rim = rim_of_robot(&caper, &canvases.viewport);
    // After a dash the pointer is on the robot by itself, and needs no advice.
    let is_asking = aim.tool == Tool::Wait || (aim.tool == Tool::Dash && caper.made.is_empty());
    if is_on_robot && is_asking && caper.is_waiting_for_a_move() {
        let text = if aim.tool == Tool::Dash { "click to switch to Wait" } else { "click to switch to Flash" };
        canvases.on(Layer::Hints).tag(robot, 36.0, &keys.device.advice(text), Ink::Robot);
        return;
    }
    let Some(future) = &aim.future else {
        if pointer.hover.is_some() && !is_on_robot && caper.is_waiting_for_a_move() {
            canvases.on(Layer::Hints).tag(robot, 36.0, "blocked that way", Ink::Muted);
        }
        return;
    };
    if future.step == Move::Flash {
        draw_flash(&mut canvases.on(Layer::Light), &future.scenes[0], 0.2);
    }
    let mut canvas = canvases.on(Layer::Hints);
    let radius = canvas.radius(caper.rules.arena.radius);
    if future.step != Move::Flash || !future.end.is_allowed() {
        draw_world_ahead(&mut canvas, future, radius);
    }
    let end = future.last().robot;
    let ink = if future.end.is_allowed() { Ink::Route } else { Ink::Alert };
    let arena = &caper.rules.arena;
    let is_cut_short =
        future.step.target().is_some_and(|aim| arena.floor().contains(aim) && aim.distance(end) > arena.radius);
    let mut words = Vec::new();
    match future.step {
        Move::Dash(..) => {
            canvas.add(Mark::dashed([robot, end], Ink::Void, 5.0));
            canvas.add(Mark::dashed([robot, end], ink, 3.0));
            canvas.circle(end, radius, 2.5, ink);
        }
        Move::Wait(seconds) => {
            canvas.circle(robot, (rim + seconds * POINTS_A_SECOND) as f32, 2.0, ink);
            words.push(format!("wait {seconds} s"));
        }
        Move::Flash => {
            let world = &future.scenes[0].world;
            let lured = world.reached_from(robot);
            for watcher in lured.iter().map(|&index| &world.watchers[index]) {
                canvas
                    .arrow(&[vec![watcher.gaze.eye], watcher.errand_ahead().unwrap_or_default()].concat(), Ink::Light);
                canvas.circle(watcher.gaze.eye, radius + 7.0, 2.5, Ink::Light);
            }
            words.push(if lured.is_empty() {
                "no guard is in the light".into()
            } else {
                format!("flash: lures {}", counted(lured.len(), "guard"))
            });
        }
    }
    let taken = caper.now().loot_left.len().saturating_sub(future.last().loot_left.len());
    match future.end {
        End::Seen(_) if matches!(future.step, Move::Wait(_)) => {
            words.push(format!("seen after {:.1} s", (future.scenes.len() - 1) as f64 * TICK));
        }
        End::Seen(_) => words.push("seen".into()),
        End::Hit => words.push("collides".into()),
        End::Escaped => words.push("away with the loot".into()),
        End::Unseen if future.pressed.is_some() => words.push("works the switch".into()),
        End::Unseen if taken == 1 => words.push("takes the loot".into()),
        End::Unseen if taken > 1 => words.push(format!("takes {taken} pieces of loot")),
        End::Unseen if is_cut_short => words.push("stops short".into()),
        End::Unseen => {}
    }
    if !future.end.is_allowed() {
        canvas.cross(end, Ink::Alert);
    }
    if !words.is_empty() {
        canvas.tag(end, radius + 24.0, &words.join(", "), ink);
    }
}

/// Outlines of all that moves, as it will be when the move ends, and more faintly on the way.
fn draw_world_ahead(canvas: &mut Canvas, future: &Future, radius: f32) {
    let [first, last] = [&future.scenes[0].world, &future.last().world];
    let has_floor_changed = !std::sync::Arc::ptr_eq(first.arena(), last.arena());
    for (index, (sentry, watcher)) in last.sentries().enumerate() {
        let gazes: Vec<Gaze> = future.scenes.iter().map(|scene| scene.world.watchers[index].gaze).collect();
        let is_culprit = future.end == End::Seen(index);
        let is_same = !has_floor_changed && gazes.iter().all(|&gaze| gaze == gazes[0]) && first.is_awake(sentry);
        if !last.is_awake(sentry) || (is_same && !is_culprit) {
            continue;
        }
        for share in GLIMPSES {
            let world = &future.scenes[(share * future.scenes.len() as f64) as usize].world;
            let segments = crate::plane::walls(&view_of(world, world.watchers[index].gaze)).collect();
            canvas.add(Mark::Segments { segments, ink: Ink::Watch, width: 1.0, opacity: 0.3 });
        }
        let ink = if is_culprit { Ink::Alert } else { Ink::Watch };
        canvas.future_cone(&view_of(last, watcher.gaze), ink);
        if watcher.gaze != gazes[0] {
            canvas.sentry(sentry, watcher.gaze, 0.85 * radius, ink);
        }
    }
    for ((_, before), (_, after)) in first.arena().floor().obstacles().zip(last.arena().floor().obstacles()) {
        if before.corners() != after.corners() && after.corners().len() > 2 {
            canvas.add(Mark::border(after.corners(), Ink::Batten, 2.0));
        }
    }
}
