//! Cones through triangles, as the lamp sends them among holes.

use std::sync::Arc;

use super::Algorithm;
use super::sketch::{ANSWER_OPACITY, Sketch, WRITTEN_OPACITY, latest};
use super::story::{AnswerShown, Slide, Story};
use super::strip::{Strip, StripCell, UNREAD};
use crate::floor::Sensor;
use crate::floor::light::{Cone, Viewer};
use crate::floor::mesh::{Edge, Mesh};
use crate::geometry::{Error, Point, Segment, Side};
use crate::level::Level;
use crate::picture::{Ink, Mark};
use crate::words::counted;

/// A longer run is recorded this far, and then jumps to its answer.
const MOST_STEPS: usize = 250_000;

const CODE: [&str; 6] = [
    "find the triangle that holds the eye",
    "send a cone through each side:",
    "    apex outside the cone? go past",
    "    apex inside the cone? split it",
    "    a wall? the cone lights it, and ends",
    "join the lit walls into the region",
];

pub(super) mod line {
    pub const LOCATE: usize = 0;
    pub const PASS: usize = 2;
    pub const SPLIT: usize = 3;
    pub const WALL: usize = 4;
    pub const JOIN: usize = 5;
}

#[derive(Clone, Copy)]
enum Move {
    Locate,
    /// The cone comes into a triangle by this side.
    Pass(Edge, Cone),
    Split(Edge, Cone),
    Wall(Segment, Cone),
    /// The eye stands on this wall.
    Underfoot(Segment),
}

struct Log<'a> {
    mesh: &'a Mesh,
    eye: Point,
    homes: Vec<usize>,
    moves: Vec<Move>,
    unrecorded: usize,
}

impl Log<'_> {
    fn add(&mut self, step: Move) {
        if self.moves.len() < MOST_STEPS {
            self.moves.push(step);
        } else {
            self.unrecorded += 1;
        }
    }
}

impl Viewer for Log<'_> {
    fn home(&mut self, triangle: usize) {
        self.homes.push(triangle);
    }

    fn ends_at(&mut self, entry: usize, cone: Cone) -> bool {
        let edge = Edge::new(entry / 3, entry % 3);
        let splits = cone.surrounds(self.eye, apex_of(self.mesh, edge));
        self.add(if splits { Move::Split(edge, cone) } else { Move::Pass(edge, cone) });
        false
    }

    fn wall(&mut self, _: usize, wall: Segment, cone: Option<Cone>) {
        self.add(cone.map_or(Move::Underfoot(wall), |cone| Move::Wall(wall, cone)));
    }
}

fn apex_of(mesh: &Mesh, edge: Edge) -> Point {
    mesh.segment(edge.turned(2)).start
}

pub(super) struct Expansion {
    level: Arc<Level>,
    eye: Point,
    homes: Vec<usize>,
    moves: Vec<Move>,
    unrecorded: usize,
    answer: Vec<Point>,
}

/// What the moves so far add up to.
#[derive(Default)]
struct Progress {
    lit: Vec<Point>,
    walls: usize,
    /// The left halves of split cones, each with the side that it goes on through.
    waiting: Vec<(Segment, Cone)>,
    visits: Vec<usize>,
}

impl Expansion {
    pub fn record(level: Arc<Level>, eye: Point) -> Result<Self, Error> {
        let mesh = level.floor().mesh();
        let mut log = Log { mesh, eye, homes: Vec::new(), moves: vec![Move::Locate], unrecorded: 0 };
        mesh.expand(eye, &mut log)?;
        let Log { homes, moves, unrecorded, .. } = log;
        let answer = level.floor().sense(eye, Sensor::default())?.outline;
        Ok(Self { level, eye, homes, moves, unrecorded, answer })
    }

    fn mesh(&self) -> &Mesh {
        self.level.floor().mesh()
    }

    fn move_at(&self, step: usize) -> Option<Move> {
        self.moves.get(step.checked_sub(1)?).copied()
    }

    /// The cone, from the eye as far as a side.
    fn wedge(&self, side: Segment, cone: Cone) -> Vec<Point> {
        vec![self.eye, side.meeting(self.eye, cone.right), side.meeting(self.eye, cone.left)]
    }

    fn progress(&self, step: usize) -> Progress {
        let mut progress = Progress { visits: vec![0; self.mesh().triangles.len()], ..Progress::default() };
        let mut has_ended = false;
        for &step in self.moves.iter().take(step) {
            if has_ended {
                progress.waiting.pop();
            }
            has_ended = matches!(step, Move::Wall(..));
            match step {
                Move::Locate => {
                    for &home in &self.homes {
                        progress.visits[home] += 1;
                    }
                }
                Move::Pass(edge, _) => progress.visits[edge.triangle as usize] += 1,
                Move::Split(edge, cone) => {
                    progress.visits[edge.triangle as usize] += 1;
                    let left_half = Cone { right: apex_of(self.mesh(), edge), ..cone };
                    progress.waiting.push((self.mesh().segment(edge.turned(2)), left_half));
                }
                Move::Wall(wall, cone) => {
                    progress.lit.extend(&self.wedge(wall, cone)[1..]);
                    progress.walls += 1;
                }
                Move::Underfoot(_) => progress.lit.push(self.eye),
            }
        }
        progress
    }

    fn sentence(&self, step: usize, progress: &Progress) -> String {
        let side = |edge: Edge| self.level.side_name(self.mesh().segment(edge));
        let apex = |edge: Edge| self.level.place_name(apex_of(self.mesh(), edge));
        match self.move_at(step) {
            None if step == 0 => Algorithm::Expansion.question().into(),
            None if self.unrecorded > 0 => format!(
                "Done after {} more steps that were not recorded: the region has {}.",
                self.unrecorded,
                counted(self.answer.len(), "corner")
            ),
            None => format!(
                "Done: the lit walls came in order, and join into a region of {}. The cones reached {} of the {}.",
                counted(self.answer.len(), "corner"),
                progress.visits.iter().filter(|&&visits| visits > 0).count(),
                counted(progress.visits.len(), "triangle")
            ),
            Some(Move::Locate) => {
                "A triangle is convex, so the eye sees all of any that holds it. A cone leaves by each side in turn."
                    .into()
            }
            Some(Move::Pass(edge, _)) => format!(
                "The cone crosses the diagonal {}. The apex, {}, is not inside the cone, so all of it goes on through one side.",
                side(edge),
                apex(edge)
            ),
            Some(Move::Split(edge, _)) => format!(
                "The cone crosses the diagonal {}. The apex, {}, is inside the cone, so it splits. The clockwise half goes on, and the other waits.",
                side(edge),
                apex(edge)
            ),
            Some(Move::Wall(wall, _)) => {
                let next = if progress.waiting.is_empty() { "" } else { " The half that was last to wait goes next." };
                format!(
                    "The cone ends on wall {}, and lights what lies between its edges.{next}",
                    self.level.side_name(wall)
                )
            }
            Some(Move::Underfoot(wall)) => {
                format!("The eye stands on wall {}, so no cone leaves that way.", self.level.side_name(wall))
            }
        }
    }

    fn scene(&self, step: usize, progress: &Progress, answer: AnswerShown) -> Vec<Mark> {
        let mesh = self.mesh();
        let mut scene = Vec::new();
        if step == self.last_step() {
            scene.area(self.answer.clone(), Ink::Seen, ANSWER_OPACITY);
        } else {
            if answer == AnswerShown::Throughout {
                scene.area(self.answer.clone(), Ink::Foreseen, ANSWER_OPACITY);
            }
            scene.area([&[self.eye], &progress.lit[..]].concat(), Ink::Seen, WRITTEN_OPACITY);
            for &(side, cone) in latest(&progress.waiting) {
                scene.area(self.wedge(side, cone), Ink::Pocket, 0.3);
            }
        }
        // Those that have been reached come last, since those are the ones that a large floor shows.
        let mut triangles: Vec<usize> = (0..mesh.triangles.len()).collect();
        triangles.sort_by_key(|&triangle| progress.visits[triangle] > 0);
        let sides = triangles.into_iter().flat_map(|triangle| (0..3).map(move |side| Edge::new(triangle, side)));
        let diagonals = sides.filter(|&edge| mesh.across(edge).is_some_and(|twin| twin.triangle > edge.triangle));
        scene.lines(diagonals.map(|edge| mesh.segment(edge)).collect(), Ink::Wall, 1.2, 0.5);
        match self.move_at(step) {
            None => {}
            Some(Move::Locate) => {
                for &home in &self.homes {
                    scene.area(mesh.points(home).into(), Ink::Route, 0.35);
                }
            }
            Some(Move::Pass(edge, cone) | Move::Split(edge, cone)) => {
                scene.area(self.wedge(mesh.segment(edge), cone), Ink::Route, 0.35);
                scene.push(Mark::border(&mesh.points(edge.triangle as usize), Ink::Route, 2.0));
                scene.wall(mesh.segment(edge), Ink::Route, 5.0);
                let apex = apex_of(mesh, edge);
                let exits = [1, 2].map(|steps| mesh.segment(edge.turned(steps)));
                for through in [cone.right, cone.left] {
                    let is_right_of_apex = Segment::new(self.eye, apex).side(through) == Side::Right;
                    let exit = if is_right_of_apex { exits[0] } else { exits[1] };
                    scene.ray(self.eye, exit.meeting(self.eye, through), Ink::Route);
                }
                scene.dot(apex, Ink::Watch, 7.0);
            }
            Some(Move::Wall(wall, cone)) => {
                let wedge = self.wedge(wall, cone);
                scene.wall(Segment::new(wedge[1], wedge[2]), Ink::Light, 6.0);
                scene.area(wedge, Ink::Light, 0.4);
            }
            Some(Move::Underfoot(wall)) => scene.wall(wall, Ink::Route, 5.0),
        }
        scene.dot(self.eye, Ink::Robot, 8.0);
        scene
    }
}

impl Story for Expansion {
    fn pseudocode(&self) -> Vec<&'static str> {
        CODE.into()
    }

    fn last_step(&self) -> usize {
        self.moves.len() + 1
    }

    fn line(&self, step: usize) -> usize {
        match self.move_at(step) {
            None if step > 0 => line::JOIN,
            None | Some(Move::Locate) => line::LOCATE,
            Some(Move::Pass(..)) => line::PASS,
            Some(Move::Split(..)) => line::SPLIT,
            Some(Move::Wall(..) | Move::Underfoot(_)) => line::WALL,
        }
    }

    fn slide(&self, step: usize, answer: AnswerShown) -> Slide {
        let progress = self.progress(step);
        let variables = vec![
            ("halves waiting", progress.waiting.len().to_string()),
            ("visits to triangles", progress.visits.iter().sum::<usize>().to_string()),
            ("walls lit", progress.walls.to_string()),
        ];
        let legend = vec![(Ink::Light, "once"), (Ink::Watch, "more often, round a hole")];
        let strip = Strip::new("The triangles, with their visits", legend, progress.visits.len(), |entries| {
            match progress.visits.iter().take(entries.end).skip(entries.start).max() {
                None | Some(0) => StripCell::new(UNREAD, String::new(), None),
                Some(1) => StripCell::new(Ink::Light, "1".into(), None),
                Some(visits) => StripCell::new(Ink::Watch, visits.to_string(), None),
            }
        });
        let scene = self.scene(step, &progress, answer);
        Slide { sentence: self.sentence(step, &progress), line: self.line(step), variables, scene, strip }
    }

    fn scene_of_question(&self, step: usize, answer: AnswerShown) -> Option<Vec<Mark>> {
        Some(self.scene(step, &self.progress(step - 1), answer))
    }

    fn question(&self, step: usize) -> Option<String> {
        let (Move::Pass(edge, _) | Move::Split(edge, _)) = self.move_at(step)? else { return None };
        Some(format!("A cone is about to cross {}. Will it split?", self.level.side_name(self.mesh().segment(edge))))
    }
}
