//! Links the one algorithm that `ALGORITHM` names when it is built, or none, so that its flash can be measured.
#![no_std]
#![no_main]

use core::hint::black_box;

use linklight::{link_path, visibility_constant_space, visibility_in_place, visibility_read_only, weak_visibility};
use panic_semihosting as _;

type Point = [f64; 2];

#[cortex_m_rt::entry]
fn main() -> ! {
    let outline: &mut [Point] = black_box(&mut []);
    let holes: &[&[Point]] = black_box(&[]);
    let [from, to]: [Point; 2] = black_box([[0.0; 2]; 2]);
    let emit = |point: Point| {
        black_box(point);
    };
    let is_answered = match option_env!("ALGORITHM") {
        Some("InPlace") => black_box(visibility_in_place(outline, from)).is_ok(),
        Some("ReadOnly") => visibility_read_only(outline, from, black_box(&mut []), emit).is_ok(),
        Some("WeakVisibility") => weak_visibility(outline, from, to, emit).is_ok(),
        Some("Route") => link_path(outline, from, to, emit).is_ok(),
        Some("ConstantSpace") => visibility_constant_space(outline, holes, from, emit).is_ok(),
        _ => black_box(false),
    };
    assert!(!is_answered, "an empty outline has no answer");
    loop {
        cortex_m::asm::wfi();
    }
}
