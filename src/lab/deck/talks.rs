//! The decks that are built in.

use super::{Deck, DeckSlide};
use crate::cancel::Cancel;
use crate::geometry::observer::Event;
use crate::lab::story::Landmark::{self, Answer, FirstAt, LastAt, Opening};
use crate::lab::{AnswerShown, presets, solving, theorem};

pub(crate) struct Talk {
    pub name: &'static str,
    pub title: &'static str,
    chapters: &'static [Chapter],
}

struct Chapter {
    /// The title of an example.
    example: &'static str,
    slides: &'static [(Landmark, &'static str)],
}

impl Talk {
    pub fn deck(&self) -> Deck {
        let mut slides = Vec::new();
        for chapter in self.chapters {
            let preset = presets::ALL.iter().find(|preset| preset.title == chapter.example);
            let experiment = preset.expect("a talk names examples").experiment();
            let run = experiment.clone().record(&Cancel::new()).expect("an example runs");
            for &(landmark, caption) in chapter.slides {
                // Only a solver that ran out of time can lack a step.
                let step = run.step_at(landmark).unwrap_or(run.last_step());
                let experiment = experiment.clone();
                slides.push(DeckSlide { caption: caption.into(), experiment, step, answer: AnswerShown::AtTheEnd });
            }
        }
        Deck { title: self.title.into(), slides }
    }
}

pub(crate) const TALKS: [Talk; 2] = [
    Talk { name: "paper", title: "Visibility in little memory", chapters: PAPER },
    Talk { name: "theorem", title: "The art gallery theorem", chapters: THEOREM },
];

const PAPER: &[Chapter] = &[
    Chapter {
        example: "A first view",
        slides: &[
            (Opening, "Visibility in little memory: what can be seen, with no room to spare?"),
            (
                Landmark::Event(|event| matches!(event, Event::TurnedBehind { .. })),
                "A scan follows the walls. When they go out of sight, it waits for them at a gate.",
            ),
            (
                Landmark::Event(|event| matches!(event, Event::Pushed { .. })),
                "Walls that run counterclockwise round the eye go on a stack.",
            ),
            (
                Landmark::Event(|event| matches!(event, Event::Popped)),
                "A nearer wall pops those that it hides. The stack stays behind the reader.",
            ),
            (Answer, "Linear time, and the answer lies where the input was."),
        ],
    },
    Chapter {
        example: "A spiral",
        slides: &[(
            Landmark::Event(|event| matches!(event, Event::StillHidden { laps, .. } if *laps != 0)),
            "Hidden walls can wind right round the eye, so the gate counts their laps.",
        )],
    },
    Chapter {
        example: "Folding and replaying",
        slides: &[
            (Opening, "What if the input may only be read?"),
            (
                Landmark::Event(|event| matches!(event, Event::Folded { .. })),
                "A full stack folds its oldest block into two numbers.",
            ),
            (
                Landmark::Event(|event| matches!(event, Event::ReplayBegan { .. })),
                "Time buys the memory back: the block is scanned again.",
            ),
            (Answer, "Still linear time, in O(√n) words."),
        ],
    },
    Chapter {
        example: "A first rail",
        slides: &[
            (Opening, "Now the guard may walk along a segment."),
            (
                Landmark::Event(|event| matches!(event, Event::Jumped(_))),
                "A dark pocket is jumped, however many corners it holds.",
            ),
            (Answer, "O(1) words, and linear time for each corner of the answer."),
        ],
    },
    Chapter {
        example: "A first route",
        slides: &[
            (Opening, "The same tests find the route with the fewest turns."),
            (
                Landmark::Event(|event| matches!(event, Event::Window { .. })),
                "Only the window in front of the goal is remembered.",
            ),
            (Answer, "Each window costs one link, so no route has fewer."),
        ],
    },
    Chapter {
        example: "Among pillars",
        slides: &[
            (Opening, "Beyond the paper: holes, in O(1) words."),
            (
                Landmark::Event(|event| matches!(event, Event::Narrowed { .. })),
                "With no stack at all, each turn of the ray reads every corner again.",
            ),
            (Answer, "The less memory there is, the more often the input is read."),
        ],
    },
];

const THEOREM: &[Chapter] = &[
    Chapter {
        example: "Fisk's proof",
        slides: &[
            (Opening, "The art gallery theorem: a third as many guards as corners are always enough."),
            (FirstAt(theorem::line::TRIANGULATE), "First, cut off an ear."),
            (LastAt(theorem::line::TRIANGULATE), "Go on until only triangles are left."),
            (FirstAt(theorem::line::DUAL), "The triangles form a tree."),
            (FirstAt(theorem::line::COLOUR), "Colour one triangle."),
            (
                LastAt(theorem::line::COLOUR),
                "Each neighbour has one new corner, whose colour is forced. A tree never comes back to disagree.",
            ),
            (FirstAt(theorem::line::COUNT), "Some colour has at most a third of the corners."),
            (FirstAt(theorem::line::GUARD), "A guard on a corner sees all of its triangles."),
            (LastAt(theorem::line::GUARD), "Every triangle has a corner of that colour, and the theorem is proved."),
        ],
    },
    Chapter {
        example: "Chvátal's comb",
        slides: &[
            (FirstAt(theorem::line::LOWER_BOUND), "Could the bound be lower? In this comb, no guard sees two tips."),
            (Answer, "Twelve corners need four guards. Each further tooth adds three corners and a guard."),
        ],
    },
    Chapter {
        example: "Round a hole",
        slides: &[
            (FirstAt(theorem::line::DUAL), "What if the floor has a hole?"),
            (FirstAt(theorem::line::CLASH), "The colouring goes round the loop, and comes back wrong."),
            (LastAt(theorem::line::CLASH), "A cut mends the proof, at the price of two corners."),
            (Answer, "This is O'Rourke's bound for floors with holes."),
        ],
    },
    Chapter {
        example: "Closing in",
        slides: &[
            (Opening, "Enough is not the fewest. Finding the fewest is NP-hard, yet it can often be done."),
            (FirstAt(solving::line::FIRST_COVER), "The theorem gives a start."),
            (FirstAt(solving::line::COVER), "As in the comb, a few points give a lower bound."),
            (
                FirstAt(solving::line::WITNESSES),
                "Where guards for those points leave the floor dark, more points are added.",
            ),
            (Answer, "When the two bounds meet, the answer is proved."),
        ],
    },
];
