//! Draws the document's grid, its handles, its things and its problems.

use bevy::prelude::*;

use super::document::Document;
use super::review::{Readiness, Review};
use crate::editing::edits::DraftHandle;
use crate::floor::Bounds;
use crate::game::app::{Screen, Step};
use crate::game::input::{Keys, Pointer};
use crate::game::view::{Canvas, Floor, Layer};
use crate::geometry::{Point, Segment};
use crate::level::Draft;
use crate::picture::{Ink, Mark};

/// More corners than this in view get no handles drawn, though they can still be dragged.
const MOST_HANDLES: usize = 600;
/// Zoomed out, only every so many of the grid's lines are drawn, so that they stay some points apart.
const GRID_THINNINGS: [f64; 5] = [1.0, 5.0, 10.0, 50.0, 100.0];
const LEAST_GRID_SPACING: f64 = 11.0;
const MOST_GRID_LINES: f64 = 1000.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (draw_document, draw_pointer).in_set(Step::Drawing).run_if(in_state(Screen::Editor)));
}

fn draw_document(mut floor: Floor, document: Res<Document>, review: Res<Review>) {
    let in_view = floor.viewport.in_view();
    let mut canvas = floor.canvas(Layer::Things);
    let draft = document.draft();
    if document.snaps {
        draw_grid(&mut canvas, in_view, document.grid);
    }
    for wall in review.problems.iter().flat_map(|problem| &problem.walls) {
        canvas.add(Mark::line([wall.start, wall.end], Ink::Alert, 3.5));
    }
    let corners_in_view = draft.outline.iter().copied().filter(|&corner| in_view.holds(corner));
    if corners_in_view.clone().nth(MOST_HANDLES).is_none() {
        for corner in corners_in_view {
            canvas.dot(corner, 3.5, Ink::Wall);
        }
    }
    draw_things(&mut canvas, draft);
    for at in review.problems.iter().filter_map(|problem| problem.at) {
        canvas.cross(at, Ink::Alert);
    }
    if let Readiness::NotReady { at: Some(at), .. } = review.readiness {
        canvas.cross(at, Ink::Alert);
    }
    if draft.outline.is_empty() {
        canvas.tag(in_view.centre(), 0.0, "click anywhere to place the first corner", Ink::Robot);
    }
}

fn draw_things(canvas: &mut Canvas, draft: &Draft) {
    // With no radius yet, each is drawn at its least size.
    let radius = draft.radius.unwrap_or(0.0);
    for rail in &draft.rails {
        canvas.movable_rail(rail.segment(), Ink::Watch);
    }
    for &goal in &draft.goals {
        canvas.goal(goal, radius, Ink::Goal);
    }
    for &cell in &draft.cells {
        canvas.power_cell(cell, radius);
    }
    if let Some(robot) = draft.robot {
        canvas.robot(robot, Point::new(1.0, 0.0), radius);
    }
}

fn draw_grid(canvas: &mut Canvas, Bounds { min, max }: Bounds, finest_step: f64) {
    let mut steps = GRID_THINNINGS.into_iter().map(|thinning| thinning * finest_step);
    let Some(step) = steps.find(|step| step * canvas.lens.pixels_per_unit >= LEAST_GRID_SPACING) else { return };
    let lines_between = |low: f64, high: f64| {
        let first = (low / step).ceil();
        let count = ((high - low) / step).min(MOST_GRID_LINES) as u32;
        (0..=count).map(move |line| (first + f64::from(line)) * step)
    };
    let upright = lines_between(min.x, max.x).map(|x| Segment::new(Point::new(x, min.y), Point::new(x, max.y)));
    let level = lines_between(min.y, max.y).map(|y| Segment::new(Point::new(min.x, y), Point::new(max.x, y)));
    canvas.add(Mark::Segments { segments: upright.chain(level).collect(), ink: Ink::Muted, width: 1.0, opacity: 0.13 });
}

/// Shows what a click would do.
fn draw_pointer(mut floor: Floor, document: Res<Document>, pointer: Res<Pointer>, keys: Res<Keys>) {
    let Some(hover) = pointer.hover else { return };
    let touched = document.draft().handle_at(hover, floor.viewport.reach());
    let snapped = document.snap(&keys, hover);
    let mut canvas = floor.canvas(Layer::Hints);
    let outline = &document.draft().outline;
    if document.is_tracing()
        && let Some(&last) = outline.last()
    {
        canvas.add(Mark::dashed([last, snapped], Ink::Wall, 2.0));
        if document.can_close_outline() {
            canvas.beacon(outline[0], Ink::Goal);
        }
    }
    match touched {
        Some((DraftHandle::Corner(_), at)) => canvas.handle(at, Ink::Robot),
        Some((_, at)) => canvas.circle(at, 15.0, 2.0, Ink::Robot),
        None => canvas.circle(snapped, 4.0, 1.5, Ink::Muted),
    }
}
