//! Each kind of place's floor pattern and props, as line drawings. Props stand only where there is no floor.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::float::clip::FloatClip;
use i_overlay::string::clip::ClipRule;

use super::Decor;
use crate::geometry::{Point, Segment};
use crate::plane::Bounds;
use crate::plane::angles::direction;
use crate::robot::Arena;

/// In robot radii: the side of one tile of a pattern.
const TILE: f64 = 4.0;
/// A larger floor is left bare, as its pattern would be a blur.
const MOST_TILES: f64 = 20_000.0;
/// In robot radii: the least and the most radius of a prop, and how far apart props keep.
const PROP_RADII: [f64; 2] = [1.1, 2.2];
const PROP_SPACING: f64 = 13.0;
/// A prop takes this share of the room round it.
const PROP_SHARE: f64 = 0.62;

/// Lines through some points each.
type Drawing = Vec<Vec<Point>>;

fn lines(lines: &[&[[f64; 2]]]) -> Drawing {
    lines.iter().map(|line| line.iter().map(|&point| Point::from(point)).collect()).collect()
}

/// A closed curve whose distance from its centre depends on the step round it.
fn rosette(centre: [f64; 2], steps: u32, radius: impl Fn(u32) -> f64) -> Vec<Point> {
    let point =
        |step| Point::from(centre) + direction(90.0 + 360.0 * f64::from(step) / f64::from(steps)) * radius(step);
    (0..=steps).map(point).collect()
}

fn circle(centre: [f64; 2], radius: f64) -> Vec<Point> {
    rosette(centre, 14, |_| radius)
}

/// In the unit square.
fn tile(decor: Decor) -> Drawing {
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
        Decor::Palace => vec![rosette([0.5, 0.5], 4, |_| 0.5), rosette([0.5, 0.5], 4, |_| 0.12)],
        Decor::Shore => lines(&[
            &[[0.1, 0.25], [0.2, 0.2], [0.3, 0.27], [0.4, 0.2], [0.5, 0.25]],
            &[[0.6, 0.75], [0.7, 0.7], [0.8, 0.77], [0.9, 0.7], [1., 0.75]],
        ]),
        Decor::Tombs => lines(&[
            &[[0., 0.], [0.17, 0.5], [0., 1.]],
            &[[0.17, 0.5], [0.5, 0.5], [0.67, 1.]],
            &[[0.5, 0.5], [0.67, 0.], [1., 0.]],
        ]),
        Decor::Observatory => {
            lines(&[&[[0.2, 0.3], [0.36, 0.3]], &[[0.28, 0.22], [0.28, 0.38]], &[[0.76, 0.78], [0.8, 0.78]]])
        }
    }
}

/// In the unit disc.
fn props(decor: Decor) -> Vec<Drawing> {
    let square: &[[f64; 2]] = &[[-0.7, -0.7], [0.7, -0.7], [0.7, 0.7], [-0.7, 0.7], [-0.7, -0.7]];
    match decor {
        Decor::Plain => Vec::new(),
        Decor::Workshop => {
            vec![vec![rosette([0., 0.], 32, |step| if step % 4 < 2 { 1.0 } else { 0.75 }), circle([0., 0.], 0.3)]]
        }
        Decor::Abbey => vec![
            [[0.45, 0.], [0., 0.45], [-0.45, 0.], [0., -0.45]].map(|centre| circle(centre, 0.45)).into(),
            lines(&[
                &[
                    [-0.7, -0.5],
                    [-0.45, -0.1],
                    [-0.35, 0.55],
                    [0., 0.8],
                    [0.35, 0.55],
                    [0.45, -0.1],
                    [0.7, -0.5],
                    [-0.7, -0.5],
                ],
                &[[0., -0.5], [0., -0.8]],
            ]),
        ],
        Decor::Depot => vec![
            lines(&[square, &[[-0.7, -0.7], [0.7, 0.7]], &[[-0.7, 0.7], [0.7, -0.7]]]),
            vec![circle([0., 0.], 0.8), circle([0., 0.], 0.55), circle([0.2, 0.15], 0.1)],
        ],
        Decor::Palace => vec![
            lines(&[&[
                [-0.65, -0.55],
                [-0.85, 0.45],
                [-0.35, 0.],
                [0., 0.7],
                [0.35, 0.],
                [0.85, 0.45],
                [0.65, -0.55],
                [-0.65, -0.55],
            ]]),
            vec![rosette([0., 0.], 24, |step| if step % 3 == 0 { 0.6 } else { 0.95 }), circle([0., 0.], 0.25)],
        ],
        Decor::Shore => vec![
            lines(&[
                &[[0., 1.], [-0.45, 0.2], [-0.2, 0.2], [-0.7, -0.55], [0.7, -0.55], [0.2, 0.2], [0.45, 0.2], [0., 1.]],
                &[[0., -0.55], [0., -0.95]],
            ]),
            lines(&[
                &[[-0.9, -0.45], [0., 0.7], [0.3, 0.1], [0.5, 0.3], [0.9, -0.45]],
                &[[-0.3, 0.3], [0., 0.1], [0.3, 0.1]],
            ]),
        ],
        Decor::Tombs => vec![
            lines(&[
                &[
                    [-0.35, 0.85],
                    [0.35, 0.85],
                    [0.2, 0.55],
                    [0.6, 0.1],
                    [0.25, -0.85],
                    [-0.25, -0.85],
                    [-0.6, 0.1],
                    [-0.2, 0.55],
                    [-0.35, 0.85],
                ],
                &[[-0.6, 0.1], [0.6, 0.1]],
            ]),
            lines(&[
                &[[-0.25, 0.95], [0.25, 0.95], [0.5, 0.45], [0.25, -0.95], [-0.25, -0.95], [-0.5, 0.45], [-0.25, 0.95]],
                &[[0., 0.6], [0., -0.3]],
                &[[-0.22, 0.3], [0.22, 0.3]],
            ]),
        ],
        Decor::Observatory => vec![
            vec![
                circle([0., 0.], 0.5),
                circle([0., 0.], 1.0).into_iter().map(|at| Point::new(at.x, 0.25 * at.y + 0.3 * at.x)).collect(),
            ],
            vec![rosette([0., 0.], 10, |step| if step % 2 == 0 { 0.9 } else { 0.38 })],
        ],
    }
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
    let side = TILE * arena.radius;
    let tile = tile(decor);
    let strokes = grid(arena.level.bounds(), side).into_iter().flat_map(|corner| placed(&tile, corner, side));
    let strokes: Vec<Vec<[f64; 2]>> = strokes.map(|stroke| vec![stroke.start.into(), stroke.end.into()]).collect();
    if strokes.is_empty() {
        return Vec::new();
    }
    let rings: Vec<Vec<[f64; 2]>> =
        rings.iter().map(|ring| ring.iter().map(|&corner| corner.into()).collect()).collect();
    let kept = strokes.clip_by(&rings, FillRule::NonZero, ClipRule { invert: false, boundary_included: false });
    kept.iter().flat_map(|path| path.windows(2)).map(|ends| Segment::new(ends[0].into(), ends[1].into())).collect()
}

pub(crate) struct Prop {
    /// The place on a wall that is nearest to it.
    pub foot: Point,
    pub strokes: Vec<Segment>,
}

/// In the thick of the holes, and then close outside the outline.
pub(crate) fn scattered_props(decor: Decor, arena: &Arena) -> Vec<Prop> {
    let drawings = props(decor);
    if drawings.is_empty() {
        return Vec::new();
    }
    let [least, most] = PROP_RADII.map(|radii| radii * arena.radius);
    let bounds = arena.level.bounds();
    let mut places = grid(bounds, arena.radius);
    if places.is_empty() {
        places = grid(bounds, TILE * arena.radius);
    }
    let within_walls = arena.floor().bare();
    places.retain(|&at| !within_walls.contains(at));
    let room = |at: Point| PROP_SHARE * arena.walls().distance(at);
    let suits = |&(at, room): &(Point, f64)| (least..2.0 * most).contains(&room) && bounds.grown(-least).holds(at);
    let mut places: Vec<(Point, f64)> = places.into_iter().map(|at| (at, room(at))).filter(suits).collect();
    places.sort_by(|one, other| other.1.total_cmp(&one.1));

    let mut taken: Vec<Point> = Vec::new();
    let mut props = Vec::new();
    for (at, room) in places {
        if let Some(near) = arena.walls().nearest(at)
            && taken.iter().all(|other| other.distance(at) > PROP_SPACING * arena.radius)
        {
            let strokes = placed(&drawings[taken.len() % drawings.len()], at, room.min(most)).collect();
            props.push(Prop { foot: near.wall.nearest(at), strokes });
            taken.push(at);
        }
    }
    props
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::built_in;

    #[test]
    fn paving_lies_on_the_floor_and_props_off_it() {
        for (id, decor) in
            [("abbey-survey", Decor::Abbey), ("skerries-survey", Decor::Shore), ("tombs-survey", Decor::Tombs)]
        {
            let arena = Arena::new(built_in::named(id).load().unwrap());
            let paving = paving(decor, &arena, &arena.level.rings().iter().map(<[Point]>::to_vec).collect::<Vec<_>>());
            let is_on_floor = |stroke: &Segment| {
                arena.floor().contains(stroke.at(0.5)) || arena.walls().distance(stroke.at(0.5)) < 1e-5
            };
            assert!(paving.len() > 100 && paving.iter().all(is_on_floor), "{id}");
            let props = scattered_props(decor, &arena);
            assert!(
                props.len() > 3
                    && props.iter().flat_map(|prop| &prop.strokes).all(|stroke| !arena.floor().contains(stroke.start)),
                "{id}"
            );
        }
    }
}
