//! The way through the campaign, whatever its levels are.

use bevy::prelude::*;

use super::Game;
use crate::cli::Opening;
use crate::formats::built_in::{self, BuiltIn};
use crate::game::app::{Catalogue, Dialog, Ending, Enter, LevelsTab, Saves, Screen, Stage, Step, Verdict};
use crate::game::platform::FollowedLink;
use crate::level::Mission;
use crate::missions::campaign::{CHAPTERS, path};
use crate::missions::origin::Origin;
use crate::missions::{Outcome, Stars};

/// While it exists, the level on stage counts as won.
#[derive(Resource)]
struct Conceded;

fn concede(mut verdict: ResMut<Verdict>) {
    verdict.0 = Some(Ending::new(Outcome::Won(Stars::Two), "Won", String::new()));
}

impl Game {
    pub fn at_the_title() -> Self {
        Self::opening(Opening::Menu).with_interface().conceding()
    }

    /// From now on, `win` works.
    pub fn conceding(mut self) -> Self {
        let conceding = concede.after(Step::Rules).before(Step::Camera).run_if(resource_exists::<Conceded>);
        self.0.add_systems(Update, conceding);
        for screen in [Screen::Loading, Screen::Levels, Screen::Ending] {
            self.0.add_systems(OnEnter(screen), |mut commands: Commands| commands.remove_resource::<Conceded>());
        }
        self
    }

    pub fn win(&mut self) {
        self.0.insert_resource(Conceded);
        self.until(|game| game.dialog() == Dialog::Result);
    }

    pub fn origin(&self) -> &Origin {
        &self.0.world().resource::<Stage>().origin
    }

    pub fn until_playing(&mut self, origin: &Origin) {
        self.until(|game| game.origin() == origin && game.screen().plays());
    }

    pub fn enter(&mut self, origin: Origin) {
        self.0.world_mut().write_message(Enter::new(origin.clone()));
        self.until(|game| game.screen() == Screen::Loading);
        self.until_playing(&origin);
    }

    fn award_all_but(&mut self, left: &[&BuiltIn]) {
        let progress = &mut self.0.world_mut().resource_mut::<Saves>().into_inner().progress.record;
        for level in path().filter(|level| !left.contains(level)) {
            progress.award(level.id, Stars::One);
        }
    }

    fn tab(&self) -> LevelsTab {
        *self.0.world().resource::<LevelsTab>()
    }
}

fn room(chapter: usize, number: usize) -> &'static BuiltIn {
    built_in::named(CHAPTERS[chapter].levels[number])
}

#[test]
fn a_card_opens_each_chapter_until_its_first_level_is_won() {
    let mut game = Game::at_the_title();
    for (number, chapter) in CHAPTERS.iter().enumerate() {
        game.enter(Origin::BuiltIn(room(number, 0)));
        assert!(game.dialog() == Dialog::Chapter && game.shows(chapter.title) && game.shows(chapter.idea));
        game.press("Begin");
        assert_eq!(game.dialog(), Dialog::None);
    }
    game.enter(Origin::BuiltIn(room(1, 1)));
    assert_eq!(game.dialog(), Dialog::None);

    game.enter(Origin::BuiltIn(room(1, 0)));
    game.hold(KeyCode::Escape, 2);
    assert_eq!(game.dialog(), Dialog::None);
    game.win();
    game.enter(Origin::BuiltIn(room(1, 0)));
    assert_eq!(game.dialog(), Dialog::None);
}

#[test]
fn no_card_comes_before_a_level_that_is_named_on_the_command_line_or_in_a_link() {
    let mut game = Game::playing(room(0, 0).id);
    assert_eq!(game.dialog(), Dialog::None);
    game.0.world_mut().write_message(FollowedLink(format!("#v=1&level={}", room(1, 0).id)));
    game.until_playing(&Origin::BuiltIn(room(1, 0)));
    assert_eq!(game.dialog(), Dialog::None);
}

#[test]
fn the_end_waits_for_every_level_whichever_is_won_last() {
    let last = path().last().unwrap();
    let mut game = Game::at_the_title();
    game.award_all_but(&[room(1, 1), room(3, 2), last]);
    game.enter(Origin::BuiltIn(last));
    for (left, first) in [("2 levels to go", room(1, 1)), ("1 level to go", room(3, 2))] {
        game.win();
        assert!(game.shows(left) && !game.shows("The end"));
        game.press("Play what is left");
        game.until_playing(&Origin::BuiltIn(first));
    }
    game.win();
    game.press("The end");
    assert_eq!(game.screen(), Screen::Ending);

    game.press("More levels, and endless ones");
    assert!(game.screen() == Screen::Levels && matches!(game.tab(), LevelsTab::SideList(_)) && game.shows("Endless"));
    // A level that is played again leads on as it always did.
    game.enter(Origin::BuiltIn(room(3, 2)));
    game.win();
    assert!(game.shows("Next level"));
}

#[test]
fn the_map_leads_to_each_chapter_and_to_the_end_once_that_is_earned() {
    let mut game = Game::at_the_title();
    game.award_all_but(&[room(2, 1)]);
    game.press("Levels");
    for (number, chapter) in CHAPTERS.iter().enumerate() {
        game.press(chapter.title);
        assert_eq!(game.tab(), LevelsTab::Chapter(number));
        game.hold(KeyCode::Escape, 2);
    }
    game.press("The end");
    assert!(game.screen() == Screen::Levels && game.shows("1 level to go"));
    game.award_all_but(&[]);
    game.press("The end");
    assert_eq!(game.screen(), Screen::Ending);
}

#[test]
fn levels_returns_to_the_list_that_a_level_is_in_and_next_keeps_to_that_list() {
    let mut game = Game::at_the_title();
    for mission in Mission::ALL {
        let catalogue = game.0.world().resource::<Catalogue>();
        let list: Vec<Origin> = catalogue.side_list(mission).map(|listing| listing.origin.clone()).collect();
        let Some(first) = list.first() else { continue };
        if mission != Mission::Free {
            assert_eq!(std::iter::successors(Some(first.clone()), Origin::next).collect::<Vec<_>>(), list);
        }
        game.enter(first.clone());
        game.hold(KeyCode::Escape, 2);
        game.press("Levels");
        assert_eq!((game.screen(), game.tab()), (Screen::Levels, LevelsTab::side_list(mission)));
    }
    // A level of the campaign is in two lists, and leads back to the one that it was chosen from.
    game.press("Heist");
    game.press("Shutter");
    game.until(|game| game.screen().plays());
    game.hold(KeyCode::Escape, 2);
    game.press("Levels");
    assert_eq!(game.tab(), LevelsTab::side_list(Mission::Heist));

    game.press("Yours");
    game.press("← Back");
    game.until(|game| game.screen() == Screen::Title);
    game.press("Levels");
    assert_eq!(game.tab(), LevelsTab::Yours);
}

#[test]
fn every_tab_fits_a_phone_and_the_narrowest_wide_window() {
    let mut game = Game::at_the_title();
    game.press("Levels");
    for [width, height] in [[390.0, 844.0], [960.0, 540.0]] {
        game.resize(width, height);
        for button in ["Daily", "Campaign", "Heist", "Classic", "Galleries", "Yours", "Campaign", CHAPTERS[1].title] {
            game.press(button);
            for widget in game.gui().interactive_rects_last_pass() {
                assert!(widget.left() >= -1.0 && widget.right() <= width + 1.0, "{button}: {widget:?}");
            }
        }
    }
}
