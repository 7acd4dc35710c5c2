use crate::desktop::{Desktop, Picture, ROBOT, ROUTE, Rgb, WALL, is_near};

/// In the 1008 by 720 pixels beside the panel, one unit is 66.8 pixels and (0, 0) is at (170, 694).
const ROOM: &str = "(outline: [(0, 0), (10, 0), (10, 3), (3, 3), (3, 10), (0, 10)], robot: (7, 1), radius: 0.25)";

fn is_lit([red, _, blue]: Rgb) -> bool {
    red > blue + 10
}

#[test]
#[ignore = "needs Xvfb"]
fn keys_drive_a_click_routes_and_the_light_follows() {
    let mut desktop = Desktop::new();
    std::fs::write(desktop.path("room.ron"), ROOM).unwrap();
    desktop.launch("play room.ron");
    let east = [800, 560];
    let north = [300, 100];
    let start = desktop.see("the robot", |screen| screen.middle(ROBOT).filter(|&at| is_near(at, [638, 627])));
    desktop
        .see("light in the east only", |screen| (is_lit(screen.at(east)) && !is_lit(screen.at(north))).then_some(()));

    desktop.xdotool("keydown d");
    desktop.see("the robot at the wall", |screen| screen.middle(ROBOT).filter(|&at| is_near(at, [821, start[1]])));
    desktop.xdotool("keyup d");

    desktop.click([250, 130]);
    desktop.see("the robot arrive", |screen| screen.middle(ROBOT).filter(|&at| is_near(at, [250, 130])));
    desktop.see("the route", |screen| (screen.all(ROUTE).len() > 1000).then_some(()));
    desktop
        .see("light in the north only", |screen| (is_lit(screen.at(north)) && !is_lit(screen.at(east))).then_some(()));
}

#[test]
#[ignore = "needs Xvfb"]
fn the_screenshot_flag_saves_a_drawn_level_or_fails() {
    let desktop = Desktop::new();
    assert!(desktop.command("play museum --screenshot shot.png").status().unwrap().success());
    let file = std::io::Cursor::new(std::fs::read(desktop.path("shot.png")).unwrap());
    let mut bytes = vec![0; 1280 * 720 * 3];
    png::Decoder::new(file).read_info().unwrap().next_frame(&mut bytes).unwrap();
    let picture = Picture(bytes.as_chunks().0.to_vec());
    assert!(picture.all(WALL).len() > 1000 && picture.all(ROBOT).len() > 50);
    assert_eq!(desktop.command("play museum --screenshot absent/shot.png").status().unwrap().code(), Some(1));
}

#[test]
#[ignore = "needs Xvfb"]
fn a_click_on_a_door_lets_the_light_through() {
    let mut desktop = Desktop::new();
    std::fs::write(desktop.path("room.ron"), ROOM.replace("robot", "doors: [(from: (4, 0), to: (4, 3))], robot"))
        .unwrap();
    desktop.launch("play room.ron");
    // The key to the door takes a band below the level, so one unit is 63.8 pixels and (0, 0) is at (185, 664).
    let behind_door = [400, 594];
    desktop.see("the robot", |screen| screen.middle(ROBOT).filter(|&at| is_near(at, [632, 600])));
    desktop.see("dark behind the door", |screen| {
        (is_lit(screen.at([480, 594])) && !is_lit(screen.at(behind_door))).then_some(())
    });
    desktop.click([440, 536]);
    desktop.see("light behind the door", |screen| is_lit(screen.at(behind_door)).then_some(()));
}
