//! Writes levels and answers.

mod geojson;
mod pol;
mod ron;
mod svg;
mod table;
mod valid;
mod wkt;

pub(crate) use geojson::feature;
pub(crate) use ron::ron_text;
pub(crate) use valid::valid_polygons;
pub(crate) use wkt::wkt_text;

use super::Format;
use super::repair::Polygon;
use crate::geometry::Point;
use crate::level::Draft;

/// Something to write as GeoJSON or WKT.
#[derive(Clone, Copy)]
pub(crate) enum Geometry<'a> {
    /// No polygon, one, or several.
    Area(&'a [Polygon]),
    Path(&'a [Point]),
    Points(&'a [Point]),
    /// Two points to a segment.
    Segments(&'a [Point]),
}

/// Each ring, with its first point again at its end.
fn closed(polygon: &Polygon) -> impl Iterator<Item = Vec<Point>> {
    polygon.rings().map(|ring| ring.iter().chain(ring.first()).copied().collect())
}

impl Format {
    /// `None` for a format that is only read. Only RON keeps more than the rings and the name.
    pub fn write(self, draft: &Draft) -> Option<String> {
        let floor = [Polygon { outline: draft.outline.clone(), holes: draft.holes.clone() }];
        let polygon = Geometry::Area(&floor);
        Some(match self {
            Self::Ron => ron_text(draft),
            Self::Wkt => wkt_text(polygon) + "\n",
            Self::GeoJson => feature(polygon, &serde_json::json!({ "name": draft.plan.name })) + "\n",
            Self::Svg => svg::write(draft),
            Self::Table => table::write(draft),
            Self::Pol => pol::write(draft),
            Self::Dxf | Self::RosMap | Self::GridMap | Self::Tabletop => return None,
        })
    }
}
