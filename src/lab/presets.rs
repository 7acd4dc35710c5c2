//! Examples that each tell one story.

use std::sync::Arc;

use super::Algorithm::{self, ConstantSpace, Expansion, Guards, InPlace, ReadOnly, Route, Theorem, WeakVisibility};
use super::Experiment;
#[cfg(feature = "game")]
use super::run::Run;
use super::story::Landmark;
use super::{expansion, solving, theorem};
use crate::geometry::observer::{Event, Sight};
use crate::geometry::{Point, Segment};
use crate::level::Draft;

const HOLE: i8 = i8::MIN;

#[cfg_attr(not(feature = "game"), allow(dead_code))]
pub(crate) struct Preset {
    pub title: &'static str,
    pub algorithm: Algorithm,
    /// x and y in turn, with `HOLE` before each hole.
    outline: &'static [i8],
    ends: [f64; 4],
    /// Shown at the step that matters.
    pub moral: &'static str,
    pub(super) matters: Landmark,
}

impl Preset {
    pub fn first_of(algorithm: Algorithm) -> usize {
        ALL.iter().position(|preset| preset.algorithm == algorithm).unwrap_or(0)
    }

    pub fn experiment(&self) -> Experiment {
        let point = |corner: &[i8; 2]| Point::from(corner.map(f64::from));
        let mut rings =
            self.outline.split(|&number| number == HOLE).map(|ring| ring.as_chunks().0.iter().map(point).collect());
        let outline = rings.next().unwrap_or_default();
        let draft = Draft { outline, holes: rings.collect(), ..Draft::named(self.title) };
        let level = draft.check().expect("a preset is a floor");
        let [x, y, to_x, to_y] = self.ends;
        Experiment {
            level: Arc::new(level),
            algorithm: self.algorithm,
            ends: Segment::new(Point::new(x, y), Point::new(to_x, to_y)),
        }
    }

    #[cfg(feature = "game")]
    pub fn step_that_matters(&self, run: &Run) -> Option<usize> {
        run.step_at(self.matters)
    }
}

const HALL: &[i8] =
    &[0, 0, 9, 0, 10, 4, 13, 0, 26, 0, 26, 6, 20, 7, 26, 10, 24, 14, 17, 14, 15, 9, 12, 14, 2, 14, 7, 9, 0, 8];
const SPIRAL: &[i8] =
    &[0, 0, 26, 0, 26, 16, 4, 16, 4, 5, 18, 5, 18, 11, 9, 11, 9, 9, 7, 9, 7, 13, 23, 13, 23, 3, 2, 3, 2, 16, 0, 16];
const COMB: &[i8] = &[
    0, 0, 30, 0, 30, 12, 26, 12, 26, 4, 24, 4, 24, 12, 20, 12, 20, 4, 18, 4, 18, 12, 13, 12, 13, 4, 11, 4, 11, 12, 7,
    12, 7, 4, 5, 4, 5, 12, 0, 12,
];
const CURTAIN: &[i8] = &[
    0, 0, 60, 0, 60, 20, 59, 25, 56, 26, 54, 29, 51, 28, 49, 31, 46, 30, 44, 32, 41, 31, 39, 33, 36, 32, 34, 34, 31,
    32, 29, 34, 26, 32, 24, 33, 21, 31, 19, 32, 16, 30, 14, 31, 11, 28, 9, 29, 6, 26, 4, 26, 2, 22, 16, 21, 40, 20, 22,
    15, 0, 16, -2, 8,
];
const ZIGZAG: &[i8] = &[
    0, 0, 9, 0, 9, 9, 12, 11, 13, 0, 22, 0, 24, 3, 25, 10, 27, 0, 34, 0, 34, 15, 19, 15, 18, 5, 16, 15, 4, 15, 5, 5, 0,
    7,
];

const PILLARS: &[i8] = &[
    0, 0, 26, 0, 26, 14, 0, 14, HOLE, 15, 3, 19, 2, 20, 5, 16, 6, HOLE, 12, 9, 16, 9, 14, 12, HOLE, 3, 7, 6, 8, 6, 11,
    3, 10,
];

pub(crate) const ALL: &[Preset] = &[
    Preset {
        title: "A first view",
        algorithm: InPlace,
        outline: HALL,
        ends: [5.0, 3.5, 8.0, 5.0],
        moral: "A pop frees cells behind the reader, so the stack always fits in the array.",
        matters: Landmark::Event(|event| matches!(event, Event::Popped)),
    },
    Preset {
        title: "Folding and replaying",
        algorithm: ReadOnly,
        outline: CURTAIN,
        ends: [31.0, 6.0, 36.0, 6.0],
        moral: "Time buys back memory: two numbers are enough to rebuild a whole block.",
        matters: Landmark::Event(|event| matches!(event, Event::ReplayBegan { .. })),
    },
    Preset {
        title: "A first rail",
        algorithm: WeakVisibility,
        outline: HALL,
        ends: [2.0, 2.0, 6.0, 4.5],
        moral: "A pocket costs a few queries, however many corners it holds.",
        matters: Landmark::Event(|event| matches!(event, Event::Jumped(_))),
    },
    Preset {
        title: "A first route",
        algorithm: Route,
        outline: ZIGZAG,
        ends: [3.0, 1.5, 31.0, 2.0],
        moral: "Only the window in front of the goal matters, so nothing else is kept.",
        matters: Landmark::Event(|event| matches!(event, Event::Window { .. })),
    },
    Preset {
        title: "A spiral",
        algorithm: InPlace,
        outline: SPIRAL,
        ends: [13.0, 7.0, 15.0, 7.0],
        moral: "The hidden boundary winds right round the eye, so the gate has to count laps.",
        matters: Landmark::Event(|event| matches!(event, Event::StillHidden { laps, .. } if *laps != 0)),
    },
    Preset {
        title: "Out of a spiral",
        algorithm: Route,
        outline: SPIRAL,
        ends: [13.3, 7.2, 1.0, 15.0],
        moral: "Each link grazes the inner wall and runs on to the outer one.",
        matters: Landmark::Event(|event| matches!(event, Event::Window { .. })),
    },
    Preset {
        title: "A comb",
        algorithm: WeakVisibility,
        outline: COMB,
        ends: [12.0, 1.5, 20.0, 1.5],
        moral: "Each tooth is lit as deep as the segment's better end can see.",
        matters: Landmark::Event(|event| matches!(event, Event::Jumped(_))),
    },
    Preset {
        title: "Collinear corners",
        algorithm: InPlace,
        outline: COMB,
        ends: [15.0, 4.0, 16.0, 2.0],
        moral: "An exact test finds the tie, so no epsilon is needed, and no needle is left.",
        matters: Landmark::Event(|event| matches!(event, Event::EdgeOn { .. })),
    },
    Preset {
        title: "Among pillars",
        algorithm: ConstantSpace,
        outline: PILLARS,
        ends: [9.5, 4.5, 9.5, 4.5],
        moral: "Whatever hides a wall begins at a corner in front of it, so one pass finds where its shadow falls.",
        matters: Landmark::Event(|event| matches!(event, Event::Narrowed { .. })),
    },
    Preset {
        title: "Where rings touch",
        algorithm: ConstantSpace,
        outline: &[0, 0, 20, 0, 20, 12, 0, 12, HOLE, 6, 2, 10, 2, 10, 6, 6, 6, HOLE, 10, 6, 14, 6, 14, 10, 10, 10],
        ends: [10.0, 6.0, 10.0, 6.0],
        moral: "An eye on a touching point sees both sides. Counting crossings tells floor from pillar.",
        matters: Landmark::Event(|event| matches!(event, Event::Shot { wall: None, .. })),
    },
    Preset {
        title: "The paper's late turn test",
        algorithm: InPlace,
        outline: &[2, 4, 0, 2, 1, 2, 4, 0],
        ends: [3.0, 1.0, 2.0, 2.0],
        moral: "The published pseudocode tests the turn one corner late, and misses this one.",
        matters: Landmark::Event(|event| matches!(event, Event::TurnedBehind { .. } | Event::Covering { .. })),
    },
    Preset {
        title: "The paper's wrong push",
        algorithm: InPlace,
        outline: &[6, 6, 5, 5, 2, 5, 3, 1],
        ends: [3.0, 4.0, 4.0, 4.0],
        moral: "The published pseudocode pushes the eye here, instead of this shadow point.",
        matters: Landmark::Event(is_shadow),
    },
    Preset {
        title: "The paper's lost shadow",
        algorithm: InPlace,
        outline: &[5, 0, 3, 5, 1, 2, 4, 2],
        ends: [3.0, 3.0, 3.0, 4.0],
        moral: "The published pseudocode runs off the end of the array, and loses this shadow point.",
        matters: Landmark::Event(is_shadow),
    },
    Preset {
        title: "The paper's missing case",
        algorithm: InPlace,
        outline: &[2, 4, 3, 4, 4, 0, 5, 5, 0, 5, 3, 3],
        ends: [4.0, 1.0, 4.0, 3.0],
        moral: "The boundary now advances behind itself. The published pseudocode has no case for that.",
        matters: Landmark::Event(|event| matches!(event, Event::TurnedBehind { .. })),
    },
    Preset {
        title: "The missing case, wound",
        algorithm: InPlace,
        outline: &[0, 0, 6, 6, 2, 4, 3, 4, 2, 3, 1, 6],
        ends: [1.0, 5.0, 1.0, 3.0],
        moral: "The boundary winds on behind itself. The published pseudocode has no case for that.",
        matters: Landmark::Event(|event| matches!(event, Event::TurnedBehind { .. })),
    },
    Preset {
        title: "The paper's false blocker",
        algorithm: WeakVisibility,
        outline: &[3, 1, 2, 3, 1, 1, 1, 0, 2, 2],
        ends: [2.0, 3.0, 1.0, 1.0],
        moral: "This whole wall is seen. The published test counts a corner behind it as a blocker.",
        matters: Landmark::Event(|event| matches!(event, Event::Tested { wall: 3, sight: Sight::Seen(_) })),
    },
    Preset {
        title: "The paper's missing clip",
        algorithm: WeakVisibility,
        outline: &[0, 2, 2, 2, 2, 1, 3, 3],
        ends: [3.0, 3.0, 0.0, 2.0],
        moral: "This whole wall is seen. The published test fails, as the two walls do not face each other.",
        matters: Landmark::Event(|event| matches!(event, Event::Tested { wall: 1, .. })),
    },
    Preset {
        title: "The paper's missing rewind",
        algorithm: WeakVisibility,
        outline: &[1, 1, 4, 2, 2, 4, 2, 3, 3, 2, 0, 1, 0, 0],
        ends: [4.0, 2.0, 2.0, 4.0],
        moral: "Only half of the far wall is seen. The published test never rewinds after its line turns.",
        matters: Landmark::Event(|event| matches!(event, Event::Found(point) if point.y == 0.5)),
    },
    Preset {
        title: "Fisk's proof",
        algorithm: Theorem,
        outline: &[0, 0, 7, 0, 9, 9, 13, 0, 25, 1, 30, 14, 23, 15, 20, 5, 16, 14, 4, 15, -4, 12, 3, 7],
        ends: [14.0, 8.0, 14.0, 8.0],
        moral: "Three numbers that add up to n cannot all be more than n/3.",
        matters: Landmark::FirstAt(theorem::line::COUNT),
    },
    Preset {
        title: "Chvátal's comb",
        algorithm: Theorem,
        outline: &[0, 0, 28, 0, 26, 14, 24, 3, 20, 3, 18, 14, 16, 3, 12, 3, 10, 14, 8, 3, 4, 3, 2, 14],
        ends: [14.0, 1.5, 14.0, 1.5],
        moral: "Each tooth costs three corners and one guard, so the theorem cannot be improved.",
        matters: Landmark::FirstAt(theorem::line::LOWER_BOUND),
    },
    Preset {
        title: "Round a hole",
        algorithm: Theorem,
        outline: &[2, 0, 24, 0, 27, 9, 13, 16, -1, 9, HOLE, 9, 4, 17, 4, 13, 10],
        ends: [13.0, 2.0, 13.0, 2.0],
        moral: "The proof needs a tree. A loop can come back with the wrong colour.",
        matters: Landmark::FirstAt(theorem::line::CLASH),
    },
    Preset {
        title: "Closing in",
        algorithm: Guards,
        outline: &[
            -2, 0, 10, 1, 12, 3, 22, 2, 29, 0, 26, 13, 27, 17, 19, 16, 13, 13, 0, 16, 14, 9, 25, 5, 10, 6, 8, 8, 2, 4,
            -1, 9,
        ],
        ends: [21.0, 10.0, 21.0, 10.0],
        moral: "Seeing every witness is not yet seeing everything. The dark says where to look next.",
        matters: Landmark::FirstAt(solving::line::DARK),
    },
    Preset {
        title: "Cones among pillars",
        algorithm: Expansion,
        outline: PILLARS,
        ends: [9.5, 4.5, 9.5, 4.5],
        moral: "Each triangle costs two side tests, and those in the dark cost nothing.",
        matters: Landmark::FirstAt(expansion::line::SPLIT),
    },
];

/// On the paper's polygons, every corner has whole coordinates and no shadow point does.
fn is_shadow(event: &Event) -> bool {
    matches!(event, Event::Found(point) if point.x.fract() != 0.0)
}
