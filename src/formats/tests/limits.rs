use std::io::Write;

use super::drawings::dxf;
use super::{has_floor, is_refused, open};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

#[test]
fn packed_files_open_up_to_a_size() {
    has_floor(open("a.svgz", gzip(b"<svg><rect width='2' height='3'/></svg>")), 6.0, 0);
    is_refused(open("a.svgz", gzip(&vec![b' '; 1 << 20]).repeat(129)), "128 MiB");
}

#[test]
fn nesting_cannot_hide() {
    is_refused(open("a.wkt", format!("\"{}", "GEOMETRYCOLLECTION(".repeat(50_000))), "nested");
    is_refused(open("a.csv", format!("WKT\n\"{}", "GEOMETRYCOLLECTION(".repeat(50_000))), "nested");
    for level in ["<g><?x </g>?>", "<g><!--></g>-->", "<g><?x <!-- ?>"] {
        is_refused(open("a.svg", format!("<svg>{}", level.repeat(50_000))), "nested");
    }
    is_refused(
        open("a.svg", format!("<!DOCTYPE svg [<!ENTITY a '{}'>]><svg>&a;</svg>", "<g>".repeat(50_000))),
        "plain text",
    );
}

#[test]
fn small_files_cannot_ask_for_endless_work() {
    let entity = format!("<!DOCTYPE svg [<!ENTITY a '{}'>]><svg>{}</svg>", "a".repeat(100_000), "&a;".repeat(30_000));
    is_refused(open("a.svg", entity), "128 MiB");
    let attributes: String = (0..60_000).map(|number| format!(" a{number}=''")).collect();
    is_refused(open("a.svg", format!("<svg{attributes}/>")), "256 attributes");
    is_refused(open("a.pgm", "P5\n60000 60000\n255\n"), "pixels");

    let looped = dxf("0 BLOCK 2 A 0 INSERT 2 A 10 0 20 0 0 ENDBLK", "0 INSERT 2 A 10 0 20 0");
    is_refused(open("a.dxf", looped), "16 deep");
    is_refused(open("a.dxf", dxf("0 BLOCK 2 A 0 ENDBLK", "0 INSERT 2 A 10 0 20 0 70 30000 71 30000")), "blocks expand");
    let grid: Vec<String> = (0..800).map(|at| format!("({at} -1, {at} 800), (-1 {at}, 800 {at})")).collect();
    is_refused(open("a.wkt", format!("MULTILINESTRING ({})", grid.join(", "))), "crossings");
}
