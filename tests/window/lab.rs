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
    for algorithm in
        ["in-place", "read-only", "weak-visibility", "route", "constant-space", "theorem", "guards", "expansion"]
    {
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

#[test]
#[ignore = "needs Xvfb"]
fn a_copied_link_opens_the_same_step() {
    let mut desktop = Desktop::new();
    let printed = desktop.path("printed");
    desktop.launch_printing("lab --algorithm route --step 4", std::fs::File::create(&printed).unwrap().into());
    let original = settled(&desktop, |_| true);
    desktop.click([1035, 23]);
    desktop.click([1050, 58]);
    let link = desktop.see("the link", |_| std::fs::read_to_string(&printed).ok().filter(|text| text.ends_with('\n')));

    let mut other = Desktop::new();
    other.launch(&format!("open {link}"));
    settled(&other, |picture| *picture == original);
}

#[test]
#[ignore = "needs Xvfb"]
fn light_does_not_thin_the_walls_that_it_reaches() {
    const PRESENTED_WALL: [u8; 3] = [17, 21, 31];
    let mut desktop = Desktop::new();
    desktop.launch("lab --algorithm read-only --step 40");
    settled(&desktop, |_| true);
    desktop.xdotool("key F5");
    desktop.see("the lit bottom wall, two pixels thick", |screen| {
        let [_, [_, bottom]] = screen.within([[600, 474], [601, 544]]).extent(PRESENTED_WALL)?;
        let is_dark = |y: &usize| screen.at([600, *y])[0] < 128;
        let thickness = (bottom - 4..bottom + 4).filter(is_dark).count();
        (2..=3).contains(&thickness).then_some(())
    });
}
