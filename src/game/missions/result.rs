//! How a mission ended: the stars, and the ways on.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::game::keys::Keys;
use crate::game::menus::star_text;
use crate::game::saves::Saves;
use crate::game::screen::{self, Dialog, Screen};
use crate::game::stage::{Enter, Stage};
use crate::game::ui::{Gui, Widgets};
use crate::game::{Draw, Step};
use crate::missions::Outcome;
use crate::missions::origin::Origin;
use crate::picture::Ink;
use crate::storage::Action;

/// The card stands beside the level, so that the finish stays in view.
pub(super) const ROOM: f32 = 270.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Verdict>().add_systems(Update, (record, announce).in_set(Step::Figures));
    app.add_systems(EguiPrimaryContextPass, show.in_set(Draw::Dialogs).run_if(in_state(Dialog::Result)));
}

/// A mission keeps this up to date, so an undo or a restart takes the card away.
#[derive(Resource, Default, PartialEq)]
pub(in crate::game) struct Verdict(pub Option<Ending>);

#[derive(PartialEq)]
pub(in crate::game) struct Ending {
    pub outcome: Outcome,
    pub headline: &'static str,
    pub detail: String,
}

fn record(verdict: Res<Verdict>, stage: If<Res<Stage>>, screen: Res<State<Screen>>, mut saves: ResMut<Saves>) {
    if verdict.is_changed()
        && let Some(Ending { outcome: Outcome::Won(stars), .. }) = verdict.0
        && let Origin::BuiltIn(level) = stage.origin
        && level
            .load()
            .is_ok_and(|original| original == stage.arena.level && *screen.get() == original.plan().mission.into())
    {
        saves.progress.change(|progress| progress.award(level.id, stars));
    }
}

fn announce(
    mut verdict: ResMut<Verdict>,
    screen: Res<State<Screen>>,
    dialog: Res<State<Dialog>>,
    mut next: ResMut<NextState<Dialog>>,
) {
    if screen.is_changed() {
        verdict.0 = None;
    }
    match (dialog.get(), &verdict.0) {
        _ if !matches!(*next, NextState::Unchanged) => {}
        (Dialog::None, Some(_)) => next.set(Dialog::Result),
        (Dialog::Result, None) => next.set(Dialog::None),
        _ => {}
    }
}

fn show(gui: Gui, mut commands: Commands, verdict: Res<Verdict>, stage: Res<Stage>, mut keys: ResMut<Keys>) {
    let Some(Ending { outcome, headline, detail }) = &verdict.0 else { return };
    let is_won = matches!(outcome, Outcome::Won(_));
    let (next, goes_on) = (stage.next.clone().filter(|_| is_won), keys.hit(KeyCode::Enter));
    let fill = |ui: &mut egui::Ui| {
        ui.set_width(ROOM - 62.0);
        ui.vertical_centered(|ui| {
            ui.title(*headline, 26.0, if is_won { Ink::Text } else { Ink::Alert });
            if let Outcome::Won(stars) = *outcome {
                ui.title(star_text(Some(stars)), 46.0, Ink::Light);
            }
            ui.weak(detail);
        });
        ui.add_space(10.0);
        ui.menu(|ui| {
            if let Some(next) = next
                && (ui.main_button("Next level").clicked() || goes_on)
            {
                commands.write_message(Enter::new(next));
            }
            if if is_won { ui.button("Retry").clicked() } else { ui.main_button("Retry").clicked() || goes_on } {
                keys.ask_for(Action::Restart);
            }
            let behind = screen::behind(Some(&stage));
            if ui.button(format!("{behind:?}")).clicked() {
                screen::go_to(&mut commands, behind);
            }
        });
    };
    gui.floating("result", egui::Align2::RIGHT_CENTER, |ui| gui.card().show(ui, fill));
}
