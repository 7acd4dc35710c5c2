use super::{Format, LoadOptions};
use crate::formats::built_in;
use crate::geometry::Point;
use crate::level::Draft;
use crate::level::generate::Terrain;
use crate::rng::Rng;

#[test]
fn every_format_gives_back_every_bit() {
    let mut rng = Rng::new(5);
    for seed in 0..300 {
        let scale = (0.5 + rng.share()) * 10f64.powi(rng.below(70) as i32 - 35);
        let shift = Point::new(rng.share(), -rng.share()) * [0.0, 7.0, 1e6][seed % 3];
        let landscape = Terrain::ALL[seed % 8].landscape(seed as u64, 8 + seed % 60);
        let place = |ring: &Vec<Point>| ring.iter().map(|&corner| (corner + shift) * scale).collect();
        let holes = landscape.holes.iter().map(place).collect();
        let draft = Draft { outline: place(&landscape.outline), holes, ..Draft::default() };
        let bits = |draft: &Draft| -> Vec<Vec<_>> {
            draft.rings().map(|ring| ring.iter().map(|corner| corner.key()).collect()).collect()
        };
        for format in [Format::Ron, Format::Wkt, Format::GeoJson, Format::Svg, Format::Table, Format::Pol] {
            let text = format.write(&draft).unwrap();
            assert!(format == Format::Pol || Format::of_content(&text) == format);
            assert_eq!(bits(&format.read(&text, &LoadOptions::default()).unwrap()), bits(&draft), "{text}");
        }
    }
}

#[test]
fn ron_keeps_every_field() {
    for level in built_in::ALL.iter().map(|built_in| built_in.load().unwrap()) {
        let mut draft = level.draft();
        draft.plan.name = "\"\\ // \n\u{1f4a1}".into();
        let text = super::write::ron_text(&draft);
        assert!(!super::salvage::has_comments(&text) && super::salvage::has_comments(&format!("{text} /* x */")));
        assert_eq!(super::ron::parse(&text).unwrap(), draft);
    }
}
