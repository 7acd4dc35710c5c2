//! Guard rails, each with stripes on the region that it weakly sees.

use bevy::prelude::*;

use crate::bevy_0_19::{ExactPlace, Rail, Sight, Trouble, Troubled};
use crate::game::app::{Notice, Step};
use crate::game::view::{Drawing, Layer};
use crate::geometry::{Error, Point, Segment};
use crate::picture::Fill;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (stripe, report).in_set(Step::Drawing));
}

/// Floor that is sometimes watched. The rings may overlap. It cuts them into triangles, so it is work for a job.
pub(crate) fn stripes(rings: Vec<Vec<Point>>) -> Drawing {
    Drawing::striped(Fill::merged(&rings).with_triangles())
}

pub(crate) fn rail(segment: Segment) -> impl Bundle {
    (Rail::new(segment.start, segment.end), ExactPlace::default(), Layer::Watched.keep(Drawing::default()))
}

/// Whether a door or a crate has come across it.
pub(crate) fn is_blocked(trouble: Trouble) -> bool {
    matches!(trouble, Trouble::Sight(Error::SegmentLeaves | Error::InCrate(_)))
}

fn stripe(mut rails: Query<(&Sight, &mut Drawing), (With<Rail>, Changed<Sight>)>) {
    for (sight, mut drawing) in &mut rails {
        *drawing = Drawing::striped(Fill::already_cut(sight.rings().cloned().collect(), sight.tessellation()));
    }
}

fn report(mut troubles: MessageReader<Troubled>, rails: Query<(), With<Rail>>, mut notices: MessageWriter<Notice>) {
    for &Troubled { entity, trouble } in troubles.read() {
        if rails.contains(entity) && !is_blocked(trouble) {
            notices.write(Notice::failed_query("What a rail sees", trouble));
        }
    }
}
