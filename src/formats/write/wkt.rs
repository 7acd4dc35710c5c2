//! A geometry as well-known text.

use super::Geometry;
use crate::geometry::Point;
use crate::geometry::point::Shortest;

pub(crate) fn wkt_text(geometry: Geometry<'_>) -> String {
    let list = |points: &[Point]| {
        let pairs: Vec<String> =
            points.iter().map(|point| format!("{} {}", Shortest(point.x), Shortest(point.y))).collect();
        format!("({})", pairs.join(", "))
    };
    let rings =
        |polygon| format!("({})", super::closed(polygon).map(|ring| list(&ring)).collect::<Vec<_>>().join(", "));
    match geometry {
        Geometry::Area([]) => "POLYGON EMPTY".to_owned(),
        Geometry::Area([polygon]) => format!("POLYGON {}", rings(polygon)),
        Geometry::Area(polygons) => {
            format!("MULTIPOLYGON ({})", polygons.iter().map(rings).collect::<Vec<_>>().join(", "))
        }
        Geometry::Path(point @ [_]) => format!("POINT {}", list(point)),
        Geometry::Path(path) => format!("LINESTRING {}", list(path)),
        Geometry::Points(points) => {
            format!("MULTIPOINT ({})", points.chunks(1).map(list).collect::<Vec<_>>().join(", "))
        }
        Geometry::Segments(ends) => {
            format!("MULTILINESTRING ({})", ends.chunks(2).map(list).collect::<Vec<_>>().join(", "))
        }
    }
}
