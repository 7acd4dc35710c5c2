//! One step or the chart as SVG or PNG, and a whole run as an animated GIF.

use std::path::Path;

use super::PageStyle;
use super::chart::Chart;
use super::page::{HEIGHT, WIDTH, page};
use super::run::Run;
use crate::cancel::Cancelled;
use crate::geometry::Point;
use crate::picture::svg::Svg;
use crate::picture::{Lens, Theme, raster};

/// A longer run is sampled evenly.
const MOST_FRAMES: usize = 120;
/// In hundredths of a second: time to read a sentence, and a pause on the answer.
const FRAME_DELAY: u16 = 90;
const LAST_FRAME_DELAY: u16 = 300;
/// From 1 to 30. The encoder's advised balance between a good palette and speed.
const PALETTE_SPEED: i32 = 10;
const BYTES_A_PIXEL: usize = 4;

type Watch<'a> = &'a dyn Fn(f32) -> Result<(), Cancelled>;

fn extension_of(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// The name's extension chooses the format. `watch` is told the share that is done, and may stop the work.
pub(crate) fn encode(
    run: &Run,
    step: usize,
    style: &PageStyle,
    path: &Path,
    watch: Watch<'_>,
) -> Result<Vec<u8>, String> {
    match extension_of(path).as_str() {
        "gif" => animation(run, style, watch),
        "svg" | "png" => still(page(run, step, style), path),
        _ => Err("its name must end in .svg, .png or .gif".into()),
    }
}

pub(crate) fn encode_chart(chart: &Chart, theme: Theme, path: &Path) -> Result<Vec<u8>, String> {
    let size = Point::new(WIDTH.into(), HEIGHT.into());
    let mut svg = Svg::new("Time and memory", size, theme);
    svg.draw(&chart.marks(size), Lens::upright(Point::new(0.0, size.y)));
    still(svg.finish(), path)
}

pub(crate) fn check_still(path: &Path) -> Result<(), String> {
    if ["svg", "png"].contains(&extension_of(path).as_str()) {
        Ok(())
    } else {
        Err("its name must end in .svg or .png".into())
    }
}

fn still(svg: String, path: &Path) -> Result<Vec<u8>, String> {
    check_still(path)?;
    if extension_of(path) == "svg" { Ok(svg.into_bytes()) } else { raster::png(&svg) }
}

fn animation(run: &Run, style: &PageStyle, watch: Watch<'_>) -> Result<Vec<u8>, String> {
    let failed = |error: gif::EncodingError| error.to_string();
    let mut encoder = gif::Encoder::new(Vec::new(), WIDTH, HEIGHT, &[]).map_err(failed)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(failed)?;
    let last = run.last_step().min(MOST_FRAMES - 1);
    let mut previous = Vec::new();
    for index in 0..=last {
        watch(index as f32 / (last + 1) as f32).map_err(|cancelled| cancelled.to_string())?;
        let pixels = raster::render(&page(run, index * run.last_step() / last, style), 1.0)?.take();
        // Unchanged pixels are left transparent, which makes the file several times smaller.
        let mut changes = pixels.clone();
        for (new, old) in changes.chunks_mut(BYTES_A_PIXEL).zip(previous.chunks(BYTES_A_PIXEL)) {
            if new == old {
                new.fill(0);
            }
        }
        let mut frame = gif::Frame::from_rgba_speed(WIDTH, HEIGHT, &mut changes, PALETTE_SPEED);
        frame.delay = if index == last { LAST_FRAME_DELAY } else { FRAME_DELAY };
        frame.dispose = gif::DisposalMethod::Keep;
        encoder.write_frame(&frame).map_err(failed)?;
        previous = pixels;
    }
    encoder.into_inner().map_err(failed)
}
