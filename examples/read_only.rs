//! A floor plan that could sit in flash memory, and a workspace sized at compile time.

static ROOM: [(f64, f64); 6] = [(0., 0.), (4., 0.), (4., 2.), (2., 2.), (2., 4.), (0., 4.)];

fn main() -> Result<(), linklight::Error> {
    let mut workspace = [0; linklight::workspace_len(ROOM.len())];
    println!("{} bytes of workspace", size_of_val(&workspace));
    linklight::visibility_read_only(&ROOM, (4., 1.), &mut workspace, |(x, y)| println!("{x} {y}"))
}
