use chrono::Days;

use super::Game;
use crate::game::app::{Enter, Saves, Screen};
use crate::game::platform::calendar::Calendar;
use crate::missions::Stars;
use crate::missions::daily::Day;
use crate::missions::origin::Origin;

fn day(after_first: u64) -> Day {
    Day(Day::FIRST.0 + Days::new(after_first))
}

impl Game {
    pub fn set_date(&mut self, today: Day) {
        self.0.insert_resource(Calendar(Box::new(move || today)));
    }

    fn go_to_the_title(&mut self) {
        self.0.world_mut().write_message(Enter::title());
        self.until(|game| game.screen() == Screen::Title);
    }

    fn win_todays_puzzle(&mut self, today: Day) {
        self.set_date(today);
        self.press("Today's puzzle");
        self.until_playing(&Origin::Daily(today));
        self.win();
        self.go_to_the_title();
    }
}

#[test]
fn a_streak_counts_the_days_whose_puzzle_was_won_on_the_day() {
    let mut game = Game::at_the_title();
    game.win_todays_puzzle(day(3));
    game.win_todays_puzzle(day(4));
    assert!(game.shows("2-day streak"));
    // It stands until a whole day has been missed.
    game.set_date(day(5));
    assert!(game.shows("2-day streak") && game.shows(&day(5).grade().title()));

    // This one is begun before midnight, and won after.
    game.enter(Origin::Daily(day(5)));
    game.set_date(day(6));
    game.win();
    game.go_to_the_title();
    assert!(!game.shows("streak"));
    assert_eq!(game.0.world().resource::<Saves>().progress.record.days[&day(5)].stars, Stars::Two);
    game.win_todays_puzzle(day(6));
    assert!(game.shows("1-day streak"));
}

#[test]
fn the_archive_opens_any_day_so_far_and_a_result_leads_back_to_its_month() {
    let [today, earlier] = ["2027-02-11", "2027-01-20"].map(|date| date.parse().unwrap());
    let mut game = Game::at_the_title();
    game.set_date(today);
    for button in ["Levels", "Daily", "→", "12"] {
        game.press(button);
    }
    assert!(game.screen() == Screen::Levels && game.shows("February 2027"));
    game.press("←");
    game.press("20");
    game.until_playing(&Origin::Daily(earlier));
    game.win();
    game.press("Archive");
    assert!(game.shows("January 2027") && !game.shows("-day streak"));
}

#[test]
fn a_clock_that_is_far_behind_gets_the_first_puzzle() {
    assert_eq!(Calendar(Box::new(|| "1970-01-01".parse().unwrap())).today(), Day::FIRST);
}

#[test]
fn a_daily_gallery_keeps_its_kind_of_guard() {
    let mut game = Game::at_the_title();
    game.enter(Origin::Daily(Day::FIRST));
    assert!(game.shows("Guards stand only on corners") && !game.has_label("Anywhere"));
}
