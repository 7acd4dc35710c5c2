//! Places the fewest guards in a floor file: `cargo run --example guards -- FILE`

use std::error::Error;
use std::thread;
use std::time::Duration;

use linklight::{Floor, GuardKind, GuardSearch};

fn main() -> Result<(), Box<dyn Error>> {
    let floor = Floor::load(std::env::args().nth(1).unwrap_or("grand-museum".into()))?;
    let search = GuardSearch::new(&floor, GuardKind::Point, Duration::from_secs(30));
    let found = thread::scope(|scope| {
        let worker = scope.spawn(|| search.run());
        while !worker.is_finished() {
            thread::sleep(Duration::from_millis(250));
            let so_far = search.progress();
            eprintln!("{} guards do, and {} are needed", so_far.guards.len(), so_far.lower_bound);
        }
        worker.join().expect("the search does not panic")
    })?;
    for guard in &found.guards {
        println!("{}", guard.from);
    }
    assert_eq!(floor.unseen_point(&found.guards)?, None);
    Ok(())
}
