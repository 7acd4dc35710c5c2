use super::{has_floor, has_note, is_refused, open};
use crate::formats::table::{Table, Wanted};

#[test]
fn columns_that_cannot_be_told_are_refused() {
    for text in
        ["Nr;Ost;Nord\n11;1;1\n7;9;1\n30;9;7\n", ",0,1\n0,2,2\n1,9,2\n2,9,8\n", "0,1\n2.0,2.0\n9.0,2.0\n9.0,8.0\n"]
    {
        is_refused(open("a.csv", text), "x,y");
    }
    is_refused(open("a.csv", "10,1,1\n20,9,2\n30,8,7\n45,2,6\n"), "may be an id");
    is_refused(open("a.tsv", "x\ty\n1\t0\t0\n2\t4\t1\n3\t0\t4\n"), "may be an id");
    has_floor(open("a.csv", "id,posX,posY\n10,0,0\n20,4,0\n30,0,4\n"), 8.0, 0);
    has_floor(open("a.csv", "u,v\n0,0\n4,0\n0,4\n"), 8.0, 0);
}

#[test]
fn rings_are_told_apart_by_breaks_columns_and_closing_points() {
    for text in [
        "0 0\n9 0\n9 9\n0 9\n\n2 4\n4 4\n4 2\n2 2\n",
        "# room\n0 0\n9 0\n9 9\n0 9\n# pillar\n2 4\n4 4\n4 2\n2 2\n",
        "0 0\n9 0\n9 9\n0 9\n0 0\n2 4\n4 4\n4 2\n2 2\n2 4\n",
        "what,x,y\na,0,0\na,9,0\na,9,9\na,0,9\nb,2,4\nb,4,4\nb,4,2\nb,2,2\n",
    ] {
        has_note(&has_floor(open("a.txt", text), 77.0, 1), "2 rings");
    }
    is_refused(open("a.txt", "0 0\n4 0\n4 4\n0 4\n\n10 0\n14 0\n14 4\n10 4\n"), "2 shapes");
}

#[test]
fn a_blank_line_inside_one_ring_is_harmless() {
    let rows = ["0 0", "4 0", "4 2", "2 2", "2 4", "0 4"];
    for blank in 1..rows.len() {
        has_floor(open("a.txt", format!("{}\n\n{}", rows[..blank].join("\n"), rows[blank..].join("\n"))), 12.0, 0);
    }
}

#[test]
fn geometry_is_found_in_columns_sequences_and_after_empties() {
    let json = r#"{"type":"Polygon","coordinates":[[[0,0],[4,0],[0,4],[0,0]]]}"#;
    for (name, text) in [
        ("a.csv", "id;geometry;area\n7;POLYGON ((0 0, 4 0, 0 4, 0 0));8\n"),
        ("a.csv", "WKT,id\n\"POLYGON EMPTY\",1\n\"SRID=1;POLYGON Z ((0 0 1,4 0 1,0 4 1,0 0 1))\",2\n"),
        ("a.wkt", "POINT EMPTY POLYGON Z EMPTY\nPOLYGON ((0 0, 4 0, 0 4, 0 0))"),
        ("a.wkt", "GEOMETRYCOLLECTION(POINT(1 1),MULTIPOLYGON(((0 0 1 2,4 0 1 2,0 4 1 2,0 0 1 2))))"),
        ("a.txt", &format!("\x1e{json}\n")),
    ] {
        has_floor(open(name, text), 8.0, 0);
    }
    is_refused(open("a.wkt", "POLYGON EMPTY and more"), "line 1, column 15");
    is_refused(open("a.wkt", "POLYGON ((0 0, 4 0 4 4, 0 4, 0 0))"), "cannot be read");
}

fn queries(text: &str, arity: usize) -> Vec<Result<[f64; 4], String>> {
    Table::new(text.as_bytes(), Wanted::Queries(arity)).map(|row| row.unwrap().numbers).collect()
}

#[test]
fn queries_are_read_from_the_columns_that_were_meant() {
    for text in [
        "x,y,x1,y1\n1,2,3,4",
        "x1,y1,x0,y0\n3,4,1,2",
        "id,WKT\n9,\"LINESTRING (1 2,3 4)\"",
        "a,b\nPOINT (1 2),POINT (3 4)",
    ] {
        assert_eq!(queries(text, 4), [Ok([1., 2., 3., 4.])], "{text}");
    }
    assert_eq!(queries("WKT,id,floor\n\"POINT (4 4)\",5,3", 2), [Ok([4., 4., 0., 0.])]);
    let refused = queries("name,id,floor\nhall,5,3\nden,6,3", 2);
    assert!(refused.len() == 2 && refused.iter().all(Result::is_err));
}

#[test]
fn other_formats_are_named_with_those_that_are_read() {
    for (name, content) in [
        ("a.gpkg", &b"SQLite format 3\0"[..]),
        ("a.shp", b"\0\0\x27\x0a\0"),
        ("a.kml", b"<kml><Placemark/></kml>"),
        ("a.json", b"{\"walls\": []}"),
        ("a.obj", b"v 0 0 0\nv 4 0 0\nv 0 4 0\n"),
        ("a.yaml", b"name: robot\n"),
        ("a.txt", b"just words"),
    ] {
        is_refused(open(name, content), "reads these formats");
    }
}

#[test]
fn control_characters_are_spelt_out() {
    for (name, text) in
        [("a.csv", "0,0\n\x1b[2J,1\n"), ("a.ron", "(\x1b[2J: 1)"), ("a.pol", "\x1b[2J\u{9b}"), ("a.dxf", "\x1b[2J\n0")]
    {
        let error = open(name, text).unwrap_err();
        assert!(!error.contains(char::is_control), "{error:?}");
    }
}

#[test]
fn a_floor_of_long_slanted_holes_is_not_too_tangled() {
    let mut list = "ring,x,y\n0,0,0\n0,16004,0\n0,16004,8002\n0,0,8002\n".to_owned();
    for hole in 1..=4000 {
        list += &format!("{hole},{},1\n{hole},{},1\n{hole},{},8001\n", 2 * hole - 1, 2 * hole, 2 * hole + 8000);
    }
    assert_eq!(list.parse::<crate::Floor>().unwrap().holes().len(), 4000);
}

#[test]
fn a_label_may_start_with_a_hash() {
    has_floor(open("a.csv", "name,x,y\n#1,0,0\nB,12,0\n# Z,5,5\n#note\n#3,12,8\nD,0,8\n"), 96.0, 0);
    has_floor(open("a.csv", "x,y\n0,0\n#5,5\n12,0\n12,8\n0,8\n"), 96.0, 0);
}

#[test]
fn a_missing_height_is_ignored_and_a_curve_is_named() {
    has_floor(open("a.wkt", "POLYGON Z ((0 0 NaN, 4 0 nan, 0 4 NULL, 0 0 NaN))"), 8.0, 0);
    has_floor(open("a.wkt", "POLYGON ((0 0 1 NaN, 4 0 1 NaN, 0 4 1 NaN, 0 0 1 NaN))"), 8.0, 0);
    is_refused(open("a.wkt", "POLYGON ((0 0, NaN 0, 0 4, 0 0))"), "out of range");
    is_refused(open("a.wkt", "GEOMETRYCOLLECTION (CurvePolygon ((0 0, 4 0, 0 4, 0 0)))"), "column 21: a CurvePolygon");
}

#[test]
fn an_empty_point_is_no_geometry() {
    let members = r#"{"type":"Point","coordinates":[]},{"type":"Polygon","coordinates":[[[0,0],[4,0],[0,4],[0,0]]]}"#;
    has_floor(open("a.geojson", format!(r#"{{"type":"GeometryCollection","geometries":[{members}]}}"#)), 8.0, 0);
    is_refused(open("a.geojson", r#"{"type":"Point","coordinates":[1]}"#), "two or more");
}
