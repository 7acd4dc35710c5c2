//! The RON level format.

use ron::extensions::Extensions;

use crate::geometry::Point;
use crate::level::fields::{Version, points, rings, some_point};
use crate::level::{
    CrateTrack, Door, Draft, Fault, Mission, Move, Pane, ParcelOrder, Patrol, Plan, Rail, SecurityCamera, Switch,
    WantedCameras,
};

#[derive(serde::Deserialize)]
#[serde(rename = "Level", deny_unknown_fields)]
struct LevelFile {
    #[serde(default, rename = "version")]
    _version: Version,
    #[serde(default)]
    name: String,
    #[serde(default)]
    brief: String,
    #[serde(deserialize_with = "points")]
    outline: Vec<Point>,
    #[serde(default, deserialize_with = "rings")]
    holes: Vec<Vec<Point>>,
    #[serde(default, deserialize_with = "some_point")]
    robot: Option<Point>,
    #[serde(default)]
    radius: Option<f64>,
    #[serde(default, deserialize_with = "points")]
    goals: Vec<Point>,
    #[serde(default, deserialize_with = "points")]
    cells: Vec<Point>,
    #[serde(default)]
    rails: Vec<Rail>,
    #[serde(default)]
    patrols: Vec<Patrol>,
    #[serde(default)]
    cameras: Vec<SecurityCamera>,
    #[serde(default)]
    switches: Vec<Switch>,
    #[serde(default)]
    doors: Vec<Door>,
    #[serde(default)]
    glass: Vec<Pane>,
    #[serde(default, deserialize_with = "rings")]
    crates: Vec<Vec<Point>>,
    #[serde(default)]
    tracks: Vec<CrateTrack>,
    #[serde(default, deserialize_with = "points")]
    parcels: Vec<Point>,
    #[serde(default)]
    parcel_order: ParcelOrder,
    #[serde(default)]
    mission: Mission,
    #[serde(default)]
    homework: bool,
    #[serde(default)]
    wanted: WantedCameras,
    #[serde(default, deserialize_with = "points")]
    solution: Vec<Point>,
    #[serde(default)]
    timing: Vec<f64>,
    #[serde(default)]
    pinned: Vec<usize>,
    #[serde(default)]
    facings: Vec<f64>,
    #[serde(default)]
    moves: Vec<Move>,
}

impl From<LevelFile> for Draft {
    fn from(file: LevelFile) -> Self {
        let plan = Plan {
            name: file.name,
            brief: file.brief,
            robot: file.robot,
            radius: file.radius,
            goals: file.goals,
            cells: file.cells,
            rails: file.rails,
            patrols: file.patrols,
            cameras: file.cameras,
            switches: file.switches,
            doors: file.doors,
            glass: file.glass,
            crates: file.crates,
            tracks: file.tracks,
            parcels: file.parcels,
            parcel_order: file.parcel_order,
            mission: file.mission,
            homework: file.homework,
            wanted: file.wanted,
            solution: file.solution,
            timing: file.timing,
            pinned: file.pinned,
            facings: file.facings,
            moves: file.moves,
        };
        Self { omissions: Default::default(), outline: file.outline, holes: file.holes, plan, notes: Vec::new() }
    }
}

pub(crate) fn parse(text: &str) -> Result<Draft, Fault> {
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    options.from_str::<LevelFile>(text).map(Draft::from).map_err(syntax_fault)
}

pub(crate) fn syntax_fault(error: ron::error::SpannedError) -> Fault {
    Fault::Syntax { line: error.span.end.line, column: Some(error.span.end.col), message: error.code.to_string() }
}
