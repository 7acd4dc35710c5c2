//! Undo and redo, by keeping whole states.

use std::collections::VecDeque;

#[derive(Clone)]
pub(crate) struct History<T> {
    /// Change it freely, and `commit` when a step is complete.
    pub present: T,
    committed: T,
    past: VecDeque<T>,
    future: Vec<T>,
    depth: usize,
}

impl<T: Clone + PartialEq> History<T> {
    /// Keeps at most `depth` steps.
    pub fn new(present: T, depth: usize) -> Self {
        Self { committed: present.clone(), present, past: VecDeque::new(), future: Vec::new(), depth }
    }

    pub fn commit(&mut self) {
        if self.present != self.committed {
            self.past.push_back(std::mem::replace(&mut self.committed, self.present.clone()));
            self.past.drain(..self.past.len().saturating_sub(self.depth));
            self.future.clear();
        }
    }

    pub fn undo(&mut self) {
        self.commit();
        if let Some(earlier) = self.past.pop_back() {
            self.committed = earlier.clone();
            self.future.push(std::mem::replace(&mut self.present, earlier));
        }
    }

    pub fn redo(&mut self) {
        self.commit();
        if let Some(later) = self.future.pop() {
            self.committed = later.clone();
            self.past.push_back(std::mem::replace(&mut self.present, later));
        }
    }
}
