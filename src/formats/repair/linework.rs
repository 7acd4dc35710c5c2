//! Walls drawn as loose lines, and the spaces that they enclose.

use std::collections::HashMap;

use super::{Polygon, hairline, overlay, segments_of};
use crate::formats::limits::check_corners;
use crate::geometry::{Point, Segment};
use crate::level::Fault;
use crate::plane::{Bounds, WallIndex};
use crate::words::counted;

/// A point is joined to this many walls at most. More lie within a hairline only in hatching.
const MOST_JOINS: usize = 32;

pub(in crate::formats) struct Linework {
    lines: Vec<Vec<Point>>,
    bounds: Bounds,
    pub hairline: f64,
    /// How many ends and corners were joined to something that they missed.
    joins: usize,
}

impl Linework {
    /// Each line keeps its place in the list.
    pub fn joined(mut lines: Vec<Vec<Point>>) -> Result<Self, Fault> {
        for line in &mut lines {
            line.dedup();
        }
        let points: Vec<Point> = lines.iter().filter(|line| line.len() > 1).flatten().copied().collect();
        check_corners(points.len())?;
        for &point in &points {
            Fault::in_range(point)?;
        }
        if points.is_empty() {
            return Err(Fault::Other("no walls were found".into()));
        }
        let mut linework = Self { lines, bounds: Bounds::of(&points), hairline: hairline(&points), joins: 0 };
        linework.join_ends();
        linework.join_to_walls();
        Ok(linework)
    }

    /// Largest first.
    pub fn enclosed_spaces(&self) -> Result<Vec<Polygon>, Fault> {
        let walls: Vec<Segment> = self.walls().map(|(_, wall)| wall).collect();
        let mut spaces = if walls.is_empty() { Vec::new() } else { overlay::enclosed_spaces(&walls)? };
        // Lines that run almost together enclose slivers.
        spaces.retain(|space| space.area() > self.hairline * space.walls().map(Segment::length).sum::<f64>() / 2.0);
        Ok(spaces)
    }

    pub fn note(&self) -> Option<String> {
        (self.joins > 0)
            .then(|| format!("walls were joined across {} of up to {:.2e}", counted(self.joins, "gap"), self.hairline))
    }

    /// Each with the index of its line.
    pub fn walls(&self) -> impl Iterator<Item = (usize, Segment)> {
        self.lines.iter().enumerate().flat_map(|(index, line)| segments_of(line).map(move |wall| (index, wall)))
    }

    /// Moves each end onto the first one that lies within a hairline of it.
    fn join_ends(&mut self) {
        let mut kept: HashMap<[i64; 2], Vec<Point>> = HashMap::new();
        for line in self.lines.iter_mut().filter(|line| line.first() != line.last()) {
            for index in [0, line.len() - 1] {
                let end = line[index];
                let cell = <[f64; 2]>::from(end - self.bounds.min).map(|offset| (offset / self.hairline) as i64);
                let around = (0..9).filter_map(|step| kept.get(&[cell[0] + step % 3 - 1, cell[1] + step / 3 - 1]));
                let near = around.flatten().copied().filter(|other| other.distance(end) <= self.hairline);
                match near.min_by(|one, other| one.distance(end).total_cmp(&other.distance(end))) {
                    Some(other) => {
                        self.joins += usize::from(other != end);
                        line[index] = other;
                    }
                    None => kept.entry(cell).or_default().push(end),
                }
            }
        }
    }

    /// Bends a wall through each point that all but touches it: a corner of another line, or an end of any.
    fn join_to_walls(&mut self) {
        let walls: Vec<(usize, Segment)> = self.walls().collect();
        let index = WallIndex::new(walls.iter().map(|&(_, wall)| wall));
        let mut stops: Vec<Vec<Point>> = vec![Vec::new(); walls.len()];
        for (number, line) in self.lines.iter().enumerate() {
            for (position, &point) in line.iter().enumerate() {
                let is_end = (position == 0 || position == line.len() - 1) && line.first() != line.last();
                for near in index.within(Bounds::of(&[point]).grown(self.hairline)).take(MOST_JOINS) {
                    let is_alongside = (0.0..=1.0).contains(&near.wall.fraction_of(point));
                    let is_own_line = walls[near.index].0 == number;
                    if near.wall.distance(point) <= self.hairline
                        && ![near.wall.start, near.wall.end].contains(&point)
                        && (if is_own_line { is_end && is_alongside } else { is_end || is_alongside })
                    {
                        self.joins += usize::from(!near.wall.holds(point));
                        stops[near.index].push(point);
                    }
                }
            }
        }
        let mut lines = vec![Vec::new(); self.lines.len()];
        for ((number, wall), mut stops) in walls.into_iter().zip(stops) {
            stops.sort_by(|&one, &other| wall.fraction_of(one).total_cmp(&wall.fraction_of(other)));
            lines[number].push(wall.start);
            lines[number].extend(stops);
            lines[number].push(wall.end);
        }
        self.lines = lines;
    }
}
