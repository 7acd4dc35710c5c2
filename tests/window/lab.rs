use crate::desktop::{Desktop, LIGHT, Picture};

/// The map and the pseudocode, with the row that is highlighted.
fn settled(desktop: &Desktop, is_wanted: impl Fn(&Picture) -> bool) -> Picture {
    let mut last = None;
    desktop.see("a settled step", |screen| {
        let picture = screen.within([[0, 50], [1280, 550]]);
        let is_still = last.replace(screen.within([[0, 50], [1280, 550]])).is_some_and(|last| last == picture);
        (is_still && picture.within([[880, 50], [1280, 550]]).solid(LIGHT).is_some() && is_wanted(&picture))
            .then_some(picture)
    })
}

#[test]
#[ignore = "needs Xvfb"]
fn each_algorithm_steps_forward_and_back_to_the_same_picture() {
    for algorithm in ["in-place", "read-only", "weak-visibility", "route"] {
        let mut desktop = Desktop::new();
        desktop.launch(&format!("lab --algorithm {algorithm} --step 2"));
        let opening = settled(&desktop, |_| true);
        desktop.xdotool("key Next");
        let third = settled(&desktop, |picture| *picture != opening);
        desktop.xdotool("key Next");
        settled(&desktop, |picture| *picture != third);
        desktop.xdotool("key Prior");
        settled(&desktop, |picture| *picture == third);
    }
}
