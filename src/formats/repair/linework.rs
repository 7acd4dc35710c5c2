//! Walls drawn as loose lines, and the spaces that they enclose.

use std::collections::HashMap;

use super::{Polygon, hairline, overlay, segments_of, with_thin_walls};
use crate::formats::choice::{ShapeChoice, note_on_choice};
use crate::formats::limits::check_corners;
use crate::geometry::{Point, Segment};
use crate::level::Fault;
use crate::plane::{Bounds, WallIndex};
use crate::words::counted;

/// A space that is a smaller share of the drawing than this may be a pillar in a room that leaks.
const SMALL_SHARE: f64 = 0.25;
/// How many distances the search for a gap may take.
const MOST_DISTANCES: usize = 20_000_000;
/// How many walls, over all its tries, the search for a gap may sort into spaces.
const MOST_WALLS_TRIED: usize = 300_000;
const NEARLY_ALL: f64 = 0.75;
/// A point is joined to this many walls at most. More lie within a hairline only in hatching.
const MOST_JOINS: usize = 32;

pub(in crate::formats) struct Linework {
    lines: Vec<Vec<Point>>,
    bounds: Bounds,
    hairline: f64,
    /// How many ends and corners were joined to something that they missed.
    joins: usize,
}

impl Linework {
    pub fn joined(mut lines: Vec<Vec<Point>>) -> Result<Self, Fault> {
        for line in &mut lines {
            line.dedup();
        }
        lines.retain(|line| line.len() > 1);
        let points = lines.concat();
        check_corners(points.len())?;
        for &point in &points {
            Fault::in_range(point)?;
        }
        if lines.is_empty() {
            return Err(Fault::Other("no walls were found".into()));
        }
        let mut linework = Self { lines, bounds: Bounds::of(&points), hairline: hairline(&points), joins: 0 };
        linework.join_ends();
        linework.join_to_walls();
        Ok(linework)
    }

    /// The chosen space, with the walls that stand in it as thin obstacles.
    pub fn floor(&self, choice: ShapeChoice, notes: &mut Vec<String>) -> Result<Polygon, Fault> {
        let walls: Vec<Segment> = self.walls().map(|(_, wall)| wall).collect();
        let mut spaces = if walls.is_empty() { Vec::new() } else { overlay::enclosed_spaces(&walls)? };
        // Lines that run almost together enclose slivers.
        spaces.retain(|space| space.area() > self.hairline * space.walls().map(Segment::length).sum::<f64>() / 2.0);
        if spaces.is_empty() {
            let gap = self.gap().map(|gap| format!(": there is {gap}")).unwrap_or_default();
            return Err(Fault::Other(format!("the walls enclose no space{gap}")));
        }
        if self.joins > 0 {
            notes.push(format!(
                "walls were joined across {} of up to {:.2e}",
                counted(self.joins, "gap"),
                self.hairline
            ));
        }
        let index = choice.index_among(spaces.len(), "enclosed space")?;
        let areas: Vec<f64> = spaces.iter().map(Polygon::area).collect();
        notes.extend(note_on_choice(&areas, index, "enclosed space"));
        if areas[0] < SMALL_SHARE * self.bounds.size().x * self.bounds.size().y
            && let Some(gap) = self.gap()
        {
            notes.push(format!("a larger space may be open to the outside: there is {gap}"));
        }
        let space = spaces.swap_remove(index);
        let free_walls = overlay::stretches_inside(&space, &walls)?;
        with_thin_walls(space, &free_walls, notes)
    }

    /// Each with the index of its line.
    fn walls(&self) -> impl Iterator<Item = (usize, Segment)> {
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

    /// The narrowest gap whose closing would enclose about the most. A line that overshoots has a loose end too.
    fn gap(&self) -> Option<String> {
        let mut gaps = self.gaps();
        gaps.sort_by(|one, other| one.length().total_cmp(&other.length()));
        let walls: Vec<Segment> = self.walls().map(|(_, wall)| wall).collect();
        let area_if_closed = |&gap: &Segment| {
            // A little longer, so that it crosses a wall that it ends on.
            let bridge = Segment::new(gap.start, gap.end + gap.span().unit() * self.hairline);
            let spaces = overlay::enclosed_spaces(&[&walls[..], &[gap, bridge]].concat()).ok()?;
            spaces.first().map(Polygon::area)
        };
        let tries = MOST_WALLS_TRIED / walls.len().max(1);
        let areas: Vec<f64> = gaps.iter().take(tries).map(|gap| area_if_closed(gap).unwrap_or(0.0)).collect();
        let most = areas.iter().copied().fold(0.0, f64::max);
        let gap = gaps.get(areas.iter().position(|&area| area >= NEARLY_ALL * most).unwrap_or(0))?;
        Some(format!("a gap of {:.3e} from {} to {}", gap.length(), gap.start, gap.end))
    }

    /// From each loose end to the nearest other one, and to the nearest wall that it is not next to.
    fn gaps(&self) -> Vec<Segment> {
        let walls: Vec<(usize, Segment)> = self.walls().collect();
        let mut degrees: HashMap<[u64; 2], usize> = HashMap::new();
        for end in walls.iter().flat_map(|(_, wall)| [wall.start, wall.end]) {
            *degrees.entry(end.key()).or_default() += 1;
        }
        let is_loose = |point: Point| degrees[&point.key()] == 1;
        let ends = walls.iter().flat_map(|&(line, wall)| [(line, wall), (line, Segment::new(wall.end, wall.start))]);
        let loose: Vec<(usize, Segment)> = ends.filter(|(_, wall)| is_loose(wall.start)).collect();
        let mut gaps = Vec::new();
        for &(line, last) in loose.iter().take(MOST_DISTANCES / walls.len().max(1)) {
            let other_ends =
                loose.iter().map(|(_, wall)| wall.start).filter(|&end| end != last.start && end != last.end);
            let is_apart =
                |&&(other, wall): &&(usize, Segment)| other != line && ![wall.start, wall.end].contains(&last.end);
            let feet = walls.iter().filter(is_apart).map(|(_, wall)| wall.nearest(last.start));
            gaps.extend(shortest(other_ends.map(|end| Segment::new(last.start, end))));
            gaps.extend(shortest(feet.map(|foot| Segment::new(last.start, foot))));
        }
        gaps
    }
}

fn shortest(segments: impl Iterator<Item = Segment>) -> Option<Segment> {
    segments.min_by(|one, other| one.length().total_cmp(&other.length()))
}
