//! Points spread over a floor, on which the search tries its moves. Nothing that is reported rests on them.
//!
//! They lie in blocks of neighbours, each within one triangle, so that what a camera sees of a block is one word.

use super::camera::{Camera, heading};
use crate::floor::Floor;
use crate::floor::light::{Cone, Viewer};
use crate::floor::mesh::Edge;
use crate::geometry::{Place, Point, Segment};
use crate::plane::{self, Bounds};
use crate::rng::Rng;

pub(super) const BLOCK: usize = 64;
/// A view's chords of one degree come this near to its eye, as a share of its range.
const INSIDE_CHORDS: f64 = 0.99996;

/// A bit for each point of a block.
pub(super) type Mask = u64;

#[derive(Clone)]
pub(super) struct Block {
    /// The points are offsets from here, so that `f32` will do.
    centre: Point,
    radius: f64,
    xs: [f32; BLOCK],
    ys: [f32; BLOCK],
    /// The points that there are.
    pub all: Mask,
    /// The area that each stands for.
    pub weight: f64,
}

pub(super) struct Sample {
    /// With its obstacles cut out.
    floor: Floor,
    pub blocks: Vec<Block>,
    /// For each triangle.
    blocks_in: Vec<Vec<u32>>,
    /// Between neighbouring points.
    pub spacing: f64,
}

/// What is on or left of a line through the eye, by the line's direction at length 1.
type Limit = Point;

impl Block {
    fn of(points: &[Point], weight: f64) -> Self {
        let centre = Bounds::of(points).centre();
        let radius = points.iter().map(|point| point.distance(centre)).fold(0.0, f64::max);
        let mut block = Self {
            centre,
            radius,
            xs: [0.0; BLOCK],
            ys: [0.0; BLOCK],
            all: Mask::MAX >> (BLOCK - points.len()),
            weight,
        };
        for (index, &point) in points.iter().enumerate() {
            let offset = (point - centre) * block.scale().recip();
            block.xs[index] = offset.x as f32;
            block.ys[index] = offset.y as f32;
        }
        block
    }

    /// The offsets are in these units, so that a floor of any size is within the range of `f32`.
    fn scale(&self) -> f64 {
        if self.radius > 0.0 { self.radius } else { 1.0 }
    }

    pub fn point(&self, index: usize) -> Point {
        self.centre + Point::new(self.xs[index].into(), self.ys[index].into()) * self.scale()
    }

    /// The points for which a test of their offsets holds.
    #[inline(always)]
    fn mask(&self, holds: impl Fn(f32, f32) -> bool) -> Mask {
        // A byte for each point lets the compiler test several at once, and one product gathers eight of them.
        const GATHER: u64 = 0x0102_0408_1020_4080;
        let bytes: [u8; BLOCK] = std::array::from_fn(|index| u8::from(holds(self.xs[index], self.ys[index])));
        let mut mask = 0;
        for (index, &eight) in bytes.as_chunks::<8>().0.iter().enumerate() {
            mask |= (u64::from_le_bytes(eight).wrapping_mul(GATHER) >> 56) << (8 * index);
        }
        mask
    }

    #[inline]
    fn left_of(&self, offset: Point, limit: Limit) -> Mask {
        let height = limit.cross(offset);
        if height.abs() >= self.radius {
            return if height >= 0.0 { Mask::MAX } else { 0 };
        }
        let [ahead_x, ahead_y, least] = [limit.x as f32, limit.y as f32, (-height / self.radius) as f32];
        self.mask(|x, y| ahead_x * y - ahead_y * x >= least)
    }

    #[inline]
    fn within(&self, offset: Point, range: f64) -> Mask {
        let squared = offset.dot(offset);
        if squared >= (range + self.radius).powi(2) {
            return 0;
        } else if range >= self.radius && squared <= (range - self.radius).powi(2) {
            return Mask::MAX;
        }
        let twice = offset * (2.0 / self.radius);
        let [twice_x, twice_y, most] =
            [twice.x as f32, twice.y as f32, ((range * range - squared) / self.radius.powi(2)) as f32];
        self.mask(|x, y| x * (x + twice_x) + y * (y + twice_y) <= most)
    }
}

impl Sample {
    /// About so many points, and at least one in each triangle.
    pub fn new(floor: &Floor, count: usize, rng: &mut Rng) -> Self {
        let mesh = floor.mesh();
        let spacing = (floor.area() / count as f64).sqrt();
        let mut sample = Self {
            floor: floor.clone(),
            blocks: Vec::new(),
            blocks_in: vec![Vec::new(); mesh.triangles.len()],
            spacing,
        };
        for triangle in 0..mesh.triangles.len() {
            let corners = mesh.points(triangle);
            let area = plane::area(&corners).max(0.0);
            let mut points = spread_over(corners, (area / (spacing * spacing)).ceil().max(1.0) as usize, rng);
            let weight = area / points.len() as f64;
            sample.add_blocks(triangle, &mut points, weight);
        }
        sample
    }

    /// Halves the points across their longer extent until they fit in a block.
    fn add_blocks(&mut self, triangle: usize, points: &mut [Point], weight: f64) {
        if points.len() <= BLOCK {
            self.blocks_in[triangle].push(self.blocks.len() as u32);
            self.blocks.push(Block::of(points, weight));
            return;
        }
        let size = Bounds::of(points).size();
        let middle = points.len().div_ceil(BLOCK) / 2 * BLOCK;
        if size.x > size.y {
            points.select_nth_unstable_by(middle, |one, other| one.x.total_cmp(&other.x));
        } else {
            points.select_nth_unstable_by(middle, |one, other| one.y.total_cmp(&other.y));
        }
        let (low, high) = points.split_at_mut(middle);
        self.add_blocks(triangle, low, weight);
        self.add_blocks(triangle, high, weight);
    }

    /// Points where a plan has turned out to be blind. Each weighs as much as any other.
    pub fn add_witnesses(&mut self, points: &[Point]) {
        let mesh = self.floor.mesh();
        let home = |&point: &Point| Some((mesh.surroundings(point, Place::Start).ok()?.homes[0], point));
        let mut housed: Vec<(usize, Point)> = points.iter().filter_map(home).collect();
        housed.sort_by_key(|&(triangle, _)| triangle);
        for together in housed.chunk_by(|one, other| one.0 == other.0) {
            let mut points: Vec<Point> = together.iter().map(|&(_, point)| point).collect();
            self.add_blocks(together[0].0, &mut points, self.spacing * self.spacing);
        }
    }

    /// Tells `see` of what a camera sees in each block that `is_wanted`. A block may come several times, with other
    /// points each time. False if the camera is off the floor.
    pub fn look(&self, camera: &Camera, is_wanted: impl Fn(u32) -> bool, see: impl FnMut(u32, Mask)) -> bool {
        let half_width = camera.sensor.width() / 2.0;
        let edges = |facing: f64| [heading(facing - half_width), heading(facing + half_width) * -1.0];
        let cone = camera.sensor.facing().filter(|_| half_width < 180.0).map(edges);
        let range = INSIDE_CHORDS * camera.sensor.range();
        let mut look = Look { sample: self, eye: camera.at, range, cone, is_wide: half_width > 90.0, is_wanted, see };
        self.floor.mesh().expand(camera.at, &mut look).is_ok()
    }
}

/// A lattice of the plane, folded into a triangle. It spreads points more evenly than chance would.
fn spread_over([a, b, c]: [Point; 3], count: usize, rng: &mut Rng) -> Vec<Point> {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    let [depth_shift, across_shift] = [rng.share(), rng.share()];
    let point = |index: usize| {
        let depth = ((index as f64 + depth_shift) / count as f64).sqrt();
        a.lerp(b.lerp(c, (index as f64 * GOLDEN + across_shift).fract()), depth)
    };
    (0..count).map(point).collect()
}

struct Look<'a, W, S> {
    sample: &'a Sample,
    eye: Point,
    range: f64,
    cone: Option<[Limit; 2]>,
    /// Its cone is more than a half turn, so a point need be left of only one edge.
    is_wide: bool,
    is_wanted: W,
    see: S,
}

impl<W: Fn(u32) -> bool, S: FnMut(u32, Mask)> Look<'_, W, S> {
    #[inline]
    fn visit(&mut self, triangle: usize, through: Option<Cone>) {
        let mut limits = None;
        for &index in &self.sample.blocks_in[triangle] {
            if !(self.is_wanted)(index) {
                continue;
            }
            let block = &self.sample.blocks[index as usize];
            let offset = block.centre - self.eye;
            let mut mask = block.all;
            if let Some(Cone { right, left }) = through {
                let limits: [Limit; 2] =
                    *limits.get_or_insert_with(|| [(right - self.eye).unit(), (self.eye - left).unit()]);
                if limits.iter().any(|limit| limit.cross(offset) < -block.radius) {
                    continue;
                }
                mask &= block.left_of(offset, limits[0]) & block.left_of(offset, limits[1]);
            }
            if mask != 0 && self.range.is_finite() {
                mask &= block.within(offset, self.range);
            }
            if let Some(edges) = self.cone.filter(|_| mask != 0) {
                let [right, left] = edges.map(|edge| block.left_of(offset, edge));
                mask &= if self.is_wide { right | left } else { right & left };
            }
            if mask != 0 {
                (self.see)(index, mask);
            }
        }
    }
}

impl<W: Fn(u32) -> bool, S: FnMut(u32, Mask)> Viewer for Look<'_, W, S> {
    fn home(&mut self, triangle: usize) {
        self.visit(triangle, None);
    }

    fn enter(&mut self, triangle: usize, cone: Cone) {
        self.visit(triangle, Some(cone));
    }

    fn wants(&self, Cone { right, left }: Cone) -> bool {
        let is_behind = |edge: &Limit| edge.cross(right - self.eye) < 0.0 && edge.cross(left - self.eye) < 0.0;
        self.is_wide || !self.cone.iter().flatten().any(is_behind)
    }

    fn ends_at(&mut self, entry: usize, _: Cone) -> bool {
        if !self.range.is_finite() {
            return false;
        }
        let offset = self.sample.floor.mesh().segment(Edge::new(entry / 3, entry % 3)).nearest(self.eye) - self.eye;
        offset.dot(offset) > self.range * self.range
    }

    fn wall(&mut self, _: usize, _: Segment, _: Option<Cone>) {}
}
