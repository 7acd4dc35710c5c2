//! Doors and crates in free play: they run by themselves, a click works a door, and a crate can be dragged.

use bevy::prelude::*;

use super::SCREEN;
use crate::game::app::{Happening, Step};
use crate::game::input::{Gesture, Pointer};
use crate::game::platform::pace::HoldStill;
use crate::game::view::{Canvases, Layer, Viewport};
use crate::game::world::floors::Machinery;
use crate::game::world::lamp::Eye;
use crate::game::world::robot::Robot;
use crate::geometry::Point;
use crate::picture::{Ink, Mark};

/// As a share of the reach. A crate is taken from only a little outside it, since a click beside it is a goal.
const REACH_FOR_CRATES: f64 = 0.3;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (
            drag_crates.in_set(Step::Intent),
            run.in_set(Step::Movement).run_if(not(resource_exists::<HoldStill>)),
            draw.in_set(Step::Drawing),
        )
            .run_if(in_state(SCREEN)),
    );
}

#[derive(Resource, Default)]
pub(super) struct HeldCrate(Option<Grip>);

impl HeldCrate {
    pub fn is_held(&self) -> bool {
        self.0.is_some()
    }
}

#[derive(Clone, Copy)]
struct Grip {
    index: usize,
    pressed_at: Point,
    /// How far it had been dragged before.
    earlier_drag: Point,
}

pub(super) fn drag_crates(
    mut gestures: MessageReader<Gesture>,
    viewport: Res<Viewport>,
    robot: Single<&Eye, With<Robot>>,
    mut pointer: ResMut<Pointer>,
    mut machinery: ResMut<Machinery>,
    mut held: ResMut<HeldCrate>,
) {
    let works = &mut machinery.0;
    for &gesture in gestures.read() {
        match (gesture, held.0) {
            (Gesture::Press(at), _) if !pointer.is_claimed => {
                let index = works.crate_at(at, REACH_FOR_CRATES * viewport.reach());
                held.0 = index.map(|index| Grip { index, pressed_at: at, earlier_drag: works.drag_of(index) });
                pointer.is_claimed = held.is_held();
            }
            (Gesture::Drag(to), Some(grip)) => {
                works.drag_crate(grip.index, grip.earlier_drag + (to - grip.pressed_at), robot.0);
            }
            (Gesture::Abandon, Some(grip)) => {
                works.drag_crate(grip.index, grip.earlier_drag, robot.0);
                held.0 = None;
            }
            (Gesture::Release(_), _) => held.0 = None,
            _ => {}
        }
    }
}

fn run(
    time: Res<Time>,
    robot: Single<&Eye, With<Robot>>,
    held: Res<HeldCrate>,
    mut machinery: ResMut<Machinery>,
    mut happenings: MessageWriter<Happening>,
) {
    // A crate on a track would run out from under the pointer.
    if !held.is_held() && machinery.0.advance(time.delta_secs_f64(), robot.0, &[]) {
        happenings.write(Happening::WorkedDoor(robot.0));
    }
}

/// Shows what the pointer would work or take.
fn draw(mut canvases: Canvases, machinery: Res<Machinery>, mut pointer: ResMut<Pointer>) {
    let Some(hover) = pointer.hover else { return };
    let reach = canvases.viewport.reach();
    let works = &machinery.0;
    let mut canvas = canvases.on(Layer::Things);
    if let Some(index) = works.crate_at(hover, REACH_FOR_CRATES * reach) {
        canvas.add(Mark::border(&works.corners_of_crate(index), Ink::Robot, 2.4));
        pointer.can_grab = true;
    } else if let Some(index) = works.door_at(hover, reach) {
        let door = works.arena().level.plan().doors[index];
        canvas.handle(door.from, Ink::Robot);
        canvas.handle(door.to, Ink::Robot);
    }
}
