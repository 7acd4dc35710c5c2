//! A floor as a list of corners, and where one ring of it ends and the next begins.

use std::collections::BTreeMap;

use super::{Row, Table, Wanted};
use crate::floor::Rings;
use crate::formats::drawing::Drawing;
use crate::formats::limits::check_corners;
use crate::formats::repair::{Overlapping, Polygon, nest};
use crate::formats::wkt;
use crate::geometry::Point;
use crate::level::Fault;
use crate::words::counted;

const RING_COLUMNS: [&str; 12] = [
    "ring",
    "ring_id",
    "ring id",
    "ring_index",
    "hole",
    "loop",
    "contour",
    "part",
    "part_id",
    "vertex_part",
    "vertex_part_ring",
    "obstacle",
];
/// Only so many other columns are tried as ones that tell rings apart.
const MOST_COLUMNS_TRIED: usize = 8;

/// The corners, and the indices of those that may begin a ring.
#[derive(Default)]
struct List {
    corners: Vec<Point>,
    after_breaks: Vec<usize>,
    /// For each column that is no coordinate, where its value changes.
    changes: BTreeMap<usize, Vec<usize>>,
    /// The first two rows as they were written.
    first_rows: Vec<Vec<String>>,
}

pub(in crate::formats) fn read(text: &str) -> Result<Drawing, Fault> {
    if let Some(drawing) = wkt::read_column(text)? {
        return Ok(drawing);
    }
    let mut table = Table::new(text.as_bytes(), Wanted::Corners);
    let list = List::read(&mut table)?;
    list.check_columns(&table)?;
    let mut notes: Vec<String> = table.note().into_iter().collect();
    let ring_columns: Vec<usize> = RING_COLUMNS.iter().filter_map(|name| table.column_named(&[name])).collect();
    let polygons = if ring_columns.is_empty() {
        list.polygons(&mut notes)?
    } else {
        let mut starts: Vec<usize> =
            ring_columns.iter().filter_map(|column| list.changes.get(column)).flatten().copied().collect();
        starts.sort_unstable();
        nest(list.cut_at(&starts), Overlapping::IsObstacle)?
    };
    Ok(Drawing { notes, ..Drawing::of_floors(polygons) })
}

impl List {
    fn read(table: &mut Table<&[u8]>) -> Result<Self, Fault> {
        let mut list = Self::default();
        let mut previous: Vec<String> = Vec::new();
        let mut other_columns = Vec::new();
        while let Some(row) = table.next() {
            let Row { line, numbers, fields, follows_break } = row?;
            let fault = |message| Fault::Syntax { line, column: None, message };
            let [x, y, ..] = numbers.map_err(fault)?;
            let index = list.corners.len();
            list.corners.push(Fault::in_range(Point::new(x, y)).map_err(|cause| fault(cause.to_string()))?);
            check_corners(list.corners.len())?;
            if index == 0 {
                other_columns =
                    (0..fields.len()).filter(|column| !table.coordinate_columns().contains(column)).collect();
                other_columns.truncate(MOST_COLUMNS_TRIED);
                other_columns.extend(RING_COLUMNS.iter().filter_map(|name| table.column_named(&[name])));
                other_columns.sort_unstable();
                other_columns.dedup();
            } else {
                if follows_break {
                    list.after_breaks.push(index);
                }
                for &column in other_columns.iter().filter(|&&column| fields.get(column) != previous.get(column)) {
                    list.changes.entry(column).or_default().push(index);
                }
            }
            if index < 2 {
                list.first_rows.push(fields.clone());
            }
            previous = fields;
        }
        Ok(list)
    }

    /// Refuses a list whose first column or first row may hold no coordinates.
    fn check_columns(&self, table: &Table<&[u8]>) -> Result<(), Fault> {
        let [first, second] = &self.first_rows[..] else { return Ok(()) };
        let has_unnamed_column = table.named.as_ref().map_or(table.has_third_number, |(_, width)| first.len() > *width);
        let xs = || self.corners.iter().map(|corner| corner.x);
        let counts_up =
            [0.0, 1.0].contains(&self.corners[0].x) && xs().zip(xs().skip(1)).all(|(x, next)| next == x + 1.0);
        let rises = self.corners.len() > 3 && xs().zip(xs().skip(1)).all(|(x, next)| next > x && x.fract() == 0.0);
        if has_unnamed_column && self.corners.len() > 2 && (counts_up || (rises && self.changes.contains_key(&2))) {
            return Err(Fault::Other(
                "the first of three columns counts up, so it may be an id and not x. Add a header row, such as id,x,y"
                    .into(),
            ));
        }
        if table.named.is_none() && *first == ["0", "1"] && second.iter().all(|field| field.contains('.')) {
            return Err(Fault::Other(
                "the first row, 0,1, may be the header that pandas writes, or a corner. Put the header x,y in its place or above it".into(),
            ));
        }
        Ok(())
    }

    fn cut_at(&self, starts: &[usize]) -> Vec<Vec<Point>> {
        let bounds: Vec<usize> = [0].into_iter().chain(starts.iter().copied()).chain([self.corners.len()]).collect();
        bounds.windows(2).filter(|ends| ends[0] < ends[1]).map(|ends| self.corners[ends[0]..ends[1]].to_vec()).collect()
    }

    /// Where the list has just come back to the first corner of a ring.
    fn after_closures(&self) -> Vec<usize> {
        let mut starts = Vec::new();
        let mut start = 0;
        for index in 0..self.corners.len().saturating_sub(1) {
            if index >= start + 3
                && self.corners[index] == self.corners[start]
                && self.corners[index + 1] != self.corners[start]
            {
                start = index + 1;
                starts.push(start);
            }
        }
        starts
    }

    /// With no column for rings, a break or a change in another column may part two rings, or mean nothing.
    /// It parts them if they make one floor with holes, or if together they make no ring.
    fn polygons(self, notes: &mut Vec<String>) -> Result<Vec<Polygon>, Fault> {
        let is_ring = |ring: &Vec<Point>| Rings::check(ring, &[]).is_ok();
        let closures = self.after_closures();
        let mut signs = vec![
            ("a return to a first corner".to_owned(), &closures),
            ("a blank line or a comment".to_owned(), &self.after_breaks),
        ];
        signs
            .extend(self.changes.iter().map(|(column, starts)| (format!("a change in column {}", column + 1), starts)));
        for (sign, starts) in
            signs.into_iter().filter(|(_, starts)| (1..self.corners.len() / 3).contains(&starts.len()))
        {
            let rings = self.cut_at(starts);
            if !rings.iter().all(is_ring) {
                continue;
            }
            let count = counted(rings.len(), "ring");
            let polygons = nest(rings, Overlapping::IsObstacle)?;
            let is_one_floor = matches!(&polygons[..], [only] if Rings::check(&only.outline, &only.holes).is_ok());
            if is_one_floor || !is_ring(&self.corners) {
                notes.push(format!(
                    "the list was read as {count}, parted by {sign}. A column named `ring` would settle it"
                ));
                return Ok(polygons);
            }
            notes.push(format!(
                "the list was read as one ring, in spite of {sign}. A column named `ring` would part it"
            ));
        }
        Ok(if self.corners.is_empty() { Vec::new() } else { vec![Polygon::of(self.corners)] })
    }
}
