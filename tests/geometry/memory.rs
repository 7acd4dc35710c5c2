//! The memory bounds: no heap, a small stack, and a small workspace.

use linklight::{
    link_path, visibility_constant_space, visibility_in_place, visibility_read_only, weak_visibility, workspace_len,
};

use crate::support::allocations::{Counting, measure};
use crate::support::shapes;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// An overflow aborts the test program. The thread's own bookkeeping comes out of this too.
const STACK_BYTES: usize = 32 * 1024;

fn on_a_small_stack_with_no_heap(work: impl FnOnce() + Send) {
    let usage = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        thread.spawn_scoped(scope, || measure(work)).unwrap().join().unwrap()
    });
    assert_eq!(usage.allocations, 0);
}

#[test]
fn the_counter_sees_an_allocation() {
    assert_eq!(measure(|| drop(std::hint::black_box(vec![0u8; 9]))).allocations, 1);
}

#[test]
fn a_million_corners_all_seen_or_all_unwound() {
    for (shape, corners_seen) in
        [(shapes::star(1_000_000), 1_000_000..=1_000_000), (shapes::curtain(999_995), 30_000..=40_000)]
    {
        let mut cells = shape.outline.clone();
        let mut workspace = vec![0; workspace_len(1_000_000)];
        assert!(size_of_val(&workspace[..]) <= 256 * 1024);
        on_a_small_stack_with_no_heap(|| {
            let region = visibility_in_place(&mut cells, shape.eye).unwrap();
            assert!(corners_seen.contains(&region.len()), "{}", region.len());
            let mut expected = region.iter();
            let compare = |corner| assert_eq!(Some(&corner), expected.next());
            visibility_read_only(&shape.outline, shape.eye, &mut workspace, compare).unwrap();
            assert_eq!(expected.next(), None);
        });
    }
}

#[test]
fn weak_regions_and_routes_in_large_outlines() {
    let maze = shapes::maze(200_000, 1);
    let comb = shapes::comb(200_000);
    let arch = shapes::arch(200_000);
    on_a_small_stack_with_no_heap(|| {
        let mut corners = 0;
        weak_visibility(&maze.outline, maze.eye, [0.75, 0.25], |_| corners += 1).unwrap();
        assert!(corners > 4);
        assert_eq!(link_path(&comb.outline, [1.5, 8.0], comb.goal, |_| {}), Ok(3));
        assert_eq!(link_path(&arch.outline, arch.eye, arch.goal, |_| {}), Ok(3));
    });
}

#[test]
fn a_view_among_many_holes() {
    let outline = [[0.0, 0.0], [60_001.0, 0.0], [60_001.0, 4.0], [0.0, 4.0]];
    let pillar = |x: f64| [[x, 1.0], [x + 1.0, 1.0], [x + 1.0, 3.0], [x, 3.0]];
    let pillars: Vec<_> = (0..30_000).map(|index| pillar(f64::from(2 * index + 1))).collect();
    on_a_small_stack_with_no_heap(|| {
        let mut corners = 0;
        visibility_constant_space(&outline, &pillars, [30_000.5, 2.0], |_| corners += 1).unwrap();
        assert_eq!(corners, 8);
    });
}
