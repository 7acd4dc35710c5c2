use std::time::Duration;

use super::branching::Branching;
use super::matrix::Matrix;
use super::{SetCover, transpose};
use crate::cancel::Cancel;
use crate::guards::Search;
use crate::rng::Rng;

const ROWS: usize = 24;

/// Few columns to a row, so that the fractional optimum is often well below the whole one.
fn random_columns(rng: &mut Rng) -> Vec<Vec<u32>> {
    let count = 10 + rng.below(14);
    let mut rows = Vec::new();
    for _ in 0..ROWS {
        let mut columns: Vec<u32> = (0..count as u32).collect();
        rng.shuffle(&mut columns);
        columns.truncate(2 + rng.below(3));
        rows.push(columns);
    }
    transpose(&rows, count)
}

fn mask(rows: &[u32]) -> u32 {
    rows.iter().map(|row| 1 << row).sum()
}

fn fewest(columns: &[Vec<u32>], covered: u32) -> usize {
    let row = covered.trailing_ones();
    let with = |rows: &Vec<u32>| 1 + fewest(columns, covered | mask(rows));
    columns.iter().filter(|rows| rows.contains(&row)).map(with).min().unwrap_or(0)
}

fn is_cover(columns: &[Vec<u32>], chosen: &[u32]) -> bool {
    chosen.iter().fold(0, |covered, &column| covered | mask(&columns[column as usize])) == (1 << ROWS) - 1
}

#[test]
fn branching_matches_exhaustive_search_and_is_sound_when_cut_short() {
    let search = Search::until(Cancel::new().with_time_limit(Duration::MAX));
    let mut needed_branching = 0;
    for seed in 0..300 {
        let mut rng = Rng::new(seed);
        let columns = random_columns(&mut rng);
        let optimum = fewest(&columns, 0);
        for work in [0, 100, usize::MAX] {
            let mut cover = Vec::new();
            let mut lower_bound = 0;
            for part in Matrix::new(columns.clone(), ROWS, &[]).parts() {
                let outcome = Branching::new(&search, &mut rng, work).solve_part(part, ROWS + 1, 0);
                cover.extend(outcome.cover.unwrap());
                lower_bound += outcome.lower_bound;
            }
            assert!(is_cover(&columns, &cover) && lower_bound <= optimum, "{seed}");
            assert!(work < usize::MAX || [cover.len(), lower_bound] == [optimum; 2], "{seed}");
            needed_branching += usize::from(work == 0 && lower_bound < optimum);
        }
    }
    assert!(needed_branching >= 10, "{needed_branching}");
}

#[test]
fn any_start_leads_to_the_optimum_and_an_optimal_one_is_kept() {
    let search = Search::until(Cancel::new().with_time_limit(Duration::MAX));
    for seed in 0..200 {
        let mut rng = Rng::new(seed);
        let columns = random_columns(&mut rng);
        let start: Vec<u32> = (0..columns.len() as u32).filter(|_| rng.below(3) == 0).collect();
        let mut first = SetCover::new().solve(&search, &columns, ROWS, &start);
        assert!(is_cover(&columns, &first.columns), "{seed}");
        assert_eq!([first.columns.len(), first.lower_bound], [fewest(&columns, 0); 2], "{seed}");

        let mut second = SetCover::new().solve(&search, &columns, ROWS, &first.columns);
        first.columns.sort_unstable();
        second.columns.sort_unstable();
        assert_eq!(first.columns, second.columns, "{seed}");
    }
}
