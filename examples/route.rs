//! The fewest straight moves through a `geo` polygon.

use geo_types::{coord, polygon};

fn main() -> Result<(), linklight::Error> {
    let hall = polygon![
        (x: 0., y: 0.), (x: 5., y: 0.), (x: 5., y: 4.), (x: 4., y: 4.),
        (x: 4., y: 1.), (x: 1., y: 1.), (x: 1., y: 4.), (x: 0., y: 4.),
    ];
    let (start, goal) = (coord! { x: 0.5, y: 3.5 }, coord! { x: 4.5, y: 3.5 });
    let links = linklight::link_path(&hall.exterior().0, start, goal, |point| println!("{} {}", point.x, point.y))?;
    println!("{links} links");
    Ok(())
}
