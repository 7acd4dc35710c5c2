//! Drawings made of cells: ROS occupancy maps, Moving AI grids, and bare pictures.

mod bare;
mod grid_map;
mod ink;
mod picture;
mod regions;
mod ros;
mod trace;

pub(super) use bare::read_picture;
pub(super) use grid_map::{looks_like_grid_map, read_grid_map};
pub(super) use picture::is_picture;
pub(super) use ros::{looks_like_ros_map, read_ros_map};

use super::choice::ShapeChoice;
use super::drawing::{Drawing, Medium};
use super::repair::Polygon;
use crate::level::Fault;
use crate::words::counted;
use regions::Regions;

/// Map savers write this for what the robot has not seen.
const UNKNOWN_GREY: u8 = 205;
/// Once the regions so far have this many corners, the smaller ones are traced only if they are asked for.
const MOST_CORNERS_LISTED: usize = 500_000;
const MOST_REGIONS_LISTED: usize = 200_000;

/// Row by row from the bottom.
#[derive(Clone)]
struct Cells {
    width: usize,
    height: usize,
    is_set: Vec<bool>,
}

/// Each region of free cells is a floor. A cell is one unit, from the bottom left.
fn free_regions(free: Cells, choice: ShapeChoice, if_none: &str) -> Result<Drawing, Fault> {
    let mut regions = Regions::of(free);
    if regions.count() == 0 {
        return Err(Fault::Other(if_none.into()));
    }
    let wanted = choice.index_among(regions.count(), "free region")?;
    if wanted >= MOST_REGIONS_LISTED {
        return Err(Fault::Other(format!("only the {MOST_REGIONS_LISTED} largest free regions have numbers")));
    }
    let mut polygons = Vec::new();
    let mut corners = 0;
    for index in 0..regions.count().min(MOST_REGIONS_LISTED) {
        if corners > MOST_CORNERS_LISTED && index > wanted {
            break;
        }
        let is_needed = index == wanted || (corners <= MOST_CORNERS_LISTED && index > 0);
        // The largest may be past the limit on corners, which is no matter if it is not the one.
        polygons.push(match index {
            _ if is_needed => regions.traced(index)?,
            0 => regions.traced(index).unwrap_or_default(),
            _ => Polygon::default(),
        });
        corners += polygons[index].corner_count();
    }
    let untraced = regions.count() - polygons.len();
    let mut drawing = Drawing { medium: Medium::Cells, ..Drawing::of_floors(polygons) };
    if untraced > 0 {
        drawing.note(format!("tracing stopped short of the smallest {}", counted(untraced, "free region")));
    }
    Ok(drawing)
}

fn note_on_grey(grey: u8) -> String {
    format!("grey {grey} was read as unknown, and so as no floor; --grey-by-threshold judges it like any other shade")
}
