//! A card for each level, with a picture of it.

use bevy::prelude::Commands;
use bevy_egui::egui::{self, Align2, Sense, Ui, Vec2, vec2};

use crate::game::app::{Enter, Listing};
use crate::game::ui::{Widgets, star_text};
use crate::game::view::{bold, bounds_of};
use crate::picture::{Ink, Lens, Mark};
use crate::storage::Progress;

const GAP: f32 = 12.0;
const LEAST_SIZE: Vec2 = vec2(60.0, 90.0);
const MOST_LARGE_CARDS: usize = 6;

pub(super) fn show(ui: &mut Ui, commands: &mut Commands, listings: &[&Listing], height: f32, progress: &Progress) {
    let (columns, rows_in_view) = if listings.len() <= MOST_LARGE_CARDS { (3, 2.0) } else { (4, 3.0) };
    let pitch = vec2((ui.available_width() + GAP) / columns as f32, (height + GAP) / rows_in_view);
    let size = (pitch - Vec2::splat(GAP)).max(LEAST_SIZE);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(GAP);
        for row in listings.chunks(columns) {
            ui.horizontal(|ui| {
                for listing in row {
                    if card(ui, listing, size, progress).clicked() {
                        commands.write_message(Enter::new(listing.origin.clone()));
                    }
                }
            });
        }
    });
}

fn card(ui: &mut Ui, listing: &Listing, size: Vec2, progress: &Progress) -> egui::Response {
    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
    if !ui.is_rect_visible(rect) {
        return response;
    }
    let is_lit = response.hovered() || response.has_focus();
    let border = (1.5, ui.ink(if is_lit { Ink::Light } else { Ink::Raised }));
    ui.painter().rect(rect, 12, ui.ink(Ink::Void), border, egui::StrokeKind::Inside);
    let (picture, caption) = rect.shrink(12.0).split_top_bottom_at_y(rect.bottom() - 36.0);
    let lens = Lens::fitting(listing.level.bounds(), bounds_of(picture.shrink2(vec2(4.0, 3.0))));
    ui.paint_marks(&thumbnail(listing), lens);

    let mut room_for_name = caption;
    if listing.can_earn_stars() {
        let stars = listing.stars(progress);
        let colour = ui.ink(if stars.is_some() { Ink::Light } else { Ink::Muted });
        let drawn =
            ui.painter().text(caption.right_bottom(), Align2::RIGHT_BOTTOM, star_text(stars), bold(15.0), colour);
        room_for_name.max.x = drawn.left() - 2.0;
    }
    let painter = ui.painter_at(room_for_name);
    painter.text(caption.left_bottom(), Align2::LEFT_BOTTOM, listing.level.name(), bold(15.0), ui.ink(Ink::Text));
    response.on_hover_cursor(egui::CursorIcon::PointingHand)
}

fn thumbnail(listing: &Listing) -> Vec<Mark> {
    let plan = listing.level.plan();
    let mut marks = vec![Mark::Area { region: listing.sketch.clone(), ink: Ink::Masonry, opacity: 1.0 }];
    marks.extend(listing.sketch.rings().iter().map(|ring| Mark::border(ring, Ink::Wall, 1.3)));
    marks.extend(plan.rails.iter().map(|rail| Mark::line([rail.from, rail.to], Ink::Watch, 2.0)));
    marks.extend(plan.goals.iter().map(|&goal| Mark::circle(goal, Ink::Goal, 3.0, 1.6)));
    marks.extend(plan.robot.map(|at| Mark::Dot { at, ink: Ink::Light, radius: 3.5 }));
    marks
}
