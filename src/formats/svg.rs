//! SVG shapes, in user units with y flipped.
//!
//! It walks the document itself, because the renderers' trees keep coordinates only as `f32`.

use kurbo::{Affine, BezPath, PathEl, Shape as _};
use roxmltree::Node;
use svgtypes::{Length, PathSegment as Segment, SimplePathSegment};

use super::limits::{MOST_NESTING, check_corners, too_deep};
use super::nesting::nest;
use super::shapes::{Found, LONGEST_NAME, Shape};
use crate::floor::Bounds;
use crate::geometry::Point;
use crate::geometry::point::Shortest;
use crate::level::{Draft, Fault};
use crate::words::escape_xml;

/// A curve is flattened to within this share of its shape's size.
const FLATNESS: f64 = 5e-4;
/// Arcs are cut up before they can be counted, into more pieces the larger they are.
const LARGEST_ARC: f64 = 1e12;
const MOST_NODES: u32 = 1_000_000;
/// Flattening squares lengths, which must neither overflow nor vanish.
const LARGEST_PATH: f64 = 1e100;
const LEAST_TOLERANCE: f64 = 1e-60;
/// The finest tolerance, as a share of the distance from the origin.
const COORDINATE_PRECISION: f64 = 1e-12;
/// A gap under this share of the walls beside it comes from rounding.
const ROUNDING_GAP: f64 = 1e-4;

pub(super) fn read(text: &str) -> Result<Found, Fault> {
    check_nesting(text)?;
    let options = roxmltree::ParsingOptions { allow_dtd: true, nodes_limit: MOST_NODES, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(text.trim_start(), options);
    let document = document.map_err(|error| Fault::Other(format!("the SVG cannot be read: {error}")))?;
    let root = document.root_element();
    let mut reader = Reader { found: Found::default(), corners: 0 };
    reader.visit(root, Affine::IDENTITY)?;
    if let (Some(title), [only]) =
        (root.children().find(|child| child.has_tag_name("title")), &mut reader.found.shapes[..])
    {
        only.name = title.text().unwrap_or_default().into();
    } else if let [only] = &mut reader.found.shapes[..] {
        only.name.clear(); // An id such as path812 is no name for a level.
    }
    Ok(reader.found)
}

/// The XML parser recurses. Comments are passed over, and a tag in any other text only counts against the file.
fn check_nesting(text: &str) -> Result<(), Fault> {
    let mut depth = 0usize;
    let mut resume = 0;
    for (offset, _) in text.match_indices('<') {
        let rest = &text[offset + 1..];
        if offset < resume || rest.starts_with('?') {
            continue;
        }
        let skip_to = |end: &str| offset + rest.find(end).unwrap_or(rest.len());
        if rest.starts_with("!--") || rest.starts_with("![CDATA[") {
            resume = skip_to(if rest.starts_with("!--") { "-->" } else { "]]>" });
        } else if rest.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !rest.starts_with('!') && !is_self_closing(rest) {
            depth += 1;
        }
        if depth > MOST_NESTING {
            return Err(too_deep(text, offset));
        }
    }
    Ok(())
}

fn is_self_closing(tag: &str) -> bool {
    let mut quote = None;
    let mut previous = 0;
    for byte in tag.bytes().take_while(|&byte| byte != b'<') {
        match (quote, byte) {
            (None, b'>') => return previous == b'/',
            (None, b'"' | b'\'') => quote = Some(byte),
            _ => quote = quote.filter(|&open| open != byte),
        }
        previous = byte;
    }
    false
}

struct Reader {
    found: Found,
    corners: usize,
}

fn fault(node: Node, message: impl std::fmt::Display) -> Fault {
    Fault::at(node.document().input_text(), node.range().start, format!("<{}>: {message}", node.tag_name().name()))
}

fn length(node: Node, name: &str) -> Result<f64, Fault> {
    let Length { number, unit } =
        node.attribute(name).unwrap_or("0").parse().map_err(|error| fault(node, format!("{name}: {error}")))?;
    use svgtypes::LengthUnit::{Cm, In, Mm, None, Pc, Pt, Px};
    let pixels =
        [(None, 1.0), (Px, 1.0), (In, 96.0), (Cm, 96.0 / 2.54), (Mm, 9.6 / 2.54), (Pt, 96.0 / 72.0), (Pc, 16.0)];
    let scale = pixels
        .into_iter()
        .find(|(known, _)| *known == unit)
        .ok_or_else(|| fault(node, format!("{name} is a relative length")))?;
    Some(number * scale.1)
        .filter(|length| length.abs() <= LARGEST_ARC)
        .ok_or_else(|| fault(node, format!("{name} is too large")))
}

impl Reader {
    fn visit(&mut self, node: Node, outer: Affine) -> Result<(), Fault> {
        let is_hidden = node.attribute("display") == Some("none")
            || node.attribute("style").is_some_and(|style| style.replace(' ', "").contains("display:none"));
        let svgtypes::Transform { a, b, c, d, e, f } =
            node.attribute("transform").unwrap_or_default().parse().map_err(|error| fault(node, error))?;
        let transform = outer * Affine::new([a, b, c, d, e, f]);
        let [x, y, cx, cy] = ["x", "y", "cx", "cy"].map(|name| move || length(node, name));
        let path = match node.tag_name().name() {
            _ if is_hidden => return self.pass_over("a hidden element"),
            "svg" if node.parent_element().is_some() => return self.pass_over("a nested <svg>"),
            "svg" | "g" | "a" | "switch" => {
                for child in node.children().filter(Node::is_element) {
                    self.visit(child, transform)?;
                }
                return Ok(());
            }
            "path" => path_of(node, node.attribute("d").unwrap_or_default())?,
            "polygon" | "polyline" => path_of(node, &format!("M{}", node.attribute("points").unwrap_or_default()))?,
            "rect" if node.attribute("width").is_some_and(|width| width.ends_with('%')) => {
                return self.pass_over("a background");
            }
            "rect" => {
                let rect =
                    kurbo::Rect::from_origin_size((x()?, y()?), (length(node, "width")?, length(node, "height")?));
                let radius = length(node, "rx")?.max(length(node, "ry")?);
                if radius > 0.0 { rect.to_rounded_rect(radius).to_path(radius * FLATNESS) } else { rect.to_path(1.0) }
            }
            name @ ("circle" | "ellipse") => {
                let [across, up] = if name == "circle" { ["r"; 2] } else { ["rx", "ry"] };
                Affine::new([length(node, across)?, 0.0, 0.0, length(node, up)?, cx()?, cy()?])
                    * kurbo::Circle::new((0.0, 0.0), 1.0).to_path(FLATNESS)
            }
            name @ ("line" | "text" | "image" | "use") => return self.pass_over(&format!("<{name}>")),
            _ => return Ok(()),
        };
        self.add(node, &(transform * path))
    }

    fn pass_over(&mut self, what: &str) -> Result<(), Fault> {
        self.found.pass_over(what);
        Ok(())
    }

    fn add(&mut self, node: Node, path: &BezPath) -> Result<(), Fault> {
        let tolerance = FLATNESS * path.control_box().size().max_side();
        if !path.is_finite() || path.control_box().abs().size().max_side() > LARGEST_PATH {
            return Err(fault(node, "its coordinates are out of range"));
        }
        let mut rings: Vec<Vec<Point>> = Vec::new();
        // Far from the origin, a curve cannot be flattened finer than its coordinates are.
        let tolerance =
            tolerance.max(COORDINATE_PRECISION * path.control_box().origin().to_vec2().hypot()).max(LEAST_TOLERANCE);
        kurbo::flatten(path, tolerance, |element| {
            self.corners += 1;
            match (element, rings.last_mut()) {
                _ if check_corners(self.corners / 2).is_err() => {}
                (PathEl::MoveTo(to), _) => rings.push(vec![Point::new(to.x, 0.0 - to.y)]),
                (PathEl::LineTo(to), Some(ring)) => ring.push(Point::new(to.x, 0.0 - to.y)),
                _ => {}
            }
        });
        check_corners(self.corners / 2)?;
        for ring in &mut rings {
            close_rounding_gap(ring);
        }
        if rings.iter().any(|ring| ring.len() == 2) {
            self.found.pass_over("a single stroke");
        }
        rings.retain(|ring| ring.len() > 2);
        let name: String = node.attribute("id").unwrap_or_default().chars().take(LONGEST_NAME).collect();
        self.found.shapes.extend(nest(rings).into_iter().map(|shape| Shape { name: name.clone(), ..shape }));
        Ok(())
    }
}

/// Relative coordinates rarely add up to exactly the first point again.
fn close_rounding_gap(ring: &mut Vec<Point>) {
    let [first, second, .., before, last] = ring[..] else { return };
    if first.distance(last) <= ROUNDING_GAP * first.distance(second).min(before.distance(last)) {
        ring.pop();
    }
}

fn path_of(node: Node, data: &str) -> Result<BezPath, Fault> {
    // `reach` bounds the distance between an arc's ends, to which its radii are stretched if need be.
    let mut reach = 0.0;
    for (count, segment) in svgtypes::PathParser::from(data).enumerate() {
        check_corners(count / 2)?;
        let segment = segment.map_err(|error| fault(node, error))?;
        let step = match segment {
            Segment::MoveTo { x, y, .. } | Segment::LineTo { x, y, .. } | Segment::EllipticalArc { x, y, .. } => {
                x.abs() + y.abs()
            }
            Segment::CurveTo { x, y, .. } | Segment::SmoothCurveTo { x, y, .. } => x.abs() + y.abs(),
            Segment::Quadratic { x, y, .. } | Segment::SmoothQuadratic { x, y, .. } => x.abs() + y.abs(),
            Segment::HorizontalLineTo { x: step, .. } | Segment::VerticalLineTo { y: step, .. } => step.abs(),
            Segment::ClosePath { .. } => 0.0,
        };
        reach += step;
        if let Segment::EllipticalArc { rx, ry, .. } = segment {
            let long = rx.abs().max(ry.abs());
            let short = rx.abs().min(ry.abs());
            if long.max(reach * if short > 0.0 { long / short } else { 1.0 }) > LARGEST_ARC {
                return Err(fault(node, "an arc is too large"));
            }
        }
    }
    let mut path = BezPath::new();
    for segment in svgtypes::SimplifyingPathParser::from(data) {
        match segment.map_err(|error| fault(node, error))? {
            SimplePathSegment::MoveTo { x, y } => path.move_to((x, y)),
            SimplePathSegment::LineTo { x, y } => path.line_to((x, y)),
            SimplePathSegment::Quadratic { x1, y1, x, y } => path.quad_to((x1, y1), (x, y)),
            SimplePathSegment::CurveTo { x1, y1, x2, y2, x, y } => path.curve_to((x1, y1), (x2, y2), (x, y)),
            SimplePathSegment::ClosePath => path.close_path(),
        }
        check_corners(path.elements().len() / 2)?;
    }
    Ok(path)
}

pub(super) fn write(draft: &Draft) -> String {
    let bounds = Bounds::of(&draft.outline);
    let view = bounds.grown(bounds.diagonal() / 40.0);
    let size = bounds.grown(bounds.diagonal() / 40.0).size();
    let points = |ring: &Vec<Point>| {
        let pairs: Vec<String> =
            ring.iter().map(|corner| format!("{},{}", Shortest(corner.x), Shortest(0.0 - corner.y))).collect();
        pairs.join(" ")
    };
    let path: String = draft.rings().map(|ring| format!("M{}Z", points(ring))).collect();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{}\">\n<title>{}</title>\n\
         <path fill=\"#e9edf6\" fill-rule=\"evenodd\" stroke=\"#232a3b\" stroke-width=\"{}\" d=\"{path}\"/>\n</svg>\n",
        [view.min.x, 0.0 - view.max.y, size.x, size.y].map(|value| Shortest(value).to_string()).join(" "),
        escape_xml(&draft.name),
        Shortest(bounds.diagonal() / 500.0),
    )
}
