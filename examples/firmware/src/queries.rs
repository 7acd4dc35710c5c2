//! Awkward queries, whose answers are printed bit for bit.

use core::fmt::{self, Write};

use linklight::{
    Error, link_path, visibility_constant_space, visibility_in_place, visibility_read_only, weak_visibility,
    workspace_len,
};

use crate::maps::{self, MOST_CORNERS, Map, Point};

const MOST_ANSWER_CORNERS: usize = 2 * MOST_CORNERS;

#[derive(Clone, Copy, Debug)]
pub enum Algorithm {
    InPlace,
    ReadOnly,
    WeakVisibility,
    Route,
    ConstantSpace,
}

impl Algorithm {
    pub const ALL: [Self; 5] = [Self::InPlace, Self::ReadOnly, Self::WeakVisibility, Self::Route, Self::ConstantSpace];
}

/// All memory but the stack. Answers are printed afterwards, so that printing is no part of what is measured.
struct Memory {
    answer: [Point; MOST_ANSWER_CORNERS],
    length: usize,
    workspace: [usize; workspace_len(MOST_CORNERS)],
}

/// In turn: a corner, a rounded point of a wall, the same one ulp off, and the middle of a chord.
fn awkward_point(map: &Map, number: usize) -> Point {
    let ring = if number % 5 == 4 { map.holes[number % map.holes.len()] } else { map.outline };
    let corner = |step: usize| ring[(7 * number + step) % ring.len()];
    let between = |from: Point, to: Point, share: f64| [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]));
    match number % 4 {
        0 => corner(0),
        1 => between(corner(0), corner(1), 0.3),
        2 => between(corner(0), corner(1), 0.5).map(|value| if value == 0.0 { value } else { value.next_up() }),
        _ => between(corner(0), corner(3), 0.5),
    }
}

#[inline(never)]
fn ask(algorithm: Algorithm, map: &Map, [from, to]: [Point; 2], memory: &mut Memory) -> Result<(), Error> {
    let Memory { answer, length, workspace } = memory;
    *length = 0;
    let emit = |point: Point| {
        answer[*length] = point;
        *length += 1;
    };
    match algorithm {
        Algorithm::InPlace => {
            let cells = &mut answer[..map.outline.len()];
            cells.copy_from_slice(map.outline);
            *length = in_own_frame(|| visibility_in_place(cells, from))?.len();
            Ok(())
        }
        Algorithm::ReadOnly => in_own_frame(|| visibility_read_only(map.outline, from, workspace, emit)),
        Algorithm::WeakVisibility => in_own_frame(|| weak_visibility(map.outline, from, to, emit)),
        Algorithm::Route => in_own_frame(|| link_path(map.outline, from, to, emit)).map(|_| ()),
        Algorithm::ConstantSpace => in_own_frame(|| visibility_constant_space(map.outline, map.holes, from, emit)),
    }
}

/// Otherwise each algorithm would be charged for the largest one's stack.
#[inline(never)]
fn in_own_frame<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// One line for each query. `run` must call its second argument, which asks the query.
pub fn ask_all(out: &mut dyn Write, run: &mut dyn FnMut(Algorithm, &mut dyn FnMut())) -> fmt::Result {
    let mut memory =
        Memory { answer: [[0.0; 2]; MOST_ANSWER_CORNERS], length: 0, workspace: [0; workspace_len(MOST_CORNERS)] };
    for (map_number, map) in maps::ALL.iter().enumerate() {
        for number in 0..map.queries {
            for algorithm in Algorithm::ALL {
                let from = awkward_point(map, number);
                let to = match algorithm {
                    // The end of the same wall, so that most segments stay inside.
                    Algorithm::WeakVisibility => map.outline[(7 * number + 1) % map.outline.len()],
                    _ => map.outline[(11 * number + map.outline.len() / 2) % map.outline.len()],
                };
                let mut result = Ok(());
                run(algorithm, &mut || result = ask(algorithm, map, [from, to], &mut memory));
                write!(out, "map {map_number}, query {number}, {algorithm:?}: {result:?}")?;
                for [x, y] in &memory.answer[..memory.length] {
                    write!(out, " {:x},{:x}", x.to_bits(), y.to_bits())?;
                }
                writeln!(out)?;
            }
        }
    }
    Ok(())
}
