//! Lists of cameras, read from a table.

use std::path::Path;

use crate::cameras::Camera;
use crate::cli::arguments::LensFlags;
use crate::cli::{Failure, query_file, report, report_note};
use crate::floor::{Floor, ObstacleKind, Sensor};
use crate::formats::table::{Row, Table};
use crate::geometry::{Error, Point};
use crate::handover::{CameraList, FORMULA_SIGNS, UNLIMITED};
use crate::words::{counted, six_figures};

const NAME_COLUMNS: [&str; 4] = ["name", "label", "camera", "id"];
/// As a share of the floor's diagonal: 4 cm in a house, and 20 in a hall.
const NEAR_MISS: f64 = 0.002;
const MOST_FAULTS_TOLD: usize = 50;

/// `lens` holds wherever a row gives none of its own. Any bad row is an error, since totals without it would mislead.
pub(super) fn read(path: &Path, lens: LensFlags, floor: &Floor) -> Result<CameraList, Failure> {
    let unreadable = |error| Failure::Message(format!("cannot read {}: {error}", path.display()));
    let mut table = query_file::open(path, 2).map_err(unreadable)?;
    let mut list = CameraList::default();
    let mut faults = Vec::new();
    let mut moves = Vec::new();
    while let Some(row) = table.next() {
        let row = row.map_err(unreadable)?;
        let (given, camera) = match camera_of(&table, &row, lens).and_then(|given| Ok((given, on_floor(given, floor)?)))
        {
            Ok(both) => both,
            Err(cause) => {
                faults.push(format!("{}, line {}: {cause}", path.display(), row.line));
                continue;
            }
        };
        if camera.at != given.at {
            moves.push(camera.at.distance(given.at));
        }
        if is_on_shut_door(camera.at, floor) {
            report_note(
                path,
                &format!("the camera on line {} stands on a shut door, and sees both its sides", row.line),
            );
        }
        let name_column = NAME_COLUMNS.into_iter().find(|&name| table.column_named(&[name]).is_some());
        let used = ["number", "range", "facing", "cone", name_column.unwrap_or("name")];
        if let Some(note) = table.note_on_columns(&row, &used).filter(|_| list.cameras.is_empty()) {
            report_note(path, &note);
        }
        let name = name_column.and_then(|name| row.fields.get(table.column_named(&[name])?));
        list.names.push(name.map_or("", |name| without_apostrophe(name)).to_owned());
        list.cameras.push(camera);
    }
    if let Some(note) = table.note() {
        report_note(path, &note);
    }
    refuse_any(path, &faults)?;
    if let Some(furthest) = moves.iter().copied().reduce(f64::max) {
        let count = counted(moves.len(), "camera");
        report_note(path, &format!("moved {count} from inside a wall onto it, by up to {}", six_figures(furthest)));
    }
    Ok(list)
}

fn refuse_any(path: &Path, faults: &[String]) -> Result<(), Failure> {
    match faults {
        [] => return Ok(()),
        [only] => return Err(Failure::Message(only.clone())),
        _ => {}
    }
    for fault in faults.iter().take(MOST_FAULTS_TOLD) {
        report(format_args!("error: {fault}"));
    }
    Err(Failure::Message(format!("{} has {} bad lines", path.display(), faults.len())))
}

fn is_on_shut_door(at: Point, floor: &Floor) -> bool {
    let mut doors = floor.obstacles().filter(|(_, obstacle)| obstacle.kind() == ObstacleKind::ShutDoor);
    doors.any(|(_, door)| door.faces().any(|face| face.holds(at)))
}

fn without_apostrophe(name: &str) -> &str {
    name.strip_prefix('\'').filter(|rest| rest.starts_with(FORMULA_SIGNS)).unwrap_or(name)
}

fn camera_of(table: &Table<impl std::io::BufRead>, row: &Row, lens: LensFlags) -> Result<Camera, String> {
    let [x, y, ..] = row.numbers.clone()?;
    let range_field = table.column_named(&["range"]).and_then(|column| row.fields.get(column));
    let is_unlimited = range_field.is_some_and(|field| field.eq_ignore_ascii_case(UNLIMITED));
    let range = if is_unlimited { None } else { table.number_named(row, "range")?.or(lens.range) };
    let mut sensor = range.map_or(Sensor::default(), |range| Sensor::default().with_range(range));
    match (table.number_named(row, "facing")?, table.number_named(row, "cone")?.or(lens.cone)) {
        (Some(facing), Some(width)) => sensor = sensor.with_cone(facing, width),
        (None, None | Some(360.0)) => {}
        (None, Some(width)) => {
            return Err(format!("a cone of {width}° needs a `facing`. One that sees all round has a `cone` of 360"));
        }
        (Some(_), None) => return Err("a `facing` needs a `cone`, in its row or from --cone".into()),
    }
    Ok(Camera::new(Point::new(x, y), sensor))
}

/// Rounding takes a camera on a wall into it as often as not, so a near miss is put back.
fn on_floor(camera: Camera, floor: &Floor) -> Result<Camera, String> {
    let Camera { at, sensor } = camera;
    match (floor.sense(at, sensor), floor.nearest_point(at)) {
        (Ok(_), _) => Ok(camera),
        (Err(Error::Outside(_)), Ok(near)) if near.distance(at) <= NEAR_MISS * floor.bounds().diagonal() => {
            floor.sense(near, sensor).map_err(|error| error.to_string())?;
            Ok(Camera::new(near, sensor))
        }
        (Err(Error::Outside(_)), Ok(near)) => {
            Err(format!("the camera {at} is off the floor. The nearest point on it is {near}"))
        }
        (Err(Error::InCrate(_)), _) => Err(format!("the camera {at} is inside a crate")),
        (Err(error), _) => Err(error.to_string()),
    }
}
