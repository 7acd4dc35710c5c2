//! The page, or a frame round it: a rectangle that holds the whole drawing, and may be no part of the building.

use super::pieces::{Part, Piece, bounds_of};
use super::ranking::Candidate;
use super::survey::Survey;
use crate::formats::drawing::DrawnAs;
use crate::formats::repair::HAIRLINE;
use crate::geometry::Segment;
use crate::plane::Bounds;

/// A filled rectangle that covers this share of the page is the page.
const NEARLY_ALL: f64 = 0.9;
/// The least shares of a page that a floor takes up: if it has thick walls or doors, and if it has nothing to show.
const SHARE_FOR_A_BUILDING: f64 = 0.04;
const SHARE_FOR_A_SHAPE: f64 = 0.3;
/// The same, of all that is drawn on the page. A line round it could be a wall, and so asks more.
const SHARE_OF_THE_DRAWING: f64 = 0.12;
const SHARE_WITHIN_A_LINE: f64 = 0.15;
/// As a share of the frame's diagonal.
const LEAST_MARGIN: f64 = 0.005;
/// A floor that is closed by more guesswork than this is no reason to leave anything out.
pub(super) const MOST_GUESSWORK_TO_PREFER: f64 = 0.3;

pub(super) struct Frame {
    bounds: Bounds,
    is_the_page: bool,
    /// The figures that draw it, by their places in the drawing.
    figures: Vec<usize>,
}

fn area_of(bounds: Bounds) -> f64 {
    bounds.size().x * bounds.size().y
}

impl Frame {
    pub fn round(pieces: &[Piece<'_>], page: Option<Bounds>) -> Option<Self> {
        let could_be_one = |piece: &&Piece<'_>| matches!(piece.part, Part::Unknown | Part::Annotation);
        let is_paper = |piece: &&Piece<'_>| {
            let own = piece.figure.bounds();
            let covers_page = page.is_some_and(|page| {
                area_of(Bounds::of(&[own.nearest(page.min), own.nearest(page.max)])) >= NEARLY_ALL * area_of(page)
            });
            matches!(piece.drawn_as, DrawnAs::Area(_))
                && covers_page
                && piece.figure.polygon.area() >= 0.99 * area_of(own)
        };
        let papers: Vec<&Piece<'_>> = pieces.iter().filter(could_be_one).filter(is_paper).collect();
        let bounds = papers.first().map_or_else(|| bounds_of(pieces), |paper| paper.figure.bounds());
        let slack = HAIRLINE * bounds.diagonal();
        let is_on_rim = |side: Segment| {
            let own = Bounds::of(&[side.start, side.end]);
            (own.max.x - bounds.min.x).min(own.max.y - bounds.min.y) <= slack
                || (bounds.max.x - own.min.x).min(bounds.max.y - own.min.y) <= slack
        };
        let mut rim: Vec<&Piece<'_>> =
            pieces.iter().filter(could_be_one).filter(|piece| piece.figure.segments().all(is_on_rim)).collect();
        rim.extend(&papers);
        let length: f64 = rim.iter().flat_map(|piece| piece.figure.segments()).map(Segment::length).sum();
        let is_whole = length + 8.0 * slack >= 2.0 * (bounds.size().x + bounds.size().y);
        let mut figures: Vec<usize> = rim.iter().map(|piece| piece.order).collect();
        figures.sort_unstable();
        figures.dedup();
        (is_whole && figures.len() < pieces.len()).then_some(Self { bounds, is_the_page: !papers.is_empty(), figures })
    }

    pub fn is_drawn_by(&self, piece: &Piece<'_>) -> bool {
        self.figures.binary_search(&piece.order).is_ok()
    }

    pub fn without<'a>(&self, pieces: &[Piece<'a>]) -> Vec<Piece<'a>> {
        pieces.iter().copied().filter(|piece| !self.is_drawn_by(piece)).collect()
    }

    /// Whether a floor keeps clear of it all the way round.
    pub fn has_margin_round(&self, floor: &Candidate) -> bool {
        let within = self.bounds.grown(-LEAST_MARGIN * self.bounds.diagonal());
        within.holds_box(floor.bounds)
    }

    /// Whether what is left without it is a building, and not the furnishings of a room whose walls it is.
    pub fn is_round(&self, rest: &[Piece<'_>], survey: &Survey) -> bool {
        let Some(floor) = survey.best().filter(|floor| floor.guesswork() <= MOST_GUESSWORK_TO_PREFER) else {
            return false;
        };
        let share = floor.area / area_of(self.bounds);
        let is_built = floor.has_thick_walls() || floor.has_doors || rest.iter().any(|piece| piece.part == Part::Wall);
        if self.is_the_page {
            let is_most_of_it = floor.area >= SHARE_OF_THE_DRAWING * area_of(bounds_of(rest));
            is_most_of_it && share >= if is_built { SHARE_FOR_A_BUILDING } else { SHARE_FOR_A_SHAPE }
        } else {
            is_built && share >= SHARE_WITHIN_A_LINE && self.has_margin_round(floor)
        }
    }

    pub fn is_the_page(&self) -> bool {
        self.is_the_page
    }
}
