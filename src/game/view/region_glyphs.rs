//! Cones and reach. The key draws them with the same borders.

use super::{Canvas, Canvases, Drawing, Edge, Layer};
use crate::geometry::{Point, Segment};
use crate::picture::{Fill, Gradient, Ink, Mark};
use crate::plane::{self, Bounds};

/// A cone's colour deepens over this many times its own size.
const CONE_REACH: f64 = 2.0;

impl Canvases<'_> {
    /// What a guard or a camera sees now. One that is off leaves only a faint border.
    pub fn cone(&mut self, eye: Point, outline: Vec<Point>, is_awake: bool) {
        if !is_awake {
            let segments = plane::walls(&outline).collect();
            return self.on(Layer::Borders).add(Mark::Segments { segments, ink: Ink::Muted, width: 1.0, opacity: 0.4 });
        }
        if outline.is_empty() {
            return;
        }
        self.on(Layer::Borders).cone_border(&outline);
        let reach = CONE_REACH * Bounds::of(&outline).diagonal();
        let cone = Drawing::shining(Fill::seen_from(eye, outline), Gradient::CONE, 1.0, Segment::new(eye, eye), reach);
        self.on(Layer::Cones).show(cone.with_edge(Edge::Hard));
    }
}

impl Canvas<'_> {
    pub fn cone_border(&mut self, outline: &[Point]) {
        self.add(Mark::segments(plane::walls(outline).collect(), Ink::Watch, 1.8));
    }

    /// A cone as it will be.
    pub fn future_cone(&mut self, outline: &[Point], ink: Ink) {
        let closed: Vec<Point> = outline.iter().chain(outline.first()).copied().collect();
        self.add(Mark::dashed(closed.clone(), Ink::Void, 4.6));
        self.add(Mark::dashed(closed, ink, 2.2));
    }

    /// Reach has no fill, which would grey the light.
    pub fn reach_border(&mut self, outline: &[Point]) {
        let sides: Vec<Segment> = plane::walls(outline).collect();
        self.add(Mark::segments(sides.clone(), Ink::Void, 4.0));
        self.add(Mark::segments(sides, Ink::Route, 1.6));
    }
}
