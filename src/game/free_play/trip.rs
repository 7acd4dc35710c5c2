//! Plans a minimum-link route to wherever the player points, and shows it.

use std::time::{Duration, Instant};

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::Layers;
use crate::game::camera::Viewport;
use crate::game::job::Job;
use crate::game::screen::Screen;
use crate::game::stage::Stage;
use crate::game::ui::{Gui, Notice};
use crate::game::world::lamp::Eye;
use crate::game::{Draw, Step};
use crate::geometry::Point;
use crate::picture::{Ink, Stroke};
use crate::robot::NoRoute;
use crate::robot::driving::Journey;
use crate::words::counted;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<GoTo>().add_systems(Update, plan.in_set(Step::Geometry).run_if(in_state(Screen::FreePlay)));
    app.add_systems(EguiPrimaryContextPass, draw.in_set(Draw::Marks).run_if(in_state(Screen::FreePlay)));
}

#[derive(Message)]
pub(in crate::game) struct GoTo(pub Point);

#[derive(Component, Default)]
pub(in crate::game) enum Trip {
    #[default]
    None,
    Planning {
        goal: Point,
        job: Job<Box<Trip>>,
    },
    Planned {
        journey: Journey,
        took: Duration,
    },
    Refused {
        goal: Point,
        cause: NoRoute,
    },
}

fn plan(
    mut requests: MessageReader<GoTo>,
    mut notices: MessageWriter<Notice>,
    stage: Res<Stage>,
    robot: Single<(&Eye, &mut Trip)>,
) {
    let (&Eye(start), mut trip) = robot.into_inner();
    if let Trip::Planning { job, .. } = &mut *trip
        && let Some(outcome) = job.finished()
    {
        if let Trip::Refused { cause, .. } = *outcome {
            notices.write(Notice::trouble(cause));
        }
        *trip = *outcome;
    }
    if let Some(&GoTo(goal)) = requests.read().last() {
        let arena = stage.arena.clone();
        let job = Job::start(move || {
            let (clearance, started) = (arena.clearance(), Instant::now());
            Box::new(match clearance.route(&arena.level, start, goal) {
                Ok(path) => Trip::Planned { journey: Journey::new(path), took: started.elapsed() },
                Err(cause) => Trip::Refused { goal, cause },
            })
        });
        *trip = Trip::Planning { goal, job };
    }
}

fn draw(gui: Gui, viewport: Res<Viewport>, stage: Res<Stage>, layers: Res<Layers>, trip: Single<&Trip>) {
    let (canvas, radius) = (gui.canvas(viewport.lens), stage.arena.radius);
    let above = egui::vec2(0.0, -canvas.radius(radius) - 18.0);
    for (number, &goal) in (1..).zip(&stage.arena.level.plan().goals) {
        canvas.goal(goal, radius, Ink::Goal);
        canvas.label(goal, -above, &number.to_string(), 13.0, Ink::Goal);
    }
    match *trip {
        Trip::Planning { goal, .. } => canvas.ring(*goal, 9.0, 2.0, Ink::Route),
        Trip::Refused { goal, .. } => canvas.cross(*goal, Ink::Alert),
        Trip::Planned { journey, .. } if layers.route => {
            canvas.route(&journey.path, Ink::Route, Stroke::Solid);
            if let Some(&end) = journey.path.last() {
                canvas.tag(end, above * 1.2, &counted(journey.links(), "link"), Ink::Route);
            }
        }
        _ => {}
    }
}
