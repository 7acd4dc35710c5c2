//! Pictures as lists of marks, which the window and the SVG writer both draw.

mod lens;
mod mark;
mod palette;
mod region;
pub(crate) mod svg;

pub(crate) use lens::Lens;
pub(crate) use mark::{Mark, Stroke};
pub(crate) use palette::{Ink, Theme};
pub(crate) use region::Region;
