//! Reads the plan in the background: when it is opened, and again after each change.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use serde::{Deserialize, Serialize};

use super::{Import, Tool};
use crate::cancel::Cancel;
use crate::editing::history::History;
use crate::editing::importing::IdleClick;
use crate::formats::finding::{Account, LayerUse};
use crate::formats::{self, LoadOptions};
use crate::game::app::{GuiStep, Notice, OpenPlan, PlanUse, Screen, Step, check_size, go_to};
use crate::game::platform::jobs::{Job, Packed, Reporter, Task};
use crate::game::ui::Gui;
use crate::game::view::Viewport;
use crate::geometry::{Point, Segment};
use crate::level::{Draft, Fault, Level};
use crate::missions::origin::Origin;
use crate::picture::Underlay;

const UNDO_DEPTH: usize = 200;
const SPACE_ADDED: &str = "Added, without the walls between. To keep those, undo and draw a doorway.";

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Readings>();
    app.add_systems(Update, (open, follow.run_if(resource_exists::<Import>)).chain().in_set(Step::Rules));
    app.add_systems(EguiPrimaryContextPass, show_spinner.in_set(GuiStep::Dialogs));
    app.add_systems(OnExit(Screen::Import), |mut commands: Commands, mut readings: ResMut<Readings>| {
        readings.again = Job::default();
        commands.remove_resource::<Import>();
    });
}

#[derive(Resource, Default)]
struct Readings {
    first: Job<Result<Outcome, String>>,
    request: Option<OpenPlan>,
    again: Job<Result<Outcome, String>>,
    /// The options that the second was begun with.
    begun_with: LoadOptions,
}

#[derive(Serialize, Deserialize)]
struct ReadPlan {
    path: PathBuf,
    options: LoadOptions,
    click: Option<Point>,
    /// Of the click before.
    refused: Option<IdleClick>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Outcome {
    /// With the click, if there was one.
    pub options: LoadOptions,
    /// An error is a clause.
    pub floor: Result<Packed<Level>, String>,
    pub(super) underlay: Underlay,
    pub layers: Vec<LayerUse>,
    pub gaps: Vec<Segment>,
    pub(super) other_spaces: Vec<Point>,
    pub(super) doubts: Vec<String>,
    pub(super) has_unknown_grey: bool,
    is_one_shape: bool,
    /// Why the click changed nothing.
    refusal: Option<IdleClick>,
}

impl Task for ReadPlan {
    type Output = Outcome;
    type Report = ();

    fn run(self, _: &Cancel, _: Reporter<()>) -> Result<Outcome, String> {
        let Self { path, mut options, click, refused } = self;
        let content = formats::read_content(&path, &options).map_err(|fault| fault.in_file(&path).to_string())?;
        let mut refusal = None;
        match click.map(|point| options.after_click(&content, point, refused)) {
            Some(Ok(changed)) => options = changed,
            Some(Err(cause)) => refusal = Some(cause),
            None => {}
        }
        let mut account = Account::default();
        let mut floor = content.floor(&options, &mut account);
        if let Err(Fault::SeveralShapes { largest, .. }) = floor {
            options = options.with_shape(largest);
            floor = content.floor(&options, &mut account);
        }
        // The doubts are on the screen, and the notes would only cover the level that is played next.
        let floor =
            floor.and_then(|draft| Draft { notes: Vec::new(), ..draft }.check()).map_err(|fault| fault.to_string());
        Ok(Outcome {
            floor: floor.and_then(|level| check_size(&level.draft()).map(|()| Packed(level))),
            underlay: Underlay::of(&content.drawing, &account.is_used),
            layers: account.layers(&content.drawing),
            gaps: account.gaps,
            other_spaces: account.other_spaces,
            doubts: account.doubts.into_iter().map(|doubt| doubt.guess).collect(),
            has_unknown_grey: content.drawing.has_unknown_grey,
            is_one_shape: content.is_one_shape(),
            refusal,
            options,
        })
    }

    fn file(&self) -> Option<&Path> {
        Some(&self.path)
    }
}

fn open(
    mut commands: Commands,
    mut requests: ResMut<Messages<OpenPlan>>,
    mut readings: ResMut<Readings>,
    mut viewport: ResMut<Viewport>,
    screen: Res<State<Screen>>,
) {
    if let Some(request) = requests.drain().last() {
        readings.first = Job::run(ReadPlan {
            path: request.path.clone(),
            options: request.options.clone(),
            click: None,
            refused: None,
        });
        readings.request = Some(request);
    }
    let Some(result) = readings.first.finished() else { return };
    let Some(OpenPlan { path, options, wanted_for }) = readings.request.take() else { return };
    match (result, wanted_for) {
        (Ok(outcome), Some(wanted_for)) if outcome.is_one_shape => {
            wanted_for.begin(&mut commands, Origin::File(path, options.into()), None);
        }
        (Ok(outcome), _) => {
            viewport.show(outcome.underlay.bounds());
            readings.again = Job::default();
            commands.insert_resource(Import {
                path,
                wanted_for: wanted_for.unwrap_or(PlanUse::Play),
                options: History::new(outcome.options.clone(), UNDO_DEPTH),
                outcome,
                revision: 0,
                clicks: Vec::new(),
                is_reading: false,
                tool: Tool::Spaces,
                line: None,
            });
            go_to(&mut commands, Screen::Import);
        }
        (Err(cause), _) => {
            commands.write_message(Notice::trouble(cause));
            if *screen.get() == Screen::Loading {
                go_to(&mut commands, Screen::Levels);
            }
        }
    }
}

fn follow(
    mut commands: Commands,
    mut import: ResMut<Import>,
    mut readings: ResMut<Readings>,
    mut viewport: ResMut<Viewport>,
) {
    match readings.again.finished() {
        None => {}
        Some(Ok(mut outcome)) => {
            if import.options.present == readings.begun_with && outcome.options != readings.begun_with {
                import.change(|options| options.clone_from(&outcome.options));
            }
            if let Some(refusal) = outcome.refusal {
                commands.write_message(Notice::news(refusal));
            } else if outcome.options.added_spaces.len() > readings.begun_with.added_spaces.len() {
                commands.write_message(Notice::news(SPACE_ADDED));
            }
            if outcome.options.scale != import.outcome.options.scale
                || !import.outcome.underlay.bounds().meets(outcome.underlay.bounds())
            {
                viewport.show(outcome.underlay.bounds());
            }
            super::layers::keep_order(&mut outcome.layers, &import.outcome.layers);
            import.outcome = outcome;
            import.revision += 1;
        }
        Some(Err(cause)) => {
            commands.write_message(Notice::trouble(cause));
            let working = import.outcome.options.clone();
            import.change(|options| *options = working);
        }
    }
    import.is_reading = readings.again.is_running();
    if !import.is_reading && !import.has_caught_up() {
        let click = (!import.clicks.is_empty()).then(|| import.clicks.remove(0));
        readings.begun_with.clone_from(&import.options.present);
        let options = import.options.present.clone();
        readings.again =
            Job::run(ReadPlan { path: import.path.clone(), options, click, refused: import.outcome.refusal });
        import.is_reading = true;
    }
}

fn show_spinner(gui: Gui, mut readings: ResMut<Readings>, screen: Res<State<Screen>>) {
    if readings.first.is_running() && gui.waiting_card("reading a plan", *screen.get()) {
        readings.first = Job::default();
    }
}
