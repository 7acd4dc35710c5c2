//! Cameras on a sample: who sees each point, what is dark, and what a move would gain.

use super::Camera;
use super::sample::{BLOCK, Mask, Sample};
use crate::geometry::Point;
use crate::rng::Rng;

/// Each block once.
type Sight = Vec<(u32, Mask)>;

/// Invariant: every field but the last two follows from the cameras' sights.
pub(super) struct Board<'a> {
    pub sample: &'a Sample,
    seats: Vec<Seat>,
    /// For each point.
    watchers: Vec<Watchers>,
    /// For each block: its points that no camera sees, and those that just one does.
    dark: Vec<Mask>,
    single: Vec<Mask>,
    /// The blocks that have a dark point, and for each block its place among them.
    dark_blocks: Vec<u32>,
    places: Vec<u32>,
    dark_area: f64,
    /// For each block, and zero between calls: what a camera sees before a move, and after it.
    before: Vec<Mask>,
    after: Vec<Mask>,
}

struct Seat {
    camera: Camera,
    sight: Sight,
    /// The area that only this camera sees.
    alone: f64,
}

#[derive(Clone, Copy, Default)]
struct Watchers {
    count: u16,
    /// The exclusive or of their seats, which for one camera is its seat.
    seats: u16,
}

fn bits(mut mask: Mask) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let index = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(index)
    })
}

impl<'a> Board<'a> {
    pub fn new(sample: &'a Sample, cameras: &[Camera]) -> Self {
        let count = sample.blocks.len();
        let mut board = Self {
            sample,
            seats: Vec::new(),
            watchers: vec![Watchers::default(); count * BLOCK],
            dark: sample.blocks.iter().map(|block| block.all).collect(),
            single: vec![0; count],
            dark_blocks: (0..count as u32).collect(),
            places: (0..count as u32).collect(),
            dark_area: sample.blocks.iter().map(|block| f64::from(block.all.count_ones()) * block.weight).sum(),
            before: vec![0; count],
            after: vec![0; count],
        };
        for &camera in cameras {
            board.add(camera);
        }
        board
    }

    pub fn count(&self) -> usize {
        self.seats.len()
    }

    pub fn camera(&self, seat: usize) -> Camera {
        self.seats[seat].camera
    }

    pub fn cameras(&self) -> Vec<Camera> {
        self.seats.iter().map(|seat| seat.camera).collect()
    }

    pub fn alone(&self, seat: usize) -> f64 {
        self.seats[seat].alone
    }

    pub fn dark_area(&self) -> f64 {
        // The running sum keeps a trace of rounding.
        if self.dark_blocks.is_empty() { 0.0 } else { self.dark_area.max(f64::MIN_POSITIVE) }
    }

    /// `None` if nothing is dark.
    pub fn dark_point(&self, rng: &mut Rng) -> Option<Point> {
        if self.dark_blocks.is_empty() {
            return None;
        }
        // Of two blocks the darker, since a speck is seldom worth a camera.
        let [one, other] = [(); 2].map(|()| self.dark_blocks[rng.below(self.dark_blocks.len())]);
        let block = if self.area_of(one, self.dark[one as usize]) > self.area_of(other, self.dark[other as usize]) {
            one
        } else {
            other
        };
        let dark = self.dark[block as usize];
        Some(self.sample.blocks[block as usize].point(bits(dark).nth(rng.below(dark.count_ones() as usize))?))
    }

    /// The dark area that one more camera would light.
    pub fn gain_of(&self, camera: &Camera) -> f64 {
        let mut gain = 0.0;
        let has_dark = |block: u32| self.dark[block as usize] != 0;
        self.sample.look(camera, has_dark, |block, mask| gain += self.area_of(block, mask & self.dark[block as usize]));
        gain
    }

    /// How much less would be dark if a seat had another camera. `None` if that one is off the floor.
    pub fn gain_of_move(&mut self, seat: usize, camera: &Camera) -> Option<f64> {
        for &(block, mask) in &self.seats[seat].sight {
            self.before[block as usize] = mask & self.single[block as usize];
        }
        let at_stake = |block: u32| self.dark[block as usize] | self.before[block as usize];
        let mut lit = 0.0;
        let is_on_floor = self.sample.look(
            camera,
            |block| at_stake(block) != 0,
            |block, mask| lit += self.area_of(block, mask & at_stake(block)),
        );
        for &(block, _) in &self.seats[seat].sight {
            self.before[block as usize] = 0;
        }
        is_on_floor.then_some(lit - self.seats[seat].alone)
    }

    pub fn add(&mut self, camera: Camera) {
        self.seats.push(Seat { camera, sight: Sight::new(), alone: 0.0 });
        self.replace(self.seats.len() - 1, camera);
    }

    /// The last camera takes its seat.
    pub fn remove(&mut self, seat: usize) {
        let last = self.seats.len() - 1;
        let camera = self.seats[last].camera;
        self.change_sight(last, Sight::new());
        self.seats.pop();
        if seat < last {
            self.replace(seat, camera);
        }
    }

    pub fn replace(&mut self, seat: usize, camera: Camera) {
        let mut sight = Sight::with_capacity(self.seats[seat].sight.len() + 16);
        let after = &mut self.after;
        self.sample.look(
            &camera,
            |_| true,
            |block, mask| {
                if after[block as usize] == 0 {
                    sight.push((block, 0));
                }
                after[block as usize] |= mask;
            },
        );
        for (block, mask) in &mut sight {
            *mask = std::mem::take(&mut self.after[*block as usize]);
        }
        self.seats[seat].camera = camera;
        self.change_sight(seat, sight);
    }

    /// Only the points that differ are touched.
    fn change_sight(&mut self, seat: usize, sight: Sight) {
        let old = std::mem::take(&mut self.seats[seat].sight);
        for &(block, mask) in &old {
            self.before[block as usize] = mask;
        }
        for &(block, mask) in &sight {
            let before = std::mem::take(&mut self.before[block as usize]);
            self.change_block(seat, block, mask & !before, before & !mask);
        }
        for &(block, _) in &old {
            let before = std::mem::take(&mut self.before[block as usize]);
            self.change_block(seat, block, 0, before);
        }
        self.seats[seat].sight = sight;
    }

    fn change_block(&mut self, seat: usize, block: u32, gained: Mask, lost: Mask) {
        if gained | lost == 0 {
            return;
        }
        let index = block as usize;
        let weight = self.sample.blocks[index].weight;
        let watchers = &mut self.watchers[index * BLOCK..][..BLOCK];
        let [lit, darkened] = [gained & self.dark[index], lost & self.single[index]];
        let mut single = (self.single[index] & !(gained | lost)) | lit;
        for point in bits(gained & self.single[index]) {
            self.seats[usize::from(watchers[point].seats)].alone -= weight;
        }
        for point in bits(gained) {
            watchers[point].count += 1;
            watchers[point].seats ^= seat as u16;
        }
        for point in bits(lost) {
            watchers[point].count -= 1;
            watchers[point].seats ^= seat as u16;
            if watchers[point].count == 1 {
                single |= 1 << point;
                self.seats[usize::from(watchers[point].seats)].alone += weight;
            }
        }
        let gain = weight * (f64::from(lit.count_ones()) - f64::from(darkened.count_ones()));
        self.seats[seat].alone += gain;
        self.dark_area -= gain;
        self.single[index] = single;
        self.set_dark(block, (self.dark[index] & !lit) | darkened);
    }

    fn set_dark(&mut self, block: u32, dark: Mask) {
        let was_dark = std::mem::replace(&mut self.dark[block as usize], dark) != 0;
        if dark != 0 && !was_dark {
            self.places[block as usize] = self.dark_blocks.len() as u32;
            self.dark_blocks.push(block);
        } else if dark == 0 && was_dark {
            let place = self.places[block as usize];
            self.dark_blocks.swap_remove(place as usize);
            if let Some(&moved) = self.dark_blocks.get(place as usize) {
                self.places[moved as usize] = place;
            }
        }
    }

    #[inline]
    fn area_of(&self, block: u32, mask: Mask) -> f64 {
        f64::from(mask.count_ones()) * self.sample.blocks[block as usize].weight
    }
}
