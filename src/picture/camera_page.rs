//! A camera plan as a page to print: the floor, the cameras and their views, a legend, a scale bar and the totals.

use std::collections::BTreeMap;

use super::svg::Svg;
use super::{Ink, Lens, Mark, Theme};
use crate::cameras::{Camera, Coverage, heading};
use crate::floor::Sensor;
use crate::geometry::{Error, Point};
use crate::level::Level;
use crate::plane::Bounds;
use crate::words::{counted, excerpt, percent, six_figures};

/// In pixels, with the proportions of A4 on its side.
const PAGE: Point = Point::new(1188.0, 840.0);
const MARGIN: f64 = 36.0;
const HEADING_HEIGHT: f64 = 92.0;
const SCALE_HEIGHT: f64 = 90.0;
const SIDEBAR_WIDTH: f64 = 250.0;
const LINE_HEIGHT: f64 = 19.0;
const LONGEST_SCALE_BAR: f64 = 200.0;
const TEXT_SIZE: f32 = 13.0;
const LIST_SIZE: f32 = 12.0;
/// The list goes on below the page, in columns.
const LISTED_BESIDE_THE_MAP: usize = 29;
const COLUMNS_BELOW: usize = 4;
const MOST_LISTED: usize = 1000;
const MOST_NOTES: usize = 3;
const LONGEST_NOTE: usize = 140;
const LONGEST_LISTED_NAME: usize = 18;
/// Beyond so many cameras, views would hide one another, and each is drawn smaller with its cone alone.
const MOST_WITH_VIEWS: usize = 100;
const VIEW_OPACITY: f32 = 0.16;
const BLIND_OPACITY: f32 = 0.7;

/// `names` has one for each camera, which may be empty.
pub(crate) fn draw(level: &Level, cameras: &[Camera], names: &[String], coverage: &Coverage) -> Result<String, Error> {
    let map = Bounds {
        min: Point::new(MARGIN, MARGIN + HEADING_HEIGHT),
        max: PAGE - Point::new(2.0 * MARGIN + SIDEBAR_WIDTH, MARGIN + SCALE_HEIGHT),
    };
    let lens = Lens::fitting(level.bounds(), map);
    let mut marks = floor_marks(level, cameras, coverage)?;
    let radius = if cameras.len() <= MOST_WITH_VIEWS { 9.0 } else { 4.5 };
    marks.extend(cameras.iter().filter_map(|camera| cone(camera, 3.4 * f64::from(radius) / lens.pixels_per_unit)));
    for (index, camera) in cameras.iter().enumerate() {
        // In its cone, a number is clear of the camera on the other side of the wall.
        let ahead = camera.sensor.facing().filter(|_| camera.sensor.width() < 360.0).map_or(Point::default(), heading);
        marks.push(Mark::Dot { at: camera.at, ink: Ink::Route, radius: radius / 3.0 });
        marks.extend(badge(camera.at + ahead * (1.7 * f64::from(radius) / lens.pixels_per_unit), index + 1, radius));
    }

    let list = list_of(level, cameras, names, coverage);
    let rows_below = list.len().saturating_sub(LISTED_BESIDE_THE_MAP).div_ceil(COLUMNS_BELOW);
    let extra_height = if rows_below == 0 { 0.0 } else { (rows_below + 1) as f64 * LINE_HEIGHT + MARGIN };
    let mut svg = Svg::new(level.name(), PAGE + Point::new(0.0, extra_height), Theme::Paper);
    svg.draw_level(level, marks, lens);
    svg.write(Point::new(MARGIN, MARGIN + 20.0), &excerpt(level.name()), Ink::Text, 24.0);
    svg.write(Point::new(MARGIN, MARGIN + 48.0), &totals(cameras.len(), coverage), Ink::Text, 16.0);
    svg.write(Point::new(MARGIN, MARGIN + 68.0), &lenses(cameras), Ink::Muted, TEXT_SIZE);
    draw_scale_bar(&mut svg, lens);
    let sidebar = Point::new(PAGE.x - MARGIN - SIDEBAR_WIDTH, map.min.y);
    draw_legend(&mut svg, sidebar, cameras.len());
    draw_list(&mut svg, sidebar + Point::new(0.0, 5.5 * LINE_HEIGHT), &list, 0, LISTED_BESIDE_THE_MAP);
    for column in 0..COLUMNS_BELOW {
        let first = LISTED_BESIDE_THE_MAP + column * rows_below;
        let x = MARGIN + column as f64 * (PAGE.x - MARGIN) / COLUMNS_BELOW as f64;
        if first < list.len() {
            draw_list(&mut svg, Point::new(x, PAGE.y + LINE_HEIGHT / 2.0), &list, first, rows_below);
        }
    }
    for (row, line) in small_print(level).iter().enumerate() {
        svg.write(Point::new(MARGIN, PAGE.y - MARGIN - 30.0 + 15.0 * row as f64), line, Ink::Muted, 11.0);
    }
    Ok(svg.finish())
}

pub(crate) fn totals(count: usize, coverage: &Coverage) -> String {
    format!(
        "{}: {} of the floor covered, {} covered twice, {}",
        counted(count, "camera"),
        percent(coverage.covered),
        percent(coverage.covered_twice),
        counted(coverage.blind_spots.len(), "blind spot")
    )
}

pub(crate) fn lens_in_words(sensor: Sensor) -> String {
    let range =
        if sensor.range().is_finite() { format!("range {}", six_figures(sensor.range())) } else { "any range".into() };
    let cone =
        if sensor.width() < 360.0 { format!("cone {}°", six_figures(sensor.width())) } else { "all round".into() };
    format!("{range}, {cone}")
}

fn lenses(cameras: &[Camera]) -> String {
    const MOST_KINDS: usize = 4;
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    for camera in cameras {
        *counts.entry(lens_in_words(camera.sensor)).or_default() += 1;
    }
    if counts.len() > MOST_KINDS {
        return format!("{} kinds of camera", counts.len());
    }
    counts.iter().map(|(lens, count)| format!("{count} with {lens}")).collect::<Vec<_>>().join("; ")
}

fn floor_marks(level: &Level, cameras: &[Camera], coverage: &Coverage) -> Result<Vec<Mark>, Error> {
    let whole = |ink, opacity| Mark::area_with_holes(level.outline().to_vec(), level.holes().to_vec(), ink, opacity);
    let mut marks = vec![whole(Ink::Void, 1.0)];
    if cameras.len() <= MOST_WITH_VIEWS {
        for camera in cameras {
            let view = level.floor().sense(camera.at, camera.sensor)?;
            marks.push(Mark::area(view.outline, Ink::Route, VIEW_OPACITY));
        }
    } else {
        marks.push(whole(Ink::Route, VIEW_OPACITY));
    }
    for spot in &coverage.blind_spots {
        marks.push(Mark::area_with_holes(spot.outline.clone(), spot.holes.clone(), Ink::Watch, BLIND_OPACITY));
    }
    Ok(marks)
}

/// A small sector that shows its facing and its width.
fn cone(camera: &Camera, length: f64) -> Option<Mark> {
    const CHORDS: u32 = 16;
    let width = camera.sensor.width();
    let first = camera.sensor.facing().filter(|_| width < 360.0)? - width / 2.0;
    let mut ring = vec![camera.at];
    for chord in 0..=CHORDS {
        ring.push(camera.at + heading(first + width * f64::from(chord) / f64::from(CHORDS)) * length);
    }
    Some(Mark::area(ring, Ink::Route, 0.4))
}

fn badge(at: Point, number: usize, radius: f32) -> [Mark; 2] {
    let size = if number < 100 { 1.15 * radius } else { 0.95 * radius };
    let label = Mark::Label { at, shift: Point::default(), text: number.to_string(), ink: Ink::Void, size };
    [Mark::Dot { at, ink: Ink::Route, radius }, label]
}

/// Its length is 1, 2 or 5 times a power of ten.
fn draw_scale_bar(svg: &mut Svg, lens: Lens) {
    let longest = LONGEST_SCALE_BAR / lens.pixels_per_unit;
    let power = 10_f64.powf(longest.log10().floor());
    let length = [5.0, 2.0].map(|times| times * power).into_iter().find(|&length| length <= longest).unwrap_or(power);
    let pixels = length * lens.pixels_per_unit;
    let origin = Point::new(MARGIN, PAGE.y - MARGIN - 54.0);
    let bar = [[0.0, 6.0], [0.0, 0.0], [pixels, 0.0], [pixels, 6.0]].map(Point::from);
    svg.draw(&[Mark::line(bar, Ink::Text, 1.5)], Lens::upright(origin));
    let text = format!("Length {}, in the drawing's units", six_figures(length));
    svg.write(origin + Point::new(pixels + 10.0, 1.0), &text, Ink::Text, TEXT_SIZE);
}

fn draw_legend(svg: &mut Svg, corner: Point, count: usize) {
    let square = || [[0.0, -2.0], [18.0, -2.0], [18.0, 11.0], [0.0, 11.0]].map(Point::from).to_vec();
    let seen = if count <= MOST_WITH_VIEWS { "Seen; darker where views overlap" } else { "Seen" };
    let entries = [
        (Vec::from(badge(Point::new(9.0, 4.5), 1, 8.0)), "A camera; a wedge shows its facing"),
        (vec![Mark::area(square(), Ink::Route, VIEW_OPACITY)], seen),
        (vec![Mark::area(square(), Ink::Watch, BLIND_OPACITY)], "Blind spot"),
    ];
    for (row, (sample, meaning)) in entries.into_iter().enumerate() {
        let baseline = corner + Point::new(0.0, (1.0 + 1.2 * row as f64) * LINE_HEIGHT);
        svg.draw(&sample, Lens::upright(baseline));
        svg.write(baseline + Point::new(28.0, 0.0), meaning, Ink::Text, TEXT_SIZE);
    }
}

/// One column of the list, from this index on.
fn draw_list(svg: &mut Svg, corner: Point, list: &[[String; 4]], first: usize, rows: usize) {
    let mut write_row = |row: usize, cells: [&str; 4], ink: Ink| {
        for (x, cell) in [0.0, 28.0, 162.0, 212.0].into_iter().zip(cells) {
            svg.write(corner + Point::new(x, row as f64 * LINE_HEIGHT), cell, ink, LIST_SIZE);
        }
    };
    write_row(0, ["", "Camera, or x and y", "Facing", "Only it"], Ink::Muted);
    for (row, cells) in (1..).zip(list.iter().skip(first).take(rows)) {
        write_row(row, cells.each_ref().map(String::as_str), Ink::Text);
    }
}

fn list_of(level: &Level, cameras: &[Camera], names: &[String], coverage: &Coverage) -> Vec<[String; 4]> {
    // To a thousandth of the floor's size, or finer.
    let decimals = (3.0 - level.bounds().diagonal().log10().floor()).clamp(0.0, 12.0) as usize;
    let mut list = Vec::new();
    for (index, (camera, name)) in cameras.iter().zip(names).enumerate().take(MOST_LISTED) {
        let mut shown: String = name.chars().take(LONGEST_LISTED_NAME).collect();
        if shown.len() < name.len() {
            shown.push('…');
        } else if name.is_empty() {
            shown = format!("{:.decimals$}, {:.decimals$}", camera.at.x, camera.at.y);
        }
        let facing = camera.sensor.facing().map_or(String::new(), |facing| format!("{}°", six_figures(facing)));
        list.push([(index + 1).to_string(), shown, facing, percent(coverage.alone[index])]);
    }
    if cameras.len() > MOST_LISTED {
        list.push([String::new(), format!("and {} more", cameras.len() - MOST_LISTED), String::new(), String::new()]);
    }
    list
}

/// What the numbers mean, and what the reader of the drawing left out.
fn small_print(level: &Level) -> Vec<String> {
    let Bounds { min, max } = level.bounds();
    let [left, right, bottom, top] = [min.x, max.x, min.y, max.y].map(six_figures);
    let axes = format!(
        "x runs from {left} to {right}, and y upwards from {bottom} to {top}. A facing of 0° is to the right, and 90° is up."
    );
    let notes = level
        .notes()
        .take(MOST_NOTES)
        .map(|note| format!("Note: {}.", note.chars().take(LONGEST_NOTE).collect::<String>()));
    [axes].into_iter().chain(notes).collect()
}
