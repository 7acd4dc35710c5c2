//! The glue to the image crate: from a PNG, a JPEG or a PGM to cells.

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
    pub opacity: f64,
}

fn format_of(bytes: &[u8]) -> Option<ImageFormat> {
    match bytes {
        [0x89, b'P', b'N', b'G', ..] => Some(ImageFormat::Png),
        [0xff, 0xd8, 0xff, ..] => Some(ImageFormat::Jpeg),
        // A list may begin with a point called P1, but not with that alone on its line.
        [b'P', b'1'..=b'6', b'\n' | b'\r', ..] => Some(ImageFormat::Pnm),
        [b'P', b'2' | b'5' | b'6', b' ', ..] => Some(ImageFormat::Pnm),
        _ => None,
    }
}

pub(in crate::formats) fn is_picture(bytes: &[u8]) -> bool {
    format_of(bytes).is_some()
}

impl Pixel {
    /// From 0 to 255, on a ground of some brightness.
    pub fn over(self, ground: f64) -> u8 {
        (255.0 * (self.brightness * self.opacity + ground * (1.0 - self.opacity))).round() as u8
    }
}

pub(super) struct Picture(DynamicImage);

impl Picture {
    pub fn decode(bytes: &[u8]) -> Result<Self, Fault> {
        decode(bytes).map(Self)
    }

    fn width(&self) -> usize {
        self.0.width() as usize
    }

    fn height(&self) -> usize {
        self.0.height() as usize
    }

    /// Counted from the bottom.
    fn row(&self, y: usize) -> impl Iterator<Item = Pixel> {
        let colour = self.0.color();
        let pixel_bytes = usize::from(colour.bytes_per_pixel());
        let sample_bytes = pixel_bytes / usize::from(colour.channel_count());
        let white = if sample_bytes == 1 { f64::from(u8::MAX) } else { f64::from(u16::MAX) };
        let pixel = move |bytes: &[u8]| {
            let sample = |channel: usize| match sample_bytes {
                1 => f64::from(bytes[channel]),
                _ => f64::from(u16::from_ne_bytes([bytes[2 * channel], bytes[2 * channel + 1]])),
            };
            let level = if colour.has_color() { (sample(0) + sample(1) + sample(2)) / 3.0 } else { sample(0) };
            let alpha = if colour.has_alpha() { sample(usize::from(colour.channel_count()) - 1) } else { white };
            Pixel { brightness: level / white, opacity: alpha / white }
        };
        let row_bytes = self.width() * pixel_bytes;
        self.0.as_bytes()[(self.height() - 1 - y) * row_bytes..][..row_bytes].chunks_exact(pixel_bytes).map(pixel)
    }

    /// Row by row from the bottom.
    pub fn pixels(&self) -> impl Iterator<Item = Pixel> {
        (0..self.height()).flat_map(|y| self.row(y))
    }

    /// Those along its four sides.
    pub fn edge(&self) -> impl Iterator<Item = Pixel> {
        (0..self.height()).flat_map(|y| {
            let is_whole = y == 0 || y == self.height() - 1;
            self.row(y).step_by(if is_whole { 1 } else { (self.width() - 1).max(1) })
        })
    }

    pub fn cells(&self, is_set: impl FnMut(Pixel) -> bool) -> Cells {
        let mut cells = Vec::with_capacity(self.width() * self.height());
        cells.extend(self.pixels().map(is_set));
        Cells { width: self.width(), height: self.height(), is_set: cells }
    }
}

fn decode(bytes: &[u8]) -> Result<DynamicImage, Fault> {
    let Some(format) = format_of(bytes) else {
        foreign::check_signature(bytes)?;
        return Err(foreign::refusal("no PNG, JPEG or PGM"));
    };
    let unreadable = |error: ImageError| {
        let cause = match error {
            ImageError::IoError(_) => "it ends too soon",
            ImageError::Limits(_) => "it is too large",
            ImageError::Unsupported(_) => "it is a kind of PNG, JPEG or PGM that is not known",
            _ => "it is damaged",
        };
        Fault::Other(format!("the picture cannot be read: {cause}"))
    };
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    reader.limits(Limits::default());
    let mut decoder = reader.into_decoder().map_err(unreadable)?;
    let (width, height) = decoder.dimensions();
    let pixels = u64::from(width) * u64::from(height);
    if !(1..=MOST_PIXELS).contains(&pixels) || width.max(height) > LONGEST_SIDE {
        return Err(Fault::Other(format!(
            "the picture is {width} by {height} pixels: the limit is 1 to {MOST_PIXELS} in all, and {LONGEST_SIDE} on a side"
        )));
    }
    // A camera stores a photograph as it was held, and says which way is up.
    let orientation = decoder.orientation().ok().filter(|_| format == ImageFormat::Jpeg);
    let mut picture = DynamicImage::from_decoder(decoder).map_err(unreadable)?;
    if let Some(orientation) = orientation {
        picture.apply_orientation(orientation);
    }
    Ok(picture)
}
