//! A level's checked rings, and the floor that is made of them when it is first needed.

use std::sync::{Arc, OnceLock};

use crate::floor::{Floor, Rings};

/// Copies share the rings and the triangulation.
#[derive(Clone, Debug)]
pub(super) struct Ground {
    pub rings: Arc<Rings>,
    floor: Arc<OnceLock<Arc<Floor>>>,
}

impl Ground {
    pub fn new(rings: Rings) -> Self {
        Self { rings: Arc::new(rings), floor: Arc::default() }
    }

    pub fn of_floor(floor: Floor) -> Self {
        Self { rings: Arc::new(floor.rings.clone()), floor: Arc::new(OnceLock::from(Arc::new(floor))) }
    }

    pub fn floor(&self) -> &Arc<Floor> {
        self.floor.get_or_init(|| Arc::new(Floor::of_rings(Rings::clone(&self.rings))))
    }
}

impl PartialEq for Ground {
    fn eq(&self, other: &Self) -> bool {
        self.rings == other.rings
    }
}
