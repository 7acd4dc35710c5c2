//! Writes levels and answers.

mod geojson;
mod pol;
mod ron;
mod svg;
mod table;
mod wkt;

pub(crate) use geojson::feature;
pub(crate) use ron::ron_text;
pub(crate) use wkt::wkt_text;

use super::Format;
use crate::geometry::Point;
use crate::level::Draft;

/// Something to write as GeoJSON or WKT.
#[derive(Clone, Copy)]
pub(crate) enum Geometry<'a> {
    Polygon {
        outline: &'a [Point],
        holes: &'a [Vec<Point>],
    },
    Path(&'a [Point]),
    Points(&'a [Point]),
    /// Two points to a segment.
    Segments(&'a [Point]),
}

/// Each ring, with its first point again at its end.
fn closed<'a>(outline: &'a [Point], holes: &'a [Vec<Point>]) -> impl Iterator<Item = Vec<Point>> {
    let rings = [outline].into_iter().chain(holes.iter().map(Vec::as_slice));
    rings.filter(|ring| !ring.is_empty()).map(|ring| ring.iter().chain(ring.first()).copied().collect())
}

impl Format {
    /// `None` for a format that is only read. Only RON keeps more than the rings and the name.
    pub fn write(self, draft: &Draft) -> Option<String> {
        let polygon = Geometry::Polygon { outline: &draft.outline, holes: &draft.holes };
        Some(match self {
            Self::Ron => ron_text(draft),
            Self::Wkt => wkt_text(polygon) + "\n",
            Self::GeoJson => feature(polygon, &serde_json::json!({ "name": draft.plan.name })) + "\n",
            Self::Svg => svg::write(draft),
            Self::Table => table::write(draft),
            Self::Pol => pol::write(draft),
            Self::Dxf | Self::RosMap => return None,
        })
    }
}
