//! Guards who see all round and must see everything: their search, and how it is printed.

use std::io::{self, Write};
use std::num::NonZero;

use super::answer::json_points;
use super::arguments::{GuardFlags, OutputFormat};
use super::interrupt::{CTRL_C, patiently};
use super::{Failure, report};
use crate::floor::{Floor, ObstacleKind};
use crate::formats::write::{Geometry, feature, wkt_text};
use crate::geometry::{Error, Point};
use crate::guards::{Ending, Guard, GuardSearch, Placement};
use crate::level::{GuardKind, Level};
use crate::picture::{Ink, Mark, svg};
use crate::words::counted;

/// A picture shades views until they have this many corners, which is about 15 MB of text.
const MOST_SHADED_CORNERS: usize = 1_000_000;

pub(super) fn solve(floor: &Floor, kind: GuardKind, flags: &GuardFlags) -> Result<Placement, Failure> {
    let search = GuardSearch::new(&floor.stopped_by(&CTRL_C), kind, flags.time_limit)
        .with_seed(flags.seed.unwrap_or(0))
        .with_threads(cores());
    let cover = patiently(|| standing(&search.progress()), || search.run()).map_err(failure)?;
    if !cover.is_optimal() {
        report(format_args!("{}: {}.", Stop::of(cover.ending).sentence, standing(&cover)));
    }
    if floor.obstacles().any(|(_, obstacle)| obstacle.kind() == ObstacleKind::ShutDoor) {
        report("Each guard counts for one side of a shut door only, even one that stands on it.");
    }
    Ok(cover)
}

pub(super) fn print(level: &Level, cover: &Placement, kind: GuardKind, format: OutputFormat) -> Result<(), Failure> {
    let points: Vec<Point> = cover.guards.iter().flat_map(|guard| ends_of(guard, kind)).collect();
    let geometry = if kind == GuardKind::Rail { Geometry::Segments(&points) } else { Geometry::Points(&points) };
    let text = match format {
        OutputFormat::Wkt => wkt_text(geometry) + "\n",
        OutputFormat::Geojson => {
            feature(geometry, &serde_json::json!({ "lower_bound": cover.lower_bound, "optimal": cover.is_optimal() }))
                + "\n"
        }
        OutputFormat::Text => summary(cover, kind) + "\n",
        OutputFormat::Json => json(cover, kind, &points),
        OutputFormat::Svg => svg::of_level(level, marks(cover, level.floor()).map_err(failure)?),
    };
    Ok(io::stdout().write_all(text.as_bytes())?)
}

pub(super) fn cores() -> NonZero<usize> {
    std::thread::available_parallelism().unwrap_or(NonZero::<usize>::MIN)
}

/// Why a search for guards or cameras stopped: a word for programs, and a sentence for people.
pub(super) struct Stop {
    pub word: &'static str,
    pub sentence: &'static str,
}

impl Stop {
    pub fn of(ending: Option<Ending>) -> Self {
        let (word, sentence) = match ending {
            Some(Ending::Proved) => ("proved", "The search stopped at that bound"),
            Some(Ending::TimeLimit) => ("time limit", "The search stopped at its time limit"),
            Some(Ending::MemoryCap) => ("memory cap", "The search stopped at its memory cap"),
            Some(Ending::Settled) => ("settled", "The search stopped when it found nothing better"),
            Some(Ending::OutOfReach) => ("out of reach", "The search found no place from which to see the rest"),
            Some(Ending::Cancelled) | None => ("cancelled", "The search was interrupted"),
        };
        Self { word, sentence }
    }
}

fn ends_of(guard: &Guard, kind: GuardKind) -> Vec<Point> {
    if kind == GuardKind::Rail { vec![guard.from, guard.to] } else { vec![guard.from] }
}

fn failure(error: Error) -> Failure {
    Failure::Message(format!("the guards could not be placed: {error}"))
}

fn standing(cover: &Placement) -> String {
    format!("{} guards do, and {} are needed", cover.guards.len(), cover.lower_bound)
}

fn summary(cover: &Placement, kind: GuardKind) -> String {
    let count = counted(cover.guards.len(), &format!("{} guard", kind.name()));
    let proof = if cover.is_optimal() { "optimal".into() } else { format!("at least {} needed", cover.lower_bound) };
    let place = |guard| ends_of(guard, kind).iter().map(Point::to_string).collect::<Vec<_>>().join(" to ");
    format!("{count}, {proof}: {}", cover.guards.iter().map(place).collect::<Vec<_>>().join(", "))
}

fn json(cover: &Placement, kind: GuardKind, ends: &[Point]) -> String {
    let guards = if kind == GuardKind::Rail {
        format!("[{}]", ends.chunks(2).map(json_points).collect::<Vec<_>>().join(","))
    } else {
        json_points(ends)
    };
    let stopped = Stop::of(cover.ending).word;
    let proof = format!("\"lower_bound\":{},\"optimal\":{}", cover.lower_bound, cover.is_optimal());
    format!("{{\"guards\":{guards},{proof},\"covered\":1.0,\"stopped\":\"{stopped}\"}}\n")
}

fn marks(cover: &Placement, floor: &Floor) -> Result<Vec<Mark>, Error> {
    let mut marks = Vec::new();
    let mut corners = 0;
    for (number, &guard) in cover.guards.iter().enumerate() {
        if corners > MOST_SHADED_CORNERS {
            report(format_args!("The picture shows every guard, but only the first {number} views."));
            break;
        }
        for view in floor.seen_by(guard)? {
            corners += view.outline.len() + view.holes.iter().map(Vec::len).sum::<usize>();
            marks.push(Mark::area_with_holes(view.outline, view.holes, Ink::tint(number), 0.28));
        }
    }
    for (number, &guard) in cover.guards.iter().enumerate() {
        marks.push(Mark::line([guard.from, guard.to], Ink::Void, 12.0));
        marks.push(Mark::line([guard.from, guard.to], Ink::tint(number), 8.0));
    }
    Ok(marks)
}
