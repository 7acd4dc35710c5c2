//! Survey: the map grows with each move.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::dashing::Dashes;
use super::hud::{Hud, gauge};
use super::result::Verdict;
use crate::game::camera::Viewport;
use crate::game::job::Follower;
use crate::game::paint::{Coat, Figure, Layer};
use crate::game::screen::{Props, Screen};
use crate::game::stage::{Setup, Stage};
use crate::game::ui::{Gui, Widgets};
use crate::game::world::scenery;
use crate::game::{Draw, Step};
use crate::geometry::{Point, Segment};
use crate::missions::survey::{Chart, Survey};
use crate::picture::Ink;
use crate::robot::Arena;
use crate::storage::Action;

pub(super) fn plugin(app: &mut App) {
    let is_on = in_state(Screen::Survey);
    app.add_systems(Update, (chart, judge).chain().in_set(Step::Rules).run_if(is_on.clone()));
    app.add_systems(EguiPrimaryContextPass, (draw.in_set(Draw::Hints), hud.in_set(Draw::Panels)).run_if(is_on));
}

#[derive(Resource)]
pub(in crate::game) struct Map {
    rules: Survey,
    /// One for the first look round, and one for each move since.
    sheets: Vec<Sheet>,
    follower: Follower<Vec<Point>, (Arc<Chart>, Figure)>,
}

struct Sheet {
    ends_at: Point,
    chart: Arc<Chart>,
    entities: Vec<Entity>,
}

impl Map {
    pub fn percent(&self) -> f64 {
        self.sheets.last().map_or(0.0, |sheet| sheet.chart.percent)
    }
}

pub(in crate::game) fn prepare(arena: &Arena) -> Result<Setup, String> {
    let rules = Survey::new(arena)?;
    let dashes = Dashes::new(rules.moves(arena));
    Ok(Box::new(|world| {
        world.insert_resource(dashes);
        world.insert_resource(Map { rules, sheets: Vec::new(), follower: default() });
    }))
}

fn chart(mut props: Props, stage: Res<Stage>, dashes: Res<Dashes>, map: ResMut<Map>) {
    let (Map { rules, sheets, follower }, path) = (map.into_inner(), &dashes.moves.path);
    let kept = sheets.iter().zip(path).take_while(|(sheet, at)| sheet.ends_at == **at).count();
    for entity in sheets.drain(kept..).flat_map(|sheet| sheet.entities) {
        props.commands.entity(entity).try_despawn();
    }
    if kept == path.len() || !dashes.has_landed() {
        return *follower = default();
    }
    let (so_far, step) = (path[..=kept].to_vec(), Segment::new(path[kept.saturating_sub(1)], path[kept]));
    let work = || {
        let (arena, rules, before) =
            (stage.arena.clone(), rules.clone(), sheets.last().map(|sheet| sheet.chart.clone()));
        move || {
            let chart = rules.chart(&arena, before.as_deref(), step);
            let figure = Figure::area(chart.revealed.clone());
            (Arc::new(chart), figure)
        }
    };
    if let Some((chart, figure)) = follower.follow(&so_far, work).filter(|_| follower.has_caught_up(&so_far)) {
        let mut entities = scenery::spawn_walls(&mut props, &stage.arena.level, stage.arena.walls_of(&chart.revealed));
        entities.push(props.spawn(Layer::Floor.with(figure, Coat::new(Ink::Raised, 1.0))));
        sheets.push(Sheet { ends_at: step.end, chart, entities });
    }
}

fn judge(map: Res<Map>, dashes: Res<Dashes>, mut verdict: ResMut<Verdict>) {
    let latest = map.sheets.get(dashes.moves.count());
    let outcome = latest.and_then(|sheet| dashes.moves.outcome(sheet.chart.darkness.is_gone()));
    verdict.set_if_neq(Verdict(outcome.map(|outcome| dashes.ending(outcome, "Charted"))));
}

fn draw(gui: Gui, viewport: Res<Viewport>, stage: Res<Stage>, map: Res<Map>, dashes: Res<Dashes>) {
    let canvas = gui.canvas(viewport.lens);
    for &dark in map.sheets.last().iter().flat_map(|sheet| &sheet.chart.leftovers) {
        canvas.beacon(dark, gui.beat(), Ink::Pocket);
        canvas.label(dark, egui::Vec2::ZERO, "?", 13.0, Ink::Text);
    }
    if let Some(&target) = map.rules.solution.first().filter(|_| stage.origin.teaches() && dashes.moves.count() == 0) {
        canvas.beacon(target, gui.beat(), Ink::Robot);
        canvas.tag(target, egui::vec2(0.0, -34.0), "click here", Ink::Robot);
    }
}

fn hud(mut hud: Hud, map: Res<Map>, dashes: Res<Dashes>) {
    let advice = "Click to move. Everything that you see on the way stays on the map. Chart it all.";
    hud.footer(hud.brief(advice), |_| {});
    hud.show(&[Action::Undo, Action::Restart], |ui| {
        dashes.pips(ui);
        gauge(ui, map.percent() as f32 / 100.0, Ink::Light);
        ui.title(format!("{}%", map.percent()), 16.0, Ink::Light);
    });
}
