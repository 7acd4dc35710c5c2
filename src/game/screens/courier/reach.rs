//! Shades what one dash can reach from the robot, and in the first levels or after a hint dots what it could reach next.

use bevy::prelude::*;

use super::SCREEN;
use crate::floor::{Disc, NoRoute};
use crate::game::app::{Dialog, Notice, Spawner, Stage, Step};
use crate::game::input::Pointer;
use crate::game::view::{Drawing, Layer, Pattern, Style};
use crate::game::world::dashing::Dashes;
use crate::game::world::hints::HintUse;
use crate::geometry::Point;
use crate::missions::origin::Origin;
use crate::picture::{Fill, Ink, Mark};
use crate::robot::Arena;

/// Elsewhere they would give the second move away.
const WITH_DOTS: [&str; 3] = ["corner-shop", "warehouse", "abbey-courier"];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(SCREEN), spawn);
    app.add_systems(Update, follow.in_set(Step::Geometry).run_if(in_state(SCREEN)));
}

/// It is generous by a hair, so that it holds a robot that rests against a wall.
#[derive(Resource)]
pub(super) struct Reach(Disc);

impl Reach {
    pub fn new(arena: &Arena) -> Result<Self, NoRoute> {
        let disc = arena.generous_disc()?;
        disc.get_ready(arena.start);
        Ok(Self(disc))
    }
}

#[derive(Clone, Copy)]
enum Source {
    Robot,
    Landing,
}

#[derive(Component)]
struct Shading {
    source: Source,
    drawn_from: Option<Point>,
}

fn spawn(mut spawner: Spawner) {
    for (source, layer) in [(Source::Robot, Layer::Tint), (Source::Landing, Layer::Watched)] {
        spawner.spawn((Shading { source, drawn_from: None }, layer.keep(Drawing::default())));
    }
}

fn follow(
    stage: Res<Stage>,
    reach: Res<Reach>,
    dashes: Res<Dashes>,
    pointer: Res<Pointer>,
    (dialog, hints): (Res<State<Dialog>>, Res<HintUse>),
    mut shadings: Query<(&mut Shading, &mut Drawing)>,
    mut notices: MessageWriter<Notice>,
) {
    let has_dots = hints.is_used || matches!(stage.origin, Origin::BuiltIn(level) if WITH_DOTS.contains(&level.id));
    for (mut shading, mut drawing) in &mut shadings {
        let (from, opacity, style) = match shading.source {
            Source::Robot => (dashes.has_landed().then(|| dashes.moves.position()), 0.07, Style::default()),
            Source::Landing => {
                (dashes.landing(&stage.arena, &pointer).filter(|_| has_dots), 0.5, Style::patterned(Pattern::Dots))
            }
        };
        let from = from.filter(|_| *dialog.get() != Dialog::Result);
        if from == shading.drawn_from {
            continue;
        }
        shading.drawn_from = from;
        *drawing = Drawing::default();
        let Some(from) = from else { continue };
        match reach.0.reach(from) {
            Ok(ring) => {
                *drawing =
                    Drawing::styled(Mark::Area { region: Fill::seen_from(from, ring), ink: Ink::Route, opacity }, style)
            }
            // Wedged in a gap, it can only go back.
            Err(NoRoute::TooNarrow) => {}
            Err(error) => {
                notices.write(Notice::failed_query("What a dash can reach", error));
            }
        }
    }
}
