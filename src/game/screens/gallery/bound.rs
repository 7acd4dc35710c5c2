//! Proving a lower bound, by placing witnesses of which no guard sees two.

use bevy::prelude::*;

use super::witness_views::{MOST_VIEWS_DRAWN, view_of};
use super::{Puzzle, SCREEN, UNDO_DEPTH};
use crate::cancel::Cancel;
use crate::editing::history::History;
use crate::game::app::{Action, Stage, Step};
use crate::game::input::{Gesture, Keys};
use crate::game::platform::jobs::Follower;
use crate::game::view::{Canvases, Layer, Viewport};
use crate::geometry::Point;
use crate::missions::run::{Disproof, judge_witnesses};
use crate::picture::{Ink, Mark};
use crate::words::{counted, sentence, with_short_places};

const ADVICE: &str = "Click to place points of which no guard can see two. Click one to remove it.";

pub(super) fn plugin(app: &mut App) {
    let systems =
        (place.in_set(Step::Intent).run_if(is_placing), follow.in_set(Step::Geometry), draw.in_set(Step::Drawing));
    app.add_systems(Update, systems.run_if(in_state(SCREEN)));
}

#[derive(Resource)]
pub(super) struct LowerBound {
    pub points: History<Vec<Point>>,
    /// Clicks place witnesses, and not guards.
    pub is_placing: bool,
    /// It may trail the points.
    judged: Option<Judged>,
    follower: Follower<Vec<Point>, Judged>,
}

struct Judged {
    count: usize,
    verdict: Result<(), Disproof>,
    views: Vec<Vec<Point>>,
}

impl Default for LowerBound {
    fn default() -> Self {
        Self { points: History::new(Vec::new(), UNDO_DEPTH), is_placing: false, judged: None, follower: default() }
    }
}

pub(super) fn is_placing(bound: Option<Res<LowerBound>>) -> bool {
    bound.is_some_and(|bound| bound.is_placing)
}

impl LowerBound {
    /// How many guards the points prove to be needed.
    pub fn proved(&self) -> Option<usize> {
        self.judged.as_ref().filter(|judged| judged.verdict.is_ok() && judged.count > 0).map(|judged| judged.count)
    }

    pub fn has_failed(&self) -> bool {
        self.judged.as_ref().is_some_and(|judged| judged.verdict.is_err())
    }

    pub fn text(&self) -> String {
        match &self.judged {
            Some(Judged { verdict: Err(Disproof::Shared { first, second, .. }), .. }) => {
                format!(
                    "A guard on the red mark would see both point {first} and point {second}, so they prove nothing."
                )
            }
            Some(Judged { verdict: Err(disproof), .. }) => sentence(&with_short_places(&disproof.to_string())),
            Some(Judged { count: count @ 2.., .. }) => {
                format!("No guard sees two of these points, so at least {} are needed.", counted(*count, "guard"))
            }
            _ => ADVICE.into(),
        }
    }
}

/// A corner draws a click in, since the best witnesses are mostly corners.
fn place(
    mut gestures: MessageReader<Gesture>,
    (keys, viewport): (Res<Keys>, Res<Viewport>),
    (stage, puzzle): (Res<Stage>, Res<Puzzle>),
    mut bound: ResMut<LowerBound>,
) {
    let points = &mut bound.points;
    for &gesture in gestures.read() {
        let (Gesture::Click(at) | Gesture::RightClick(at) | Gesture::Hold(at)) = gesture else { continue };
        let is_near = |point: &Point| point.distance(at) <= viewport.reach();
        let corners =
            stage.arena.level.walls().map(|wall| wall.start).filter(|corner| is_near(corner) && !keys.is_freehand);
        let meant = corners.min_by(|one, other| one.distance(at).total_cmp(&other.distance(at))).unwrap_or(at);
        if let Some(index) = points.present.iter().position(is_near) {
            points.present.remove(index);
        } else if gesture == Gesture::Click(at) && puzzle.rules.floor.contains(meant) {
            points.present.push(meant);
        }
    }
    if keys.pressed(Action::Restart) {
        points.present.clear();
    } else if keys.pressed(Action::Undo) {
        points.undo();
    } else if keys.pressed(Action::Redo) {
        points.redo();
    }
    points.commit();
}

fn follow(stage: Res<Stage>, bound: ResMut<LowerBound>) {
    let LowerBound { points, judged, follower, .. } = bound.into_inner();
    if points.present.is_empty() {
        *judged = None;
        return follower.abandon();
    }
    let work = || {
        let (arena, points) = (stage.arena.clone(), points.present.clone());
        move |cancel: &Cancel| {
            let views = points.iter().take(MOST_VIEWS_DRAWN).map(|&point| view_of(arena.floor(), point)).collect();
            Judged { count: points.len(), verdict: judge_witnesses(&arena, &points, cancel), views }
        }
    };
    if let Some(result) = follower.follow_newest(&points.present, work) {
        *judged = Some(result);
    }
}

fn draw(mut canvases: Canvases, bound: Res<LowerBound>) {
    let mut canvas = canvases.on(Layer::Hints);
    let mut at_fault = [0; 2];
    if let Some(Judged { verdict, views, .. }) = bound.judged.as_ref().filter(|_| bound.is_placing) {
        for view in views {
            canvas.add(Mark::border(view, Ink::Void, 5.0));
            canvas.add(Mark::border(view, Ink::Pocket, 2.5));
        }
        if let &Err(Disproof::Shared { first, second, guard }) = verdict {
            at_fault = [first, second];
            canvas.gallery_guard(guard, 9.5, Ink::Alert);
        }
    }
    for (number, &point) in (1..).zip(&bound.points.present) {
        let ink = if at_fault.contains(&number) { Ink::Alert } else { Ink::Pocket };
        canvas.dot(point, 6.0, ink);
        canvas.tag(point, 22.0, &number.to_string(), ink);
    }
}
