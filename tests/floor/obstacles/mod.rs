//! Doors, glass and crates.

mod against_oracle;
mod changes;
mod known_cases;
mod oracle;
mod scene;
