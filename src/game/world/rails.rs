//! Guard rails, each with the region that it weakly sees.

use std::time::Duration;

use bevy::prelude::*;

use crate::cancel::Cancel;
use crate::game::app::{Notice, Stage, Step};
use crate::game::platform::clock::Stopwatch;
use crate::game::platform::jobs::Follower;
use crate::game::view::{Drawing, Layer, Pattern, Style};
use crate::geometry::{Error, Point, Segment};
use crate::level::{Level, weak_visibility_polygon};
use crate::picture::{Fill, Ink, Mark};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, follow.in_set(Step::Geometry));
}

#[derive(Component, Clone, Copy, PartialEq)]
pub(crate) struct Track(pub Segment);

/// What a rail sees. It trails a moving rail by however long the query takes.
#[derive(Component, Default)]
pub(crate) struct Watched {
    pub ring: Vec<Point>,
    pub took: Duration,
    follower: Follower<Segment, Result<RailView, Error>>,
}

struct RailView {
    ring: Vec<Point>,
    took: Duration,
    drawing: Drawing,
}

impl RailView {
    fn of(level: &Level, rail: Segment) -> Result<Self, Error> {
        let stopwatch = Stopwatch::start();
        let ring = weak_visibility_polygon(level.outline(), rail.start, rail.end)?;
        let took = stopwatch.elapsed();
        let area = Mark::Area { region: Fill::of_ring(ring.clone()).with_triangles(), ink: Ink::Watch, opacity: 0.2 };
        Ok(Self { ring, took, drawing: Drawing::styled(area, Style::patterned(Pattern::Stripes)) })
    }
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
            let arena = stage.arena.clone();
            move |_: &Cancel| RailView::of(&arena.level, rail)
        };
        match watched.follower.follow(&rail, work) {
            None => {}
            Some(Ok(view)) => {
                watched.ring = view.ring;
                watched.took = view.took;
                *drawing = view.drawing;
            }
            Some(Err(error)) => {
                watched.ring.clear();
                *drawing = Drawing::default();
                notices.write(Notice::failed_query("What a rail sees", error));
            }
        }
    }
}
