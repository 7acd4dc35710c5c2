//! The lab's exports, which need no window.

use crate::{Desk, ELL};

#[test]
fn a_step_exports_as_svg_and_png_and_a_run_as_gif() {
    let desk = Desk::with("ell.ron", ELL);
    let export = |flags: &str, name: &str| {
        desk.run(&format!("lab ell.ron --algorithm route --from 4,1 --to 1,4 {flags} --export {name}")).ok();
        std::fs::read(desk.0.path().join(name)).unwrap()
    };
    assert!(String::from_utf8(export("--step 999", "end.svg")).unwrap().contains("Done: 2 links"));
    assert_eq!(
        png::Decoder::new(std::io::Cursor::new(export("", "start.PNG"))).read_info().unwrap().info().size(),
        (2048, 1152)
    );
    assert_eq!(gif::Decoder::new(&export("", "run.gif")[..]).unwrap().into_iter().count(), 7);
    desk.run("lab ell.ron --export run.avi").refuses(&[".gif"]);
    desk.run("lab ell.ron --from 3,3 --export run.svg").refuses(&["outside"]);
}

#[test]
fn an_export_says_when_it_replaces_a_file() {
    let desk = Desk::with("old.svg", "precious");
    let read = |name: &str| std::fs::read_to_string(desk.0.path().join(name)).unwrap();
    std::fs::hard_link(desk.0.path().join("old.svg"), desk.0.path().join("link")).unwrap();

    desk.run("lab --from 900,900 --export old.svg").refuses(&["outside"]);
    assert_eq!(read("old.svg"), "precious");

    assert_eq!(desk.run("lab --export new.svg").ok().err, "");
    assert_eq!(desk.run("lab --export old.svg").ok().err, "note: old.svg: replaced the file that was there\n");
    assert_eq!(read("old.svg"), read("new.svg"));
    assert_eq!(read("link"), "precious", "the old file is swapped out whole, and never written into");
}

#[test]
fn a_deck_becomes_numbered_light_pictures_and_the_chart_one() {
    let desk = Desk::with("week.deck", include_str!("../fixtures/v1/talk.deck"));
    let read = |name: &str| std::fs::read_to_string(desk.0.path().join(name)).unwrap();
    desk.run("lab --deck week.deck --export week.svg").ok();
    assert!(read("week-01.svg").contains("&amp; its &lt;bend&gt;") && read("week-02.svg").contains("#f6f3ec"));
    desk.run("lab --deck theorem --export talk.svg").ok();
    assert!(read("talk-20.svg").contains("The bounds meet"));
    desk.run("lab --deck week.deck --export week.gif").refuses(&[".svg or .png"]);
    desk.run("lab --deck lemma --export week.svg").refuses(&["lemma", "no such file"]);
    desk.run("lab --chart --export chart.svg").ok();
    assert!(["In place", "Read-only", "Constant space"].iter().all(|name| read("chart.svg").contains(name)));
}
