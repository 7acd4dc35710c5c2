//! Draws the document, with its grid, its handles and its problems.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::Document;
use crate::editing::edits::{Handle, Problem};
use crate::floor::{Bounds, plane};
use crate::game::camera::Viewport;
use crate::game::job::Follower;
use crate::game::keys::Keys;
use crate::game::paint::{Coat, Figure, Layer};
use crate::game::pointer::Pointer;
use crate::game::screen::{Props, Screen};
use crate::game::ui::{Canvas, Gui};
use crate::game::{Draw, Step};
use crate::geometry::Point;
use crate::level::Draft;
use crate::picture::{Ink, Stroke, Tessellation};

/// More corners than this in view get no handles drawn, though they can still be dragged.
const MOST_HANDLES: usize = 600;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Editor), spawn);
    app.add_systems(Update, review.in_set(Step::Geometry).run_if(in_state(Screen::Editor)));
    app.add_systems(EguiPrimaryContextPass, draw.in_set(Draw::Marks).run_if(in_state(Screen::Editor)));
}

/// What is wrong with the document, worked out off the main thread.
#[derive(Resource)]
pub(super) struct Review {
    pub problems: Vec<Problem>,
    pub follower: Follower<(u64, bool), (Vec<Problem>, [Figure; 2])>,
    floor_and_walls: [Entity; 2],
}

fn spawn(mut props: Props) {
    let floor = props.spawn(Layer::Floor.with(Figure::Nothing, Coat::new(Ink::Floor, 1.0)));
    let walls = props.spawn(Layer::Walls.with(Figure::Nothing, Coat::new(Ink::Wall, 1.0).stroked(2.2, 0.0)));
    props.commands.insert_resource(Review {
        problems: Vec::new(),
        follower: default(),
        floor_and_walls: [floor, walls],
    });
}

fn review(document: Res<Document>, review: ResMut<Review>, mut figures: Query<&mut Figure>) {
    let Review { problems, follower, floor_and_walls } = review.into_inner();
    let work = || {
        let (draft, is_drawing) = (document.draft().clone(), document.is_drawing);
        move || {
            let (problems, count) = (if is_drawing { Vec::new() } else { draft.problems() }, draft.outline.len());
            // A large outline can cross itself too often to be filled.
            let is_fillable = count < 2000 || problems.is_empty();
            let triangles = Arc::new(if is_fillable { Tessellation::of(&draft.outline) } else { default() });
            let walls = plane::walls(&draft.outline).take(count.saturating_sub(usize::from(is_drawing)));
            (problems, [Figure::Area { triangles, ring: Vec::new() }, Figure::Strokes(walls.collect())])
        }
    };
    if let Some((found, shapes)) = follower.follow(&(document.revision, document.is_drawing), work) {
        *problems = found;
        for (&entity, shape) in floor_and_walls.iter().zip(shapes) {
            figures.get_mut(entity).into_iter().zip([shape]).for_each(|(mut figure, shape)| *figure = shape);
        }
    }
}

fn draw(
    gui: Gui,
    (viewport, pointer, keys): (Res<Viewport>, Res<Pointer>, Res<Keys>),
    document: Res<Document>,
    review: Res<Review>,
) {
    let (canvas, draft) = (gui.canvas(viewport.lens), document.draft());
    let in_view = Bounds::of(&[viewport.room.min, viewport.room.max].map(|pixel| viewport.lens.to_plane(pixel)));
    if document.snaps {
        grid(&canvas, in_view, document.grid);
    }
    for wall in review.problems.iter().flat_map(|problem| &problem.walls) {
        canvas.line(&[wall.start, wall.end], 3.5, canvas.colour(Ink::Alert), Stroke::Solid);
    }
    let corners: Vec<Point> =
        draft.outline.iter().copied().filter(|&corner| in_view.holds(corner)).take(MOST_HANDLES + 1).collect();
    corners.iter().filter(|_| corners.len() <= MOST_HANDLES).for_each(|&corner| canvas.dot(corner, 3.5, Ink::Wall));
    things(&canvas, draft);
    review.problems.iter().filter_map(|problem| problem.at).for_each(|at| canvas.cross(at, Ink::Alert));

    if draft.outline.is_empty() {
        canvas.tag(in_view.centre(), egui::Vec2::ZERO, "click anywhere to place the first corner", Ink::Robot);
    }
    let Some(hover) = pointer.hover else { return };
    let (touched, next) = (draft.handle_at(hover, viewport.reach()), document.snap(&keys, hover));
    if let (true, &[first, .., last] | &[first @ last]) = (document.is_tracing(), &draft.outline[..]) {
        canvas.line(&[last, next], 2.0, canvas.colour(Ink::Wall), Stroke::Dashed);
        if draft.outline.len() >= 3 {
            canvas.beacon(first, gui.beat(), Ink::Goal);
        }
    }
    match touched {
        Some((Handle::Corner(_), at)) => canvas.handle(at, Ink::Robot),
        Some((_, at)) => canvas.ring(at, 15.0, 2.0, Ink::Robot),
        None => canvas.ring(next, 4.0, 1.5, Ink::Muted),
    }
    let corner = canvas.painter.clip_rect().left_bottom() + egui::vec2(12.0, -10.0);
    let place = touched.map(|(_, at)| at).or(Some(next).filter(|&next| next != hover));
    canvas.painter.text(
        corner,
        egui::Align2::LEFT_BOTTOM,
        place.map(|at| at.to_string()).unwrap_or_default(),
        egui::FontId::proportional(14.0),
        canvas.colour(Ink::Muted),
    );
}

fn things(canvas: &Canvas, draft: &Draft) {
    let radius = draft.radius.unwrap_or(0.0);
    for rail in &draft.rails {
        canvas.rail(rail.segment(), Ink::Watch);
        [rail.from, rail.to].into_iter().for_each(|end| canvas.handle(end, Ink::Watch));
    }
    draft.goals.iter().for_each(|&goal| canvas.goal(goal, radius, Ink::Goal));
    draft.cells.iter().for_each(|&cell| canvas.cell(cell, radius));
    draft.robot.into_iter().for_each(|robot| canvas.robot(robot, Point::new(1.0, 0.0), radius, Ink::Robot));
}

fn grid(canvas: &Canvas, in_view: Bounds, step: f64) {
    let Some(step) = [1.0, 5.0, 10.0, 50.0, 100.0]
        .map(|times| times * step)
        .into_iter()
        .find(|step| step * canvas.lens.pixels_per_unit >= 11.0)
    else {
        return;
    };
    let lines = |low: f64, high: f64| {
        (0..=((high - low) / step).min(1000.0) as u32).map(move |line| ((low / step).ceil() + f64::from(line)) * step)
    };
    let (Bounds { min, max }, colour) = (in_view, canvas.colour(Ink::Muted).gamma_multiply(0.13));
    lines(min.x, max.x)
        .for_each(|x| canvas.line(&[Point::new(x, min.y), Point::new(x, max.y)], 1.0, colour, Stroke::Solid));
    lines(min.y, max.y)
        .for_each(|y| canvas.line(&[Point::new(min.x, y), Point::new(max.x, y)], 1.0, colour, Stroke::Solid));
}
