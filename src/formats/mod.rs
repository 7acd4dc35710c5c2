//! The file formats. Each reader turns a file into a draft, or into shapes to choose from.

pub(crate) mod built_in;
mod choice;
mod dxf;
mod foreign;
#[cfg(all(test, feature = "cli"))]
mod fuzz;
mod geojson;
mod limits;
mod numbers;
mod options;
mod pol;
mod raster;
mod repair;
pub(crate) mod ron;
#[cfg(all(test, feature = "cli"))]
mod round_trips;
#[cfg(feature = "cli")]
pub(crate) mod salvage;
mod shapes;
mod source;
mod svg;
pub(crate) mod table;
#[cfg(all(test, feature = "cli"))]
mod tests;
pub(crate) mod text;
mod wkt;
#[cfg(feature = "cli")]
pub(crate) mod write;

use std::path::Path;

#[cfg(test)]
use choice::ShapeChoice;
pub(crate) use limits::MOST_BYTES;
#[cfg(feature = "cli")]
pub(crate) use limits::MOST_CORNERS;
pub(crate) use options::HolePolicy;
pub use options::LoadOptions;

#[cfg(feature = "cli")]
pub(crate) use source::open;

use crate::level::{Draft, Fault};

type ReadFile<'a> = &'a dyn Fn(&Path) -> Result<Vec<u8>, Fault>;

/// The formats that are text. A picture is known by its first bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Ron,
    Wkt,
    GeoJson,
    Svg,
    Pol,
    Table,
    Dxf,
    RosMap,
}

impl Format {
    #[cfg(all(feature = "game", not(target_family = "wasm")))]
    pub const EXTENSIONS: [&str; 18] = [
        "ron", "wkt", "geojson", "geojsons", "geojsonl", "json", "svg", "svgz", "pol", "csv", "tsv", "txt", "dat",
        "dxf", "yaml", "yml", "png", "pgm",
    ];

    pub fn of_name(path: &Path) -> Option<Self> {
        Self::to_write(path).or(match path.extension()?.to_ascii_lowercase().to_str()? {
            "geojsons" | "geojsonl" => Some(Self::GeoJson),
            "svgz" => Some(Self::Svg),
            "dxf" => Some(Self::Dxf),
            "yaml" | "yml" => Some(Self::RosMap),
            _ => None,
        })
    }

    /// The format that `write` would give a file of this name.
    pub fn to_write(path: &Path) -> Option<Self> {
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
        } else if text.starts_with(['{', geojson::RECORD_SEPARATOR]) {
            Self::GeoJson
        } else if text.starts_with('<') {
            Self::Svg
        } else if wkt::starts_like(text) {
            Self::Wkt
        } else if dxf::starts_like(text) {
            Self::Dxf
        } else if raster::looks_like_ros_map(text) {
            Self::RosMap
        } else {
            Self::Table
        }
    }

    /// For a text that is all there is.
    pub fn read(self, text: &str, options: &LoadOptions) -> Result<Draft, Fault> {
        self.read_with(text, options, &|_| Err(Fault::Other("the map was not opened from a file".into())))
    }

    /// `beside` reads a file that the text names.
    fn read_with(self, text: &str, options: &LoadOptions, beside: ReadFile<'_>) -> Result<Draft, Fault> {
        if text.trim().is_empty() {
            return Err(Fault::Other("the file is empty".into()));
        }
        if self != Self::Dxf {
            options.check_for_no_layers()?;
        }
        let found = match self {
            Self::Ron => {
                options.check_for_single_shape()?;
                return options.apply(ron::parse(text)?);
            }
            Self::RosMap => return options.apply(raster::read_ros_map(text, options.shape, beside)?),
            Self::Dxf => return options.apply(dxf::read(text, options)?),
            Self::Wkt => wkt::read(text),
            Self::GeoJson => geojson::read(text),
            Self::Svg => svg::read(text),
            Self::Pol => pol::read(text),
            Self::Table => table::read(text),
        };
        options.apply(found?.choose(options)?)
    }
}
