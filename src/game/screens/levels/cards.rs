//! A card for each level, with a picture of it.

use std::path::Path;

use bevy::prelude::Commands;
use bevy_egui::egui::{self, Align2, Sense, Ui, Vec2, vec2};

use super::upkeep::Upkeep;
use crate::game::app::{Enter, Listing};
use crate::game::ui::{Widgets, is_narrow, star_text};
use crate::game::view::{bold, bounds_of};
use crate::geometry::Point;
use crate::level::{GuardKind, Mission, Patrol};
use crate::picture::{Fill, Ink, Lens, Mark, Surface, fittings};
use crate::storage::PlayerProgress;

const GAP: f32 = 12.0;
const LEAST_SIZE: Vec2 = vec2(60.0, 90.0);

pub(super) struct Card<'a> {
    pub listing: &'a Listing,
    /// Shown in place of a map that is still to be charted.
    pub glimpse: Option<&'a Fill>,
}

impl<'a> Card<'a> {
    pub fn of(listing: &'a Listing, progress: &PlayerProgress) -> Self {
        Self { listing, glimpse: listing.glimpse.as_ref().filter(|_| listing.stars(progress).is_none()) }
    }
}

pub(super) fn show(ui: &mut Ui, commands: &mut Commands, cards: &[Card<'_>], height: f32, progress: &PlayerProgress) {
    let (columns, rows_in_view) = match cards.len() {
        _ if is_narrow(ui.ctx()) => (2, 4.0),
        0..=4 => (2, 2.0),
        5..=6 => (3, 2.0),
        _ => (4, 3.0),
    };
    let pitch = vec2((ui.available_width() + GAP) / columns as f32, (height + GAP) / rows_in_view);
    let size = (pitch - Vec2::splat(GAP)).max(LEAST_SIZE);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(GAP);
        for row in cards.chunks(columns) {
            ui.horizontal(|ui| {
                for card in row {
                    let response = show_card(ui, card, size, progress);
                    if response.clicked() {
                        commands.write_message(Enter::new(card.listing.origin.clone()));
                    }
                    if let Some(path) = card.listing.origin.path()
                        && upkeep_button(ui, response.rect).clicked()
                    {
                        commands.insert_resource(Upkeep::of(path, card.listing.level.name()));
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

fn show_card(
    ui: &mut Ui,
    &Card { listing, glimpse }: &Card<'_>,
    size: Vec2,
    progress: &PlayerProgress,
) -> egui::Response {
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
    match glimpse {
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
    marks.push(Mark::segments(plan.patrols.iter().flat_map(Patrol::rails).collect(), Ink::Watch, 1.5));
    marks.extend(plan.cameras.iter().map(|camera| Mark::Dot { at: camera.at, ink: Ink::Watch, radius: 3.0 }));
    marks.extend(plan.parcels.iter().map(|&at| Mark::circle(at, Ink::Light, 2.5, 1.6)));
    marks.extend(plan.goals.iter().map(|&goal| Mark::circle(goal, Ink::Goal, 3.0, 1.6)));
    marks.extend(plan.robot.map(|at| Mark::Dot { at, ink: Ink::Light, radius: 3.5 }));
    marks
}
