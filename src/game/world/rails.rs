//! Guard rails, each with the region that it weakly sees.

use std::time::Duration;

use bevy::prelude::*;

use crate::cancel::Cancel;
use crate::floor::Floor;
use crate::game::app::{Notice, Stage, Step};
use crate::game::platform::clock::Stopwatch;
use crate::game::platform::jobs::Follower;
use crate::game::view::{Drawing, Layer, Pattern, Style};
use crate::geometry::{Error, Point, Segment};
use crate::picture::{Fill, Ink, Mark};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, follow.in_set(Step::Geometry));
}

#[derive(Component, Clone, Copy, PartialEq)]
pub(crate) struct Track(pub Segment);

/// What a rail sees. It trails a moving rail by however long the query takes.
#[derive(Component, Default)]
pub(crate) struct Watched {
    /// The outline, then the holes.
    pub rings: Vec<Vec<Point>>,
    pub took: Duration,
    follower: Follower<Segment, Result<RailView, Error>>,
}

struct RailView {
    rings: Vec<Vec<Point>>,
    took: Duration,
    drawing: Drawing,
}

impl RailView {
    fn of(floor: &Floor, rail: Segment) -> Result<Self, Error> {
        let stopwatch = Stopwatch::start();
        let rings = floor.weak_visibility_by(floor.method_for_moving_rails(), rail.start, rail.end)?.into_rings();
        let took = stopwatch.elapsed();
        Ok(Self { drawing: stripes(rings.clone()), rings, took })
    }
}

/// Floor that is sometimes watched. The rings may overlap. It cuts them into triangles, so it is work for a job.
pub(crate) fn stripes(rings: Vec<Vec<Point>>) -> Drawing {
    let area = Mark::Area { region: Fill::of_rings(rings).with_triangles(), ink: Ink::Watch, opacity: 0.2 };
    Drawing::styled(area, Style::patterned(Pattern::Stripes).with_hard_edges())
}

pub(crate) fn rail(segment: Segment) -> impl Bundle {
    (Track(segment), Watched::default(), Layer::Watched.keep(Drawing::default()))
}

fn follow(
    stage: If<Res<Stage>>,
    mut rails: Query<(&Track, &mut Watched, &mut Drawing)>,
    mut notices: MessageWriter<Notice>,
) {
    for (&Track(rail), mut watched, mut drawing) in &mut rails {
        let work = || {
            let floor = stage.arena.floor().clone();
            move |cancel: &Cancel| RailView::of(&floor.stopped_by(cancel), rail)
        };
        match watched.follower.follow(&rail, work) {
            None => {}
            Some(Ok(view)) => {
                watched.rings = view.rings;
                watched.took = view.took;
                *drawing = view.drawing;
            }
            Some(Err(error)) => {
                watched.rings.clear();
                *drawing = Drawing::default();
                notices.write(Notice::failed_query("What a rail sees", error));
            }
        }
    }
}
