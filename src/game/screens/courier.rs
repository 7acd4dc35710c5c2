//! Courier: the goal, the hint, and the best route at the end.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use crate::cancel::Cancel;
use crate::game::app::{Action, GuiStep, MissionScreen, Notice, RegisterScreen, Screen, Setup, Stage, Step, Verdict};
use crate::game::input::Keys;
use crate::game::platform::jobs::Follower;
use crate::game::ui::Hud;
use crate::game::view::{Floor, Layer};
use crate::game::world::dashing::{self, Dashes};
use crate::game::world::scenery;
use crate::geometry::Point;
use crate::level::Mission;
use crate::missions::courier::{BestMove, Courier};
use crate::missions::{MissionError, Outcome};
use crate::picture::{Ink, Mark, Stroke};
use crate::robot::Arena;

const SCREEN: Screen = Screen::of(Mission::Courier);
const ADVICE: &str = "Click to dash in a straight line. Reach the green pad in as few dashes as you can.";

pub(super) fn plugin(app: &mut App) {
    app.register_mission(MissionScreen {
        mission: Mission::Courier,
        tab: "Courier",
        idea: "Golf with straight lines: deliver in as few dashes as you can.",
        forms: &[(Mission::Courier, "Courier")],
        open_any_level_as: None,
        prepare,
    });
    app.add_systems(OnEnter(SCREEN), (scenery::spawn, dashing::spawn_robot));
    app.add_systems(Update, ((judge, advise).in_set(Step::Rules), draw.in_set(Step::Drawing)).run_if(in_state(SCREEN)));
    app.add_systems(EguiPrimaryContextPass, show_hud.in_set(GuiStep::Panels).run_if(in_state(SCREEN)));
}

#[derive(Resource)]
struct Delivery {
    rules: Courier,
    /// Where the robot stood when a hint was asked for. The hint goes once it moves.
    asked_at: Option<Point>,
    hint: Option<BestMove>,
    follower: Follower<Point, Result<Option<BestMove>, MissionError>>,
}

fn prepare(arena: &Arena, cancel: &Cancel) -> Result<Setup, String> {
    let rules = Courier::new(arena, cancel).map_err(|error| error.to_string())?;
    let dashes = Dashes::new(rules.moves(arena));
    Ok(Setup::default().with(dashes).with(Delivery { rules, asked_at: None, hint: None, follower: default() }))
}

fn judge(stage: Res<Stage>, delivery: Res<Delivery>, dashes: Res<Dashes>, mut verdict: ResMut<Verdict>) {
    let outcome = delivery.rules.outcome(&stage.arena, &dashes.moves).filter(|_| dashes.has_landed());
    verdict.set_if_neq(Verdict(outcome.map(|outcome| dashes.ending(outcome, "Delivered"))));
}

fn advise(
    stage: Res<Stage>,
    keys: Res<Keys>,
    dashes: Res<Dashes>,
    delivery: ResMut<Delivery>,
    mut notices: MessageWriter<Notice>,
) {
    let Delivery { rules, asked_at, hint, follower } = delivery.into_inner();
    let at = dashes.moves.position();
    if *asked_at != Some(at) {
        *asked_at = None;
        *hint = None;
        follower.abandon();
    }
    if keys.pressed(Action::Hint) || stage.origin.teaches() {
        *asked_at = Some(at);
    }
    if asked_at.is_none() {
        return;
    }
    let work = || {
        let arena = stage.arena.clone();
        let rules = rules.clone();
        move |cancel: &Cancel| rules.hint(&arena, at, cancel)
    };
    match follower.follow_newest(&at, work) {
        None => {}
        Some(Ok(found)) => *hint = found,
        Some(Err(error)) => {
            notices.write(Notice::failed_query("The hint", error));
        }
    }
}

fn draw(mut floor: Floor, stage: Res<Stage>, delivery: Res<Delivery>, dashes: Res<Dashes>, verdict: Res<Verdict>) {
    let mut canvas = floor.canvas(Layer::Hints);
    canvas.goal(delivery.rules.goal, stage.arena.radius, Ink::Goal);
    if let Some(ending) = &verdict.0 {
        let best = &delivery.rules.best;
        if let Outcome::Won(_) = ending.outcome
            && let [start, bend, ..] = best[..]
        {
            canvas.route(best, Ink::Goal, Stroke::Dashed);
            canvas.tag(start.lerp(bend, 0.5), 0.0, "best route", Ink::Goal);
        }
    } else if let Some(BestMove { window, target }) = delivery.hint
        && dashes.has_landed()
    {
        if let Some(window) = window {
            canvas.add(Mark::dashed([window.start, window.end], Ink::Pocket, 2.5));
        }
        canvas.beacon(target, Ink::Robot);
        if stage.origin.teaches() {
            canvas.add(Mark::Tag {
                at: target,
                shift: Point::new(-64.0, 0.0),
                text: "click here".into(),
                ink: Ink::Robot,
            });
        }
    }
}

fn show_hud(mut hud: Hud, dashes: Res<Dashes>) {
    hud.footer(hud.brief(ADVICE), |_| {});
    hud.bar(&[Action::Undo, Action::Hint, Action::Restart], |ui| dashes.show_pips(ui));
}
