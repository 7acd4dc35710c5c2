//! Which figures take part, by their layers, and as what.

use std::collections::HashMap;

use super::account::{Account, names_of};
use crate::formats::drawing::{Drawing, DrawnAs, Figure, LayerId, Role, Showing, Tone};
use crate::formats::options::LoadOptions;
use crate::level::Fault;
use crate::plane::Bounds;
use crate::words::excerpt;

/// An area that is named a wall, and fills so much of the drawing's box, is the room within those walls.
const MOST_SHARE_FOR_A_BLOCK: f64 = 0.5;
/// What lies within an annotation is a building of its own if it has so many sides, and so much of that one's box.
const FEWEST_SIDES_OF_A_BUILDING: usize = 3;
const LEAST_SHARE_FOR_A_BUILDING: f64 = 0.03;

#[derive(Clone, Copy)]
pub(super) struct Piece<'a> {
    pub figure: &'a Figure,
    /// Its place in the drawing.
    pub order: usize,
    pub drawn_as: DrawnAs,
    pub part: Part,
    pub is_fine: bool,
}

/// What its layers make of it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    Wall,
    Floor,
    Passable,
    /// Its layer was asked for by name.
    Wanted,
    Unknown,
    /// No wall, though it may show where a window is.
    Faint,
    Annotation,
}

pub(super) fn bounds_of(pieces: &[Piece<'_>]) -> Bounds {
    Figure::bounds_of_all(pieces.iter().map(|piece| piece.figure))
}

/// Takes out of the list each piece whose place in it is marked.
pub(super) fn take_marked<'a>(pieces: &mut Vec<Piece<'a>>, is_marked: Vec<bool>) -> Vec<Piece<'a>> {
    let mut taken = Vec::new();
    for (piece, is_marked) in std::mem::take(pieces).into_iter().zip(is_marked) {
        if is_marked {
            taken.push(piece);
        } else {
            pieces.push(piece);
        }
    }
    taken
}

impl Account {
    pub(super) fn use_only(&mut self, pieces: &[Piece<'_>]) {
        self.is_used.fill(false);
        for piece in pieces {
            self.is_used[piece.order] = true;
        }
    }
}

/// All that the options leave in.
pub(super) fn shown<'a>(drawing: &'a Drawing, options: &LoadOptions) -> Result<Vec<Piece<'a>>, Fault> {
    let only = marked(drawing, &options.layers)?;
    let added = marked(drawing, &options.added_layers)?;
    let dropped = marked(drawing, &options.dropped_layers)?;
    let is_named = |id: &LayerId| only[id.index()] || added[id.index()];
    let mut has_shown_figures = vec![false; drawing.layers.count()];
    for figure in drawing.figures.iter().filter(|figure| figure.showing == Showing::Shown) {
        for id in figure.layers.iter() {
            has_shown_figures[id.index()] = true;
        }
    }

    let mut pieces = Vec::new();
    for (order, figure) in drawing.figures.iter().enumerate() {
        let is_shown = match figure.showing {
            Showing::Shown => true,
            Showing::Hidden => figure.layers.iter().any(|id| is_named(id) && !has_shown_figures[id.index()]),
            Showing::Never => false,
        };
        let is_wanted = options.layers.is_empty() || figure.layers.iter().any(is_named);
        if is_shown && is_wanted && !figure.layers.iter().any(|id| dropped[id.index()]) {
            pieces.push(piece_of(drawing, figure, order, is_named));
        }
    }
    let size = bounds_of(&pieces).size();
    for piece in pieces.iter_mut().filter(|piece| piece.part == Part::Wall) {
        let is_block = piece.figure.polygon.area() < MOST_SHARE_FOR_A_BLOCK * size.x * size.y;
        if is_block && matches!(piece.drawn_as, DrawnAs::Area(Tone::Floor | Tone::Dark | Tone::Pale | Tone::Tint)) {
            piece.drawn_as = DrawnAs::Area(Tone::Solid);
        }
    }
    Ok(pieces)
}

/// For each layer, whether it is among the names.
fn marked(drawing: &Drawing, names: &[String]) -> Result<Vec<bool>, Fault> {
    let mut is_marked = vec![false; drawing.layers.count()];
    for name in names {
        let Some(id) = drawing.layers.find(name) else {
            return Err(Fault::Other(match drawing.layers.count() {
                0 => "the file has no layers to choose from".into(),
                _ => format!(
                    "layer `{}` has no walls. These have: {}",
                    excerpt(name),
                    names_of(drawing, drawing.layers.ids())
                ),
            }));
        };
        is_marked[id.index()] = true;
    }
    Ok(is_marked)
}

/// An inner layer overrules an outer one, but all within an annotation is annotation.
fn piece_of<'a>(drawing: &Drawing, figure: &'a Figure, order: usize, is_named: impl Fn(&LayerId) -> bool) -> Piece<'a> {
    let mut piece = Piece { figure, order, drawn_as: figure.drawn_as, part: Part::Unknown, is_fine: false };
    for id in figure.layers.iter() {
        match (drawing.layers.get(*id).role, piece.part) {
            (Role::Fine, _) => piece.is_fine = !is_named(id),
            (Role::Annotation | Role::Unknown | Role::Anonymous, Part::Unknown | Part::Annotation) if is_named(id) => {
                piece.part = Part::Wanted;
            }
            (Role::Annotation, _) if is_named(id) => {}
            (Role::Annotation, _) | (_, Part::Annotation) => piece.part = Part::Annotation,
            (Role::Faint, _) if !is_named(id) => piece.part = Part::Faint,
            (Role::Wall, _) => piece.part = Part::Wall,
            (Role::Passable, _) => piece.part = Part::Passable,
            (Role::Floor, Part::Unknown | Part::Wanted) => piece.part = Part::Floor,
            _ => {}
        }
    }
    if figure.drawn_as == DrawnAs::Area(Tone::Dark) && matches!(piece.part, Part::Floor | Part::Passable) {
        piece.drawn_as = DrawnAs::Area(Tone::Pale);
    }
    piece
}

/// Leaves out annotations, unless they are all there is, and every storey but one, unless one is asked for.
pub(super) fn of_one_floor<'a>(
    drawing: &Drawing,
    mut pieces: Vec<Piece<'a>>,
    options: &LoadOptions,
    account: &mut Account,
) -> Vec<Piece<'a>> {
    let with_role = |piece: &Piece<'a>, role: Role| {
        piece.figure.layers.iter().copied().filter(move |&id| drawing.layers.get(id).role == role)
    };
    let mut storeys: HashMap<LayerId, usize> = HashMap::new();
    for id in pieces.iter().flat_map(|piece| with_role(piece, Role::Storey)) {
        *storeys.entry(id).or_default() += 1;
    }
    storeys.retain(|&id, _| options.dropped_layers.iter().all(|name| drawing.layers.find(name) != Some(id)));
    let storeys_among = |names: &[String]| -> Vec<LayerId> {
        names.iter().filter_map(|name| drawing.layers.find(name)).filter(|id| storeys.contains_key(id)).collect()
    };
    let is_settled = !storeys_among(&options.layers).is_empty();
    let mut taken = storeys_among(&options.added_layers);
    let likelihood = |&(&id, &count): &(&LayerId, &usize)| {
        let name = &drawing.layers.get(id).name;
        (name.ends_with("=0"), count, name)
    };
    if let Some((&ground, _)) = storeys.iter().max_by_key(likelihood).filter(|_| storeys.len() > 1 && !is_settled) {
        taken.push(ground);
        pieces.retain(|piece| {
            with_role(piece, Role::Storey).next().is_none()
                || with_role(piece, Role::Storey).any(|id| taken.contains(&id))
        });
        let [taken, all] = [names_of(drawing, taken.into_iter()), names_of(drawing, storeys.into_keys())];
        account.doubt(format!("took {taken} of the storeys {all}"), "--layer NAME takes another");
    }

    let (annotations, rest): (Vec<Piece<'a>>, Vec<Piece<'a>>) =
        pieces.iter().partition(|piece| piece.part == Part::Annotation);
    if annotations.is_empty() || rest.is_empty() {
        return pieces;
    }
    let within = bounds_of(&rest);
    let surrounds = |piece: &Piece<'a>| {
        let own = piece.figure.bounds();
        piece.drawn_as != DrawnAs::OpenLine && own.holds_box(within)
    };
    let names = names_of(drawing, annotations.iter().flat_map(|piece| with_role(piece, Role::Annotation)));
    let guess = format!("these layers are no walls by their names: {names}");
    let remedy = "--add-layer NAME takes one all the same";
    let Some(outermost) = annotations.iter().find(|piece| surrounds(piece)) else {
        account.note(format!("{guess}; {remedy}"));
        return rest;
    };
    let sides: usize = rest.iter().map(|piece| piece.figure.segments().count()).sum();
    let share = within.size().x * within.size().y / outermost.figure.size();
    if sides >= FEWEST_SIDES_OF_A_BUILDING && share >= LEAST_SHARE_FOR_A_BUILDING {
        account.doubt(guess, remedy);
        return rest;
    }
    account.doubt(format!("{guess}, but one is the only outline, and was kept"), "--drop-layer NAME leaves it out");
    pieces.retain(|piece| piece.part != Part::Annotation || surrounds(piece));
    for piece in pieces.iter_mut().filter(|piece| piece.part == Part::Annotation) {
        piece.part = Part::Unknown;
    }
    pieces
}
