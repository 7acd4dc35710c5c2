//! What every reader gives: lines and areas, with their layers and their paint. No reader decides what is floor.

mod layers;
mod roles;

use std::sync::Arc;

pub(crate) use layers::{LayerId, Layers};
pub(crate) use roles::Role;

use super::repair::Polygon;
use crate::geometry::{Point, Segment};
use crate::plane::{self, Bounds};

/// In characters. A longer name is cut short.
pub(super) const LONGEST_NAME: usize = 200;

#[derive(Default)]
pub(crate) struct Drawing {
    /// Each is painted over those before it.
    pub figures: Vec<Figure>,
    pub layers: Layers,
    pub purpose: Purpose,
    pub medium: Medium,
    /// The paper, or the part of the plane that a viewer shows.
    pub page: Option<Bounds>,
    pub title: String,
    /// It has a grey that may stand for what a robot has not seen.
    pub has_unknown_grey: bool,
    pub notes: Vec<String>,
    pub doubts: Vec<Doubt>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Purpose {
    /// Made for a program. A polygon is a floor, and a line is a wall.
    #[default]
    Geometry,
    /// Made for the eye. It may have a frame, lettering and symbols.
    Illustration,
}

/// What the file is made of.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Medium {
    /// Shapes are numbered as the file lists them.
    #[default]
    Shapes,
    /// A picture or a grid. Its free regions never touch, and are numbered from the largest.
    Cells,
    /// The spaces between the lines are numbered from the largest.
    CadLines,
}

#[derive(Clone)]
pub(crate) struct Figure {
    pub name: String,
    /// A line has only an outline. If it is closed, that ends where it starts.
    pub polygon: Polygon,
    pub drawn_as: DrawnAs,
    /// From the outermost in.
    pub layers: Arc<[LayerId]>,
    pub showing: Showing,
    pub listing: Listing,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum DrawnAs {
    Area(Tone),
    /// The stroke round an area, which is a figure of its own.
    Border,
    ClosedLine,
    OpenLine,
    Door,
    Window,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tone {
    /// The format says that it is floor.
    Floor,
    /// The format says that it is wall.
    Solid,
    /// It stands out from the paper: a wall, or a floor that is drawn alone.
    Dark,
    Pale,
    /// Pale, and what is under it shows through.
    Tint,
    /// It has no fill.
    Clear,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Showing {
    Shown,
    /// Unless a hidden layer of it is named.
    Hidden,
    /// It is there only to have a number.
    Never,
}

/// Whether it has a number. Figures that no release numbered come last, so that the rest keep theirs.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Listing {
    InOrder,
    Last,
    Unlisted,
}

/// A guess that may well be wrong.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Doubt {
    pub guess: String,
    /// Which flag would change it.
    pub remedy: String,
}

impl Doubt {
    pub fn new(guess: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { guess: guess.into(), remedy: remedy.into() }
    }
}

impl Figure {
    pub fn new(polygon: Polygon, drawn_as: DrawnAs) -> Self {
        Self {
            name: String::new(),
            polygon,
            drawn_as,
            layers: Arc::default(),
            showing: Showing::Shown,
            listing: Listing::InOrder,
        }
    }

    pub fn floor(polygon: Polygon) -> Self {
        Self::new(polygon, DrawnAs::Area(Tone::Floor))
    }

    pub fn line(points: Vec<Point>) -> Self {
        let drawn_as = if points.first() == points.last() { DrawnAs::ClosedLine } else { DrawnAs::OpenLine };
        Self::new(Polygon::of(points), drawn_as)
    }

    pub fn unlisted(self) -> Self {
        Self { listing: Listing::Unlisted, ..self }
    }

    pub fn is_area(&self) -> bool {
        matches!(self.drawn_as, DrawnAs::Area(_))
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of(&self.polygon.outline)
    }

    pub fn bounds_of_all<'a>(figures: impl Iterator<Item = &'a Self>) -> Bounds {
        let corners: Vec<Point> = figures.map(Self::bounds).flat_map(|own| [own.min, own.max]).collect();
        Bounds::of(&corners)
    }

    /// Of all its lines.
    pub fn length(&self) -> f64 {
        self.segments().map(Segment::length).sum()
    }

    /// Of all that its outline goes round.
    pub fn size(&self) -> f64 {
        plane::area(&self.polygon.outline).abs()
    }

    /// Each ring of an area ends where it starts.
    pub fn lines(&self) -> impl Iterator<Item = Vec<Point>> {
        self.polygon.rings().map(|ring| {
            let closing = ring.first().filter(|_| self.is_area() && ring.first() != ring.last());
            ring.iter().chain(closing).copied().collect()
        })
    }

    pub fn segments(&self) -> impl Iterator<Item = Segment> {
        let sides = self.polygon.rings().flat_map(|ring| {
            plane::walls(ring).take(if self.is_area() { ring.len() } else { ring.len().saturating_sub(1) })
        });
        sides.filter(|side| side.start != side.end)
    }
}

impl Drawing {
    pub fn of_floors(polygons: impl IntoIterator<Item = Polygon>) -> Self {
        Self { figures: polygons.into_iter().map(Figure::floor).collect(), ..Self::default() }
    }

    /// The first ring is the outline, and the rest are holes.
    pub fn add_polygon(&mut self, mut rings: impl Iterator<Item = Vec<Point>>) {
        if let Some(outline) = rings.next().filter(|ring| !ring.is_empty()) {
            self.figures.push(Figure::floor(Polygon { outline, holes: rings.collect() }));
        }
    }

    pub fn add_line(&mut self, line: Vec<Point>) {
        if !line.is_empty() {
            self.figures.push(Figure::line(line));
        }
    }

    /// Notes what could not be an outline, once for each kind.
    pub fn pass_over(&mut self, what: &str) {
        self.note(format!("{what} cannot be an outline, and was left out"));
    }

    pub fn note(&mut self, note: String) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// In the order of their numbers.
    pub fn shapes(&self) -> Vec<&Figure> {
        let listed = |listing| self.figures.iter().filter(move |figure| figure.listing == listing);
        listed(Listing::InOrder).chain(listed(Listing::Last)).collect()
    }

    pub fn move_corners(&mut self, place: impl Fn(Point) -> Point) {
        for Figure { polygon, .. } in &mut self.figures {
            for corner in polygon.holes.iter_mut().flatten().chain(&mut polygon.outline) {
                *corner = place(*corner);
            }
        }
        self.page = self.page.map(|page| Bounds::of(&[place(page.min), place(page.max)]));
    }
}
