use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use super::*;

/// Only a broken test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

fn spin_until_cancelled(cancel: &Cancel) {
    while !cancel.is_cancelled() {
        thread::yield_now();
    }
}

#[test]
fn a_dropped_job_is_cancelled() {
    let (sender, stopped) = mpsc::channel();
    drop(Job::start(move |cancel| {
        spin_until_cancelled(cancel);
        sender.send(())
    }));
    assert_eq!(stopped.recv_timeout(PATIENCE), Ok(()));
}

#[test]
fn an_outdated_job_is_cancelled_and_its_result_is_never_given() {
    let mut follower = Follower::default();
    let outdated = |cancel: &Cancel| {
        spin_until_cancelled(cancel);
        "outdated"
    };
    assert_eq!(follower.follow_newest(&1, || outdated), None);
    let started = std::time::Instant::now();
    let mut result = None;
    while result.is_none() && started.elapsed() < PATIENCE {
        result = follower.follow_newest(&2, || |_: &Cancel| "newest");
    }
    assert_eq!(result, Some("newest"));
}

#[test]
fn a_level_reaches_a_worker_whole() {
    for named in crate::formats::built_in::ALL {
        let level = named.load().unwrap();
        let text = ron::to_string(&Packed(level.clone())).unwrap();
        assert_eq!(ron::from_str::<Packed<crate::level::Level>>(&text).unwrap().0, level);
    }
}
