//! The floors that one choice of figures gives.

use super::doorways::{self, Doorway};
use super::gaps;
use super::pieces::{Piece, bounds_of};
use super::ranking::{self, Candidate};
use super::sheet::{Barrier, Sheet};
use super::spaces::Spaces;
use super::swings;
use super::ways::{ClosedGaps, Ways};
use crate::formats::drawing::{Drawing, DrawnAs, Purpose, Tone};
use crate::formats::options::LoadOptions;
use crate::level::Fault;
use crate::plane::WallIndex;

pub(super) struct Survey {
    pub spaces: Spaces,
    pub ways: Ways,
    pub doorways: Vec<Doorway>,
    /// The likeliest first.
    pub candidates: Vec<Candidate>,
}

impl Survey {
    /// What is set aside is no wall. It may yet be a door's symbol, or show that a gap is a window.
    pub fn of<'a>(
        pieces: &[Piece<'a>],
        set_aside: &[Piece<'a>],
        drawing: &Drawing,
        options: &LoadOptions,
    ) -> Result<Self, Fault> {
        let mut pieces = pieces.to_vec();
        let bounds = bounds_of(&pieces);
        let swings = match drawing.purpose {
            Purpose::Illustration => swings::among(&[&pieces, set_aside].concat(), bounds.diagonal()),
            Purpose::Geometry => Vec::new(),
        };
        let doorways = doorways::take(&mut pieces, &swings, &options.doorways);
        let mut sheet = Sheet::of(&pieces, doorways);
        for &wall in &options.walls {
            sheet.add(wall, Barrier::Wall);
        }

        let mut spaces = Spaces::of(&sheet)?;
        if let Some(width) = options.gap_width.filter(|&width| width > 0.0) {
            let bridges = gaps::narrow_gaps(&spaces, width);
            spaces = bridged(spaces, &mut sheet, bridges)?;
        }
        if options.gap_width != Some(0.0) {
            let is_drawn = |piece: &&Piece<'_>| piece.drawn_as != DrawnAs::Area(Tone::Clear);
            let screens = WallIndex::new(set_aside.iter().filter(is_drawn).flat_map(|piece| piece.figure.segments()));
            let bridges = gaps::entrances(&spaces, &screens, bounds.diagonal());
            spaces = bridged(spaces, &mut sheet, bridges)?;
        }

        let closed_gaps = if options.inside.is_some() { ClosedGaps::PartRooms } else { ClosedGaps::MayBeDoorways };
        let ways = Ways::of(&spaces, drawing.purpose, closed_gaps);
        let candidates = ranking::candidates(&spaces, &ways, bounds);
        Ok(Self { spaces, ways, doorways: sheet.doorways, candidates })
    }

    pub fn best(&self) -> Option<&Candidate> {
        self.candidates.first()
    }
}

fn bridged(spaces: Spaces, sheet: &mut Sheet<'_>, bridges: Vec<gaps::Bridge>) -> Result<Spaces, Fault> {
    if bridges.is_empty() {
        return Ok(spaces);
    }
    // A bridge's end is joined to its wall like any other, which is not worth a note.
    let note = spaces.note.clone();
    drop(spaces);
    for bridge in bridges {
        sheet.add(bridge.line, bridge.barrier);
    }
    let mut spaces = Spaces::of(sheet)?;
    spaces.note = note;
    Ok(spaces)
}
