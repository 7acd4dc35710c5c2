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
    desktop.see("the robot arrive", |screen| screen.within([[x - 6, y - 6], [x + 6, y + 6]]).middle(ROBOT));
}

/// It watches the guard as a player would, so the pace of the frames does not matter.
#[test]
#[ignore = "needs Xvfb"]
fn a_guard_with_a_cone_is_outwitted() {
    let mut desktop = Desktop::new();
    desktop.launch("play abbey-stealth");
    // The guards wait for a first move.
    desktop.see("the guards set off", |screen| {
        if let Some(robot) = screen.middle(ROBOT) {
            desktop.click(robot);
        }
        has_guard(screen, 580, 680).then_some(())
    });
    let wait_for_guard = |from, to| desktop.see("the guard", |screen| has_guard(screen, from, to).then_some(()));

    // Both cells are taken behind its back, just after it has turned at the west end of its beat.
    wait_for_guard(460, 520);
    wait_for_guard(580, 680);
    for place in [[505, NAVE], [500, AISLE], [697, AISLE]] {
        go(&desktop, place);
    }
    wait_for_guard(460, 520);
    wait_for_guard(715, 800);
    for place in [[697, NAVE + 30], [697, AISLE], [920, AISLE]] {
        go(&desktop, place);
    }
    wait_for_guard(460, 520);
    go(&desktop, [920, 340]);
    desktop.xdotool(&format!("mousemove 1126 {NAVE} click 1"));
    let progress = desktop.path("home/progress.ron");
    desktop.see("the stars", |_| std::fs::read_to_string(&progress).ok().filter(|text| text.contains("abbey-stealth")));
}
