//! Says that the paper's algorithms cannot run among holes, and offers the outline alone.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use super::session::{Lab, Restaging};
use crate::game::ui::Widgets;
use crate::lab::Algorithm;
use crate::picture::Ink;
use crate::words::counted;

pub(super) fn show(ui: &mut Ui, lab: &mut Lab) {
    ui.title("One ring is needed", 20.0, Ink::Text);
    let holes = counted(lab.experiment.level.holes().len(), "hole");
    ui.label(format!("The paper's algorithms walk round a single ring of walls, and this floor has {holes}."));
    ui.add_space(6.0);
    if ui.main_button("Use the outline alone").clicked() {
        lab.experiment = lab.experiment.on_outline_alone();
        lab.restaging = Some(Restaging::KeepCamera);
    }
    if ui.button("Use constant space, which takes holes").clicked() {
        lab.experiment.algorithm = Algorithm::ConstantSpace;
    }
}
