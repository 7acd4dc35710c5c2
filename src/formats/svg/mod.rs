//! SVG shapes, in user units with y flipped.
//!
//! It walks the document itself, because the renderers' trees keep coordinates only as `f32`.

mod figures;
mod flatten;
mod prescan;
mod style;
mod transform;

use kurbo::{Affine, BezPath, Rect, Shape as _, Size};
use roxmltree::Node;

use super::foreign;
use super::limits::check_corners;
use super::repair::{Overlapping, Polygon, nest};
use super::shapes::{DrawnAs, Found, LONGEST_NAME};
use crate::geometry::Point;
use crate::level::Fault;
use crate::words::excerpt;
use figures::NoFigure;
use style::{CssStyle, Styles};

/// It holds a factor, then the x and the y to add.
pub(super) const PLACEMENT: &str = "data-level-placement";

const MOST_NODES: u32 = 1_000_000;
/// Flattening squares lengths, which must not overflow.
const LARGEST_PATH: f64 = 1e100;

pub(super) fn read(text: &str) -> Result<Found, Fault> {
    prescan::check(text)?;
    let options = roxmltree::ParsingOptions { allow_dtd: true, nodes_limit: MOST_NODES, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(text.trim_start(), options);
    let document = document.map_err(|error| Fault::Other(format!("the SVG cannot be read: {error}")))?;
    let root = document.root_element();
    if !root.has_tag_name("svg") {
        return Err(foreign::refusal(&format!("XML with a root of <{}>", excerpt(root.tag_name().name()))));
    }
    let mut reader =
        Reader { styles: Styles::of(&document), view: view_size(root), found: Found::default(), elements: 0 };
    if reader.styles.has_unread_rules {
        reader
            .found
            .note("some style rules that may hide or move shapes could not be read, and were not applied".into());
    }
    let mut figures = Vec::new();
    reader.visit(root, Inherited::default(), &mut figures)?;

    let mut found = reader.found;
    let placement = LevelPlacement::of(root)?;
    let mut corners = 0;
    for figure in figures {
        figure.add_to(&mut found, placement, &mut corners)?;
    }
    if let [only] = &mut found.shapes[..] {
        // An id such as path812 is no name for a level.
        let title = root.children().find(|child| child.has_tag_name("title")).and_then(|title| title.text());
        only.name = title.unwrap_or_default().chars().take(LONGEST_NAME).collect();
    }
    Ok(found)
}

/// One of another namespace has no effect on the drawing, whatever its name.
fn attribute_of<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    let mut attributes = node.attributes();
    attributes.find(|attribute| attribute.namespace().is_none() && attribute.name() == name).map(|found| found.value())
}

fn fault(node: Node, message: impl std::fmt::Display) -> Fault {
    Fault::at(
        node.document().input_text(),
        node.range().start,
        format!("<{}>: {message}", excerpt(node.tag_name().name())),
    )
}

fn view_size(root: Node) -> Option<Size> {
    let side = |name| figures::pixels(attribute_of(root, name)?.parse().ok()?, None);
    match attribute_of(root, "viewBox").map(str::parse::<svgtypes::ViewBox>) {
        Some(Ok(view)) => Some(Size::new(view.w, view.h)),
        _ => Some(Size::new(side("width")?, side("height")?)),
    }
}

/// From the picture back to the level, in a file of our own writing.
#[derive(Clone, Copy)]
struct LevelPlacement {
    unit: f64,
    origin: Point,
}

impl LevelPlacement {
    fn of(root: Node) -> Result<Self, Fault> {
        let text = attribute_of(root, PLACEMENT).unwrap_or("1 0 0");
        match text.split(' ').map(str::parse).collect::<Result<Vec<f64>, _>>().as_deref() {
            Ok(&[unit, x, y]) => Ok(Self { unit, origin: Point::new(x, y) }),
            _ => Err(fault(root, format!("{} should be three numbers", PLACEMENT))),
        }
    }
}

/// The properties that an element takes from its parent.
#[derive(Clone, Copy, Default)]
struct Inherited<'a> {
    visibility: Option<&'a str>,
    fill: Option<&'a str>,
    fill_rule: Option<&'a str>,
    stroke: Option<&'a str>,
}

impl<'a> Inherited<'a> {
    fn under(self, style: &CssStyle<'a>) -> Self {
        let own = |name| style.get(name).filter(|&value| value != "inherit");
        Self {
            visibility: own("visibility").or(self.visibility),
            fill: own("fill").or(self.fill),
            fill_rule: own("fill-rule").or(self.fill_rule),
            stroke: own("stroke").or(self.stroke),
        }
    }

    /// Whether an open path is meant as a line. One that is filled is closed by its fill.
    fn is_only_stroked(self) -> bool {
        self.fill
            .map_or(self.stroke.is_some_and(|stroke| stroke != "none"), |fill| ["none", "transparent"].contains(&fill))
    }
}

struct Figure<'a, 'input> {
    node: Node<'a, 'input>,
    path: BezPath,
    looks: Inherited<'a>,
    /// How far rounding may have moved its points.
    noise: f64,
}

struct Reader<'a> {
    styles: Styles<'a>,
    view: Option<Size>,
    found: Found,
    /// Of all paths so far.
    elements: usize,
}

impl<'a> Reader<'a> {
    /// Adds an element's figures, in the coordinates of its parent.
    fn visit<'input>(
        &mut self,
        node: Node<'a, 'input>,
        outer: Inherited<'a>,
        figures: &mut Vec<Figure<'a, 'input>>,
    ) -> Result<(), Fault> {
        let style = self.styles.of_element(node)?;
        let looks = outer.under(&style);
        let is_group = ["svg", "g", "a", "switch"].contains(&node.tag_name().name());
        let is_invisible = !is_group && looks.visibility.is_some_and(|value| ["hidden", "collapse"].contains(&value));
        let is_clear = style.get("opacity").is_some_and(|value| value.parse() == Ok(0.0));
        let first = figures.len();
        if is_invisible || is_clear || style.get("display").is_some_and(|value| value.eq_ignore_ascii_case("none")) {
            self.found.pass_over("a hidden element");
        } else if node.has_tag_name("svg") && node.parent_element().is_some() {
            self.found.pass_over("a nested <svg>");
        } else if is_group {
            for child in node.children().filter(Node::is_element) {
                self.visit(child, looks, figures)?;
            }
        } else {
            match figures::path_of_element(node, &style, self.view) {
                Ok(path) if path.elements().is_empty() => {}
                Ok(path) => {
                    self.elements += path.elements().len();
                    check_corners(self.elements / 2)?;
                    let noise = if figures::is_verbatim(node) { 0.0 } else { noise_of(&path) };
                    figures.push(Figure { node, path, looks, noise });
                }
                Err(NoFigure::Unusable(what)) => self.found.pass_over(what),
                Err(NoFigure::Broken(fault)) => return Err(fault),
            }
        }
        self.transform(node, &style, &mut figures[first..])
    }

    fn transform(&self, node: Node, style: &CssStyle<'_>, figures: &mut [Figure<'_, '_>]) -> Result<(), Fault> {
        if figures.is_empty() {
            return Ok(());
        }
        let own_box = || {
            figures
                .iter()
                .map(|figure| figure.path.bounding_box())
                .reduce(|one, other| one.union(other))
                .unwrap_or(Rect::ZERO)
        };
        let transform = transform::of(style, own_box, self.view).map_err(|cause| fault(node, cause))?;
        if transform != Affine::IDENTITY {
            let stretch = transform.as_coeffs()[..4].iter().fold(0.0, |most, part| part.abs().max(most));
            for figure in figures {
                figure.path.apply_affine(transform);
                figure.noise = (stretch * figure.noise).max(noise_of(&figure.path));
            }
        }
        Ok(())
    }
}

fn noise_of(path: &BezPath) -> f64 {
    let Rect { x0, y0, x1, y1 } = path.control_box();
    flatten::NOISE * [x0, y0, x1, y1].iter().fold(0.0, |most, side| side.abs().max(most))
}

impl Figure<'_, '_> {
    fn add_to(self, found: &mut Found, placement: LevelPlacement, corners: &mut usize) -> Result<(), Fault> {
        if !self.path.is_finite() || noise_of(&self.path) > flatten::NOISE * LARGEST_PATH {
            return Err(fault(self.node, "its coordinates are out of range"));
        }
        let name = attribute_of(self.node, "id").unwrap_or_default();
        let mut rings = Vec::new();
        let mut open_lines = Vec::new();
        for subpath in flatten::subpaths(&self.path, self.noise, corners)? {
            let points: Vec<Point> =
                subpath.points.into_iter().map(|point| point * placement.unit + placement.origin).collect();
            match points.len() {
                0 | 1 => {}
                2 => found.strokes.push(points),
                _ if !subpath.is_closed && self.looks.is_only_stroked() => open_lines.push(points),
                _ => rings.push(points),
            }
        }
        let is_even_odd = self.looks.fill_rule == Some("evenodd");
        for polygon in
            nest(rings, if is_even_odd { Overlapping::IsObstacle } else { Overlapping::IsObstacleIfReversed })?
        {
            found.add(name, polygon, DrawnAs::Area);
        }
        for line in open_lines {
            found.add(name, Polygon::of(line), DrawnAs::OpenLine);
        }
        Ok(())
    }
}
