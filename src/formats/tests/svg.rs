use super::{has_floor, has_note, is_refused, open};
use crate::formats::Format;
use crate::level::Level;
use crate::rng::Rng;

fn svg(inside: &str) -> Result<Level, String> {
    open("a.svg", format!("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 40 20'>{inside}</svg>"))
}

#[test]
fn css_moves_shapes_about_their_origin() {
    for (style, [left, bottom, right, top]) in [
        ("transform: scale(2)", [0., -12., 16., 0.]),
        ("transform: translate(10%, 2px) scaleX(2)", [4., -8., 20., -2.]),
        ("transform: rotate(0.25turn); transform-origin: center; transform-box: fill-box", [1., -7., 7., 1.]),
        ("scale: 2; transform-origin: 50% 0", [-20., -12., -4., 0.]),
        ("-inkscape-font: 'a'; transform: none", [0., -6., 8., 0.]),
    ] {
        let inline = format!("<rect width='8' height='6' style=\"{style}\"/>");
        let in_sheet =
            format!("<style>/* }} */ g > .a {{ {style} }}</style><g><rect class='a b' width='8' height='6'/></g>");
        for text in [inline, in_sheet] {
            let bounds = svg(&text).unwrap().bounds();
            let miss = bounds.min.distance([left, bottom].into()) + bounds.max.distance([right, top].into());
            assert!(miss < 1e-9, "{text}: {bounds:?}");
        }
    }
    is_refused(svg("<rect width='8' height='6' style='transform: perspective(3px)'/>"), "cannot be read");
}

#[test]
fn what_is_hidden_empty_or_relative_does_not_count() {
    for other in [
        "<style>#a, .z { display: none !important }</style><rect id='a' style='display: inline' width='9' height='9'/>",
        "<g visibility='hidden'><rect width='9' height='9'/></g>",
        "<rect opacity='0' width='9' height='9'/>",
        "<polygon points=' '/><path d=''/><rect width='0' height='3'/><circle cx='5%' r='0'/>",
        "<circle r='2em'/>",
    ] {
        has_floor(
            svg(&format!("{other}<g visibility='hidden'><rect visibility='visible' width='8' height='6'/></g>")),
            48.0,
            0,
        );
    }
}

#[test]
fn each_radius_of_a_rectangle_counts() {
    has_floor(svg("<rect width='20' height='10' rx='8' ry='1'/>"), 200.0 - 8.0 * (4.0 - std::f64::consts::PI), 0);
    has_floor(svg("<rect width='20' height='10' ry='90'/>"), 50.0 * std::f64::consts::PI, 0);
}

#[test]
fn thousands_of_plain_shapes_are_simple() {
    let mut rng = Rng::new(3);
    for _ in 0..1500 {
        let [x, y, a, b, c, d] = [(); 6].map(|()| (10 + rng.below(990)) as f64 / 10.0);
        for shape in [
            format!("<rect x='{x}' y='{y}' width='{a}' height='{b}' rx='{c}' transform='rotate({d})'/>"),
            format!("<ellipse cx='{x}' cy='{y}' rx='{a}' ry='{b}'/>"),
            format!("<path d='M{x},{y} h{a} c{c},{d} {c},{} 0,{} h-{a} z'/>", d + b, 2.0 * d + b),
            format!("<path d='M{x},{y}h{a}v{b}h{c}v{d}h-{:.1}V{y}L{x},{y}z'/>", a + c),
            format!("<path d='M{x},{y}h{a}a{b},{b} 0 0 1 {b},{b}L{:.1},{:.1}H{x}z'/>", x + a + b, y + b),
        ] {
            assert_eq!(svg(&shape).err(), None, "{shape}");
        }
    }
}

#[test]
fn strokes_are_walls() {
    let level = has_floor(svg("<rect width='12' height='8'/><line x1='6' y1='2' x2='6' y2='6'/>"), 96.0, 1);
    assert!(!level.floor().holds([1., -4.].into(), [11., -4.].into()));
    has_floor(
        svg("<g fill='none'><path d='M0 0H12V8'/><polyline points='12,8 0,8 0,0'/><path d='M3 2h3v3'/></g>"),
        96.0,
        1,
    );
}

#[test]
fn subpaths_that_overlap_are_obstacles_and_neighbours_are_not() {
    has_note(
        &has_floor(svg("<path d='M0 0h9v9h-9z M1 1v3h3v-3z M2 2v3h3v-3z M8 6v1h3v-1z'/>"), 81.0 - 14.0 - 1.0, 1),
        "merged",
    );
    is_refused(svg("<path d='M0 0h8v8h-8z M8 2h4v4h-4z'/>"), "2 shapes");
}

#[test]
fn a_written_level_keeps_its_corners_and_fits_single_precision() {
    for text in [
        "POLYGON ((0 0, 800 0, 800 600, 0 600, 0 0.05, 0 0))",
        "POLYGON ((-122.4194 37.7749, -122.41928 37.77492, -122.41936 37.77499))",
    ] {
        let level = open("a.wkt", text).unwrap();
        let written = Format::Svg.write(&level.draft()).unwrap();
        assert_eq!(open("a.svg", &written).unwrap().outline(), level.outline());
        let view: svgtypes::ViewBox =
            written.split("viewBox=\"").nth(1).unwrap().split('"').next().unwrap().parse().unwrap();
        assert!(view.w > 1.0 && view.x.abs() < 200.0 * view.w, "{written}");
    }
}

#[test]
fn css_gives_sizes_and_foreign_attributes_give_nothing() {
    has_floor(svg("<rect width='6' height='8' style='width: 12px'/>"), 96.0, 0);
    has_floor(svg("<rect xmlns:cad='urn:cad' cad:width='3' cad:display='none' width='12' height='8'/>"), 96.0, 0);
    let sheet = "<style>.old { fill: none; font: 12px/1.2 serif; display: none }</style>";
    has_floor(svg(&format!("{sheet}<rect width='12' height='8'/><line x1='4' x2='4' y2='8' class='old'/>")), 96.0, 0);
}
