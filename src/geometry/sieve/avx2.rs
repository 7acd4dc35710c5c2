//! The sieve's loops in AVX2. They round as the portable ones do, and give the same answers.

use core::arch::x86_64::*;

use super::{Magnitudes, SureSide, portable};
use crate::geometry::Vertex;

cpufeatures::new!(support, "avx2");

const BLOCK: usize = 8;
const ALL_HELD: u8 = u8::MAX;

/// Proof that the processor has AVX2.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    #[inline(always)]
    pub fn detect() -> Option<Self> {
        support::get().then_some(Self(()))
    }

    #[inline(always)]
    pub fn leading<P: Vertex>(self, half: SureSide, cells: &[P]) -> usize {
        // SAFETY: `self` shows that AVX2 is there.
        unsafe { leading(half.normal.x, half.normal.y, half.threshold, cells) }
    }

    #[inline(always)]
    pub fn trailing<P: Vertex>(self, half: SureSide, cells: &[P]) -> usize {
        // SAFETY: as above.
        unsafe { trailing(half.normal.x, half.normal.y, half.threshold, cells) }
    }

    #[inline(always)]
    pub fn magnitudes<P: Vertex>(self, cells: &[P]) -> Magnitudes {
        // SAFETY: as above.
        unsafe { magnitudes(cells) }
    }
}

/// For the usual point types, and neighbouring cells, this compiles to one load.
#[inline]
#[target_feature(enable = "avx2")]
fn load<P: Vertex>(first: P, second: P) -> __m256d {
    let [x0, y0] = first.into();
    let [x1, y1] = second.into();
    _mm256_setr_pd(x0, y0, x1, y1)
}

/// A `SureSide` with each of its numbers in all four lanes.
#[derive(Clone, Copy)]
struct WideSide {
    x: __m256d,
    y: __m256d,
    threshold: __m256d,
}

impl WideSide {
    #[inline]
    #[target_feature(enable = "avx2")]
    fn new(x: f64, y: f64, threshold: f64) -> Self {
        Self { x: _mm256_set1_pd(x), y: _mm256_set1_pd(y), threshold: _mm256_set1_pd(threshold) }
    }

    /// One lane for each cell, in the order 0, 2, 1, 3.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn of_four(self, low: __m256d, high: __m256d) -> __m256d {
        let x = _mm256_unpacklo_pd(low, high);
        let y = _mm256_unpackhi_pd(low, high);
        _mm256_cmp_pd::<_CMP_GT_OQ>(_mm256_add_pd(_mm256_mul_pd(x, self.x), _mm256_mul_pd(y, self.y)), self.threshold)
    }

    /// Bit k tells whether cell k is held.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn of_block<P: Vertex>(self, &[a, b, c, d, e, f, g, h]: &[P; BLOCK]) -> u8 {
        let low = self.of_four(load(a, b), load(c, d));
        let high = self.of_four(load(e, f), load(g, h));
        if _mm256_movemask_pd(_mm256_and_pd(low, high)) == 0b1111 {
            return ALL_HELD;
        }
        let bits = (_mm256_movemask_pd(low) | _mm256_movemask_pd(high) << 4) as u8;
        // Swaps the middle two bits of each four, back into the cells' order.
        bits & 0b1001_1001 | (bits & 0b0010_0010) << 1 | (bits & 0b0100_0100) >> 1
    }
}

/// The half-plane comes as three numbers, which stay in registers.
#[target_feature(enable = "avx2")]
fn leading<P: Vertex>(x: f64, y: f64, threshold: f64, cells: &[P]) -> usize {
    let test = WideSide::new(x, y, threshold);
    let Some(last) = cells.last_chunk() else {
        return portable::leading(SureSide { normal: [x, y].into(), threshold }, cells);
    };
    let mut passed = 0;
    for block in cells.as_chunks().0 {
        match test.of_block(block) {
            ALL_HELD => passed += BLOCK,
            held => return passed + held.trailing_ones() as usize,
        }
    }
    // The last block overlaps cells that have passed.
    cells.len() - BLOCK + test.of_block(last).trailing_ones() as usize
}

#[target_feature(enable = "avx2")]
fn trailing<P: Vertex>(x: f64, y: f64, threshold: f64, cells: &[P]) -> usize {
    let test = WideSide::new(x, y, threshold);
    let Some(first) = cells.first_chunk() else {
        return portable::trailing(SureSide { normal: [x, y].into(), threshold }, cells);
    };
    let mut passed = 0;
    for block in cells.as_rchunks().1.iter().rev() {
        match test.of_block(block) {
            ALL_HELD => passed += BLOCK,
            held => return passed + held.leading_ones() as usize,
        }
    }
    cells.len() - BLOCK + test.of_block(first).leading_ones() as usize
}

#[target_feature(enable = "avx2")]
fn magnitudes<P: Vertex>(cells: &[P]) -> Magnitudes {
    let Some(last) = cells.last_chunk::<BLOCK>() else { return portable::magnitudes(cells) };
    let no_sign = _mm256_set1_epi64x(i64::MAX);
    let minus_one = _mm256_set1_epi64x(-1);
    let mut least = minus_one;
    let mut most = _mm256_setzero_si256();
    let mut take = |&[a, b, c, d, e, f, g, h]: &[P; BLOCK]| {
        let magnitude = |first, second| _mm256_and_si256(_mm256_castpd_si256(load(first, second)), no_sign);
        let a = magnitude(a, b);
        let b = magnitude(c, d);
        let c = magnitude(e, f);
        let d = magnitude(g, h);
        let lesser = |a, b| _mm256_min_epu32(_mm256_add_epi64(a, minus_one), _mm256_add_epi64(b, minus_one));
        least = _mm256_min_epu32(least, _mm256_min_epu32(lesser(a, b), lesser(c, d)));
        most = _mm256_max_epu32(most, _mm256_max_epu32(_mm256_max_epu32(a, b), _mm256_max_epu32(c, d)));
    };
    for block in cells.as_chunks().0 {
        take(block);
    }
    take(last);
    let [a, b, c, d] = high_words(least);
    let [e, f, g, h] = high_words(most);
    Magnitudes { least: a.min(b).min(c.min(d)), most: e.max(f).max(g.max(h)) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn high_words(lanes: __m256i) -> [u32; 4] {
    let a = _mm256_extract_epi32::<1>(lanes);
    let b = _mm256_extract_epi32::<3>(lanes);
    [a, b, _mm256_extract_epi32::<5>(lanes), _mm256_extract_epi32::<7>(lanes)].map(i32::cast_unsigned)
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use super::*;
    use crate::support::random::Sampler;

    /// The sieve is the only code that differs between processors.
    #[test]
    fn it_gives_what_the_portable_loops_do() {
        let Some(avx2) = Avx2::detect() else { return };
        let mut sampler = Sampler::new(11);
        let mut stops = std::collections::BTreeSet::new();
        for round in 0..20_000 {
            let half = SureSide { normal: [0.1 + sampler.below(9) as f64, -0.7].into(), threshold: 0.3 };
            // Within a few ULPs of the line, where a fused or reordered sum would round differently.
            let near = |sampler: &mut Sampler| {
                let y = sampler.below(1000) as f64 / 7.0;
                [f64::from_bits(((0.3 + 0.7 * y) / half.normal.x).to_bits() + sampler.below(12) as u64), y]
            };
            let mut cells: Vec<[f64; 2]> = (0..round % 50).map(|_| near(&mut sampler)).collect();
            if round % 3 == 0 && !cells.is_empty() {
                let odd = [f64::NAN, -f64::INFINITY, 0.0, -0.0, 5e-324, -1e-42, 1e42, -3e200][sampler.below(8)];
                cells[sampler.below(round % 50)][sampler.below(2)] = odd;
            }
            assert_eq!(avx2.leading(half, &cells), portable::leading(half, &cells), "{cells:?}");
            assert_eq!(avx2.trailing(half, &cells), portable::trailing(half, &cells), "{cells:?}");
            assert_eq!(avx2.magnitudes(&cells), portable::magnitudes(&cells), "{cells:?}");
            stops.insert(portable::leading(half, &cells));
        }
        assert!(stops.len() > 3 * BLOCK, "{stops:?}");
    }
}
