//! Writes a level's rings as one path.
//!
//! Viewers work in `f32`, so a level that is tiny, huge or far from the origin is moved and scaled. Both steps
//! are exact, and an attribute of the root tells our own reader how to undo them.

use crate::formats::svg::PLACEMENT;
use crate::geometry::Point;
use crate::geometry::point::Shortest;
use crate::level::Draft;
use crate::plane::Bounds;
use crate::words::escape_xml;

/// In pixels.
const LONG_SIDE: f64 = 800.0;
/// A level further from the origin than this many times its size is moved.
const FAR: f64 = 100.0;
const PLAIN_SIZES: std::ops::Range<f64> = 1.0..1e6;

pub(super) fn write(draft: &Draft) -> String {
    let bounds = Bounds::of(&draft.outline);
    let extent = bounds.size().magnitude();
    // Numbers within a factor of two of each other have an exact difference.
    let shift = |low: f64| if low.abs() > FAR * extent { low } else { 0.0 };
    let origin = Point::new(shift(bounds.min.x), shift(bounds.min.y));
    let unit = if PLAIN_SIZES.contains(&extent) { 1.0 } else { 2f64.powi((extent / LONG_SIDE).log2().round() as i32) };
    let local = |corner: Point| (corner - origin) * unit.recip();
    let placement = if origin == Point::default() && unit == 1.0 {
        String::new()
    } else {
        format!(" {PLACEMENT}=\"{}\"", numbers(&[unit, origin.x, origin.y]))
    };

    let bounds = Bounds::of(&[local(bounds.min), local(bounds.max)]);
    let view = bounds.grown(bounds.diagonal() / 40.0);
    let size = view.size();
    let pixels = size * (LONG_SIDE / size.magnitude());
    let points = |ring: &Vec<Point>| {
        let pairs =
            ring.iter().map(|&corner| local(corner)).map(|at| format!("{},{}", Shortest(at.x), Shortest(0.0 - at.y)));
        pairs.collect::<Vec<_>>().join(" ")
    };
    let path: String = draft.rings().map(|ring| format!("M{}Z", points(ring))).collect();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{:.0}\" height=\"{:.0}\" viewBox=\"{}\"{placement}>\n<title>{}</title>\n\
         <path fill=\"#e9edf6\" fill-rule=\"evenodd\" stroke=\"#232a3b\" stroke-width=\"{}\" d=\"{path}\"/>\n</svg>\n",
        pixels.x,
        pixels.y,
        numbers(&[view.min.x, 0.0 - view.max.y, size.x, size.y]),
        escape_xml(&draft.plan.name),
        Shortest(bounds.diagonal() / 500.0),
    )
}

fn numbers(values: &[f64]) -> String {
    values.iter().map(|&value| Shortest(value).to_string()).collect::<Vec<_>>().join(" ")
}
