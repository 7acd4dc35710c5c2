//! An element's transform, as an attribute or in CSS, about its origin.

use kurbo::{Affine, Rect, Size, Vec2};
use svgtypes::{Angle, Length, TransformOrigin};

use super::figures::pixels;
use super::style::CssStyle;
use crate::words::excerpt;

/// `own_box` gives the bounds of the element, and `view` is the size of the picture if it states one.
pub(super) fn of(style: &CssStyle<'_>, own_box: impl Fn() -> Rect, view: Option<Size>) -> Result<Affine, String> {
    let given = |name| style.get(name).filter(|value| !value.is_empty() && !value.eq_ignore_ascii_case("none"));
    if ["translate", "rotate", "scale", "transform"].into_iter().all(|name| given(name).is_none()) {
        return Ok(Affine::IDENTITY);
    }
    let is_own_box = style.get("transform-box").is_some_and(|name| name != "view-box");
    let reference = if is_own_box { Some(own_box()) } else { view.map(Size::to_rect) };
    let size = reference.map(|reference| reference.size());
    let unreadable = |name: &str, value: &str| format!("the {name} `{}` cannot be read", excerpt(value));

    let mut transform = Affine::IDENTITY;
    for name in ["translate", "rotate", "scale"] {
        if let Some(value) = given(name) {
            transform *= function(name, value, size).ok_or_else(|| unreadable(name, value))?;
        }
    }
    if let Some(value) = given("transform") {
        transform *= list(value, size).ok_or_else(|| unreadable("transform", value))?;
    }
    let mut origin = reference.map_or(Vec2::ZERO, |reference| reference.origin().to_vec2());
    if let Some(value) = given("transform-origin") {
        origin += offset(value, size).ok_or_else(|| unreadable("transform-origin", value))?;
    }
    Ok(if origin == Vec2::ZERO {
        transform
    } else {
        Affine::translate(origin) * transform * Affine::translate(-origin)
    })
}

/// From a view box to a viewport at the origin, by `preserveAspectRatio`.
pub(super) fn fitting(view: Rect, port: Size, aspect: Option<&str>) -> Affine {
    let aspect = aspect.unwrap_or_default();
    let mut factors = Vec2::new(port.width / view.width(), port.height / view.height());
    if !aspect.contains("none") {
        let factor = if aspect.contains("slice") { factors.x.max(factors.y) } else { factors.x.min(factors.y) };
        factors = Vec2::new(factor, factor);
    }
    let share = |[least, most]: [&str; 2]| match aspect {
        _ if aspect.contains(least) => 0.0,
        _ if aspect.contains(most) => 1.0,
        _ => 0.5,
    };
    let spare = Vec2::new(port.width - factors.x * view.width(), port.height - factors.y * view.height());
    Affine::translate((spare.x * share(["xMin", "xMax"]), spare.y * share(["YMin", "YMax"])))
        * Affine::scale_non_uniform(factors.x, factors.y)
        * Affine::translate(-view.origin().to_vec2())
}

fn offset(value: &str, size: Option<Size>) -> Option<Vec2> {
    let origin: TransformOrigin = value.parse().ok()?;
    Some(Vec2::new(
        pixels(origin.x_offset, size.map(|size| size.width))?,
        pixels(origin.y_offset, size.map(|size| size.height))?,
    ))
}

/// The library reads the attribute's grammar. CSS adds units and more functions.
fn list(value: &str, size: Option<Size>) -> Option<Affine> {
    if let Ok(svgtypes::Transform { a, b, c, d, e, f }) = value.parse() {
        return Some(Affine::new([a, b, c, d, e, f]));
    }
    let mut transform = Affine::IDENTITY;
    for call in value.strip_suffix(')')?.split(')') {
        let (name, arguments) = call.split_once('(')?;
        transform *= function(&name.trim_matches([' ', ',', '\n', '\t']).to_lowercase(), arguments, size)?;
    }
    Some(transform)
}

fn function(name: &str, arguments: &str, size: Option<Size>) -> Option<Affine> {
    let arguments: Vec<&str> = arguments.split([',', ' ', '\n', '\t']).filter(|word| !word.is_empty()).collect();
    let across = |text: &str| pixels(text.parse().ok()?, size.map(|size| size.width));
    let down = |text: &str| pixels(text.parse().ok()?, size.map(|size| size.height));
    let factor = |text: &str| pixels(text.parse::<Length>().ok()?, Some(1.0));
    let angle = |text: &str| Some(text.parse::<Angle>().ok()?.to_degrees().to_radians());
    Some(match (name, &arguments[..]) {
        ("translate" | "translatex", [x]) => Affine::translate((across(x)?, 0.0)),
        ("translatey", [y]) => Affine::translate((0.0, down(y)?)),
        ("translate", [x, y]) | ("translate3d", [x, y, _]) => Affine::translate((across(x)?, down(y)?)),
        ("translatez", [_]) => Affine::IDENTITY,
        ("scale", [both]) => Affine::scale(factor(both)?),
        ("scalex", [x]) => Affine::scale_non_uniform(factor(x)?, 1.0),
        ("scaley", [y]) => Affine::scale_non_uniform(1.0, factor(y)?),
        ("scale", [x, y]) | ("scale3d", [x, y, _]) => Affine::scale_non_uniform(factor(x)?, factor(y)?),
        ("rotate" | "rotatez", [turn]) => Affine::rotate(angle(turn)?),
        ("skew" | "skewx", [x]) => Affine::skew(angle(x)?.tan(), 0.0),
        ("skewy", [y]) => Affine::skew(0.0, angle(y)?.tan()),
        ("skew", [x, y]) => Affine::skew(angle(x)?.tan(), angle(y)?.tan()),
        ("matrix", numbers) => {
            Affine::new(numbers.iter().map(|text| text.parse().ok()).collect::<Option<Vec<f64>>>()?.try_into().ok()?)
        }
        _ => return None,
    })
}
