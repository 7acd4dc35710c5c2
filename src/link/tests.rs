use std::io::Read;

use base64::Engine;

use super::*;
use crate::geometry::Point;
use crate::level::Move;
use crate::rng::Rng;

/// Never edited: every release must open it.
const VERSION_1: &str = "https://example.org/demo/#v=1&lab=route&step=3&from=7,1&to=1,7&data=eNrTyEvMTbVSULJJsnPNybHRT7JT0lHILy3JycwDCkdrGOgoGGjqKGhYIGhjEG2MoC1AtAGIjtUEABmxEYk";
/// Never edited either.
const VERSION_2: &str = "#v=2&level=moth&run=eJzzSM0sLtGIdkksztAw0TPQMdIz1dQJT8ws0TAEsdxygBKxmgDabQrr";

fn with_run(text: &str) -> String {
    format!("#v=2&level=moth&run={}", packing::pack("run", text).unwrap())
}

fn refusal(link: &str) -> String {
    ShareLink::parse(link).err().expect("it is refused").to_string()
}

#[test]
fn a_version_1_link_opens_at_its_step() {
    let ShareLink::Lab(Start { experiment, step, .. }) = ShareLink::parse(VERSION_1).unwrap() else { panic!() };
    assert_eq!((experiment.algorithm, step, experiment.ends.end), (Algorithm::Route, 3, Point::new(1.0, 7.0)));
    assert_eq!((experiment.level.name(), experiment.level.outline().len()), ("<b>Ell</b>", 6));
}

#[test]
fn a_version_2_link_opens_with_its_run() {
    let ShareLink::Run(level, _, run) = ShareLink::parse(VERSION_2).unwrap() else { panic!() };
    assert_eq!((level.name(), run), ("Moth", Run::Heist(vec![Move::Dash(4.0, 2.5), Move::Wait(1.5), Move::Flash])));
}

#[test]
fn only_a_run_or_a_date_takes_version_2() {
    let moth = built_in::named("moth");
    let fragment = |level: Level, origin| ShareLink::Level(level.into(), origin).fragment().unwrap();
    assert_eq!(fragment(moth.load().unwrap(), Origin::BuiltIn(moth)), "#v=1&level=moth");
    assert!(fragment(moth.load().unwrap(), Origin::Daily(Day::FIRST)).starts_with("#v=1&data="));

    let daily = fragment(Day::FIRST.level().unwrap(), Origin::Daily(Day::FIRST));
    assert_eq!(daily, format!("#v=2&day={}", Day::FIRST));
    let ShareLink::Level(level, origin) = ShareLink::parse(&daily).unwrap() else { panic!() };
    assert_eq!((*level, origin), (Day::FIRST.level().unwrap(), Origin::Daily(Day::FIRST)));

    let run = Run::Dashes(vec![Point::new(0.1 + 0.2, 1e-7 / 3.0)]);
    let replay = ShareLink::Run(moth.load().unwrap().into(), Origin::Unsaved, run.clone()).fragment().unwrap();
    let ShareLink::Run(_, _, back) = ShareLink::parse(&replay).unwrap() else { panic!() };
    assert!(replay.starts_with("#v=2&data=") && back == run);
}

#[test]
fn every_level_and_example_comes_back_from_its_link() {
    for named in built_in::ALL {
        for origin in [Origin::BuiltIn(named), Origin::Unsaved] {
            let fragment = ShareLink::Level(named.load().unwrap().into(), origin.clone()).fragment().unwrap();
            let ShareLink::Level(level, back) = ShareLink::parse(&fragment).unwrap() else { panic!() };
            assert_eq!((*level, back), (named.load().unwrap(), origin));
        }
    }
    for index in 0..presets::ALL.len() {
        let fragment = ShareLink::Lab(Start { step: 5, ..Start::of_preset(index) }).fragment().unwrap();
        let ShareLink::Lab(start) = ShareLink::parse(&fragment).unwrap() else { panic!() };
        assert_eq!((start.preset, start.step), (Some(index), 5));
    }
}

#[test]
fn a_bad_link_is_told_what_is_wrong() {
    let mut bomb = Vec::new();
    let spaces = vec![b' '; 8 * MOST_UNPACKED_BYTES];
    flate2::read::ZlibEncoder::new(&spaces[..], flate2::Compression::fast()).read_to_end(&mut bomb).unwrap();
    let bomb = base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(&bomb[..20_000]);
    for (link, cause) in [
        ("#level=museum", "no `v=`"),
        ("#v=3&level=museum", "version \"3\""),
        ("#v=1&day=2026-12-01", "no `data=`"),
        ("#v=2&day=1/12/2026", "YYYY-MM-DD"),
        ("#v=2&day=2001-01-01", "first daily puzzle"),
        (&VERSION_2.replace("v=2", "v=1"), "no meaning"),
        (&VERSION_2[..VERSION_2.len() - 8], "`run=` is not whole"),
        (&with_run("Score(3)"), "a list of moves"),
        (&with_run(&"[".repeat(100_000)), "a list of moves"),
        (&with_run("Dashes([(NaN,1)])"), "out of range"),
        (&with_run(&format!("Heist([{}])", "Flash,".repeat(100_000))), "may have 500"),
        ("#v=1&level=Cargo.toml", "built-in"),
        ("#v=1&level=museum&level=grotto", "twice"),
        (&VERSION_1[..VERSION_1.len() - 8], "cut short"),
        (&VERSION_1.replace("from=7,1", "from=7,7"), "points"),
        (&VERSION_1.replace("to=1,7", "to=NaN,7"), "`to=`"),
        (&format!("#v=1&data={bomb}"), "larger"),
        (&format!("#v=1&data={}", "A".repeat(MOST_CHARACTERS)), "characters"),
    ] {
        assert!(refusal(link).contains(cause), "{}", refusal(link));
    }
}

#[test]
fn a_damaged_link_never_opens_another_level() {
    let mut rng = Rng::new(1);
    for _ in 0..3000 {
        let mut bytes = VERSION_1.as_bytes().to_vec();
        bytes[rng.below(VERSION_1.len())] = 32 + rng.below(95) as u8;
        if let Ok(ShareLink::Lab(start)) = ShareLink::parse(std::str::from_utf8(&bytes).unwrap()) {
            assert_eq!(start.experiment.level.area(), 39.0);
        }
    }
}
