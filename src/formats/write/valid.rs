//! Turns a view into polygons that the OGC rules accept.
//!
//! A view's ring may pass twice through a point, and rounding may leave it touching or crossing itself. Those rules
//! allow neither, so such a ring is taken apart, on a grid as fine as the largest coordinate's last place.

use std::collections::HashMap;

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{IntOverlayOptions, Overlay, ShapeType};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::point::IntPoint;

use crate::floor::{RingFault, Rings};
use crate::formats::repair::Polygon;
use crate::geometry::Point;
use crate::plane::Bounds;

type Node = IntPoint<i64>;

/// They meet at points at most. A view that is valid as it is comes back unchanged, and one with no area gives none.
pub(crate) fn valid_polygons(outline: &[Point], holes: &[Vec<Point>]) -> Vec<Polygon> {
    let view = Polygon { outline: outline.to_vec(), holes: holes.to_vec() };
    if view.check().is_ok() {
        return vec![view];
    }
    let bounds = Bounds::of(&view.rings().flatten().copied().collect::<Vec<_>>());
    // A power of two, so that every node is a float.
    let cell = 2f64.powi((f64::EPSILON * bounds.reach()).max(f64::MIN_POSITIVE).log2().floor() as i32);
    let mut originals = HashMap::new();
    let mut overlay = Overlay::<i64>::new_custom(outline.len(), IntOverlayOptions::ogc(), Default::default());
    for ring in view.rings() {
        let mut nodes = Vec::new();
        for &corner in ring {
            let node = Node::new((corner.x / cell).round() as i64, (corner.y / cell).round() as i64);
            originals.entry([node.x, node.y]).or_insert(corner);
            nodes.push(node);
        }
        overlay.add_contour(&nodes, ShapeType::Subject);
    }
    let shapes = overlay.overlay(OverlayRule::Subject, FillRule::Positive);
    let on_grid = |node: Node| Point::new(node.x as f64, node.y as f64) * cell;
    let as_given = |node: Node| originals.get(&[node.x, node.y]).copied().unwrap_or(on_grid(node));
    let restored: Vec<Polygon> = shapes.iter().map(|shape| Polygon::of_nodes(shape, as_given)).collect();
    if are_valid_together(&restored, bounds) {
        return restored;
    }
    shapes.iter().map(|shape| Polygon::of_nodes(shape, on_grid)).collect()
}

/// Outlines keep apart just when they could be the holes of one large floor.
fn are_valid_together(polygons: &[Polygon], bounds: Bounds) -> bool {
    let frame = bounds.grown(bounds.diagonal()).corners();
    let outlines: Vec<Vec<Point>> = polygons.iter().map(|polygon| polygon.outline.clone()).collect();
    polygons.iter().all(|polygon| polygon.check().is_ok())
        && matches!(Rings::check(&frame, &outlines), Ok(_) | Err(RingFault::CutInTwo { .. }))
}
