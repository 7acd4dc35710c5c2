//! The fields for the cameras that are wanted, which the planner and the editor share.

use std::ops::RangeInclusive;

use bevy_egui::egui::{DragValue, Response, Slider, SliderClamping, Ui};

use crate::cameras::Mount;
use crate::level::WantedCameras;
use crate::level::sentries::CONES;
use crate::words::{six_figures, three_figures};

const MOUNTS: [(Mount, &str); 3] = [(Mount::Wall, "Walls"), (Mount::Corner, "Corners"), (Mount::Anywhere, "Anywhere")];
const USUAL_CONES: [f64; 4] = [60.0, 90.0, 180.0, 360.0];
const USUAL_SHARES: [f64; 4] = [90.0, 95.0, 99.0, 100.0];
/// In the floor's diagonals: the first range, and the least on the slider.
const FIRST_RANGE: f64 = 0.25;
const LEAST_RANGE: f64 = 0.02;
/// The least and the most that can be typed.
const TYPED_RANGES: [f64; 2] = [1e-3, 1e3];

/// Returns all the fields' responses as one.
pub(crate) fn camera_fields(ui: &mut Ui, wanted: &mut WantedCameras, diagonal: f64) -> Response {
    let mut response = ui.weak("Mounted on");
    ui.horizontal(|ui| {
        for (mount, name) in MOUNTS {
            response |= ui.selectable_value(&mut wanted.mount, mount, name);
        }
    });
    ui.weak("Cone, in degrees");
    number(ui, &mut response, &mut wanted.cone, USUAL_CONES, CONES);
    ui.weak("Share of the floor to cover, in percent");
    number(ui, &mut response, &mut wanted.coverage, USUAL_SHARES, 1.0..=100.0);

    let mut is_limited = wanted.range.is_some();
    let mut range = wanted.range.unwrap_or_else(|| three_figures(FIRST_RANGE * diagonal).parse().unwrap_or(diagonal));
    response |= ui.checkbox(&mut is_limited, "Limit the range");
    if is_limited {
        ui.horizontal(|ui| {
            ui.spacing_mut().slider_width = 150.0;
            let slider = Slider::new(&mut range, LEAST_RANGE * diagonal..=diagonal).clamping(SliderClamping::Never);
            let slid = ui.add(slider.logarithmic(true).show_value(false));
            if slid.changed() {
                range = three_figures(range).parse().unwrap_or(range);
            }
            let speed = range / 100.0;
            let [least, most] = TYPED_RANGES.map(|share| three_figures(share * diagonal).parse().unwrap_or(diagonal));
            let field = DragValue::new(&mut range)
                .range(least..=most)
                .custom_parser(typed)
                .clamp_existing_to_range(false)
                .speed(speed);
            response |=
                slid | ui.add(field.custom_formatter(|value, _| six_figures(value)).update_while_editing(false));
        });
    }
    wanted.range = is_limited.then_some(range);
    response
}

/// It may have a decimal comma, and a unit after it.
pub(crate) fn typed(text: &str) -> Option<f64> {
    text.trim_end_matches(|letter: char| !letter.is_ascii_digit()).trim().replace(',', ".").parse().ok()
}

/// A button for each usual value, and a field for any other.
fn number(ui: &mut Ui, response: &mut Response, value: &mut f64, usual: [f64; 4], allowed: RangeInclusive<f64>) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding.x = 7.0;
        for choice in usual {
            *response |= ui.selectable_value(value, choice, choice.to_string());
        }
        let speed = allowed.end() / 1000.0;
        *response |= ui.add(
            DragValue::new(value)
                .range(allowed)
                .custom_parser(typed)
                .speed(speed)
                .custom_formatter(|value, _| six_figures(value))
                .update_while_editing(false),
        );
    });
}
