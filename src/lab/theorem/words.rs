//! What is said at each stage of the proof.

use super::{Proof, Stage};
use crate::floor::mesh::Edge;
use crate::lab::Algorithm;
use crate::words::counted;

const COLOURS: [&str; 3] = ["red", "blue", "green"];

impl Proof {
    fn apex_name(&self, triangle: usize) -> String {
        self.level.place_name(self.mesh().corners[self.apex(triangle)])
    }

    fn base_name(&self, triangle: usize) -> String {
        self.level.side_name(self.mesh().segment(Edge::new(triangle, 0)))
    }

    pub(super) fn sentence(&self, stage: Stage) -> String {
        let corners = self.mesh().corners.len();
        let triangles = counted(self.mesh().triangles.len(), "triangle");
        let holes = self.cuts.len();
        let rarest = COLOURS[self.colouring.rarest()];
        let colour = |triangle: usize, corner: usize| COLOURS[self.colouring.colours[triangle][corner]];
        match stage {
            Stage::Opening => Algorithm::Theorem.question().into(),
            Stage::Ear(triangle) => format!(
                "The diagonal {} lies inside the floor, so the ear at {} is cut off. A polygon of {} corners is left.",
                self.base_name(triangle),
                self.apex_name(triangle),
                triangle + 2
            ),
            Stage::Triangulated if corners != self.level.rings().corner_count() || holes != self.level.holes().len() => format!(
                "Rings that touch count as one, and the point that they share once for each side. That makes {corners} corners and {}, which give {triangles}.",
                counted(holes, "hole")
            ),
            Stage::Triangulated if holes == 0 => format!(
                "One triangle is left. Every larger polygon has an ear, so this always works: {corners} corners give {triangles}."
            ),
            Stage::Triangulated => format!(
                "With a hole the ears run out, but diagonals still cut the floor up: {corners} corners and {} give {triangles}.",
                counted(holes, "hole")
            ),
            Stage::Dual if holes == 0 => {
                "Join the triangles that share a diagonal. Each diagonal cuts the floor in two, so this dual graph has no loop: it is a tree.".into()
            }
            Stage::Dual => "Join the triangles that share a diagonal. This dual graph is no tree, for a loop runs round each hole.".into(),
            Stage::Colour(0) => "Start with any triangle, and make its corners red, blue and green.".into(),
            Stage::Colour(triangle) if self.clashes(triangle) => format!(
                "The cut has given {} a second copy, on this side of it. That copy is made {}.",
                self.apex_name(triangle),
                colour(triangle, 2)
            ),
            Stage::Colour(triangle) if self.meets_itself(triangle) => format!(
                "Round a hole the colouring comes back to {}. It must be {}, and by luck it is. It is counted twice.",
                self.apex_name(triangle),
                colour(triangle, 2)
            ),
            Stage::Colour(triangle) => format!(
                "The diagonal {} has a {} and a {} end, so {}, across from it, must be {}.",
                self.base_name(triangle),
                colour(triangle, 0),
                colour(triangle, 1),
                self.apex_name(triangle),
                colour(triangle, 2)
            ),
            Stage::Clash(triangle) => format!(
                "This triangle needs {} to be {}, but the other way round the hole made it {}. Every choice was forced, so these triangles have no colouring.",
                self.apex_name(triangle),
                colour(triangle, 2),
                COLOURS[self.first_colours[self.apex(triangle)].1]
            ),
            Stage::Cut(_) => format!(
                "Cut the floor open along one diagonal for each hole, and the dual is a tree again. A cut doubles its two ends, so {corners} corners become {}.",
                self.corners_when_cut()
            ),
            Stage::Count => {
                let [red, blue, green] = self.colouring.counts;
                format!(
                    "The {} corners split into {red} red, {blue} blue and {green} green. The smallest of three parts is at most a third of the whole, and {rarest} is a smallest.",
                    self.corners_when_cut()
                )
            }
            Stage::Light(count) if count == self.guards.len() => format!(
                "Every triangle has a {rarest} corner, and is convex. So with a guard on each {rarest} corner, the whole floor is seen."
            ),
            Stage::Light(count) => format!(
                "The guard on {} sees all of every triangle that has that corner, and often more.",
                self.level.place_name(self.guards[count - 1])
            ),
            Stage::Tips => format!(
                "Could fewer do? Each of these {0} corners is seen only from its own patch, and no two patches meet. So at least {0} guards are needed.",
                self.tips.len()
            ),
            Stage::Conclusion => self.conclusion(),
        }
    }

    fn conclusion(&self) -> String {
        let guards = self.guards.len();
        let enough = self.corners_when_cut() / 3;
        let theorem = if self.cuts.is_empty() { "So n/3 guards" } else { "With h holes, (n + 2h)/3 guards" };
        let standing = if guards == self.tips.len() && guards == enough && guards > 1 {
            format!("This floor needs all {guards}, so no smaller number is always enough.")
        } else if guards == self.tips.len().max(1) {
            format!("The colouring used {guards}, and no fewer will do.")
        } else {
            format!("The colouring used {guards}, which may be more than this floor needs.")
        };
        format!("{theorem}, rounded down, are always enough. Here that is {enough}. {standing}")
    }

    pub(super) fn question_before(&self, stage: Stage) -> Option<String> {
        Some(match stage {
            Stage::Dual => "Join the triangles that share a diagonal. Can that graph have a loop?".into(),
            Stage::Colour(triangle) if triangle == 0 || self.clashes(triangle) => return None,
            Stage::Colour(triangle) | Stage::Clash(triangle) => format!(
                "The next triangle lies across {}. Which colour does it need at {}?",
                self.base_name(triangle),
                self.apex_name(triangle)
            ),
            Stage::Light(1) => "Where should the guards stand, and why is that enough?".into(),
            Stage::Tips => "How could you prove that some number of guards is needed?".into(),
            _ => return None,
        })
    }

    pub(super) fn variables(&self, stage: Stage) -> Vec<(&'static str, String)> {
        let all = self.mesh().triangles.len();
        let triangles = match stage {
            Stage::Opening => 0,
            Stage::Ear(triangle) => all - triangle,
            _ => all,
        };
        let coloured = &self.colouring.colours[..self.coloured(stage)];
        // The first triangle brings three corners, and each of the others one.
        let count = |colour: usize| {
            usize::from(!coloured.is_empty()) + coloured.iter().skip(1).filter(|own| own[2] == colour).count()
        };
        let guards = match stage {
            Stage::Light(count) => count,
            Stage::Tips | Stage::Conclusion => self.guards.len(),
            _ => 0,
        };
        vec![
            ("corners", self.mesh().corners.len().to_string()),
            ("triangles", triangles.to_string()),
            ("red, blue, green", format!("{}, {}, {}", count(0), count(1), count(2))),
            ("guards", guards.to_string()),
        ]
    }
}
