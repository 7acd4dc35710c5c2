//! What is said before a run begins.

use super::Algorithm;

const PAPER: &str = "De, Maheshwari and Nandy, Space-efficient Algorithms for Visibility Problems in Simple Polygon";
const GATE: &str = "A gate is a ray across which the walls went out of sight. They can only come back across it.";

impl Algorithm {
    pub(super) fn question(self) -> &'static str {
        match self {
            Self::InPlace => {
                "What does the eye see? The only memory is the array of corners itself, which the answer will overwrite."
            }
            Self::ReadOnly => {
                "What does the eye see? The n corners may not be changed, and there is room for only about 4√n numbers."
            }
            Self::WeakVisibility => {
                "What does some point of the segment see? The corners may not be changed, and only a few can be remembered."
            }
            Self::ConstantSpace => {
                "What does the eye see, among holes too? The corners may not be changed, and only one ray is remembered."
            }
            Self::Route => {
                "How few straight links reach the goal? The corners may not be changed, and only one window is remembered."
            }
            Self::Theorem => {
                "A guard stands still and sees all round. How many guards are always enough for a floor with n corners?"
            }
            Self::Guards => {
                "What are the fewest guards who see all of this floor, and how can anyone know that no fewer do?"
            }
            Self::Expansion => {
                "What does the eye see, among holes too, if the floor has been cut into triangles beforehand?"
            }
        }
    }

    /// Paragraphs under their headings.
    pub fn opening(self) -> [(&'static str, &'static str); 4] {
        let [idea, invariant, words, source] = match self {
            Self::InPlace => [
                "Walk once round the walls, and keep those in sight on a stack, in the cells already read.",
                "No wall read so far hides all of a stacked wall, and the stack never overtakes the reader.",
                GATE,
                PAPER,
            ],
            Self::ReadOnly => [
                "Run the same scan, but keep only the ends of each full block of the stack. Replay a block when it is needed.",
                "A block's first and last wall are enough to rebuild it.",
                GATE,
                PAPER,
            ],
            Self::WeakVisibility => [
                "Walk round the walls. Shortest paths to the segment's ends tell whether a corner is seen.",
                "All that is seen of the walls behind the walk has been written.",
                "A pocket is a dark part of the floor that one sight line cuts off.",
                PAPER,
            ],
            Self::Route => [
                "Go as far as one link can see, then on from there.",
                "The kth window has all that k links reach on one side, and the goal on the other.",
                "A window is a ray past a corner. The shortest paths from its ends to the goal form a funnel, and join at its apex.",
                PAPER,
            ],
            Self::ConstantSpace => [
                "Turn a ray round the eye. It stays on one wall until that ends, or a corner comes in front of it.",
                "All that is seen between the first ray and this one has been written.",
                "A pass reads every corner once. A word is the room for one number.",
                "This is gift wrapping, applied to a view",
            ],
            Self::Theorem => [
                "Cut the floor into triangles, and give each a red, a blue and a green corner. One colour guards them all.",
                "No coloured triangle has a colour twice.",
                "A diagonal joins two corners inside the floor. An ear is a triangle that one diagonal cuts off.",
                "Chvátal's theorem of 1975, by Fisk's proof of 1978",
            ],
            Self::Guards => [
                "Guard a few points instead of the whole floor. Add more where it stays dark, and try again.",
                "The lower bound is never too high, and the upper bound's guards see everything.",
                "A witness is a point that must be seen. A set cover picks the fewest places that see them all.",
                "Tozoni, de Rezende and de Souza",
            ],
            Self::Expansion => [
                "Send cones of light from triangle to triangle. Only triangles that are seen are ever visited.",
                "The cone is seen all the way to the side that it is crossing.",
                "A triangle's apex is its corner across from the side by which the cone comes in.",
                "Bungiu, Hemmer, Hershberger, Huang and Kröller",
            ],
        };
        [("Idea", idea), ("Invariant", invariant), ("Words", words), ("Source", source)]
    }
}
