//! Changing a floor that has 200 doors and 100 crates, and the queries that follow a change.
//!
//! `cargo bench --no-default-features --features cli --bench obstacles -- [FOLDER]`

mod common;

use std::hint::black_box;

use common::timing::{figure, print_header, print_row, time};
use linklight::{Floor, ObstacleId, Point, Sensor};

const DOORS: usize = 200;
const CRATES: usize = 100;
const SENSORS: usize = 200;
const TRIPS: usize = 30;
const RANGE: f64 = 20.0;
/// As shares of the floor's width.
const HALF_A_DOOR: f64 = 0.008;
const HALF_A_CRATE: f64 = 0.005;
const MOST_CORNERS: usize = 20_000;

struct Furnished {
    floor: Floor,
    doors: Vec<ObstacleId>,
    /// Each with the place that it circles round.
    crates: Vec<(ObstacleId, Point)>,
    width: f64,
    clock: f64,
}

fn main() {
    let columns =
        ["Door, µs", "Crate, µs", "Frame, ms", "Bare sensor, µs", "Route after a change, ms", "Rebuild and route, ms"];
    print_header("Means among 200 doors and 100 crates", &columns);
    for (name, bare) in common::floors(env!("CARGO_BIN_EXE_linklight")) {
        if common::corner_count(&bare) <= MOST_CORNERS {
            print_row(&name, common::corner_count(&bare), row(&bare));
        }
    }
}

fn row(bare: &Floor) -> Vec<String> {
    let places = common::points_on(bare, DOORS + CRATES + SENSORS + 2 * TRIPS);
    let (places, eyes) = places.split_at(DOORS + CRATES);
    let (eyes, ends) = eyes.split_at(SENSORS);
    let mut scene = Furnished::new(bare, places);
    let sensor = Sensor::default().with_range(RANGE);

    let doors = scene.doors.clone();
    let door = time(&doors, |door| scene.open_and_shut(door)) / 2.0;
    let one_crate = time(&[()], |()| scene.move_crates()) / CRATES as f64;
    let frame = time(&[()], |()| {
        scene.move_crates();
        // A crate may have come over an eye, which is a quick error.
        eyes.iter().filter(|&&eye| black_box(scene.floor.sense(eye, sensor)).is_ok()).count()
    });
    let bare_sensor = time(eyes, |eye| bare.sense(eye, sensor));

    // Only trips that have a way, since "no way" is found before any search.
    let mut trips: Vec<[Point; 2]> = ends.as_chunks().0.to_vec();
    trips.retain(|&[from, to]| scene.floor.link_route(from, to).is_ok());
    let after_change = time(&trips, |[from, to]| {
        scene.open_and_shut(doors[0]);
        scene.floor.link_route(from, to)
    });
    let rebuilt =
        time(&trips, |[from, to]| Floor::new(bare.outline(), bare.holes()).map(|floor| floor.link_route(from, to)));
    [door, one_crate, frame / 1000.0, bare_sensor, after_change / 1000.0, rebuilt / 1000.0].map(figure).into()
}

impl Furnished {
    /// Doors and crates fall where they will, so many cross walls and one another.
    fn new(bare: &Floor, places: &[Point]) -> Self {
        let xs = || bare.outline().iter().map(|corner| corner.x);
        let width = xs().fold(f64::MIN, f64::max) - xs().fold(f64::MAX, f64::min);
        let mut scene = Self { floor: bare.clone(), doors: Vec::new(), crates: Vec::new(), width, clock: 0.0 };
        for (index, &at) in places[..DOORS].iter().enumerate() {
            let [from, to] =
                [0.0, std::f64::consts::PI].map(|half| beside(at, index as f64 + half, HALF_A_DOOR * width));
            scene.doors.push(scene.floor.add_door(from, to).expect("it has two ends"));
        }
        for &at in &places[DOORS..] {
            let id = scene.floor.add_crate(&scene.square(at)).expect("it is a square");
            scene.crates.push((id, at));
        }
        scene
    }

    fn square(&self, at: Point) -> [Point; 4] {
        let centre = beside(at, self.clock, HALF_A_CRATE * self.width);
        [0.0, 1.0, 2.0, 3.0].map(|quarter| {
            beside(centre, self.clock + quarter * std::f64::consts::FRAC_PI_2, HALF_A_CRATE * self.width)
        })
    }

    fn open_and_shut(&mut self, door: ObstacleId) {
        self.floor.open_door(door).and_then(|()| self.floor.shut_door(door)).expect("it is a door");
    }

    fn move_crates(&mut self) {
        self.clock += 0.05;
        for &(id, at) in &self.crates {
            let corners = self.square(at);
            self.floor.move_obstacle(id, &corners).expect("it is a square");
        }
    }
}

fn beside(at: Point, angle: f64, distance: f64) -> Point {
    Point::new(at.x + distance * angle.cos(), at.y + distance * angle.sin())
}
