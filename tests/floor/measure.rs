//! Rounded measures, for comparing rounded output.

use crate::support::{P, distance, walls};

pub fn along(a: P, b: P, share: f64) -> P {
    [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]))
}

/// How far a point is to the left of the line from a to b.
pub fn leftness(a: P, b: P, point: P) -> f64 {
    ((b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])) / distance(a, b)
}

pub fn distance_to_segment(point: P, a: P, b: P) -> f64 {
    if a == b {
        return distance(point, a);
    }
    let span = [b[0] - a[0], b[1] - a[1]];
    let aside = [point[0] - a[0], point[1] - a[1]];
    let share = (span[0] * aside[0] + span[1] * aside[1]) / (span[0] * span[0] + span[1] * span[1]);
    distance(aside, span.map(|value| value * share.clamp(0.0, 1.0)))
}

/// The share of the way from a to b at which it crosses the line through c and d.
pub fn crossing(a: P, b: P, c: P, d: P) -> Option<f64> {
    let [from, to] = [a, b].map(|end| leftness(c, d, end));
    (from * to < 0.0).then(|| from / (from - to))
}

/// The heights at which a ring crosses an upright line.
pub fn heights(ring: &[P], x: f64) -> impl Iterator<Item = f64> {
    let crossed = walls(ring).filter(move |(a, b)| (a[0] > x) != (b[0] > x));
    crossed.map(move |(a, b)| a[1] + (x - a[0]) / (b[0] - a[0]) * (b[1] - a[1]))
}

/// In upright slabs within which no sides cross, so that the covered height is linear.
pub fn union_area(triangles: &[[P; 3]]) -> f64 {
    let [left, bottom] = triangles[0][0];
    let triangles: Vec<[P; 3]> = triangles.iter().map(|corners| corners.map(|[x, y]| [x - left, y - bottom])).collect();
    let sides: Vec<(P, P)> = triangles.iter().flat_map(|corners| walls(corners)).map(|(&a, &b)| (a, b)).collect();
    let mut stops = Vec::new();
    for (index, &(a, b)) in sides.iter().enumerate() {
        stops.push(a[0]);
        for &(c, d) in &sides[..index] {
            if a[0].max(b[0]) > c[0].min(d[0])
                && c[0].max(d[0]) > a[0].min(b[0])
                && let Some(share) = crossing(a, b, c, d)
                && crossing(c, d, a, b).is_some()
            {
                stops.push(along(a, b, share)[0]);
            }
        }
    }
    stops.sort_by(f64::total_cmp);
    stops.dedup_by(|one, other| (*one - *other).abs() < 1e-14);
    stops.windows(2).map(|slab| (slab[1] - slab[0]) * covered_height(&triangles, slab[0].midpoint(slab[1]))).sum()
}

fn covered_height(triangles: &[[P; 3]], x: f64) -> f64 {
    let mut spans = Vec::new();
    for triangle in triangles {
        let mut ends = heights(triangle, x);
        if let (Some(one), Some(other)) = (ends.next(), ends.next()) {
            spans.push([one.min(other), one.max(other)]);
        }
    }
    spans.sort_by(|one, other| one[0].total_cmp(&other[0]));
    let mut top = f64::NEG_INFINITY;
    let mut covered = 0.0;
    for [low, high] in spans {
        covered += (high - low.max(top)).max(0.0);
        top = top.max(high);
    }
    covered
}
