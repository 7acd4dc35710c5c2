//! Prints the answers to the awkward queries, and then the deepest stack that each algorithm took.
#![no_std]
#![no_main]

use cortex_m_semihosting::{debug, hio, hprintln};
use linklight_firmware::{Algorithm, ask_all};
use panic_semihosting as _;

const PAINT: u32 = 0xdead_beef;
const PAINTED_WORDS: usize = 6 * 1024;

/// Paints the free stack, and sees how much of the paint the work rubs off.
#[inline(never)]
fn stack_bytes(work: &mut dyn FnMut()) -> usize {
    let top = cortex_m::register::msp::read() as *mut u32;
    for depth in 1..=PAINTED_WORDS {
        // SAFETY: this is RAM below the stack pointer, which nothing else uses, and no interrupt is enabled.
        unsafe { top.sub(depth).write_volatile(PAINT) };
    }
    work();
    // SAFETY: the same words are read.
    let deepest = (1..=PAINTED_WORDS).rev().find(|&depth| unsafe { top.sub(depth).read_volatile() } != PAINT);
    size_of::<u32>() * deepest.unwrap_or(0)
}

/// Without this, a fault would hang the emulator.
#[cortex_m_rt::exception]
unsafe fn HardFault(frame: &cortex_m_rt::ExceptionFrame) -> ! {
    panic!("a fault at {:#x}", frame.pc());
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut deepest = [0; Algorithm::ALL.len()];
    let mut out = hio::hstdout().expect("the host is listening");
    let printed = ask_all(&mut out, &mut |algorithm, ask| {
        deepest[algorithm as usize] = stack_bytes(ask).max(deepest[algorithm as usize]);
    });
    for algorithm in Algorithm::ALL {
        hprintln!("stack {:?} {}", algorithm, deepest[algorithm as usize]);
    }
    debug::exit(printed.map_err(|_| ()));
    loop {
        cortex_m::asm::wfi();
    }
}
