//! Guard rails, each with the region that it weakly sees.

use std::time::{Duration, Instant};

use bevy::prelude::*;

use crate::game::Step;
use crate::game::job::Follower;
use crate::game::paint::{Coat, Figure, Layer, Pattern};
use crate::game::stage::Stage;
use crate::geometry::{Point, Segment};
use crate::level::weak_visibility_polygon;
use crate::picture::Ink;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, follow.in_set(Step::Geometry));
}

#[derive(Component, Clone, Copy, PartialEq)]
pub(in crate::game) struct Track(pub Segment);

/// What a rail sees. It trails a moving rail by however long the query takes.
#[derive(Component, Default)]
pub(in crate::game) struct Watched {
    pub region: Vec<Point>,
    pub took: Duration,
    follower: Follower<Segment, Outcome>,
}

struct Outcome {
    region: Vec<Point>,
    took: Duration,
    figure: Figure,
}

pub(in crate::game) fn rail(segment: Segment) -> impl Bundle {
    let stripes = Coat::new(Ink::Watch, 0.2).patterned(Pattern::Stripes);
    (Track(segment), Watched::default(), Layer::Watched.with(Figure::Nothing, stripes))
}

fn follow(stage: If<Res<Stage>>, mut rails: Query<(&Track, &mut Watched, &mut Figure)>) {
    for (&Track(segment), mut watched, mut figure) in &mut rails {
        let outcome = watched.follower.follow(&segment, || {
            let arena = stage.arena.clone();
            move || {
                let started = Instant::now();
                let region =
                    weak_visibility_polygon(arena.level.outline(), segment.start, segment.end).unwrap_or_default();
                Outcome { took: started.elapsed(), figure: Figure::area(region.clone()), region }
            }
        });
        if let Some(outcome) = outcome {
            (watched.region, watched.took, *figure) = (outcome.region, outcome.took, outcome.figure);
        }
    }
}
