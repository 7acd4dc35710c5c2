//! The maximal sets of witnesses that the places in one triangle see.

use smallvec::SmallVec;

use super::Search;
use super::half_plane::{HalfPlane, Interval};

const WORD: usize = u64::BITS as usize;

/// A convex part of the triangle that sees one witness. Among holes a witness may have several.
pub(super) struct Sighting {
    pub witness: u32,
    pub limits: SmallVec<[HalfPlane; 2]>,
}

/// Whatever one place sees lies within one of these sets, unless the search is over first.
/// The sightings are in the order of their witnesses.
///
/// A place lies in one sighting of each witness that it sees. Those and the triangle meet in a convex
/// set, whose rightmost point is on a limit or a side that runs upwards. So only these are swept.
pub(super) fn find(search: &Search, sides: [HalfPlane; 3], sightings: &[&Sighting]) -> Option<Vec<Vec<u32>>> {
    let mut seen_everywhere = Vec::new();
    let mut seen_in_part = Vec::new();
    let mut pieces = Vec::new();
    for own in sightings.chunk_by(|one, other| one.witness == other.witness) {
        if own.iter().any(|sighting| sighting.limits.is_empty()) {
            seen_everywhere.push(own[0].witness);
        } else {
            pieces.extend(own.iter().map(|sighting| Piece { bit: seen_in_part.len(), limits: &sighting.limits }));
            seen_in_part.push(own[0].witness);
        }
    }

    let mut family = Family { words: seen_in_part.len() / WORD + 1, bits: Vec::new() };
    for borders in pieces.iter().map(|piece| piece.limits).chain([&sides[..]]) {
        for line in borders.iter().filter(|border| border.line.start.y < border.line.end.y) {
            let stretch = line.within(line.within(Interval::WHOLE, &sides), borders);
            if !stretch.is_empty() {
                sweep(line, stretch, &pieces, &mut family);
            }
            // Each bit may become the number of a witness.
            if search.is_over() || !search.claim_memory(family.bits.len() * WORD * size_of::<u32>()) {
                return None;
            }
        }
    }

    let listed = |set: &[u64]| {
        let members = (0..seen_in_part.len()).filter(|bit| set[bit / WORD] >> (bit % WORD) & 1 == 1);
        let mut witnesses = seen_everywhere.clone();
        witnesses.extend(members.map(|bit| seen_in_part[bit]));
        witnesses.sort();
        witnesses
    };
    Some(family.bits.chunks_exact(family.words).map(listed).collect())
}

/// A sighting, with the bit that stands for its witness.
struct Piece<'a> {
    bit: usize,
    limits: &'a [HalfPlane],
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Crossing {
    Enter,
    Leave,
}

/// Each piece meets the line in an interval. Adds the sets at which the number of intervals peaks.
fn sweep(line: &HalfPlane, stretch: Interval, pieces: &[Piece<'_>], family: &mut Family) {
    let mut open = OpenSet { bits: vec![0; family.words], counts: vec![0; pieces.len()] };
    let mut events = Vec::new();
    for piece in pieces {
        let interval = line.within(stretch, piece.limits);
        if interval.is_empty() {
            continue;
        }
        // Adding zero turns a negative zero positive, for the sort.
        if interval.low > stretch.low {
            events.push((interval.low + 0.0, Crossing::Enter, piece.bit));
        } else {
            open.cross(Crossing::Enter, piece.bit);
        }
        if interval.high < stretch.high {
            events.push((interval.high + 0.0, Crossing::Leave, piece.bit));
        }
    }
    events.sort_unstable_by(|one, other| one.0.total_cmp(&other.0).then(one.1.cmp(&other.1)));
    let mut last = Crossing::Enter;
    for (_, crossing, bit) in events {
        if (last, crossing) == (Crossing::Enter, Crossing::Leave) {
            family.insert(&open.bits);
        }
        open.cross(crossing, bit);
        last = crossing;
    }
    if last == Crossing::Enter {
        family.insert(&open.bits);
    }
}

/// The witnesses seen from a point of the line. Intervals of one witness may overlap, so they are counted.
struct OpenSet {
    bits: Vec<u64>,
    counts: Vec<u32>,
}

impl OpenSet {
    fn cross(&mut self, crossing: Crossing, bit: usize) {
        match crossing {
            Crossing::Enter => self.counts[bit] += 1,
            Crossing::Leave => self.counts[bit] -= 1,
        }
        if self.counts[bit] > 0 {
            self.bits[bit / WORD] |= 1 << (bit % WORD);
        } else {
            self.bits[bit / WORD] &= !(1 << (bit % WORD));
        }
    }
}

/// Sets of bits, of which none holds another.
struct Family {
    /// To a set.
    words: usize,
    bits: Vec<u64>,
}

impl Family {
    fn insert(&mut self, set: &[u64]) {
        // The newest are the likeliest to hold it.
        let mut end = self.bits.len();
        while end > 0 {
            let start = end - self.words;
            let mut only_new = 0;
            let mut only_known = 0;
            for (new, known) in set.iter().zip(&self.bits[start..end]) {
                only_new |= new & !known;
                only_known |= known & !new;
                if only_new != 0 && only_known != 0 {
                    break;
                }
            }
            if only_new == 0 {
                return;
            }
            if only_known == 0 {
                let last = self.bits.len() - self.words;
                self.bits.copy_within(last.., start);
                self.bits.truncate(last);
            }
            end = start;
        }
        self.bits.extend_from_slice(set);
    }
}
