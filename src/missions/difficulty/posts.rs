//! Where a simple player may put a guard or a camera, and which of some sample points each would see.

use fixedbitset::FixedBitSet;

use super::Grid;
use crate::cameras::Mount;
use crate::cancel::Cancel;
use crate::floor::{Floor, Region};
use crate::geometry::{Point, Segment};
use crate::guards::Guard;
use crate::level::{GuardKind, WantedCameras};
use crate::missions::MissionError;
use crate::missions::cameras::Pose;
use crate::plane::angles::{bearing, direction};
use crate::plane::{Bounds, walls};

const SAMPLES: usize = 900;
const PLACES_ON_THE_FLOOR: usize = 300;
const PLACES_ON_THE_WALLS: f64 = 120.0;
const FACINGS: u32 = 24;

#[derive(Clone, Copy)]
pub(super) enum Post {
    Guard(Segment),
    Camera(Pose, WantedCameras),
}

impl Post {
    pub fn place(self) -> Point {
        match self {
            Self::Guard(guard) => guard.at(0.5),
            Self::Camera(pose, _) => pose.at,
        }
    }
}

pub(super) struct Posts {
    floor: Floor,
    pub all: Vec<Post>,
    /// For each post, the samples that it sees.
    pub sees: Vec<FixedBitSet>,
    pub samples: usize,
    /// For each guard who walks, what he sees.
    beats: Vec<Vec<Region<Point>>>,
}

impl Posts {
    pub fn new(floor: &Floor, all: Vec<Post>, grid: Grid, cancel: &Cancel) -> Result<Self, MissionError> {
        let mut beats = Vec::new();
        for &post in &all {
            beats.push(match post {
                Post::Guard(Segment { start, end }) if start != end => floor.seen_by(Guard::along(start, end))?,
                Post::Guard(_) | Post::Camera(..) => Vec::new(),
            });
        }
        let sees = vec![FixedBitSet::new(); all.len()];
        let mut posts = Self { floor: floor.clone(), all, sees, samples: 0, beats };
        for sample in spread_over(floor, grid.thinned(SAMPLES)) {
            cancel.check()?;
            posts.add_sample(sample);
        }
        Ok(posts)
    }

    pub fn add_sample(&mut self, sample: Point) {
        // The facings of one place come together, and share their line of sight.
        let mut latest: Option<(Point, bool)> = None;
        for ((&post, sees), beat) in self.all.iter().zip(&mut self.sees).zip(&self.beats) {
            let mut is_in_sight = |eye: Point| match latest {
                Some((known, is_seen)) if known == eye => is_seen,
                _ => latest.insert((eye, self.floor.holds(eye, sample))).1,
            };
            let is_seen = match post {
                Post::Guard(guard) if guard.start == guard.end => is_in_sight(guard.start),
                Post::Guard(_) => beat.iter().any(|region| region.contains(sample)),
                Post::Camera(pose, wanted) => is_in_sight(pose.at) && is_in_cone(pose, wanted, sample),
            };
            sees.grow(self.samples + 1);
            sees.set(self.samples, is_seen);
        }
        self.samples += 1;
    }
}

fn is_in_cone(pose: Pose, wanted: WantedCameras, point: Point) -> bool {
    let offset = point - pose.at;
    wanted.range.is_none_or(|range| offset.length() <= range)
        && direction(pose.facing).dot(offset) >= offset.length() * direction(wanted.cone / 2.0).x
}

pub(super) fn for_guards(floor: &Floor, kind: GuardKind) -> Vec<Post> {
    let standing = |at: Point| Post::Guard(Segment::new(at, at));
    match kind {
        GuardKind::Rail => floor.rings().iter().flat_map(walls).map(Post::Guard).collect(),
        GuardKind::Vertex => places(floor, Mount::Corner).into_iter().map(standing).collect(),
        GuardKind::Point => places(floor, Mount::Anywhere).into_iter().map(standing).collect(),
    }
}

/// A camera faces all round in even steps, and so that its cone lies along a wall that it is on.
pub(super) fn for_cameras(floor: &Floor, wanted: WantedCameras) -> Vec<Post> {
    let mut posts = Vec::new();
    for at in places(floor, wanted.mount) {
        let mut facings = vec![0.0];
        if wanted.has_cone() {
            facings.extend((1..FACINGS).map(|step| f64::from(360 * step / FACINGS)));
            let near = 1e-6 * floor.bounds().diagonal();
            for wall in floor.rings().walls().filter(|wall| wall.distance(at) < near) {
                let along = bearing(wall.span());
                facings.extend([along + wanted.cone / 2.0, along + 180.0 - wanted.cone / 2.0]);
            }
        }
        posts.extend(facings.into_iter().map(|facing| Post::Camera(Pose { at, facing }, wanted)));
    }
    posts
}

fn places(floor: &Floor, mount: Mount) -> Vec<Point> {
    let mut places: Vec<Point> = floor.rings().iter().flatten().copied().collect();
    if mount != Mount::Corner {
        let spacing = floor.rings().walls().map(Segment::length).sum::<f64>() / PLACES_ON_THE_WALLS;
        for wall in floor.rings().walls() {
            let steps = (wall.length() / spacing).ceil();
            let along = (1..steps as usize).map(|step| wall.at(step as f64 / steps).into_range());
            places.extend(along.filter_map(|at| floor.nearest_point(at).ok()));
        }
    }
    if mount == Mount::Anywhere {
        places.extend(spread_over(floor, PLACES_ON_THE_FLOOR));
    }
    places
}

/// About so many points of a square grid, which is set askew of round numbers so that few lie on a sight line.
pub(super) fn spread_over(floor: &Floor, count: usize) -> Vec<Point> {
    let bounds: Bounds = floor.bounds();
    let size = bounds.size();
    // A thin floor gets fewer, so that the grid stays small.
    let step = (floor.area() / count as f64).sqrt().max(size.magnitude() / count as f64);
    let mut points = Vec::new();
    for row in 0..=(size.y / step) as usize {
        for column in 0..=(size.x / step) as usize {
            let point = (bounds.min + Point::new(column as f64 + 0.437, row as f64 + 0.561) * step).into_range();
            if floor.contains(point) {
                points.push(point);
            }
        }
    }
    points
}
