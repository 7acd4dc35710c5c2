//! A picture with nothing to say what it shows: a robot's map, a plan on paper, or just light floor and dark wall.

use super::picture::{Picture, Pixel};
use super::{UNKNOWN_GREY, free_regions, ink, note_on_grey};
use crate::formats::drawing::{Doubt, Drawing, Purpose, Showing};
use crate::formats::options::{Grey, LoadOptions};
use crate::level::Fault;

/// The darkest shades that are floor, and that are blank paper.
const LIGHT: u8 = 128;
const BLANK: u8 = 217;
/// A plan on paper is light along this share of the picture's edge.
const LEAST_MARGIN: f64 = 0.85;
/// Another grey than the savers' is unknown if it has this share of the edge, and floor is this share of the picture.
const LEAST_GREY_EDGE: f64 = 0.25;
const LEAST_WHITE: f64 = 0.05;
/// A flat grey is this many times as common as the shades next to it, which blur and noise are not.
const FLATNESS: usize = 4;
/// White is this much lighter than a grey, at least.
const LEAST_CONTRAST: usize = 12;

/// How many pixels have each shade.
struct Shades([usize; 256]);

impl Shades {
    fn of(shades: impl Iterator<Item = u8>) -> Self {
        let mut counts = [0; 256];
        for shade in shades {
            counts[usize::from(shade)] += 1;
        }
        Self(counts)
    }

    fn share(&self, shades: std::ops::RangeInclusive<usize>) -> f64 {
        self.0[shades].iter().sum::<usize>() as f64 / self.0.iter().sum::<usize>() as f64
    }
}

/// A pixel is one unit.
pub(in crate::formats) fn read_picture(bytes: &[u8], options: &LoadOptions) -> Result<Drawing, Fault> {
    let picture = Picture::decode(bytes)?;
    // What is clear is the opposite of what is drawn: paper round dark lines, or wall round a light floor.
    let drawn = Shades::of(picture.pixels().filter(|pixel| pixel.opacity >= 0.5).map(|pixel| pixel.over(0.0)));
    let ground = if drawn.share(0..=usize::from(LIGHT) - 1) > 0.9 { 1.0 } else { 0.0 };
    let shade = |pixel: Pixel| pixel.over(ground);
    let edge = Shades::of(picture.edge().map(shade));

    let unknown =
        unknown_grey(&Shades::of(picture.pixels().map(shade)), &edge).filter(|_| options.grey == Grey::Unknown);
    let darkest_floor = unknown.map_or(LIGHT, |grey| grey + 1);
    let free = picture.cells(|pixel| shade(pixel) >= darkest_floor);
    let mut drawing = free_regions(free, options.shape, "no pixel is light and opaque, so there is no floor")?;
    if let Some(grey) = unknown {
        drawing.note(note_on_grey(grey));
        drawing.has_unknown_grey = true;
    } else if edge.share(usize::from(LIGHT)..=255) >= LEAST_MARGIN {
        let dark = picture.cells(|pixel| shade(pixel) < LIGHT);
        let faint = picture.cells(|pixel| (LIGHT..BLANK).contains(&shade(pixel)));
        let regions = drawing.figures.len();
        if ink::add_to(&mut drawing, dark, faint) {
            drawing.purpose = Purpose::Illustration;
            for region in &mut drawing.figures[..regions] {
                region.showing = Showing::Never;
            }
        } else {
            let guess = "the picture is too intricate to look for a plan in, so its margin may be taken for the floor";
            drawing.doubts.push(Doubt::new(guess, "--inside X,Y takes a space within"));
        }
    }
    Ok(drawing)
}

/// The savers' grey, unless it is a tint in a plan on paper, or another grey that lies round a map.
fn unknown_grey(all: &Shades, edge: &Shades) -> Option<u8> {
    let is_flat = |grey: usize| all.0[grey] > FLATNESS * (all.0[grey - 1] + all.0[grey + 1]);
    let white_beside = |grey: usize| all.share(grey + LEAST_CONTRAST..=255);
    let savers = usize::from(UNKNOWN_GREY);
    let is_round_it = edge.share(savers..=savers) >= LEAST_GREY_EDGE && white_beside(savers) > 0.0;
    let is_on_paper = edge.share(savers + 1..=255) >= LEAST_MARGIN;
    if is_flat(savers) && (is_round_it || (!is_on_paper && white_beside(savers) >= LEAST_WHITE)) {
        return Some(UNKNOWN_GREY);
    }
    let is_round_a_map = |&grey: &u8| {
        let grey = usize::from(grey);
        is_flat(grey) && edge.share(grey..=grey) >= LEAST_GREY_EDGE && white_beside(grey) >= LEAST_WHITE
    };
    (LIGHT..=u8::MAX - LEAST_CONTRAST as u8).rev().find(is_round_a_map)
}
