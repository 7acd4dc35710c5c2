//! The file formats. Each reader turns text into a draft, or into shapes to choose from.

pub(crate) mod built_in;
#[cfg(test)]
mod fuzz;
mod geojson;
mod limits;
mod nesting;
mod numbers;
mod options;
mod pol;
pub(crate) mod ron;
#[cfg(test)]
mod round_trips;
mod shapes;
mod source;
mod svg;
pub(crate) mod table;
pub(crate) mod text;
pub(crate) mod wkt;

use std::path::Path;

pub(crate) use geojson::{Geometry, feature};
pub(crate) use limits::{MOST_BYTES, MOST_CORNERS};
pub(crate) use options::{HolePolicy, ImportOptions, ShapeChoice};

pub(crate) use source::{loss_on_overwrite, open, open_for_repair};

use crate::level::{Draft, Fault};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Ron,
    Wkt,
    GeoJson,
    Svg,
    Pol,
    Table,
}

impl Format {
    pub const EXTENSIONS: [&str; 10] = ["ron", "wkt", "geojson", "json", "svg", "pol", "csv", "tsv", "txt", "dat"];

    pub fn of_name(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_ascii_lowercase().to_str()? {
            "ron" => Self::Ron,
            "wkt" => Self::Wkt,
            "geojson" | "json" => Self::GeoJson,
            "svg" => Self::Svg,
            "pol" => Self::Pol,
            "csv" => Self::Table,
            _ => return None,
        })
    }

    /// For a name that could hold anything, such as `.txt`.
    pub fn of_content(text: &str) -> Self {
        let text = text.trim_start();
        let is_ron =
            ["(", "Level(", "//", "/*", "#!["].iter().any(|start| text.starts_with(start)) && text.contains("outline");
        if is_ron {
            Self::Ron
        } else if text.starts_with('{') {
            Self::GeoJson
        } else if text.starts_with('<') {
            Self::Svg
        } else if wkt::starts_like(text) {
            Self::Wkt
        } else {
            Self::Table
        }
    }

    pub fn read(self, text: &str, options: ImportOptions) -> Result<Draft, Fault> {
        if text.trim().is_empty() {
            return Err(Fault::Other("the file is empty".into()));
        }
        let found = match self {
            Self::Ron => {
                options.check_for_single_shape()?;
                return options.apply(ron::parse(text)?);
            }
            Self::Wkt => wkt::read(text),
            Self::GeoJson => geojson::read(text),
            Self::Svg => svg::read(text),
            Self::Pol => pol::read(text),
            Self::Table => table::read(text),
        };
        options.apply(found?.choose(options.shape)?)
    }

    /// Only RON keeps more than the rings and the name.
    pub fn write(self, draft: &Draft) -> String {
        let polygon = Geometry::Polygon { outline: &draft.outline, holes: &draft.holes };
        match self {
            Self::Ron => ron::write(draft),
            Self::Wkt => wkt::text(polygon) + "\n",
            Self::GeoJson => feature(polygon, &serde_json::json!({ "name": draft.name })) + "\n",
            Self::Svg => svg::write(draft),
            Self::Table => table::write(draft),
            Self::Pol => pol::write(draft),
        }
    }
}
