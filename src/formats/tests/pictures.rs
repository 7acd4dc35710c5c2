//! Plans on paper.

use std::io::Cursor;

use image::{GrayImage, ImageFormat, Luma, LumaA};

use super::{has_floor, has_note, open, open_as};
use crate::formats::ShapeChoice;
use crate::rng::Rng;

/// Each box is left, top, right, bottom and its shade, on white.
fn painted(boxes: &[[u32; 5]]) -> GrayImage {
    GrayImage::from_fn(160, 120, |x, y| {
        let top = boxes
            .iter()
            .rfind(|[left, top, right, bottom, _]| (left..right).contains(&&x) && (top..bottom).contains(&&y));
        Luma([top.map_or(255, |shaded| shaded[4] as u8)])
    })
}

fn saved(picture: impl Into<image::DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Vec::new();
    picture.into().write_to(&mut Cursor::new(&mut bytes), format).unwrap();
    bytes
}

const ROOM: [[u32; 5]; 2] = [[16, 16, 128, 104, 0], [24, 24, 120, 96, 255]];

#[test]
fn the_margin_is_no_floor_on_white_paper_or_clear() {
    let png = saved(painted(&ROOM), ImageFormat::Png);
    has_note(&has_floor(open("a.png", &png), 6912.0, 0), "margin");
    has_floor(open_as("a.png", &png, |options| options.shape = ShapeChoice::Numbered(1)), 9344.0, 1);
    has_floor(open_as("a.png", &png, |options| options.inside = Some([2., 2.].into())), 9344.0, 1);
    let room = painted(&ROOM);
    let clear = image::GrayAlphaImage::from_fn(160, 120, |x, y| LumaA([0, 255 - room[(x, y)].0[0]]));
    has_floor(open("a.png", saved(clear, ImageFormat::Png)), 6912.0, 0);
}

#[test]
fn white_with_a_few_blocks_on_it_is_all_floor() {
    let blocks = [[20, 20, 50, 40, 0], [70, 60, 90, 100, 0], [110, 15, 140, 45, 0]];
    has_floor(open("a.png", saved(painted(&blocks), ImageFormat::Png)), 16900.0, 3);
}

#[test]
fn thin_lines_close_a_window_and_seal_no_room() {
    let mut boxes = ROOM.to_vec();
    boxes.extend([[40, 16, 60, 24, 255], [40, 16, 60, 17, 0], [70, 24, 71, 96, 0], [30, 60, 60, 61, 0]]);
    has_note(&has_floor(open("a.png", saved(painted(&boxes), ImageFormat::Png)), 6912.0 + 160.0, 0), "thin lines");
}

#[test]
fn a_flat_grey_round_a_map_is_unknown_and_a_tinted_room_is_not() {
    let map = [[0, 0, 160, 120, 230], [20, 20, 80, 60, 255]];
    has_note(&has_floor(open("a.png", saved(painted(&map), ImageFormat::Png)), 2400.0, 0), "grey 230");
    has_floor(open("a.png", saved(painted(&[ROOM[0], [24, 24, 120, 96, 230]]), ImageFormat::Png)), 6912.0, 0);
}

#[test]
fn a_jpeg_opens_and_a_spoilt_one_does_not_panic() {
    let jpeg = saved(painted(&ROOM), ImageFormat::Jpeg);
    has_floor(open("a.jpg", &jpeg), 6912.0, 0);
    let size_at = jpeg.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap() + 5;
    let mut rng = Rng::new(6);
    for _ in 0..150 {
        let mut spoilt = jpeg.clone();
        spoilt[rng.below(jpeg.len())] = rng.below(256) as u8;
        spoilt[size_at..size_at + 4].copy_from_slice(&jpeg[size_at..size_at + 4]);
        assert!(open("a.jpg", &spoilt).ok().is_none_or(|level| level.area() <= 19200.0));
    }
    let mut huge = jpeg;
    huge[size_at..size_at + 4].copy_from_slice(&[0x3f, 0, 0x3f, 0]);
    super::is_refused(open("a.jpg", huge), "the limit");
}

#[test]
fn the_savers_grey_is_a_mere_tint_in_a_plan_on_paper() {
    has_floor(open("a.png", saved(painted(&[ROOM[0], [24, 24, 120, 96, 205]]), ImageFormat::Png)), 6912.0, 0);
}
