//! Guard rails, each with the region that it weakly sees.

use std::sync::Arc;
use std::time::Duration;

use bevy::prelude::*;

use crate::cancel::Cancel;
use crate::game::app::{Notice, Stage, Step};
use crate::game::platform::clock::Stopwatch;
use crate::game::platform::jobs::{Follower, Job, Pack, Packed, Reporter, Task};
use crate::game::view::{Drawing, Layer, Pattern, Style};
use crate::geometry::{Point, Segment};
use crate::level::Level;
use crate::picture::{Fill, Ink, Mark};

/// On a smaller floor, the view takes less time than to send a worker the floor.
const MOST_CORNERS_WITHOUT_A_WORKER: usize = 300;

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
    follower: Follower<Segment, Result<Packed<RailView>, String>>,
}

struct RailView {
    rings: Vec<Vec<Point>>,
    took: Duration,
    drawing: Drawing,
}

impl Pack for RailView {
    type Form = (Vec<Vec<Point>>, Duration);

    fn pack(&self) -> Self::Form {
        (self.rings.clone(), self.took)
    }

    fn unpack((rings, took): Self::Form) -> Result<Self, String> {
        Ok(Self { drawing: stripes(rings.clone()), rings, took })
    }
}

#[derive(serde::Serialize, serde::Deserialize)]
struct Watch {
    level: Packed<Level>,
    rail: Segment,
}

impl Task for Watch {
    type Output = Packed<RailView>;
    type Report = ();

    fn run(self, cancel: &Cancel, _: Reporter<()>) -> Result<Self::Output, String> {
        let floor = self.level.0.floor().stopped_by(cancel);
        let stopwatch = Stopwatch::start();
        let view = floor.weak_visibility_by(floor.method_for_moving_rails(), self.rail.start, self.rail.end);
        let took = stopwatch.elapsed();
        let rings = view.map_err(|error| error.to_string())?.into_rings();
        Ok(Packed(RailView { drawing: stripes(rings.clone()), rings, took }))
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
            let task = Watch { level: Packed(stage.arena.level.clone()), rail };
            if stage.arena.level.rings().corner_count() > MOST_CORNERS_WITHOUT_A_WORKER {
                Job::run(task)
            } else {
                Job::start(move |cancel| task.run(cancel, Arc::new(drop)))
            }
        };
        match watched.follower.follow(&rail, work) {
            None => {}
            Some(Ok(Packed(view))) => {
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
