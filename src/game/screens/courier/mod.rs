//! Courier: the parcels, the goal, the two scores, and the best route at the end.

mod hint;
mod reach;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use crate::cancel::Cancel;
use crate::game::app::{
    Action, Ending, GuiStep, MissionScreen, RegisterScreen, Revealed, Screen, Setup, Spawner, Stage, Step, Verdict,
};
use crate::game::ui::{Hud, Widgets};
use crate::game::view::{Canvases, Layer};
use crate::game::world::dashing::Dashes;
use crate::game::world::hints::HintUse;
use crate::game::world::lamp::Glow;
use crate::game::world::{robot, scenery};
use crate::level::Mission;
use crate::missions::courier::Courier;
use crate::missions::{Medal, Outcome};
use crate::picture::{Ink, Stroke};
use crate::plane::path_length;
use crate::robot::Arena;
use crate::words::three_figures;
use hint::Hint;

const SCREEN: Screen = Screen::of(Mission::Courier);
const HEADLINE: &str = "Delivered";
const ADVICE: &str = "Click to dash. All within the blue line is in reach.";

pub(super) fn plugin(app: &mut App) {
    app.register_mission(MissionScreen {
        mission: Mission::Courier,
        tab: "Courier",
        idea: "Golf with straight lines: deliver in as few dashes as you can.",
        forms: &[(Mission::Courier, "Courier")],
        open_any_level_as: None,
        prepare,
    });
    app.add_plugins((hint::plugin, reach::plugin));
    app.add_systems(OnEnter(SCREEN), (scenery::spawn, spawn_robot));
    app.add_systems(Update, (judge.in_set(Step::Rules), draw.in_set(Step::Drawing)).run_if(in_state(SCREEN)));
    app.add_systems(EguiPrimaryContextPass, show_hud.in_set(GuiStep::Panels).run_if(in_state(SCREEN)));
}

#[derive(Resource)]
struct Delivery(Courier);

fn prepare(arena: &Arena, cancel: &Cancel) -> Result<Setup, String> {
    let rules = Courier::new(arena, cancel).map_err(|error| error.to_string())?;
    let dashes = Dashes::new(rules.moves(arena));
    Ok(Setup::default()
        .with(dashes)
        .with(Delivery(rules))
        .with(Hint::default())
        .with(reach::Reach::new(arena).map_err(|error| error.to_string())?))
}

fn spawn_robot(mut spawner: Spawner, stage: Res<Stage>) {
    robot::spawn(&mut spawner, stage.arena.start, Glow::HOODED);
}

fn judge(
    stage: Res<Stage>,
    delivery: Res<Delivery>,
    dashes: Res<Dashes>,
    hints: Res<HintUse>,
    mut verdict: ResMut<Verdict>,
) {
    let outcome = delivery.0.outcome(&stage.arena, &dashes.moves).filter(|_| dashes.has_landed());
    let ending = outcome.map(|outcome| {
        // A lesson shows where to dash, and does not mark a player down for the distance of that.
        if stage.origin.teaches() { dashes.ending(outcome, HEADLINE) } else { ending(outcome, &delivery.0, &dashes) }
    });
    verdict.set_if_neq(Verdict(ending.map(|ending| hints.applied_to(ending))));
}

fn ending(outcome: Outcome, rules: &Courier, dashes: &Dashes) -> Ending {
    let mut ending = dashes.ending(outcome, HEADLINE);
    if outcome == Outcome::Lost {
        return ending;
    }
    let [own, best] = [dashes.moves.distance(), path_length(&rules.best)];
    ending.distance = Some(own);
    if dashes.moves.count() > dashes.moves.par {
        ending.offer = Some("Show a route at par");
        return ending;
    }
    ending.medal = Medal::for_distance(own, best);
    ending.detail += &format!("\nYou went {}.", three_figures(own));
    if ending.medal != Some(Medal::Gold) {
        ending.detail += &format!("\nGold is {} or less.", three_figures(Medal::Gold.longest(best)));
    }
    ending.offer = (best < own).then_some("Show a shorter route");
    ending
}

fn draw(
    mut canvases: Canvases,
    stage: Res<Stage>,
    delivery: Res<Delivery>,
    dashes: Res<Dashes>,
    revealed: Res<Revealed>,
) {
    let mut canvas = canvases.on(Layer::Hints);
    let Courier { stops, best } = &delivery.0;
    let radius = stage.arena.radius;
    let due = dashes.moves.stops_due(&stage.arena);
    let goal = stops.len() - 1;
    for index in dashes.moves.stops_left(&stage.arena).into_iter().filter(|&index| index != goal) {
        let number = stage.arena.level.plan().parcel_order.number_of(index);
        canvas.parcel(stops[index], radius, number, if due.contains(&index) { Ink::Light } else { Ink::Muted });
    }
    let is_locked = due.iter().any(|&index| index != goal);
    canvas.goal(delivery.0.goal(), radius, if is_locked { Ink::Muted } else { Ink::Goal });
    if revealed.0
        && let [start, bend, ..] = best[..]
    {
        canvas.route(best, Ink::Goal, Stroke::Dashed);
        canvas.tag(
            start.lerp(bend, 0.5),
            0.0,
            &format!("at par, and {} long", three_figures(path_length(best))),
            Ink::Goal,
        );
    }
}

fn show_hud(mut hud: Hud, stage: Res<Stage>, dashes: Res<Dashes>, hint: Res<Hint>) {
    hud.footer(hint.text(&hud.stage).unwrap_or(&hud.brief(ADVICE)), |_| {});
    hud.bar(&[Action::Undo, Action::Hint, Action::Restart], |ui| {
        dashes.show_pips(ui, &stage);
        ui.weak("Distance");
        ui.title(three_figures(dashes.moves.distance()), 16.0, Ink::Text);
    });
}
