use super::{has_floor, has_note, is_refused, open, open_as};
use crate::formats::{Format, ShapeChoice};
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
    has_floor(svg("<path d='M0 0h8v8h-8z M8 2h4v4h-4z'/>"), 80.0, 0);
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

#[test]
fn use_and_switch_draw_what_a_viewer_would() {
    let room = "<rect width='12' height='8' fill='white' stroke='black'/>";
    let uses = "<defs><rect id='p' width='1' height='1'/><symbol id='s' viewBox='0 0 5 5'><rect width='5' height='5'/></symbol></defs>\
        <use href='#p' x='2' y='2'/><use href='#s' x='6' y='2' width='2' height='3'/>";
    let level = has_floor(svg(&format!("{room}{uses}")), 91.0, 2);
    assert!(!level.floor().contains([7., -4.4]));
    let switch = "<switch><rect requiredExtensions='x' width='1' height='1'/><rect width='12' height='8'/><line x1='4' x2='4' y2='8'/></switch>";
    has_floor(svg(switch), 96.0, 0);
    is_refused(svg("<use id='a' href='#b'/><use id='b' href='#a'/>"), "shows itself");
    has_note(&has_floor(svg("<g id='a'><rect width='4' height='3'/><use href='#a'/></g>"), 12.0, 0), "shows itself");
    let doubling: String =
        (0..25).map(|n| format!("<g id='g{n}'><use href='#g{0}'/><use href='#g{0}'/></g>", n + 1)).collect();
    is_refused(svg(&format!("{doubling}<g id='g25'/>")), "expands past");
}

#[test]
fn what_paints_nothing_is_no_wall_and_keeps_its_number() {
    let text = "<svg><rect fill='none' stroke='none' width='20' height='9'/><rect width='12' height='8'/><line x1='4' x2='4' y2='8' stroke='none'/></svg>";
    has_floor(open("a.svg", text), 96.0, 0);
    has_floor(open_as("a.svg", text, |options| options.shape = ShapeChoice::Numbered(2)), 96.0, 0);
}

#[test]
fn a_slit_is_closed_a_bow_tie_refused_and_a_clip_owned_up_to() {
    has_floor(svg("<path d='M0 0H10V6H0V3H2V4H4V2H2V3H0Z'/>"), 56.0, 1);
    is_refused(svg("<path d='M0 0L9 9V0L0 9Z'/>"), "not simple");
    has_note(&svg("<rect width='12' height='8' clip-path='url(#c)'/>").unwrap(), "a clip");
}

#[test]
fn neither_the_page_nor_the_inside_of_a_wall_is_the_floor() {
    let walls = "<path fill-rule='evenodd' d='M5 2H35V18H5ZM6 3V17H34V3Z'/>";
    has_floor(svg(walls), 392.0, 0);
    has_floor(svg(&format!("<rect width='40' height='20' fill='#eee'/>{walls}")), 392.0, 0);
    has_floor(svg(&format!("<rect width='40' height='20'/><g fill='white'>{walls}</g>")), 392.0, 0);
    has_floor(
        svg("<rect width='40' height='20' fill='white' stroke='black'/><rect x='5' y='5' width='4' height='4'/>"),
        784.0,
        1,
    );
}

#[test]
fn paint_over_a_wall_opens_it_and_fine_lines_seal_no_room() {
    let rooms = "<g fill='none' stroke='black' stroke-width='0.4'><rect x='5' y='2' width='30' height='16'/><path d='M25 2V18'/></g>";
    has_floor(svg(rooms), 320.0, 0);
    let open_rooms = format!("{rooms}<rect x='24' y='8' width='2' height='3' fill='white'/>");
    has_floor(svg(&open_rooms), 480.0, 0);
    has_note(
        &has_floor(svg(&format!("{open_rooms}<path d='M15 2V18' stroke='black' stroke-width='0.05'/>")), 480.0, 0),
        "thin lines",
    );
}

#[test]
fn groups_and_classes_are_layers_and_a_hidden_one_can_be_asked_for() {
    let text = "<svg><g id='ground'><rect width='12' height='8'/><line class='a screen' x1='4' x2='4' y2='8'/></g>\
        <g id='attic' display='none'><rect width='5' height='4'/></g></svg>";
    has_floor(open("a.svg", text), 64.0, 0);
    has_floor(open_as("a.svg", text, |options| options.dropped_layers = vec!["screen".into()]), 96.0, 0);
    has_floor(open_as("a.svg", text, |options| options.layers = vec!["attic".into()]), 20.0, 0);
}

#[test]
fn light_grey_is_wall_unless_a_room_has_it() {
    let ring = "<path fill='#ccc' fill-rule='evenodd' d='M1 1H31V19H1z M2 2H30V18H2z'/>";
    has_floor(svg(ring), 448.0, 0);
    has_floor(svg(&format!("{ring}<rect fill='#ccc' x='9' y='9' width='2' height='2'/>")), 444.0, 1);
    has_floor(
        svg("<rect fill='#ccc' width='20' height='10'/><rect fill='#ccc' x='20' y='4' width='9' height='1'/>"),
        209.0,
        0,
    );
}

#[test]
fn a_filled_room_that_is_named_a_wall_is_the_room_within() {
    let room =
        "<g id='walls' fill='#fff' stroke='#000'><rect x='1' y='1' width='20' height='10'/><path d='M9 1V6'/></g>";
    let level = has_floor(svg(room), 200.0, 0);
    assert!(level.notes().all(|note| !note.contains("page")));
}
