//! Universal VTT, the maps of tabletop games. A square of the grid is one unit, and y is flipped.

use std::sync::Arc;

use serde::Deserialize;

use super::drawing::{Drawing, DrawnAs, Figure, Role, Tone};
use super::limits::{Bracketed, check_brackets};
use super::repair::Polygon;
use crate::geometry::Point;
use crate::level::Fault;
use crate::plane::Bounds;

/// In squares. Walls along the map's edge are drawn a little over it.
const OVERHANG: f64 = 1.0;

#[derive(Deserialize)]
struct Map {
    resolution: Resolution,
    #[serde(default)]
    line_of_sight: Vec<Vec<Place>>,
    #[serde(default)]
    objects_line_of_sight: Vec<Vec<Place>>,
    #[serde(default)]
    portals: Vec<Portal>,
}

#[derive(Deserialize)]
struct Resolution {
    #[serde(default)]
    map_origin: Place,
    map_size: Place,
}

#[derive(Clone, Copy, Default, Deserialize)]
struct Place {
    x: f64,
    y: f64,
}

#[derive(Deserialize)]
struct Portal {
    bounds: [Place; 2],
    /// One that lets light through is a window.
    closed: Option<bool>,
}

fn flipped(places: &[Place]) -> Vec<Point> {
    places.iter().map(|place| Point::new(place.x, 0.0 - place.y)).collect()
}

pub(super) fn looks_like(text: &str) -> bool {
    ["\"resolution\"", "\"map_size\"", "\"pixels_per_grid\""].iter().all(|key| text.contains(key))
}

pub(super) fn read(text: &str) -> Result<Drawing, Fault> {
    check_brackets(text, Bracketed::Json)?;
    let map: Map = serde_json::from_str(text)
        .map_err(|error| Fault::Other(format!("the Universal VTT map cannot be read: {error}")))?;
    let mut drawing = Drawing::default();
    for (name, role, lines) in
        [("walls", Role::Wall, map.line_of_sight), ("objects", Role::Wall, map.objects_line_of_sight)]
    {
        let layers = Arc::from([drawing.layers.with_role(name, |_| role)]);
        for line in lines.iter().filter(|line| line.len() > 1) {
            drawing.figures.push(Figure { layers: Arc::clone(&layers), ..Figure::line(flipped(line)).unlisted() });
        }
    }
    for portal in map.portals {
        let (name, drawn_as) =
            if portal.closed == Some(false) { ("windows", DrawnAs::Window) } else { ("doors", DrawnAs::Door) };
        let layers = Arc::from([drawing.layers.with_role(name, |_| Role::Passable)]);
        drawing
            .figures
            .push(Figure { layers, ..Figure::new(Polygon::of(flipped(&portal.bounds)), drawn_as).unlisted() });
    }

    let Resolution { map_origin: origin, map_size: size } = map.resolution;
    let page = Bounds::of(&flipped(&[origin, Place { x: origin.x + size.x, y: origin.y + size.y }]));
    let mut corners = drawing.figures.iter().flat_map(|figure| &figure.polygon.outline);
    if corners.all(|&corner| page.grown(OVERHANG).holds(corner)) {
        // Out of doors, the whole map is the floor.
        drawing.figures.insert(0, Figure::new(Polygon::of_box(page), DrawnAs::Area(Tone::Pale)));
        drawing.page = Some(page);
    } else {
        drawing.note("the walls run on beyond the map's picture, and all of them were taken".into());
    }
    Ok(drawing)
}
