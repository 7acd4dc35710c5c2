//! The levels on offer, each with a picture of itself.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Rect, Sense, Ui, vec2};

use super::star_text;
use crate::floor::plane;
use crate::formats::built_in;
use crate::game::ui::{Canvas, Widgets, bold, bounds_of};
use crate::geometry::Point;
use crate::level::{Level, Mission};
use crate::missions::Stars;
use crate::missions::origin::Origin;
use crate::picture::{Ink, Lens, Stroke, Tessellation};
use crate::storage::Progress;

/// The built-in levels, in order.
#[derive(Resource)]
pub(in crate::game) struct Catalogue(pub Vec<Entry>);

pub(in crate::game) struct Entry {
    pub origin: Origin,
    pub level: Level,
    sketch: Vec<Point>,
    floor: Tessellation,
}

impl Default for Catalogue {
    fn default() -> Self {
        Self(built_in::ALL.iter().filter_map(|level| Entry::load(Origin::BuiltIn(level)).ok()).collect())
    }
}

/// As many of its corners as a thumbnail can show.
fn sketch(level: &Level) -> Vec<Point> {
    level.outline().iter().copied().step_by(level.outline().len().div_ceil(1500)).collect()
}

impl Entry {
    pub fn load(origin: Origin) -> Result<Self, String> {
        origin.load().map(|level| Self {
            origin,
            floor: Tessellation::of(&sketch(&level)),
            sketch: sketch(&level),
            level,
        })
    }

    pub fn mission(&self) -> Mission {
        self.level.plan().mission
    }

    pub fn can_earn_stars(&self) -> bool {
        matches!(self.origin, Origin::BuiltIn(_)) && self.mission() != Mission::Free
    }

    pub fn stars(&self, progress: &Progress) -> Option<Stars> {
        let Origin::BuiltIn(built_in) = self.origin else { return None };
        progress.stars.get(built_in.id).copied()
    }

    pub(super) fn card(&self, ui: &mut Ui, size: egui::Vec2, progress: &Progress) -> egui::Response {
        let (rect, response) = ui.allocate_exact_size(size, Sense::click());
        if !ui.is_rect_visible(rect) {
            return response;
        }
        let is_lit = response.hovered() || response.has_focus();
        let border = (1.5, ui.ink(if is_lit { Ink::Light } else { Ink::Raised }));
        ui.painter().rect(rect, 12, ui.ink(Ink::Void), border, egui::StrokeKind::Inside);
        let (picture, caption) = rect.shrink(12.0).split_top_bottom_at_y(rect.bottom() - 36.0);
        self.thumbnail(ui, picture.shrink2(vec2(4.0, 3.0)));

        let mut room_for_name = caption;
        if self.can_earn_stars() {
            let stars = self.stars(progress);
            let colour = ui.ink(if stars.is_some() { Ink::Light } else { Ink::Muted });
            let drawn =
                ui.painter().text(caption.right_bottom(), Align2::RIGHT_BOTTOM, star_text(stars), bold(15.0), colour);
            room_for_name.max.x = drawn.left() - 2.0;
        }
        let painter = ui.painter_at(room_for_name);
        painter.text(caption.left_bottom(), Align2::LEFT_BOTTOM, self.level.name(), bold(15.0), ui.ink(Ink::Text));
        response.on_hover_cursor(egui::CursorIcon::PointingHand)
    }

    fn thumbnail(&self, ui: &Ui, rect: Rect) {
        let lens = Lens::fitting(self.level.bounds(), bounds_of(rect));
        let (canvas, plan) = (Canvas { painter: ui.painter().clone(), lens, theme: ui.theme() }, self.level.plan());
        canvas.fill(&self.floor, canvas.colour(Ink::Masonry));
        for wall in plane::walls(&self.sketch) {
            canvas.line(&[wall.start, wall.end], 1.3, canvas.colour(Ink::Wall), Stroke::Solid);
        }
        plan.rails
            .iter()
            .for_each(|rail| canvas.line(&[rail.from, rail.to], 2.0, canvas.colour(Ink::Watch), Stroke::Solid));
        plan.goals.iter().for_each(|&goal| canvas.ring(goal, 3.0, 1.6, Ink::Goal));
        plan.robot.into_iter().for_each(|robot| canvas.dot(robot, 3.5, Ink::Light));
    }
}
