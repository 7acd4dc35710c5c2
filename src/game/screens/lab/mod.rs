//! The lab: watch the algorithms run, step by step.

mod chart;
mod deck_panel;
mod dragging;
mod export;
mod one_ring;
mod panels;
mod playback;
mod podium;
mod presenting;
mod session;
mod toolbar;
mod transport;

use bevy::prelude::*;

use crate::cancel::Cancel;
use crate::game::app::{Enter, OpenLab, RegisterScreen, Screen, Setup, Spawner, Stage, Step};
use crate::game::ui::{Gui, is_narrow};
use crate::game::view::{Canvases, Layer, Presenting, Viewport};
use crate::game::world::scenery::{self, Scenery};
use crate::lab::{Algorithm, Experiment, Objection, Start};
use crate::missions::origin::Origin;
use crate::picture::{Ink, Mark};
use crate::robot::Arena;
pub(crate) use podium::Podium;
pub(crate) use session::Lab;
use session::Restaging;

const TOOLBAR_ROW: f32 = 46.0;

/// A narrow window has a second row, for the algorithm and the example.
fn toolbar_height(gui: &Gui) -> f32 {
    if is_narrow(gui) { 2.0 * TOOLBAR_ROW } else { TOOLBAR_ROW }
}

pub(super) fn plugin(app: &mut App) {
    app.register_screen(Screen::Lab, prepare);
    app.add_plugins((
        playback::plugin,
        dragging::plugin,
        toolbar::plugin,
        panels::plugin,
        chart::plugin,
        export::plugin,
        presenting::plugin,
        podium::plugin,
    ));
    app.init_resource::<RequestedStart>();
    app.add_systems(Update, open.in_set(Step::Intent));
    app.add_systems(OnEnter(Screen::Lab), (scenery::spawn_bare, take_requested_start));
    app.add_systems(OnExit(Screen::Lab), |mut presenting: ResMut<Presenting>| presenting.0 = false);
    app.add_systems(
        Update,
        ((restage, session::record, session::compose).chain().in_set(Step::Geometry), draw.in_set(Step::Drawing))
            .run_if(in_state(Screen::Lab)),
    );
}

/// Where the lab is to open, if not at its own choice of points.
#[derive(Resource, Default)]
struct RequestedStart(Option<Start>);

fn open(
    mut requests: ResMut<Messages<OpenLab>>,
    mut requested: ResMut<RequestedStart>,
    mut enter: MessageWriter<Enter>,
) {
    if let Some(OpenLab { start, origin }) = requests.drain().last() {
        enter.write(Enter::new(origin).with((*start.experiment.level).clone()).on(Screen::Lab));
        requested.0 = Some(start);
    }
}

fn prepare(arena: &Arena, _: &Cancel) -> Result<Setup, String> {
    let algorithm = Algorithm::usual_for(arena.floor());
    let experiment = Experiment::new(arena, algorithm, None, None).map_err(|error| error.to_string())?;
    Ok(Setup::default()
        .with(Lab::new(experiment))
        .with(playback::Playback::default())
        .with(chart::ChartPage::default()))
}

fn take_requested_start(mut requested: ResMut<RequestedStart>, mut lab: ResMut<Lab>, mut podium: ResMut<Podium>) {
    podium.current = None;
    // A request that was cancelled is for some other level.
    if let Some(mut start) = requested.0.take()
        && start.experiment.level.outline() == lab.experiment.level.outline()
    {
        if let Some((deck, index)) = start.deck.take() {
            podium.adopt(deck, None);
            podium.current = Some(index);
            podium.is_open = false;
        }
        lab.open_at(start);
    }
}

/// Only small levels are swapped or reshaped here, so this needs no job.
fn restage(
    mut spawner: Spawner,
    mut lab: ResMut<Lab>,
    mut viewport: ResMut<Viewport>,
    old: Query<Entity, With<Scenery>>,
) {
    let Some(restaging) = lab.restaging.take() else { return };
    if restaging == Restaging::FitCamera {
        viewport.show(lab.experiment.level.bounds());
        lab.shown = None;
    }
    for entity in &old {
        spawner.despawn(entity);
    }
    spawner.commands.insert_resource(Stage::new((*lab.experiment.level).clone(), Origin::Unsaved));
    spawner.commands.run_system_cached(scenery::spawn_bare);
}

fn draw(mut canvases: Canvases, lab: Res<Lab>) {
    for mark in lab.scene() {
        let layer = if mark.is_area() { Layer::Tint } else { Layer::Things };
        canvases.on(layer).add(mark.clone());
    }
    if let Some(Objection { why, new_walls, walls, clashes }) = &lab.objection {
        let mut canvas = canvases.on(Layer::Hints);
        canvas.add(Mark::segments(walls.clone(), Ink::Alert, 2.0));
        canvas.add(Mark::dashed(*new_walls, Ink::Alert, 3.0));
        for &clash in clashes {
            canvas.cross(clash, Ink::Alert);
        }
        canvas.tag(new_walls[1], 26.0, why, Ink::Alert);
    }
    if let Some(corner) = lab.lit_corner {
        let mut canvas = canvases.on(Layer::Hints);
        canvas.dot(corner, 7.0, Ink::Text);
        canvas.circle(corner, 14.0, 3.0, Ink::Text);
    }
}
