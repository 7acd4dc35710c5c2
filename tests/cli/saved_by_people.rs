//! Files as people, Windows and spreadsheets save them.

use crate::formats::reads_as_the_ell;
use crate::{Desk, ELL};

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let code_page = text.chars().map(|character| u8::try_from(character).unwrap_or(b'-')).collect();
    let line_ends = ["\r\n", "\r", "\n\n"].map(|end| text.replace('\n', end).into_bytes());
    let wide = [utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes), utf16(text, u16::to_le_bytes)];
    [marked.into_bytes(), code_page].into_iter().chain(line_ends).chain(wide).collect()
}

/// The same rows of x and y, laid out in many ways.
fn layouts(rows: &[[f64; 2]]) -> Vec<String> {
    let lay = |head: &str, row: fn(String, String) -> String| {
        head.to_owned()
            + &rows.iter().map(|[x, y]| row(format!("{x:.1}"), format!("{y:.1}")) + "\n").collect::<String>()
    };
    vec![
        lay("", |x, y| format!("{x},{y}")),
        lay("", |x, y| format!("  {x}   {y} ")),
        lay("", |x, y| format!("({x}, {y}),")),
        lay("X\tY\n", |x, y| format!("{x}\t{y}")),
        lay("Café, level 2\n\nId,Y (m),X (m),Note\n", |x, y| format!("7,{y},{x},\"a, \"\"b\"\"\"")),
        lay("sep=;\n\"Latitude\";\"Longitude\"\n;\n", |x, y| format!("{y};{x}").replace('.', ",")),
        lay("x,y\n", |x, y| format!("\"{}\",\"{}\"", x.replace('.', ","), y.replace('.', ","))),
        lay("# x y\n", |x, y| format!("+{x}E+00 {y}e0")),
        lay("", |x, y| format!("A,{x},{y},seen")),
    ]
}

#[test]
fn levels_read_the_same() {
    for text in layouts(&[[0., 0.], [4., 0.], [4., 2.], [2., 2.], [2., 4.], [0., 4.]]) {
        reads_as_the_ell("ell.CSV", text);
    }
    let table = "Café\nx;y\n0;0\n4;0\n4;2\n2;2\n2;4\n0;4\n";
    for bytes in encodings(table) {
        reads_as_the_ell("ell.txt", bytes);
    }
    for bytes in encodings(&format!("// Café\n{ELL}\n")) {
        reads_as_the_ell("ell.ron", bytes);
    }
}

#[test]
fn a_name_in_another_code_page_is_kept() {
    // In Shift JIS, the second byte of 表 is a backslash.
    for (code_page, name) in [(encoding_rs::SHIFT_JIS, "一階の間取り表"), (encoding_rs::WINDOWS_1251, "Первый этаж")]
    {
        let text = ELL.replacen('(', &format!("(name: \"{name}\", "), 1);
        let desk = Desk::with("ell.ron", code_page.encode(&text).0);
        assert_eq!(linklight::Level::load(desk.0.path().join("ell.ron")).unwrap().name(), name);
    }
}

#[test]
fn queries_read_the_same() {
    let desk = Desk::with("ell.ron", ELL);
    let answers = |command: &str, bytes: &[u8]| {
        desk.write("queries.csv", bytes);
        desk.run(&format!("{command} ell.ron --queries queries.csv")).ok().out
    };
    let clean = answers("visibility", b"3.5 1\n0.5 3.5\n");
    let texts = layouts(&[[3.5, 1.0], [0.5, 3.5]]);
    for bytes in texts.iter().map(|text| text.clone().into_bytes()).chain(encodings(&texts[4])) {
        assert_eq!(answers("visibility", &bytes), clean, "{}", String::from_utf8_lossy(&bytes));
    }
    let clean = answers("route", b"4 1 1 3.5\n");
    for text in [
        "4,1 1,3.5",
        "to_y;To X;from_x;FromY\n3,5;1;4;1",
        "x1,x2,y1,y2\n4,1,1,3.5",
        "start x\tstart y\tgoal x\tgoal y\n4\t1\t1\t3.5",
    ] {
        assert_eq!(answers("route", text.as_bytes()), clean, "{text}");
    }
}

#[test]
fn what_is_truly_ambiguous_is_named() {
    for (text, words) in [
        ("0,5,0,5\n4,5,0,5\n0,5,4,5\n", "decimal"),
        ("x,y\n0,5,0\n", "decimal"),
        ("1 0 0\n2 4 1\n3 0 4\n", "may be an id"),
        ("1,234\t0\n0\t0\n0\t9\n", "thousands"),
        ("x;y\n0,5;0\n1.234;0\n0;9\n", "line 3"),
        ("x1,y1,x2,y2\n0,0,1,1\n", "2 columns of x"),
        ("0,0\n4,0\noops\n0,4\n", "line 3"),
        ("x,y\n#DIV/0!,0\n4,0\n4,4\n0,4\n", "line 2: `#DIV/0!`"),
        ("0;0\n4;0\n#N/A;4\n0;4\n", "line 3"),
        ("0 0\n4 0\n#REF! 4\n0 4\n", "line 3"),
        ("#WERT!;0\n4;0\n4;4\n0;4\n", "line 1"),
        ("just words\n", "found none"),
    ] {
        Desk::with("a.csv", text).run("check a.csv").refuses(&["a.csv", words]);
    }
}
