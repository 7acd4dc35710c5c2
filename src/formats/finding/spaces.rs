//! The spaces between the lines of a sheet: how each is painted, and what lies between each and the next.

use super::mesh::{CellId, Mesh, SideId};
use super::sheet::{Barrier, Sheet};
use crate::formats::drawing::Tone;
use crate::formats::repair::{Areas, Boxes, Linework};
use crate::geometry::{Point, Segment};
use crate::groups::Groups;
use crate::level::Fault;
use crate::plane::{Bounds, WallIndex};

/// Pairs of a space and an area whose box holds it. Nested areas make n² of them.
const MOST_PAINTS_TRIED: usize = 20_000_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct SpaceId(u32);

impl SpaceId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ground {
    Outdoors,
    Bare,
    Pale,
    Dark,
    Solid,
}

pub(super) struct Space {
    pub ground: Ground,
    pub area: f64,
    pub perimeter: f64,
    pub roomiest: CellId,
}

pub(super) struct Spaces {
    pub mesh: Mesh,
    pub hairline: f64,
    /// On the gaps of a hairline that were joined.
    pub note: Option<String>,
    all: Vec<Space>,
    of_cell: Vec<SpaceId>,
    barriers: Vec<Barrier>,
}

/// The paint on a face.
#[derive(Clone, Copy, PartialEq)]
struct Coat {
    ground: Ground,
    /// That of the topmost area, to tell two areas of one tone apart.
    order: Option<usize>,
    /// Lines of a lesser order do not show here.
    hides_below: usize,
}

impl Spaces {
    pub fn of(sheet: &Sheet<'_>) -> Result<Self, Fault> {
        let linework = Linework::joined(sheet.lines.iter().map(|line| line.points.clone()).collect())?;
        let (owners, lines): (Vec<usize>, Vec<Segment>) = linework.walls().unzip();
        if lines.is_empty() {
            return Err(Fault::Other("no walls were found".into()));
        }
        let mesh = Mesh::round(&lines)?;
        let mut faces = Groups::of(mesh.cell_count());
        for [side, twin] in mesh.pairs().filter(|&[side, _]| !mesh.is_on_line(side)) {
            faces.join(side.cell().index(), twin.cell().index());
        }
        let doorways = Boxes::new(sheet.doorways.iter().map(|doorway| Bounds::of(&doorway.ring())));
        let doorway_at = |point: Point, slack: f64| {
            let near = doorways.meeting(Bounds::of(&[point]).grown(slack));
            near.filter(|&index| sheet.doorways[index].holds(point, slack)).min()
        };
        let coats = coats(sheet, &mesh, &mut faces, |point| doorway_at(point, 0.0).is_some())?;

        let index = WallIndex::new(lines.into_iter());
        let mut barriers = vec![Barrier::None; 3 * mesh.cell_count()];
        for [side, twin] in mesh.pairs().filter(|&[side, _]| mesh.is_on_line(side)) {
            let segment = mesh.segment(side);
            let middle = segment.at(0.5).into_range();
            let [coat, other_coat] = [side, twin].map(|side| coats[side.cell().index()]);
            let mut barrier = if coat == other_coat { Barrier::None } else { Barrier::Paint };
            for near in index.within(Bounds::of(&[middle]).grown(mesh.noise)) {
                let line = &sheet.lines[owners[near.index]];
                let shows = line.order >= coat.hides_below.min(other_coat.hides_below);
                if line.barrier > Barrier::Paint && shows && near.wall.distance(middle) <= mesh.noise {
                    barrier = barrier.max(line.barrier);
                }
            }
            if let Some(number) = doorway_at(middle, linework.hairline) {
                let way = sheet.doorways[number].span().span().unit();
                let is_on_jamb =
                    sheet.doorways[number].jambs.iter().any(|jamb| jamb.distance(middle) <= linework.hairline);
                if segment.span().unit().dot(way).abs() > 0.5 {
                    barrier = Barrier::Doorway(number as u32);
                } else if !is_on_jamb && barrier != Barrier::Wall {
                    barrier = barrier.min(Barrier::Paint);
                }
            }
            barriers[side.index()] = barrier;
            barriers[twin.index()] = barrier;
            if barrier == Barrier::None {
                faces.join(side.cell().index(), twin.cell().index());
            }
        }

        let (note, hairline) = (linework.note(), linework.hairline);
        let mut spaces = Self { mesh, hairline, note, all: Vec::new(), of_cell: Vec::new(), barriers };
        spaces.gather(&mut faces, &coats);
        Ok(spaces)
    }

    fn gather(&mut self, faces: &mut Groups, coats: &[Coat]) {
        for cell in self.mesh.cells() {
            let first = faces.group_of(cell.index());
            if first == cell.index() {
                self.of_cell.push(SpaceId(self.all.len() as u32));
                self.all.push(Space { ground: coats[first].ground, area: 0.0, perimeter: 0.0, roomiest: cell });
            } else {
                self.of_cell.push(self.of_cell[first]);
            }
            let space = &mut self.all[self.of_cell[cell.index()].index()];
            space.area += self.mesh.area(cell);
            if self.mesh.elbow_room(cell) > self.mesh.elbow_room(space.roomiest) {
                space.roomiest = cell;
            }
            for side in cell.sides().into_iter().filter(|side| self.barriers[side.index()] != Barrier::None) {
                space.perimeter += self.mesh.segment(side).length();
            }
        }
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn ids(&self) -> impl Iterator<Item = SpaceId> + use<> {
        (0..self.all.len() as u32).map(SpaceId)
    }

    pub fn get(&self, id: SpaceId) -> &Space {
        &self.all[id.index()]
    }

    pub fn holding(&self, cell: CellId) -> SpaceId {
        self.of_cell[cell.index()]
    }

    /// `None` outdoors.
    pub fn at(&self, point: Point) -> Option<SpaceId> {
        Some(self.holding(self.mesh.cell_at(point)?)).filter(|&id| self.get(id).ground != Ground::Outdoors)
    }

    pub fn barrier(&self, side: SideId) -> Barrier {
        self.barriers[side.index()]
    }

    /// Every side at which something lies between two cells, from each of them.
    pub fn borders(&self) -> impl Iterator<Item = Border> {
        self.mesh.sides().filter(|&side| self.barrier(side) != Barrier::None).filter_map(|side| {
            Some(Border {
                side,
                segment: self.mesh.segment(side),
                barrier: self.barrier(side),
                within: self.holding(side.cell()),
                beyond: self.holding(self.mesh.twin(side)?.cell()),
            })
        })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Border {
    pub side: SideId,
    pub segment: Segment,
    pub barrier: Barrier,
    pub within: SpaceId,
    pub beyond: SpaceId,
}

/// For each cell. A face is judged at the point that is clearest of its sides.
fn coats(
    sheet: &Sheet<'_>,
    mesh: &Mesh,
    faces: &mut Groups,
    is_in_doorway: impl Fn(Point) -> bool,
) -> Result<Vec<Coat>, Fault> {
    let mut samples: Vec<CellId> = mesh.cells().collect();
    for cell in mesh.cells() {
        let sample = &mut samples[faces.group_of(cell.index())];
        if !mesh.is_far(*sample) && (mesh.is_far(cell) || mesh.elbow_room(cell) > mesh.elbow_room(*sample)) {
            *sample = cell;
        }
    }
    let areas = Areas::new(sheet.paints.iter().map(|paint| paint.polygon));
    let mut tried = 0;
    let mut coats: Vec<Coat> = Vec::new();
    for cell in mesh.cells() {
        let first = faces.group_of(cell.index());
        if first < cell.index() {
            coats.push(coats[first]);
            continue;
        }
        let point = mesh.middle(samples[first]);
        let mut coat = Coat { ground: Ground::Bare, order: None, hides_below: 0 };
        if mesh.is_far(samples[first]) {
            coat.ground = Ground::Outdoors;
        } else if is_in_doorway(point) {
            coat = Coat { ground: Ground::Pale, order: None, hides_below: usize::MAX };
        } else {
            let near = areas.round(point);
            tried += near.len();
            if tried > MOST_PAINTS_TRIED {
                return Err(Fault::Other(format!("too many areas lie over each other, as at {point}")));
            }
            for index in near.into_iter().rev().filter(|&index| areas.holds(index, point)) {
                let paint = &sheet.paints[index];
                coat.order = coat.order.or(Some(paint.order));
                coat.ground = match paint.tone {
                    Tone::Solid => Ground::Solid,
                    Tone::Dark => Ground::Dark,
                    _ => Ground::Pale,
                };
                if matches!(paint.tone, Tone::Solid | Tone::Dark | Tone::Pale) {
                    coat.hides_below = paint.order;
                    break;
                }
            }
        }
        coats.push(coat);
    }
    Ok(coats)
}
