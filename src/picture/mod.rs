//! Pictures as lists of marks, which the window and the SVG writer both draw.

pub(crate) mod camera_page;
#[cfg(feature = "game")]
mod coats;
#[cfg(all(test, feature = "game"))]
mod colour_vision_tests;
#[cfg(feature = "game")]
pub(crate) mod decor;
mod fill;
pub(crate) mod fittings;
mod lens;
mod mark;
#[cfg(feature = "game")]
pub(crate) mod masonry;
mod palette;
pub(crate) mod raster;
pub(crate) mod svg;
#[cfg(feature = "game")]
mod underlay;

#[cfg(feature = "game")]
pub(crate) use coats::{Gradient, Pattern};
pub(crate) use fill::Fill;
pub(crate) use lens::Lens;
pub(crate) use mark::{Mark, Stroke};
#[cfg(feature = "game")]
pub(crate) use palette::Surface;
pub(crate) use palette::{Decor, Ink, Theme};
#[cfg(feature = "game")]
pub(crate) use underlay::Underlay;
