//! Choosing one shape from a file that may hold several.

use super::choice::ShapeChoice;
use super::limits::check_corners;
use super::options::{HolePolicy, LoadOptions};
use super::repair::{self, Linework, Overlapping, Polygon};
use crate::geometry::Point;
use crate::level::{Draft, Fault, Plan};
use crate::plane;
use crate::words::{counted, excerpt};

/// An error lists this many of a file's shapes, to stay on one screen.
const MOST_LISTED: usize = 8;
/// In characters. A longer name is cut short.
pub(super) const LONGEST_NAME: usize = 200;

#[derive(Default)]
pub(super) struct Found {
    /// In the order in which they are numbered.
    pub shapes: Vec<Shape>,
    /// Lines that can be walls, but get no number.
    pub strokes: Vec<Vec<Point>>,
    pub notes: Vec<String>,
}

pub(super) struct Shape {
    pub name: String,
    pub polygon: Polygon,
    pub drawn_as: DrawnAs,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum DrawnAs {
    Area,
    ClosedLine,
    /// Alone it is an outline, and beside others a wall.
    OpenLine,
}

impl Shape {
    pub fn of(polygon: Polygon) -> Self {
        Self { name: String::new(), polygon, drawn_as: DrawnAs::Area }
    }

    fn size(&self) -> f64 {
        plane::area(&self.polygon.outline).abs()
    }

    fn description(&self, number: usize) -> String {
        let Polygon { outline, holes } = &self.polygon;
        let name = if self.name.is_empty() { String::new() } else { format!(" {:?}", excerpt(&self.name)) };
        let holes = if holes.is_empty() { String::new() } else { format!(", {}", counted(holes.len(), "hole")) };
        format!("{number}:{name} {}, area {:.4e}{holes}", counted(outline.len(), "point"), self.size())
    }
}

impl Found {
    /// The first ring is the outline, and the rest are holes.
    pub fn add_polygon(&mut self, name: &str, mut rings: impl Iterator<Item = Vec<Point>>) {
        if let Some(outline) = rings.next().filter(|ring| !ring.is_empty()) {
            self.add(name, Polygon { outline, holes: rings.collect() }, DrawnAs::Area);
        }
    }

    pub fn add_line(&mut self, name: &str, line: Vec<Point>) {
        if !line.is_empty() {
            let drawn_as = if line.first() == line.last() { DrawnAs::ClosedLine } else { DrawnAs::OpenLine };
            self.add(name, Polygon::of(line), drawn_as);
        }
    }

    pub fn add(&mut self, name: &str, polygon: Polygon, drawn_as: DrawnAs) {
        self.shapes.push(Shape { name: name.chars().take(LONGEST_NAME).collect(), polygon, drawn_as });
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

    pub(super) fn choose(mut self, options: &LoadOptions) -> Result<Draft, Fault> {
        let is_numbered = matches!(options.shape, ShapeChoice::Numbered(_));
        if !is_numbered && self.shapes.iter().all(|shape| shape.drawn_as != DrawnAs::Area) {
            if self.has_loose_walls() {
                return self.floor_among_lines(options.shape);
            }
            self.nest_closed_lines()?;
        }
        let index = self.chosen_index(options.shape)?;
        let Shape { name, mut polygon, drawn_as } = self.shapes.swap_remove(index);
        let Self { shapes: others, strokes: mut walls, mut notes } = self;
        polygon.drop_closing_points();
        check_corners(polygon.corner_count())?;
        if drawn_as != DrawnAs::OpenLine || !is_numbered {
            let lines = others.into_iter().filter(|shape| shape.drawn_as == DrawnAs::OpenLine);
            walls.extend(lines.map(|shape| shape.polygon.outline));
        }
        if options.holes != HolePolicy::Ignore {
            polygon = repair::with_obstacles_merged(polygon, &mut notes)?;
            polygon = repair::with_free_walls(polygon, &walls, &mut notes)?;
        } else if !walls.is_empty() {
            notes.push(format!("the outer ring was kept, without {}", counted(walls.len(), "free-standing wall")));
        }
        Ok(Draft { plan: Plan { name, ..Plan::default() }, ..polygon.into_draft(notes) })
    }

    /// Whether the lines have to be joined up to make an outline. One line alone is closed instead.
    fn has_loose_walls(&self) -> bool {
        let open = self.shapes.iter().filter(|shape| shape.drawn_as == DrawnAs::OpenLine).count() + self.strokes.len();
        open > 0 && self.shapes.len() + self.strokes.len() > 1 && !self.is_one_line_and_strokes_apart()
    }

    fn is_one_line_and_strokes_apart(&self) -> bool {
        let [Shape { polygon: Polygon { outline: line, .. }, .. }] = &self.shapes[..] else { return false };
        let hairline = repair::hairline(line);
        let is_near_an_end =
            |point: &Point| [line[0], line[line.len() - 1]].iter().any(|end| end.distance(*point) <= hairline);
        !self.strokes.iter().flatten().any(is_near_an_end)
    }

    fn floor_among_lines(self, choice: ShapeChoice) -> Result<Draft, Fault> {
        let Self { shapes, mut strokes, mut notes } = self;
        strokes.extend(shapes.into_iter().map(|shape| shape.polygon.outline));
        Ok(Linework::joined(strokes)?.floor(choice, &mut notes)?.into_draft(notes))
    }

    /// Closed lines that all lie in one of them are its holes.
    fn nest_closed_lines(&mut self) -> Result<(), Fault> {
        if self.shapes.len() > 1 {
            let rings = self.shapes.iter().map(|shape| shape.polygon.outline.clone()).collect();
            if let Ok([polygon]) = <[Polygon; 1]>::try_from(repair::nest(rings, Overlapping::IsObstacle)?) {
                self.notes.push(format!("{} became holes", counted(polygon.holes.len(), "inner line")));
                self.shapes = vec![Shape::of(polygon)];
            }
        }
        Ok(())
    }

    fn chosen_index(&mut self, choice: ShapeChoice) -> Result<usize, Fault> {
        let count = self.shapes.len();
        let is_closed = |&index: &usize| self.shapes[index].drawn_as != DrawnAs::OpenLine;
        let mut candidates: Vec<usize> = (0..count).filter(is_closed).collect();
        if candidates.is_empty() {
            candidates = (0..count).collect();
        }
        let by_size = |&one: &usize, &other: &usize| self.shapes[one].size().total_cmp(&self.shapes[other].size());
        let Some(largest) = candidates.iter().copied().max_by(by_size) else {
            self.notes.insert(0, "no polygon was found".to_owned());
            return Err(Fault::Other(self.notes.join("; ")));
        };
        match choice {
            ShapeChoice::Numbered(_) => choice.index_among(count, "shape"),
            _ if candidates.len() == 1 => Ok(largest),
            ShapeChoice::Largest => {
                self.notes.push(format!("of {count} shapes the largest was taken"));
                Ok(largest)
            }
            ShapeChoice::Only => {
                let described = self.shapes.iter().zip(1..=MOST_LISTED);
                let mut listing: Vec<String> = described.map(|(shape, number)| shape.description(number)).collect();
                if count > MOST_LISTED {
                    listing.push("…".to_owned());
                }
                Err(Fault::SeveralShapes { count, largest: largest + 1, listing })
            }
        }
    }
}
