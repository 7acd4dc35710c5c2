//! A lamp on the move, with one buffer that is refilled for each view.

const ROOM: [[f64; 2]; 6] = [[0., 0.], [4., 0.], [4., 2.], [2., 2.], [2., 4.], [0., 4.]];

fn main() -> Result<(), linklight::Error> {
    for x in [1., 3., 4.] {
        let mut cells = ROOM;
        let seen = linklight::visibility_in_place(&mut cells, [x, 1.])?;
        println!("({x}, 1) sees {seen:?}");
    }
    Ok(())
}
