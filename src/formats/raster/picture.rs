//! The glue to the image crate: from a PNG or a PGM to cells.

use std::io::Cursor;

use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits};

use super::Cells;
use crate::formats::foreign;
use crate::formats::limits::MOST_PIXELS;
use crate::level::Fault;

/// The longest side. A decoder may keep a few rows before it can be told to stop.
const LONGEST_SIDE: u32 = 1 << 16;

/// Each from 0 to 1.
#[derive(Clone, Copy)]
pub(super) struct Pixel {
    /// The mean of red, green and blue.
    pub brightness: f64,
    /// `None` in a picture with no alpha.
    pub opacity: Option<f64>,
}

fn format_of(bytes: &[u8]) -> Option<ImageFormat> {
    match bytes {
        [0x89, b'P', b'N', b'G', ..] => Some(ImageFormat::Png),
        // A list may begin with a point called P1, but not with that alone on its line.
        [b'P', b'1'..=b'6', b'\n' | b'\r', ..] => Some(ImageFormat::Pnm),
        [b'P', b'2' | b'5' | b'6', b' ', ..] => Some(ImageFormat::Pnm),
        _ => None,
    }
}

pub(in crate::formats) fn is_picture(bytes: &[u8]) -> bool {
    format_of(bytes).is_some()
}

pub(super) fn cells(bytes: &[u8], is_free: impl Fn(Pixel) -> bool) -> Result<Cells, Fault> {
    let picture = decode(bytes)?;
    let (width, height) = (picture.width() as usize, picture.height() as usize);
    let colour = picture.color();
    let sample_bytes = usize::from(colour.bytes_per_pixel() / colour.channel_count());
    let white = if sample_bytes == 1 { f64::from(u8::MAX) } else { f64::from(u16::MAX) };
    let pixel = |bytes: &[u8]| {
        let sample = |channel: usize| match sample_bytes {
            1 => f64::from(bytes[channel]),
            _ => f64::from(u16::from_ne_bytes([bytes[2 * channel], bytes[2 * channel + 1]])),
        };
        let level = if colour.has_color() { (sample(0) + sample(1) + sample(2)) / 3.0 } else { sample(0) };
        let opacity = colour.has_alpha().then(|| sample(usize::from(colour.channel_count()) - 1) / white);
        Pixel { brightness: level / white, opacity }
    };
    let pixel_bytes = usize::from(colour.bytes_per_pixel());
    let mut cells = Cells { width, height, is_free: Vec::with_capacity(width * height) };
    for row in picture.as_bytes().chunks_exact(width * pixel_bytes).rev() {
        cells.is_free.extend(row.chunks_exact(pixel_bytes).map(|bytes| is_free(pixel(bytes))));
    }
    Ok(cells)
}

fn decode(bytes: &[u8]) -> Result<DynamicImage, Fault> {
    let Some(format) = format_of(bytes) else {
        foreign::check_signature(bytes)?;
        return Err(foreign::refusal("neither a PNG nor a PGM"));
    };
    let unreadable = |error: ImageError| {
        let cause = match error {
            ImageError::IoError(_) => "it ends too soon",
            ImageError::Limits(_) => "it is too large",
            ImageError::Unsupported(_) => "it is a kind of PNG or PGM that is not known",
            _ => "it is damaged",
        };
        Fault::Other(format!("the picture cannot be read: {cause}"))
    };
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    reader.limits(Limits::default());
    let decoder = reader.into_decoder().map_err(unreadable)?;
    let (width, height) = decoder.dimensions();
    let pixels = u64::from(width) * u64::from(height);
    if !(1..=MOST_PIXELS).contains(&pixels) || width.max(height) > LONGEST_SIDE {
        return Err(Fault::Other(format!(
            "the picture is {width} by {height} pixels: the limit is 1 to {MOST_PIXELS} in all, and {LONGEST_SIDE} on a side"
        )));
    }
    DynamicImage::from_decoder(decoder).map_err(unreadable)
}
