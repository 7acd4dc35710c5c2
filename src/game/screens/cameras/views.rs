//! Shows what each camera sees at once, and has the share and the blind spots worked out in the background.

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::{Desk, Layout, PUZZLE, shows_cameras};
use crate::cameras::Camera;
use crate::cancel::Cancel;
use crate::floor::Floor;
use crate::game::app::{Notice, Screen, Spawner, Stage, Step};
use crate::game::platform::jobs::{Follower, Job, Packed, Reporter, Task};
use crate::game::view::{Drawing, Layer};
use crate::game::world::light::{Glow, Light};
use crate::geometry::Segment;
use crate::missions::cameras::Assessment;
use crate::picture::Fill;

/// A new plan of thousands of cameras is drawn over several frames.
const MOST_VIEWS_A_FRAME: usize = 100;
/// Any later camera lights the floor alone, which takes a third of the meshes.
const MOST_THAT_LIGHT_WALLS: usize = 100;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(PUZZLE), spawn_blind_floor);
    app.add_systems(OnEnter(Screen::Planner), spawn_blind_floor);
    app.add_systems(Update, (draw_views, assess).in_set(Step::Geometry).run_if(shows_cameras));
}

#[derive(Resource, Default)]
pub(crate) struct CameraViews {
    /// It may trail a drag by a frame or more.
    pub assessment: Option<Assessment>,
    /// In the order of the cameras.
    drawn: Vec<(Camera, Entity)>,
    follower: Follower<Layout, Result<Assessment, String>>,
}

#[derive(Component)]
struct BlindFloor;

#[derive(Serialize, Deserialize)]
struct Assess {
    floor: Packed<Floor>,
    layout: Layout,
}

impl Task for Assess {
    type Output = Assessment;
    type Report = ();

    fn run(self, cancel: &Cancel, _: Reporter<()>) -> Result<Assessment, String> {
        self.layout
            .wanted
            .assess(&self.floor.0.stopped_by(cancel), &self.layout.poses())
            .map_err(|error| error.to_string())
    }
}

impl CameraViews {
    pub fn covered(&self) -> f64 {
        self.assessment.as_ref().map_or(0.0, |assessment| assessment.covered)
    }

    /// Whether the assessment is of just this layout.
    pub fn is_for(&self, layout: &Layout) -> bool {
        self.assessment.is_some() && self.follower.has_caught_up(layout)
    }
}

fn spawn_blind_floor(mut spawner: Spawner) {
    spawner.spawn((BlindFloor, Layer::Tint.keep(Drawing::default())));
}

fn draw_views(mut spawner: Spawner, stage: Res<Stage>, desk: Res<Desk>, mut views: ResMut<CameraViews>) {
    let layout = &desk.layout.present;
    let kept = layout.cameras.len().min(views.drawn.len());
    for (_, entity) in views.drawn.drain(kept..) {
        spawner.despawn(entity);
    }
    let mut redrawn = 0;
    for (index, placed) in layout.cameras.iter().enumerate() {
        let camera = layout.wanted.camera(placed.pose);
        if views.drawn.get(index).is_some_and(|&(drawn, _)| drawn == camera) {
            continue;
        }
        // The assessment fails in the same way, and says so.
        let view = stage.arena.floor().sense(camera.at, camera.sensor).ok();
        let walls = view.as_ref().filter(|_| index < MOST_THAT_LIGHT_WALLS).map_or(Vec::new(), |view| view.walls());
        let region = Fill::seen_from(camera.at, view.map_or(Vec::new(), |view| view.outline));
        let light = Light { source: Segment::new(camera.at, camera.at), region, walls, glow: Glow::SHARED };
        if let Some((drawn, entity)) = views.drawn.get_mut(index) {
            *drawn = camera;
            spawner.commands.entity(*entity).try_insert(light);
        } else {
            views.drawn.push((camera, spawner.spawn(light.cast())));
        }
        redrawn += 1;
        if redrawn == MOST_VIEWS_A_FRAME {
            break;
        }
    }
}

fn assess(
    stage: Res<Stage>,
    desk: Res<Desk>,
    mut views: ResMut<CameraViews>,
    mut blind_floor: Single<&mut Drawing, With<BlindFloor>>,
    mut notices: MessageWriter<Notice>,
) {
    let layout = &desk.layout.present;
    let start = || Job::run(Assess { floor: Packed(stage.arena.floor().clone()), layout: layout.clone() });
    match views.follower.follow(layout, start) {
        None => {}
        Some(Ok(mut assessment)) => {
            let region = Fill::of_rings(std::mem::take(&mut assessment.blind_rings));
            **blind_floor = if layout.cameras.is_empty() { Drawing::dark(region) } else { Drawing::blind(region) };
            views.assessment = Some(assessment);
        }
        Some(Err(cause)) => {
            views.assessment = None;
            notices.write(Notice::failed_query("What the cameras see", cause));
        }
    }
}
