//! What is wrong with the document, and the shape of its floor, worked out in the background.

use bevy::prelude::*;

use super::document::Document;
use crate::cancel::Cancel;
use crate::editing::problems::Problem;
use crate::floor::plane;
use crate::game::app::{Screen, Spawner, Step};
use crate::game::platform::jobs::Follower;
use crate::game::view::{Drawing, Layer};
use crate::game::world::scenery;
use crate::geometry::{Point, Segment};
use crate::level::Draft;
use crate::missions::winnable;
use crate::picture::{Fill, Ink, Mark};
use crate::robot::Arena;
use crate::words::sentence;

/// A larger outline can cross itself too often to be filled.
const MOST_CORNERS_FILLED_WHEN_BROKEN: usize = 2000;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Editor), spawn);
    app.add_systems(Update, (inspect, check_mission).chain().in_set(Step::Geometry).run_if(in_state(Screen::Editor)));
}

#[derive(Resource)]
pub(crate) struct Review {
    pub(super) problems: Vec<Problem>,
    pub readiness: Readiness,
    /// Both follow the document's revision.
    inspector: Follower<u64, Inspection>,
    mission_checker: Follower<u64, Readiness>,
    floor: Entity,
    walls: Entity,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Readiness {
    Unchecked,
    Ready,
    /// The level opens, but its mission cannot be won, or that could not be found out.
    NotReady {
        why: String,
        at: Option<Point>,
    },
}

struct Inspection {
    problems: Vec<Problem>,
    floor: Drawing,
    walls: Drawing,
}

impl Inspection {
    fn of(draft: &Draft, is_outline_open: bool) -> Self {
        let mut problems = Vec::new();
        let mut walls: Vec<Segment> = plane::walls(&draft.outline).collect();
        if is_outline_open {
            walls.pop();
        } else {
            problems = draft.problems();
        }
        let floor = if problems.is_empty() || draft.outline.len() < MOST_CORNERS_FILLED_WHEN_BROKEN {
            scenery::floor(Fill::of_ring(draft.outline.clone()).with_triangles())
        } else {
            Drawing::default()
        };
        Self { problems, floor, walls: Drawing::of(Mark::segments(walls, Ink::Wall, 2.2)) }
    }
}

impl Readiness {
    fn of(draft: Draft, cancel: &Cancel) -> Self {
        let level = match draft.check() {
            Ok(level) => level,
            Err(fault) => return Self::NotReady { why: sentence(&fault.to_string()), at: None },
        };
        match winnable::check(&Arena::new(level), cancel) {
            Ok(()) => Self::Ready,
            Err(cause) => Self::NotReady { why: sentence(&cause.to_string()), at: cause.place() },
        }
    }
}

fn spawn(mut spawner: Spawner) {
    let review = Review {
        problems: Vec::new(),
        readiness: Readiness::Unchecked,
        inspector: default(),
        mission_checker: default(),
        floor: spawner.spawn(Layer::Floor.keep(Drawing::default())),
        walls: spawner.spawn(Layer::Walls.keep(Drawing::default())),
    };
    spawner.insert_resource(review);
}

fn inspect(mut commands: Commands, document: Res<Document>, mut review: ResMut<Review>) {
    let work = || {
        let draft = document.draft().clone();
        let is_outline_open = document.is_outline_open();
        move |_: &Cancel| Inspection::of(&draft, is_outline_open)
    };
    if let Some(inspection) = review.inspector.follow(&document.revision(), work) {
        review.problems = inspection.problems;
        commands.entity(review.floor).try_insert(inspection.floor);
        commands.entity(review.walls).try_insert(inspection.walls);
    }
}

/// This can take seconds, so it waits for a sound outline, and any edit cancels it.
fn check_mission(document: Res<Document>, mut review: ResMut<Review>) {
    let revision = document.revision();
    if !review.inspector.has_caught_up(&revision) || document.is_outline_open() || !review.problems.is_empty() {
        review.readiness = Readiness::Unchecked;
        review.mission_checker.abandon();
        return;
    }
    let work = || {
        let draft = document.draft().clone();
        move |cancel: &Cancel| Readiness::of(draft, cancel)
    };
    if let Some(readiness) = review.mission_checker.follow_newest(&revision, work) {
        review.readiness = readiness;
    }
}
