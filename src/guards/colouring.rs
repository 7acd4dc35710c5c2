//! Fisk's colouring, on the floor cut open so that its triangles form a tree. A hole takes one cut, whose two ends are
//! then coloured twice.

use crate::floor::mesh::Mesh;

pub(crate) struct Colouring {
    /// For each triangle, the colours of its corners, from 0 to 2.
    pub colours: Vec<[usize; 3]>,
    /// How many corners of the cut floor have each.
    pub counts: [usize; 3],
}

impl Colouring {
    pub fn of(mesh: &Mesh) -> Self {
        let mut counts = [1; 3];
        let mut colours: Vec<[usize; 3]> = vec![[0, 1, 2]];
        for triangle in &mesh.triangles[1..] {
            let entry = triangle.across[0].expect("each triangle comes after the one across its side 0");
            let [first, second, apex] =
                [1, 0, 2].map(|steps| colours[entry.triangle as usize][usize::from(entry.turned(steps).side)]);
            colours.push([first, second, apex]);
            counts[apex] += 1;
        }
        Self { colours, counts }
    }

    pub fn rarest(&self) -> usize {
        (0..3).min_by_key(|&colour| self.counts[colour]).unwrap_or(0)
    }

    /// One for each triangle.
    pub fn corners_of_rarest(&self, mesh: &Mesh) -> Vec<u32> {
        let rarest = self.rarest();
        let mut corners = Vec::with_capacity(self.colours.len());
        for (triangle, colours) in mesh.triangles.iter().zip(&self.colours) {
            corners.extend((0..3).filter(|&side| colours[side] == rarest).map(|side| triangle.corners[side]));
        }
        corners
    }
}
