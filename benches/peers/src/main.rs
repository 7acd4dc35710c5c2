//! What a point sees: time and peak heap, beside the peers, on the same viewpoints.
//!
//! `cargo bench --no-default-features --features cli --bench visibility -- [FOLDER] [--cgal=PROGRAM] [--plot=FILE.svg] [--ours]`

#[path = "../../tests/support/allocations.rs"]
mod allocations;
#[path = "../common/mod.rs"]
mod common;
mod peers;
mod plot;

use std::hint::black_box;

use common::timing::{figure, one_pass, print_header, print_row, time};
use linklight::{Level, Point, Prepared, visibility_in_place, visibility_read_only, workspace_len};

#[global_allocator]
static ALLOCATOR: allocations::Counting = allocations::Counting;

const CONTESTANTS: [&str; 8] =
    ["One pass", "In place", "Read-only", "Prepared", "geo-visibility", "rgeometry", "CGAL scan", "CGAL expansion"];

#[derive(Clone, Copy)]
struct Score {
    microseconds: f64,
    /// At its peak, over the set-up and one query. The input is not counted.
    heap_bytes: Option<isize>,
}

struct Row {
    name: String,
    corners: usize,
    /// In the order of `CONTESTANTS`.
    scores: [Option<Score>; 8],
}

fn flag(name: &str) -> Option<String> {
    std::env::args().find_map(|argument| Some(argument.strip_prefix(name)?.to_owned()))
}

/// `set_up` is not timed.
fn score<F: FnMut(Point) -> T, T>(eyes: &[Point], set_up: impl FnOnce() -> F) -> Option<Score> {
    let mut query = None;
    let usage = allocations::measure(|| drop(query.insert(set_up())(eyes[0])));
    Some(Score { microseconds: time(eyes, query?), heap_bytes: Some(usage.peak_bytes) })
}

fn measure(name: String, level: &Level) -> Row {
    let (outline, corners) = (level.outline(), level.outline().len());
    // Enough different viewpoints that the branch predictor cannot learn them.
    let eyes = common::viewpoints(level, (20_000_000 / corners).clamp(200, 4000));
    let (mut cells, keep) = (outline.to_vec(), |corner: Point| _ = black_box(corner));
    let mut scores = [None; 8];
    scores[0] = score(&eyes, || |eye| one_pass(outline, eye));
    scores[1] = score(&eyes, || {
        |eye| {
            cells.copy_from_slice(outline);
            visibility_in_place(&mut cells, eye).expect("the eye is inside").len()
        }
    });
    scores[2] = score(&eyes, || {
        let mut workspace = vec![0; workspace_len(corners)];
        move |eye| visibility_read_only(outline, eye, &mut workspace, keep).expect("the eye is inside")
    });
    scores[3] = score(&eyes, || {
        let prepared = Prepared::new(level);
        move |eye| prepared.visibility(eye, keep).expect("the eye is inside")
    });
    if flag("--ours").is_none() {
        (scores[4], scores[5]) = (peers::geo_visibility(outline, &eyes), peers::rgeometry(outline, &eyes));
    }
    if let Some(program) = flag("--cgal=").filter(|_| corners < 200_000) {
        [scores[6], scores[7]] = peers::cgal(&program, outline, &eyes).map(Some);
    }
    Row { name, corners, scores }
}

fn main() {
    print_header("Microseconds a query", &CONTESTANTS);
    let mut rows = Vec::new();
    for (name, level) in common::levels() {
        let row = measure(name, &level);
        print_row(&row.name, row.corners, row.scores.map(|score| figure(score.map(|score| score.microseconds))));
        rows.push(row);
    }
    let ratios = [[6, 1], [1, 0], [2, 1], [7, 3]];
    let titles = ratios.map(|[above, below]| format!("{} ÷ {}", CONTESTANTS[above], CONTESTANTS[below].to_lowercase()));
    print_header("Ratios", &titles.each_ref().map(String::as_str));
    for Row { name, corners, scores } in &rows {
        let ratio = |[above, below]: [usize; 2]| Some(scores[above]?.microseconds / scores[below]?.microseconds);
        print_row(name, *corners, ratios.map(ratio).map(figure));
    }
    print_header("Peak heap in KiB", &CONTESTANTS[1..6]);
    for Row { name, corners, scores } in &rows {
        let kibibytes = |score: &Option<Score>| Some(score.as_ref()?.heap_bytes? as f64 / 1024.0);
        print_row(name, *corners, scores[1..6].iter().map(kibibytes).map(figure));
    }
    if let Some(file) = flag("--plot=") {
        plot::draw(&file, &rows).expect("the plot can be written");
    }
}
