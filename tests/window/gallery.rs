use crate::desktop::{Desktop, LIGHT, WALL};

#[test]
#[ignore = "needs Xvfb"]
fn a_gallery_is_solved_with_the_mouse() {
    let mut desktop = Desktop::new();
    desktop.launch("play studio");
    desktop.see("the gallery", |screen| screen.extent(WALL).filter(|[low, high]| high[0] - low[0] > 900));
    desktop.click([300, 540]);
    desktop.see("the first guard", |screen| screen.within([[280, 520], [320, 560]]).middle(LIGHT));
    // The second starts where it cannot see the far wing, and is dragged into it.
    desktop.xdotool("mousemove 640 560 sleep 0.3 mousedown 1 sleep 0.3 mousemove 800 560 sleep 0.3 mousemove 1000 560 sleep 0.3 mouseup 1");
    desktop.main_button([[1000, 200], [1280, 600]]);
    assert!(std::fs::read_to_string(desktop.path("home/progress.ron")).unwrap().contains("\"studio\": Three"));
}
