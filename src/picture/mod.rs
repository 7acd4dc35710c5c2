//! Pictures as lists of marks, which the window and the SVG writer both draw.

mod fill;
mod lens;
mod mark;
mod palette;
pub(crate) mod svg;

pub(crate) use fill::Fill;
pub(crate) use lens::Lens;
pub(crate) use mark::{Mark, Stroke};
pub(crate) use palette::{Ink, Theme};
