//! Seeded mutations of small valid files. Every reader must return, and what it accepts must survive a round trip.

use super::table::{Table, Wanted};
use super::write::ron_text;
use super::{Format, LoadOptions, ShapeChoice, raster, ron, text};
use crate::rng::Rng;

const PICTURE: &str = "P2\n5 4\n255\n255 255 255 255 0\n255 0 255 255 255\n255 255 0 205 255\n0 255 255 255 255\n";

const SEEDS: &[(Format, &str)] = &[
    (
        Format::Ron,
        "(version: 2, outline: [(0, 0), (9, 0), (0, 9)], holes: [[(0, 1), (2, 1), (1, 2)], [(2, 1), (4, 1), (3, 2)]])",
    ),
    (Format::Table, "ring,x,y\n0,0,0\n0,9,0\n0,0,9\n1,1,1\n1,2,1\n1,1,2\n"),
    (
        Format::Ron,
        "(name: \"a\", outline: [(0, 0), (4.5, 0), (0, 4e0)], robot: (1, 1), rails: [(from: (1, 1), to: (2, 1))]) // c",
    ),
    (
        Format::Wkt,
        "SRID=1;MULTIPOLYGON(((0 0, 4 0, 0 4, 0 0), (1 1, 2 1, 1 2, 1 1)))\nLINESTRING Z (0 0 1, 1 0 1, 1 1 1)",
    ),
    (
        Format::GeoJson,
        r#"{"type":"Feature","properties":{"name":"é"},"geometry":{"type":"Polygon","coordinates":[[[0,0],[4,0],[0,4,1],[0,0]]]}}"#,
    ),
    (
        Format::Svg,
        "<svg><g transform='rotate(3) scale(2)'><path d='M0 0h9q1 1 0 4a3 2 0 0 1-9 0zm1 1 1 0 0 1z'/></g><!-- <g> --></svg>",
    ),
    (
        Format::Svg,
        "<svg><rect width='4mm' height='3' rx='1'/><ellipse rx='2' ry='1'/><polygon points='0,0 4,0 0,4'/></svg>",
    ),
    (
        Format::Svg,
        "<!DOCTYPE svg [<!ENTITY a 'b'>]><svg viewBox='0 0 9 9'><style>g>.b{transform:rotate(1turn) translate(5%,2px)}</style>\
         <g><rect class='&a;' width='9' height='9' rx='2' ry='1' transform-origin='center'/></g><line x1='3' y1='3' x2='3' y2='6'/></svg>",
    ),
    (
        Format::Wkt,
        "POLYGON((0 0,9 0,9 9,0 9,0 0),(1 1,4 1,4 4,1 1),(2 1,10 2,5 5,2 1)) POINT EMPTY LINESTRING(1 7,5 7)",
    ),
    (Format::Wkt, "MULTILINESTRING((0 0,9 0),(9 0,9 9.0001,0 9),(0 10,0 0),(4 0,4 5,6 5),(2 2,3 3))"),
    (Format::Table, "WKT,id\n\"POLYGON ((0 0,8 0,8 4,0 0))\",1\n"),
    (Format::Table, "0 0\n9 0\n9 9\n0 9\n\n2 2\n4 2\n4 4\n"),
    (Format::Table, PICTURE),
    (
        Format::RosMap,
        "image: a.pgm\nresolution: 0.5\norigin: [1, -2, 0.3]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n",
    ),
    (
        Format::Dxf,
        "0\nSECTION\n2\nBLOCKS\n0\nBLOCK\n2\nP\n0\nCIRCLE\n10\n0\n20\n0\n40\n1\n0\nENDBLK\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n\
         0\nLWPOLYLINE\n70\n1\n10\n0\n20\n0\n10\n9\n20\n0\n42\n0.2\n10\n9\n20\n9\n10\n0\n20\n9\n0\nINSERT\n2\nP\n10\n3\n20\n3\n70\n2\n44\n1.5\n\
         0\nSPLINE\n71\n1\n40\n0\n40\n0\n40\n1\n40\n1\n10\n2\n20\n7\n10\n5\n20\n7\n0\nENDSEC\n0\nEOF\n",
    ),
    (Format::Pol, "3 0/1 0/1 9/2 0/1 0/1 4/1 1 3 1 1 2 1 1 2"),
    (Format::Table, "Plan\n\n\"Y (m)\";x;note\n0;0;\"a;\nb\"\n0;4,5;é\n1.004,5;0;\n"),
    (Format::Table, "# x y\n3\n(0, 0)\n4.5\t0\t1\n−0 4D0\n"),
    (Format::Table, "from_x,y1,\"to x\",y2\n1,2,\"3,5\",4\n1,2 3,4\n"),
];

const PIECES: [&str; 24] = [
    "\"",
    ",",
    ";",
    "\t",
    "\r",
    "\n",
    " ",
    "(",
    ")",
    "<",
    ">",
    "/",
    "-",
    ".",
    "e308",
    "e-320",
    "NaN",
    "0",
    "é",
    "\u{2212}",
    "\0",
    "x",
    "z",
    "99999999999",
];

fn exercise(format: Format, bytes: &[u8]) -> bool {
    for row in Table::new(bytes, Wanted::Queries(4)) {
        drop(row);
    }
    let (text, _) = text::decode(bytes);
    drop((super::salvage::rings_in(&text), super::salvage::has_comments(&text), Format::of_content(&text)));
    let simplify = bytes.len().is_multiple_of(3).then_some(0.7);
    let options = LoadOptions { shape: ShapeChoice::Largest, simplify, ..LoadOptions::default() };
    let draft = match raster::is_picture(bytes) {
        true => raster::read_picture(bytes, options.shape),
        false => format.read_with(&text, &options, &|_| Ok(PICTURE.into())),
    };
    let Ok(level) = draft.and_then(|draft| draft.check()) else { return false };
    assert_eq!(
        ron::parse(&ron_text(&level.draft())).unwrap().rings().collect::<Vec<_>>(),
        level.draft().rings().collect::<Vec<_>>(),
        "{text}"
    );
    true
}

fn fuzz(rounds: usize) {
    let mut rng = Rng::new(1);
    let mut accepted = 0;
    for round in 0..rounds {
        let (format, seed) = SEEDS[round % SEEDS.len()];
        let mut bytes = seed.as_bytes().to_vec();
        for _ in 0..=rng.below(4) {
            let at = rng.below(bytes.len() + 1);
            let from = rng.below(seed.len());
            let insert = [
                PIECES[rng.below(PIECES.len())].as_bytes(),
                &seed.as_bytes()[from..seed.len().min(from + 12)],
                &[rng.below(256) as u8],
                &[],
            ][rng.below(4)]
            .to_vec();
            bytes.splice(at..bytes.len().min(at + rng.below(4)), insert);
        }
        let outcome = std::panic::catch_unwind(|| exercise(format, &bytes));
        accepted += usize::from(
            outcome.unwrap_or_else(|_| panic!("(Format::{format:?}, {:?})", String::from_utf8_lossy(&bytes))),
        );
    }
    assert!(accepted > rounds / 20, "{accepted}");
}

#[test]
fn mutated_files_never_panic() {
    fuzz(12_000);
}

/// `cargo test --lib a_long_fuzz -- --ignored`
#[test]
#[ignore = "takes minutes"]
fn a_long_fuzz() {
    fuzz(3_000_000);
}
