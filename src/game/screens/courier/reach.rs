//! Outlines what one dash can reach from the robot, and in a lesson or after a hint dots what it could reach next.

use bevy::prelude::*;

use super::SCREEN;
use crate::floor::{Disc, NoRoute};
use crate::game::app::{Dialog, Notice, Spawner, Stage, Step};
use crate::game::input::Pointer;
use crate::game::view::{Canvases, Drawing, Layer, Style};
use crate::game::world::dashing::Dashes;
use crate::game::world::hints::HintUse;
use crate::geometry::Point;
use crate::picture::{Fill, Ink, Mark, Pattern};
use crate::robot::Arena;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(SCREEN), spawn);
    app.add_systems(Update, (follow.in_set(Step::Geometry), draw.in_set(Step::Drawing)).run_if(in_state(SCREEN)));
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

/// What one dash reaches from a place.
#[derive(Default)]
struct Range {
    from: Option<Point>,
    region: Fill,
}

impl Range {
    /// Whether it has changed.
    fn follow(&mut self, reach: &Reach, from: Option<Point>, notices: &mut MessageWriter<Notice>) -> bool {
        if from == self.from {
            return false;
        }
        *self = Self { from, region: Fill::default() };
        match from.map(|from| reach.0.reach(from)) {
            Some(Ok(ring)) => self.region = Fill::of_ring(ring),
            // Wedged in a gap, it can only go back.
            None | Some(Err(NoRoute::TooNarrow)) => {}
            Some(Err(error)) => {
                notices.write(Notice::failed_query("What is in reach", error));
            }
        }
        true
    }
}

#[derive(Component, Default)]
struct Ranges {
    of_robot: Range,
    of_landing: Range,
}

fn spawn(mut spawner: Spawner) {
    spawner.spawn((Ranges::default(), Layer::Watched.keep(Drawing::default())));
}

fn follow(
    stage: Res<Stage>,
    reach: Res<Reach>,
    dashes: Res<Dashes>,
    pointer: Res<Pointer>,
    (dialog, hints): (Res<State<Dialog>>, Res<HintUse>),
    shown: Single<(&mut Ranges, &mut Drawing)>,
    mut notices: MessageWriter<Notice>,
) {
    let (mut ranges, mut dots) = shown.into_inner();
    let is_aiming = dashes.has_landed() && *dialog.get() != Dialog::Result;
    // Outside a lesson they would give the second move away.
    let has_dots = is_aiming && (hints.is_used || stage.origin.teaches());
    let landing = dashes.landing(&stage.arena, &pointer).filter(|_| has_dots);
    let has_moved = ranges.of_robot.follow(&reach, is_aiming.then(|| dashes.moves.position()), &mut notices);
    let has_aimed = ranges.of_landing.follow(&reach, landing, &mut notices);
    if has_moved || has_aimed {
        // What is in reach already is where the lamp shines, and is left clear.
        let region = ranges.of_landing.region.without(&ranges.of_robot.region);
        *dots = Drawing::styled(Mark::Area { region, ink: Ink::Route, opacity: 1.0 }, Style::patterned(Pattern::Dots));
    }
}

fn draw(mut canvases: Canvases, ranges: Single<&Ranges>) {
    for ring in ranges.of_robot.region.rings() {
        canvases.on(Layer::Borders).reach_border(ring);
    }
}
