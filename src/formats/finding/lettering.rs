//! Text that has been turned into outlines or strokes: small, unlike figures that stand close together in a row.

use super::pieces::{Part, Piece, bounds_of, take_marked};
use crate::formats::repair::Boxes;
use crate::geometry::Point;
use crate::groups::Groups;
use crate::plane::Bounds;

/// As a share of the drawing's diagonal.
const LARGEST_LETTER: f64 = 0.04;
/// A word has this many different letters at least, which a row of pillars or chairs has not.
const FEWEST_LETTERS: usize = 3;
/// A word of plain blocks is no word.
const FEWEST_SIDES_A_LETTER: usize = 5;
/// In the letters' heights.
const WIDEST_SPACING: f64 = 0.7;
const BASELINE_SLACK: f64 = 0.08;
/// More figures than this never overlap one letter.
const MOST_NEIGHBOURS: usize = 32;

struct Letter {
    bounds: Bounds,
    pieces: Vec<usize>,
    sides: usize,
}

/// Takes it out of the list.
pub(super) fn take<'a>(pieces: &mut Vec<Piece<'a>>) -> Vec<Piece<'a>> {
    let mut letters = letters(pieces);
    let mut is_lettering = vec![false; pieces.len()];
    // Text runs across, or up.
    for _ in 0..2 {
        for letter in words(&letters).into_iter().flatten() {
            for &piece in &letters[letter].pieces {
                is_lettering[piece] = true;
            }
        }
        for letter in &mut letters {
            letter.bounds = Bounds::of(&[letter.bounds.min, letter.bounds.max].map(|corner| corner.perp() * -1.0));
        }
    }
    take_marked(pieces, is_lettering)
}

/// Small figures that touch are one letter.
fn letters(pieces: &[Piece<'_>]) -> Vec<Letter> {
    let largest = LARGEST_LETTER * bounds_of(pieces).diagonal();
    let could_be_one =
        |&index: &usize| pieces[index].part == Part::Unknown && pieces[index].figure.bounds().diagonal() <= largest;
    let small: Vec<usize> = (0..pieces.len()).filter(could_be_one).collect();
    let bounds: Vec<Bounds> = small.iter().map(|&index| pieces[index].figure.bounds()).collect();
    let boxes = Boxes::new(bounds.iter().copied());
    let mut groups = Groups::of(small.len());
    for (index, own) in bounds.iter().enumerate() {
        for other in boxes.meeting(own.grown(0.01 * own.diagonal())).take(MOST_NEIGHBOURS) {
            // Kerned letters overlap a little, and a letter's strokes have next to no boxes of their own.
            let is_stroke =
                |index: usize| !pieces[small[index]].figure.is_area() && pieces[small[index]].figure.size() == 0.0;
            if is_stroke(index) || is_stroke(other) || own.holds(bounds[other].centre()) {
                groups.join(index, other);
            }
        }
    }
    let mut letters: Vec<Letter> =
        bounds.iter().map(|&bounds| Letter { bounds, pieces: Vec::new(), sides: 0 }).collect();
    for (index, &piece) in small.iter().enumerate() {
        let letter = &mut letters[groups.group_of(index)];
        letter.bounds = Bounds::of(&[letter.bounds.min, letter.bounds.max, bounds[index].min, bounds[index].max]);
        letter.pieces.push(piece);
        letter.sides += pieces[piece].figure.segments().count();
    }
    letters.retain(|letter| !letter.pieces.is_empty() && letter.bounds.diagonal() <= largest);
    letters
}

/// The letters of each row that reads across.
fn words(letters: &[Letter]) -> Vec<Vec<usize>> {
    let boxes = Boxes::new(letters.iter().map(|letter| letter.bounds));
    let mut groups = Groups::of(letters.len());
    for (index, &Letter { bounds: own, .. }) in letters.iter().enumerate() {
        let height = own.size().y;
        let beside = Point::new(WIDEST_SPACING * height, 0.0);
        for other in boxes.meeting(Bounds { min: own.min - beside, max: own.max + beside }).take(MOST_NEIGHBOURS) {
            let next = letters[other].bounds;
            // A letter with a tail is level at the top.
            let step = (next.min.y - own.min.y).abs().min((next.max.y - own.max.y).abs());
            if step <= BASELINE_SLACK * height && next.size().y <= height && next.size().x <= 2.0 * height {
                groups.join(index, other);
            }
        }
    }
    let mut rows = vec![Vec::new(); letters.len()];
    for index in 0..letters.len() {
        rows[groups.group_of(index)].push(index);
    }
    rows.retain(|row| {
        let mut kinds: Vec<usize> = row.iter().map(|&index| letters[index].sides).collect();
        let sides: usize = kinds.iter().sum();
        kinds.sort_unstable();
        kinds.dedup();
        kinds.len() >= FEWEST_LETTERS && sides >= FEWEST_SIDES_A_LETTER * row.len()
    });
    rows
}
