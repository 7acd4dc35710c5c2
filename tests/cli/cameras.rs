//! `coverage`, and `guards` when it is asked for cameras.

use crate::{Desk, ELL};

fn number(value: &serde_json::Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn coverage_gives_totals_what_each_adds_and_the_blind_spots() {
    let desk = Desk::with("a.ron", ELL);
    desk.write("c.csv", "Name;X;Y;Facing;Cone\nHall;2;2;270;180\nDesk;0;0;22,5;45\n");
    let answer = &desk.run("coverage a.ron --guards c.csv --format json").ok().json()[0];
    assert_eq!(answer["names"], serde_json::json!(["Hall", "Desk"]));
    let said = [
        &answer["covered"],
        &answer["covered_twice"],
        &answer["alone"][0],
        &answer["alone"][1],
        &answer["blind_spots"][0]["area"],
    ];
    for (said, real) in said.into_iter().zip([8. / 12., 6. / 12., 2. / 12., 0., 4.]) {
        assert!((number(said) - real).abs() < 1e-6, "{answer}");
    }
    let text = desk.run("coverage a.ron --guards c.csv").ok().out;
    assert!(text.starts_with("2 cameras: 66.66% of the floor covered") && text.contains("camera 2 (Desk)"), "{text}");
    assert_eq!(desk.feed("coverage a.ron --guards - --format json", "1 1\n").ok().json()[0]["covered"], 1.0);
}

#[test]
fn a_bad_camera_is_named_by_its_line() {
    let desk = Desk::with("a.ron", ELL);
    desk.feed("coverage a.ron --guards -", "1 1\n3 2.5\n").refuses(&[
        "line 2",
        "(3, 2.5)",
        "nearest point on it is (3, 2)",
    ]);
    desk.feed("coverage a.ron --guards - --cone 90", "1 1\n").refuses(&["line 1", "facing"]);
    desk.feed("coverage a.ron --guards -", "x,y,range\n1,1,-2\n").refuses(&["line 2", "range"]);
    desk.run("coverage a.ron --guards gone.csv").refuses(&["cannot read gone.csv"]);
    desk.run("guards a.ron --kind rail --range 3").refuses(&["rails are no cameras"]);
    assert_eq!(desk.run("guards a.ron --coverage 101").code, 2);
}

#[test]
fn rounded_places_are_put_back_on_their_walls_and_every_bad_line_is_told() {
    let desk = Desk::with("a.ron", ELL);
    let ran = desk.feed("coverage a.ron --guards - --format json", "3 2.005\n").ok();
    assert!(ran.err.contains("moved 1 camera") && ran.json()[0]["guards"][0][1] == 2.0, "{ran:?}");
    desk.feed("coverage a.ron --guards -", "3 3\n1 1\n9 9\n").refuses(&["line 1", "line 3", "2 bad lines"]);
}

#[test]
fn a_written_list_is_the_same_under_other_flags() {
    let desk = Desk::with("a.ron", ELL);
    let list = desk.feed("coverage a.ron --guards - --format csv", "1 1\n3 1\n").ok().out;
    let again = desk.feed("coverage a.ron --guards - --range 20 --cone 90 --format csv", &list).ok();
    assert!(
        again.out == list && again.err.contains("the range limits nothing") && again.err.lines().count() == 1,
        "{again:?}"
    );
}

#[test]
fn a_plan_on_slanted_walls_reads_back_with_its_names_and_its_share() {
    let desk = Desk::with("a.ron", "(outline: [(0, 0), (10, 1), (11, 8), (1, 7)])");
    desk.write("kept.csv", "name,x,y,facing\n\"=1+\"\"<b>\"\", too\",5,4,0\n");
    let ask = "guards a.ron --kind wall --range 3 --cone 90 --coverage 15 --keep kept.csv";
    let plan = &desk.run(&format!("{ask} --format json")).ok().json()[0];
    assert!(plan["stopped"] == "proved" && plan["lower_bound"] == 2 && number(&plan["covered"]) >= 0.15, "{plan}");
    let csv = desk.run(&format!("{ask} --format csv")).ok().out;
    assert!(csv.contains("\"'=1+"), "{csv}");
    desk.write("plan.csv", csv);
    let judged = &desk.run("coverage a.ron --guards plan.csv --format json").ok().json()[0];
    for field in ["guards", "facings", "covered"] {
        assert_eq!(judged[field], plan[field]);
    }
    assert_eq!(judged["names"][0], "=1+\"<b>\", too");

    let page = desk.run("coverage a.ron --guards plan.csv --format svg").ok().out;
    assert!(
        ["&lt;b&gt;", "2 cameras", "Blind spot", "in the drawing"].iter().all(|words| page.contains(words)),
        "{page}"
    );
    let map: serde_json::Value =
        serde_json::from_str(&desk.run("coverage a.ron --guards plan.csv --format geojson").ok().out).unwrap();
    assert_eq!(map["features"][0]["geometry"]["coordinates"], plan["guards"][0]);
    let picture = desk.command("coverage a.ron --guards plan.csv --format png").output().unwrap().stdout;
    assert_eq!(png::Decoder::new(std::io::Cursor::new(picture)).read_info().unwrap().info().width, 2376);
}

#[test]
fn a_plan_that_falls_short_is_printed_and_fails_unless_a_budget_explains_it() {
    let desk = Desk::with("a.ron", ELL);
    let ran = desk.run("guards a.ron --range 1 --time-limit 0 --format json");
    ran.refuses(&["time limit", "falls short of the 100%"]);
    assert_eq!(ran.json()[0]["covered"], 0.0);
    desk.run("guards a.ron --range 1 --budget 0").ok();
    desk.run("guards a.ron --range 1 --budget 5 --time-limit 0 --coverage 99.999").refuses(&["short of the 99.999%"]);
}

#[test]
fn unlimited_guards_keep_their_proof_in_a_plan() {
    let plan = &Desk::with("a.ron", ELL).run("guards a.ron --coverage 100 --format json").ok().json()[0];
    assert!(plan["covered"] == 1.0 && plan["optimal"] == true && plan["lower_bound"] == 1, "{plan}");
}

#[test]
fn simplify_says_what_is_covered_of_the_real_floor() {
    let desk = Desk::with(
        "a.ron",
        "(outline: [(0, 0), (10, 0), (10, 10), (0, 10)], holes: [[(5, 5), (5.2, 5), (5.2, 5.2), (5, 5.2)]])",
    );
    let ran = desk.feed("coverage a.ron --guards - --simplify 0.5 --format json", "0 0\n").ok();
    assert_eq!(ran.json()[0]["covered"], 1.0);
    // The post's shadow has an area of 2.806, of 99.96.
    assert!(ran.err.contains("they cover 97.19% of the floor as it was"), "{ran:?}");
    if cfg!(target_os = "linux") {
        let piped = desk.feed("guards /dev/stdin --simplify 0.1", ELL).ok();
        assert!(piped.out.starts_with("1 point guard") && piped.err.contains("is not known"), "{piped:?}");
    }
    assert!(desk.run("guards a.ron --simplify 0.5").ok().err.contains("of the floor as it was"));
}

fn asking(fields: &str) -> Desk {
    Desk::with("a.ron", format!("(mission: Cameras, {fields}, outline: [(0, 0), (8, 0), (8, 8), (0, 8)])"))
}

#[test]
fn a_gallery_of_cameras_is_solved_and_its_solution_checked() {
    let solved = asking("wanted: (cone: 90, mount: Corner, coverage: 90)").run("solve a.ron").ok().out;
    assert!(
        solved.contains("version: 3") && solved.contains("wanted: (cone: 90, mount: Corner, coverage: 90)"),
        "{solved}"
    );
    assert!(solved.contains("facings: ["), "{solved}");
    Desk::with("b.ron", &solved).run("check b.ron").ok();
}

#[test]
fn a_gallery_of_cameras_is_told_what_is_wrong_with_it() {
    for (fields, cause) in [
        ("wanted: (cone: 0)", "wanted: cone must be from 1 to 360"),
        ("wanted: (range: -1)", "wanted: range must be a number above 0"),
        ("pinned: [1]", "pinned: "),
        ("wanted: (coverage: 101)", "wanted: coverage must be from 1 to 100"),
        ("wanted: (cone: 90), solution: [(0, 0)]", "facings has 0 entries, but needs 1"),
        ("wanted: (cone: 90), solution: [(0, 0)], facings: [NaN]", "facing 1 must be from"),
        ("wanted: (cone: 90), solution: [(0, 0)], facings: [0]", "it covers only 49.99%"),
        ("wanted: (range: 1, mount: Corner)", "the best cameras that it found cover 4.9%"),
    ] {
        let run = asking(fields).run("check a.ron");
        assert!(run.err.contains(cause), "{fields}: {} {}", run.out, run.err);
    }
}

#[test]
fn among_crates_a_solved_gallery_of_cameras_passes_its_own_check() {
    for wanted in ["(mount: Anywhere)", "(mount: Corner)", "(mount: Wall, cone: 180, coverage: 90)"] {
        let solved =
            asking(&format!("wanted: {wanted}, crates: [[(3, 3), (5, 3), (5, 5), (3, 5)]]")).run("solve a.ron");
        Desk::with("b.ron", &solved.ok().out).run("check b.ron").ok();
    }
}
