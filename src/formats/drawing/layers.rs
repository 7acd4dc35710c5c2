//! The layers of a drawing: those of CAD, the groups and classes of SVG, and the properties of GeoJSON.

use std::collections::HashMap;

use super::{LONGEST_NAME, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct LayerId(u32);

impl LayerId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub(crate) struct Layer {
    pub name: String,
    pub role: Role,
}

/// Names are the same in any case.
#[derive(Default)]
pub(crate) struct Layers {
    all: Vec<Layer>,
    by_name: HashMap<String, LayerId>,
}

impl Layers {
    /// Adds it if it is new, with the role that its name suggests.
    pub fn named(&mut self, name: &str) -> LayerId {
        self.with_role(name, Role::of_name)
    }

    pub fn with_role(&mut self, name: &str, role: impl FnOnce(&str) -> Role) -> LayerId {
        if let Some(known) = self.find(name) {
            return known;
        }
        let name: String = name.chars().take(LONGEST_NAME).collect();
        let id = LayerId(self.all.len() as u32);
        self.by_name.insert(name.to_lowercase(), id);
        self.all.push(Layer { role: role(&name), name });
        id
    }

    pub fn find(&self, name: &str) -> Option<LayerId> {
        self.by_name.get(&name.chars().take(LONGEST_NAME).collect::<String>().to_lowercase()).copied()
    }

    pub fn get(&self, id: LayerId) -> &Layer {
        &self.all[id.index()]
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn ids(&self) -> impl Iterator<Item = LayerId> + use<> {
        (0..self.all.len() as u32).map(LayerId)
    }
}
