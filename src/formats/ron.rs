//! The RON level format.

use ron::extensions::Extensions;

use crate::geometry::Point;
use crate::geometry::point::Shortest;
use crate::level::fields::{Version, points, rings, some_point};
use crate::level::{Draft, Fault, Mission, Patrol, Plan, Rail, SecurityCamera, Switch};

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
    #[serde(default, deserialize_with = "points")]
    parcels: Vec<Point>,
    #[serde(default)]
    mission: Mission,
    #[serde(default, deserialize_with = "points")]
    solution: Vec<Point>,
    #[serde(default)]
    timing: Vec<f64>,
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
            parcels: file.parcels,
            mission: file.mission,
            solution: file.solution,
            timing: file.timing,
        };
        Self { outline: file.outline, holes: file.holes, plan, notes: Vec::new() }
    }
}

pub(crate) fn parse(text: &str) -> Result<Draft, Fault> {
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    options.from_str::<LevelFile>(text).map(Draft::from).map_err(|error| Fault::Syntax {
        line: error.span.end.line,
        column: Some(error.span.end.col),
        message: error.code.to_string(),
    })
}

/// The outline and the holes of a text that does not parse.
pub(crate) fn salvage(text: &str) -> Draft {
    let field = |name: &str| {
        let (_, rest) = text.split_once(name)?;
        let (_, list) = rest.split_once('[')?;
        list.split(':').next()
    };
    let outline = field("outline").or(field("")).and_then(|list| list.split(']').next());
    let holes = field("holes").into_iter().flat_map(|list| list.split(']')).map(pairs);
    Draft {
        outline: outline.map(pairs).unwrap_or_default(),
        holes: holes.filter(|ring| !ring.is_empty()).collect(),
        ..Draft::default()
    }
}

fn pairs(list: &str) -> Vec<Point> {
    let pair = |piece: &str| {
        let mut numbers = piece
            .split(|character: char| character.is_whitespace() || ",;)".contains(character))
            .filter_map(|word| word.parse().ok());
        Some(Point::new(numbers.next()?, numbers.next()?))
    };
    list.split('(').filter_map(pair).take(super::MOST_CORNERS).collect()
}

pub(crate) fn has_comments(text: &str) -> bool {
    let unescaped = text.replace("\\\\", "").replace("\\\"", "");
    unescaped.split('"').step_by(2).any(|code| code.contains("//") || code.contains("/*"))
}

/// Leaves out what has its default value. Every number reads back bit for bit.
pub(crate) fn write(draft: &Draft) -> String {
    let Draft { outline, holes, plan, notes: _ } = draft;
    let Plan {
        name,
        brief,
        robot,
        radius,
        goals,
        cells,
        rails,
        patrols,
        cameras,
        switches,
        parcels,
        mission,
        solution,
        timing,
    } = plan;
    let quoted = |text: &String| (!text.is_empty()).then(|| ron::to_string(text).expect("RON can hold any string"));
    let listed = |points: &[Point]| (!points.is_empty()).then(|| list(points.iter().map(Point::to_string)));
    let fields = [
        ("version", Some(draft.version_needed().to_string())),
        ("name", quoted(name)),
        ("brief", quoted(brief)),
        ("mission", (*mission != Mission::Free).then(|| format!("{mission:?}"))),
        ("outline", listed(outline).or(Some("[]".into()))),
        ("holes", (!holes.is_empty()).then(|| ring_list(holes))),
        ("robot", robot.map(|robot| robot.to_string())),
        ("radius", radius.map(|radius| Shortest(radius).to_string())),
        ("goals", listed(goals)),
        ("cells", listed(cells)),
        ("rails", (!rails.is_empty()).then(|| list(rails.iter().map(rail_text)))),
        ("patrols", (!patrols.is_empty()).then(|| list(patrols.iter().map(patrol_text)))),
        ("cameras", (!cameras.is_empty()).then(|| list(cameras.iter().map(camera_text)))),
        ("switches", (!switches.is_empty()).then(|| list(switches.iter().map(switch_text)))),
        ("parcels", listed(parcels)),
        ("solution", listed(solution)),
        ("timing", (!timing.is_empty()).then(|| list(timing.iter().map(|&time| Shortest(time).to_string())))),
    ];
    let lines = fields.into_iter().filter_map(|(field, value)| Some(format!("    {field}: {},\n", value?)));
    format!("(\n{})\n", lines.collect::<String>())
}

fn ring_list(rings: &[Vec<Point>]) -> String {
    let mut text = "[\n".to_owned();
    for ring in rings {
        text += &format!("        {},\n", list(ring.iter().map(Point::to_string)).replace('\n', "\n    "));
    }
    text + "    ]"
}

fn rail_text(&Rail { from, to, seconds, phase }: &Rail) -> String {
    let mut fields = format!("from: {from}, to: {to}");
    if seconds != Rail::usual_seconds() {
        fields += &format!(", seconds: {}", Shortest(seconds));
    }
    if phase != 0.0 {
        fields += &format!(", phase: {}", Shortest(phase));
    }
    format!("({fields})")
}

fn patrol_text(Patrol { stops, way, speed, pause, range, cone, phase }: &Patrol) -> String {
    let stops: Vec<String> = stops.iter().map(Point::to_string).collect();
    let [speed, pause, range, cone, phase] = [speed, pause, range, cone, phase].map(|&value| Shortest(value));
    let stops = stops.join(", ");
    format!(
        "(stops: [{stops}], way: {way:?}, speed: {speed}, pause: {pause}, range: {range}, cone: {cone}, phase: {phase})"
    )
}

fn camera_text(&SecurityCamera { at, facing, sweep, seconds, range, cone, phase }: &SecurityCamera) -> String {
    let [facing, sweep, seconds, range, cone, phase] = [facing, sweep, seconds, range, cone, phase].map(Shortest);
    format!(
        "(at: {at}, facing: {facing}, sweep: {sweep}, seconds: {seconds}, range: {range}, cone: {cone}, phase: {phase})"
    )
}

fn switch_text(&Switch { at, seconds }: &Switch) -> String {
    format!("(at: {at}, seconds: {})", Shortest(seconds))
}

/// On one line if it fits, and otherwise filled to a readable width.
fn list(items: impl Iterator<Item = String>) -> String {
    const WIDTH: usize = 84;
    let mut lines = vec![String::new()];
    for item in items {
        match lines.last_mut() {
            Some(line) if line.is_empty() => *line = item,
            Some(line) if line.len() + item.len() < WIDTH => line.extend([", ", &item]),
            _ => lines.push(item),
        }
    }
    if lines.len() == 1 {
        format!("[{}]", lines[0])
    } else {
        format!("[\n        {},\n    ]", lines.join(",\n        "))
    }
}
