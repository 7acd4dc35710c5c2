//! Fisk's proof of the art gallery theorem, on the triangles and the colouring that the solver itself starts from.

mod picture;
#[cfg(all(test, feature = "game"))]
mod tests;
mod words;

use std::collections::HashSet;
use std::sync::Arc;

use super::sketch::{MOST_LABELS, note_on_failure, views_from};
use super::story::{AnswerShown, Slide, Story};
use crate::floor::mesh::{Edge, Mesh};
use crate::geometry::{Error, Point};
use crate::guards::colouring::Colouring;
use crate::guards::independence::Lookouts;
use crate::level::Level;
use crate::plane;

/// After so many guards, the rest come on in one step.
const MOST_GUARDS_IN_TURN: usize = 12;

const CODE: [&str; 7] = [
    "cut the floor into triangles",
    "join neighbours: the dual graph",
    "colour the corners along it",
    "    a clash? cut the floor open",
    "count the three colours",
    "put guards on the rarest",
    "seek corners that need a guard each",
];

pub(super) mod line {
    pub const TRIANGULATE: usize = 0;
    pub const DUAL: usize = 1;
    pub const COLOUR: usize = 2;
    pub const CLASH: usize = 3;
    pub const COUNT: usize = 4;
    pub const GUARD: usize = 5;
    pub const LOWER_BOUND: usize = 6;
}

/// Those that name a triangle give its index.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Opening,
    Ear(usize),
    Triangulated,
    Dual,
    Colour(usize),
    Clash(usize),
    /// The floor is cut open before this triangle is coloured.
    Cut(usize),
    Count,
    /// So many guards are on.
    Light(usize),
    Tips,
    Conclusion,
}

pub(super) struct Proof {
    level: Arc<Level>,
    colouring: Colouring,
    /// For each corner of the mesh, the first triangle that has it, and the colour that it gets there.
    first_colours: Vec<(usize, usize)>,
    /// The diagonals that close a loop of the dual graph. There is one for each hole.
    cuts: Vec<Edge>,
    guards: Vec<Point>,
    /// Corners of which no guard sees two. They are sought only on a small floor.
    tips: Vec<Point>,
    stages: Vec<Stage>,
}

impl Proof {
    pub fn of(level: Arc<Level>) -> Result<Self, Error> {
        let mesh = level.floor().mesh();
        let colouring = Colouring::of(mesh);
        let mut first_colours = vec![(0, 0); mesh.corners.len()];
        for (index, triangle) in mesh.triangles.iter().enumerate().rev() {
            for (corner, colour) in triangle.corners.into_iter().zip(colouring.colours[index]) {
                first_colours[corner as usize] = (index, colour);
            }
        }
        let mut known = HashSet::new();
        let posts = colouring.corners_of_rarest(mesh).into_iter().map(|corner| mesh.corners[corner as usize]);
        let guards = posts.filter(|post| known.insert(post.key())).collect();
        let cuts = loop_closers(mesh);
        let tips = independent_corners(&level)?;
        let mut proof = Self { level, colouring, first_colours, cuts, guards, tips, stages: Vec::new() };
        proof.stages = proof.stages();
        Ok(proof)
    }

    fn mesh(&self) -> &Mesh {
        self.level.floor().mesh()
    }

    /// The corner that a triangle adds to those before it, as an index of the mesh.
    fn apex(&self, triangle: usize) -> usize {
        self.mesh().triangles[triangle].corners[2] as usize
    }

    /// Whether that corner has been coloured before, which happens only round a hole.
    fn meets_itself(&self, triangle: usize) -> bool {
        self.first_colours[self.apex(triangle)].0 < triangle
    }

    fn clashes(&self, triangle: usize) -> bool {
        self.first_colours[self.apex(triangle)].1 != self.colouring.colours[triangle][2]
    }

    /// The corners of the floor, once it has been cut open.
    fn corners_when_cut(&self) -> usize {
        self.colouring.counts.iter().sum()
    }

    fn stages(&self) -> Vec<Stage> {
        let triangles = self.mesh().triangles.len();
        let mut stages = vec![Stage::Opening];
        if self.cuts.is_empty() {
            // Each triangle comes after its parent in the tree, so the last is always a leaf.
            stages.extend((1..triangles).rev().map(Stage::Ear));
        }
        stages.extend([Stage::Triangulated, Stage::Dual]);
        let first_clash = (0..triangles).find(|&triangle| self.clashes(triangle));
        for triangle in 0..triangles {
            if first_clash == Some(triangle) {
                stages.extend([Stage::Clash(triangle), Stage::Cut(triangle)]);
            }
            stages.push(Stage::Colour(triangle));
        }
        stages.push(Stage::Count);
        stages.extend((1..self.guards.len().min(MOST_GUARDS_IN_TURN)).chain([self.guards.len()]).map(Stage::Light));
        if self.tips.len() > 1 {
            stages.push(Stage::Tips);
        }
        stages.push(Stage::Conclusion);
        stages
    }

    /// How many triangles have their colours.
    fn coloured(&self, stage: Stage) -> usize {
        match stage {
            Stage::Opening | Stage::Ear(_) | Stage::Triangulated | Stage::Dual => 0,
            Stage::Colour(triangle) => triangle + 1,
            Stage::Clash(triangle) | Stage::Cut(triangle) => triangle,
            Stage::Count | Stage::Light(_) | Stage::Tips | Stage::Conclusion => self.mesh().triangles.len(),
        }
    }
}

fn loop_closers(mesh: &Mesh) -> Vec<Edge> {
    let leads_to_parent = |edge: Edge| edge.side == 0 && edge.triangle > 0;
    let closes_a_loop =
        |&edge: &Edge| mesh.across(edge).is_some_and(|twin| twin.triangle > edge.triangle && !leads_to_parent(twin));
    let sides = (0..mesh.triangles.len()).flat_map(|triangle| (0..3).map(move |side| Edge::new(triangle, side)));
    sides.filter(closes_a_loop).collect()
}

/// Greedily, beginning with the corners that see least.
fn independent_corners(level: &Level) -> Result<Vec<Point>, Error> {
    if level.rings().corner_count() > MOST_LABELS {
        return Ok(Vec::new());
    }
    let mut corners = Vec::new();
    for corner in level.numbered_corners() {
        let seen: f64 = views_from(level, &[corner])?.iter().map(|view| plane::area(view)).sum();
        corners.push((seen, corner));
    }
    corners.sort_by(|one, other| one.0.total_cmp(&other.0));
    let lookouts = Lookouts::on(level.floor())?;
    let mut chosen: Vec<Point> = Vec::new();
    for (_, corner) in corners {
        let mut is_free = true;
        for &other in &chosen {
            is_free = is_free && lookouts.seeing_both(corner, other)?.is_none();
        }
        if is_free {
            chosen.push(corner);
        }
    }
    Ok(chosen)
}

impl Story for Proof {
    fn pseudocode(&self) -> Vec<&'static str> {
        CODE.into()
    }

    fn last_step(&self) -> usize {
        self.stages.len() - 1
    }

    fn line(&self, step: usize) -> usize {
        match self.stages[step] {
            Stage::Opening | Stage::Ear(_) | Stage::Triangulated => line::TRIANGULATE,
            Stage::Dual => line::DUAL,
            Stage::Colour(_) => line::COLOUR,
            Stage::Clash(_) | Stage::Cut(_) => line::CLASH,
            Stage::Count => line::COUNT,
            Stage::Light(_) | Stage::Conclusion => line::GUARD,
            Stage::Tips => line::LOWER_BOUND,
        }
    }

    fn slide(&self, step: usize, _: AnswerShown) -> Slide {
        let stage = self.stages[step];
        let mut sentence = self.sentence(stage);
        let mut scene = Vec::new();
        sentence.extend(self.draw(stage, &mut scene).err().map(note_on_failure));
        Slide { sentence, line: self.line(step), variables: self.variables(stage), scene, strip: self.strip(stage) }
    }

    fn question(&self, step: usize) -> Option<String> {
        self.question_before(self.stages[step])
    }
}
