//! Placing, moving, turning, pinning and removing cameras.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::{CameraSolver, Desk, Layout, Placed, shows_cameras};
use crate::game::app::{Action, Happening, Screen, Stage, Step};
use crate::game::input::{Gesture, Keys, Pointer};
use crate::game::view::{Canvases, Layer, Viewport};
use crate::game::world::hints::HintUse;
use crate::geometry::Point;
use crate::missions::cameras::Pose;
use crate::picture::{Ink, Mark};
use crate::plane::angles::{bearing, direction};

/// How far a handle is from its camera, as a multiple of the pointer's reach.
const HANDLE_REACH: f64 = 3.2;
/// With more cameras in view than this they are drawn small, and only the chosen one has a handle.
const MOST_IN_FULL: usize = 60;
const PINNED: Ink = Ink::Goal;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        ((point, obey).chain().in_set(Step::Intent), draw.in_set(Step::Drawing)).run_if(shows_cameras),
    );
}

/// What the pointer holds, of the camera with this index.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Grip {
    Body(usize),
    Handle(usize),
}

impl Grip {
    fn index(self) -> usize {
        let (Self::Body(index) | Self::Handle(index)) = self;
        index
    }
}

fn handle_of(pose: Pose, viewport: &Viewport) -> Point {
    pose.at + direction(pose.facing) * (HANDLE_REACH * viewport.reach())
}

impl Desk {
    fn is_crowded(&self, viewport: &Viewport) -> bool {
        let in_view = viewport.in_view();
        self.layout.present.cameras.iter().filter(|camera| in_view.holds(camera.pose.at)).count() > MOST_IN_FULL
    }

    fn has_handle(&self, index: usize, is_crowded: bool) -> bool {
        self.layout.present.wanted.has_cone() && (!is_crowded || self.chosen == Some(index))
    }

    /// The nearest camera or handle within reach.
    fn grip_at(&self, pointer: Point, viewport: &Viewport) -> Option<Grip> {
        let is_crowded = self.is_crowded(viewport);
        let mut near = Vec::new();
        for (index, camera) in self.layout.present.cameras.iter().enumerate() {
            near.push((camera.pose.at.distance(pointer), Grip::Body(index)));
            if self.has_handle(index, is_crowded) {
                near.push((handle_of(camera.pose, viewport).distance(pointer), Grip::Handle(index)));
            }
        }
        near.retain(|&(distance, _)| distance <= viewport.reach());
        near.into_iter().min_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, grip)| grip)
    }

    pub(super) fn remove(&mut self, index: usize) {
        self.layout.present.cameras.remove(index);
        self.chosen = None;
    }

    fn finish_step(&mut self) {
        self.grip = None;
        self.layout.commit();
    }
}

#[derive(SystemParam)]
pub(super) struct Hands<'w> {
    pub desk: ResMut<'w, Desk>,
    pub solver: ResMut<'w, CameraSolver>,
    pub stage: Res<'w, Stage>,
    screen: Res<'w, State<Screen>>,
}

impl Hands<'_> {
    fn is_planning(&self) -> bool {
        *self.screen.get() == Screen::Planner
    }

    /// Before any change by hand. The solver would otherwise move the cameras from under it.
    pub fn take_over(&mut self) {
        if self.is_planning() {
            self.solver.stop();
        }
        self.desk.layout.commit();
    }

    fn drag(&mut self, grip: Grip, to: Point, reach: f64) {
        let Layout { wanted, cameras } = &mut self.desk.layout.present;
        let camera = &mut cameras[grip.index()];
        let floor = self.stage.arena.floor();
        camera.is_pinned = true;
        match grip {
            Grip::Body(_) => {
                if let Some(at) = wanted.place_for(floor, to, reach) {
                    camera.pose = wanted.moved(floor, Pose { at, ..camera.pose });
                }
            }
            Grip::Handle(_) => {
                let way = to - camera.pose.at;
                let steps_a_degree = if reach == 0.0 { 10.0 } else { 1.0 };
                let steps = (bearing(way) * steps_a_degree).round();
                camera.pose.facing = steps.rem_euclid(360.0 * steps_a_degree) / steps_a_degree;
            }
        }
    }

    /// Gives its place, if it added one.
    fn add(&mut self, pointer: Point, reach: f64) -> Option<Point> {
        let wanted = self.desk.layout.present.wanted;
        let at = wanted.place_for(self.stage.arena.floor(), pointer, reach)?;
        self.take_over();
        let pose = wanted.aimed(self.stage.arena.floor(), at);
        self.desk.chosen = Some(self.desk.layout.present.cameras.len());
        self.desk.layout.present.cameras.push(Placed { pose, is_pinned: true });
        Some(at)
    }
}

fn point(
    mut gestures: MessageReader<Gesture>,
    viewport: Res<Viewport>,
    keys: Res<Keys>,
    mut pointer: ResMut<Pointer>,
    mut hands: Hands,
    mut happenings: MessageWriter<Happening>,
) {
    let reach = if keys.is_freehand { 0.0 } else { viewport.reach() };
    for &gesture in gestures.read() {
        match (gesture, hands.desk.grip) {
            (Gesture::Press(at), _) => {
                hands.desk.grip = hands.desk.grip_at(at, &viewport);
                pointer.is_claimed = hands.desk.grip.is_some();
                if let Some(grip) = hands.desk.grip {
                    hands.take_over();
                    hands.desk.chosen = Some(grip.index());
                }
            }
            (Gesture::Drag(to), Some(grip)) => hands.drag(grip, to, reach),
            (Gesture::Click(at), None) => {
                happenings.write_batch(hands.add(at, reach).map(Happening::PlacedGuard));
                hands.desk.layout.commit();
            }
            (Gesture::Click(_), Some(Grip::Body(index))) if hands.is_planning() => {
                hands.desk.layout.present.cameras[index].is_pinned ^= true;
            }
            (Gesture::RightClick(at) | Gesture::Hold(at), _) => {
                if let Some(Grip::Body(index)) = hands.desk.grip_at(at, &viewport) {
                    pointer.is_claimed = true;
                    hands.take_over();
                    hands.desk.remove(index);
                    hands.desk.finish_step();
                }
            }
            (Gesture::Release(_), Some(_)) => hands.desk.finish_step(),
            (Gesture::Abandon, Some(_)) => {
                hands.desk.layout.revert();
                hands.desk.finish_step();
            }
            _ => {}
        }
    }
    pointer.can_grab |= pointer.hover.is_some_and(|at| hands.desk.grip_at(at, &viewport).is_some());
}

fn obey(keys: Res<Keys>, hints: Res<HintUse>, mut hands: Hands) {
    if ![Action::Restart, Action::Undo, Action::Redo].into_iter().any(|action| keys.pressed(action)) {
        return;
    }
    hands.take_over();
    if hints.has_just_been_forgiven && !hands.is_planning() {
        // An undo would bring the hinted cameras into a run that counts as unhinted.
        *hands.desk = Desk::new(Layout { wanted: hands.desk.layout.present.wanted, cameras: Vec::new() });
    } else if keys.pressed(Action::Restart) {
        hands.desk.layout.present.cameras.clear();
    } else if keys.pressed(Action::Undo) {
        hands.desk.layout.undo();
    } else {
        hands.desk.layout.redo();
    }
    hands.desk.chosen = None;
    hands.desk.finish_step();
}

fn draw(
    mut canvases: Canvases,
    (viewport, keys, pointer): (Res<Viewport>, Res<Keys>, Res<Pointer>),
    stage: Res<Stage>,
    screen: Res<State<Screen>>,
    desk: Res<Desk>,
) {
    let Layout { wanted, cameras } = &desk.layout.present;
    let mut canvas = canvases.on(Layer::Things);
    let touched = desk.grip.or_else(|| desk.grip_at(pointer.hover?, &viewport));
    let reach = if keys.is_freehand { 0.0 } else { viewport.reach() };
    if touched.is_none()
        && let Some(at) = pointer.hover.and_then(|at| wanted.place_for(stage.arena.floor(), at, reach))
    {
        canvas.circle(at, 7.0, 2.0, Ink::Muted);
    }
    let is_crowded = desk.is_crowded(&viewport);
    for (index, &Placed { pose, is_pinned }) in cameras.iter().enumerate() {
        let ink = if is_pinned && *screen.get() == Screen::Planner { PINNED } else { Ink::Route };
        if desk.has_handle(index, is_crowded) {
            let handle = handle_of(pose, &viewport);
            canvas.add(Mark::line([pose.at, handle], ink, 2.0));
            canvas.handle(handle, if touched == Some(Grip::Handle(index)) { Ink::Text } else { ink });
        }
        let is_small = is_crowded && desk.chosen != Some(index) && touched != Some(Grip::Body(index));
        let radius = if is_small {
            4.0
        } else if touched == Some(Grip::Body(index)) {
            12.5
        } else {
            10.5
        };
        if ink == PINNED {
            canvas.square_badge(pose.at, radius, ink);
        } else {
            canvas.round_badge(pose.at, radius, ink);
        }
        if !is_small {
            canvas.label(pose.at, 0.0, &(index + 1).to_string(), if index < 99 { 13.0 } else { 10.0 }, Ink::Void);
        }
    }
}
