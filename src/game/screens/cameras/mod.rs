//! Cameras on a floor: as a gallery that asks for them, and in the planner, which takes any floor.

mod export;
mod panel;
mod placing;
mod puzzle;
mod shelf;
mod solver;
mod views;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use crate::cameras::Mount;
use crate::cancel::Cancel;
use crate::editing::history::History;
use crate::floor::Floor;
use crate::game::app::{RegisterScreen, Screen, Setup};
use crate::game::world::scenery;
use crate::level::{Mission, WantedCameras};
use crate::missions::cameras::{self, Pose};
use crate::robot::Arena;
use panel::AfterLens;
use placing::Grip;
pub(crate) use solver::CameraSolver;
use solver::Start;
pub(crate) use views::CameraViews;

const PUZZLE: Screen = Screen::of(Mission::Cameras);
const UNDO_DEPTH: usize = 500;
/// A scanned map is first shown with guards who see all round, and may leave its nooks dark.
const FOR_A_RAGGED_FLOOR: WantedCameras =
    WantedCameras { range: None, cone: 360.0, mount: Mount::Anywhere, coverage: 99.0 };

pub(super) fn plugin(app: &mut App) {
    app.register_screen(PUZZLE, puzzle::prepare);
    app.register_screen(Screen::Planner, prepare_planner);
    app.add_plugins((
        placing::plugin,
        views::plugin,
        solver::plugin,
        puzzle::plugin,
        panel::plugin,
        export::plugin,
        shelf::plugin,
    ));
    app.add_systems(OnEnter(PUZZLE), scenery::spawn);
    app.add_systems(OnEnter(Screen::Planner), scenery::spawn);
}

fn shows_cameras(screen: Res<State<Screen>>) -> bool {
    [PUZZLE, Screen::Planner].contains(screen.get())
}

#[derive(Resource)]
pub(crate) struct Desk {
    pub layout: History<Layout>,
    /// The camera that was touched last. Its handle is always shown.
    chosen: Option<usize>,
    grip: Option<Grip>,
    after_lens: Option<AfterLens>,
    /// As it was opened, or last saved.
    saved: Layout,
    /// What is on its way to a file, which may yet fail to be written.
    saving: Option<(std::path::PathBuf, Layout)>,
}

/// All that an undo brings back.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Layout {
    pub wanted: WantedCameras,
    pub cameras: Vec<Placed>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Placed {
    pub pose: Pose,
    /// The solver leaves it as it is.
    pub is_pinned: bool,
}

impl Desk {
    fn new(layout: Layout) -> Self {
        Self {
            saved: layout.clone(),
            saving: None,
            layout: History::new(layout, UNDO_DEPTH),
            chosen: None,
            grip: None,
            after_lens: None,
        }
    }
}

impl Layout {
    fn poses(&self) -> Vec<Pose> {
        self.cameras.iter().map(|camera| camera.pose).collect()
    }

    /// With another mount, each camera goes to the nearest place that this allows.
    fn refit(&mut self, wanted: WantedCameras, floor: &Floor) {
        let before = std::mem::replace(&mut self.wanted, wanted);
        let has_gained_cone = wanted.has_cone() && !before.has_cone();
        if wanted.mount == before.mount && !has_gained_cone {
            return;
        }
        self.cameras.retain_mut(|Placed { pose, .. }| {
            let place = if wanted.mount == before.mount { Some(pose.at) } else { wanted.mount.nearest(floor, pose.at) };
            if let Some(at) = place {
                *pose = wanted.moved(floor, Pose { at, ..*pose });
            }
            place.is_some()
        });
    }

    fn pinned(&self) -> usize {
        self.cameras.iter().filter(|camera| camera.is_pinned).count()
    }
}

/// A plan that was saved as a level opens as it was. Any other floor is solved at once.
fn prepare_planner(arena: &Arena, _: &Cancel) -> Result<Setup, String> {
    let level = &arena.level;
    let mut layout = Layout { wanted: WantedCameras::USUAL, cameras: Vec::new() };
    if level.plan().mission == Mission::Cameras {
        layout.wanted = level.plan().wanted;
        let placed = |(number, pose)| Placed { pose, is_pinned: level.plan().pinned.contains(&number) };
        layout.cameras = (1..).zip(cameras::stored(level)).map(placed).collect();
    } else if level.is_ragged() {
        layout.wanted = FOR_A_RAGGED_FLOOR;
    }
    let mut solver = CameraSolver::default();
    if layout.cameras.is_empty() {
        solver.start(level.floor(), &layout, Start::Afresh);
    }
    Ok(Setup::default().with(Desk::new(layout)).with(solver).with(CameraViews::default()))
}
