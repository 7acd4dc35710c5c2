//! The `guards` command.

use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use super::Failure;
use super::answer::json_points;
use super::arguments::OutputFormat;
use crate::cancel::Cancel;
use crate::floor::Floor;
use crate::formats::{Geometry, feature, wkt};
use crate::geometry::{Error, Point, Segment};
use crate::guards::{Cover, Search, views_of};
use crate::level::{GuardKind, Level};
use crate::picture::{Ink, Mark, svg};
use crate::words::counted;

/// A picture shades views until they have this many corners, which is about 15 MB of text.
const MOST_SHADED_CORNERS: usize = 1_000_000;

pub(super) fn run(level: &Level, kind: GuardKind, limit: Duration, format: OutputFormat) -> Result<(), Failure> {
    let cancel = Cancel::default();
    let search = Search::lasting(limit).cancelled_by(&cancel);
    super::interrupt::on_interrupt(move || cancel.cancel());
    let floor = level.floor();
    let cover = with_progress(&search, || search.run(floor, kind)).map_err(failure)?;
    if search.is_out_of_memory() && !cover.is_optimal() {
        let _ = writeln!(io::stderr(), "The search stopped at its memory cap: {}.", standing(&cover));
    }
    let ends = |guard: &Segment| [guard.start, guard.end].into_iter().take(if kind == GuardKind::Rail { 2 } else { 1 });
    let points: Vec<Point> = cover.guards.iter().flat_map(ends).collect();
    let geometry = if kind == GuardKind::Rail { Geometry::Segments(&points) } else { Geometry::Points(&points) };
    let text = match format {
        OutputFormat::Wkt => wkt::text(geometry) + "\n",
        OutputFormat::Geojson => {
            feature(geometry, &serde_json::json!({ "lower_bound": cover.lower_bound, "optimal": cover.is_optimal() }))
                + "\n"
        }
        OutputFormat::Text => summary(&cover, kind) + "\n",
        OutputFormat::Json => json(&cover, kind),
        OutputFormat::Svg => svg::of_level(level, marks(&cover, floor).map_err(failure)?),
    };
    Ok(io::stdout().write_all(text.as_bytes())?)
}

fn failure(error: Error) -> Failure {
    Failure::Message(format!("the guards could not be placed: {error}"))
}

fn standing(cover: &Cover) -> String {
    format!("{} guards do, and {} are needed", cover.guards.len(), cover.lower_bound)
}

fn with_progress<T>(search: &Search, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (running, finished) = mpsc::channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            let started = Instant::now();
            while finished.recv_timeout(Duration::from_millis(250)) == Err(mpsc::RecvTimeoutError::Timeout) {
                let line = format!("{} s: {}. Ctrl-C stops.", started.elapsed().as_secs(), search.read(standing));
                let _ = write!(io::stderr(), "\r{line:72}");
            }
            let _ = write!(io::stderr(), "\r{:72}\r", "");
        });
        let cover = work();
        drop(running);
        cover
    })
}

fn summary(cover: &Cover, kind: GuardKind) -> String {
    let count = counted(cover.guards.len(), &format!("{} guard", kind.name()));
    let proof = if cover.is_optimal() { "optimal".into() } else { format!("at least {} needed", cover.lower_bound) };
    let place = |guard: &Segment| {
        if kind == GuardKind::Rail { format!("{} to {}", guard.start, guard.end) } else { guard.start.to_string() }
    };
    format!("{count}, {proof}: {}", cover.guards.iter().map(place).collect::<Vec<_>>().join(", "))
}

fn json(cover: &Cover, kind: GuardKind) -> String {
    let guards = if kind == GuardKind::Rail {
        format!(
            "[{}]",
            cover.guards.iter().map(|rail| json_points(&[rail.start, rail.end])).collect::<Vec<_>>().join(",")
        )
    } else {
        json_points(&cover.guards.iter().map(|guard| guard.start).collect::<Vec<Point>>())
    };
    format!("{{\"guards\":{guards},\"lower_bound\":{},\"optimal\":{}}}\n", cover.lower_bound, cover.is_optimal())
}

fn marks(cover: &Cover, floor: &Floor) -> Result<Vec<Mark>, Error> {
    let mut marks = Vec::new();
    let mut corners = 0;
    for (number, &guard) in cover.guards.iter().enumerate() {
        if corners > MOST_SHADED_CORNERS {
            let _ = writeln!(io::stderr(), "The picture shows every guard, but only the first {number} views.");
            break;
        }
        for view in views_of(floor, guard, |_| ControlFlow::Continue(()))? {
            corners += view.ring.len() + view.holes.iter().map(Vec::len).sum::<usize>();
            marks.push(Mark::area_with_holes(view.ring, view.holes, Ink::tint(number), 0.28));
        }
    }
    for (number, &guard) in cover.guards.iter().enumerate() {
        marks.push(Mark::line([guard.start, guard.end], Ink::Void, 12.0));
        marks.push(Mark::line([guard.start, guard.end], Ink::tint(number), 8.0));
    }
    Ok(marks)
}
