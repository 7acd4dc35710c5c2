//! How an element is painted, as far as that tells a wall from a floor.

use super::figures::pixels;
use super::style::CssStyle;
use super::weights::{Ink, Pen};
use crate::formats::drawing::Tone;

/// A fill that differs so much from the paper in lightness stands out.
const LEAST_CONTRAST: f64 = 0.35;
/// Between the strongest and the weakest of red, green and blue.
const LEAST_CHROMA: f64 = 0.3;
const LEAST_CONTRAST_OF_GREY: f64 = 0.15;
const MOST_CHROMA_OF_GREY: f64 = 0.08;
const NEARLY_ALL: f64 = 0.9;

/// Each from 0 to 1.
#[derive(Clone, Copy)]
pub(super) struct Colour {
    lightness: f64,
    chroma: f64,
    opacity: f64,
}

impl Colour {
    pub const BLACK: Self = Self { lightness: 0.0, chroma: 0.0, opacity: 1.0 };
    /// A gradient or a pattern is taken for a wash.
    const WASH: Self = Self { lightness: 0.5, chroma: 0.0, opacity: 0.5 };

    fn of(colour: svgtypes::Color) -> Self {
        let [red, green, blue, opacity] =
            [colour.red, colour.green, colour.blue, colour.alpha].map(|part| f64::from(part) / 255.0);
        let chroma = red.max(green).max(blue) - red.min(green).min(blue);
        Self { lightness: 0.3 * red + 0.59 * green + 0.11 * blue, chroma, opacity }
    }

    pub fn lightness_on_white(self) -> f64 {
        self.lightness * self.opacity + 1.0 - self.opacity
    }

    pub fn ink_on(self, paper: f64) -> Ink {
        Ink { contrast: (self.lightness - paper).abs() * self.opacity, is_coloured: self.chroma >= LEAST_CHROMA }
    }

    /// Pale, but dark enough that a plan might fill its walls with it.
    pub fn is_grey_on(self, paper: f64) -> bool {
        self.tone_on(paper) == Tone::Pale
            && self.ink_on(paper).contrast >= LEAST_CONTRAST_OF_GREY
            && self.chroma <= MOST_CHROMA_OF_GREY
    }

    pub fn tone_on(self, paper: f64) -> Tone {
        if self.ink_on(paper).contrast >= LEAST_CONTRAST {
            Tone::Dark
        } else if self.opacity >= NEARLY_ALL {
            Tone::Pale
        } else {
            Tone::Tint
        }
    }
}

/// The properties that an element takes from its parent.
#[derive(Clone, Copy, Default)]
pub(super) struct Looks<'a> {
    visibility: Option<&'a str>,
    color: Option<&'a str>,
    fill: Option<&'a str>,
    fill_rule: Option<&'a str>,
    fill_opacity: Option<&'a str>,
    stroke: Option<&'a str>,
    stroke_width: Option<&'a str>,
    stroke_opacity: Option<&'a str>,
    dashes: Option<&'a str>,
    marker: Option<&'a str>,
    /// 1 less the opacity, of the element and its groups together.
    transparency: f64,
}

fn share(text: Option<&str>) -> f64 {
    text.and_then(|text| pixels(text.parse().ok()?, Some(1.0))).unwrap_or(1.0).clamp(0.0, 1.0)
}

fn is_something(value: Option<&str>) -> bool {
    value.is_some_and(|value| !["none", "0", ""].contains(&value))
}

impl<'a> Looks<'a> {
    pub fn under(self, style: &CssStyle<'a>) -> Self {
        let own = |name| style.get(name).filter(|&value| value != "inherit");
        let markers = [own("marker-start"), own("marker-end"), self.marker];
        Self {
            visibility: own("visibility").or(self.visibility),
            color: own("color").or(self.color),
            fill: own("fill").or(self.fill),
            fill_rule: own("fill-rule").or(self.fill_rule),
            fill_opacity: own("fill-opacity").or(self.fill_opacity),
            stroke: own("stroke").or(self.stroke),
            stroke_width: own("stroke-width").or(self.stroke_width),
            stroke_opacity: own("stroke-opacity").or(self.stroke_opacity),
            dashes: own("stroke-dasharray").or(self.dashes),
            marker: markers.into_iter().find(|&marker| is_something(marker)).flatten(),
            transparency: 1.0 - (1.0 - self.transparency) * share(own("opacity")),
        }
    }

    pub fn is_invisible(self) -> bool {
        self.visibility.is_some_and(|value| ["hidden", "collapse"].contains(&value))
    }

    pub fn is_even_odd(self) -> bool {
        self.fill_rule == Some("evenodd")
    }

    /// Whether an open path is meant as a line. One that is filled is closed by its fill.
    pub fn is_only_stroked(self) -> bool {
        self.fill
            .map_or(self.stroke.is_some_and(|stroke| stroke != "none"), |fill| ["none", "transparent"].contains(&fill))
    }

    pub fn has_no_word_on_stroke(self) -> bool {
        self.stroke.is_none()
    }

    pub fn fill(self) -> Option<Colour> {
        self.colour(self.fill.unwrap_or("black"), self.fill_opacity)
    }

    pub fn stroke(self) -> Option<Colour> {
        self.colour(self.stroke?, self.stroke_opacity).filter(|_| self.pen(1.0).width > 0.0)
    }

    /// `stretch` is how much its transforms enlarge it.
    pub fn pen(self, stretch: f64) -> Pen {
        let width = self.stroke_width.and_then(|text| pixels(text.parse().ok()?, None)).unwrap_or(1.0);
        Pen { width: width * stretch, is_dashed: is_something(self.dashes), has_arrowheads: self.marker.is_some() }
    }

    fn colour(self, paint: &str, opacity: Option<&str>) -> Option<Colour> {
        let colour = match svgtypes::Paint::from_str(paint) {
            Ok(svgtypes::Paint::None) => return None,
            Ok(svgtypes::Paint::Color(colour)) => Colour::of(colour),
            Ok(svgtypes::Paint::FuncIRI(..)) => Colour::WASH,
            _ => self.color.and_then(|text| text.parse().ok()).map_or(Colour::BLACK, Colour::of),
        };
        let opacity = colour.opacity * share(opacity) * (1.0 - self.transparency);
        (opacity > 0.0).then_some(Colour { opacity, ..colour })
    }
}
