//! Each kind of place's paving and stonework, as line drawings.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::float::clip::FloatClip;
use i_overlay::string::clip::ClipRule;

use super::Decor;
use crate::geometry::{Point, Segment};
use crate::plane::Bounds;
use crate::robot::Arena;

/// In robot radii: the side of one tile of paving.
const TILE: f64 = 4.0;
/// A larger floor is left bare, as its pattern would be a blur.
const MOST_TILES: f64 = 20_000.0;
/// In wall thicknesses: the side of one tile of stonework.
const STONE_TILE: f64 = 2.0;

/// Lines through some points each.
type Drawing = Vec<Vec<Point>>;

const DIAMOND: &[[f64; 2]] = &[[0.5, 0.], [1., 0.5], [0.5, 1.], [0., 0.5], [0.5, 0.]];

fn lines(lines: &[&[[f64; 2]]]) -> Drawing {
    lines.iter().map(|line| line.iter().map(|&point| Point::from(point)).collect()).collect()
}

/// In the unit square.
fn paving_tile(decor: Decor) -> Drawing {
    match decor {
        Decor::Plain => Vec::new(),
        Decor::Workshop => lines(&[&[[0., 1.], [0., 0.], [1., 0.]]]),
        Decor::Abbey => lines(&[&[[0., 0.5], [0., 0.], [1., 0.]], &[[0., 0.5], [1., 0.5]], &[[0.5, 0.5], [0.5, 1.]]]),
        Decor::Depot => lines(&[
            &[[0.15, 0.25], [0.35, 0.25]],
            &[[0.75, 0.15], [0.75, 0.35]],
            &[[0.25, 0.65], [0.25, 0.85]],
            &[[0.65, 0.75], [0.85, 0.75]],
        ]),
        Decor::Palace => lines(&[DIAMOND]),
        Decor::Shore => lines(&[
            &[[0.1, 0.25], [0.2, 0.2], [0.3, 0.27], [0.4, 0.2], [0.5, 0.25]],
            &[[0.6, 0.75], [0.7, 0.7], [0.8, 0.77], [0.9, 0.7], [1., 0.75]],
        ]),
        Decor::Tombs => lines(&[
            &[[0., 0.], [0.17, 0.5], [0., 1.]],
            &[[0.17, 0.5], [0.5, 0.5], [0.67, 1.]],
            &[[0.5, 0.5], [0.67, 0.], [1., 0.]],
        ]),
        Decor::Observatory => lines(&[&[[0., 1.], [0., 0.], [1., 0.], [0., 1.]]]),
    }
}

/// In the unit square.
fn stone_tile(decor: Decor) -> Drawing {
    match decor {
        Decor::Plain => Vec::new(),
        Decor::Workshop => courses(4, 2),
        Decor::Abbey => courses(2, 1),
        // Riveted plates.
        Decor::Depot => lines(&[
            &[[0., 1.], [0., 0.], [1., 0.]],
            &[[0.22, 0.25], [0.28, 0.25]],
            &[[0.72, 0.25], [0.78, 0.25]],
            &[[0.22, 0.75], [0.28, 0.75]],
            &[[0.72, 0.75], [0.78, 0.75]],
        ]),
        Decor::Palace => lines(&[DIAMOND, &[[0., 0.], [1., 1.]], &[[0., 1.], [1., 0.]]]),
        // Rough rock.
        Decor::Shore | Decor::Tombs => lines(&[
            &[[0., 0.15], [0.3, 0.05], [0.62, 0.2], [1., 0.15]],
            &[[0., 0.6], [0.18, 0.52], [0.5, 0.68], [0.8, 0.56], [1., 0.6]],
            &[[0.3, 0.05], [0.18, 0.52]],
            &[[0.62, 0.2], [0.8, 0.56]],
            &[[0.5, 0.68], [0.33, 1.], [0.3, 1.05]],
            &[[0.8, 0.56], [0.92, 0.85], [0.9, 1.16]],
        ]),
        Decor::Observatory => courses(2, 2),
    }
}

/// Rows of blocks, each shifted by half a block.
fn courses(rows: u8, blocks: u8) -> Drawing {
    let mut joints = Vec::new();
    for row in 0..rows {
        let [low, high] = [row, row + 1].map(|row| f64::from(row) / f64::from(rows));
        joints.push(vec![Point::new(0.0, low), Point::new(1.0, low)]);
        for block in 0..blocks {
            let x = (f64::from(block) + 0.5 * f64::from(row % 2)) / f64::from(blocks);
            joints.push(vec![Point::new(x, low), Point::new(x, high)]);
        }
    }
    joints
}

fn placed(drawing: &Drawing, origin: Point, scale: f64) -> impl Iterator<Item = Segment> {
    let sides = drawing.iter().flat_map(|line| line.windows(2));
    sides.map(move |ends| Segment::new(origin + ends[0] * scale, origin + ends[1] * scale))
}

/// The corners of a square grid through the origin, over some bounds. None if there would be too many.
fn grid(bounds: Bounds, step: f64) -> Vec<Point> {
    let size = bounds.size() * step.recip();
    if (size.x + 1.0) * (size.y + 1.0) > MOST_TILES {
        return Vec::new();
    }
    let steps = |low: f64, high: f64| (low / step).floor() as i64..=(high / step).floor() as i64;
    let row = |y: i64| steps(bounds.min.x, bounds.max.x).map(move |x| Point::new(x as f64, y as f64) * step);
    steps(bounds.min.y, bounds.max.y).flat_map(row).collect()
}

/// The pattern on a part of the floor.
pub(crate) fn paving(decor: Decor, arena: &Arena, rings: &[Vec<Point>]) -> Vec<Segment> {
    tiled(&paving_tile(decor), TILE * arena.radius, arena.level.bounds(), rings)
}

/// The joints in some of the walls' body. The rings may overlap.
pub(crate) fn stonework(decor: Decor, arena: &Arena, thickness: f64, rings: &[Vec<Point>]) -> Vec<Segment> {
    let side = STONE_TILE * thickness;
    tiled(&stone_tile(decor), side, arena.level.bounds().grown(side), rings)
}

fn tiled(tile: &Drawing, side: f64, bounds: Bounds, rings: &[Vec<Point>]) -> Vec<Segment> {
    let strokes = grid(bounds, side).into_iter().flat_map(|corner| placed(tile, corner, side));
    let strokes: Vec<Vec<[f64; 2]>> = strokes.map(|stroke| vec![stroke.start.into(), stroke.end.into()]).collect();
    if strokes.is_empty() || rings.is_empty() {
        return Vec::new();
    }
    let rings: Vec<Vec<[f64; 2]>> =
        rings.iter().map(|ring| ring.iter().map(|&corner| corner.into()).collect()).collect();
    let kept = strokes.clip_by(&rings, FillRule::NonZero, ClipRule { invert: false, boundary_included: false });
    kept.iter().flat_map(|path| path.windows(2)).map(|ends| Segment::new(ends[0].into(), ends[1].into())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::built_in;
    use crate::picture::masonry::band;

    #[test]
    fn paving_lies_on_the_floor_and_stonework_only_behind_the_walls_given() {
        for (id, decor) in
            [("abbey-survey", Decor::Abbey), ("skerries-survey", Decor::Shore), ("tombs-survey", Decor::Tombs)]
        {
            let arena = Arena::new(built_in::named(id).load().unwrap());
            let paving = paving(decor, &arena, &arena.level.rings().iter().map(<[Point]>::to_vec).collect::<Vec<_>>());
            let is_on_floor = |stroke: &Segment| {
                arena.floor().contains(stroke.at(0.5)) || arena.floor().wall_index().distance(stroke.at(0.5)) < 1e-5
            };
            assert!(paving.len() > 100 && paving.iter().all(is_on_floor), "{id}");
            let wall = arena.level.walls().max_by(|one, other| one.length().total_cmp(&other.length())).unwrap();
            let joints = stonework(decor, &arena, 0.3, &band(&[wall], 0.3));
            let is_behind = |at: Point| wall.distance(at) < 0.301 && wall.span().unit().cross(at - wall.start) < 1e-3;
            assert!(joints.len() > 3 && joints.iter().all(|joint| is_behind(joint.at(0.5))), "{id}");
        }
    }
}
