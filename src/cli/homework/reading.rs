//! Turns links, files and lists of points into the work that is to be marked.

use std::io::{self, Read};
use std::path::Path;

use crate::cancel::Cancel;
use crate::cli::arguments::JudgeFlags;
use crate::cli::report_note;
use crate::formats::table::{Table, Wanted};
use crate::formats::{self, MOST_BYTES, text};
use crate::geometry::{Point, Segment, Side};
use crate::level::{GuardKind, Level, Mission, Move};
use crate::link::ShareLink;
use crate::missions::cameras::{ON_A_WALL, Pose};
use crate::missions::gallery::Gallery;
use crate::missions::run::{Answer, Run};
use crate::robot::Arena;
use crate::words::excerpt;

const SEPARATORS: [char; 7] = [' ', '\t', ',', ';', '"', '<', '>'];
const COLUMN_NAMES: [&str; 8] = ["name", "student", "email", "link", "links", "url", "answer", "response"];

pub(super) struct Entry {
    pub name: String,
    /// An error is a clause.
    pub work: Result<Work, String>,
}

pub(super) struct Work {
    /// There is none if only a lower bound was handed in.
    pub run: Option<Run>,
    pub witnesses: Vec<Point>,
}

/// All the answers that one argument holds.
pub(super) fn entries(argument: &str, number: usize, arena: &Arena, flags: &JudgeFlags) -> Vec<Entry> {
    let path = Path::new(argument);
    let is_list = |letter: char| letter.is_ascii_digit() || letter.is_whitespace() || ",;.+-e()".contains(letter);
    let unnamed = format!("answer {number}");
    let (name, content) = if argument == "-" {
        (unnamed, standard_input())
    } else if path.exists()
        || (split_link(argument).is_none() && !(argument.contains(',') && argument.chars().all(is_list)))
    {
        (argument.to_owned(), formats::read_text(path).map_err(|fault| fault.to_string()))
    } else if split_link(argument).is_some() {
        (unnamed, Ok(argument.to_owned()))
    } else {
        (unnamed, Ok(one_point_a_line(argument)))
    };
    match content {
        Ok(content) if content.lines().any(|line| split_link(line).is_some()) => links(&content, &name, &arena.level),
        content => vec![Entry { work: content.and_then(|content| points(&content, &name, arena, flags)), name }],
    }
}

fn standard_input() -> Result<String, String> {
    let mut bytes = Vec::new();
    io::stdin().take(MOST_BYTES + 1).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
    if bytes.len() as u64 > MOST_BYTES {
        return Err(format!("it is larger than the limit of {} MiB", MOST_BYTES >> 20));
    }
    Ok(text::with_plain_line_ends(&text::decode(&bytes).0).into_owned())
}

/// Points are parted by a semicolon, a bracket, or a space that follows no comma.
fn one_point_a_line(list: &str) -> String {
    let joined = list.split(',').map(str::trim).collect::<Vec<_>>().join(",");
    let points = joined.split([' ', '\n', ';', '(', ')']).map(|point| point.trim_matches(','));
    points.filter(|point| !point.is_empty()).collect::<Vec<_>>().join("\n")
}

/// The rest of a line, without a link's whole address, and that link's fragment.
fn split_link(line: &str) -> Option<(String, &str)> {
    let start = line.find("#v=").or(line.starts_with("v=").then_some(0))?;
    let (before, rest) = line.split_at(start);
    let address = ["http://", "https://"].iter().find_map(|scheme| before.rfind(scheme));
    let before =
        address.map_or_else(|| before.rsplit_once(SEPARATORS).map_or("", |(name, _)| name), |at| &before[..at]);
    let is_of_a_link = |letter: char| letter.is_ascii_alphanumeric() || "#=&%_-".contains(letter);
    let (fragment, after) = rest.split_at(rest.find(|letter| !is_of_a_link(letter)).unwrap_or(rest.len()));
    Some((format!("{before}{after}"), fragment))
}

/// A line with no link is reported too, since it may be a student who handed nothing in.
fn links(content: &str, source: &str, level: &Level) -> Vec<Entry> {
    let has_words = |(_, line): &(usize, &str)| !line.trim_matches(SEPARATORS).is_empty();
    let is_header = |&(number, line): &(usize, &str)| {
        let is_column = |word: &str| COLUMN_NAMES.contains(&word.to_lowercase().as_str());
        number == 1 && split_link(line).is_none() && line.split(SEPARATORS).any(is_column)
    };
    let lines: Vec<(usize, &str)> =
        (1..).zip(content.lines()).filter(has_words).filter(|line| !is_header(line)).collect();
    let entry = |&(number, line): &(usize, &str)| {
        let (name, work) = match split_link(line) {
            Some((rest, _)) if split_link(&rest).is_some() => {
                (String::new(), Err(format!("line {number} has more than one link")))
            }
            Some((rest, fragment)) => (rest, link(fragment, level)),
            None => (line.to_owned(), Err(format!("line {number} has no link"))),
        };
        let name = match name.trim_matches(|letter| SEPARATORS.contains(&letter) || ":.".contains(letter)) {
            "" if lines.len() == 1 => source.to_owned(),
            "" => format!("{source}:{number}"),
            name => name.replace("\"\"", "\""),
        };
        Entry { name, work }
    };
    lines.iter().map(entry).collect()
}

fn link(fragment: &str, level: &Level) -> Result<Work, String> {
    let (own, Answer { run, witnesses }) = match ShareLink::parse(fragment).map_err(|error| error.to_string())? {
        ShareLink::Answer(own, _, answer) => (own, answer),
        ShareLink::Run(own, _, run) => (own, Answer { run, witnesses: Vec::new() }),
        ShareLink::Level(..) | ShareLink::Lab(_) => {
            return Err("the link holds no answer; Copy answer, in the game, makes one that does".into());
        }
    };
    match own.plan().mission {
        _ if own.sets_same_task_as(level) => Ok(Work { run: Some(run), witnesses }),
        Mission::Gallery(kind) if own.sets_same_task_as(&level.clone().into_gallery(kind)) => {
            Err(format!("it answers another level: this floor with --gallery {}", kind.name()))
        }
        _ => Err(format!("it answers another level, called {:?}", excerpt(own.name()))),
    }
}

struct Listed {
    ends: Segment,
    facing: Option<f64>,
}

/// Rows of two numbers, or of four.
fn rows(content: &str, source: &str, arity: usize) -> Result<Vec<Listed>, String> {
    let mut table = Table::new(content.as_bytes(), Wanted::Queries(arity));
    let mut rows = Vec::new();
    while let Some(row) = table.next() {
        let row = row.map_err(|error| error.to_string())?;
        let on_its_line = |cause: String| format!("line {}: {cause}", row.line);
        let [x, y, to_x, to_y] = row.numbers.clone().map_err(on_its_line)?;
        let start = Point::new(x, y);
        let end = if arity == 4 { Point::new(to_x, to_y) } else { start };
        if !start.is_in_range() || !end.is_in_range() {
            return Err(on_its_line("a number is out of range".into()));
        }
        rows.push(Listed {
            ends: Segment::new(start, end),
            facing: table.number_named(&row, "facing").map_err(on_its_line)?,
        });
    }
    if rows.is_empty() {
        return Err("it holds no link and no point".into());
    }
    if let Some(note) = table.note() {
        report_note(Path::new(source), &note);
    }
    Ok(rows)
}

fn points(content: &str, source: &str, arena: &Arena, flags: &JudgeFlags) -> Result<Work, String> {
    let plan = arena.level.plan();
    let takes_walls = plan.mission == Mission::Gallery(GuardKind::Rail) && !flags.bound;
    let rows = match takes_walls.then(|| rows(content, source, 4)) {
        Some(Ok(walls)) => walls,
        _ => rows(content, source, 2)?,
    };
    let places: Vec<Point> = rows.iter().map(|row| row.ends.start).collect();
    let run = match plan.mission {
        _ if flags.bound => return Ok(Work { run: None, witnesses: places }),
        Mission::Gallery(GuardKind::Rail) => {
            let rules = Gallery::new(arena, GuardKind::Rail, &Cancel::new()).map_err(|error| error.to_string())?;
            let is_a_corner = |row: &&Listed| {
                row.ends.start == row.ends.end && arena.level.walls().any(|wall| wall.start == row.ends.start)
            };
            if let Some(row) = rows.iter().find(is_a_corner) {
                return Err(format!(
                    "{} is a corner of two walls; give a wall as X,Y,X,Y, or by a point along it",
                    row.ends.start
                ));
            }
            Run::Guards(rows.iter().map(|row| wall_meant(row.ends, &rules, &arena.level)).collect())
        }
        Mission::Gallery(_) | Mission::Free => Run::Guards(rows.iter().map(|row| row.ends).collect()),
        Mission::Courier | Mission::Survey => Run::Dashes(places),
        Mission::Heist => Run::Heist(places.into_iter().map(Move::dash_to).collect()),
        Mission::Cameras if plan.wanted.has_cone() && rows.iter().any(|row| row.facing.is_none()) => {
            return Err("each camera has a cone, and needs a `facing` in a column of that name".into());
        }
        Mission::Cameras => Run::Cameras(
            rows.iter().map(|row| Pose { at: row.ends.start, facing: row.facing.unwrap_or(0.0) }).collect(),
        ),
        Mission::Stealth => return Err("a stealth run has times as well as places, so it needs a link".into()),
    };
    Ok(Work { run: Some(run), witnesses: Vec::new() })
}

/// A wall is named by its ends, in either order, or by a point between them. Anything else is left for the rules to refuse.
fn wall_meant(given: Segment, rules: &Gallery, level: &Level) -> Segment {
    if given.start != given.end {
        return if rules.fault_of(given).is_none() { given } else { given.facing(Side::Right) };
    }
    let is_on = |wall: &Segment| wall.distance(given.start) <= ON_A_WALL * level.bounds().diagonal();
    rules.guards_stored_as(&[given.start]).into_iter().find(is_on).unwrap_or(given)
}
