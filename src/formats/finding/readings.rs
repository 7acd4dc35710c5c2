//! Tries a drawing without its frame, its fine lines and its other layers, and keeps each change that shows a floor.

use super::account::{Account, names_of, rounded};
use super::frame::{Frame, MOST_GUESSWORK_TO_PREFER};
use super::pieces::{self, Part, Piece};
use super::shapes::are_pillars;
use super::survey::Survey;
use super::{lettering, outline, strays};
use crate::formats::drawing::{Drawing, DrawnAs, Figure, LayerId, Medium, Purpose, Role, Tone};
use crate::formats::limits::check_corners;
use crate::formats::options::LoadOptions;
use crate::geometry::Point;
use crate::level::Fault;
use crate::words::counted;

/// Figures are set aside if the floor is then so many times as large, since they must have been sealing its rooms.
const GAIN_WITHOUT_FINE_LINES: f64 = 1.15;
const GAIN_FROM_WALL_LAYERS: f64 = 1.5;
/// So many more islands on the floor are lettering and furniture.
const CLUTTER: usize = 12;
/// Polygons that fill so much of the one round them are its rooms.
const LEAST_SHARE_FOR_ROOMS: f64 = 0.35;
/// Each reading costs as much as the first, so a larger drawing gets just the one.
const MOST_CORNERS_FOR_TRIALS: usize = 300_000;

struct Reading<'a> {
    pieces: Vec<Piece<'a>>,
    set_aside: Vec<Piece<'a>>,
    survey: Survey,
    framing: Framing,
}

#[derive(Clone, Copy, PartialEq)]
enum Framing {
    None,
    /// The floor runs up to the frame.
    IsWall,
    LeftOut,
}

struct Reader<'a> {
    drawing: &'a Drawing,
    options: &'a LoadOptions,
}

pub(super) fn best<'a>(
    drawing: &'a Drawing,
    pieces: Vec<Piece<'a>>,
    options: &'a LoadOptions,
    account: &mut Account,
) -> Result<Survey, Fault> {
    let mut pieces = pieces::of_one_floor(drawing, pieces, options, account);
    account.use_only(&pieces);
    let corners = pieces.iter().map(|piece| piece.figure.polygon.corner_count()).sum();
    check_corners(corners)?;
    for &corner in pieces.iter().flat_map(|piece| piece.figure.polygon.rings().flatten()) {
        Fault::in_range(corner)?;
    }
    leave_out_marks(drawing, &mut pieces, options, account);
    let faint: Vec<Piece<'a>> = pieces.extract_if(.., |piece| piece.part == Part::Faint).collect();
    if corners > MOST_CORNERS_FOR_TRIALS {
        account.doubt("the drawing is so large that all of it was taken for walls", "--layer NAME takes less");
        return Survey::of(&pieces, &[], drawing, options);
    }

    let reader = Reader { drawing, options };
    let mut reading = reader.read(pieces.clone(), faint);
    if let Some(heavy) = reader.without(&reading, &pieces, |piece| piece.is_fine)
        && heavy.improves_on(&reading, GAIN_WITHOUT_FINE_LINES)
    {
        let names =
            names_of(drawing, layers_of(&heavy.set_aside).filter(|&id| drawing.layers.get(id).role == Role::Fine));
        account.doubt(format!("these were not taken for walls: {names}"), "--add-layer NAME takes one");
        reading = Ok(heavy);
    }
    if pieces.iter().any(|piece| piece.part == Part::Wall)
        && let Some(walls) = reader.without(&reading, &pieces, |piece| piece.part == Part::Unknown)
        && walls.improves_on(&reading, GAIN_FROM_WALL_LAYERS)
    {
        let others: Vec<Piece<'_>> =
            walls.set_aside.iter().copied().filter(|piece| piece.part == Part::Unknown).collect();
        let names = names_of(drawing, others.iter().filter_map(|piece| piece.figure.layers.last().copied()));
        account.doubt(
            format!("these layers would seal rooms, and were not taken for walls: {names}"),
            "--add-layer NAME takes one",
        );
        reading = Ok(walls);
    }

    let Reading { pieces, survey, framing, .. } = reading?;
    account.use_only(&pieces);
    match framing {
        Framing::IsWall if Frame::round(&pieces, drawing.page).is_some_and(|frame| frame.is_the_page()) => {
            account.doubt("the floor runs out to the edge of the page", "--inside X,Y takes a space within")
        }
        Framing::None | Framing::IsWall => {}
        Framing::LeftOut => account.doubt("the margin round the plan was left out", "--inside X,Y takes it"),
    }
    let mut layers = layers_of(&pieces);
    let first = layers.next();
    if drawing.medium == Medium::CadLines && options.layers.is_empty() && layers.any(|id| Some(id) != first) {
        account.note(format!("walls were taken from the layers {}", names_of(drawing, layers_of(&pieces))));
    }
    Ok(survey)
}

fn layers_of<'a>(pieces: &'a [Piece<'_>]) -> impl Iterator<Item = LayerId> + 'a {
    pieces.iter().flat_map(|piece| piece.figure.layers.iter().copied())
}

fn place_of(piece: &Piece<'_>) -> Point {
    let bounds = piece.figure.bounds();
    rounded(bounds.centre(), bounds.diagonal() / 2.0)
}

fn leave_out_marks(drawing: &Drawing, pieces: &mut Vec<Piece<'_>>, options: &LoadOptions, account: &mut Account) {
    let strays = strays::take(pieces, options.inside);
    if let Some(stray) = strays.first() {
        let (count, place) = (counted(strays.len(), "figure"), place_of(stray));
        account.doubt(format!("left out {count} far from the rest, as at {place}"), "--inside X,Y takes a space there");
    }
    match drawing.purpose {
        // A picture's lettering is among its fine lines.
        Purpose::Illustration if drawing.medium == Medium::Cells => {}
        Purpose::Illustration => {
            let letters = lettering::take(pieces);
            if let Some(letter) = letters.first() {
                let (count, place) = (counted(letters.len(), "figure"), place_of(letter));
                account.doubt(
                    format!("left out {count} that looked like lettering, as at {place}"),
                    "--add-layer NAME takes all of a layer",
                );
            }
        }
        Purpose::Geometry => make_pillars(pieces, account),
    }
}

/// Small polygons within a large one, or within lines, stand on the floor. Rooms within a building fill most of it.
fn make_pillars(pieces: &mut [Piece<'_>], account: &mut Account) {
    let is_floor = |piece: &Piece<'_>| piece.drawn_as == DrawnAs::Area(Tone::Floor);
    let figures = |keep: &dyn Fn(&Piece<'_>) -> bool| -> Vec<&Figure> {
        pieces.iter().filter(|piece| keep(piece)).map(|piece| piece.figure).collect()
    };
    let polygons = pieces.iter().filter(|piece| is_floor(piece));
    let Some(&largest) = polygons.max_by(|one, other| one.figure.size().total_cmp(&other.figure.size())) else {
        return;
    };
    let is_in_lines = are_pillars(&figures(&is_floor), &figures(&|piece| !piece.figure.is_area()));
    let is_pillar = |piece: &Piece<'_>| is_floor(piece) && (is_in_lines || piece.order != largest.order);
    let pillars = figures(&is_pillar);
    let could_be = |piece: &Piece<'_>| piece.part != Part::Floor || !is_pillar(piece);
    let is_within =
        |pillar: &&Figure| pillar.polygon.outline.iter().all(|&corner| largest.figure.bounds().holds(corner));
    if pillars.is_empty() || !pieces.iter().all(could_be) || !(is_in_lines || pillars.iter().all(is_within)) {
        return;
    }
    let size: f64 = pillars.iter().map(|pillar| pillar.size()).sum();
    if !is_in_lines && size >= LEAST_SHARE_FOR_ROOMS * largest.figure.size() {
        account.doubt(
            format!("{} within the largest stood for rooms", counted(pillars.len(), "polygon")),
            "--drop-space X,Y makes one an obstacle",
        );
    } else {
        account.doubt(
            format!("{} within the walls stood for obstacles", counted(pillars.len(), "polygon")),
            "--shape N takes one as the floor",
        );
        for piece in pieces.iter_mut().filter(|piece| is_pillar(piece)) {
            piece.drawn_as = DrawnAs::Area(Tone::Solid);
        }
    }
}

impl<'a> Reader<'a> {
    /// A reading with these figures set aside too, if there are some, and some others.
    fn without(
        &self,
        reading: &Result<Reading<'a>, Fault>,
        all: &[Piece<'a>],
        is_set_aside: impl Fn(&Piece<'a>) -> bool,
    ) -> Option<Reading<'a>> {
        let mut set_aside = reading.as_ref().map_or(Vec::new(), |reading| reading.set_aside.clone());
        let known = set_aside.len();
        let frame = Frame::round(all, self.drawing.page).filter(Frame::is_the_page);
        let mut pieces = Vec::new();
        for piece in all {
            if set_aside[..known].binary_search_by_key(&piece.order, |other| other.order).is_ok() {
                continue;
            }
            let is_the_page = frame.as_ref().is_some_and(|frame| frame.is_drawn_by(piece));
            if is_set_aside(piece) && !is_the_page {
                set_aside.push(*piece);
            } else {
                pieces.push(*piece);
            }
        }
        if set_aside.len() == known || pieces.is_empty() {
            return None;
        }
        if set_aside.iter().any(|piece| piece.part == Part::Unknown && !piece.is_fine) {
            // Beside true walls, the outline of a room would only seal its doorways.
            for piece in pieces.iter_mut().filter(|piece| piece.part == Part::Floor) {
                piece.part = Part::Passable;
            }
        }
        set_aside.sort_by_key(|piece| piece.order);
        // A reading that fails is no improvement, and the first has its own fault to report.
        self.read(pieces, set_aside).ok()
    }

    fn read(&self, pieces: Vec<Piece<'a>>, set_aside: Vec<Piece<'a>>) -> Result<Reading<'a>, Fault> {
        let survey_of = |pieces: &[Piece<'a>]| Survey::of(pieces, &set_aside, self.drawing, self.options);
        let may_have_frame = self.drawing.purpose == Purpose::Illustration || self.drawing.page.is_some();
        let Some(frame) = Frame::round(&pieces, self.drawing.page).filter(|_| may_have_frame) else {
            return Ok(Reading { survey: survey_of(&pieces)?, pieces, set_aside, framing: Framing::None });
        };
        let as_drawn = if frame.is_the_page() { None } else { Some(survey_of(&pieces)?) };
        let is_clear = |survey: &Survey| survey.best().is_some_and(|floor| frame.has_margin_round(floor));
        if !as_drawn.as_ref().is_some_and(is_clear) {
            let rest = frame.without(&pieces);
            let holds_the_point = |survey: &Survey| self.options.inside.is_none_or(|at| survey.spaces.at(at).is_some());
            if let Ok(survey) = survey_of(&rest)
                && frame.is_round(&rest, &survey)
                && holds_the_point(&survey)
            {
                return Ok(Reading { survey, pieces: rest, set_aside, framing: Framing::LeftOut });
            }
        }
        let survey = as_drawn.map_or_else(|| survey_of(&pieces), Ok)?;
        let framing = if is_clear(&survey) { Framing::None } else { Framing::IsWall };
        Ok(Reading { survey, pieces, set_aside, framing })
    }
}

impl Reading<'_> {
    fn improves_on(&self, earlier: &Result<Self, Fault>, gain: f64) -> bool {
        let Some(floor) = self.survey.best().filter(|floor| floor.guesswork() <= MOST_GUESSWORK_TO_PREFER) else {
            return false;
        };
        let Some((earlier, old_floor)) =
            earlier.as_ref().ok().and_then(|earlier| Some((earlier, earlier.survey.best()?)))
        else {
            return true;
        };
        match (earlier.framing, self.framing) {
            (Framing::IsWall, Framing::LeftOut) => true,
            (Framing::LeftOut | Framing::None, Framing::IsWall) => false,
            _ if floor.score >= gain * old_floor.score => true,
            (_, Framing::LeftOut) => {
                let islands = |reading: &Self, spaces| outline::ring_count(&reading.survey.spaces, spaces);
                floor.area * gain >= old_floor.area
                    && islands(self, &floor.spaces) + CLUTTER <= islands(earlier, &old_floor.spaces)
            }
            _ => false,
        }
    }
}
