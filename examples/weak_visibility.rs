//! The area that a guard's rail sees, summed as the corners stream by. Nothing is stored.

use glam::{DVec2, dvec2};

fn main() -> Result<(), linklight::Error> {
    let room = [dvec2(0., 0.), dvec2(4., 0.), dvec2(4., 2.), dvec2(2., 2.), dvec2(2., 4.), dvec2(0., 4.)];
    let (mut first, mut previous, mut area) = (None::<DVec2>, DVec2::ZERO, 0.0);
    linklight::weak_visibility(&room, dvec2(3., 1.), dvec2(4., 1.), |corner| {
        let offset = corner - *first.get_or_insert(corner);
        area += previous.perp_dot(offset) / 2.0;
        previous = offset;
    })?;
    println!("the rail sees an area of {area}");
    Ok(())
}
