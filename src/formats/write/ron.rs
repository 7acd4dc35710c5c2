//! A level as RON.

use crate::geometry::Point;
use crate::geometry::point::Shortest;
use crate::level::{
    CrateTrack, Door, Draft, Mission, Move, Pane, ParcelOrder, Patrol, Plan, Rail, SecurityCamera, Switch,
    WantedCameras,
};

/// Leaves out what has its default value. Every number reads back bit for bit.
pub(crate) fn ron_text(draft: &Draft) -> String {
    let Draft { outline, holes, plan, notes: _, omissions: _ } = draft;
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
        doors,
        glass,
        crates,
        tracks,
        parcels,
        parcel_order,
        mission,
        homework,
        wanted,
        solution,
        timing,
        pinned,
        facings,
        moves,
    } = plan;
    let quoted = |text: &String| (!text.is_empty()).then(|| ron::to_string(text).expect("RON can hold any string"));
    let points = |points: &[Point]| listed(points, Point::to_string);
    let numbers = |values: &[f64]| listed(values, |&value| Shortest(value).to_string());
    let fields = [
        ("version", Some(draft.version_needed().to_string())),
        ("name", quoted(name)),
        ("brief", quoted(brief)),
        ("mission", (*mission != Mission::Free).then(|| format!("{mission:?}"))),
        ("homework", homework.then(|| "true".into())),
        ("wanted", (*wanted != WantedCameras::default()).then(|| wanted_text(wanted))),
        ("outline", points(outline).or(Some("[]".into()))),
        ("holes", (!holes.is_empty()).then(|| ring_list(holes))),
        ("doors", listed(doors, door_text)),
        ("glass", listed(glass, pane_text)),
        ("crates", (!crates.is_empty()).then(|| ring_list(crates))),
        ("tracks", listed(tracks, track_text)),
        ("robot", robot.map(|robot| robot.to_string())),
        ("radius", radius.map(|radius| Shortest(radius).to_string())),
        ("goals", points(goals)),
        ("cells", points(cells)),
        ("rails", listed(rails, rail_text)),
        ("patrols", listed(patrols, patrol_text)),
        ("cameras", listed(cameras, camera_text)),
        ("switches", listed(switches, switch_text)),
        ("parcels", points(parcels)),
        ("parcel_order", (*parcel_order != ParcelOrder::Listed).then(|| format!("{parcel_order:?}"))),
        ("solution", points(solution)),
        ("timing", numbers(timing)),
        ("pinned", listed(pinned, usize::to_string)),
        ("facings", numbers(facings)),
        ("moves", listed(moves, move_text)),
    ];
    let lines = fields.into_iter().filter_map(|(field, value)| Some(format!("    {field}: {},\n", value?)));
    format!("(\n{})\n", lines.collect::<String>())
}

/// `None` if there are none.
fn listed<T>(items: &[T], text: impl Fn(&T) -> String) -> Option<String> {
    (!items.is_empty()).then(|| list(items.iter().map(text)))
}

fn ring_list(rings: &[Vec<Point>]) -> String {
    let mut text = "[\n".to_owned();
    for ring in rings {
        text += &format!("        {},\n", list(ring.iter().map(Point::to_string)).replace('\n', "\n    "));
    }
    text + "    ]"
}

fn wanted_text(&WantedCameras { range, cone, mount, coverage }: &WantedCameras) -> String {
    let range = range.map_or(String::new(), |range| format!("range: {}, ", Shortest(range)));
    format!("({range}cone: {}, mount: {mount:?}, coverage: {})", Shortest(cone), Shortest(coverage))
}

fn move_text(step: &Move) -> String {
    match *step {
        Move::Dash(x, y) => format!("Dash{}", Point::new(x, y)),
        Move::Wait(seconds) => format!("Wait({})", Shortest(seconds)),
        Move::Flash => "Flash".into(),
    }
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

fn switch_text(Switch { at, seconds, doors }: &Switch) -> String {
    let mut fields = format!("at: {at}");
    if let Some(seconds) = *seconds {
        fields += &format!(", seconds: {}", Shortest(seconds));
    }
    if !doors.is_empty() {
        fields += &format!(", doors: {doors:?}");
    }
    format!("({fields})")
}

fn door_text(&Door { from, to, open, near }: &Door) -> String {
    let mut fields = format!("from: {from}, to: {to}");
    if open {
        fields += ", open: true";
    }
    if let Some(near) = near {
        fields += &format!(", near: {}", Shortest(near));
    }
    format!("({fields})")
}

fn pane_text(Pane { from, to }: &Pane) -> String {
    format!("(from: {from}, to: {to})")
}

fn track_text(&CrateTrack { number, by, turn, seconds }: &CrateTrack) -> String {
    let turn = if turn == 0.0 { String::new() } else { format!(", turn: {}", Shortest(turn)) };
    format!("(crate: {number}, by: {by}{turn}, seconds: {})", Shortest(seconds))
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
