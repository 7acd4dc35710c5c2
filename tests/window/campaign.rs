use crate::desktop::{Desktop, GOAL, LIGHT, Picture, Pixel, RAISED, ROBOT};

const MENU: [Pixel; 2] = [[0, 0], [350, 720]];
const RESULT_CARD: [Pixel; 2] = [[1000, 200], [1280, 600]];

/// Clicks so many pixels below the top of the main button.
fn choose(desktop: &Desktop, region: [Pixel; 2], below: usize) {
    let [[left, top], _] = desktop.main_button(region);
    desktop.click([left + 60, top + below]);
}

/// Escape does nothing on the title, so it is pressed until that shows.
fn go_back_to_the_title(desktop: &Desktop) {
    desktop.see("the title", |screen| {
        let play = screen.within([[0, 200], [350, 260]]).solid(LIGHT);
        if play.is_none() {
            desktop.xdotool("key Escape sleep 0.5");
        }
        play
    });
}

/// From the title, by way of the map. It ends on the title again.
fn stars_on_the_first_card(desktop: &Desktop) -> usize {
    choose(desktop, MENU, 120);
    desktop.see("the map", |screen| screen.within(MENU).solid(LIGHT).is_none().then_some(()));
    desktop.click([190, 180]);
    let has_cards = |screen: &Picture| !screen.within([[20, 120], [630, 400]]).all(GOAL).is_empty();
    let stars = desktop.see("the prologue's rooms", |screen| {
        has_cards(screen).then(|| screen.within([[560, 374], [622, 396]]).all(LIGHT).len())
    });
    go_back_to_the_title(desktop);
    stars
}

#[test]
#[ignore = "needs Xvfb"]
fn from_the_title_through_a_win_and_back_after_a_restart() {
    let mut desktop = Desktop::new();
    desktop.launch("");
    assert_eq!(stars_on_the_first_card(&desktop), 0);
    choose(&desktop, MENU, 18);
    // The chapter's card.
    choose(&desktop, [[380, 400], [900, 720]], 18);

    desktop.see("the goal", |screen| screen.middle(GOAL));
    desktop.click([1030, 400]);
    desktop.see("the first dash", |screen| screen.within([[1020, 380], [1050, 420]]).middle(ROBOT));
    desktop.see("the next hint", |screen| screen.within([[800, 150], [900, 200]]).middle(ROBOT));
    desktop.click_to_win();
    go_back_to_the_title(&desktop);
    let [[left, _], _] = desktop.main_button(MENU);
    let quit = desktop.see("the last button", |screen| screen.within(MENU).solid(RAISED))[1][1];
    desktop.click([left + 60, quit - 15]);
    desktop.expect_exit();

    assert!(std::fs::read_to_string(desktop.path("home/progress.ron")).unwrap().contains("\"corner-shop\": Three"));
    desktop.launch("");
    assert!(stars_on_the_first_card(&desktop) > 40);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_heist_is_won_with_a_flash() {
    let mut desktop = Desktop::new();
    desktop.launch("play moth");
    desktop.see("the robot", |screen| screen.within([[170, 260], [210, 300]]).middle(ROBOT));
    desktop.click([241, 177]);
    desktop.xdotool("key 3 sleep 0.3");
    // Clicks wait for the move before.
    for place in [[241, 177], [349, 608], [1046, 284], [1107, 469]] {
        desktop.click(place);
    }
    desktop.main_button(RESULT_CARD);
    desktop.see("the stars in the saves", |_| {
        let saved = std::fs::read_to_string(desktop.path("home/progress.ron")).unwrap_or_default();
        saved.contains("\"moth\": Three").then_some(())
    });
}
