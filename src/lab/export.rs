//! Saves one step as SVG or PNG, or a whole run as an animated GIF.

use std::path::Path;

use super::Run;
use super::page::{HEIGHT, WIDTH, page};
use crate::cancel::Cancelled;
use crate::disk::write_atomically;
use crate::picture::{Theme, raster};

/// A longer run is sampled evenly.
const MOST_FRAMES: usize = 120;
/// In hundredths of a second: time to read a sentence, and a pause on the answer.
const FRAME_DELAY: u16 = 90;
const LAST_FRAME_DELAY: u16 = 300;
/// From 1 to 30. The encoder's advised balance between a good palette and speed.
const PALETTE_SPEED: i32 = 10;
const BYTES_A_PIXEL: usize = 4;

type Watch<'a> = &'a dyn Fn(f32) -> Result<(), Cancelled>;

/// A file that exists is replaced whole, or not at all.
pub(crate) fn save(run: &Run, step: usize, theme: Theme, path: &Path) -> Result<(), String> {
    let bytes = encode(run, step, theme, path, &|_| Ok(()));
    let written = bytes.and_then(|bytes| write_atomically(path, &bytes).map_err(|error| error.to_string()));
    written.map_err(|cause| format!("cannot export {}: {cause}", path.display()))
}

/// The name's extension chooses the format. `watch` is told the share that is done, and may stop the work.
pub(crate) fn encode(run: &Run, step: usize, theme: Theme, path: &Path, watch: Watch<'_>) -> Result<Vec<u8>, String> {
    match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("svg") => Ok(page(run, step, theme).into_bytes()),
        Some("png") => raster::png(&page(run, step, theme)),
        Some("gif") => animation(run, theme, watch),
        _ => Err("its name must end in .svg, .png or .gif".into()),
    }
}

fn animation(run: &Run, theme: Theme, watch: Watch<'_>) -> Result<Vec<u8>, String> {
    let failed = |error: gif::EncodingError| error.to_string();
    let mut encoder = gif::Encoder::new(Vec::new(), WIDTH, HEIGHT, &[]).map_err(failed)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(failed)?;
    let last = run.last_step().min(MOST_FRAMES - 1);
    let mut previous = Vec::new();
    for index in 0..=last {
        watch(index as f32 / (last + 1) as f32).map_err(|cancelled| cancelled.to_string())?;
        let pixels = raster::render(&page(run, index * run.last_step() / last, theme), 1.0)?.take();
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
