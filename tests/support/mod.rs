//! Shared by the test programs and the benchmarks, each of which uses a part.
#![allow(dead_code)]

pub mod allocations;
pub mod exact;
pub mod oracle;
pub mod random;
pub mod shapes;

pub type P = [f64; 2];

pub type Verdict = Result<(), String>;

pub fn require(holds: bool, complaint: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(complaint()) }
}

pub fn area(ring: &[P]) -> f64 {
    let [x, y] = ring[0];
    ring.windows(2).map(|w| (w[0][0] - x) * (w[1][1] - y) - (w[0][1] - y) * (w[1][0] - x)).sum::<f64>() / 2.0
}

pub fn distance(a: P, b: P) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

pub fn walls<T>(ring: &[T]) -> impl Iterator<Item = (&T, &T)> {
    ring.iter().zip(ring.iter().cycle().skip(1))
}

/// Reads "x,y x,y …".
pub fn points(text: &str) -> Vec<P> {
    let number = |text: &str| match text.split_once('/') {
        Some((above, below)) => above.parse::<f64>().unwrap() / below.parse::<f64>().unwrap(),
        None => text.parse().unwrap(),
    };
    text.split_whitespace().map(|pair| <[_; 2]>::from(pair.split_once(',').unwrap()).map(number)).collect()
}
