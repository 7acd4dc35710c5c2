//! Turns our own SVG into pixels.

use resvg::{tiny_skia, usvg};

/// Pixels for each unit of the page, so that a PNG stays sharp on a dense screen and on paper.
const PNG_SCALE: f32 = 2.0;

struct EmbeddedFont;

impl usvg::FontResolver for EmbeddedFont {
    fn select_font(&self, _: &usvg::Font) -> Option<usvg::FontKey> {
        Some(usvg::FontKey(0))
    }

    fn select_fallback(&self, _: char, _: &usvg::Font, _: &[usvg::FontKey]) -> Option<usvg::FontKey> {
        None
    }

    fn load(&self, _: usvg::FontKey) -> Option<usvg::FontData> {
        Some(usvg::FontData::new(damascene_fonts_inter::INTER_VARIABLE, 0))
    }
}

pub(crate) fn render(svg: &str, scale: f32) -> Result<tiny_skia::Pixmap, String> {
    let resolvers = usvg::Resolvers { font: &EmbeddedFont, ..Default::default() };
    let tree = usvg::Tree::from_str(svg, &usvg::Options::default(), &resolvers).map_err(|error| error.to_string())?;
    let [width, height] = [tree.size().width(), tree.size().height()].map(|side| (side * scale) as u32);
    let mut image = tiny_skia::Pixmap::new(width, height).ok_or("the picture is empty")?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut image.as_mut());
    Ok(image)
}

pub(crate) fn png(svg: &str) -> Result<Vec<u8>, String> {
    render(svg, PNG_SCALE)?.encode_png().map_err(|error| error.to_string())
}
