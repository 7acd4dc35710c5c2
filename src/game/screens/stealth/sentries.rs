//! The guards and cameras: what each sees now, and the stripes on all that they ever see.

use bevy::prelude::*;

use super::{Raid, SCREEN};
use crate::bevy_0_19::{Sight, Viewer};
use crate::cancel::Cancel;
use crate::floor::{Method, Region};
use crate::game::app::{Spawner, Stage, Step};
use crate::game::view::{Canvases, Drawing, Layer};
use crate::game::world::lamp::Eye;
use crate::game::world::rails;
use crate::level::Level;
use crate::missions::MissionError;
use crate::missions::sentries::{Gaze, Sentry};
use crate::picture::Ink;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(SCREEN), spawn);
    app.add_systems(Update, (place.in_set(Step::Placement), draw.in_set(Step::Drawing)).run_if(in_state(SCREEN)));
}

#[derive(Resource)]
pub(super) struct Stripes(Drawing);

impl Stripes {
    pub fn of(level: &Level, cancel: &Cancel) -> Result<Self, MissionError> {
        let mut rings = Vec::new();
        for sentry in level.plan().sentries() {
            cancel.check()?;
            rings.extend(sentry.watched(&level.floor().stopped_by(cancel))?.into_iter().flat_map(Region::into_rings));
        }
        Ok(Self(rails::stripes(rings)))
    }
}

/// One of the level's sentries, by its place among them.
#[derive(Component, Clone, Copy, PartialEq)]
pub(super) struct Watcher {
    index: usize,
    gaze: Gaze,
    is_awake: bool,
}

impl Watcher {
    fn sentry(self, level: &Level) -> Option<Sentry<'_>> {
        level.plan().sentries().nth(self.index)
    }
}

fn spawn(mut spawner: Spawner, stage: Res<Stage>, stripes: Res<Stripes>) {
    let level = &stage.arena.level;
    spawner.spawn(Layer::Watched.keep(stripes.0.clone()));
    for (index, sentry) in level.plan().sentries().enumerate() {
        let watcher = Watcher { index, gaze: sentry.gaze(level, 0.0), is_awake: true };
        let viewer =
            if watcher.gaze.has_cone() { Viewer::default() } else { Viewer::default().every_frame_by(Method::InPlace) };
        spawner.spawn((watcher, Eye(watcher.gaze.eye), viewer));
    }
}

pub(super) fn place(stage: Res<Stage>, raid: Res<Raid>, mut watchers: Query<(&mut Watcher, &mut Eye, &mut Viewer)>) {
    let level = &stage.arena.level;
    for (mut watcher, mut eye, mut viewer) in &mut watchers {
        let Some(sentry) = watcher.sentry(level) else { continue };
        let gaze = sentry.gaze(level, raid.shown().clock);
        watcher.set_if_neq(Watcher { index: watcher.index, gaze, is_awake: raid.shown().is_awake(sentry) });
        eye.set_if_neq(Eye(gaze.eye));
        viewer.sensor = gaze.sensor;
    }
}

fn draw(mut canvases: Canvases, stage: Res<Stage>, watchers: Query<(&Watcher, &Sight)>) {
    for (watcher, sight) in &watchers {
        canvases.cone(watcher.gaze.eye, sight.outline().to_vec(), watcher.is_awake);
    }
    let mut canvas = canvases.on(Layer::Things);
    canvas.rounds(stage.arena.level.plan());
    let radius = canvas.radius(stage.arena.radius);
    for (watcher, _) in &watchers {
        if let Some(sentry) = watcher.sentry(&stage.arena.level) {
            canvas.sentry(sentry, watcher.gaze, radius, if watcher.is_awake { Ink::Text } else { Ink::Muted });
        }
    }
}
