use std::io::Read;

use base64::Engine;

use super::*;
use crate::geometry::Point;
use crate::rng::Rng;

/// Never edited: every release must open it.
const VERSION_1: &str = "https://example.org/demo/#v=1&lab=route&step=3&from=7,1&to=1,7&data=eNrTyEvMTbVSULJJsnPNybHRT7JT0lHILy3JycwDCkdrGOgoGGjqKGhYIGhjEG2MoC1AtAGIjtUEABmxEYk";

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
        ("#v=2&level=museum", "version \"2\""),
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
