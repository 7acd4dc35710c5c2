//! Saves one step as SVG or PNG, or a whole run as an animated GIF.

use std::path::Path;

use resvg::{tiny_skia, usvg};

use super::Run;
use crate::floor::Bounds;
use crate::geometry::Point;
use crate::picture::svg::Svg;
use crate::picture::{Ink, Lens, Mark, Theme};
use crate::storage::write_atomically;

const WIDTH: u16 = 1024;
const HEIGHT: u16 = 576;
/// A longer run is sampled evenly.
const MOST_FRAMES: usize = 120;

/// The file's extension chooses the format.
pub(crate) fn save(run: &Run, step: usize, theme: Theme, path: &Path) -> Result<(), String> {
    let bytes = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("svg") => Ok(page(run, step, theme).into_bytes()),
        Some("png") => {
            render(&page(run, step, theme), 2.0).and_then(|image| image.encode_png().map_err(|error| error.to_string()))
        }
        Some("gif") => animation(run, theme),
        _ => Err("its name must end in .svg, .png or .gif".into()),
    };
    let written = bytes.and_then(|bytes| write_atomically(path, &bytes).map_err(|error| error.to_string()));
    written.map_err(|cause| format!("cannot export {}: {cause}", path.display()))
}

fn page(run: &Run, step: usize, theme: Theme) -> String {
    let (slide, level, algorithm) = (run.slide(step), &run.experiment.level, run.experiment.algorithm);
    let mut svg = Svg::new(level.name(), Point::new(WIDTH.into(), HEIGHT.into()), theme);
    let lens = Lens::fitting(level.bounds(), Bounds { min: Point::new(40.0, 34.0), max: Point::new(640.0, 396.0) });
    svg.draw_level(level, slide.scene, lens);
    let tile = |[left, top, right, bottom]: [f64; 4], ink| Mark::Tile {
        bounds: Bounds { min: Point::new(left, -bottom), max: Point::new(right, -top) },
        ink,
    };
    let page = Lens::upright(Point::default());
    svg.draw(&[tile([680.0, -8.0, 1032.0, 440.0], Ink::Panel), tile([-8.0, 430.0, 1032.0, 584.0], Ink::Panel)], page);

    svg.write(Point::new(700.0, 36.0), algorithm.title(), Ink::Text, 22.0);
    svg.write(
        Point::new(700.0, 58.0),
        &format!("step {} of {}", step.min(run.last_step()), run.last_step()),
        Ink::Muted,
        14.0,
    );
    let mut y = 66.0;
    for (index, line) in algorithm.pseudocode().into_iter().enumerate() {
        y += 25.0;
        svg.draw((index == slide.line).then(|| tile([692.0, y - 18.0, 1014.0, y + 7.0], Ink::Light)).as_slice(), page);
        let indent = 5.0 * (line.len() - line.trim_start().len()) as f64;
        svg.write(
            Point::new(700.0 + indent, y),
            line.trim_start(),
            if index == slide.line { Ink::OnLight } else { Ink::Text },
            16.0,
        );
    }
    y += 14.0;
    for (name, value) in &slide.variables {
        y += 23.0;
        svg.write(Point::new(700.0, y), name, Ink::Muted, 16.0);
        svg.write(Point::new(830.0, y), value, Ink::Text, 16.0);
    }
    for (line, row) in wrapped(&slide.sentence, 96).iter().zip([460.0, 485.0]) {
        svg.write(Point::new(20.0, row), line, Ink::Text, 19.0);
    }
    svg.draw(&slide.strip.marks(Point::new(984.0, 34.0)), Lens::upright(Point::new(20.0, 538.0)));
    svg.write(Point::new(20.0, 561.0), &slide.strip.caption, Ink::Muted, 14.0);
    let mut x = 1004.0;
    for &(ink, name) in slide.strip.legend.iter().rev() {
        x -= 34.0 + 7.0 * name.len() as f64;
        svg.draw(&[tile([x, 549.0, x + 14.0, 563.0], ink)], page);
        svg.write(Point::new(x + 19.0, 561.0), name, Ink::Muted, 14.0);
    }
    svg.finish()
}

fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < width => line.extend([" ", word]),
            _ => lines.push(word.into()),
        }
    }
    lines
}

struct EmbeddedFont;

impl usvg::FontResolver for EmbeddedFont {
    fn select_font(&self, _: &usvg::Font) -> Option<usvg::FontKey> {
        Some(usvg::FontKey(0))
    }

    fn select_fallback(&self, _: char, _: &usvg::Font, _: &[usvg::FontKey]) -> Option<usvg::FontKey> {
        None
    }

    fn load(&self, _: usvg::FontKey) -> Option<usvg::FontData> {
        Some(usvg::FontData::new(damascene_fonts_inter::INTER_VARIABLE, 0))
    }
}

fn render(svg: &str, scale: f32) -> Result<tiny_skia::Pixmap, String> {
    let resolvers = usvg::Resolvers { font: &EmbeddedFont, ..Default::default() };
    let tree = usvg::Tree::from_str(svg, &usvg::Options::default(), &resolvers).map_err(|error| error.to_string())?;
    let [width, height] = [WIDTH, HEIGHT].map(|side| (f32::from(side) * scale) as u32);
    let mut image = tiny_skia::Pixmap::new(width, height).ok_or("the picture is empty")?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut image.as_mut());
    Ok(image)
}

fn animation(run: &Run, theme: Theme) -> Result<Vec<u8>, String> {
    let failed = |error: gif::EncodingError| error.to_string();
    let mut encoder = gif::Encoder::new(Vec::new(), WIDTH, HEIGHT, &[]).map_err(failed)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(failed)?;
    let (last, mut previous) = (run.last_step().min(MOST_FRAMES - 1), Vec::new());
    for index in 0..=last {
        let pixels = render(&page(run, index * run.last_step() / last, theme), 1.0)?.take();
        // Unchanged pixels are left transparent, which makes the file several times smaller.
        let mut changes = pixels.clone();
        for (new, old) in changes.chunks_mut(4).zip(previous.chunks(4)) {
            if new == old {
                new.fill(0);
            }
        }
        let mut frame = gif::Frame::from_rgba_speed(WIDTH, HEIGHT, &mut changes, 10);
        (frame.delay, frame.dispose) = (if index == last { 300 } else { 90 }, gif::DisposalMethod::Keep);
        encoder.write_frame(&frame).map_err(failed)?;
        previous = pixels;
    }
    encoder.into_inner().map_err(failed)
}
