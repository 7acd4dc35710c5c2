//! The font, the colours and the scale of the interface.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::{EguiContext, EguiPrimaryContextPass, egui};
use egui::epaint::text::VariationCoords;
use egui::{Color32, CornerRadius, FontFamily, FontId, Stroke, TextStyle, vec2};

use super::Gui;
use crate::game::keys::Keys;
use crate::game::saves::Saves;
use crate::game::{Draw, Step};
use crate::picture::{Ink, Theme};

/// Every screen is laid out to fit this many points. A smaller window shrinks the interface.
const LEAST_ROOM: Vec2 = Vec2::new(960.0, 540.0);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Look>()
        .init_resource::<Presenting>()
        .add_systems(Update, (install_fonts, apply).chain().in_set(Step::Input));
    app.add_systems(EguiPrimaryContextPass, note_typing.in_set(Draw::Prepare));
}

#[derive(Resource, Clone, Copy, PartialEq)]
pub(in crate::game) struct Look {
    pub theme: Theme,
    pub pixels_per_point: f32,
    pub is_still: bool,
}

/// For a projector: the light theme, as large as the window allows.
#[derive(Resource, Default)]
pub(in crate::game) struct Presenting(pub bool);

impl Default for Look {
    fn default() -> Self {
        Self { theme: Theme::Night, pixels_per_point: 0.0, is_still: false }
    }
}

pub(super) fn colour(ink: Ink, theme: Theme) -> Color32 {
    let [red, green, blue] = ink.rgb(theme);
    Color32::from_rgb(red, green, blue)
}

pub(in crate::game) fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("bold".into()))
}

fn install_fonts(mut context: Single<&mut EguiContext, Added<EguiContext>>) {
    let mut fonts = egui::FontDefinitions::default();
    // egui's own fonts stay behind ours, for the file picker's icons.
    let fallbacks = fonts.families[&FontFamily::Proportional].clone();
    for (family, weight) in
        [(FontFamily::Proportional, 420.0), (FontFamily::Monospace, 420.0), (bold(0.0).family, 680.0)]
    {
        let tweak = egui::FontTweak { coords: VariationCoords::new([(b"wght", weight)]), ..default() };
        let data = egui::FontData::from_static(damascene_fonts_inter::INTER_VARIABLE).tweak(tweak);
        fonts.font_data.insert(family.to_string(), Arc::new(data));
        fonts.families.insert(family.clone(), [vec![family.to_string()], fallbacks.clone()].concat());
    }
    context.get_mut().set_fonts(fonts);
    context.get_mut().options_mut(|options| {
        options.zoom_with_keyboard = false;
        // A second pass would run every interface system twice in one frame.
        options.max_passes = std::num::NonZero::<usize>::MIN;
    });
}

fn apply(
    mut context: Single<&mut EguiContext>,
    window: Single<&Window>,
    (saves, presenting): (Res<Saves>, Res<Presenting>),
    mut look: ResMut<Look>,
) {
    let settings = &saves.settings.record;
    let usual = f32::from(settings.interface_percent.clamp(50, 300)) / 100.0;
    let (theme, chosen) = if presenting.0 { (Theme::Paper, f32::MAX) } else { (Theme::Night, usual) };
    let zoom = (window.size() / LEAST_ROOM).min_element().clamp(0.2, chosen);
    let wanted = Look { pixels_per_point: zoom * window.scale_factor(), is_still: settings.reduced_motion, theme };
    if look.set_if_neq(wanted) {
        context.get_mut().set_zoom_factor(zoom);
        context.get_mut().all_styles_mut(|style| restyle(style, wanted));
    }
}

fn note_typing(gui: Gui, mut keys: ResMut<Keys>) {
    keys.is_taken = gui.text_edit_focused() || gui.had_popup();
}

fn restyle(style: &mut egui::Style, look: Look) {
    let ink = |ink| colour(ink, look.theme);
    let plain = FontId::proportional;
    style.text_styles = [
        (TextStyle::Small, plain(13.0)),
        (TextStyle::Body, plain(15.0)),
        (TextStyle::Button, plain(15.0)),
        (TextStyle::Monospace, plain(14.0)),
        (TextStyle::Heading, bold(22.0)),
    ]
    .into();
    style.animation_time = if look.is_still { 0.0 } else { 0.12 };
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

    let visuals = &mut style.visuals;
    *visuals = if look.theme == Theme::Night { egui::Visuals::dark() } else { egui::Visuals::light() };
    (visuals.panel_fill, visuals.window_fill) = (ink(Ink::Panel), ink(Ink::Panel));
    (visuals.extreme_bg_color, visuals.weak_text_color) = (ink(Ink::Void), Some(ink(Ink::Muted)));
    visuals.window_stroke = Stroke::new(1.0, ink(Ink::Raised).lerp_to_gamma(ink(Ink::Muted), 0.5));
    visuals.window_corner_radius = CornerRadius::same(12);
    visuals.selection.bg_fill = ink(Ink::Raised).lerp_to_gamma(ink(Ink::Light), 0.3);
    visuals.selection.stroke = Stroke::new(1.0, ink(Ink::Text));
    visuals.slider_trailing_fill = true;
    let widgets = &mut visuals.widgets;
    widgets.noninteractive.fg_stroke.color = ink(Ink::Text);
    widgets.noninteractive.bg_stroke.color = ink(Ink::Raised);
    for (widget, lift) in [
        (&mut widgets.inactive, 0.0),
        (&mut widgets.open, 0.1),
        (&mut widgets.hovered, 0.14),
        (&mut widgets.active, 0.24),
    ] {
        let fill = ink(Ink::Raised).lerp_to_gamma(ink(Ink::Text), lift);
        (widget.weak_bg_fill, widget.bg_stroke) = (fill, Stroke::NONE);
        widget.bg_fill = fill.lerp_to_gamma(ink(Ink::Muted), 0.25);
        widget.fg_stroke = Stroke::new(1.6, ink(Ink::Text));
        (widget.corner_radius, widget.expansion) = (CornerRadius::same(5), 0.0);
    }
}
