//! What the pointer and the keys do to the plan.

use bevy::prelude::*;

use super::Import;
use crate::formats::finding::rounded;
use crate::game::app::{Action, Step};
use crate::game::input::{Gesture, Keys, Pointer};
use crate::game::view::Viewport;
use crate::geometry::{Point, Segment};

/// As a share of the plan's diagonal. An end that is rounded by so little is still joined to its wall.
const ROUNDING: f64 = 2e-5;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tool {
    Spaces,
    Wall,
    Doorway,
    Scale,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (point, obey).chain().in_set(Step::Intent).run_if(resource_exists::<Import>));
}

/// Where an end of a line would go.
pub(super) fn end_at(import: &Import, keys: &Keys, viewport: &Viewport, pointer: Point) -> Point {
    let underlay = &import.outcome.underlay;
    match underlay.snapped(pointer, viewport.reach()).filter(|_| !keys.is_freehand) {
        Some(on_wall) => rounded(on_wall, ROUNDING * underlay.bounds().diagonal()),
        None => to_a_pixel(viewport, pointer),
    }
}

fn to_a_pixel(viewport: &Viewport, point: Point) -> Point {
    rounded(point, viewport.lens.pixels_per_unit.recip())
}

fn point(
    mut gestures: MessageReader<Gesture>,
    keys: Res<Keys>,
    viewport: Res<Viewport>,
    mut pointer: ResMut<Pointer>,
    mut import: ResMut<Import>,
    mut is_dragging: Local<bool>,
) {
    for &gesture in gestures.read() {
        match (gesture, import.tool) {
            (Gesture::RightClick(at) | Gesture::Hold(at), _) => {
                pointer.is_claimed |= delete_at(&mut import, at, viewport.reach())
            }
            (Gesture::Click(at), Tool::Spaces) => import.clicks.push(to_a_pixel(&viewport, at)),
            (_, Tool::Spaces) => {}
            (Gesture::Press(at), _) => {
                let start = end_at(&import, &keys, &viewport, at);
                import.line = Some(Segment::new(start, start));
                pointer.is_claimed = true;
                *is_dragging = true;
            }
            (Gesture::Drag(to), _) if *is_dragging => {
                let end = end_at(&import, &keys, &viewport, to);
                import.line = import.line.map(|line| Segment::new(line.start, end));
            }
            (Gesture::Release(_), tool) if *is_dragging => {
                *is_dragging = false;
                let Some(line) = import.line.take().filter(|line| line.start != line.end) else { continue };
                match tool {
                    Tool::Wall => import.change(|options| options.walls.push(line)),
                    Tool::Doorway => import.change(|options| options.doorways.push(line)),
                    Tool::Scale | Tool::Spaces => import.line = Some(line),
                }
            }
            (Gesture::Abandon, _) => {
                *is_dragging = false;
                import.line = None;
            }
            _ => {}
        }
    }
}

/// Tells whether a wall or a doorway that was drawn is there.
fn delete_at(import: &mut Import, at: Point, reach: f64) -> bool {
    let is_apart = |line: &Segment| line.distance(at) > reach;
    let options = &import.options.present;
    let is_touched = !options.walls.iter().chain(&options.doorways).all(is_apart);
    import.change(|options| {
        options.walls.retain(is_apart);
        options.doorways.retain(is_apart);
    });
    is_touched
}

fn obey(keys: Res<Keys>, mut import: ResMut<Import>) {
    if keys.pressed(Action::Undo) {
        import.options.undo();
    }
    if keys.pressed(Action::Redo) {
        import.options.redo();
    }
}
