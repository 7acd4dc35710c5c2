//! A way to watch the algorithms run, which compiles to nothing when no one does.

use super::{Error, Point, Segment, Side};

/// Something an algorithm did. A wall's `number` counts along the ring from the first wall seen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Event {
    /// The scan starts on the wall at `first` and has `steps` walls to go to the last one seen.
    ScanBegan {
        first: usize,
        steps: usize,
    },
    /// The wall is in line with the eye.
    EdgeOn {
        number: usize,
    },
    Pushed {
        number: usize,
    },
    /// The wall runs clockwise, in front of walls on the stack.
    Covering {
        number: usize,
    },
    Popped,
    /// The wall turns back behind the previous one, at `mark`.
    TurnedBehind {
        number: usize,
        mark: Point,
    },
    /// The covering wall goes behind a stacked wall that ends at `mark`.
    SlippedBehind {
        mark: Point,
    },
    /// A later wall passes in front of `mark`, the end of the top wall. The `count` walls from
    /// `number` up to it are hidden.
    LookedAhead {
        number: usize,
        count: usize,
        mark: Point,
    },
    /// `count` walls from `number` on stay clear of the gate's line.
    Skipped {
        number: usize,
        count: usize,
    },
    /// The wall is not let out; `laps` is the gate's count after it.
    StillHidden {
        number: usize,
        laps: isize,
    },
    CameOut {
        number: usize,
    },
    ScanEnded,
    /// A cell of the in-place array, counted from the bottom of the stack, was overwritten.
    Stored {
        cell: usize,
        corner: Point,
    },
    Folded {
        lowest: usize,
        highest: usize,
    },
    ReplayBegan {
        lowest: usize,
        highest: usize,
    },
    ReplayEnded,
    /// The boundary walk stands on this wall, and tests whether its end is seen.
    Tested {
        wall: usize,
        sight: Sight,
    },
    /// The search for a window's rim moved to this corner.
    Climbed {
        bend: Point,
    },
    Jumped(Pocket),
    /// One first-turn query.
    Queried,
    /// The route's next window, with the pocket behind it that holds the goal.
    Window {
        anchor: Point,
        rim: usize,
        far: Point,
        far_wall: usize,
        side: Side,
    },
    /// The shortest path from a point of the window to the goal first bends at `turn`.
    Probed {
        source: Point,
        turn: Option<Point>,
    },
    /// This funnel corner is not the apex.
    Walked {
        anchor: Point,
        corner: Point,
    },
    /// The ray just left of `mark` meets this wall first, or starts inside a wall.
    Shot {
        mark: Point,
        wall: Option<Segment>,
    },
    /// This corner is in front of the wall in sight, and sooner than any before it.
    Narrowed {
        corner: Point,
    },
    /// The pass is over, and the ray turns to this corner.
    Turned {
        to: Point,
    },
    /// A corner of the answer, before repeats are dropped.
    Found(Point),
}

/// What a corner sees of a segment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sight {
    /// The first steps of its shortest paths to the two ends, which part or reach the segment.
    Seen([Point; 2]),
    /// Both paths bend round this corner first.
    HiddenBy(Point),
}

/// A place on the boundary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spot {
    Corner(usize),
    /// Strictly between the ends of this wall.
    OnWall(usize),
}

impl Spot {
    /// Of the corner, or of the wall.
    #[cfg(feature = "floor")]
    pub fn index(self) -> usize {
        let (Self::Corner(index) | Self::OnWall(index)) = self;
        index
    }
}

/// A hidden part of the polygon: the boundary from `from` to `to`, shut off by a window.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pocket {
    /// The sight line that the window lies on, directed away from the viewer.
    pub sight_line: Segment,
    /// The side of that line that the pocket is on.
    pub side: Side,
    pub from: Spot,
    pub to: Spot,
}

pub(crate) trait Observer: Copy {
    #[inline(always)]
    fn note(self, _event: Event) {}

    /// Corners were read. These reads are the steps that the time bounds count.
    #[inline(always)]
    fn read(self, _corners: usize) {}

    /// An error ends the run. It is asked for between the passes over the ring.
    #[inline(always)]
    fn go_on(self) -> Result<(), Error> {
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Unobserved;

impl Observer for Unobserved {}

/// Passes on the reads, and keeps the events to itself.
#[derive(Clone, Copy)]
pub(crate) struct ReadsOnly<O>(pub O);

impl<O: Observer> Observer for ReadsOnly<O> {
    #[inline(always)]
    fn read(self, corners: usize) {
        self.0.read(corners);
    }
}

impl<F: Fn(Event)> Observer for &F {
    fn note(self, event: Event) {
        self(event);
    }
}
