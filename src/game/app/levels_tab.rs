//! What the level select shows. It keeps to the list of the level in play, so that the way back leads there.

use bevy::prelude::*;

use super::{Catalogue, Listing, Registry, Screen, Stage, Step};
use crate::level::Mission;
use crate::missions::daily::Day;
use crate::missions::origin::Origin;
use crate::storage::PlayerProgress;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<LevelsTab>();
    app.add_systems(Update, follow_stage.in_set(Step::Rules).run_if(state_changed::<Screen>));
}

#[derive(Resource, Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum LevelsTab {
    #[default]
    Map,
    /// By its place in the campaign.
    Chapter(usize),
    /// Open at this day's month.
    Archive(Day),
    /// By the mission's name, which all kinds of gallery share.
    SideList(&'static str),
    Yours,
}

impl LevelsTab {
    pub fn side_list(mission: Mission) -> Self {
        Self::SideList(mission.name())
    }

    /// The first side list with a level that is not won. With none, any has endless levels.
    pub fn with_more_levels(registry: &Registry, catalogue: &Catalogue, progress: &PlayerProgress) -> Self {
        let is_unwon = |listing: &Listing| listing.can_earn_stars() && listing.stars(progress).is_none();
        let mut missions = registry.missions.iter().map(|entry| entry.mission);
        Self::side_list(missions.find(|&mission| catalogue.side_list(mission).any(is_unwon)).unwrap_or(Mission::Heist))
    }

    /// This one if it lists the level, and otherwise one that does.
    fn that_lists(self, origin: &Origin, catalogue: &Catalogue) -> Option<Self> {
        Some(match origin {
            Origin::BuiltIn(level) => {
                let of_its_mission = Self::side_list(catalogue.find(level.id)?.mission());
                origin.chapter().filter(|_| self != of_its_mission).map_or(of_its_mission, Self::Chapter)
            }
            Origin::Endless(recipe) => Self::side_list(recipe.mission),
            Origin::Daily(day) => Self::Archive(*day),
            Origin::File(..) | Origin::Editor => Self::Yours,
            Origin::Unsaved => return None,
        })
    }
}

fn follow_stage(
    stage: If<Res<Stage>>,
    screen: Res<State<Screen>>,
    catalogue: Res<Catalogue>,
    mut tab: ResMut<LevelsTab>,
) {
    if matches!(screen.get(), Screen::Mission(_))
        && let Some(own) = tab.that_lists(&stage.origin, &catalogue)
    {
        *tab = own;
    }
}
