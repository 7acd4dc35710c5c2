//! The file formats. Each reader turns a file into a drawing, and one step finds the floor in that. Only RON holds a level as it is.

pub(crate) mod built_in;
mod choice;
mod content;
pub(crate) mod drawing;
mod dxf;
pub(crate) mod finding;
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
mod source;
mod svg;
pub(crate) mod table;
mod tabletop;
#[cfg(all(test, feature = "cli"))]
mod tests;
pub(crate) mod text;
mod wkt;
#[cfg(feature = "cli")]
pub(crate) mod write;

use std::path::Path;

#[cfg(any(feature = "game", test))]
pub(crate) use choice::ShapeChoice;
pub(crate) use limits::MOST_BYTES;
#[cfg(feature = "cli")]
pub(crate) use limits::MOST_CORNERS;
#[cfg(feature = "game")]
pub(crate) use options::Grey;
pub(crate) use options::HolePolicy;
pub use options::LoadOptions;

#[cfg(feature = "cli")]
pub(crate) use source::{open, read_content, read_text};

use crate::level::{Draft, Fault};
pub(crate) use content::Content;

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
    GridMap,
    Tabletop,
}

impl Format {
    #[cfg(all(feature = "game", not(target_family = "wasm")))]
    pub const EXTENSIONS: [&str; 24] = [
        "ron", "wkt", "geojson", "geojsons", "geojsonl", "json", "svg", "svgz", "pol", "csv", "tsv", "txt", "dat",
        "dxf", "yaml", "yml", "png", "pgm", "jpg", "jpeg", "map", "dd2vtt", "df2vtt", "uvtt",
    ];

    pub fn of_name(path: &Path) -> Option<Self> {
        Self::to_write(path).or(match path.extension()?.to_ascii_lowercase().to_str()? {
            "geojsons" | "geojsonl" => Some(Self::GeoJson),
            "svgz" => Some(Self::Svg),
            "dxf" => Some(Self::Dxf),
            "yaml" | "yml" => Some(Self::RosMap),
            "dd2vtt" | "df2vtt" | "uvtt" => Some(Self::Tabletop),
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
        } else if text.starts_with('{') && tabletop::looks_like(text) {
            Self::Tabletop
        } else if raster::looks_like_grid_map(text) {
            Self::GridMap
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
        options.check()?;
        let no_files = |_: &Path| Err(Fault::Other("the map was not opened from a file".into()));
        self.content_of(text, options, &no_files)?.floor(options, &mut finding::Account::default())
    }

    /// `beside` reads a file that the text names.
    fn content_of(self, text: &str, options: &LoadOptions, beside: ReadFile<'_>) -> Result<Content, Fault> {
        if text.trim().is_empty() {
            return Err(Fault::Other("the file is empty".into()));
        }
        let drawing = match self {
            Self::Ron => return Ok(Content::of_level(ron::parse(text)?, options)),
            Self::RosMap => raster::read_ros_map(text, options, beside),
            Self::GridMap => raster::read_grid_map(text, options.shape),
            Self::Dxf => dxf::read(text),
            Self::Wkt => wkt::read(text),
            Self::GeoJson if tabletop::looks_like(text) => tabletop::read(text),
            Self::GeoJson => geojson::read(text),
            Self::Tabletop => tabletop::read(text),
            Self::Svg => svg::read(text),
            Self::Pol => pol::read(text),
            Self::Table => table::read(text),
        };
        Ok(Content::of_drawing(drawing?, options))
    }
}
