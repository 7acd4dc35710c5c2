//! Holds one query to the oracle.

use std::panic::{AssertUnwindSafe, catch_unwind};

use linklight::{Error, Floor, Place, visibility_constant_space};

use crate::measure::{along, crossing, distance_to_segment, heights, leftness, union_area};
use crate::oracle::{Opening, Oracle, View, is_valid};
use crate::plan::Plan;
use crate::support::{P, Verdict, area, distance, require, walls};

/// Far above rounding on a small grid, and far below the size of anything real there.
const HAIR: f64 = 1e-9;
/// A share of the way along an edge that no special point of a small grid has.
const ODD_SHARE: f64 = 0.437_190_283;

#[derive(Clone, Copy, Debug)]
pub enum Query {
    /// Only these two points may be off the floor.
    Sight(P, P),
    Point(P),
    Segment(P, P),
    Route(P, P),
}

pub struct Judge {
    pub plan: Plan,
    pub oracle: Oracle,
    floor: Result<Floor, String>,
}

impl Judge {
    pub fn new(plan: Plan) -> Self {
        let floor = match catch_unwind(|| plan.floor()) {
            Ok(floor) => floor.map_err(|error| error.to_string()),
            Err(_) => Err("Floor::new panicked".to_owned()),
        };
        Self { oracle: Oracle::new(&plan), plan, floor }
    }

    pub fn judge(&self, query: Query) -> Verdict {
        let floor = self.floor.as_ref()?;
        let verdict = || match query {
            Query::Sight(a, b) => self.sight(floor, a, b),
            Query::Point(eye) => self.point_view(floor, eye),
            Query::Segment(a, b) => self.segment_view(floor, a, b),
            Query::Route(a, b) => self.routes(floor, a, b),
        };
        catch_unwind(AssertUnwindSafe(verdict)).unwrap_or_else(|_| Err("panicked".to_owned()))
    }

    fn sight(&self, floor: &Floor, a: P, b: P) -> Verdict {
        let is_inside = [a, b].map(|end| self.oracle.contains(end));
        require([a, b].map(|end| floor.contains(end)) == is_inside, || format!("contains should be {is_inside:?}"))?;
        let view = visibility_constant_space(&self.plan.0[0], &self.plan.0[1..], a, |_| {});
        let admitted = if is_inside[0] { Ok(()) } else { Err(Error::Outside(Place::Viewpoint)) };
        require(view == admitted, || format!("in constant space, the first point's view is {view:?}"))?;
        let expected = match is_inside {
            [false, _] => Err(Error::Outside(Place::Start)),
            [_, false] => Err(Error::Outside(Place::End)),
            _ => Ok(self.oracle.sees(a, b)),
        };
        require(floor.sees(a, b) == expected, || format!("sees should be {expected:?}"))
    }

    fn point_view(&self, floor: &Floor, eye: P) -> Verdict {
        let mut ring = Vec::new();
        floor.visibility(eye, |corner| ring.push(corner)).map_err(|error| error.to_string())?;
        self.view_ring(ring, eye)?;

        let mut ring = Vec::new();
        let found = visibility_constant_space(&self.plan.0[0], &self.plan.0[1..], eye, |corner| ring.push(corner));
        let verdict = found.map_err(|error| error.to_string()).and_then(|()| self.view_ring(ring, eye));
        verdict.map_err(|complaint| format!("in constant space, {complaint}"))
    }

    fn view_ring(&self, ring: Vec<P>, eye: P) -> Verdict {
        // The ring comes back to an eye that stands where rings touch.
        let repeats = |index: usize| ring[index] != eye && ring[..index].contains(&ring[index]);
        require(!self.plan.is_on_grid() || !(0..ring.len()).any(repeats), || format!("{ring:?} repeats a corner"))?;
        self.region(&Plan(vec![ring]), &self.oracle.view(eye, eye))
    }

    fn segment_view(&self, floor: &Floor, a: P, b: P) -> Verdict {
        let found = floor.weak_visibility(a, b);
        if !self.oracle.sees(a, b) {
            return require(found == Err(Error::SegmentLeaves), || format!("it leaves, but found {found:?}"));
        }
        let found = found.map_err(|error| error.to_string())?;
        self.region(&Plan([vec![found.outline], found.holes].concat()), &self.oracle.view(a, b))
    }

    fn region(&self, found: &Plan, view: &View) -> Verdict {
        let verdict = || {
            require(found.walls().all(|(a, b)| a != b), || "a corner is repeated".to_owned())?;
            require(found.0.iter().all(|ring| !ring.is_empty()), || "a ring is empty".to_owned())?;
            self.has_right_area(found, view)?;
            self.holds_right_points(found, view)?;
            for hole in &found.0[1..] {
                self.is_dark(hole, view)?;
            }
            if self.plan.is_on_grid() { parts_light_from_dark(found, view) } else { Ok(()) }
        };
        verdict().map_err(|complaint| format!("{complaint} in {}", found.text()))
    }

    fn has_right_area(&self, found: &Plan, view: &View) -> Verdict {
        let slack =
            self.plan.slack() * self.plan.walls().chain(found.walls()).map(|(a, b)| distance(a, b)).sum::<f64>();
        require(found.0[1..].iter().all(|hole| area(hole) <= slack), || "a hole runs counterclockwise".to_owned())?;
        let found: f64 = found.0.iter().map(|ring| area(ring)).sum();
        let expected = union_area(&view.triangles);
        require((found - expected).abs() <= slack, || format!("the area is {found}, not {expected}"))
    }

    fn holds_right_points(&self, found: &Plan, view: &View) -> Verdict {
        let corners = self.plan.0.concat();
        for (index, (a, b)) in self.plan.walls().enumerate() {
            let point = along(along(a, b, ODD_SHARE), corners[(7 * index + 3) % corners.len()], ODD_SHARE);
            if found.walls().all(|(a, b)| distance_to_segment(point, a, b) > self.plan.slack()) {
                let above = found.0.iter().flat_map(|ring| heights(ring, point[0])).filter(|&y| y > point[1]);
                require((above.count() % 2 == 1) == view.holds(point), || format!("{point:?} is on the wrong side"))?;
            }
        }
        Ok(())
    }

    /// Off the grid a true hole can be thinner than a rounding, and then there is no point to try.
    fn is_dark(&self, hole: &[P], view: &View) -> Verdict {
        for (&a, &b) in walls(hole) {
            let x = along(a, b, ODD_SHARE)[0];
            let mut ends: Vec<f64> = heights(hole, x).collect();
            ends.sort_by(f64::total_cmp);
            for span in ends.chunks(2) {
                let point = [x, span[0].midpoint(span[1])];
                let is_clear = walls(hole).all(|(&a, &b)| distance_to_segment(point, a, b) > self.plan.slack());
                require(!is_clear || !view.holds(point), || format!("{point:?} is lit, but in a hole"))?;
            }
        }
        Ok(())
    }

    fn routes(&self, floor: &Floor, a: P, b: P) -> Verdict {
        let least = self.oracle.link_distance(a, b);
        for (start, goal) in [(a, b), (b, a)] {
            let route = floor.link_route(start, goal).map_err(|error| format!("from {start:?}: {error}"))?;
            let links = route.links();
            let path = route.path;
            let is_inside =
                path.windows(2).all(|link| self.oracle.contains(link[1]) && self.oracle.sees(link[0], link[1]));
            require(is_inside != route.strays, || format!("{path:?} is inside: {is_inside}, against its word"))?;
            let is_right = links == least || (links < least && !self.plan.is_on_grid());
            require(is_right, || format!("{path:?} has {links} links, the minimum is {least}"))?;
            require(path[0] == start && path[links] == goal, || format!("{path:?} has the wrong ends"))?;
            self.stays_on_floor(&path)?;
            self.keeps_to_one_side_of_touches(&path)?;
        }
        Ok(())
    }

    /// Cuts each link at the line of every wall. The middle of each piece is on the floor, or all but.
    fn stays_on_floor(&self, path: &[P]) -> Verdict {
        for link in path.windows(2) {
            let mut cuts: Vec<f64> = self.plan.walls().filter_map(|(a, b)| crossing(link[0], link[1], a, b)).collect();
            cuts.extend([0.0, 1.0]);
            cuts.sort_by(f64::total_cmp);
            let middles = cuts.windows(2).map(|piece| along(link[0], link[1], piece[0].midpoint(piece[1])));
            for point in middles.chain([link[1]]) {
                let is_close = self.plan.walls().any(|(a, b)| distance_to_segment(point, a, b) <= self.plan.slack());
                require(is_close || self.oracle.contains(point), || format!("{path:?} leaves at {point:?}"))?;
            }
        }
        Ok(())
    }

    /// Where the path comes within a rounding of a touch, it arrives and leaves in one wedge.
    pub fn keeps_to_one_side_of_touches(&self, path: &[P]) -> Verdict {
        let slack = self.plan.slack();
        // A short wall's line magnifies a rounding at the far end of a link.
        let margin = 100.0 * slack;
        for touch in self.oracle.touches() {
            let is_clear = |point: &&P| distance(**point, touch.at) > margin;
            let holds = |opening: &Opening, point: P| {
                let first = leftness(opening.from, touch.at, point) >= -margin;
                let second = leftness(touch.at, opening.to, point) >= -margin;
                if opening.is_reflex { first || second } else { first && second }
            };
            for index in 1..path.len() {
                if distance_to_segment(touch.at, path[index - 1], path[index]) <= slack
                    && let Some(&before) = path[..index].iter().rfind(is_clear)
                    && let Some(&after) = path[index..].iter().find(is_clear)
                {
                    let stays = touch.openings.iter().any(|opening| holds(opening, before) && holds(opening, after));
                    require(stays, || format!("{path:?} passes between the walls at {:?}", touch.at))?;
                }
            }
        }
        Ok(())
    }
}

/// Every edge has light on its left and none on its right, so none is a needle, a seam or a slit.
fn parts_light_from_dark(found: &Plan, view: &View) -> Verdict {
    require(found.0[1..].iter().all(|hole| area(hole) < -HAIR * HAIR), || "a hole has no area".to_owned())?;
    for (a, b) in found.walls().filter(|&(a, b)| distance(a, b) > HAIR) {
        let [x, y] = along(a, b, ODD_SHARE);
        let [left, right] = [HAIR, -HAIR]
            .map(|step| step / distance(a, b))
            .map(|step| [x - step * (b[1] - a[1]), y + step * (b[0] - a[0])]);
        require(view.holds(left), || format!("it is dark inside the edge from {a:?} to {b:?}"))?;
        require(!view.holds(right), || format!("it is lit outside the edge from {a:?} to {b:?}"))?;
    }
    Ok(())
}

/// Drops holes and corners for as long as the query still fails, and prints what is left as a test.
pub fn shrunk(plan: &Plan, query: Query) -> String {
    let ends = match query {
        Query::Sight(..) => vec![],
        Query::Point(eye) => vec![eye],
        Query::Segment(a, b) | Query::Route(a, b) => vec![a, b],
    };
    let complaint = |plan: &Plan| {
        let judge = is_valid(plan).then(|| Judge::new(plan.clone()))?;
        ends.iter().all(|&end| judge.oracle.contains(end)).then(|| judge.judge(query).err())?
    };
    let mut plan = plan.clone();
    while let Some(smaller) = plan.smaller().into_iter().find(|plan| complaint(plan).is_some()) {
        plan = smaller;
    }
    format!("holds({:?}, Query::{query:?}); // {}", plan.text(), complaint(&plan).unwrap_or_default())
}

#[track_caller]
pub fn holds(rings: &str, query: Query) {
    let plan = Plan::parse(rings);
    assert!(is_valid(&plan), "{rings}");
    assert_eq!(Judge::new(plan).judge(query), Ok(()), "{rings} {query:?}");
}
