use crate::desktop::{Desktop, GOAL, Picture, Pixel, ROBOT, VOID};

const PANEL: [Pixel; 2] = [[964, 0], [1280, 720]];

fn draw_six_corners(desktop: &mut Desktop) {
    desktop.launch("edit");
    desktop.see("the editor", |screen| screen.within(PANEL).solid(VOID));
    for corner in [[100, 600], [800, 600], [800, 400], [400, 400], [400, 100], [100, 100], [100, 600]] {
        desktop.click(corner);
    }
    desktop.see("that it is ready to play", |screen| screen.within(PANEL).middle(GOAL));
}

#[test]
#[ignore = "needs Xvfb"]
fn on_a_german_keyboard_ctrl_z_undoes() {
    let mut desktop = Desktop::new();
    // The server takes its layout from the first key that xdotool sends, so that must come first.
    desktop.xdotool("key shift");
    desktop.set_keyboard_layout("de");
    draw_six_corners(&mut desktop);
    // By X's number for the key, which is Y on a US keyboard and Z on a German one.
    desktop.xdotool("key ctrl+29 sleep 0.5 key ctrl+s");
    let file = desktop.path("home/levels/my-level.ron");
    assert_eq!(desktop.see("the file", |_| linklight::Level::load(&file).ok()).outline().len(), 5);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_level_is_drawn_saved_and_played() {
    let mut desktop = Desktop::new();
    draw_six_corners(&mut desktop);
    desktop.xdotool("key ctrl+s");
    let file = desktop.path("home/levels/my-level.ron");
    assert_eq!(desktop.see("the file", |_| linklight::Level::load(&file).ok()).outline().len(), 6);

    desktop.xdotool("key t");
    let robot = |screen: &Picture| screen.within([[0, 130], [960, 720]]).all(ROBOT).len();
    desktop.see("the robot in play", |screen| (robot(screen) > 150).then_some(()));
    desktop.xdotool("key t");
    desktop.see("the editor again", |screen| screen.within(PANEL).middle(GOAL).filter(|_| robot(screen) < 100));
}

#[test]
#[ignore = "needs Xvfb"]
fn a_hole_is_drawn_and_saved() {
    let mut desktop = Desktop::new();
    draw_six_corners(&mut desktop);
    desktop.click([1060, 83]);
    for corner in [[200, 500], [300, 500], [300, 400], [200, 500]] {
        desktop.click(corner);
    }
    desktop.xdotool("key ctrl+s");
    let file = desktop.path("home/levels/my-level.ron");
    let floor = desktop.see("the file", |_| linklight::Floor::load(&file).ok());
    assert_eq!((floor.outline().len(), floor.holes().len(), floor.holes()[0].len()), (6, 1, 3));
}

#[test]
#[ignore = "needs Xvfb"]
fn save_as_takes_the_name_that_is_typed_after_select_all() {
    let mut desktop = Desktop::new();
    draw_six_corners(&mut desktop);
    desktop.xdotool("key ctrl+s");
    let first = desktop.path("home/levels/my-level.ron");
    desktop.see("the first file", |_| linklight::Level::load(&first).ok());
    desktop.click([1070, 26]);
    desktop.click([1085, 122]);
    desktop.xdotool("sleep 1 key ctrl+a sleep 0.5 key m y sleep 0.5 key Return");
    let named = desktop.path("home/levels/my.ron");
    assert_eq!(desktop.see("the named file", |_| linklight::Level::load(&named).ok()).outline().len(), 6);
}
