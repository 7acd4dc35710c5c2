//! What the checks share between the microcontroller and the host. The example itself is `main.rs` alone.
#![no_std]

mod maps;
mod queries;

pub use queries::{Algorithm, ask_all};
