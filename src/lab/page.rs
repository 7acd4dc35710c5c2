//! One step laid out as a page: the level, the code in a panel beside it, and the memory below.
//!
//! Lengths are in the page's units, from its top left corner.

use super::run::Run;
use super::story::Slide;
use super::strip::Strip;
use super::{Algorithm, AnswerShown, Experiment};
use crate::geometry::Point;
use crate::picture::svg::Svg;
use crate::picture::{Ink, Lens, Mark, Theme};
use crate::plane::Bounds;
use crate::words::printable;

pub(super) const WIDTH: u16 = 1024;
pub(super) const HEIGHT: u16 = 576;

const LEVEL_FRAME: Bounds = Bounds { min: Point::new(40.0, 34.0), max: Point::new(640.0, 396.0) };
/// Left, top, right and bottom. They overhang the page, which hides their rounded corners.
const SIDE_PANEL: [f64; 4] = [680.0, -8.0, 1032.0, 440.0];
const BOTTOM_PANEL: [f64; 4] = [-8.0, 430.0, 1032.0, 584.0];

/// Where text starts in the side panel, and where the variables' values do.
const SIDE_LEFT: f64 = 700.0;
const VALUE_LEFT: f64 = 856.0;
const TITLE_BASELINE: f64 = 36.0;
const STEP_BASELINE: f64 = 58.0;
const CODE_TOP: f64 = 66.0;
const CODE_LEADING: f64 = 25.0;
const INDENT_A_SPACE: f64 = 5.0;
const GAP_UNDER_CODE: f64 = 14.0;
const VARIABLE_LEADING: f64 = 23.0;

/// Beside the contents of the bottom panel.
const MARGIN: f64 = 20.0;
const SENTENCE_BASELINES: [f64; 2] = [460.0, 485.0];
const CHARACTERS_A_LINE: usize = 96;
const CHARACTERS_A_CAPTION_LINE: usize = 62;
const CHARACTERS_A_SIDE_LINE: usize = 43;
const OPENING_LEADING: f64 = 19.0;
const STRIP_BOTTOM: f64 = 538.0;
const STRIP_HEIGHT: f64 = 34.0;
const CAPTION_BASELINE: f64 = 561.0;
const SWATCH_TOP: f64 = 549.0;
const SWATCH_SIZE: f64 = 14.0;
const GAP_AFTER_SWATCH: f64 = 5.0;
/// An estimate for small text, as an SVG cannot measure its own.
const CHARACTER_WIDTH: f64 = 7.0;

const TITLE_TEXT: f32 = 22.0;
const SENTENCE_TEXT: f32 = 19.0;
const CODE_TEXT: f32 = 16.0;
const SMALL_TEXT: f32 = 14.0;

/// How a step is set on its page.
#[derive(Clone, serde::Serialize, serde::Deserialize)]
pub(crate) struct PageStyle {
    pub theme: Theme,
    pub answer: AnswerShown,
    /// Over the level, unless it is empty.
    pub caption: String,
}

pub(super) fn page(run: &Run, step: usize, style: &PageStyle) -> String {
    let slide = run.slide(step, style.answer);
    let Experiment { level, algorithm, .. } = &run.experiment;
    let mut svg = Svg::new(level.name(), Point::new(WIDTH.into(), HEIGHT.into()), style.theme);
    let mut frame = LEVEL_FRAME;
    for line in wrapped(&printable(&style.caption), CHARACTERS_A_CAPTION_LINE) {
        svg.write(Point::new(MARGIN, frame.min.y), &line, Ink::Text, SENTENCE_TEXT);
        frame.min.y += CODE_LEADING;
    }
    if !style.caption.is_empty() {
        frame.min.y += GAP_UNDER_CODE;
    }
    svg.draw_level(level, slide.scene.clone(), Lens::fitting(level.bounds(), frame));
    fill(&mut svg, SIDE_PANEL, Ink::Panel);
    fill(&mut svg, BOTTOM_PANEL, Ink::Panel);

    let progress = format!("step {} of {}", step.min(run.last_step()), run.last_step());
    svg.write(Point::new(SIDE_LEFT, TITLE_BASELINE), algorithm.title(), Ink::Text, TITLE_TEXT);
    svg.write(Point::new(SIDE_LEFT, STEP_BASELINE), &progress, Ink::Muted, SMALL_TEXT);
    if step == 0 {
        write_opening(&mut svg, *algorithm);
    } else {
        write_code_and_variables(&mut svg, &run.pseudocode(), &slide);
    }
    for (line, baseline) in wrapped(&slide.sentence, CHARACTERS_A_LINE).iter().zip(SENTENCE_BASELINES) {
        svg.write(Point::new(MARGIN, baseline), line, Ink::Text, SENTENCE_TEXT);
    }
    draw_strip(&mut svg, &slide.strip);
    svg.finish()
}

fn write_opening(svg: &mut Svg, algorithm: Algorithm) {
    let mut baseline = CODE_TOP;
    for (heading, text) in algorithm.opening() {
        baseline += CODE_LEADING;
        svg.write(Point::new(SIDE_LEFT, baseline), heading, Ink::Route, SMALL_TEXT);
        for line in wrapped(text, CHARACTERS_A_SIDE_LINE) {
            baseline += OPENING_LEADING;
            svg.write(Point::new(SIDE_LEFT, baseline), &line, Ink::Text, SMALL_TEXT);
        }
    }
}

fn fill(svg: &mut Svg, [left, top, right, bottom]: [f64; 4], ink: Ink) {
    let bounds = Bounds { min: Point::new(left, -bottom), max: Point::new(right, -top) };
    svg.draw(&[Mark::Tile { bounds, ink }], Lens::upright(Point::default()));
}

fn write_code_and_variables(svg: &mut Svg, code: &[&str], slide: &Slide) {
    let mut baseline = CODE_TOP;
    for (index, line) in code.iter().enumerate() {
        baseline += CODE_LEADING;
        let mut ink = Ink::Text;
        if index == slide.line {
            let highlight = [692.0, baseline - 18.0, 1014.0, baseline + 7.0];
            fill(svg, highlight, Ink::Light);
            ink = Ink::OnLight;
        }
        let text = line.trim_start();
        let indent = INDENT_A_SPACE * (line.len() - text.len()) as f64;
        svg.write(Point::new(SIDE_LEFT + indent, baseline), text, ink, CODE_TEXT);
    }
    baseline += GAP_UNDER_CODE;
    for (name, value) in &slide.variables {
        baseline += VARIABLE_LEADING;
        svg.write(Point::new(SIDE_LEFT, baseline), name, Ink::Muted, CODE_TEXT);
        svg.write(Point::new(VALUE_LEFT, baseline), value, Ink::Text, CODE_TEXT);
    }
}

fn draw_strip(svg: &mut Svg, strip: &Strip) {
    let size = Point::new(f64::from(WIDTH) - 2.0 * MARGIN, STRIP_HEIGHT);
    svg.draw(&strip.marks(size), Lens::upright(Point::new(MARGIN, STRIP_BOTTOM)));
    svg.write(Point::new(MARGIN, CAPTION_BASELINE), &strip.caption, Ink::Muted, SMALL_TEXT);
    // The legend is set from the right.
    let mut left = f64::from(WIDTH) - MARGIN;
    for &(ink, name) in strip.legend.iter().rev() {
        left -= SWATCH_SIZE + MARGIN + CHARACTER_WIDTH * name.len() as f64;
        fill(svg, [left, SWATCH_TOP, left + SWATCH_SIZE, SWATCH_TOP + SWATCH_SIZE], ink);
        svg.write(Point::new(left + SWATCH_SIZE + GAP_AFTER_SWATCH, CAPTION_BASELINE), name, Ink::Muted, SMALL_TEXT);
    }
}

/// A word that is longer than a line is broken.
pub(super) fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        let letters: Vec<char> = word.chars().collect();
        for part in letters.chunks(width) {
            match lines.last_mut() {
                Some(line) if line.chars().count() + part.len() < width => line.extend([&' '].into_iter().chain(part)),
                _ => lines.push(part.iter().collect()),
            }
        }
    }
    lines
}

#[cfg(all(test, feature = "game"))]
pub(super) fn has_room_for(sentence: &str) -> bool {
    wrapped(sentence, CHARACTERS_A_LINE).len() <= SENTENCE_BASELINES.len()
}
