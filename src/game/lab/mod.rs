//! The lab: watch the four algorithms run, step by step.

mod chart;
mod dragging;
mod export;
mod panels;
mod playback;
mod toolbar;

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use super::camera::Viewport;
use super::job::Follower;
use super::screen::{Props, Screen};
use super::stage::{Enter, Setup, Stage};
use super::ui::{Gui, Painting};
use super::world::scenery::{self, Scenery};
use super::{Draw, Step};
use crate::geometry::Point;
use crate::lab::presets::{self, Preset};
use crate::lab::{Algorithm, Experiment, Run, Slide, Start};
use crate::missions::origin::Origin;
use crate::picture::Ink;
use crate::robot::Arena;

pub(super) fn plugin(app: &mut App) {
    let is_on = in_state(Screen::Lab);
    app.add_plugins((
        playback::plugin,
        dragging::plugin,
        toolbar::plugin,
        panels::plugin,
        chart::plugin,
        export::plugin,
    ));
    app.add_systems(OnEnter(Screen::Lab), (scenery::spawn, take_request));
    app.add_systems(Update, (restage, record, compose).chain().in_set(Step::Geometry).run_if(is_on.clone()));
    app.add_systems(EguiPrimaryContextPass, draw.in_set(Draw::Marks).run_if(is_on));
}

/// Where the lab is to open, if not at its own choice of points.
#[derive(Resource)]
struct Request(Start);

pub(super) fn open(commands: &mut Commands, start: Start, origin: Origin) {
    commands.write_message(Enter::new(origin).with((*start.experiment.level).clone()).on(Screen::Lab));
    commands.insert_resource(Request(start));
}

#[derive(Resource)]
pub(super) struct Lab {
    pub experiment: Experiment,
    /// It may be past the end, which stands for the last step of whatever run comes.
    pub step: usize,
    /// Cleared once the example has been changed.
    preset: Option<usize>,
    /// The level is not the one on stage any more.
    restaging: Option<Restaging>,
    /// A corner that the pointer picks out in the strip.
    lit_corner: Option<Point>,
    run: Option<Arc<Run>>,
    pub shown: Option<Shown>,
    recorder: Follower<Experiment, Arc<Run>>,
    composer: Follower<(usize, usize), Shown>,
    runs_recorded: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Restaging {
    KeepCamera,
    FitCamera,
}

pub(super) struct Shown {
    pub step: usize,
    pub slide: Slide,
    painting: Painting,
}

impl Lab {
    fn load(&mut self, index: usize) {
        (self.experiment, self.preset, self.step) = (presets::ALL[index].experiment(), Some(index), 0);
        self.restaging = Some(Restaging::FitCamera);
    }

    /// The run of the present experiment, once it is recorded.
    fn current_run(&self) -> Option<&Arc<Run>> {
        self.run.as_ref().filter(|run| run.experiment == self.experiment)
    }

    fn preset(&self) -> Option<&'static Preset> {
        self.preset.map(|index| &presets::ALL[index])
    }

    fn step_that_matters(&self) -> Option<usize> {
        self.preset()?.step_that_matters(self.current_run()?)
    }
}

pub(super) fn prepare(arena: &Arena) -> Result<Setup, String> {
    let experiment = Experiment::new(arena, Algorithm::InPlace, None, None).map_err(|error| error.to_string())?;
    Ok(Box::new(|world| {
        let (recorder, composer) = default();
        world.insert_resource(Lab {
            experiment,
            step: 0,
            preset: None,
            restaging: None,
            lit_corner: None,
            run: None,
            shown: None,
            recorder,
            composer,
            runs_recorded: 0,
        });
    }))
}

fn take_request(mut commands: Commands, request: If<Res<Request>>, mut lab: ResMut<Lab>) {
    let request = &request.0.0;
    if request.experiment.level.outline() == lab.experiment.level.outline() {
        (lab.experiment, lab.preset, lab.step) = (request.experiment.clone(), request.preset, request.step);
    }
    commands.remove_resource::<Request>();
}

/// Only small levels are swapped or reshaped here, so this needs no job.
fn restage(mut props: Props, mut lab: ResMut<Lab>, mut viewport: ResMut<Viewport>, old: Query<Entity, With<Scenery>>) {
    let Some(restaging) = lab.restaging.take() else { return };
    if restaging == Restaging::FitCamera {
        viewport.show(lab.experiment.level.bounds());
        lab.shown = None;
    }
    old.iter().for_each(|entity| props.commands.entity(entity).despawn());
    props.commands.insert_resource(Stage::new((*lab.experiment.level).clone(), Origin::Unsaved));
    props.commands.run_system_cached(scenery::spawn);
}

fn record(mut lab: ResMut<Lab>) {
    let experiment = lab.experiment.clone();
    let work = || {
        let experiment = experiment.clone();
        move || Arc::new(experiment.record())
    };
    if let Some(run) = lab.recorder.follow(&experiment, work) {
        (lab.run, lab.runs_recorded) = (Some(run), lab.runs_recorded + 1);
    }
}

fn compose(mut lab: ResMut<Lab>) {
    let Some(run) = lab.run.clone() else { return };
    let input @ (_, step) = (lab.runs_recorded, lab.step.min(run.last_step()));
    let work = move || {
        let slide = run.slide(step);
        Shown { step, painting: Painting::of(slide.scene.clone()), slide }
    };
    if let Some(shown) = lab.composer.follow(&input, || work) {
        lab.shown = Some(shown);
    }
}

fn draw(gui: Gui, viewport: Res<Viewport>, lab: Res<Lab>) {
    let canvas = gui.canvas(viewport.lens);
    lab.shown.iter().for_each(|shown| canvas.paint(&shown.painting));
    if let Some(corner) = lab.lit_corner {
        canvas.dot(corner, 7.0, Ink::Text);
        canvas.ring(corner, 14.0, 3.0, Ink::Text);
    }
}
