//! SVG shapes, in user units with y flipped.
//!
//! It walks the document itself, because the renderers' trees keep coordinates only as `f32`.

mod figures;
mod flatten;
mod paint;
mod prescan;
mod style;
mod transform;
mod walk;
mod weights;

use kurbo::{Rect, Shape as _, Size};
use roxmltree::Node;

use super::drawing::{Drawing, DrawnAs, Figure, LONGEST_NAME, Listing, Purpose, Showing, Tone};
use super::foreign;
use super::repair::{Overlapping, Polygon, nest};
use crate::geometry::Point;
use crate::level::Fault;
use crate::plane::Bounds;
use crate::words::excerpt;
use walk::Element;
use weights::Inked;

/// It holds a factor, then the x and the y to add.
pub(super) const PLACEMENT: &str = "data-level-placement";

const MOST_NODES: u32 = 1_000_000;
/// Flattening squares lengths, which must not overflow.
const LARGEST_PATH: f64 = 1e100;

pub(super) fn read(text: &str) -> Result<Drawing, Fault> {
    prescan::check(text)?;
    let options = roxmltree::ParsingOptions { allow_dtd: true, nodes_limit: MOST_NODES, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(text.trim_start(), options);
    let document = document.map_err(|error| Fault::Other(format!("the SVG cannot be read: {error}")))?;
    let root = document.root_element();
    if !root.has_tag_name("svg") {
        return Err(foreign::refusal(&format!("XML with a root of <{}>", excerpt(root.tag_name().name()))));
    }
    let mut drawing = Drawing { purpose: Purpose::Illustration, ..Drawing::default() };
    let elements = walk::elements(&document, &mut drawing)?;
    let placement = LevelPlacement::of(root)?;
    let paper = paper(&elements, view_of(root));
    // A file that strokes nothing has just left its lines unstyled.
    let has_strokes = elements.iter().any(|element| element.looks.stroke().is_some());

    let mut inked = Vec::new();
    let [mut shown_corners, mut hidden_corners] = [0, 0];
    for element in elements {
        let is_hidden = element.showing == Showing::Hidden;
        let corners = if is_hidden { &mut hidden_corners } else { &mut shown_corners };
        match figures_of(&element, Canvas { placement, paper, has_strokes }, corners) {
            Ok(figures) => inked.extend(figures),
            Err(_) if is_hidden => drawing.note(walk::HIDDEN_FAULT.into()),
            Err(fault) => return Err(fault),
        }
    }
    if weights::darken_grey_walls(&mut inked) {
        drawing.note("the grey areas are all narrow, and were taken for walls".into());
    }
    drawing.figures = weights::sorted(inked, &mut drawing.layers);
    drawing.page = view_of(root).map(|view| {
        Bounds::of(
            &[Point::new(view.x0, -view.y0), Point::new(view.x1, -view.y1)].map(|corner| placement.place(corner)),
        )
    });
    let title = root.children().find(|child| child.has_tag_name("title")).and_then(|title| title.text());
    drawing.title = title.unwrap_or_default().chars().take(LONGEST_NAME).collect();
    Ok(drawing)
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

/// What an `<svg>` or a `<symbol>` shows of the plane.
fn view_of(viewport: Node) -> Option<Rect> {
    let side = |name| figures::pixels(attribute_of(viewport, name)?.parse().ok()?, None);
    match attribute_of(viewport, "viewBox").map(str::parse::<svgtypes::ViewBox>) {
        Some(Ok(view)) => Some(Rect::from_origin_size((view.x, view.y), (view.w, view.h))),
        _ => Some(Size::new(side("width")?, side("height")?).to_rect()),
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

    fn place(self, point: Point) -> Point {
        point * self.unit + self.origin
    }
}

/// The lightness of what is under everything: white, unless the first element is a rectangle that fills the view.
fn paper(elements: &[Element<'_, '_>], view: Option<Rect>) -> f64 {
    const NEARLY_ALL: f64 = 0.9;
    let fills_view = |element: &&Element<'_, '_>| {
        let own = element.path.bounding_box();
        let is_rectangle = element.path.area().abs() >= 0.99 * own.area();
        is_rectangle && view.is_some_and(|view| view.intersect(own).area() >= NEARLY_ALL * view.area())
    };
    let first = elements.iter().find(|element| element.showing == Showing::Shown || element.is_background);
    first.filter(fills_view).and_then(|element| element.looks.fill()).map_or(1.0, paint::Colour::lightness_on_white)
}

/// What holds for every element.
#[derive(Clone, Copy)]
struct Canvas {
    placement: LevelPlacement,
    /// Its lightness.
    paper: f64,
    has_strokes: bool,
}

/// An element's areas, and then its strokes. `corners` counts those of the whole file.
fn figures_of(element: &Element<'_, '_>, canvas: Canvas, corners: &mut usize) -> Result<Vec<Inked>, Fault> {
    let Element { node, path, looks, .. } = element;
    if !path.is_finite() || flatten::noise_of(path) > flatten::NOISE * LARGEST_PATH {
        return Err(fault(*node, "its coordinates are out of range"));
    }
    let unstyled = (!canvas.has_strokes && looks.has_no_word_on_stroke()).then_some(paint::Colour::BLACK);
    let stroke = looks.stroke().or(unstyled);
    let fill = looks.fill();
    let figure = |polygon: Polygon, drawn_as: DrawnAs, is_painted: bool| Figure {
        name: attribute_of(*node, "id").unwrap_or_default().chars().take(LONGEST_NAME).collect(),
        polygon,
        drawn_as,
        layers: element.layers.clone(),
        showing: if is_painted { element.showing } else { Showing::Never },
        listing: element.listing,
    };
    let stroked = |figure: Figure| {
        let pen = looks.pen(element.stretch * canvas.placement.unit);
        Inked { figure, ink: stroke.map(|colour| colour.ink_on(canvas.paper)), pen: Some(pen), grey: None }
    };

    let mut rings = Vec::new();
    let mut strokes = Vec::new();
    for subpath in flatten::subpaths(path, element.noise, corners)? {
        let points: Vec<Point> = subpath.points.into_iter().map(|point| canvas.placement.place(point)).collect();
        let line = |points: Vec<Point>, drawn_as: DrawnAs| figure(Polygon::of(points), drawn_as, stroke.is_some());
        match points.len() {
            0 | 1 => {}
            2 => strokes.push(stroked(line(points, DrawnAs::OpenLine).unlisted())),
            _ if !subpath.is_closed && looks.is_only_stroked() => {
                strokes.push(stroked(line(points, DrawnAs::OpenLine)))
            }
            _ => {
                if looks.stroke().is_some() || (fill.is_none() && stroke.is_some()) {
                    let closing = points.first().filter(|_| subpath.is_closed);
                    strokes.push(stroked(
                        line(points.iter().chain(closing).copied().collect(), DrawnAs::Border).unlisted(),
                    ));
                }
                rings.push(points);
            }
        }
    }
    let overlapping = if looks.is_even_odd() { Overlapping::IsObstacle } else { Overlapping::IsObstacleIfReversed };
    let tone = fill.map_or(Tone::Clear, |colour| colour.tone_on(canvas.paper));
    let mut inked = Vec::new();
    for polygon in nest(rings, overlapping)? {
        let figure = figure(polygon, DrawnAs::Area(tone), fill.is_some() || stroke.is_some());
        inked.push(Inked {
            figure,
            ink: fill.filter(|_| tone == Tone::Dark).map(|colour| colour.ink_on(canvas.paper)),
            pen: None,
            grey: fill.filter(|colour| colour.is_grey_on(canvas.paper)).map(|colour| colour.ink_on(canvas.paper)),
        });
    }
    inked.append(&mut strokes);
    inked.retain(|Inked { figure, .. }| figure.showing != Showing::Never || figure.listing != Listing::Unlisted);
    Ok(inked)
}
