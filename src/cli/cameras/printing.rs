//! Cameras and what they cover, in each format.

use std::io::{self, IsTerminal, Write};

use serde_json::{Value, json};

use crate::cameras::Coverage;
use crate::cli::Failure;
use crate::cli::arguments::PlanFormat;
use crate::formats::write::{Geometry, wkt_text};
use crate::geometry::Point;
use crate::handover::CameraList;
use crate::level::Level;
use crate::picture::{camera_page, raster};
use crate::words::{percent, printable, six_figures};

const MOST_SPOTS_IN_TEXT: usize = 10;

/// Asked before a search, so that its minute is not wasted.
pub(super) fn check_output(format: PlanFormat) -> Result<(), Failure> {
    if format == PlanFormat::Png && io::stdout().is_terminal() {
        return Err(Failure::Message("a PNG is no text: send it to a file, as in `> plan.png`".into()));
    }
    Ok(())
}

/// `more` holds further fields for JSON and GeoJSON.
pub(super) fn print(level: &Level, list: &CameraList, format: PlanFormat, more: Value) -> Result<(), Failure> {
    let coverage = || level.floor().coverage(&list.cameras);
    let page = || camera_page::draw(level, &list.cameras, &list.names, &coverage()?);
    let bytes = match format {
        PlanFormat::Text => text(list, &coverage()?).into_bytes(),
        PlanFormat::Json => format!("{}\n", json(list, &coverage()?, more)).into_bytes(),
        PlanFormat::Svg => page()?.into_bytes(),
        PlanFormat::Png => raster::png(&page()?).map_err(Failure::Message)?,
        PlanFormat::Wkt => (wkt_text(Geometry::Points(&places(list))) + "\n").into_bytes(),
        PlanFormat::Geojson => list.geojson(level.floor(), &coverage()?, more)?.into_bytes(),
        PlanFormat::Csv => list.csv().into_bytes(),
    };
    Ok(io::stdout().write_all(&bytes)?)
}

fn places(list: &CameraList) -> Vec<Point> {
    list.cameras.iter().map(|camera| camera.at).collect()
}

fn text(list: &CameraList, coverage: &Coverage) -> String {
    let short = |point: Point| format!("({}, {})", six_figures(point.x), six_figures(point.y));
    let mut text = camera_page::totals(list.cameras.len(), coverage) + "\n";
    for (index, (camera, name)) in list.cameras.iter().zip(&list.names).enumerate() {
        let name = if name.is_empty() { String::new() } else { format!(" ({})", printable(name)) };
        let facing =
            camera.sensor.facing().map_or(String::new(), |facing| format!(", facing {}°", six_figures(facing)));
        let lens = camera_page::lens_in_words(camera.sensor);
        let alone = percent(coverage.alone[index]);
        text += &format!("camera {}{name} at {}, {lens}{facing}: it alone sees {alone}\n", index + 1, short(camera.at));
    }
    for spot in coverage.blind_spots.iter().take(MOST_SPOTS_IN_TEXT) {
        text += &format!("blind spot at {}: area {}\n", short(spot.place), six_figures(spot.area));
    }
    if let Some(rest @ [_, ..]) = coverage.blind_spots.get(MOST_SPOTS_IN_TEXT..) {
        let area = six_figures(rest.iter().map(|spot| spot.area).sum());
        text += &format!("and {} smaller, of area {area} in all\n", rest.len());
    }
    text
}

fn json(list: &CameraList, coverage: &Coverage, mut object: Value) -> Value {
    let pair = |point: Point| [point.x, point.y];
    object["guards"] = places(list).into_iter().map(|place| json!(pair(place))).collect();
    let facings: Vec<Option<f64>> = list.cameras.iter().map(|camera| camera.sensor.facing()).collect();
    if facings.iter().any(Option::is_some) {
        object["facings"] = json!(facings);
    }
    if list.names.iter().any(|name| !name.is_empty()) {
        object["names"] = json!(list.names);
    }
    object["covered"] = json!(coverage.covered);
    object["covered_twice"] = json!(coverage.covered_twice);
    object["alone"] = json!(coverage.alone);
    object["blind_spots"] =
        coverage.blind_spots.iter().map(|spot| json!({ "at": pair(spot.place), "area": spot.area })).collect();
    object
}
