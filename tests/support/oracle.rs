//! Exact answers by brute force, sharing no code and no method with the library.
//!
//! It follows every line that could bound a view to both its ends, and notes what they touch.

use super::exact::Exact;
use super::{P, walls};

/// A simple counterclockwise polygon.
pub struct Oracle {
    ring: Vec<Exact>,
    lines: Vec<Exact>,
}

/// The first and last point seen of one wall.
type Span = (usize, [Exact; 2]);

impl Oracle {
    pub fn new(outline: &[P]) -> Self {
        let mut ring: Vec<_> = outline.iter().map(|&corner| Exact::new(corner)).collect();
        let n = ring.len();
        let least = (0..n).min_by(|&a, &b| ring[a].order(&ring[b]).cmp(&0)).unwrap();
        if ring[(least + n - 1) % n].line_to(&ring[least]).side(&ring[(least + 1) % n]) < 0 {
            ring.reverse();
        }
        Self::of_ring(ring)
    }

    fn of_ring(ring: Vec<Exact>) -> Self {
        Self { lines: walls(&ring).map(|(a, b)| a.line_to(b)).collect(), ring }
    }

    pub fn contains(&self, point: &Exact) -> bool {
        let mut inside = false;
        for ((a, b), line) in walls(&self.ring).zip(&self.lines) {
            let heights = [a.compare(point, 1), b.compare(point, 1)];
            if heights[0] * heights[1] > 0 {
                continue;
            }
            let side = line.side(point);
            if side == 0 && point.order(a) * point.order(b) <= 0 {
                return true;
            }
            inside ^= (heights[0] > 0) != (heights[1] > 0) && (side > 0) == (heights[1] > 0);
        }
        inside
    }

    /// The boundary points, with their walls, of the longest piece of a line that holds `source`
    /// and stays inside.
    fn chord(&self, source: &Exact, line: &Exact) -> Vec<(usize, Exact)> {
        let sides: Vec<_> = self.ring.iter().map(|corner| line.side(corner)).collect();
        let mut contacts = Vec::new();
        for (wall, (&here, &there)) in walls(&sides).enumerate() {
            if here == 0 {
                contacts.push((wall, self.ring[wall].clone()));
            } else if here * there < 0 {
                contacts.push((wall, line.meet(&self.lines[wall])));
            }
        }
        contacts.sort_by(|a, b| a.1.order(&b.1).cmp(&0));
        let middle = contacts.partition_point(|(_, point)| point.order(source) < 0);
        let reach = |outwards: &mut dyn Iterator<Item = &(usize, Exact)>| {
            let mut last = source;
            outwards.take_while(|(_, point)| self.contains(&std::mem::replace(&mut last, point).between(point))).count()
        };
        let back = reach(&mut contacts[..middle].iter().rev());
        let forth = reach(&mut contacts[middle..].iter());
        contacts.drain(middle - back..middle + forth).collect()
    }

    pub fn sees(&self, a: &Exact, b: &Exact) -> bool {
        let reaches_b = |(_, point): &(usize, Exact)| point.order(b) != a.order(b);
        self.contains(a) && (a == b || self.chord(a, &a.line_to(b)).iter().any(reaches_b))
    }

    fn seen_spans(&self, a: &Exact, b: &Exact) -> Vec<Span> {
        let n = self.ring.len();
        let mut spans: Vec<Option<[Exact; 2]>> = vec![None; n];
        let mut follow = |source: &Exact, line: &Exact| {
            for (wall, point) in self.chord(source, line) {
                let before = (point == self.ring[wall]).then_some((wall + n - 1) % n);
                for wall in before.into_iter().chain([wall]) {
                    let forwards = self.ring[(wall + 1) % n].order(&self.ring[wall]);
                    let [first, last] = spans[wall].get_or_insert_with(|| [point.clone(), point.clone()]);
                    if first.order(&point) == forwards {
                        *first = point.clone();
                    } else if point.order(last) == forwards {
                        *last = point.clone();
                    }
                }
            }
        };
        let ends = if a == b { vec![a] } else { vec![a, b] };
        for (index, corner) in self.ring.iter().enumerate() {
            for end in ends.iter().filter(|&&end| end != corner) {
                follow(end, &end.line_to(corner));
            }
            for other in self.ring[..index].iter().filter(|_| ends.len() == 2) {
                let line = corner.line_to(other);
                if line.side(a) * line.side(b) < 0 {
                    follow(&line.meet(&a.line_to(b)), &line);
                }
            }
        }
        spans.into_iter().enumerate().filter_map(|(wall, span)| Some((wall, span?))).collect()
    }

    /// What a segment sees, with no needle and no straight corner.
    pub fn region(&self, a: P, b: P) -> Vec<P> {
        let spans = self.seen_spans(&Exact::new(a), &Exact::new(b));
        let mut ring: Vec<_> = spans.into_iter().flat_map(|(_, span)| span).collect();
        let mut index = 0;
        let mut kept_in_a_row = 0;
        while kept_in_a_row < ring.len() {
            let n = ring.len();
            if ring[index % n].line_to(&ring[(index + 1) % n]).side(&ring[(index + 2) % n]) == 0 {
                ring.remove((index + 1) % n);
                kept_in_a_row = 0;
            } else {
                index += 1;
                kept_in_a_row += 1;
            }
        }
        ring.iter().map(Exact::rounded).collect()
    }

    pub fn link_distance(&self, start: P, goal: P) -> usize {
        let start = Exact::new(start);
        let goal = Exact::new(goal);
        if start == goal { 0 } else { self.links_from(&start, &start, &goal) }
    }

    fn links_from(&self, a: &Exact, b: &Exact, goal: &Exact) -> usize {
        let n = self.ring.len();
        for ((from, [_, leave]), (to, [enter, _])) in walls(&self.seen_spans(a, b)) {
            if leave == enter || goal.lies_on(enter, leave) {
                continue;
            }
            let hidden = (1..=(to + n - from) % n).map(|step| &self.ring[(from + step) % n]);
            let hidden = hidden.filter(|&corner| corner != leave && corner != enter);
            let pocket = Self::of_ring([leave].into_iter().chain(hidden).chain([enter]).cloned().collect());
            if pocket.contains(goal) {
                return 1 + pocket.links_from(enter, leave, goal);
            }
        }
        1
    }
}

/// Two walls that meet though they should not, by trying every pair.
pub fn clash(outline: &[P]) -> Option<(usize, usize)> {
    let ring: Vec<_> = outline.iter().map(|&corner| Exact::new(corner)).collect();
    let n = ring.len();
    (0..n).flat_map(|i| (i + 1..n).map(move |j| (i, j))).find(|&(i, j)| {
        let a = &ring[i];
        let b = &ring[i + 1];
        let c = &ring[j];
        let d = &ring[(j + 1) % n];
        let splits = |line: Exact, p, q| line.side(p) * line.side(q) < 0;
        (splits(a.line_to(b), c, d) && splits(c.line_to(d), a, b))
            || (j != i + 1 && (b.lies_on(c, d) || c.lies_on(a, b)))
            || ((j + 1) % n != i && (a.lies_on(c, d) || d.lies_on(a, b)))
    })
}
