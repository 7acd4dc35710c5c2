//! Marks that show for one frame.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::{EguiContext, EguiPrimaryContextPass, PrimaryEguiContext, egui};

use super::{Drawing, Layer, Look, MarkPainter, Style, Viewport, colour, rect_of};
use crate::game::app::{GuiStep, Step};
use crate::geometry::Point;
use crate::picture::{Ink, Lens, Mark};

const SECONDS_A_BEAT: f64 = 1.3;
/// With reduced motion, a pulse stands still this far through its beat.
const STILL_BEAT: f32 = 0.45;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<FrameMarks>();
    app.add_systems(Update, clear.in_set(Step::Input));
    app.add_systems(EguiPrimaryContextPass, paint.in_set(GuiStep::Marks));
}

#[derive(Resource, Default)]
pub(super) struct FrameMarks(pub Vec<(Layer, Drawing)>);

/// For systems in `Step::Drawing`.
#[derive(SystemParam)]
pub(crate) struct Canvases<'w> {
    pub viewport: Res<'w, Viewport>,
    marks: ResMut<'w, FrameMarks>,
    look: Res<'w, Look>,
    time: Res<'w, Time<Real>>,
}

impl Canvases<'_> {
    pub fn on(&mut self, layer: Layer) -> Canvas<'_> {
        let moving_beat = (self.time.elapsed_secs_f64() / SECONDS_A_BEAT).fract() as f32;
        let beat = if self.look.reduces_motion { STILL_BEAT } else { moving_beat };
        Canvas { marks: &mut self.marks.0, layer, lens: self.viewport.lens, beat }
    }
}

/// One layer, in this frame.
pub(crate) struct Canvas<'a> {
    marks: &'a mut Vec<(Layer, Drawing)>,
    layer: Layer,
    pub lens: Lens,
    /// Runs from 0 to 1 over and over.
    pub(super) beat: f32,
}

impl Canvas<'_> {
    /// The marks of some glyphs, for a panel to paint. Their units are points.
    pub fn sketch(draw: impl FnOnce(&mut Canvas<'_>)) -> Vec<Mark> {
        let mut marks = Vec::new();
        let lens = Lens::upright(Point::default());
        draw(&mut Canvas { marks: &mut marks, layer: Layer::Things, lens, beat: STILL_BEAT });
        marks.into_iter().filter_map(|(_, drawing)| drawing.mark).collect()
    }

    pub fn add(&mut self, mark: Mark) {
        debug_assert!(!self.layer.is_meshed() || matches!(mark, Mark::Area { .. } | Mark::Segments { .. }));
        self.show(Drawing::styled(mark, Style::as_painted()));
    }

    /// Only the layers that become meshes heed its style.
    pub fn show(&mut self, drawing: Drawing) {
        self.marks.push((self.layer, drawing));
    }

    pub fn add_all(&mut self, marks: Vec<Mark>) {
        for mark in marks {
            self.add(mark);
        }
    }
}

fn clear(mut marks: ResMut<FrameMarks>) {
    marks.0.clear();
}

/// Over the meshes, and under every panel.
fn paint(
    context: Single<&EguiContext, With<PrimaryEguiContext>>,
    frame_marks: Res<FrameMarks>,
    drawings: Query<(&Layer, &Drawing, &Visibility)>,
    viewport: Res<Viewport>,
    look: Res<Look>,
) {
    let background = context.get().layer_painter(egui::LayerId::background());
    if viewport.is_settling() {
        background.rect_filled(background.clip_rect(), 0, colour(Ink::Void, look.theme));
        return;
    }
    let mut shown: Vec<(Layer, &Drawing)> = frame_marks.0.iter().map(|(layer, drawing)| (*layer, drawing)).collect();
    for (&layer, drawing, visibility) in &drawings {
        if *visibility != Visibility::Hidden {
            shown.push((layer, drawing));
        }
    }
    shown.retain(|(layer, _)| !layer.is_meshed());
    // Nothing prints over a tag.
    shown.sort_by_key(|&(layer, drawing)| (matches!(drawing.mark, Some(Mark::Tag { .. })), layer));
    let room = Some(rect_of(viewport.room));
    let painter = MarkPainter { painter: &background, lens: viewport.lens, theme: look.theme, room };
    for mark in shown.into_iter().filter_map(|(_, drawing)| drawing.mark.as_ref()) {
        painter.paint(mark);
    }
}
