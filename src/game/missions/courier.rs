//! Courier: the goal, the hint, and the best route at the end.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::dashing::Dashes;
use super::hud::Hud;
use super::result::Verdict;
use crate::game::camera::Viewport;
use crate::game::job::Follower;
use crate::game::keys::Keys;
use crate::game::screen::Screen;
use crate::game::stage::{Setup, Stage};
use crate::game::ui::Gui;
use crate::game::world::scenery;
use crate::game::{Draw, Step};
use crate::geometry::Point;
use crate::missions::Outcome;
use crate::missions::courier::{Courier, Hint};
use crate::picture::{Ink, Stroke};
use crate::robot::Arena;
use crate::storage::Action;

pub(super) fn plugin(app: &mut App) {
    let is_on = in_state(Screen::Courier);
    app.add_systems(OnEnter(Screen::Courier), scenery::spawn);
    app.add_systems(Update, (judge, advise).in_set(Step::Rules).run_if(is_on.clone()));
    app.add_systems(EguiPrimaryContextPass, (draw.in_set(Draw::Hints), hud.in_set(Draw::Panels)).run_if(is_on));
}

#[derive(Resource)]
struct Delivery {
    rules: Courier,
    /// Where the robot stood when a hint was asked for.
    asked_at: Option<Point>,
    hint: Option<Hint>,
    follower: Follower<Point, Option<Hint>>,
}

pub(in crate::game) fn prepare(arena: &Arena) -> Result<Setup, String> {
    let rules = Courier::new(arena).map_err(|_| "the robot cannot reach the goal")?;
    let dashes = Dashes::new(rules.moves(arena));
    Ok(Box::new(|world| {
        world.insert_resource(dashes);
        world.insert_resource(Delivery { rules, asked_at: None, hint: None, follower: default() });
    }))
}

fn judge(stage: Res<Stage>, delivery: Res<Delivery>, dashes: Res<Dashes>, mut verdict: ResMut<Verdict>) {
    let outcome = delivery.rules.outcome(&stage.arena, &dashes.moves).filter(|_| dashes.has_landed());
    verdict.set_if_neq(Verdict(outcome.map(|outcome| dashes.ending(outcome, "Delivered"))));
}

fn advise(stage: Res<Stage>, keys: Res<Keys>, dashes: Res<Dashes>, delivery: ResMut<Delivery>) {
    let (Delivery { rules, asked_at, hint, follower }, at) = (delivery.into_inner(), dashes.moves.position());
    *asked_at = Some(at).filter(|&at| keys.pressed(Action::Hint) || stage.origin.teaches() || *asked_at == Some(at));
    if asked_at.is_some() {
        let work = || {
            let (arena, rules) = (stage.arena.clone(), rules.clone());
            move || rules.hint(&arena, at)
        };
        *hint = follower.follow(&at, work).unwrap_or(*hint);
    }
}

fn draw(
    gui: Gui,
    viewport: Res<Viewport>,
    stage: Res<Stage>,
    delivery: Res<Delivery>,
    dashes: Res<Dashes>,
    verdict: Res<Verdict>,
) {
    let canvas = gui.canvas(viewport.lens);
    canvas.goal(delivery.rules.goal, stage.arena.radius, Ink::Goal);
    if let Some(ending) = &verdict.0 {
        let best = &delivery.rules.best;
        if let (Outcome::Won(_), [start, bend, ..]) = (ending.outcome, &best[..]) {
            canvas.route(best, Ink::Goal, Stroke::Dashed);
            canvas.tag(start.lerp(*bend, 0.5), egui::Vec2::ZERO, "best route", Ink::Goal);
        }
    } else if let Some(Hint { window, target }) = delivery.hint
        && delivery.asked_at.is_some_and(|at| delivery.follower.has_caught_up(&at) && dashes.has_landed())
    {
        window.into_iter().for_each(|window| {
            canvas.line(&[window.start, window.end], 2.5, canvas.colour(Ink::Pocket), Stroke::Dashed)
        });
        canvas.beacon(target, gui.beat(), Ink::Robot);
        if stage.origin.teaches() {
            canvas.tag(target, egui::vec2(-64.0, 0.0), "click here", Ink::Robot);
        }
    }
}

fn hud(mut hud: Hud, dashes: Res<Dashes>) {
    let advice = "Click to dash in a straight line. Reach the green pad in as few dashes as you can.";
    hud.footer(hud.brief(advice), |_| {});
    hud.show(&[Action::Undo, Action::Hint, Action::Restart], |ui| dashes.pips(ui));
}
