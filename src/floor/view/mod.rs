//! What is seen: from a point, by a sensor, along a ray and from a segment.

mod guard;
mod nearest;
mod parts;
mod point;
mod range;
mod ray_cast;
mod rim;
mod segment;
mod sensor;
mod sight;
mod stop;

pub use ray_cast::Hit;
pub use sensor::Sensor;
