//! Writes marks as SVG.

use super::{Fill, Ink, Lens, Mark, Stroke, Theme, fittings};
use crate::geometry::Point;
use crate::level::Level;
use crate::plane::Bounds;
use crate::words::escape_xml;

/// How far the baseline lies below the middle of a line of text, as a share of its size.
const BASELINE_DROP: f64 = 0.36;
/// SVG cannot measure text, so a tag allows each letter this share of the text's size.
const LETTER_WIDTH: f64 = 0.6;
/// From this many corners on, an outline is clearer as a fine line.
const CORNERS_FOR_FINE_WALLS: usize = 500;

pub(crate) struct Svg {
    text: String,
    theme: Theme,
}

impl Svg {
    pub fn new(title: &str, Point { x: width, y: height }: Point, theme: Theme) -> Self {
        let text = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"Inter Variable, Inter, sans-serif\" \
             stroke-linejoin=\"round\" stroke-linecap=\"round\">\n<title>{}</title>\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"{}\"/>\n",
            escape_xml(title),
            colour(Ink::Void, theme),
        );
        Self { text, theme }
    }

    pub fn draw(&mut self, marks: &[Mark], lens: Lens) {
        for mark in marks {
            self.draw_mark(mark, lens);
        }
    }

    /// A level with areas on its floor and other marks over its walls.
    pub fn draw_level(&mut self, level: &Level, marks: Vec<Mark>, lens: Lens) {
        let (areas, rest): (Vec<_>, Vec<_>) = marks.into_iter().partition(Mark::is_area);
        let wall_width = if level.rings().corner_count() < CORNERS_FOR_FINE_WALLS { 2.0 } else { 0.8 };
        self.draw_mark(&Mark::area_with_holes(level.outline().to_vec(), level.holes().to_vec(), Ink::Floor, 1.0), lens);
        self.draw(&areas, lens);
        for ring in level.rings().iter() {
            self.draw_mark(&Mark::border(ring, Ink::Wall, wall_width), lens);
        }
        self.draw(&fittings::of_plan(level.plan(), 1.0), lens);
        self.draw(&rest, lens);
    }

    /// Text whose baseline starts at a pixel.
    pub fn write(&mut self, pixel: Point, text: &str, ink: Ink, size: f32) {
        self.add_text(pixel, "start", text, ink, size);
    }

    pub fn finish(self) -> String {
        self.text + "</svg>\n"
    }

    fn draw_mark(&mut self, mark: &Mark, lens: Lens) {
        match *mark {
            Mark::Area { ref region, ink, opacity } => self.add_area(region, ink, opacity, lens),
            Mark::Line { ref points, ink, width, stroke } => {
                let dashes = if stroke == Stroke::Dashed { " stroke-dasharray=\"7 7\"" } else { "" };
                let pen = self.pen(ink, width);
                self.add(format!("<polyline points=\"{}\" {pen}{dashes}/>", pixel_list(points, lens)));
            }
            Mark::Segments { ref segments, ink, width, opacity } => {
                let ends = segments.iter().map(|segment| pixel_list(&[segment.start, segment.end], lens));
                let path: String = ends.map(|ends| format!("M{ends}")).collect();
                self.add(format!("<path d=\"{path}\" {} opacity=\"{opacity}\"/>", self.pen(ink, width)));
            }
            Mark::Dot { at, ink, radius } => {
                let Point { x, y } = lens.to_pixel(at);
                let fill = colour(ink, self.theme);
                self.add(format!("<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius}\" fill=\"{fill}\"/>"));
            }
            Mark::Circle { at, ink, radius, width, opacity } => {
                let Point { x, y } = lens.to_pixel(at);
                let pen = self.pen(ink, width);
                self.add(format!("<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius}\" {pen} opacity=\"{opacity}\"/>"));
            }
            Mark::Tile { bounds, ink } => {
                self.add_tile(Bounds::of(&[lens.to_pixel(bounds.min), lens.to_pixel(bounds.max)]), ink);
            }
            Mark::Label { at, shift, ref text, ink, size } => {
                self.add_centred_text(lens.to_pixel(at) + Point::new(shift.x, -shift.y), text, ink, size);
            }
            Mark::Tag { at, shift, ref text, ink } => {
                let centre = lens.to_pixel(at) + Point::new(shift.x, -shift.y);
                let width = LETTER_WIDTH * text.chars().count() as f64;
                let half = Point::new(width + 1.0, 1.6) * f64::from(Mark::TAG_TEXT_SIZE / 2.0);
                self.add_tile(Bounds { min: centre - half, max: centre + half }, ink);
                self.add_centred_text(centre, text, Ink::Void, Mark::TAG_TEXT_SIZE);
            }
        }
    }

    fn add_area(&mut self, region: &Fill, ink: Ink, opacity: f32, lens: Lens) {
        let shape = match region.rings() {
            [ring] => format!("polygon points=\"{}\"", pixel_list(ring, lens)),
            rings => {
                let path: String = rings.iter().map(|ring| format!("M{}Z", pixel_list(ring, lens))).collect();
                format!("path d=\"{path}\"")
            }
        };
        self.add(format!("<{shape} fill=\"{}\" fill-opacity=\"{opacity}\"/>", colour(ink, self.theme)));
    }

    fn add_tile(&mut self, pixels: Bounds, ink: Ink) {
        let Point { x, y } = pixels.min;
        let Point { x: width, y: height } = pixels.size();
        self.add(format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"{}\" fill=\"{}\"/>",
            Mark::TILE_CORNER_RADIUS,
            colour(ink, self.theme),
        ));
    }

    fn add_centred_text(&mut self, centre: Point, text: &str, ink: Ink, size: f32) {
        let baseline = centre + Point::new(0.0, BASELINE_DROP * f64::from(size));
        self.add_text(baseline, "middle", text, ink, size);
    }

    fn add_text(&mut self, Point { x, y }: Point, anchor: &str, text: &str, ink: Ink, size: f32) {
        self.add(format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" font-size=\"{size}\" fill=\"{}\">{}</text>",
            colour(ink, self.theme),
            escape_xml(text),
        ));
    }

    fn add(&mut self, element: String) {
        self.text += &element;
        self.text.push('\n');
    }

    /// The attributes of a shape that is outlined and not filled.
    fn pen(&self, ink: Ink, width: f32) -> String {
        format!("fill=\"none\" stroke=\"{}\" stroke-width=\"{width}\"", colour(ink, self.theme))
    }
}

fn colour(ink: Ink, theme: Theme) -> String {
    let [red, green, blue] = ink.rgb(theme);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn pixel_list(points: &[Point], lens: Lens) -> String {
    let pixels = points.iter().map(|&point| lens.to_pixel(point));
    let pairs: Vec<String> = pixels.map(|Point { x, y }| format!("{x:.2},{y:.2}")).collect();
    pairs.join(" ")
}

/// A picture of just a level and some marks on it.
pub(crate) fn of_level(level: &Level, marks: Vec<Mark>) -> String {
    const LONG_SIDE: f64 = 720.0;
    const MARGIN: f64 = 24.0;
    let extent = level.bounds().size() * (LONG_SIDE / level.bounds().size().magnitude());
    let size = Point::new(extent.x.ceil() + 2.0 * MARGIN, extent.y.ceil() + 2.0 * MARGIN);
    let lens = Lens::fitting(level.bounds(), Bounds { min: Point::default(), max: size }.grown(-MARGIN));
    let mut svg = Svg::new(level.name(), size, Theme::Night);
    svg.draw_level(level, marks, lens);
    svg.finish()
}
