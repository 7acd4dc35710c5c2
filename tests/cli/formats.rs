//! Imports, `convert`, and the limits on files.

use crate::{Desk, ELL};

const ELL_POINTS: &str = "0 0, 4 0, 4 2, 2 2, 2 4, 0 4, 0 0";

/// The area that the L-shaped room's corner (4, 1) sees is 9.
#[track_caller]
pub fn reads_as_the_ell(name: &str, content: impl AsRef<[u8]>) {
    let ran = Desk::with(name, content).run(&format!("visibility {name} --from 4,1 --format json")).ok();
    assert!((ran.json()[0]["area"].as_f64().unwrap() - 9.0).abs() < 1e-9, "{ran:?}");
}

#[test]
fn every_format_is_read() {
    reads_as_the_ell("a.wkt", format!("POLYGON (({ELL_POINTS}))"));
    reads_as_the_ell("A.WKT", format!("SRID=4326;linestring({})", ELL_POINTS.replace(',', " 7,") + " 7"));
    reads_as_the_ell("wkt.txt", format!("MULTIPOLYGON ((({ELL_POINTS})))\n"));
    reads_as_the_ell(
        "a.geojson",
        r#"{"type":"Polygon","coordinates":[[[0,0,9],[4,0,9],[4,2,9],[2,2,9],[2,4,9],[0,4,9],[0,0,9]]]}"#,
    );
    reads_as_the_ell("a.pol", "6 0/1 0/1 8/2 0/1 12/3 2/1 2/1 2/1 2/1 4/1 0/5 4/1\n");
    reads_as_the_ell("a.dat", "6\n0 0\n4 0\n4 2\n2 2\n2 4\n0 4");
    reads_as_the_ell("план étage".replace(' ', "-").as_str(), ELL);
    let path = "<g transform='translate(1 -2)'><path transform='scale(2)' d='m-.5 1h2v-1H.5v-1h-1z'/></g>";
    reads_as_the_ell(
        "a.svg",
        format!("<svg xmlns='http://www.w3.org/2000/svg'><defs><rect width='1' height='1'/></defs>{path}</svg>"),
    );
}

#[test]
fn curves_are_flattened() {
    let desk = Desk::with("disc.svg", "<svg><path d='M-10 0a10 10 0 0 0 20 0a10 10 0 0 0-20 0z'/></svg>");
    let area = desk.run("visibility disc.svg --from 0,0 --format json").ok().json()[0]["area"].as_f64().unwrap();
    assert!((area / (100.0 * std::f64::consts::PI) - 1.0).abs() < 2e-3, "{area}");
}

#[test]
fn several_shapes_and_holes_name_the_flag_that_chooses() {
    let desk = Desk::with(
        "two.wkt",
        "MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), ((5 0, 9 0, 9 4, 5 4, 5 0), (6 1, 7 1, 6 2, 6 1)))",
    );
    desk.write("ring.svg", "<svg><path d='M0 0h9v9h-9zM1 1h2v2z'/><text>hall</text></svg>");
    desk.run("check two.wkt").refuses(&["2 shapes", "--shape N", "the largest is 2"]);
    for command in ["play two.wkt", "lab two.wkt", "check two.wkt museum", "convert two.wkt a.ron"] {
        desk.run(command).refuses(&["--shape N", "\n  2: 5 points"]);
    }
    desk.run("check two.wkt --shape 3").refuses(&["no shape 3"]);
    assert!(desk.run("check two.wkt --shape 2").ok().out.contains("7 corners, 1 hole"));
    assert!(desk.run("check two.wkt --shape 2 --ignore-holes").ok().out.contains("4 corners"));
    desk.run("lab ring.svg --export holes.svg").ok();
    desk.run("lab ring.svg --algorithm in-place --export run.svg").refuses(&["1 hole", "--ignore-holes"]);
    assert!(desk.run("check ring.svg --ignore-holes").ok().err.contains("<text>"));
}

#[test]
fn the_library_names_no_flag() {
    let desk = Desk::with("two.wkt", "MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), ((5 0, 9 0, 9 4, 5 0)))");
    desk.write("ring.wkt", "POLYGON ((5 0, 9 0, 9 4, 5 4, 5 0), (6 1, 7 1, 6 2, 6 1))");
    for (name, cause) in [("two.wkt", "2 shapes"), ("ring.wkt", "1 hole"), ("ring.wkt", "Floor::load")] {
        let error = linklight::Level::load(desk.0.path().join(name)).unwrap_err().to_string();
        let (_, message) = error.split_once(name).unwrap();
        assert!(message.contains(cause) && !message.contains("--"), "{error}");
    }
}

#[test]
fn convert_replaces_a_file_only_when_forced_and_says_what_it_drops() {
    let desk = Desk::with("out.csv", "precious");
    desk.run("convert museum out.csv").refuses(&["--force"]);
    assert_eq!(std::fs::read_to_string(desk.0.path().join("out.csv")).unwrap(), "precious");
    let forced = desk.run("convert museum out.csv --force").ok();
    assert!(forced.err.contains("only the outline") && forced.err.contains("replaced the file"), "{forced:?}");
    assert!(!desk.run("convert museum new.csv --force").ok().err.contains("replaced"));
    desk.run("convert museum out.dxf").refuses(&[".geojson"]);
}

#[test]
fn names_stay_text() {
    let name = "</title><script>\"&é";
    let desk = Desk::with("a.ron", ELL.replace("(outline", &format!("(name: {name:?}, outline")));
    for format in ["svg", "geojson"] {
        desk.run(&format!("convert a.ron a.{format}")).ok();
        assert_eq!(linklight::Level::load(desk.0.path().join(format!("a.{format}"))).unwrap().name(), name);
    }
    assert!(!desk.run("visibility a.ron --from 1,1 --format svg").ok().out.contains("<script>"));
}

#[test]
fn answers_come_as_wkt_and_geojson() {
    let desk = Desk::with("ell.ron", ELL);
    for format in ["wkt", "geojson"] {
        reads_as_the_ell(
            &format!("seen.{format}"),
            desk.run(&format!("visibility ell.ron --from 4,1 --format {format}")).ok().out,
        );
    }
    assert_eq!(desk.run("route ell.ron --from 1,1 --to 3,1 --format wkt").ok().out, "LINESTRING (1 1, 3 1)\n");
    assert_eq!(desk.run("route ell.ron --from 4,1 --to 1,4 --format geojson").ok().json()[0]["properties"]["links"], 2);
    assert!(desk.run("guards ell.ron --format wkt").ok().out.starts_with("MULTIPOINT (("));
}

#[test]
fn files_past_the_limits_are_refused() {
    let desk = Desk::with("deep.wkt", "GEOMETRYCOLLECTION(".repeat(100_000));
    desk.write("deep.json", "[".repeat(100_000));
    desk.write("deep.svg", "<g a='/>'>".repeat(100_000));
    desk.write("deep.ron", format!("(outline: {}", "[".repeat(100_000)));
    desk.write("many.pol", "99999999999 0/1 0/1");
    desk.write("arc.svg", "<svg><path d='M0 0A1e200 1e200 0 1 1 5 5z'/></svg>");
    std::fs::File::create(desk.0.path().join("vast.csv")).unwrap().set_len(513 << 20).unwrap();
    for (name, words) in [
        ("deep.wkt", "nested"),
        ("deep.json", "nested"),
        ("deep.svg", "nested"),
        ("deep.ron", "line 1"),
        ("many.pol", "2500000"),
        ("arc.svg", "too large"),
        ("vast.csv", "512 MiB"),
    ] {
        desk.run(&format!("check {name}")).refuses(&[name, words]);
    }
}

#[test]
fn every_line_of_geojson_is_a_feature() {
    let lines = Desk::with("ell.ron", ELL).feed("visibility ell.ron --queries - --format geojson", "1 1\n3 3\n").json();
    assert!(lines.iter().all(|line| line["type"] == "Feature" && line.get("geometry").is_some()));
    assert!(lines[1]["error"].as_str().unwrap().contains("outside"));
}

#[test]
fn a_map_finds_its_picture_beside_it() {
    let desk = Desk::with("room.pgm", "P2\n3 3\n255\n255 255 255\n255 0 255\n255 255 255\n");
    std::fs::create_dir(desk.0.path().join("maps")).unwrap();
    let yaml =
        "image: ../room.pgm\nresolution: 1\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.2\n";
    desk.write("maps/room.yaml", yaml);
    desk.write("maps/lost.yaml", yaml.replace("../", ""));
    assert!(desk.run("check maps/room.yaml").ok().out.contains("8 corners, 1 hole"));
    assert!(desk.run("check maps/room.yaml --simplify 0.5").ok().out.contains("ok, 4 corners, 0 holes"));
    desk.run("check maps/lost.yaml").refuses(&["room.pgm", "no such file"]);
}

#[test]
fn contents_says_which_regions_of_a_huge_map_were_not_traced() {
    // A room of 130,000 pillars, and two narrow ones beside it.
    let mut picture = b"P5\n800 700\n255\n".to_vec();
    for row in 0..700 {
        for column in 0..800 {
            let is_pillar = column < 760 && row % 2 == 1 && column % 2 == 1;
            picture.push(if is_pillar || column == 765 || column == 790 { 0 } else { 255 });
        }
    }
    let desk = Desk::with("map.pgm", picture);
    let map = "image: map.pgm\nresolution: 1\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.2\n";
    desk.write("map.yaml", map);

    let ran = desk.run("contents map.yaml --shape 3").ok();
    assert!(ran.out.contains("shape 3: 4 points") && ran.out.contains("shape 2: not traced"), "{ran:?}");
    let ran = desk.run("contents map.yaml").ok();
    assert!(ran.err.contains("tracing stopped short of the smallest 2 free regions"), "{ran:?}");
}
