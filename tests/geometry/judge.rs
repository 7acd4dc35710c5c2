//! Holds one query to the oracle.

use linklight::{
    Error, Level, Prepared, link_route, visibility_constant_space, visibility_polygon, visibility_read_only,
    weak_visibility_polygon, workspace_len,
};

use crate::support::exact::Exact;
use crate::support::oracle::{Oracle, clash};
use crate::support::{P, Verdict, area, distance, require, walls};

#[derive(Clone, Copy, Debug)]
pub enum Query {
    Point(P),
    Segment(P, P),
    Route(P, P),
}

pub fn read_only(outline: &[P], eye: P) -> Result<Vec<P>, Error> {
    let mut region = Vec::new();
    let mut workspace = vec![usize::MAX; workspace_len(outline.len())];
    visibility_read_only(outline, eye, &mut workspace, |corner| region.push(corner)).map(|()| region)
}

pub fn bits(points: &[P]) -> Vec<u64> {
    points.as_flattened().iter().map(|value| value.to_bits()).collect()
}

/// Rounding moves a point by this much at most.
fn tolerance(outline: &[P]) -> f64 {
    let reach = outline.as_flattened().iter().fold(0f64, |most, value| most.max(value.abs()));
    8.0 * f64::EPSILON * reach + 1e-12 * walls(outline).map(|(&a, &b)| distance(a, b)).fold(0.0, f64::max)
}

/// The same corners, area and perimeter. A needle has no area, but it has length.
pub fn same_region(found: &[P], expected: &[P], outline: &[P]) -> Verdict {
    let perimeter = |ring: &[P]| walls(ring).map(|(&a, &b)| distance(a, b)).sum::<f64>();
    let slack = tolerance(outline);
    let is_same = walls(found).all(|(a, b)| a != b)
        && expected.iter().all(|&corner| found.iter().any(|&other| distance(corner, other) <= slack))
        && (area(found) - area(expected)).abs() <= slack * perimeter(expected)
        && (perimeter(found) - perimeter(expected)).abs() <= 2.0 * slack * found.len() as f64;
    require(is_same, || format!("found {found:?}, expected {expected:?}"))
}

fn distance_to_wall(point: P, a: P, b: P) -> f64 {
    let along = [b[0] - a[0], b[1] - a[1]];
    let aside = [point[0] - a[0], point[1] - a[1]];
    let share = (along[0] * aside[0] + along[1] * aside[1]) / (along[0] * along[0] + along[1] * along[1]);
    distance(aside, along.map(|value| value * share.clamp(0.0, 1.0)))
}

/// Cuts each link at every wall that it crosses. The middle of each piece is inside, or all but.
pub fn stays_inside(path: &[P], outline: &[P], oracle: &Oracle) -> Verdict {
    let slack = tolerance(outline);
    let ring: Vec<_> = outline.iter().map(|&corner| Exact::new(corner)).collect();
    for link in path.windows(2) {
        let mut cuts = vec![Exact::new(link[0]), Exact::new(link[1])];
        let line = cuts[0].line_to(&cuts[1]);
        for (a, b) in walls(&ring).filter(|(a, b)| line.side(a) != line.side(b)) {
            let cut = line.meet(&a.line_to(b));
            cuts.extend((cut.order(&cuts[0]) * cut.order(&cuts[1]) < 0).then_some(cut));
        }
        cuts.sort_by(|a, b| a.order(b).cmp(&0));
        let cuts: Vec<_> = cuts.iter().map(Exact::rounded).collect();
        let middles = cuts.windows(2).map(|piece| [0, 1].map(|axis| piece[0][axis].midpoint(piece[1][axis])));
        for point in middles.chain([link[1]]) {
            let is_close = || walls(outline).any(|(&a, &b)| distance_to_wall(point, a, b) <= slack);
            require(oracle.contains(&Exact::new(point)) || is_close(), || format!("{path:?} leaves at {point:?}"))?;
        }
    }
    Ok(())
}

/// Whether every coordinate is a small multiple of 1/16, so that no near tie can save a link.
fn is_on_grid(outline: &[P]) -> bool {
    outline.as_flattened().iter().all(|value| (value * 16.0).fract() == 0.0 && value.abs() < 1e3)
}

pub fn judge(outline: &[P], oracle: &Oracle, query: Query) -> Verdict {
    let failed = |error: Error| error.to_string();
    match query {
        Query::Point(eye) => {
            let found = visibility_polygon(outline, eye).map_err(failed)?;
            let streamed = read_only(outline, eye).map_err(failed)?;
            require(bits(&streamed) == bits(&found), || format!("read-only gave {streamed:?} for {found:?}"))?;
            let expected = oracle.region(eye, eye);
            let mut expanded = Vec::new();
            let level = Level::from_outline(outline).map_err(|error| error.to_string())?;
            Prepared::new(&level).visibility(eye, |corner| expanded.push(corner)).map_err(failed)?;
            same_region(&expanded, &expected, outline).map_err(|complaint| format!("prepared {complaint}"))?;
            let mut turned = Vec::new();
            visibility_constant_space(outline, &[[eye; 0]; 0], eye, |corner| turned.push(corner)).map_err(failed)?;
            same_region(&turned, &expected, outline).map_err(|complaint| format!("constant space {complaint}"))?;
            same_region(&found, &expected, outline)
        }
        Query::Segment(a, b) => {
            let found = weak_visibility_polygon(outline, a, b);
            if !oracle.sees(&Exact::new(a), &Exact::new(b)) {
                return require(found == Err(Error::SegmentLeaves), || format!("it leaves, but found {found:?}"));
            }
            same_region(&found.map_err(failed)?, &oracle.region(a, b), outline)
        }
        Query::Route(start, goal) => {
            let path = link_route(outline, start, goal).map_err(failed)?;
            let links = path.len() - 1;
            let least = oracle.link_distance(start, goal);
            let is_right = links == least || (links < least && !is_on_grid(outline));
            require(is_right, || format!("{path:?} has {links} links, the minimum is {least}"))?;
            require(path[0] == start && path[links] == goal, || format!("{path:?} has the wrong ends"))?;
            stays_inside(&path, outline, oracle)
        }
    }
}

/// Drops corners for as long as the query still fails, and prints what is left as a test.
pub fn shrunk(outline: &[P], query: Query) -> String {
    let (Query::Point(a @ b) | Query::Segment(a, b) | Query::Route(a, b)) = query;
    let complaint = |ring: &[P]| {
        let oracle = (ring.len() >= 3 && clash(ring).is_none()).then(|| Oracle::new(ring))?;
        [a, b].iter().all(|&end| oracle.contains(&Exact::new(end))).then(|| judge(ring, &oracle, query).err())?
    };
    let mut ring = outline.to_vec();
    let without = |ring: &[P], index: usize| [&ring[..index], &ring[index + 1..]].concat();
    while let Some(smaller) = (0..ring.len()).map(|index| without(&ring, index)).find(|ring| complaint(ring).is_some())
    {
        ring = smaller;
    }
    format!("holds(&{ring:?}, Query::{query:?}); // {}", complaint(&ring).unwrap_or_default())
}

#[track_caller]
pub fn holds(outline: &[P], query: Query) {
    assert_eq!(judge(outline, &Oracle::new(outline), query), Ok(()), "{outline:?} {query:?}");
}
