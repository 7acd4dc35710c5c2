//! Survey: the map grows with each move.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use crate::cancel::Cancel;
use crate::game::app::{
    Action, GuiStep, MissionScreen, Notice, RegisterScreen, Screen, Setup, Spawner, Stage, Step, Verdict,
};
use crate::game::platform::jobs::Follower;
use crate::game::ui::{Hud, Widgets};
use crate::game::view::{Drawing, Floor, Layer};
use crate::game::world::dashing::{self, Dashes};
use crate::game::world::scenery;
use crate::geometry::{Error, Point, Segment};
use crate::level::Mission;
use crate::missions::solutions::playable_survey;
use crate::missions::survey::{Survey, SurveyMap};
use crate::picture::{Fill, Ink, Mark};
use crate::robot::Arena;

const SCREEN: Screen = Screen::of(Mission::Survey);
const ADVICE: &str = "Click to move. Everything that you see on the way stays on the map. Chart it all.";

pub(super) fn plugin(app: &mut App) {
    app.register_mission(MissionScreen {
        mission: Mission::Survey,
        tab: "Survey",
        idea: "Chart a dark level. Each move reveals all that it sees on the way.",
        forms: &[(Mission::Survey, "Survey")],
        open_any_level_as: None,
        prepare,
    });
    app.add_systems(OnEnter(SCREEN), dashing::spawn_robot);
    app.add_systems(
        Update,
        ((drop_undone_sheets, add_sheet, judge).chain().in_set(Step::Rules), draw.in_set(Step::Drawing))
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
    follower: Follower<Vec<Point>, Result<(SurveyMap, Fill), Error>>,
}

struct Sheet {
    ends_at: Point,
    map: Arc<SurveyMap>,
    entities: Vec<Entity>,
}

impl Expedition {
    pub fn percent(&self) -> f64 {
        self.sheets.last().map_or(0.0, |sheet| sheet.map.percent)
    }
}

fn prepare(arena: &Arena, cancel: &Cancel) -> Result<Setup, String> {
    let rules = playable_survey(arena, cancel).map_err(|error| error.to_string())?;
    let dashes = Dashes::new(rules.moves(arena));
    Ok(Setup::default().with(dashes).with(Expedition { rules, sheets: Vec::new(), follower: default() }))
}

fn drop_undone_sheets(mut spawner: Spawner, dashes: Res<Dashes>, mut expedition: ResMut<Expedition>) {
    let kept = expedition.sheets.iter().zip(&dashes.moves.path).take_while(|(sheet, at)| sheet.ends_at == **at).count();
    for entity in expedition.sheets.drain(kept..).flat_map(|sheet| sheet.entities) {
        spawner.despawn(entity);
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
        let before = sheets.last().map(|sheet| sheet.map.clone());
        move |_: &Cancel| {
            let map = rules.chart(&arena, before.as_deref(), step)?;
            let region = Fill::of_ring(map.revealed.clone()).with_triangles();
            Ok((map, region))
        }
    };
    match follower.follow_newest(&path[..=next].to_vec(), work) {
        None => {}
        Some(Ok((map, region))) => {
            let mut entities =
                scenery::spawn_walls(&mut spawner, &stage.arena.level, stage.arena.walls_of(&map.revealed));
            let revealed = Drawing::of(Mark::Area { region, ink: Ink::Raised, opacity: 1.0 });
            entities.push(spawner.spawn(Layer::Floor.keep(revealed)));
            sheets.push(Sheet { ends_at: step.end, map: Arc::new(map), entities });
        }
        Some(Err(error)) => {
            spawner.commands.write_message(Notice::failed_query("What this move sees", error));
        }
    }
}

fn judge(expedition: Res<Expedition>, dashes: Res<Dashes>, mut verdict: ResMut<Verdict>) {
    let latest = expedition.sheets.get(dashes.moves.count());
    let outcome = latest.and_then(|sheet| dashes.moves.outcome(sheet.map.darkness.is_gone()));
    verdict.set_if_neq(Verdict(outcome.map(|outcome| dashes.ending(outcome, "Charted"))));
}

fn draw(mut floor: Floor, stage: Res<Stage>, expedition: Res<Expedition>, dashes: Res<Dashes>) {
    let mut canvas = floor.canvas(Layer::Hints);
    if let Some(sheet) = expedition.sheets.last() {
        for &dark in &sheet.map.leftovers {
            canvas.beacon(dark, Ink::Pocket);
            canvas.label(dark, 0.0, "?", 13.0, Ink::Text);
        }
    }
    if stage.origin.teaches()
        && dashes.moves.count() == 0
        && let Some(&target) = expedition.rules.solution.first()
    {
        canvas.beacon(target, Ink::Robot);
        canvas.tag(target, 34.0, "click here", Ink::Robot);
    }
}

fn show_hud(mut hud: Hud, expedition: Res<Expedition>, dashes: Res<Dashes>) {
    hud.footer(hud.brief(ADVICE), |_| {});
    hud.bar(&[Action::Undo, Action::Restart], |ui| {
        dashes.show_pips(ui);
        ui.percent_lit(expedition.percent());
    });
}
