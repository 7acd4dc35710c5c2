//! A reference may show only the part of its block that lies within a boundary.

use std::collections::HashMap;

use kurbo::Affine;

use super::records::{Code, Record};
use crate::formats::drawing::Figure;
use crate::formats::limits::MOST_CORNERS;
use crate::geometry::{Point, Segment};
use crate::level::Fault;
use crate::plane;

const HANDLE: Code = 5;
const OWNER: Code = 330;
const IS_ENABLED: Code = 71;
/// Pairs of a line's side and a boundary's.
const MOST_STEPS: usize = 100_000_000;

pub(super) struct Clips<'a> {
    /// By the handle of the reference.
    filters: HashMap<&'a str, &'a Record<'a>>,
    steps: usize,
    corners: usize,
}

impl<'a> Clips<'a> {
    /// A filter belongs to a dictionary, which belongs to another, which belongs to the reference.
    pub fn of(objects: &'a [Record<'a>]) -> Self {
        let owner_of =
            |object: &Record<'a>| object.pairs().filter(|&(code, _)| code == OWNER).last().map(|(_, owner)| owner);
        let dictionaries = objects.iter().filter(|object| object.kind == "DICTIONARY");
        let owners: HashMap<&str, &str> =
            dictionaries.filter_map(|dictionary| Some((dictionary.text(HANDLE)?, owner_of(dictionary)?))).collect();
        let reference_of = |filter: &Record<'a>| owners.get(owners.get(owner_of(filter)?)?).copied();
        let filters = objects.iter().filter(|object| object.kind == "SPATIAL_FILTER");
        Self {
            filters: filters.filter_map(|filter| Some((reference_of(filter)?, filter))).collect(),
            steps: 0,
            corners: 0,
        }
    }

    /// In the block's coordinates.
    pub fn boundary_of(&mut self, reference: &Record<'_>) -> Result<Option<Vec<kurbo::Point>>, Fault> {
        let Some(filter) = reference.text(HANDLE).and_then(|handle| self.filters.get(handle)) else { return Ok(None) };
        self.steps += filter.body.len();
        if self.steps > MOST_STEPS {
            return Err(reference.fault(&too_much()));
        }
        let mut corners = filter.points(10)?;
        if let [low, high] = corners[..] {
            corners = vec![low, (high.x, low.y).into(), high, (low.x, high.y).into()];
        }
        // Two matrices of three rows end it. The first undoes the reference as it stood when it was clipped.
        let to_block = match filter.numbers(40)?.last_chunk::<24>() {
            Some(&[a, c, _, e, b, d, _, f, ..]) => Affine::new([a, b, c, d, e, f]),
            None => Affine::IDENTITY,
        };
        let is_in_force = filter.number_or(IS_ENABLED, 1.0)? != 0.0 && corners.len() > 2;
        Ok(is_in_force.then(|| corners.into_iter().map(|corner| to_block * corner).collect()))
    }

    /// The stretches of some lines that lie within a ring.
    pub fn cut(&mut self, figures: Vec<Figure>, ring: &[Point]) -> Result<Vec<Figure>, String> {
        let mut kept = Vec::new();
        for figure in figures {
            let mut stretches: Vec<Vec<Point>> = Vec::new();
            for side in figure.segments() {
                let mut stops: Vec<Point> =
                    plane::walls(ring).filter_map(|rim| side.contact(rim)).map(Point::into_range).collect();
                stops.extend([side.start, side.end]);
                self.steps += ring.len() * stops.len();
                self.corners += stops.len() - 2;
                if self.steps > MOST_STEPS || self.corners > MOST_CORNERS {
                    return Err(too_much());
                }
                stops.sort_by(|&one, &other| side.fraction_of(one).total_cmp(&side.fraction_of(other)));
                stops.dedup();
                for part in stops.windows(2).map(|ends| Segment::new(ends[0], ends[1])) {
                    if plane::distance_outside(ring, part.at(0.5).into_range()) > 0.0 {
                        continue;
                    }
                    match stretches.last_mut().filter(|stretch| stretch.last() == Some(&part.start)) {
                        Some(stretch) => stretch.push(part.end),
                        None => stretches.push(vec![part.start, part.end]),
                    }
                }
            }
            let Figure { layers, showing, listing, .. } = figure;
            kept.extend(stretches.into_iter().map(|line| Figure {
                layers: layers.clone(),
                showing,
                listing,
                ..Figure::line(line)
            }));
        }
        Ok(kept)
    }
}

fn too_much() -> String {
    format!("clipping takes more than the limit of {MOST_STEPS} steps or {MOST_CORNERS} cuts")
}
