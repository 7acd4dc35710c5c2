//! All five algorithms on a Cortex-M4, with the map in flash and no allocator.
//!
//! `cargo run --release --target thumbv7em-none-eabihf` runs it under `qemu-system-arm`.
#![no_std]
#![no_main]

use cortex_m_semihosting::{debug, hprint, hprintln};
use linklight::{
    Error, link_path, visibility_constant_space, visibility_in_place, visibility_read_only, weak_visibility,
    workspace_len,
};
use panic_semihosting as _;

/// In metres.
type Point = [f64; 2];

const CORNERS: usize = 8;
static OUTLINE: [Point; CORNERS] = [[0., 0.], [12., 0.], [12., 9.], [8., 9.], [8., 4.], [4., 4.], [4., 9.], [0., 9.]];
static PILLARS: [&[Point]; 2] = [&[[5., 1.], [6., 1.], [6., 2.], [5., 2.]], &[[1., 5.], [2., 5.], [2., 6.]]];
const ROBOT: Point = [2., 2.5];
const CHARGER: Point = [11., 8.];

#[cortex_m_rt::entry]
fn main() -> ! {
    match answer() {
        Ok(()) => debug::exit(debug::EXIT_SUCCESS),
        Err(_) => debug::exit(debug::EXIT_FAILURE),
    }
    loop {
        cortex_m::asm::wfi();
    }
}

fn answer() -> Result<(), Error> {
    hprint!("in place:");
    // This one overwrites its input, so it needs a copy in RAM.
    let mut cells = OUTLINE;
    for &corner in visibility_in_place(&mut cells, ROBOT)?.iter() {
        print(corner);
    }

    hprint!("\nread-only:");
    visibility_read_only(&OUTLINE, ROBOT, &mut [0; workspace_len(CORNERS)], print)?;

    hprint!("\nweak visibility:");
    weak_visibility(&OUTLINE, ROBOT, [3., 1.], print)?;

    hprint!("\nroute:");
    link_path(&OUTLINE, [1., 8.], CHARGER, print)?;

    hprint!("\nconstant space, among the pillars:");
    visibility_constant_space(&OUTLINE, &PILLARS, ROBOT, print)?;
    hprintln!();
    Ok(())
}

/// In whole millimetres, because the code that prints floats is larger than most of the algorithms.
fn print(point: Point) {
    let [x, y] = point.map(|metres| (1000.0 * metres) as i32);
    hprint!(" {},{}", x, y);
}
