//! Seeded mutations of small valid files. Every reader must return, and what it accepts must survive a round trip.

use super::finding::Account;
use super::table::{Table, Wanted};
use super::write::ron_text;
use super::{Content, Format, LoadOptions, ShapeChoice, raster, ron, text};
use crate::geometry::{Point, Segment};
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
    (
        Format::Dxf,
        "0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n8\nWall\\U+0416\n10\n1\n20\n0\n10\n9\n20\n0\n10\n9\n20\n9\n10\n0\n20\n9\n10\n0\n20\n0\n\
         0\nMLINE\n11\n4\n21\n0\n13\n1\n23\n0\n74\n1\n41\n0\n74\n1\n41\n-.2\n11\n4\n21\n9\n13\n1\n23\n0\n74\n1\n41\n0\n74\n1\n41\n-.2\n\
         0\nLINE\n10\n4\n20\n3\n11\n5\n21\n3\n0\nARC\n10\n4\n20\n3\n40\n1\n50\n0\n51\n90\n0\nSPLINE\n70\n1\n11\n6\n21\n6\n11\n7\n21\n6\n11\n7\n21\n8\n\
         0\nHATCH\n92\n1\n72\n2\n10\n2\n20\n7\n40\n1\n50\n0\n51\n360\n92\n2\n10\n1\n20\n2\n42\n1\n10\n2\n20\n2\n75\n0\n0\nENDSEC\n0\nEOF\n",
    ),
    (
        Format::Dxf,
        "0\nSECTION\n2\nBLOCKS\n0\nBLOCK\n2\nP\n0\nCIRCLE\n10\n0\n20\n0\n40\n9\n0\nENDBLK\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n0\nINSERT\n5\nA\n2\nP\n10\n3\n20\n3\n\
         0\nENDSEC\n0\nSECTION\n2\nOBJECTS\n0\nDICTIONARY\n5\nB\n330\nA\n0\nDICTIONARY\n5\nC\n330\nB\n0\nSPATIAL_FILTER\n330\nC\n10\n-9\n20\n-9\n10\n9\n20\n8\n0\nENDSEC\n",
    ),
    (
        Format::Svg,
        "<svg viewBox='0 0 20 20'><rect width='20' height='20' fill='#eee'/><symbol id='s' viewBox='0 0 1 1'><path d='M0 0h1v1z'/></symbol>\
         <path class='wall' d='M2 2H18V18H2V9h1v8H17V3H3V8H2Z'/><switch><use href='#s' x='5' y='5' width='2' height='2'/></switch>\
         <g fill='none' stroke='red' stroke-width='.1'><path d='M9 3V17M9 5h2a2 2 0 0 1-2 2'/></g></svg>",
    ),
    (
        Format::Tabletop,
        r#"{"resolution":{"map_size":{"x":9,"y":9}},"line_of_sight":[[{"x":2,"y":1},{"x":8,"y":1},{"x":8,"y":8},{"x":1,"y":1}]],"portals":[{"bounds":[{"x":5,"y":1},{"x":5,"y":5}]}]}"#,
    ),
    (Format::GridMap, "type octile\nheight 3\nwidth 4\nmap\n..T@\n.GSW\n@@@.\n"),
    (Format::Table, "P1\n9 7\n000000000 011111110 010000010 010010010 010000010 011101110 000000000\n"),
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
    let line = Segment::new(Point::new(4.0, 0.0), Point::new(4.0, 3.0));
    let mut options = LoadOptions { simplify, ..LoadOptions::default() };
    match bytes.len() % 7 {
        0 => options.shape = ShapeChoice::Largest,
        1 => options.gap_width = Some(1.5),
        2 => options.inside = Some(Point::new(1.5, 0.5)),
        3 => options.walls.push(line),
        4 => options.doorways.push(line),
        _ => {}
    }
    let content = match raster::is_picture(bytes) {
        true => raster::read_picture(bytes, &options).map(|drawing| Content::of_drawing(drawing, &options)),
        false => format.content_of(&text, &options, &|_| Ok(PICTURE.into())),
    };
    let draft = content.and_then(|content| content.floor(&options, &mut Account::default()));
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
