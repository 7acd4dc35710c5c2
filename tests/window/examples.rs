//! The Bevy examples, which use only the public plugin. The world's origin is the middle of the screen.

use crate::desktop::{Desktop, Rgb, is_near};

const BLACK: Rgb = [0; 3];
const WHITE: Rgb = [255; 3];

fn is_lit([red, green, blue]: Rgb) -> bool {
    red > 100 && green > blue
}

#[test]
#[ignore = "needs Xvfb"]
fn the_stealth_example_has_a_door_a_route_and_fog_of_war() {
    let mut desktop = Desktop::new();
    desktop.launch_example("bevy_stealth", "door");
    let [before_door, behind_door] = [[470, 360], [600, 360]];
    desktop.see("the thief", |screen| screen.middle(WHITE).filter(|&at| is_near(at, [220, 560])));
    desktop.click(before_door);
    desktop.see("the thief at the door", |screen| screen.middle(WHITE).filter(|&at| is_near(at, before_door)));
    assert_eq!(desktop.screen().at(behind_door), BLACK);

    desktop.xdotool("key space");
    desktop.see("light through the door", |screen| is_lit(screen.at(behind_door)).then_some(()));
    desktop.xdotool("key space");
    let is_remembered = |colour @ [red, _, blue]: Rgb| colour != BLACK && blue > red;
    desktop.see("the floor that was explored", |screen| is_remembered(screen.at(behind_door)).then_some(()));
}

#[test]
#[ignore = "needs Xvfb"]
fn the_lamp_example_casts_a_crates_shadow() {
    let mut desktop = Desktop::new();
    desktop.launch_example("bevy_lamp", "bevy_lamp");
    desktop.xdotool("mousemove 760 400");
    desktop.see("light, and a shadow", |screen| {
        (is_lit(screen.at([900, 400])) && !is_lit(screen.at([760, 120]))).then_some(())
    });
}
