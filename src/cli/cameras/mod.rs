//! The `guards` and `coverage` commands.

mod list;
mod printing;

use std::sync::{Arc, Mutex, PoisonError};

use serde_json::json;

use super::arguments::{CoverageFlags, GuardFlags, Kind, LensFlags, LevelArgument};
use super::interrupt::{CTRL_C, patiently};
use super::{Failure, guards, report, report_note};
use crate::cameras::{Camera, CameraPlan, CameraSearch, Mount};
use crate::floor::Floor;
use crate::guards::Ending;
use crate::handover::CameraList;
use crate::level::GuardKind;
use crate::words::{counted, percent, six_figures};

pub(super) fn judge(flags: &CoverageFlags) -> Result<(), Failure> {
    printing::check_output(flags.format)?;
    let level = flags.level.open()?;
    note_idle_range(&flags.level, level.floor(), flags.lens);
    let list = list::read(&flags.guards, flags.lens, level.floor())?;
    printing::print(&level, &list, flags.format, json!({}))?;
    note_simplification(&flags.level, &list.cameras);
    Ok(())
}

pub(super) fn place(flags: &GuardFlags) -> Result<(), Failure> {
    match flags.as_plain_guards() {
        Some(kind) => place_guards(flags, kind),
        None => place_cameras(flags),
    }
}

fn place_guards(flags: &GuardFlags, kind: GuardKind) -> Result<(), Failure> {
    printing::check_output(flags.format)?;
    let level = flags.level.open()?;
    let cover = guards::solve(level.floor(), kind, flags)?;
    if let Some(format) = flags.plain_format() {
        guards::print(&level, &cover, kind, format)?;
    } else {
        let list = CameraList { cameras: cover.cameras(), names: vec![String::new(); cover.guards.len()] };
        printing::print(&level, &list, flags.format, json!({}))?;
    }
    if kind != GuardKind::Rail {
        note_simplification(&flags.level, &cover.cameras());
    }
    Ok(())
}

fn place_cameras(flags: &GuardFlags) -> Result<(), Failure> {
    let mount = match flags.kind {
        Kind::Point => Mount::Anywhere,
        Kind::Vertex => Mount::Corner,
        Kind::Wall => Mount::Wall,
        Kind::Rail => {
            let cause = "rails are no cameras: they take no --range, --cone, --coverage, --keep or --budget, and print as no PNG or CSV";
            return Err(Failure::Message(cause.into()));
        }
    };
    printing::check_output(flags.format)?;
    let level = flags.level.open()?;
    let floor = level.floor();
    note_idle_range(&flags.level, floor, flags.lens);
    let mut list = match &flags.keep {
        Some(path) => list::read(path, flags.lens, floor)?,
        None => CameraList::default(),
    };
    let plan = search(floor, mount, flags, &list.cameras)?;
    let kept = list.cameras.len();
    list.cameras.clone_from(&plan.cameras);
    list.names.resize(plan.cameras.len(), String::new());

    let stop = guards::Stop::of(plan.ending);
    report(format_args!("{}.{} {}.", standing(&plan), bound(&plan, flags, kept), stop.sentence));
    let is_optimal = plan.ending == Some(Ending::Proved);
    let more = json!({ "lower_bound": plan.lower_bound, "optimal": is_optimal, "stopped": stop.word });
    printing::print(&level, &list, flags.format, more)?;
    note_simplification(&flags.level, &plan.cameras);

    let added = plan.cameras.len() - kept;
    let has_done_its_best = |budget| added == budget || (added > 0 && plan.ending == Some(Ending::OutOfReach));
    if plan.covered < flags.coverage.unwrap_or(1.0) && !flags.budget.is_some_and(has_done_its_best) {
        return Err(Failure::Message(format!("the plan falls short of the {} that was asked for", share_asked(flags))));
    }
    Ok(())
}

/// With the digits that were typed.
fn share_asked(flags: &GuardFlags) -> String {
    format!("{}%", (flags.coverage.unwrap_or(1.0) * 1e14).round() / 1e12)
}

fn search(floor: &Floor, mount: Mount, flags: &GuardFlags, kept: &[Camera]) -> Result<CameraPlan, Failure> {
    let mut search = CameraSearch::new(&floor.stopped_by(&CTRL_C), flags.time_limit)
        .mounted(mount)
        .keeping(kept)
        .covering(flags.coverage.unwrap_or(1.0))
        .with_seed(flags.seed.unwrap_or(0))
        .with_threads(guards::cores());
    if let Some(range) = flags.lens.range {
        search = search.with_range(range);
    }
    if let Some(width) = flags.lens.cone {
        search = search.with_cone(width);
    }
    if let Some(budget) = flags.budget {
        search = search.with_budget(budget);
    }
    let latest = Arc::new(Mutex::new("making a first plan".to_owned()));
    let heard = Arc::clone(&latest);
    search = search.heard_by(move |plan| *heard.lock().unwrap_or_else(PoisonError::into_inner) = standing(&plan));
    patiently(|| latest.lock().unwrap_or_else(PoisonError::into_inner).clone(), || search.run())
        .map_err(|error| Failure::Message(format!("the cameras could not be placed: {error}")))
}

fn standing(plan: &CameraPlan) -> String {
    format!("{} with {}", percent(plan.covered), counted(plan.cameras.len(), "camera"))
}

/// A sentence with a space before it. With just a budget no share was asked for, so there is nothing to bound.
fn bound(plan: &CameraPlan, flags: &GuardFlags, kept: usize) -> String {
    let share = share_asked(flags);
    match plan.lower_bound {
        _ if flags.budget.is_some() && flags.coverage.is_none() => String::new(),
        Some(least) if kept > 0 => format!(" Besides the {kept} kept, {share} needs at least {}.", least - kept),
        Some(least) => format!(" {share} needs at least {least}."),
        None => " No lower bound is proved.".into(),
    }
}

/// A drawing's units are often not what its user thinks.
fn note_idle_range(level: &LevelArgument, floor: &Floor, lens: LensFlags) {
    if lens.range.is_some_and(|range| range > floor.bounds().diagonal()) {
        let size = floor.bounds().size();
        let [width, height] = [size.x, size.y].map(six_figures);
        report_note(
            &level.level,
            &format!("the range limits nothing, as the floor is {width} by {height} in its own units"),
        );
    }
}

/// With `--simplify`, says what the cameras cover of the floor as it was. The answer stands even if that fails.
fn note_simplification(level: &LevelArgument, cameras: &[Camera]) {
    if level.shape.simplifies() {
        let unknown = |cause| format!("what they cover of the floor as it was before --simplify is not known: {cause}");
        report_note(&level.level, &cover_of_original(level, cameras).unwrap_or_else(unknown));
    }
}

fn cover_of_original(level: &LevelArgument, cameras: &[Camera]) -> Result<String, Failure> {
    if level.level.exists() && !level.level.is_file() {
        return Err(Failure::Message("a pipe can be read only once".into()));
    }
    let original = level.open_unsimplified()?;
    let floor = original.floor();
    let mut placed = Vec::new();
    for camera in cameras {
        placed.push(Camera::new(floor.nearest_point(camera.at)?, camera.sensor));
    }
    let mut note =
        format!("they cover {} of the floor as it was before --simplify", percent(floor.covered_by(&placed)?));
    let moved = cameras.iter().zip(&placed).filter(|(camera, placed)| camera.at != placed.at).count();
    if moved > 0 {
        note += &format!(", with {} moved out of its walls to the nearest point", counted(moved, "camera"));
    }
    Ok(note)
}
