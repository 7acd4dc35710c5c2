//! What is wrong with the document, and the shape of its floor, worked out in the background.

use bevy::prelude::*;

use super::document::Document;
use crate::cancel::Cancel;
use crate::editing::edits::Polyline;
use crate::editing::problems::Problem;
use crate::game::app::{Screen, Spawner, Step};
use crate::game::platform::jobs::{Follower, Job, Packed, Reporter, Task};
use crate::game::view::{Drawing, Layer};
use crate::game::world::scenery;
use crate::geometry::{Point, Segment};
use crate::level::{Draft, Level};
use crate::missions::review::review;
use crate::picture::{Fill, Ink, Mark};
use crate::plane;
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
    /// If the draft is sound, and has guards whose cones need its floor.
    pub(super) level: Option<Level>,
    /// The radius that the game chose when the draft was last sound.
    chosen_radius: Option<f64>,
    /// Both follow the document's revision.
    inspector: Follower<u64, Inspection>,
    mission_checker: Follower<u64, Result<MissionCheck, String>>,
    floor: Entity,
    walls: Entity,
}

impl Review {
    /// The one really in use, once that is known.
    pub(super) fn radius(&self, document: &Document) -> Option<f64> {
        let given = document.draft().plan.radius;
        given.filter(|_| document.draft().plan.robot.is_some()).or(self.chosen_radius).or(given)
    }
}

#[derive(serde::Serialize, serde::Deserialize)]
struct MissionCheck {
    readiness: Readiness,
    radius: Option<f64>,
}

#[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Readiness {
    Unchecked,
    Ready,
    /// The level opens, but no way to win it is known, or the one that it stores loses.
    NotReady {
        why: String,
        at: Option<Point>,
    },
}

struct Inspection {
    level: Option<Level>,
    problems: Vec<Problem>,
    floor: Drawing,
    walls: Drawing,
}

impl Inspection {
    /// `open` is still being drawn.
    fn of(draft: &Draft, open: Option<Polyline>) -> Self {
        let problems = if open.is_some() { Vec::new() } else { draft.problems() };
        let mut walls: Vec<Segment> = Vec::new();
        for chain in draft.chains().filter(|chain| matches!(chain, Polyline::Outline | Polyline::Hole(_))) {
            let ring = draft.chain(chain);
            walls.extend(plane::walls(ring).take(ring.len().saturating_sub(usize::from(open == Some(chain)))));
        }
        let floor = if problems.is_empty() || walls.len() < MOST_CORNERS_FILLED_WHEN_BROKEN {
            scenery::floor(Fill::of_rings(wound_for_filling(draft)).with_triangles())
        } else {
            Drawing::default()
        };
        let has_cones = problems.is_empty() && open.is_none() && draft.plan.sentries().next().is_some();
        let level = if has_cones { draft.clone().check().ok() } else { None };
        Self { level, problems, floor, walls: Drawing::of(Mark::segments(walls, Ink::Wall, 2.2)) }
    }
}

/// A draft's rings may run either way.
fn wound_for_filling(draft: &Draft) -> Vec<Vec<Point>> {
    let mut rings: Vec<Vec<Point>> = draft.rings().cloned().collect();
    for (index, ring) in rings.iter_mut().enumerate() {
        if ring.len() > 2 && (plane::area(ring) > 0.0) != (index == 0) {
            ring.reverse();
        }
    }
    rings
}

impl MissionCheck {
    fn of(draft: Draft, cancel: &Cancel) -> Self {
        let arena = match draft.check() {
            Ok(level) => Arena::new(level),
            Err(fault) => {
                return Self {
                    readiness: Readiness::NotReady { why: sentence(&fault.to_string()), at: None },
                    radius: None,
                };
            }
        };
        let readiness = match review(&arena, cancel) {
            Ok(()) => match arena.level.oversights().into_iter().next() {
                Some(oversight) => Readiness::NotReady { why: sentence(&oversight.text), at: oversight.at },
                None => Readiness::Ready,
            },
            Err(cause) => Readiness::NotReady { why: sentence(&cause.to_string()), at: cause.place() },
        };
        Self { readiness, radius: Some(arena.radius) }
    }
}

#[derive(serde::Serialize, serde::Deserialize)]
struct CheckMission(Packed<Draft>);

impl Task for CheckMission {
    type Output = MissionCheck;
    type Report = ();

    fn run(self, cancel: &Cancel, _: Reporter<()>) -> Result<MissionCheck, String> {
        let Self(Packed(draft)) = self;
        Ok(MissionCheck::of(draft, cancel))
    }
}

fn spawn(mut spawner: Spawner) {
    let review = Review {
        problems: Vec::new(),
        readiness: Readiness::Unchecked,
        chosen_radius: None,
        level: None,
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
        let open = if document.is_outline_open() { Some(Polyline::Outline) } else { document.tracing() };
        move |_: &Cancel| Inspection::of(&draft, open)
    };
    if let Some(inspection) = review.inspector.follow(&document.revision(), work) {
        review.problems = inspection.problems;
        review.level = inspection.level;
        commands.entity(review.floor).try_insert(inspection.floor);
        commands.entity(review.walls).try_insert(inspection.walls);
    }
}

/// This can take seconds, so it waits for a sound outline, and any edit cancels it.
fn check_mission(document: Res<Document>, mut review: ResMut<Review>) {
    let revision = document.revision();
    if !review.inspector.has_caught_up(&revision) || document.is_unfinished() || !review.problems.is_empty() {
        review.readiness = Readiness::Unchecked;
        review.mission_checker.abandon();
        return;
    }
    let work = || Job::run(CheckMission(Packed(document.draft().clone())));
    match review.mission_checker.follow_newest(&revision, work) {
        None => {}
        Some(Ok(check)) => {
            review.readiness = check.readiness;
            review.chosen_radius = check.radius;
        }
        Some(Err(cause)) => review.readiness = Readiness::NotReady { why: sentence(&cause), at: None },
    }
}
