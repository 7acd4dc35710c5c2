//! The heist's counts, its three kinds of move, and its rules.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::aiming::{TOOLS, Tool};
use super::hint::Advisor;
use super::{Aim, Caper, SCREEN};
use crate::game::app::{Action, GuiStep};
use crate::game::input::{Device, Keys};
use crate::game::ui::{Gui, Hud, Widgets};
use crate::picture::Ink;

const ADVICE: &str =
    "Take the loot and leave unseen. Dashed outlines show where the cones will be when your move ends.";
const ABOUT_A_WAIT: &str = "Click to wait. The further from the robot, the longer, up to 10 seconds.";
const ABOUT_A_FLASH: &str = "Click to flash. Stripes are all that a lured guard will see on his way.";
const RULES: [&str; 3] = [
    "Pass over the loot and then the exit, without ever being in a cone or touching a guard.",
    "Time moves only when you do. A move is a straight dash, a wait or a flash, and par counts moves.",
    "While you aim, dashed outlines show the cones as that move would leave them. A move that is seen is taken back, and undo is free.",
];
const ABOUT_GUARDS: &str = "A flash lures every guard whom its light reaches. He walks to the spot by the fewest straight lines, looks round, and goes back.";
const ABOUT_DOORS: &str = "A shut door stops sight and guards.";
const ABOUT_SWITCHES: &str = "A dash that ends on a switch works it. Passing over one does not.";
const ABOUT_GLASS: &str = "Glass stops you and the guards, but not sight or a flash.";
const ABOUT_CRATES: &str = "A crate is cover. One on a track stops for no one.";

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ShowsRules>();
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Panels).run_if(in_state(SCREEN)));
    app.add_systems(EguiPrimaryContextPass, show_rules.in_set(GuiStep::Prompts).run_if(in_state(SCREEN)));
}

#[derive(Resource, Default)]
struct ShowsRules(bool);

fn show(
    mut hud: Hud,
    caper: Res<Caper>,
    advisor: Res<Advisor>,
    mut aim: ResMut<Aim>,
    mut shows_rules: ResMut<ShowsRules>,
) {
    let device = hud.device();
    let text = match (aim.tool, advisor.text()) {
        (Tool::Dash | Tool::Wait, Some(hint)) => hint,
        (Tool::Dash, None) => hud.brief(ADVICE),
        (Tool::Wait, None) => device.advice(ABOUT_A_WAIT),
        (Tool::Flash, _) => device.advice(ABOUT_A_FLASH),
    };
    hud.footer(&text, |ui| {
        shows_rules.0 |= ui.button("Rules").clicked();
        // From right to left, as the footer lays them out.
        for (index, (tool, name, _)) in TOOLS.into_iter().enumerate().rev() {
            let key = if matches!(device, Device::Mouse | Device::Keyboard) {
                (index + 1).to_string()
            } else {
                String::new()
            };
            let button =
                egui::Button::new((name, egui::RichText::new(key).size(12.0).weak())).selected(aim.tool == tool);
            if ui.add(button).clicked() {
                aim.tool = tool;
            }
        }
    });
    let pieces = caper.opening.loot_left.len();
    let unknown = if hud.stage.hides_par() {
        "moves"
    } else if advisor.is_finding_par() {
        "moves · par …"
    } else {
        "moves · no par is known"
    };
    hud.bar(&[Action::Undo, Action::Hint, Action::Restart], |ui| {
        ui.title(caper.made.len().to_string(), 19.0, Ink::Route);
        ui.weak(advisor.par().map_or(unknown.into(), |par| format!("of par {par}")));
        ui.add_space(14.0);
        ui.title((pieces - caper.now().loot_left.len()).to_string(), 19.0, Ink::Route);
        ui.weak(format!("of {pieces} taken"));
    });
}

fn show_rules(gui: Gui, caper: Res<Caper>, mut keys: ResMut<Keys>, mut shows_rules: ResMut<ShowsRules>) {
    if !shows_rules.0 {
        return;
    }
    keys.is_taken = true;
    gui.dialog("rules", 520.0, |ui| {
        ui.title("A heist", 24.0, Ink::Text);
        for rule in RULES {
            ui.label(rule);
        }
        let plan = caper.rules.arena.level.plan();
        for (count, rule) in [
            (plan.patrols.len() + plan.rails.len(), ABOUT_GUARDS),
            (plan.doors.len(), ABOUT_DOORS),
            (plan.switches.len(), ABOUT_SWITCHES),
            (plan.glass.len(), ABOUT_GLASS),
            (plan.crates.len(), ABOUT_CRATES),
        ] {
            if count > 0 {
                ui.label(rule);
            }
        }
        ui.add_space(10.0);
        if ui.main_button("Play").clicked() || gui.input(|input| input.key_pressed(egui::Key::Escape)) {
            shows_rules.0 = false;
        }
    });
}
