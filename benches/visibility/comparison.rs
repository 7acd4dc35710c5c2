//! Scores every contestant on the same viewpoints, and prints the tables.

use std::collections::HashMap;
use std::hint::black_box;

use linklight::{Level, Point, Prepared, visibility_in_place, visibility_read_only, workspace_len};

use crate::common::timing::{figure, one_pass, print_header, print_row, time};
use crate::common::{agreement, cgal};
use crate::{allocations, common};

#[global_allocator]
static ALLOCATOR: allocations::Counting = allocations::Counting;

pub const ONE_PASS: &str = "One pass";
pub const IN_PLACE: &str = "In place";
pub const READ_ONLY: &str = "Read-only";
pub const PREPARED: &str = "Prepared";
pub const CGAL_SCAN: &str = "CGAL scan";
pub const CGAL_EXPANSION: &str = "CGAL expansion";
pub const OURS: [&str; 3] = [IN_PLACE, READ_ONLY, PREPARED];

const RATIOS: [[&str; 2]; 4] =
    [[CGAL_SCAN, IN_PLACE], [IN_PLACE, ONE_PASS], [READ_ONLY, IN_PLACE], [CGAL_EXPANSION, PREPARED]];

/// A round reads about this many corners, from enough viewpoints that the branch predictor cannot learn them.
const CORNERS_A_ROUND: usize = 20_000_000;
const FEWEST_VIEWPOINTS: usize = 200;
const MOST_VIEWPOINTS: usize = 4000;

/// The slower peers could not answer for every viewpoint.
const VIEWPOINTS_CHECKED: usize = 10;

/// Another library that runs in this process.
pub struct Peer {
    pub name: &'static str,
    /// From an outline and the viewpoints. `None` if it sits the level out.
    pub score: fn(&[Point], &[Point]) -> Option<Score>,
    /// What a viewpoint sees.
    pub view: fn(&[Point], Point) -> Vec<Point>,
}

#[derive(Clone, Copy)]
pub struct Score {
    pub microseconds: f64,
    /// At its peak, over the set-up and one query. The input is not counted.
    heap_bytes: Option<isize>,
}

pub struct Row {
    pub name: String,
    pub corners: usize,
    scores: HashMap<&'static str, Score>,
}

impl Row {
    pub fn microseconds(&self, contestant: &str) -> Option<f64> {
        Some(self.scores.get(contestant)?.microseconds)
    }

    fn ratio(&self, [above, below]: [&str; 2]) -> Option<f64> {
        Some(self.microseconds(above)? / self.microseconds(below)?)
    }

    fn kibibytes(&self, contestant: &str) -> Option<f64> {
        Some(self.scores.get(contestant)?.heap_bytes? as f64 / 1024.0)
    }
}

/// `set_up` gives the query, and is not timed.
pub fn score<F: FnMut(Point) -> T, T>(eyes: &[Point], set_up: impl FnOnce() -> F) -> Score {
    let mut query = None;
    let usage = allocations::measure(|| {
        let query = query.insert(set_up());
        query(eyes[0]);
    });
    Score { microseconds: time(eyes, query.expect("it was set up")), heap_bytes: Some(usage.peak_bytes) }
}

pub fn run(levels: Vec<(String, Level)>, peers: &[Peer]) -> Vec<Row> {
    let mut with_heap = OURS.to_vec();
    with_heap.extend(peers.iter().map(|peer| peer.name));
    let contestants = [&[ONE_PASS], &with_heap[..], &[CGAL_SCAN, CGAL_EXPANSION]].concat();

    print_header("Microseconds a query", &contestants);
    let mut rows = Vec::new();
    for (name, level) in levels {
        let row = Row { name, corners: level.outline().len(), scores: measure(&level, peers) };
        print_row(&row.name, row.corners, contestants.iter().map(|name| figure(row.microseconds(name))));
        rows.push(row);
    }

    let titles = RATIOS.map(|[above, below]| format!("{above} ÷ {}", below.to_lowercase()));
    print_header("Ratios", &titles.each_ref().map(String::as_str));
    for row in &rows {
        print_row(&row.name, row.corners, RATIOS.map(|pair| figure(row.ratio(pair))));
    }

    print_header("Peak heap in KiB", &with_heap);
    for row in &rows {
        print_row(&row.name, row.corners, with_heap.iter().map(|name| figure(row.kibibytes(name))));
    }
    rows
}

fn measure(level: &Level, peers: &[Peer]) -> HashMap<&'static str, Score> {
    let outline = level.outline();
    let eyes = common::viewpoints(level, (CORNERS_A_ROUND / outline.len()).clamp(FEWEST_VIEWPOINTS, MOST_VIEWPOINTS));
    let mut scores = own_scores(level, &eyes);
    let floor = common::floor_of(level);
    let is_right = |eye: Point, view: &[Point]| agreement::agrees(&floor, eye, agreement::area_round(eye, view));
    for &eye in &eyes {
        let mut read_only = Vec::new();
        visibility_read_only(outline, eye, &mut vec![0; workspace_len(outline.len())], |corner| read_only.push(corner))
            .expect("the eye is inside");
        let in_place = linklight::visibility_polygon(outline, eye).expect("the eye is inside");
        assert!(is_right(eye, &in_place) && is_right(eye, &read_only), "our own methods disagree at {eye}");
    }
    for peer in peers {
        let Some(score) = (peer.score)(outline, &eyes) else { continue };
        scores.insert(peer.name, score);
        let wrong =
            eyes[..VIEWPOINTS_CHECKED].iter().filter(|&&eye| !is_right(eye, &(peer.view)(outline, eye))).count();
        if wrong > 0 {
            eprintln!("{} disagrees at {wrong} of {VIEWPOINTS_CHECKED} viewpoints on the next level", peer.name);
        }
    }
    for (name, method) in [(CGAL_SCAN, cgal::Method::Scan), (CGAL_EXPANSION, cgal::Method::Expansion)] {
        if let Some(microseconds) = cgal::time(method, &floor, &eyes) {
            scores.insert(name, Score { microseconds, heap_bytes: None });
        }
    }
    scores
}

fn own_scores(level: &Level, eyes: &[Point]) -> HashMap<&'static str, Score> {
    let outline = level.outline();
    let mut cells = outline.to_vec();
    let keep = |corner: Point| {
        black_box(corner);
    };
    let pass = score(eyes, || |eye| one_pass(outline, eye));
    let in_place = score(eyes, || {
        |eye| {
            cells.copy_from_slice(outline);
            visibility_in_place(&mut cells, eye).expect("the eye is inside").len()
        }
    });
    let read_only = score(eyes, || {
        let mut workspace = vec![0; workspace_len(outline.len())];
        move |eye| visibility_read_only(outline, eye, &mut workspace, keep).expect("the eye is inside")
    });
    let prepared = score(eyes, || {
        let prepared = Prepared::new(level);
        move |eye| prepared.visibility(eye, keep).expect("the eye is inside")
    });
    HashMap::from([(ONE_PASS, pass), (IN_PLACE, in_place), (READ_ONLY, read_only), (PREPARED, prepared)])
}
