//! The test program starts itself as a player who saves without pause, and kills that.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::time::Duration;

use super::{PlayerProgress, SaveFile, save_level};
use crate::formats::built_in;
use crate::level::Level;
use crate::missions::Stars;

const HOME: &str = "LINKLIGHT_HOME_OF_KILLED_SAVER";

#[test]
fn a_kill_during_a_save_loses_nothing_already_saved() {
    let levels = ["museum", "grotto"].map(|name| built_in::named(name).load().unwrap());
    if let Some(home) = std::env::var_os(HOME).map(std::path::PathBuf::from) {
        let mut progress = SaveFile::<PlayerProgress>::open(Some(&home));
        for count in progress.record.stars.len()..100_000 {
            progress.change(move |progress| progress.award(&count.to_string(), Stars::One));
            save_level(&home.join("mine.ron"), &levels[count % 2].draft()).unwrap();
            eprintln!("{}", count + 1);
        }
        return;
    }
    let home = tempfile::tempdir().unwrap();
    for round in 0..25 {
        let mut saver = Command::new(std::env::current_exe().unwrap());
        saver.args(["a_kill_during_a_save", "--nocapture"]).env(HOME, home.path());
        let mut saver = saver.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        let mut counts =
            BufReader::new(saver.stderr.take().unwrap()).lines().filter_map(|line| line.ok()?.parse().ok());
        let first: usize = counts.next().unwrap();
        std::thread::sleep(Duration::from_micros(137 * round));
        saver.kill().unwrap();
        saver.wait().unwrap();

        let progress = SaveFile::<PlayerProgress>::open(Some(home.path()));
        assert_eq!(progress.reports, [""; 0]);
        assert!(progress.record.stars.len() >= counts.last().unwrap_or(first));
        assert!(levels.contains(&Level::load(home.path().join("mine.ron")).unwrap()));
    }
}
