//! A camera plan as files for other programs.

use serde_json::{Value, json};

use crate::cameras::{Camera, Coverage};
use crate::floor::Floor;
use crate::formats::write::{Geometry, feature, valid_polygons};
use crate::geometry::Error;
use crate::geometry::point::Shortest;

pub(crate) const UNLIMITED: &str = "unlimited";
/// A spreadsheet runs a field that starts with one of these, unless an apostrophe comes first.
pub(crate) const FORMULA_SIGNS: [char; 6] = ['=', '+', '-', '@', '\t', '\''];

/// A field of CSV that a spreadsheet takes for text, whatever it holds.
pub(crate) fn text_field(text: &str) -> String {
    let apostrophe = if text.starts_with(FORMULA_SIGNS) { "'" } else { "" };
    format!("\"{apostrophe}{}\"", text.replace('"', "\"\""))
}

/// There is a name for each camera, which may be empty.
#[derive(Default)]
pub(crate) struct CameraList {
    pub cameras: Vec<Camera>,
    pub names: Vec<String>,
}

impl CameraList {
    /// Every number has all its digits, and no range or cone is blank, so that it is read back the same under any flags.
    pub fn csv(&self) -> String {
        let mut text = String::from("number,name,x,y,range,facing,cone\n");
        let written = |value: f64| Shortest(value).to_string();
        for (index, (Camera { at, sensor }, name)) in self.cameras.iter().zip(&self.names).enumerate() {
            let range = if sensor.range().is_finite() { written(sensor.range()) } else { UNLIMITED.to_owned() };
            let facing = sensor.facing().map_or(String::new(), written);
            let numbers = [written(at.x), written(at.y), range, facing, written(sensor.width())].join(",");
            text += &format!("{},{},{numbers}\n", index + 1, text_field(name));
        }
        text
    }

    /// A point and a view for each camera, and then the blind spots. `more` holds further members for the collection.
    pub fn geojson(&self, floor: &Floor, coverage: &Coverage, mut more: Value) -> Result<String, Error> {
        let mut features = Vec::new();
        for (index, (&Camera { at, sensor }, name)) in self.cameras.iter().zip(&self.names).enumerate() {
            let number = index + 1;
            let properties = json!({
                "kind": "camera",
                "number": number,
                "name": name,
                "range": Some(sensor.range()).filter(|range| range.is_finite()),
                "facing": sensor.facing(),
                "cone": sensor.width(),
                "alone": coverage.alone[index],
            });
            features.push(feature(Geometry::Path(&[at]), &properties));
            let view = floor.sense(at, sensor)?;
            features.push(feature(
                Geometry::Area(&valid_polygons(&view.outline, &view.holes)),
                &json!({ "kind": "view", "number": number }),
            ));
        }
        for spot in &coverage.blind_spots {
            let polygons = valid_polygons(&spot.outline, &spot.holes);
            features.push(feature(Geometry::Area(&polygons), &json!({ "kind": "blind spot", "area": spot.area })));
        }
        more["covered"] = json!(coverage.covered);
        more["covered_twice"] = json!(coverage.covered_twice);
        let members: String =
            more.as_object().into_iter().flatten().map(|(name, value)| format!("\"{name}\":{value},")).collect();
        Ok(format!("{{\"type\":\"FeatureCollection\",{members}\"features\":[\n{}\n]}}\n", features.join(",\n")))
    }
}
