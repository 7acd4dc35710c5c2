//! Survey: the map grows with each move.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use crate::cancel::Cancel;
use crate::game::app::{
    Action, GuiStep, MissionScreen, Notice, RegisterScreen, Screen, Setup, Spawner, Stage, Step, Verdict,
};
use crate::game::input::Keys;
use crate::game::platform::jobs::Follower;
use crate::game::ui::{Hud, Widgets};
use crate::game::view::{Canvases, Drawing, Layer};
use crate::game::world::dashing::Dashes;
use crate::game::world::hints::HintUse;
use crate::game::world::lamp::Glow;
use crate::game::world::robot;
use crate::game::world::scenery::{self, Part};
use crate::geometry::{Error, Point, Segment};
use crate::level::Mission;
use crate::missions::solutions::playable_survey;
use crate::missions::survey::{Survey, SurveyHint, SurveyMap};
use crate::missions::{MissionError, Outcome};
use crate::picture::Ink;
use crate::robot::Arena;

const SCREEN: Screen = Screen::of(Mission::Survey);
const ADVICE: &str = "Click to move. Everything that you see on the way stays on the map. Chart it all.";
const ABOUT_HINT: &str = "Hint: the ring is a good next stop, and each question mark is floor that is still dark.";

pub(super) fn plugin(app: &mut App) {
    app.register_mission(MissionScreen {
        mission: Mission::Survey,
        tab: "Survey",
        idea: "Chart a dark level. Each move reveals all that it sees on the way.",
        forms: &[(Mission::Survey, "Survey")],
        open_any_level_as: None,
        prepare,
    });
    app.add_systems(OnEnter(SCREEN), spawn_robot);
    app.add_systems(
        Update,
        (
            (drop_undone_sheets, add_sheet, advise, judge, reveal).chain().in_set(Step::Rules),
            draw.in_set(Step::Drawing),
        )
            .run_if(in_state(SCREEN)),
    );
    app.add_systems(EguiPrimaryContextPass, show_hud.in_set(GuiStep::Panels).run_if(in_state(SCREEN)));
}

#[derive(Resource)]
pub(crate) struct Expedition {
    rules: Survey,
    /// One for the first look round, and one for each move since.
    sheets: Vec<Sheet>,
    /// Follows the path up to the first move that has no sheet.
    follower: Follower<Vec<Point>, Result<(SurveyMap, Part), Error>>,
}

struct Sheet {
    ends_at: Point,
    map: Arc<SurveyMap>,
    entities: Vec<Entity>,
    /// What stays of it once its move is undone.
    ghost: Drawing,
}

#[derive(Resource, Default)]
struct Hint {
    /// Where the robot stood when it was asked for. It goes once the robot moves.
    asked_at: Option<Point>,
    shown: Option<SurveyHint>,
    follower: Follower<Point, Result<SurveyHint, MissionError>>,
}

impl Expedition {
    pub fn percent(&self) -> f64 {
        self.sheets.last().map_or(0.0, |sheet| sheet.map.percent)
    }
}

fn prepare(arena: &Arena, cancel: &Cancel) -> Result<Setup, String> {
    let rules = playable_survey(arena, cancel).map_err(|error| error.to_string())?;
    let dashes = Dashes::new(rules.moves(arena));
    Ok(Setup::default().with(dashes).with(Hint::default()).with(Expedition {
        rules,
        sheets: Vec::new(),
        follower: default(),
    }))
}

fn spawn_robot(mut spawner: Spawner, stage: Res<Stage>) {
    robot::spawn(&mut spawner, stage.arena.start, Glow::BRIGHT);
}

fn drop_undone_sheets(mut spawner: Spawner, dashes: Res<Dashes>, mut expedition: ResMut<Expedition>) {
    let kept = expedition.sheets.iter().zip(&dashes.moves.path).take_while(|(sheet, at)| sheet.ends_at == **at).count();
    for sheet in expedition.sheets.drain(kept..) {
        for entity in sheet.entities {
            spawner.despawn(entity);
        }
        spawner.spawn(Layer::Masonry.keep(sheet.ghost));
    }
}

fn add_sheet(mut spawner: Spawner, stage: Res<Stage>, dashes: Res<Dashes>, expedition: ResMut<Expedition>) {
    let Expedition { rules, sheets, follower } = expedition.into_inner();
    let path = &dashes.moves.path;
    let next = sheets.len();
    if next == path.len() || !dashes.has_landed() {
        follower.abandon();
        return;
    }
    let step = Segment::new(path[next.saturating_sub(1)], path[next]);
    let work = || {
        let arena = stage.arena.clone();
        let rules = rules.clone();
        let decor = stage.origin.decor();
        let before = sheets.last().map(|sheet| sheet.map.clone());
        move |_: &Cancel| {
            let map = rules.chart(&arena, before.as_deref(), step)?;
            let part = Part::seen(&arena, decor, arena.floor().weak_visibility(step.start, step.end)?);
            Ok((map, part))
        }
    };
    match follower.follow_newest(&path[..=next].to_vec(), work) {
        None => {}
        Some(Ok((map, part))) => {
            let ghost = part.ghost();
            let entities = scenery::spawn_part(&mut spawner, &stage, part);
            sheets.push(Sheet { ends_at: step.end, map: Arc::new(map), entities, ghost });
        }
        Some(Err(error)) => {
            spawner.commands.write_message(Notice::failed_query("What this move sees", error));
        }
    }
}

fn advise(
    stage: Res<Stage>,
    keys: Res<Keys>,
    dashes: Res<Dashes>,
    expedition: Res<Expedition>,
    mut hint: ResMut<Hint>,
    mut notices: MessageWriter<Notice>,
) {
    let at = dashes.moves.position();
    if hint.asked_at.is_some() && (hint.asked_at != Some(at) || keys.pressed(Action::Restart)) {
        *hint = Hint::default();
    }
    if keys.pressed(Action::Hint) {
        hint.asked_at = Some(at);
    }
    let Some(sheet) = expedition.sheets.get(dashes.moves.count()).filter(|_| hint.asked_at.is_some()) else { return };
    let work = || {
        let arena = stage.arena.clone();
        let rules = expedition.rules.clone();
        let moves = dashes.moves.clone();
        let map = sheet.map.clone();
        move |_: &Cancel| rules.hint(&arena, &moves, &map)
    };
    match hint.follower.follow_newest(&at, work) {
        None => {}
        Some(Ok(found)) => hint.shown = Some(found),
        Some(Err(error)) => {
            notices.write(Notice::failed_query("The hint", error));
        }
    }
}

fn judge(expedition: Res<Expedition>, hints: Res<HintUse>, mut dashes: ResMut<Dashes>, mut verdict: ResMut<Verdict>) {
    let latest = expedition.sheets.get(dashes.moves.count());
    let has_failed = expedition
        .follower
        .has_caught_up(&dashes.moves.path.iter().copied().take(expedition.sheets.len() + 1).collect());
    dashes.is_judged = latest.is_some() || has_failed;
    let outcome = latest.and_then(|sheet| dashes.moves.outcome(sheet.map.is_charted));
    verdict.set_if_neq(Verdict(outcome.map(|outcome| hints.applied_to(dashes.ending(outcome, "Charted")))));
}

/// A win shows the whole level, with the specks that it forgave and the insides of the walls.
fn reveal(mut spawner: Spawner, stage: Res<Stage>, verdict: Res<Verdict>, mut expedition: ResMut<Expedition>) {
    if verdict.is_changed()
        && verdict.0.as_ref().is_some_and(|ending| ending.outcome != Outcome::Lost)
        && let Some(last) = expedition.sheets.last_mut()
    {
        last.entities.extend(scenery::spawn_whole(&mut spawner, &stage));
    }
}

fn draw(
    mut canvases: Canvases,
    stage: Res<Stage>,
    expedition: Res<Expedition>,
    dashes: Res<Dashes>,
    hint: Res<Hint>,
    keys: Res<Keys>,
) {
    let mut canvas = canvases.on(Layer::Hints);
    if let Some(sheet) = expedition.sheets.last() {
        for &dark in hint.shown.as_ref().map_or(&sheet.map.leftovers, |hint| &hint.dark_spots) {
            canvas.beacon(dark, Ink::Pocket);
            canvas.label(dark, 0.0, "?", 13.0, Ink::Text);
        }
    }
    if let Some(SurveyHint { target: Some(target), .. }) = hint.shown {
        canvas.beacon(target, Ink::Robot);
    }
    if stage.origin.teaches()
        && dashes.moves.count() == 0
        && let Some(&target) = expedition.rules.solution.first()
    {
        canvas.beacon(target, Ink::Robot);
        canvas.tag(target, 34.0, &keys.device.advice("click here"), Ink::Robot);
    }
}

fn show_hud(mut hud: Hud, stage: Res<Stage>, expedition: Res<Expedition>, dashes: Res<Dashes>, hint: Res<Hint>) {
    let brief = hud.brief(ADVICE);
    hud.footer(if hint.shown.is_some() { ABOUT_HINT } else { &brief }, |_| {});
    hud.bar(&[Action::Undo, Action::Hint, Action::Restart], |ui| {
        dashes.show_pips(ui, &stage);
        ui.percent_lit(expedition.percent());
    });
}
