//! Numbered things that are joined into groups: a union-find.

/// Each group goes by its least member.
pub(crate) struct Groups {
    /// For each member, a lesser one of its group, or itself.
    parents: Vec<u32>,
}

impl Groups {
    /// Each member is alone.
    pub fn of(count: usize) -> Self {
        Self { parents: (0..count as u32).collect() }
    }

    pub fn group_of(&mut self, mut member: usize) -> usize {
        while self.parents[member] as usize != member {
            self.parents[member] = self.parents[self.parents[member] as usize];
            member = self.parents[member] as usize;
        }
        member
    }

    /// Tells whether they were apart.
    pub fn join(&mut self, one: usize, other: usize) -> bool {
        let one = self.group_of(one);
        let other = self.group_of(other);
        self.parents[one.max(other)] = one.min(other) as u32;
        one != other
    }
}
