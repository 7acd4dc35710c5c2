//! The path of each SVG element that draws one.

use kurbo::{Affine, Arc, BezPath, Rect, Shape as _, Size};
use roxmltree::Node;
use svgtypes::{Length, LengthUnit, PathSegment as Segment, SimplePathSegment};

use super::style::CssStyle;
use super::{attribute_of, fault};
use crate::formats::limits::check_corners;
use crate::level::Fault;

/// Arcs are cut up before they can be counted, into more pieces the larger they are.
const LARGEST_ARC: f64 = 1e12;
/// As a share of its radius, how closely an arc is matched by curves.
const ARC_TOLERANCE: f64 = 5e-4;

/// Why an element gives no path.
pub(super) enum NoFigure {
    /// It is passed over, with a note that calls it this.
    Unusable(&'static str),
    Broken(Fault),
}

impl From<Fault> for NoFigure {
    fn from(fault: Fault) -> Self {
        Self::Broken(fault)
    }
}

/// `None` for a length that depends on a font, or on a whole that is not known.
pub(super) fn pixels(Length { number, unit }: Length, whole: Option<f64>) -> Option<f64> {
    let scale = match unit {
        LengthUnit::None | LengthUnit::Px => 1.0,
        LengthUnit::In => 96.0,
        LengthUnit::Cm => 96.0 / 2.54,
        LengthUnit::Mm => 9.6 / 2.54,
        LengthUnit::Pt => 96.0 / 72.0,
        LengthUnit::Pc => 16.0,
        _ if number == 0.0 => 0.0,
        LengthUnit::Percent => whole? / 100.0,
        _ => return None,
    };
    Some(number * scale)
}

struct Lengths<'a, 'input> {
    node: Node<'a, 'input>,
    style: &'a CssStyle<'a>,
    view: Option<Size>,
}

impl Lengths<'_, '_> {
    fn given(&self, name: &str) -> Result<Option<f64>, NoFigure> {
        let text = self.style.get(name).or(attribute_of(self.node, name)).map(str::trim);
        let Some(text) = text.filter(|text| !["", "auto"].contains(text)) else { return Ok(None) };
        let length = text.parse().map_err(|error| fault(self.node, format!("{name}: {error}")))?;
        let whole = self.view.map(|view| match name {
            "r" => view.to_vec2().hypot() / std::f64::consts::SQRT_2,
            _ if name == "width" || name.contains('x') => view.width,
            _ => view.height,
        });
        match pixels(length, whole) {
            Some(length) if length.abs() <= LARGEST_ARC => Ok(Some(length)),
            Some(_) => Err(fault(self.node, format!("{name} is too large")).into()),
            None => Err(NoFigure::Unusable("an element of relative size")),
        }
    }

    fn get(&self, name: &str) -> Result<f64, NoFigure> {
        Ok(self.given(name)?.unwrap_or(0.0))
    }

    /// Either stands for both.
    fn radii(&self) -> Result<[f64; 2], NoFigure> {
        let [across, down] = [self.given("rx")?, self.given("ry")?];
        Ok([across.or(down), down.or(across)].map(|radius| radius.unwrap_or(0.0).max(0.0)))
    }
}

/// An element with no size gives an empty path, and so does one that draws nothing.
pub(super) fn path_of_element(node: Node, style: &CssStyle<'_>, view: Option<Size>) -> Result<BezPath, NoFigure> {
    let lengths = Lengths { node, style, view };
    let points = attribute_of(node, "points").unwrap_or_default().trim();
    Ok(match node.tag_name().name() {
        "path" => path_of(node, attribute_of(node, "d").filter(|data| data.trim() != "none").unwrap_or_default())?,
        "polygon" if !points.is_empty() => path_of(node, &format!("M{points}Z"))?,
        "polyline" if !points.is_empty() => path_of(node, &format!("M{points}"))?,
        "line" => kurbo::Line::new((lengths.get("x1")?, lengths.get("y1")?), (lengths.get("x2")?, lengths.get("y2")?))
            .to_path(1.0),
        "rect" if is_background(node) && view.is_none() => return Err(NoFigure::Unusable("a background")),
        "rect" => rectangle(&lengths)?,
        "circle" => ellipse(&lengths, [lengths.get("r")?; 2])?,
        "ellipse" => ellipse(&lengths, lengths.radii()?)?,
        "text" => return Err(NoFigure::Unusable("<text>")),
        "image" => return Err(NoFigure::Unusable("<image>")),
        _ => BezPath::new(),
    })
}

/// Where a `<use>` or an inner `<svg>` puts what it shows. A side that is not given is `None`.
pub(super) struct Port {
    pub corner: kurbo::Vec2,
    pub width: Option<f64>,
    pub height: Option<f64>,
}

pub(super) fn port_of(node: Node, style: &CssStyle<'_>, view: Option<Size>) -> Result<Port, NoFigure> {
    let lengths = Lengths { node, style, view };
    let corner = kurbo::Vec2::new(lengths.get("x")?, lengths.get("y")?);
    Ok(Port { corner, width: lengths.given("width")?, height: lengths.given("height")? })
}

pub(super) fn is_background(node: Node) -> bool {
    attribute_of(node, "width").is_some_and(|width| width.ends_with('%'))
}

fn ellipse(lengths: &Lengths<'_, '_>, [across, down]: [f64; 2]) -> Result<BezPath, NoFigure> {
    if across <= 0.0 || down <= 0.0 {
        return Ok(BezPath::new());
    }
    let unit = kurbo::Circle::new((0.0, 0.0), 1.0).to_path(ARC_TOLERANCE);
    Ok(Affine::new([across, 0.0, 0.0, down, lengths.get("cx")?, lengths.get("cy")?]) * unit)
}

fn rectangle(lengths: &Lengths<'_, '_>) -> Result<BezPath, NoFigure> {
    let [width, height] = [lengths.get("width")?, lengths.get("height")?];
    if width <= 0.0 || height <= 0.0 {
        return Ok(BezPath::new());
    }
    let rect = Rect::from_origin_size((lengths.get("x")?, lengths.get("y")?), (width, height));
    let [across, down] = lengths.radii()?;
    let [across, down] = [across.min(width / 2.0), down.min(height / 2.0)];
    if across == 0.0 || down == 0.0 {
        return Ok(rect.to_path(1.0));
    }
    let [left, right, top, bottom] = [rect.x0 + across, rect.x1 - across, rect.y0 + down, rect.y1 - down];
    let mut path = BezPath::new();
    path.move_to((rect.x0, top));
    let corners = [
        ((left, top), (rect.x0, top)),
        ((right, top), (right, rect.y0)),
        ((right, bottom), (rect.x1, bottom)),
        ((left, bottom), (left, rect.y1)),
    ];
    for (quarter, (centre, start)) in (2..).zip(corners) {
        let turn = std::f64::consts::FRAC_PI_2;
        path.line_to(start);
        path.extend(
            Arc::new(centre, (across, down), f64::from(quarter) * turn, turn, 0.0)
                .append_iter(ARC_TOLERANCE * across.max(down)),
        );
    }
    path.close_path();
    Ok(path)
}

/// Whether every corner of the element is a number written in the file, with no arithmetic to round it.
pub(super) fn is_verbatim(node: Node) -> bool {
    let is_absolute =
        |data: &str| data.chars().filter(char::is_ascii_alphabetic).all(|letter| "MLHVZzeE".contains(letter));
    match node.tag_name().name() {
        "path" => attribute_of(node, "d").is_some_and(is_absolute),
        name => ["polygon", "polyline", "line"].contains(&name),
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
