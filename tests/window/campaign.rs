use crate::desktop::{Desktop, GOAL, LIGHT, Picture, Pixel, RAISED, ROBOT};

const MENU: [Pixel; 2] = [[0, 0], [350, 720]];
/// From one menu button to the next.
const PITCH: usize = 42;

/// Clicks the button that is `below` places under the main one.
fn choose(desktop: &Desktop, region: [Pixel; 2], below: usize) {
    let [[left, top], _] = desktop.main_button(region);
    desktop.click([left + 60, top + 18 + below * PITCH]);
}

fn stars_on_the_first_card(desktop: &Desktop) -> usize {
    choose(desktop, MENU, 1);
    let has_cards = |screen: &Picture| !screen.within([[290, 130], [770, 400]]).all(GOAL).is_empty();
    desktop.see("the level select", |screen| {
        has_cards(screen).then(|| screen.within([[700, 370], [770, 400]]).all(LIGHT).len())
    })
}

#[test]
#[ignore = "needs Xvfb"]
fn from_the_title_through_a_win_and_back_after_a_restart() {
    let mut desktop = Desktop::new();
    desktop.launch("");
    assert_eq!(stars_on_the_first_card(&desktop), 0);
    desktop.xdotool("key Escape");
    choose(&desktop, MENU, 0);

    desktop.see("the goal", |screen| screen.middle(GOAL));
    desktop.click([1030, 400]);
    desktop.see("the first dash", |screen| screen.within([[1020, 380], [1050, 420]]).middle(ROBOT));
    desktop.see("the next hint", |screen| screen.within([[900, 150], [950, 200]]).middle(ROBOT));
    desktop.click_to_win();
    choose(&desktop, [[1000, 200], [1280, 600]], 2);
    desktop.xdotool("key Escape");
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
    desktop.main_button([[1000, 200], [1280, 600]]);
    desktop.see("the stars in the saves", |_| {
        let saved = std::fs::read_to_string(desktop.path("home/progress.ron")).unwrap_or_default();
        saved.contains("\"moth\": Three").then_some(())
    });
}
