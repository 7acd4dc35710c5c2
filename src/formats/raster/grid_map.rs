//! The Moving AI benchmarks' `.map`: a header, then a letter for each cell, row by row from the top.

use super::{Cells, free_regions};
use crate::formats::choice::ShapeChoice;
use crate::formats::drawing::Drawing;
use crate::formats::limits::MOST_PIXELS;
use crate::level::Fault;
use crate::words::excerpt;

/// Ground and swamp.
const PASSABLE: &str = ".GS";
/// Out of bounds, trees and water.
const BLOCKED: &str = "@OTW";

pub(in crate::formats) fn looks_like_grid_map(text: &str) -> bool {
    text.starts_with("type ") && text.lines().take(8).any(|line| line.trim() == "map")
}

pub(in crate::formats) fn read_grid_map(text: &str, choice: ShapeChoice) -> Result<Drawing, Fault> {
    let fault = |line: usize, message: String| Fault::Syntax { line, column: None, message };
    let mut lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
    let [mut width, mut height] = [0u32; 2];
    for (number, line) in lines.by_ref().take_while(|&(_, line)| line != "map") {
        let (key, value) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let size = || value.trim().parse().map_err(|_| fault(number, format!("the {key} should be a whole number")));
        match key {
            "type" => {}
            "width" => width = size()?,
            "height" => height = size()?,
            _ => return Err(fault(number, format!("expected type, height, width or map, found `{}`", excerpt(line)))),
        }
    }
    if !(1..=MOST_PIXELS).contains(&(u64::from(width) * u64::from(height))) {
        return Err(Fault::Other(format!(
            "the map is {width} by {height} cells: the limit is 1 to {MOST_PIXELS} in all"
        )));
    }

    let [width, height] = [width as usize, height as usize];
    let mut is_set = Vec::new();
    for (number, row) in lines {
        if let Some((column, letter)) =
            (1..).zip(row.chars()).find(|&(_, letter)| !PASSABLE.contains(letter) && !BLOCKED.contains(letter))
        {
            let message = format!("`{}` is none of the cells {PASSABLE}{BLOCKED}", letter.escape_default());
            return Err(Fault::Syntax { line: number, column: Some(column), message });
        }
        if row.len() != width {
            return Err(fault(number, format!("the row has {} cells, and the width is {width}", row.len())));
        }
        if is_set.len() == width * height {
            return Err(fault(number, format!("there are more rows than the height of {height}")));
        }
        is_set.extend(row.chars().rev().map(|letter| PASSABLE.contains(letter)));
    }
    if is_set.len() < width * height {
        return Err(Fault::Other(format!("the map ends after {} of its {height} rows", is_set.len() / width)));
    }
    is_set.reverse();
    free_regions(Cells { width, height, is_set }, choice, "no cell of the map is passable")
}
