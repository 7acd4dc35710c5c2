//! Joins the parts of a view that meet at points into one ring.

use foldhash::{HashMap, HashMapExt};

use crate::floor::region::{BorderPoint, BorderRing};

/// One ring, which passes twice through each point where two parts meet, and the parts that meet none of it.
pub(super) struct Joined {
    pub outline: BorderRing,
    pub apart: Vec<BorderRing>,
}

/// Walks round `first`, and goes round each other part on coming to a corner that it has too.
pub(super) fn join(first: BorderRing, others: Vec<BorderRing>) -> Joined {
    if others.is_empty() {
        return Joined { outline: first, apart: others };
    }
    let mut parts_at: HashMap<[u64; 2], Vec<usize>> = HashMap::new();
    for (index, part) in others.iter().enumerate() {
        for corner in part {
            parts_at.entry(corner.at.key()).or_default().push(index);
        }
    }
    let mut unjoined: Vec<Option<BorderRing>> = others.into_iter().map(Some).collect();
    let mut outline = Vec::new();
    // The next corner is on top.
    let mut ahead: Vec<BorderPoint> = first.into_iter().rev().collect();
    while let Some(corner) = ahead.pop() {
        let Some(index) = parts_at.get_mut(&corner.at.key()).and_then(Vec::pop) else {
            outline.push(corner);
            continue;
        };
        ahead.push(corner);
        if let Some(mut part) = unjoined[index].take() {
            let joint = part.iter().position(|own| own.at == corner.at).unwrap_or(0);
            part.rotate_left(joint);
            ahead.extend(part.into_iter().rev());
        }
    }
    Joined { outline, apart: unjoined.into_iter().flatten().collect() }
}
