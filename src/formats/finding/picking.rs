//! Takes the likeliest floor of a survey, or the spaces that are pointed at, and makes a level of them.

use super::account::{Account, rounded};
use super::doorways::Leaf;
use super::outline;
use super::sheet::Barrier;
use super::spaces::{Border, Ground, SpaceId};
use super::survey::Survey;
use crate::formats::options::{HolePolicy, LoadOptions};
use crate::geometry::{Point, Segment};
use crate::level::{Door, Draft, Fault, MOST_THINGS, Pane, Plan};
use crate::words::counted;

/// Other spaces are worth a warning if they come to this share of the floor.
const NOTABLE_SHARE: f64 = 0.05;
const MOST_OTHERS_MARKED: usize = 60;
const FEWEST_TILES: usize = 50;

pub(super) fn no_space_at(point: Point) -> Fault {
    Fault::Other(format!("no space holds the point {point}: it is outside the walls, or in one"))
}

struct Pick<'a> {
    survey: &'a Survey,
    /// For each space, its borders.
    borders: Vec<Vec<Border>>,
    is_taken: Vec<bool>,
    is_dropped: Vec<bool>,
    /// For each space that was added by hand, what had to go between it and the floor.
    opened: Vec<Option<Barrier>>,
}

pub(super) fn floor_of(survey: &Survey, options: &LoadOptions, account: &mut Account) -> Result<Draft, Fault> {
    let spaces = &survey.spaces;
    let space_at = |&point: &Point| spaces.at(point).ok_or_else(|| no_space_at(point));
    let mut pick = Pick::new(survey);
    for point in &options.dropped_spaces {
        pick.is_dropped[space_at(point)?.index()] = true;
    }
    match (&options.inside, survey.best()) {
        (Some(point), _) => {
            pick.spread_from(space_at(point)?);
        }
        (None, Some(best)) => pick.take_largest_piece_of(&best.spaces),
        (None, None) => {
            let advice = "--close-gaps WIDTH closes gaps, and --wall X,Y,X,Y adds a wall";
            return Err(Fault::Other(format!("the walls enclose no space; {advice}")));
        }
    }
    for point in &options.added_spaces {
        if !pick.add(space_at(point)?) {
            return Err(Fault::Other(format!("the space at {point} does not adjoin the floor")));
        }
    }
    if !pick.is_taken.contains(&true) {
        return Err(Fault::Other("every space of the floor has been dropped".into()));
    }

    account.mender.notes.extend(spaces.note.clone());
    pick.report_gaps(account);
    pick.report_seams(account);
    pick.report_others(options, account);
    let is_inner_wall = |border: &Border| pick.is_inner(border) && !pick.is_open(*border);
    let inner_walls = spaces.borders().filter(is_inner_wall).map(|border| border.segment).collect();
    let floor = account.mender.with_thin_walls(outline::polygon(spaces, &pick.is_taken), inner_walls)?;
    let plan = if options.holes == HolePolicy::Keep { pick.doors(account) } else { Plan::default() };
    Ok(Draft { plan, ..account.draft_of(floor) })
}

impl<'a> Pick<'a> {
    fn new(survey: &'a Survey) -> Self {
        let count = survey.spaces.count();
        let mut borders = vec![Vec::new(); count];
        for border in survey.spaces.borders() {
            borders[border.within.index()].push(border);
        }
        Self {
            survey,
            borders,
            is_taken: vec![false; count],
            is_dropped: vec![false; count],
            opened: vec![None; count],
        }
    }

    /// Takes a space and all that can be walked to from it, and gives those that are new.
    fn spread_from(&mut self, first: SpaceId) -> Vec<SpaceId> {
        let mut reached = Vec::new();
        let mut front = vec![first];
        while let Some(id) = front.pop() {
            if !self.is_dropped[id.index()] && !std::mem::replace(&mut self.is_taken[id.index()], true) {
                reached.push(id);
                let ways = self.borders[id.index()].iter().filter(|&&border| self.can_cross(border));
                front.extend(ways.map(|border| border.beyond));
            }
        }
        reached
    }

    /// Dropping a hall may cut a floor up.
    fn take_largest_piece_of(&mut self, floor: &[SpaceId]) {
        let pieces: Vec<Vec<SpaceId>> = floor.iter().map(|&id| self.spread_from(id)).collect();
        let area = |piece: &[SpaceId]| piece.iter().map(|&id| self.survey.spaces.get(id).area).sum::<f64>();
        let largest = pieces.into_iter().max_by(|one, other| area(one).total_cmp(&area(other)));
        self.is_taken.fill(false);
        for id in largest.into_iter().flatten() {
            self.is_taken[id.index()] = true;
        }
    }

    /// Opens the weakest kind of barrier that lies between a space and the floor. Tells whether there is any.
    fn add(&mut self, id: SpaceId) -> bool {
        if self.is_taken[id.index()] || self.is_dropped[id.index()] {
            return true;
        }
        let shared = self.borders[id.index()].iter().filter(|border| self.is_taken[border.beyond.index()]);
        let Some(weakest) = shared.map(|border| border.barrier).min() else { return false };
        self.opened[id.index()] = Some(weakest);
        self.spread_from(id);
        true
    }

    fn can_cross(&self, border: Border) -> bool {
        self.survey.ways.can_cross(&self.survey.spaces, border)
    }

    /// Whether it has floor on both sides. Of two twins, one is.
    fn is_inner(&self, border: &Border) -> bool {
        self.is_taken[border.within.index()]
            && self.is_taken[border.beyond.index()]
            && self.survey.spaces.mesh.twin(border.side) > Some(border.side)
    }

    fn is_open(&self, border: Border) -> bool {
        let was_opened = |id: SpaceId| self.opened[id.index()] == Some(border.barrier);
        matches!(border.barrier, Barrier::Paint | Barrier::Seam | Barrier::Doorway(_))
            || self.can_cross(border)
            || (border.within != border.beyond && (was_opened(border.within) || was_opened(border.beyond)))
    }

    fn report_gaps(&self, account: &mut Account) {
        let mut entrances = Vec::new();
        let mut doorways = 0;
        for border in self.survey.spaces.borders().filter(|border| self.is_taken[border.within.index()]) {
            let is_bridge = matches!(border.barrier, Barrier::Screen | Barrier::Entrance | Barrier::Gap);
            if !is_bridge || (self.is_taken[border.beyond.index()] && !self.is_inner(&border)) {
                continue;
            }
            if self.is_inner(&border) && self.is_open(border) {
                doorways += usize::from(self.can_cross(border));
                continue;
            }
            account.gaps.push(border.segment);
            if border.barrier == Barrier::Entrance {
                entrances.push(border.segment);
            }
        }
        let closed = account.gaps.len() - entrances.len();
        if closed > 0 {
            account.note(format!("the walls were closed across {}", counted(closed, "gap")));
        }
        if doorways > 0 {
            let count = counted(doorways, "doorway");
            account.note(format!("{count} between rooms stayed open; with --inside X,Y they are closed too"));
        }
        if let Some(widest) = entrances.iter().max_by(|one, other| one.length().total_cmp(&other.length())) {
            let [from, to] = [widest.start, widest.end].map(|end| rounded(end, widest.length() / 100.0));
            let guess = match entrances.len() {
                1 => format!("a gap to the outside was closed, from {from} to {to}"),
                count => format!("{count} gaps to the outside were closed, the widest from {from} to {to}"),
            };
            account.doubt(guess, "--wall X,Y,X,Y closes one elsewhere, and --close-gaps 0 none");
        }
    }

    /// A pool among tiles is bounded by the same lines as a tile.
    fn report_seams(&self, account: &mut Account) {
        let has_seam = |borders: &&Vec<Border>| {
            borders.iter().any(|border| border.barrier == Barrier::Seam && self.is_inner(border))
        };
        let joined = self.borders.iter().filter(has_seam).count();
        if joined >= FEWEST_TILES {
            let guess = format!(
                "{joined} spaces were joined across the lines of tiles, doors or rooms, and some may be no floor"
            );
            account.doubt(guess, "--drop-space X,Y leaves one out");
        }
    }

    fn report_others(&self, options: &LoadOptions, account: &mut Account) {
        let Survey { spaces, candidates, .. } = self.survey;
        let is_left_out =
            |id: SpaceId| !self.is_taken[id.index()] && matches!(spaces.get(id).ground, Ground::Bare | Ground::Pale);
        let rims = spaces.borders().filter(|border| is_left_out(border.within) && !is_left_out(border.beyond));
        account.mender.omissions.borders.extend(rims.map(|border| border.segment));

        let area: f64 = spaces.ids().filter(|id| self.is_taken[id.index()]).map(|id| spaces.get(id).area).sum();
        let is_untouched = |id: &SpaceId| !self.is_taken[id.index()] && !self.is_dropped[id.index()];
        let others: Vec<_> = candidates.iter().filter(|other| other.spaces.iter().all(is_untouched)).collect();
        let roomy = others.iter().filter(|other| !other.is_thin);
        account.other_spaces = roomy.take(MOST_OTHERS_MARKED).map(|other| other.anchor).collect();
        let Some(next) = others.first() else { return };
        let share = others.iter().map(|other| other.area).sum::<f64>() / area;
        let guess = format!(
            "left out {}, with {:.1}% as much area as the floor",
            counted(others.len(), "other space"),
            100.0 * share
        );
        let remedy =
            format!("--inside {},{} takes the likeliest, and --add-space X,Y adds one", next.anchor.x, next.anchor.y);
        let notable: f64 = others.iter().filter(|other| !other.is_thin).map(|other| other.area).sum();
        if options.inside.is_none() && notable >= NOTABLE_SHARE * area {
            account.doubt(guess, remedy);
        } else {
            account.note(format!("{guess}; {remedy}"));
        }
    }

    /// The doors and windows that have floor on both sides.
    fn doors(&self, account: &mut Account) -> Plan {
        let Survey { spaces, doorways, .. } = self.survey;
        let mut sills: Vec<Vec<Segment>> = vec![Vec::new(); doorways.len()];
        let mut leads_out = vec![false; doorways.len()];
        for border in spaces.borders().filter(|border| self.is_taken[border.within.index()]) {
            if let Barrier::Doorway(number) = border.barrier {
                sills[number as usize].push(border.segment);
                let is_wall_end = spaces.get(border.beyond).ground == Ground::Solid;
                leads_out[number as usize] |= !self.is_taken[border.beyond.index()] && !is_wall_end;
            }
        }
        let is_front_door = |&number: &usize| leads_out[number] && doorways[number].leaf == Leaf::Open;
        let front_doors: Vec<usize> = (0..doorways.len()).filter(is_front_door).collect();
        if let Some(span) = front_doors.first().map(|&number| doorways[number].span()) {
            let (count, place) =
                (counted(front_doors.len(), "door symbol"), rounded(span.at(0.5), span.length() / 10.0));
            account.note(format!("{count} in the floor's outer walls became wall, as at {place}"));
        }
        let mut plan = Plan::default();
        for (number, doorway) in
            doorways.iter().enumerate().filter(|&(number, _)| !sills[number].is_empty() && !leads_out[number])
        {
            // An end that missed its wall by a hairline has been moved onto it.
            let [from, to] = [doorway.span().start, doorway.span().end].map(|end| {
                let mut corners = sills[number].iter().flat_map(|sill| [sill.start, sill.end]);
                corners.find(|corner| corner.distance(end) <= spaces.hairline).unwrap_or(end.into_range())
            });
            match doorway.leaf {
                Leaf::None => {}
                Leaf::Glass => plan.glass.push(Pane { from, to }),
                leaf => plan.doors.push(Door { from, to, open: leaf == Leaf::Open, near: None }),
            }
        }
        if plan.doors.len() + plan.glass.len() > MOST_THINGS {
            account.note(format!(
                "there are more doors and windows than the limit of {MOST_THINGS}, so all became openings"
            ));
            return Plan::default();
        }
        if let Some(all) = plan.fittings_in_words() {
            account.note(format!("the floor has {all}"));
        }
        plan
    }
}
