//! A card for each level, with a picture of it.

use std::path::Path;

use bevy::prelude::Commands;
use bevy_egui::egui::{self, Align2, Sense, Ui, Vec2, vec2};

use super::upkeep::Upkeep;
use crate::game::app::{Enter, Listing};
use crate::game::ui::{Widgets, is_narrow};
use crate::game::view::{bold, bounds_of};
use crate::geometry::Point;
use crate::level::{GuardKind, Mission, PatrolWay};
use crate::picture::{Fill, Ink, Lens, Mark, Surface, fittings};
use crate::storage::PlayerProgress;

const GAP: f32 = 12.0;
const LEAST_SIZE: Vec2 = vec2(60.0, 110.0);

/// They fill the rest of the window, and a row that is cut off shows that there are more.
pub(super) fn show<'a>(
    ui: &mut Ui,
    commands: &mut Commands,
    listings: impl Iterator<Item = &'a Listing>,
    progress: &PlayerProgress,
) {
    let listings: Vec<&Listing> = listings.collect();
    let (columns, rows_in_view) = match (listings.len(), is_narrow(ui.ctx())) {
        (0..=6, true) => (2, 3.0),
        (_, true) => (2, 3.5),
        (0..=4, false) => (2, 2.0),
        (5..=6, false) => (3, 2.0),
        (7..=12, false) => (4, 3.0),
        (13..=15, false) => (5, 3.0),
        (_, false) => (5, 3.4),
    };
    let pitch = vec2((ui.available_width() + GAP) / columns as f32, (super::height_left(ui) + GAP) / rows_in_view);
    let size = (pitch - Vec2::splat(GAP)).max(LEAST_SIZE);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(GAP);
        for row in listings.chunks(columns) {
            ui.horizontal(|ui| {
                for listing in row {
                    let response = show_card(ui, listing, size, progress);
                    if response.clicked() {
                        commands.write_message(Enter::new(listing.origin.clone()));
                    }
                    if let Some(path) = listing.origin.path()
                        && upkeep_button(ui, response.rect).clicked()
                    {
                        commands.insert_resource(Upkeep::of(path, listing.level.name()));
                    }
                }
            });
        }
    });
}

fn upkeep_button(ui: &mut Ui, card: egui::Rect) -> egui::Response {
    let rect = egui::Rect::from_min_size(card.right_top() + vec2(-48.0, 8.0), vec2(40.0, 28.0));
    ui.place(rect, egui::Button::new("…")).on_hover_text("Rename or delete")
}

fn show_card(ui: &mut Ui, listing: &Listing, size: Vec2, progress: &PlayerProgress) -> egui::Response {
    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    if !ui.is_rect_visible(rect) {
        return response;
    }
    let is_lit = response.hovered() || response.has_focus();
    let border = (1.5, ui.ink(if is_lit { Ink::Light } else { Ink::Raised }));
    ui.painter().rect(rect, 12, ui.ink(Ink::Void), border, egui::StrokeKind::Inside);
    let (picture, caption) = rect.shrink(12.0).split_top_bottom_at_y(rect.bottom() - 36.0);
    let lens = Lens::fitting(
        listing.level.bounds(),
        bounds_of(picture.with_max_y(picture.bottom() - 8.0).shrink2(vec2(4.0, 3.0))),
    );
    // A map that is still to be charted is not given away.
    match listing.glimpse.as_ref().filter(|_| listing.stars(progress).is_none()) {
        Some(glimpse) => ui.paint_marks(&uncharted(glimpse, listing), lens),
        None => ui.paint_marks(&thumbnail(listing), lens),
    }
    let kind = egui::FontId::proportional(13.0);
    // Two files may hold levels of one name.
    let file =
        listing.origin.path().and_then(Path::file_name).map_or(String::new(), |name| format!("{} · ", name.display()));
    ui.painter_at(rect.shrink(8.0)).text(
        caption.left_top() - vec2(0.0, 8.0),
        Align2::LEFT_TOP,
        file + kind_of(listing.mission()),
        kind,
        ui.ink(Ink::Muted),
    );

    let mut room_for_name = caption;
    if listing.can_earn_stars() {
        let drawn = ui.paint_stars(listing.stars(progress), 16.0, caption.right_bottom(), Align2::RIGHT_BOTTOM);
        room_for_name.max.x = drawn.left() - 2.0;
    }
    let painter = ui.painter_at(room_for_name);
    painter.text(caption.left_bottom(), Align2::LEFT_BOTTOM, listing.level.name(), bold(15.0), ui.ink(Ink::Text));
    response.on_hover_cursor(egui::CursorIcon::PointingHand)
}

fn kind_of(mission: Mission) -> &'static str {
    match mission {
        Mission::Free => "Free play",
        Mission::Courier => "Courier",
        Mission::Stealth => "Stealth",
        Mission::Heist => "Heist",
        Mission::Survey => "Survey",
        Mission::Gallery(GuardKind::Point) => "Gallery: guards anywhere",
        Mission::Gallery(GuardKind::Vertex) => "Gallery: guards on corners",
        Mission::Gallery(GuardKind::Rail) => "Gallery: guards along walls",
        Mission::Cameras => "Gallery: cameras",
    }
}

fn uncharted(glimpse: &Fill, listing: &Listing) -> Vec<Mark> {
    let at = listing.level.bounds().centre();
    let mark = Mark::Label { at, shift: Point::default(), text: "?".into(), ink: Ink::Muted, size: 34.0 };
    vec![
        Mark::Area { region: glimpse.clone(), ink: Ink::Of(listing.origin.decor(), Surface::Masonry), opacity: 1.0 },
        mark,
    ]
}

fn thumbnail(listing: &Listing) -> Vec<Mark> {
    let plan = listing.level.plan();
    let ink = |surface| Ink::Of(listing.origin.decor(), surface);
    let mut marks = vec![Mark::Area { region: listing.sketch.clone(), ink: ink(Surface::Masonry), opacity: 1.0 }];
    marks.extend(listing.sketch.rings().iter().map(|ring| Mark::border(ring, ink(Surface::Wall), 1.3)));
    marks.extend(fittings::of_plan(plan, 0.4));
    marks.extend(plan.rails.iter().map(|rail| Mark::line([rail.from, rail.to], Ink::Watch, 2.0)));
    for patrol in &plan.patrols {
        marks.extend(patrol.stops.first().map(|&at| Mark::Dot { at, ink: Ink::Watch, radius: 3.0 }));
        if patrol.way != PatrolWay::Still {
            marks.push(Mark::segments(patrol.rails().into_iter().collect(), Ink::Watch, 1.5));
        }
    }
    marks.extend(plan.cells.iter().map(|&at| Mark::Dot { at, ink: Ink::Route, radius: 3.0 }));
    marks.extend(plan.cameras.iter().map(|camera| Mark::Dot { at: camera.at, ink: Ink::Watch, radius: 3.0 }));
    marks.extend(plan.parcels.iter().map(|&at| Mark::circle(at, Ink::Light, 2.5, 1.6)));
    marks.extend(plan.goals.iter().map(|&goal| Mark::circle(goal, Ink::Goal, 3.0, 1.6)));
    marks.extend(plan.robot.map(|at| Mark::Dot { at, ink: Ink::Light, radius: 3.5 }));
    marks
}
