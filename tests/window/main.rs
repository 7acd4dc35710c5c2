//! The game in a real window. These need Xvfb, xdotool and a Vulkan driver, so they run only with
//! `cargo test --test window -- --ignored --test-threads 1`.
#![cfg(all(feature = "game", target_os = "linux"))]

mod campaign;
mod desktop;
mod editor;
mod examples;
mod free_play;
mod gallery;
mod lab;
mod sound;
mod stealth;
