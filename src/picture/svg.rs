//! Writes marks as SVG.

use super::{Ink, Lens, Mark, Stroke, Theme};
use crate::floor::Bounds;
use crate::geometry::Point;
use crate::level::Level;
use crate::words::escape_xml;

pub(crate) struct Svg {
    text: String,
    theme: Theme,
}

impl Svg {
    pub fn new(title: &str, Point { x: width, y: height }: Point, theme: Theme) -> Self {
        let mut svg = Self { text: String::new(), theme };
        svg.text = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"Inter Variable, Inter, sans-serif\" \
             stroke-linejoin=\"round\" stroke-linecap=\"round\">\n<title>{}</title>\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"{}\"/>\n",
            escape_xml(title),
            svg.colour(Ink::Void),
        );
        svg
    }

    pub fn draw(&mut self, marks: &[Mark], lens: Lens) {
        let list = |points: &[Point]| {
            let pixels = points.iter().map(|&point| lens.to_pixel(point));
            pixels.map(|Point { x, y }| format!("{x:.2},{y:.2}")).collect::<Vec<_>>().join(" ")
        };
        for mark in marks {
            let element = match mark {
                Mark::Area { ring, ink, opacity } => {
                    let fill = self.colour(*ink);
                    format!("<polygon points=\"{}\" fill=\"{fill}\" fill-opacity=\"{opacity}\"/>\n", list(ring))
                }
                Mark::Line { points, ink, width, stroke } => format!(
                    "<polyline points=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{width}\"{}/>\n",
                    list(points),
                    self.colour(*ink),
                    if *stroke == Stroke::Dashed { " stroke-dasharray=\"7 7\"" } else { "" },
                ),
                Mark::Dot { at, ink, radius } => {
                    let (Point { x, y }, fill) = (lens.to_pixel(*at), self.colour(*ink));
                    format!("<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius}\" fill=\"{fill}\"/>\n")
                }
                Mark::Tile { bounds, ink } => {
                    let (pixels, fill) =
                        (Bounds::of(&[lens.to_pixel(bounds.min), lens.to_pixel(bounds.max)]), self.colour(*ink));
                    let (Point { x, y }, Point { x: width, y: height }) = (pixels.min, pixels.size());
                    format!(
                        "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"4\" fill=\"{fill}\"/>\n"
                    )
                }
                Mark::Label { at, shift, text, ink, size } => {
                    let baseline = Point::new(shift.x, 0.36 * f64::from(*size) - shift.y);
                    self.text_element(lens.to_pixel(*at) + baseline, "middle", text, *ink, *size)
                }
            };
            self.text += &element;
        }
    }

    /// A level with areas on its floor and other marks over its walls.
    pub fn draw_level(&mut self, level: &Level, marks: Vec<Mark>, lens: Lens) {
        let (areas, rest): (Vec<_>, Vec<_>) = marks.into_iter().partition(|mark| matches!(mark, Mark::Area { .. }));
        self.draw(&[Mark::Area { ring: level.outline().to_vec(), ink: Ink::Floor, opacity: 1.0 }], lens);
        self.draw(&areas, lens);
        self.draw(
            &[Mark::border(level.outline(), Ink::Wall, if level.outline().len() < 500 { 2.0 } else { 0.8 })],
            lens,
        );
        self.draw(&rest, lens);
    }

    /// Text whose baseline starts at a pixel.
    pub fn write(&mut self, pixel: Point, text: &str, ink: Ink, size: f32) {
        self.text += &self.text_element(pixel, "start", text, ink, size);
    }

    fn text_element(&self, Point { x, y }: Point, anchor: &str, text: &str, ink: Ink, size: f32) -> String {
        format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" font-size=\"{size}\" fill=\"{}\">{}</text>\n",
            self.colour(ink),
            escape_xml(text),
        )
    }

    fn colour(&self, ink: Ink) -> String {
        let [red, green, blue] = ink.rgb(self.theme);
        format!("#{red:02x}{green:02x}{blue:02x}")
    }

    pub fn finish(self) -> String {
        self.text + "</svg>\n"
    }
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
