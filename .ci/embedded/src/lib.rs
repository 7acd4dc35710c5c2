//! Calls all four algorithms from a static library with no `std` and no allocator. It would not
//! link if any of them needed one.
#![no_std]

use linklight::{Error, link_path, visibility_in_place, visibility_read_only, weak_visibility, workspace_len};

const ROOM: [[f64; 2]; 6] = [[0., 0.], [4., 0.], [4., 2.], [2., 2.], [2., 4.], [0., 4.]];

fn count_points(eye: [f64; 2]) -> Result<usize, Error> {
    let mut cells = ROOM;
    let mut points = visibility_in_place(&mut cells, eye)?.len();
    visibility_read_only(&ROOM, eye, &mut [0; workspace_len(ROOM.len())], |_| points += 1)?;
    weak_visibility(&ROOM, eye, [1., 1.], |_| points += 1)?;
    link_path(&ROOM, eye, [1., 4.], |_| points += 1)?;
    Ok(points)
}

#[unsafe(no_mangle)]
pub extern "C" fn linklight_count_points(x: f64, y: f64) -> usize {
    count_points([x, y]).unwrap_or(0)
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
