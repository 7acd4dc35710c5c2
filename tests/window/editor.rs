use crate::desktop::{Desktop, GOAL, ROBOT};

#[test]
#[ignore = "needs Xvfb"]
fn a_level_is_drawn_saved_and_played() {
    let mut desktop = Desktop::new();
    desktop.launch("edit");
    let panel = [[964, 0], [1280, 720]];
    desktop.see("the editor", |screen| screen.within(panel).solid([0x0a, 0x0d, 0x16]));
    for corner in [[100, 600], [800, 600], [800, 400], [400, 400], [400, 100], [100, 100], [100, 600]] {
        desktop.click(corner);
    }
    desktop.see("that it is ready to play", |screen| screen.within(panel).middle(GOAL));
    desktop.xdotool("key ctrl+s");
    let file = desktop.path("home/levels/my-level.ron");
    assert_eq!(desktop.see("the file", |_| linklight::Level::load(&file).ok()).outline().len(), 6);

    desktop.xdotool("key t");
    let robot = |screen: &crate::desktop::Picture| screen.within([[0, 130], [960, 720]]).all(ROBOT).len();
    desktop.see("the robot in play", |screen| (robot(screen) > 150).then_some(()));
    desktop.xdotool("key t");
    desktop.see("the editor again", |screen| screen.within(panel).middle(GOAL).filter(|_| robot(screen) < 100));
}
