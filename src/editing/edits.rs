//! What the editor does to a draft.

use crate::geometry::{Point, Segment};
use crate::level::sentries::FRESH_RANGE;
use crate::level::{Door, Draft, Pane, Patrol, PatrolWay, Rail, SecurityCamera};
use crate::plane;
use crate::plane::angles::{bearing, direction};

/// A row of points that is drawn click by click.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Polyline {
    Outline,
    Hole(usize),
    Patrol(usize),
    Crate(usize),
}

/// Something that can be dragged or deleted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum DraftHandle {
    /// A corner or a stop.
    Point(Polyline, usize),
    /// A whole hole or crate, held at this offset from its first corner.
    Solid(Polyline, Point),
    Robot,
    Goal(usize),
    Cell(usize),
    Parcel(usize),
    Switch(usize),
    Camera(usize),
    /// The end of a camera's range.
    CameraAim(usize),
    RailStart(usize),
    RailEnd(usize),
    DoorStart(usize),
    DoorEnd(usize),
    PaneStart(usize),
    PaneEnd(usize),
    /// Where the track at this index takes its crate's middle.
    TrackEnd(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tool {
    Walls,
    Hole,
    Robot,
    Goal,
    Parcel,
    Cell,
    Patrol,
    Camera,
    Switch,
    Rail,
    Door,
    Glass,
    Crate,
}

impl Polyline {
    pub fn fewest_points(self) -> usize {
        if matches!(self, Self::Patrol(_)) { 2 } else { 3 }
    }
}

impl Draft {
    pub fn chains(&self) -> impl Iterator<Item = Polyline> + use<> {
        let crates = (0..self.plan.crates.len()).map(Polyline::Crate);
        let holes = (0..self.holes.len()).map(Polyline::Hole);
        (0..self.plan.patrols.len()).map(Polyline::Patrol).chain(crates).chain(holes).chain([Polyline::Outline])
    }

    /// Empty for one that is gone.
    pub fn chain(&self, chain: Polyline) -> &[Point] {
        match chain {
            Polyline::Outline => &self.outline,
            Polyline::Crate(index) => self.plan.crates.get(index).map_or(&[], Vec::as_slice),
            Polyline::Hole(index) => self.holes.get(index).map_or(&[], Vec::as_slice),
            Polyline::Patrol(index) => self.plan.patrols.get(index).map_or(&[], |patrol| &patrol.stops),
        }
    }

    fn chain_mut(&mut self, chain: Polyline) -> Option<&mut Vec<Point>> {
        match chain {
            Polyline::Outline => Some(&mut self.outline),
            Polyline::Crate(index) => self.plan.crates.get_mut(index),
            Polyline::Hole(index) => self.holes.get_mut(index),
            Polyline::Patrol(index) => self.plan.patrols.get_mut(index).map(|patrol| &mut patrol.stops),
        }
    }

    /// The things come before the corners, so that they win a tie.
    pub fn handles(&self) -> impl Iterator<Item = (DraftHandle, Point)> {
        let mut things = Vec::from_iter(self.plan.robot.map(|robot| (DraftHandle::Robot, robot)));
        things.extend((0..).map(DraftHandle::Goal).zip(self.plan.goals.iter().copied()));
        things.extend((0..).map(DraftHandle::Cell).zip(self.plan.cells.iter().copied()));
        things.extend((0..).map(DraftHandle::Parcel).zip(self.plan.parcels.iter().copied()));
        things.extend((0..).map(DraftHandle::Switch).zip(self.plan.switches.iter().map(|switch| switch.at)));
        for (index, camera) in self.plan.cameras.iter().enumerate() {
            things.push((DraftHandle::Camera(index), camera.at));
            things.push((DraftHandle::CameraAim(index), camera.aim()));
        }
        for (index, rail) in self.plan.rails.iter().enumerate() {
            things.push((DraftHandle::RailEnd(index), rail.to));
            things.push((DraftHandle::RailStart(index), rail.from));
        }
        things.extend(self.fitting_handles());
        let points =
            |chain| (0..).map(move |index| DraftHandle::Point(chain, index)).zip(self.chain(chain).iter().copied());
        things.into_iter().chain(self.chains().flat_map(points))
    }

    /// The guard or the camera that a handle belongs to, by its place among the sentries.
    pub fn sentry_of(&self, handle: DraftHandle) -> Option<usize> {
        let [rails, patrols] = [self.plan.rails.len(), self.plan.patrols.len()];
        match handle {
            DraftHandle::RailStart(index) | DraftHandle::RailEnd(index) => Some(index),
            DraftHandle::Point(Polyline::Patrol(index), _) => Some(rails + index),
            DraftHandle::Camera(index) | DraftHandle::CameraAim(index) => Some(rails + patrols + index),
            _ => None,
        }
    }

    pub fn handle_at(&self, pointer: Point, reach: f64) -> Option<(DraftHandle, Point)> {
        let near = self.handles().filter(|&(_, at)| (at - pointer).magnitude() <= reach);
        near.min_by(|(_, a), (_, b)| a.distance(pointer).total_cmp(&b.distance(pointer)))
    }

    /// The crate or the hole that the pointer is in, held by the point that it snaps to.
    pub fn solid_at(&self, pointer: Point, snapped: Point) -> Option<DraftHandle> {
        let mut solids = self.chains().filter(|chain| matches!(chain, Polyline::Crate(_) | Polyline::Hole(_)));
        let chain = solids.find(|&chain| plane::encloses(self.chain(chain), pointer))?;
        Some(DraftHandle::Solid(chain, snapped - self.chain(chain)[0]))
    }

    pub fn move_handle(&mut self, handle: DraftHandle, to: Point) {
        let place = match handle {
            DraftHandle::Solid(chain, grip) => return self.move_solid(chain, to - grip),
            DraftHandle::TrackEnd(index) => return self.end_track_at(index, to),
            DraftHandle::CameraAim(index) => return self.aim_camera(index, to),
            DraftHandle::Point(chain, index) => self.chain_mut(chain).and_then(|points| points.get_mut(index)),
            DraftHandle::Robot => self.plan.robot.as_mut(),
            DraftHandle::Goal(index) => self.plan.goals.get_mut(index),
            DraftHandle::Cell(index) => self.plan.cells.get_mut(index),
            DraftHandle::Parcel(index) => self.plan.parcels.get_mut(index),
            DraftHandle::Switch(index) => self.plan.switches.get_mut(index).map(|switch| &mut switch.at),
            DraftHandle::Camera(index) => self.plan.cameras.get_mut(index).map(|camera| &mut camera.at),
            DraftHandle::RailStart(index) => self.plan.rails.get_mut(index).map(|rail| &mut rail.from),
            DraftHandle::RailEnd(index) => self.plan.rails.get_mut(index).map(|rail| &mut rail.to),
            DraftHandle::DoorStart(index) => self.plan.doors.get_mut(index).map(|door| &mut door.from),
            DraftHandle::DoorEnd(index) => self.plan.doors.get_mut(index).map(|door| &mut door.to),
            DraftHandle::PaneStart(index) => self.plan.glass.get_mut(index).map(|pane| &mut pane.from),
            DraftHandle::PaneEnd(index) => self.plan.glass.get_mut(index).map(|pane| &mut pane.to),
        };
        if let Some(place) = place
            && *place != to
        {
            *place = to;
            self.plan.forget_solution();
        }
    }

    fn move_solid(&mut self, chain: Polyline, first_corner: Point) {
        let Some(ring) = self.chain_mut(chain).filter(|ring| ring.first().is_some_and(|&first| first != first_corner))
        else {
            return;
        };
        let shift = first_corner - ring[0];
        for corner in ring {
            *corner = (*corner + shift).into_range();
        }
        self.plan.forget_solution();
    }

    fn aim_camera(&mut self, index: usize, at: Point) {
        let Some(camera) = self.plan.cameras.get_mut(index).filter(|camera| camera.at != at) else { return };
        camera.facing = bearing(at - camera.at).round();
        camera.range = camera.at.distance(at);
        self.plan.forget_solution();
    }

    /// The handle must come from this draft as it is now. A hole, a crate or a patrol goes with the last point that it needs.
    pub fn delete(&mut self, handle: DraftHandle) {
        match handle {
            DraftHandle::Robot => self.plan.robot = None,
            DraftHandle::Point(chain, index) => {
                if let Some(points) = self.chain_mut(chain) {
                    points.remove(index);
                }
                self.drop_if_too_short(chain);
            }
            DraftHandle::Solid(chain, _) => self.remove_chain(chain),
            DraftHandle::DoorStart(index) | DraftHandle::DoorEnd(index) => self.remove_door(index),
            DraftHandle::PaneStart(index) | DraftHandle::PaneEnd(index) => remove(&mut self.plan.glass, index),
            DraftHandle::TrackEnd(index) => remove(&mut self.plan.tracks, index),
            DraftHandle::Goal(index) => remove(&mut self.plan.goals, index),
            DraftHandle::Cell(index) => remove(&mut self.plan.cells, index),
            DraftHandle::Parcel(index) => remove(&mut self.plan.parcels, index),
            DraftHandle::Switch(index) => remove(&mut self.plan.switches, index),
            DraftHandle::Camera(index) | DraftHandle::CameraAim(index) => remove(&mut self.plan.cameras, index),
            DraftHandle::RailStart(index) | DraftHandle::RailEnd(index) => remove(&mut self.plan.rails, index),
        }
        self.plan.forget_solution();
    }

    pub fn drop_if_too_short(&mut self, chain: Polyline) {
        if self.chain(chain).len() < chain.fewest_points() {
            self.remove_chain(chain);
        }
    }

    fn remove_chain(&mut self, chain: Polyline) {
        match chain {
            Polyline::Outline => {}
            Polyline::Crate(index) => self.remove_crate(index),
            Polyline::Hole(index) => remove(&mut self.holes, index),
            Polyline::Patrol(index) => remove(&mut self.plan.patrols, index),
        }
    }

    /// A guard is made to suit a robot of this radius. A corner goes at the end of the outline.
    pub fn add(&mut self, tool: Tool, at: Point, radius: f64) -> DraftHandle {
        self.plan.forget_solution();
        match tool {
            Tool::Walls => self.extend(Polyline::Outline, at),
            Tool::Hole => DraftHandle::Point(Polyline::Hole(push(&mut self.holes, vec![at])), 0),
            Tool::Patrol => {
                DraftHandle::Point(Polyline::Patrol(push(&mut self.plan.patrols, Patrol::new(vec![at], radius))), 0)
            }
            Tool::Crate => DraftHandle::Point(Polyline::Crate(push(&mut self.plan.crates, vec![at])), 0),
            Tool::Door => {
                DraftHandle::DoorEnd(push(&mut self.plan.doors, Door { from: at, to: at, open: false, near: None }))
            }
            Tool::Glass => DraftHandle::PaneEnd(push(&mut self.plan.glass, Pane { from: at, to: at })),
            Tool::Cell => DraftHandle::Cell(push(&mut self.plan.cells, at)),
            Tool::Parcel => DraftHandle::Parcel(push(&mut self.plan.parcels, at)),
            Tool::Switch => {
                let switch = self.fresh_switch(at);
                DraftHandle::Switch(push(&mut self.plan.switches, switch))
            }
            Tool::Camera => DraftHandle::CameraAim(push(&mut self.plan.cameras, SecurityCamera::new(at, radius))),
            Tool::Rail => DraftHandle::RailEnd(push(&mut self.plan.rails, Rail::new(Segment::new(at, at)))),
            Tool::Goal => {
                if self.plan.mission.has_one_goal() {
                    self.plan.goals.clear();
                }
                DraftHandle::Goal(push(&mut self.plan.goals, at))
            }
            Tool::Robot => {
                self.plan.robot = Some(at);
                DraftHandle::Robot
            }
        }
    }

    pub fn extend(&mut self, chain: Polyline, at: Point) -> DraftHandle {
        self.plan.forget_solution();
        DraftHandle::Point(chain, self.chain_mut(chain).map_or(0, |points| push(points, at)))
    }

    /// Puts a point `at` into the wall or the patrol's rail within `reach` of the pointer, if there is one.
    pub fn split(&mut self, tool: Tool, pointer: Point, reach: f64, at: Point) -> Option<DraftHandle> {
        let mut near = Vec::new();
        let is_for_tool = |chain: &Polyline| match chain {
            Polyline::Patrol(_) => tool == Tool::Patrol,
            Polyline::Crate(_) => tool == Tool::Crate,
            Polyline::Outline | Polyline::Hole(_) => matches!(tool, Tool::Walls | Tool::Hole),
        };
        for chain in self.chains().filter(is_for_tool) {
            let is_open =
                matches!(chain, Polyline::Patrol(index) if self.plan.patrols[index].way == PatrolWay::ThereAndBack);
            let points = self.chain(chain);
            let sides = plane::walls(points).take(points.len().saturating_sub(usize::from(is_open))).enumerate();
            near.extend(
                sides
                    .map(|(index, side)| (chain, index, side.distance(pointer)))
                    .filter(|&(.., distance)| distance <= reach),
            );
        }
        let (chain, side, _) = near.into_iter().min_by(|a, b| a.2.total_cmp(&b.2))?;
        self.chain_mut(chain)?.insert(side + 1, at);
        self.plan.forget_solution();
        Some(DraftHandle::Point(chain, side + 1))
    }
}

/// Gives the new item's index.
fn push<T>(items: &mut Vec<T>, item: T) -> usize {
    items.push(item);
    items.len() - 1
}

fn remove<T>(items: &mut Vec<T>, index: usize) {
    if index < items.len() {
        items.remove(index);
    }
}

impl SecurityCamera {
    /// To suit a robot of this radius.
    pub fn new(at: Point, radius: f64) -> Self {
        Self { at, facing: 0.0, sweep: 90.0, seconds: 3.0, range: FRESH_RANGE * radius, cone: 40.0, phase: 0.0 }
    }

    /// The end of its range, in the middle of its sweep.
    pub fn aim(&self) -> Point {
        (self.at + direction(self.facing) * self.range).into_range()
    }
}
