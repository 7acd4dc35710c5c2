//! Places the fewest guards in a floor file: `cargo run --example guards -- FILE`

use std::error::Error;
use std::thread;
use std::time::Duration;

use linklight::{Floor, GuardKind, GuardSearch};

fn main() -> Result<(), Box<dyn Error>> {
    let floor = Floor::load(std::env::args().nth(1).unwrap_or("grand-museum".into()))?;
    for note in floor.notes() {
        eprintln!("note: {note}");
    }
    let search = GuardSearch::new(&floor, GuardKind::Point, Duration::from_secs(30));
    let handle = search.handle();
    let worker = thread::spawn(move || search.run());
    while !worker.is_finished() {
        thread::sleep(Duration::from_millis(250));
        let so_far = handle.progress();
        eprintln!("{} guards do, and {} are needed", so_far.guards.len(), so_far.lower_bound);
    }
    let found = worker.join().expect("the search does not panic")?;
    for guard in &found.guards {
        println!("{}", guard.from);
    }
    assert_eq!(floor.unseen_point(&found.guards)?, None);
    Ok(())
}
