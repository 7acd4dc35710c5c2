//! Floors made of cells: ROS occupancy maps, and bare pictures.

mod picture;
mod regions;
mod ros;
mod trace;

pub(super) use picture::is_picture;
pub(super) use ros::{looks_like_ros_map, read_ros_map};

use super::choice::{ShapeChoice, note_on_choice};
use crate::geometry::Point;
use crate::level::{Draft, Fault};
use regions::Regions;

/// Row by row from the bottom.
struct Cells {
    width: usize,
    height: usize,
    is_free: Vec<bool>,
}

/// Light is floor, and a pixel is one unit.
pub(super) fn read_picture(bytes: &[u8], choice: ShapeChoice) -> Result<Draft, Fault> {
    let cells = picture::cells(bytes, |pixel| pixel.brightness * pixel.opacity.unwrap_or(1.0) >= 0.5)?;
    floor_of(cells, choice, "no pixel is light and opaque, so there is no floor", |corner| corner)
}

/// `place` takes a corner of a cell, counted from the bottom left, to the level.
fn floor_of(
    mut cells: Cells,
    choice: ShapeChoice,
    if_none: &str,
    place: impl Fn(Point) -> Point,
) -> Result<Draft, Fault> {
    let regions = Regions::of(&cells);
    let areas = regions.areas();
    if areas.is_empty() {
        return Err(Fault::Other(if_none.into()));
    }
    let index = choice.index_among(areas.len(), "free region")?;
    regions.keep_only(index, &mut cells);
    let mut rings = trace::rings(&cells)?.into_iter().map(|ring| ring.into_iter().map(&place).collect());
    let notes = note_on_choice(&areas, index, "free region").into_iter().collect();
    Ok(Draft { outline: rings.next().unwrap_or_default(), holes: rings.collect(), notes, ..Draft::default() })
}
