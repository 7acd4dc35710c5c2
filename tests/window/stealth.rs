use crate::desktop::{Desktop, Picture, Pixel, ROBOT, Rgb};

const GUARD: Rgb = [0xe9, 0xed, 0xf6];

/// Where the guard walks, and the north aisle, which it never sees.
const NAVE: usize = 365;
const AISLE: usize = 115;

fn has_guard(screen: &Picture, from: usize, to: usize) -> bool {
    screen.within([[from, NAVE - 12], [to, NAVE + 12]]).all(GUARD).len() > 40
}

fn go(desktop: &Desktop, [x, y]: Pixel) {
    desktop.xdotool(&format!("mousemove {x} {y} click 1"));
    desktop.see("the robot arrive", |screen| screen.within([[x - 16, y - 16], [x + 16, y + 16]]).middle(ROBOT));
}

/// It watches the guard as a player would, so the pace of the frames does not matter.
#[test]
#[ignore = "needs Xvfb"]
fn a_guard_with_a_cone_is_outwitted() {
    let mut desktop = Desktop::new();
    desktop.launch("play abbey-stealth");
    let wait_for_guard = |from, to| desktop.see("the guard", |screen| has_guard(screen, from, to).then_some(()));

    // A cell lies on its beat, so follow it down the nave as it heads east.
    wait_for_guard(460, 520);
    wait_for_guard(580, 680);
    for place in [[697, NAVE], [697, AISLE], [498, AISLE], [498, 225], [498, AISLE], [920, AISLE]] {
        go(&desktop, place);
    }
    wait_for_guard(460, 520);
    go(&desktop, [920, 340]);
    desktop.xdotool(&format!("mousemove 1126 {NAVE} click 1"));
    let progress = desktop.path("home/progress.ron");
    desktop.see("the stars", |_| std::fs::read_to_string(&progress).ok().filter(|text| text.contains("abbey-stealth")));
}
