//! A lower bound from prices on the rows.
//!
//! If the rows of each column cost at most 1 together, a cover has at least as many columns as all
//! the rows cost. Good prices are sought in floating point, by the method of multipliers on the
//! fractional problem. They are then made to fit in whole numbers, so rounding cannot spoil the bound.

use super::matrix::Matrix;
use crate::guards::Search;
use crate::rng::Rng;

/// The whole number that stands for a price of 1.
const UNIT: u64 = 1 << 30;
/// How fast a row's price follows its shortfall.
const STIFFNESS: f64 = 0.2;
/// Each round looks at every column, and ends with a bound.
const MOST_ROUNDS: usize = 40;
const UPDATES_PER_ROUND: usize = 8;
const PASSES_PER_UPDATE: usize = 2;
/// An unused column whose rows cost less than this sits out the round.
const WORTH_A_LOOK: f64 = 0.9;
/// A bound this near to the fractional optimum is good enough to branch on, if it rounds up to the same.
const NEAR_ENOUGH: f64 = 0.1;

pub(super) struct Bound {
    /// What all the rows cost.
    total: u64,
    /// For each column, how much less than `UNIT` its rows cost.
    slacks: Vec<u64>,
}

impl Bound {
    pub fn least_columns(&self) -> usize {
        self.total.div_ceil(UNIT) as usize
    }

    /// The same for covers that use one column.
    pub fn least_columns_with(&self, column: usize) -> usize {
        (self.total + self.slacks[column]).div_ceil(UNIT) as usize
    }

    /// Lowers prices until they fit every column, then raises each as far as it still fits.
    fn of_prices(matrix: &Matrix) -> Self {
        let mut prices: Vec<u64> = matrix.prices.iter().map(|&price| (price.min(1.0) * UNIT as f64) as u64).collect();
        let cost = |rows: &[u32], prices: &[u64]| rows.iter().map(|&row| prices[row as usize]).sum::<u64>();
        for rows in &matrix.columns {
            let cost = cost(rows, &prices);
            if cost > UNIT {
                for &row in rows {
                    prices[row as usize] = prices[row as usize] * UNIT / cost;
                }
            }
        }
        let mut slacks: Vec<u64> = matrix.columns.iter().map(|rows| UNIT - cost(rows, &prices)).collect();
        let mut total = 0;
        for (columns, price) in matrix.rows.iter().zip(prices) {
            let Some(rise) = columns.iter().map(|&column| slacks[column as usize]).min() else { continue };
            if rise > 0 {
                for &column in columns {
                    slacks[column as usize] -= rise;
                }
            }
            total += price + rise;
        }
        Self { total, slacks }
    }
}

/// Improves the matrix's shares and prices, and stops early at a bound of `enough`.
pub(super) fn bound(search: &Search, matrix: &mut Matrix, enough: usize, rng: &mut Rng) -> Bound {
    let mut best = Bound::of_prices(matrix);
    let mut auction =
        Auction::new(&matrix.columns, &matrix.shares, &matrix.prices, vec![1.0; matrix.prices.len()], STIFFNESS);
    for _ in 0..MOST_ROUNDS {
        if best.least_columns() >= enough || search.is_over() {
            break;
        }
        auction.round(&matrix.columns, &mut matrix.shares, &mut matrix.prices, rng);
        let bound = Bound::of_prices(matrix);
        if bound.total > best.total {
            best = bound;
        }
        let shortfall: f64 = auction.bids.iter().zip(&matrix.prices).map(|(bid, price)| (bid - price).max(0.0)).sum();
        let ceiling = matrix.shares.iter().sum::<f64>() + shortfall / STIFFNESS;
        if ceiling <= best.least_columns() as f64 && ceiling - (best.total as f64 / UNIT as f64) < NEAR_ENOUGH {
            break;
        }
    }
    best
}

/// The method of multipliers, in which rows bid for the columns that cover them.
pub(in crate::guards) struct Auction {
    /// How fast a row's price follows its shortfall.
    stiffness: f64,
    /// For each row, its price plus the stiffness times the amount by which the shares fail to cover it.
    bids: Vec<f64>,
}

impl Auction {
    /// `needs` says how often each row is to be covered. A column may list a row twice.
    pub fn new(columns: &[Vec<u32>], shares: &[f64], prices: &[f64], needs: Vec<f64>, stiffness: f64) -> Self {
        let mut bids: Vec<f64> = prices.iter().zip(needs).map(|(price, need)| price + stiffness * need).collect();
        for (rows, share) in columns.iter().zip(shares) {
            for &row in rows {
                bids[row as usize] -= stiffness * share;
            }
        }
        Self { stiffness, bids }
    }

    /// Looks at every column once, and then often at those that matter.
    pub fn round(&mut self, columns: &[Vec<u32>], shares: &mut [f64], prices: &mut [f64], rng: &mut Rng) {
        let mut active = Vec::new();
        for (column, rows) in columns.iter().enumerate() {
            let worth = self.adjust(rows, &mut shares[column]);
            if worth > WORTH_A_LOOK || shares[column] > 0.0 {
                active.push(column);
            }
        }
        for _ in 0..UPDATES_PER_ROUND {
            rng.shuffle(&mut active);
            for _ in 0..PASSES_PER_UPDATE {
                for &column in &active {
                    self.adjust(&columns[column], &mut shares[column]);
                }
            }
            for (price, bid) in prices.iter_mut().zip(&mut self.bids) {
                let pull = *bid - *price;
                *price = bid.max(0.0);
                *bid = *price + pull;
            }
        }
    }

    /// Takes more of a column if its rows bid more than 1 for it, and less if not. Returns their bid.
    #[inline]
    fn adjust(&mut self, rows: &[u32], share: &mut f64) -> f64 {
        let bids = self.bids.as_mut_slice();
        let mut worth = 0.0;
        for &row in rows {
            worth += bids[row as usize].max(0.0);
        }
        let change = ((worth - 1.0) / (self.stiffness * rows.len() as f64)).max(-*share);
        if change != 0.0 {
            *share += change;
            for &row in rows {
                bids[row as usize] -= self.stiffness * change;
            }
        }
        worth
    }
}
