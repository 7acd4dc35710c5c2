//! A floor as a list of corners. A column may tell its rings apart.

use super::{Row, Table, Wanted};
use crate::formats::limits::check_corners;
use crate::formats::nesting::nest;
use crate::formats::shapes::Found;
use crate::geometry::Point;
use crate::geometry::point::Shortest;
use crate::level::{Draft, Fault};

const RING_COLUMNS: [&str; 10] =
    ["ring", "ring_id", "ring id", "ring_index", "hole", "loop", "contour", "part", "part_id", "vertex_part_ring"];

pub(in crate::formats) fn read(text: &str) -> Result<Found, Fault> {
    let mut table = Table::new(text.as_bytes(), Wanted::Corners);
    let mut rings: Vec<Vec<Point>> = Vec::new();
    let mut current_ring = None;
    let mut corners = 0;
    while let Some(row) = table.next() {
        let Row { line, numbers, mut fields } = row?;
        let fault = |message| Fault::Syntax { line, column: None, message };
        let [x, y, ..] = numbers.map_err(fault)?;
        let corner = Fault::in_range(Point::new(x, y)).map_err(|cause| fault(cause.to_string()))?;
        let ring = table.column_named(&RING_COLUMNS).and_then(|column| fields.get_mut(column)).map(std::mem::take);
        match rings.last_mut() {
            Some(last) if ring == current_ring => last.push(corner),
            _ => rings.push(vec![corner]),
        }
        current_ring = ring;
        corners += 1;
        check_corners(corners)?;
    }
    if table.named.is_none() && table.has_third_number && rings.first().is_some_and(|ring| counts_up(ring)) {
        return Err(Fault::Other(
            "the first of three columns counts up, so it may be an id and not x. Add a header row, such as id,x,y"
                .into(),
        ));
    }
    Ok(Found { shapes: nest(rings), notes: table.note().into_iter().collect() })
}

fn counts_up(ring: &[Point]) -> bool {
    ring.len() >= 3 && [0.0, 1.0].contains(&ring[0].x) && ring.windows(2).all(|pair| pair[1].x == pair[0].x + 1.0)
}

pub(in crate::formats) fn write(draft: &Draft) -> String {
    let has_holes = !draft.holes.is_empty();
    let mut text = if has_holes { "ring,x,y\n" } else { "x,y\n" }.to_owned();
    for (index, ring) in draft.rings().enumerate() {
        for corner in ring {
            if has_holes {
                text += &format!("{index},");
            }
            text += &format!("{},{}\n", Shortest(corner.x), Shortest(corner.y));
        }
    }
    text
}
