//! Walls are the heaviest thing that a plan has much of. What is lighter gets a layer that says so.

use crate::formats::drawing::{DrawnAs, Figure, LayerId, Layers, Role, Showing, Tone};

/// As shares of the walls' contrast and of their width.
const PALE: f64 = 0.6;
const THIN: f64 = 0.35;
/// As a share of the drawing's diagonal. A fill that is thicker is no wall.
const THICKEST_WALL: f64 = 0.05;
/// A wall that is filled is drawn at its true thickness, and one that is stroked at about this share of it.
const STROKE_FOR_A_FILL: f64 = 0.6;

#[derive(Clone, Copy)]
pub(super) struct Ink {
    /// With the paper, from 0 to 1.
    pub contrast: f64,
    pub is_coloured: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub width: f64,
    pub is_dashed: bool,
    pub has_arrowheads: bool,
}

pub(super) struct Inked {
    pub figure: Figure,
    /// `None` for what does not stand out.
    pub ink: Option<Ink>,
    /// `None` for a fill.
    pub pen: Option<Pen>,
    /// For a fill of light grey, which may be wall or floor.
    pub grey: Option<Ink>,
}

struct Mark {
    ink: Ink,
    width: f64,
    length: f64,
}

impl Inked {
    fn mark(&self) -> Option<Mark> {
        let ink = self.ink?;
        let length = self.figure.length();
        Some(match self.pen {
            Some(pen) => Mark { ink, width: pen.width, length },
            None => {
                Mark { ink, width: STROKE_FOR_A_FILL * 2.0 * self.figure.polygon.area() / length, length: length / 2.0 }
            }
        })
    }
}

/// Light grey is the walls' colour if nothing darker is filled, and no room has it. Tells whether it is.
pub(super) fn darken_grey_walls(inked: &mut [Inked]) -> bool {
    let shown = || inked.iter().filter(|inked| inked.figure.showing == Showing::Shown);
    let thickest = THICKEST_WALL * Figure::bounds_of_all(shown().map(|inked| &inked.figure)).diagonal();
    let is_narrow = |inked: &Inked| 2.0 * inked.figure.polygon.area() <= thickest * inked.figure.length();
    let greys = || shown().filter(|inked| inked.grey.is_some());
    let has_dark_fill = shown().any(|inked| inked.figure.drawn_as == DrawnAs::Area(Tone::Dark));
    if has_dark_fill || greys().next().is_none() || !greys().all(is_narrow) {
        return false;
    }
    for wall in inked.iter_mut().filter(|inked| inked.grey.is_some()) {
        wall.figure.drawn_as = DrawnAs::Area(Tone::Dark);
        wall.ink = wall.grey;
    }
    true
}

pub(super) fn sorted(inked: Vec<Inked>, layers: &mut Layers) -> Vec<Figure> {
    let shown = || inked.iter().filter(|inked| inked.figure.showing == Showing::Shown && inked.ink.is_some());
    let diagonal = Figure::bounds_of_all(shown().map(|inked| &inked.figure)).diagonal();
    let mut marks: Vec<Mark> = shown().filter_map(Inked::mark).collect();
    marks.retain(|mark| !mark.ink.is_coloured && mark.width <= THICKEST_WALL * diagonal);
    let contrast = greatest_for_a_length(&mut marks, diagonal, |mark| mark.ink.contrast);
    marks.retain(|mark| mark.ink.contrast >= PALE * contrast);
    let width = greatest_for_a_length(&mut marks, diagonal, |mark| mark.width);

    let mut figures = Vec::new();
    for inked in inked {
        let kind = match (inked.mark(), inked.pen) {
            (_, Some(Pen { has_arrowheads: true, .. })) if inked.figure.drawn_as == DrawnAs::OpenLine => {
                Some(("lines with arrowheads", Role::Annotation))
            }
            (_, Some(Pen { is_dashed: true, .. })) => Some(("dashed lines", Role::Fine)),
            (Some(mark), _) if mark.ink.is_coloured && contrast > 0.0 => Some(("coloured figures", Role::Fine)),
            (Some(mark), _) if mark.ink.contrast < PALE * contrast => Some(("pale figures", Role::Fine)),
            (Some(mark), _) if mark.width < THIN * width => Some(("thin lines", Role::Fine)),
            _ => None,
        };
        let mut figure = inked.figure;
        if let Some((name, role)) = kind {
            let layer: LayerId = layers.with_role(name, |_| role);
            figure.layers = figure.layers.iter().copied().chain([layer]).collect();
        }
        figures.push(figure);
    }
    figures
}

/// The greatest measure that marks of this length in all reach. It is 0 if there are not so many.
fn greatest_for_a_length(marks: &mut [Mark], length: f64, measure: fn(&Mark) -> f64) -> f64 {
    marks.sort_by(|one, other| measure(other).total_cmp(&measure(one)));
    let mut passed = 0.0;
    for mark in marks {
        passed += mark.length;
        if passed >= length {
            return measure(mark);
        }
    }
    0.0
}
