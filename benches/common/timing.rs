//! Times queries, and prints tables.

use std::hint::black_box;
use std::time::{Duration, Instant};

use linklight::Point;

const ROUNDS: usize = 5;
/// A contestant that is too slow to finish a round in this time is timed on the queries it reached.
const LONGEST_ROUND: Duration = Duration::from_secs(2);

struct Round {
    microseconds_a_query: f64,
    is_whole: bool,
}

fn round<Q: Copy, T>(queries: &[Q], run: &mut impl FnMut(Q) -> T) -> Round {
    let started = Instant::now();
    let mut done = 0;
    while done < queries.len() && started.elapsed() < LONGEST_ROUND {
        // Batches grow, so that the clock is rarely read.
        let batch = &queries[done..queries.len().min(done + 1 + done / 2)];
        for &query in batch {
            black_box(run(black_box(query)));
        }
        done += batch.len();
    }
    Round { microseconds_a_query: started.elapsed().as_secs_f64() * 1e6 / done as f64, is_whole: done == queries.len() }
}

/// Microseconds a query, in the median round after one to warm up. `cgal.cpp` keeps the same rules.
pub fn time<Q: Copy, T>(queries: &[Q], mut run: impl FnMut(Q) -> T) -> f64 {
    round(queries, &mut run);
    let mut times = Vec::new();
    while times.len() < ROUNDS {
        let Round { microseconds_a_query, is_whole } = round(queries, &mut run);
        times.push(microseconds_a_query);
        if !is_whole {
            break;
        }
    }
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

/// The floor for a scalar scan: one cross product a corner. A sum of floats is never vectorised.
#[inline(never)]
pub fn one_pass(outline: &[Point], eye: Point) -> f64 {
    outline.windows(2).map(|wall| (wall[0] - eye, wall[1] - eye)).map(|(a, b)| a.x * b.y - a.y * b.x).sum()
}

/// Three significant digits, or a dash.
pub fn figure(value: impl Into<Option<f64>>) -> String {
    let Some(value) = value.into() else { return "–".into() };
    let decimals = (2.0 - value.max(0.1).log10().floor()).max(0.0) as usize;
    format!("{value:.decimals$}")
}

pub fn print_header(title: &str, columns: &[&str]) {
    println!("\n{title}\n\n| Level | Corners | {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len() + 2));
}

pub fn print_row(name: &str, corners: usize, cells: impl IntoIterator<Item = String>) {
    println!("| {name} | {corners} | {} |", cells.into_iter().collect::<Vec<_>>().join(" | "));
}
