//! Draws the document's grid, its handles, its things and its problems.

use bevy::prelude::*;

use super::document::Document;
use super::review::{Readiness, Review};
use super::tools;
use crate::editing::edits::{DraftHandle, Polyline};
use crate::game::app::{Screen, Step};
use crate::game::input::{Keys, Pointer};
use crate::game::view::{Canvas, Canvases, Layer};
use crate::geometry::{Point, Segment};
use crate::level::Draft;
use crate::picture::{Ink, Mark, fittings};
use crate::plane::{self, Bounds};

/// More corners than this in view get no handles drawn, though they can still be dragged.
const MOST_HANDLES: usize = 600;
/// Zoomed out, only every so many of the grid's lines are drawn, so that they stay some points apart.
const GRID_THINNINGS: [f64; 5] = [1.0, 5.0, 10.0, 50.0, 100.0];
const LEAST_GRID_SPACING: f64 = 11.0;
const MOST_GRID_LINES: f64 = 1000.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (draw_document, draw_pointer).in_set(Step::Drawing).run_if(in_state(Screen::Editor)));
}

fn draw_document(mut canvases: Canvases, document: Res<Document>, review: Res<Review>, keys: Res<Keys>) {
    let in_view = canvases.viewport.in_view();
    let mut canvas = canvases.on(Layer::Things);
    let draft = document.draft();
    if document.snaps {
        draw_grid(&mut canvas, in_view, document.grid);
    }
    for wall in review.problems.iter().flat_map(|problem| &problem.walls) {
        canvas.add(Mark::line([wall.start, wall.end], Ink::Alert, 3.5));
    }
    let corners_in_view = draft.rings().flatten().copied().filter(|&corner| in_view.holds(corner));
    if corners_in_view.clone().nth(MOST_HANDLES).is_none() {
        for corner in corners_in_view {
            canvas.dot(corner, 3.5, Ink::Wall);
        }
    }
    // With no radius yet, each is drawn at its least size.
    let radius = review.radius(&document).unwrap_or(0.0);
    draw_fittings(&mut canvas, draft);
    draw_things(&mut canvas, draft, radius);
    draw_sentries(&mut canvas, draft, radius);
    for at in review.problems.iter().filter_map(|problem| problem.at) {
        canvas.cross(at, Ink::Alert);
    }
    if let Readiness::NotReady { at: Some(at), .. } = review.readiness {
        canvas.cross(at, Ink::Alert);
    }
    if draft.outline.is_empty() {
        canvas.tag(in_view.centre(), 0.0, &keys.device.advice("click anywhere to place the first corner"), Ink::Robot);
    }
}

fn draw_fittings(canvas: &mut Canvas, draft: &Draft) {
    let plan = &draft.plan;
    canvas.add_all(fittings::of_plan(plan, 1.0));
    canvas.add_all(fittings::machinery(plan, |_| Point::default()));
    for (number, door) in (1..).zip(&plan.doors) {
        canvas.tag(door.from.lerp(door.to, 0.5), 0.0, &number.to_string(), Ink::Door);
    }
    for (number, ring) in (1..).zip(&plan.crates).filter(|(_, ring)| !ring.is_empty()) {
        canvas.tag(plane::mean(ring), 0.0, &number.to_string(), Ink::Batten);
    }
    for (handle, at) in draft.handles() {
        match handle {
            DraftHandle::Point(Polyline::Crate(_), _) => canvas.dot(at, 3.5, Ink::Batten),
            DraftHandle::TrackEnd(_) => canvas.handle(at, Ink::Batten),
            DraftHandle::PaneStart(_) | DraftHandle::PaneEnd(_) => canvas.dot(at, 4.0, Ink::Glass),
            DraftHandle::Point(Polyline::Outline | Polyline::Hole(_), _) => break,
            _ => {}
        }
    }
}

fn draw_things(canvas: &mut Canvas, draft: &Draft, radius: f64) {
    for (index, &parcel) in draft.plan.parcels.iter().enumerate() {
        canvas.parcel(parcel, radius, draft.plan.parcel_order.number_of(index), Ink::Light);
    }
    for (number, switch) in (1..).zip(&draft.plan.switches) {
        canvas.switch(switch.at, radius, if switch.doors.is_empty() { Ink::Light } else { Ink::Door });
        canvas.label(switch.at, canvas.radius(radius) + 14.0, &number.to_string(), 13.0, Ink::Text);
    }
    for rail in &draft.plan.rails {
        canvas.movable_rail(rail.segment(), Ink::Watch);
    }
    for &goal in &draft.plan.goals {
        canvas.goal(goal, radius, Ink::Goal);
    }
    for &cell in &draft.plan.cells {
        canvas.power_cell(cell, radius);
    }
    if let Some(robot) = draft.plan.robot {
        canvas.robot(robot, Point::new(1.0, 0.0), radius, 0.0, Ink::Robot);
    }
}

/// What stays put of each. The rehearsal draws the rest.
fn draw_sentries(canvas: &mut Canvas, draft: &Draft, radius: f64) {
    let rise = canvas.radius(radius).max(8.0) + 16.0;
    for (number, patrol) in (1..).zip(&draft.plan.patrols) {
        canvas.add(Mark::segments(patrol.rails(), Ink::Watch, 2.5));
        for &stop in &patrol.stops {
            canvas.handle(stop, Ink::Watch);
        }
        if let Some(&first) = patrol.stops.first() {
            canvas.label(first, rise, &number.to_string(), 13.0, Ink::Text);
        }
    }
    for (number, camera) in (1..).zip(&draft.plan.cameras) {
        canvas.handle(camera.aim(), Ink::Watch);
        canvas.label(camera.at, rise, &number.to_string(), 13.0, Ink::Text);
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
fn draw_pointer(mut canvases: Canvases, document: Res<Document>, pointer: Res<Pointer>, keys: Res<Keys>) {
    let Some(hover) = pointer.hover else { return };
    let touched = document.draft().handle_at(hover, canvases.viewport.reach());
    let snapped = tools::snap(&document, &keys, hover, canvases.viewport.reach());
    let mut canvas = canvases.on(Layer::Hints);
    if let Some(chain) = document.tracing()
        && let points @ [.., last] = document.draft().chain(chain)
    {
        canvas.add(Mark::dashed([*last, snapped], Ink::Wall, 2.0));
        if points.len() >= chain.fewest_points() {
            canvas.beacon(points[0], Ink::Goal);
        }
    }
    match touched {
        Some((DraftHandle::Point(..), at)) => canvas.handle(at, Ink::Robot),
        Some((_, at)) => canvas.circle(at, 15.0, 2.0, Ink::Robot),
        None => canvas.circle(snapped, 4.0, 1.5, Ink::Muted),
    }
}
