//! The font, the colours and the scale of the interface.

use std::num::NonZero;
use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::{EguiContext, egui};
use egui::epaint::text::VariationCoords;
use egui::{CornerRadius, FontFamily, FontId, Stroke, TextStyle, vec2};

use crate::game::app::{Saves, Step};
use crate::game::view::{Look, Presenting, bold, colour};
use crate::picture::{Ink, Theme};

/// Every screen is laid out to fit this many points. A smaller window shrinks the interface.
const LEAST_ROOM: Vec2 = Vec2::new(960.0, 540.0);
/// The same for an upright window, in which panels go above and below the level.
const LEAST_UPRIGHT_ROOM: Vec2 = Vec2::new(380.0, 620.0);
/// A presentation fills any larger window with this many points.
const SLIDE: Vec2 = Vec2::new(1280.0, 720.0);
const LEAST_ZOOM: f32 = 0.2;
/// A settings file may hold any number.
const LEAST_PERCENT: u16 = 50;
const MOST_PERCENT: u16 = 300;
const REGULAR_WEIGHT: f32 = 420.0;
const BOLD_WEIGHT: f32 = 680.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (set_up, apply).chain().in_set(Step::Input));
}

fn set_up(mut context: Single<&mut EguiContext, Added<EguiContext>>) {
    context.get_mut().set_fonts(fonts());
    context.get_mut().options_mut(|options| {
        options.zoom_with_keyboard = false;
        // A second pass would run every interface system twice in one frame.
        options.max_passes = NonZero::<usize>::MIN;
    });
}

fn fonts() -> egui::FontDefinitions {
    let mut fonts = egui::FontDefinitions::default();
    // egui's own fonts stay behind ours, for the file picker's icons.
    let fallbacks = fonts.families[&FontFamily::Proportional].clone();
    let weights = [
        (FontFamily::Proportional, REGULAR_WEIGHT),
        (FontFamily::Monospace, REGULAR_WEIGHT),
        (bold(0.0).family, BOLD_WEIGHT),
    ];
    for (family, weight) in weights {
        let tweak = egui::FontTweak { coords: VariationCoords::new([(b"wght", weight)]), ..default() };
        let data = egui::FontData::from_static(damascene_fonts_inter::INTER_VARIABLE).tweak(tweak);
        fonts.font_data.insert(family.to_string(), Arc::new(data));
        fonts.families.insert(family.clone(), [vec![family.to_string()], fallbacks.clone()].concat());
    }
    fonts
}

fn apply(
    mut context: Single<&mut EguiContext>,
    window: Single<&Window>,
    saves: Res<Saves>,
    presenting: Res<Presenting>,
    mut look: ResMut<Look>,
) {
    let settings = &saves.settings.record;
    let least_room = if window.height() > window.width() && !presenting.0 { LEAST_UPRIGHT_ROOM } else { LEAST_ROOM };
    let zoom_that_fits = (window.size() / least_room).min_element().max(LEAST_ZOOM);
    let chosen_zoom = f32::from(settings.interface_percent.clamp(LEAST_PERCENT, MOST_PERCENT)) / 100.0;
    let zoom = if presenting.0 {
        (window.size() / SLIDE).min_element().max(zoom_that_fits.min(1.0))
    } else {
        zoom_that_fits.min(chosen_zoom)
    };
    let wanted = Look {
        theme: if presenting.0 { Theme::Paper } else { Theme::Night },
        pixels_per_point: zoom * window.scale_factor(),
        reduces_motion: settings.reduced_motion,
    };
    if look.set_if_neq(wanted) {
        context.get_mut().set_zoom_factor(zoom);
        context.get_mut().all_styles_mut(|style| restyle(style, wanted));
    }
}

fn restyle(style: &mut egui::Style, look: Look) {
    style.text_styles = [
        (TextStyle::Small, FontId::proportional(13.0)),
        (TextStyle::Body, FontId::proportional(15.0)),
        (TextStyle::Button, FontId::proportional(15.0)),
        (TextStyle::Monospace, FontId::proportional(14.0)),
        (TextStyle::Heading, bold(22.0)),
    ]
    .into();
    style.animation_time = if look.reduces_motion { 0.0 } else { 0.12 };
    style.interaction.selectable_labels = false;
    style.spacing.item_spacing = vec2(8.0, 6.0);
    style.spacing.button_padding = vec2(11.0, 5.0);
    style.spacing.interact_size.y = 24.0;
    style.spacing.icon_width = 17.0;
    style.spacing.scroll = egui::style::ScrollStyle {
        floating_width: 5.0,
        dormant_handle_opacity: 0.5,
        ..egui::style::ScrollStyle::thin()
    };
    style.visuals = visuals(look.theme);
}

fn visuals(theme: Theme) -> egui::Visuals {
    let ink = |ink| colour(ink, theme);
    let mut visuals = match theme {
        Theme::Night => egui::Visuals::dark(),
        Theme::Paper => egui::Visuals::light(),
    };
    visuals.panel_fill = ink(Ink::Panel);
    visuals.window_fill = ink(Ink::Panel);
    visuals.extreme_bg_color = ink(Ink::Void);
    visuals.weak_text_color = Some(ink(Ink::Muted));
    visuals.window_stroke = Stroke::new(1.0, ink(Ink::Raised).lerp_to_gamma(ink(Ink::Muted), 0.5));
    visuals.window_corner_radius = CornerRadius::same(12);
    visuals.selection.bg_fill = ink(Ink::Raised).lerp_to_gamma(ink(Ink::Light), 0.3);
    visuals.selection.stroke = Stroke::new(1.0, ink(Ink::Text));
    visuals.slider_trailing_fill = true;

    let widgets = &mut visuals.widgets;
    widgets.noninteractive.fg_stroke.color = ink(Ink::Text);
    widgets.noninteractive.bg_stroke.color = ink(Ink::Raised);
    let highlights = [
        (&mut widgets.inactive, 0.0),
        (&mut widgets.open, 0.1),
        (&mut widgets.hovered, 0.14),
        (&mut widgets.active, 0.24),
    ];
    for (widget, highlight) in highlights {
        let fill = ink(Ink::Raised).lerp_to_gamma(ink(Ink::Text), highlight);
        widget.weak_bg_fill = fill;
        widget.bg_fill = fill.lerp_to_gamma(ink(Ink::Muted), 0.25);
        widget.bg_stroke = Stroke::NONE;
        widget.fg_stroke = Stroke::new(1.6, ink(Ink::Text));
        widget.corner_radius = CornerRadius::same(5);
        widget.expansion = 0.0;
    }
    visuals
}
