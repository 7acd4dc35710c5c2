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
        if self.present == self.committed {
            return;
        }
        let earlier = std::mem::replace(&mut self.committed, self.present.clone());
        self.past.push_back(earlier);
        while self.past.len() > self.depth {
            self.past.pop_front();
        }
        self.future.clear();
    }

    /// Takes back a step that is not complete.
    pub fn revert(&mut self) {
        self.present.clone_from(&self.committed);
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn undo(&mut self) {
        self.commit();
        if let Some(earlier) = self.past.pop_back() {
            let later = self.go_to(earlier);
            self.future.push(later);
        }
    }

    pub fn redo(&mut self) {
        self.commit();
        if let Some(later) = self.future.pop() {
            let earlier = self.go_to(later);
            self.past.push_back(earlier);
        }
    }

    /// Returns the state that was left.
    fn go_to(&mut self, state: T) -> T {
        self.committed = state.clone();
        std::mem::replace(&mut self.present, state)
    }
}
