//! A chapter as a picture: a piece of ground with its rooms on it, each dark until it is won.

use std::f32::consts::TAU;

use bevy_egui::egui::{self, Align2, Color32, Mesh, Pos2, Rect, Shape, Ui, Vec2, vec2};

use crate::game::app::{Catalogue, Listing};
use crate::game::ui::Widgets;
use crate::game::view::{bold, bounds_of, pos_of};
use crate::missions::Stars;
use crate::missions::campaign::{CHAPTERS, Chapter, PROLOGUE};
use crate::picture::{Ink, Lens, Surface};
use crate::storage::PlayerProgress;

const CORNERS_OF_A_SHORE: usize = 96;
const CORNERS_OF_A_GLOW: usize = 32;
/// Above 2, an oval swells towards a box, and so has room for more.
const SQUARENESS: f32 = 3.0;
/// The waves that make a shore uneven: how many go round it, and their height as a share of its size.
const WAVES: [(f32, f32); 3] = [(3.0, 0.03), (5.0, 0.03), (11.0, 0.012)];
/// The lines round a shore: how far out each is as a multiple of its size, and its opacity.
const CONTOURS: [(f32, f32); 2] = [(1.06, 0.5), (1.13, 0.22)];
/// The share of the ground's width and height that the rooms stand on.
const BUILT_ON: Vec2 = vec2(0.8, 0.7);
/// The share of its plot that a room takes.
const ROOM_IN_PLOT: f32 = 0.86;
/// Each cuts a lit room's triangles in four, so that its light falls off smoothly.
const CUTS: u32 = 2;

pub(crate) struct Place<'a> {
    pub chapter: &'static Chapter,
    number: usize,
    rooms: Vec<Room<'a>>,
}

struct Room<'a> {
    listing: &'a Listing,
    stars: Option<Stars>,
    /// It is the first of the campaign that is not won.
    has_robot: bool,
}

impl<'a> Place<'a> {
    pub fn new(number: usize, catalogue: &'a Catalogue, progress: &PlayerProgress) -> Self {
        let next = catalogue.unwon(progress).next().map(|listing| &listing.origin);
        let room = |listing: &'a Listing| Room {
            listing,
            stars: listing.stars(progress),
            has_robot: Some(&listing.origin) == next,
        };
        Self { chapter: &CHAPTERS[number], number, rooms: catalogue.chapter(number).map(room).collect() }
    }

    pub fn heading(&self) -> String {
        if self.number == PROLOGUE { "Prologue".into() } else { format!("Chapter {}", self.number) }
    }

    pub fn is_lit(&self) -> bool {
        self.rooms.iter().all(|room| room.stars.is_some())
    }

    pub fn is_dark(&self) -> bool {
        self.rooms.iter().all(|room| room.stars.is_none())
    }

    pub fn star_count(&self) -> String {
        let earned: usize = self.rooms.iter().filter_map(|room| room.stars).map(|stars| stars as usize).sum();
        format!("★ {earned} of {}", Stars::Three as usize * self.rooms.len())
    }

    /// Its contours reach a little beyond `ground`.
    pub fn paint(&self, ui: &Ui, ground: Rect, is_picked: bool) {
        let painter = ui.painter();
        let [floor, masonry] = [Surface::Floor, Surface::Masonry].map(|surface| self.colour(ui, surface));
        for (scale, opacity) in CONTOURS {
            painter.add(Shape::closed_line(self.shore(ground, scale), (1.0, masonry.gamma_multiply(opacity))));
        }
        let shore = self.shore(ground, 1.0);
        painter.add(fan(ground.center(), &shore, floor.lerp_to_gamma(masonry, 0.7), floor));
        let rim =
            if is_picked { ui.ink(Ink::Light) } else { masonry.lerp_to_gamma(self.colour(ui, Surface::Wall), 0.15) };
        painter.add(Shape::closed_line(shore, (1.5, rim)));

        let plots = plots(Rect::from_center_size(ground.center(), ground.size() * BUILT_ON), self.rooms.len());
        for (room, plot) in self.rooms.iter().zip(&plots) {
            if room.stars.is_some() {
                paint_glow(ui, plot.center(), 0.85 * plot.size().max_elem(), ui.ink(Ink::Light).gamma_multiply(0.3));
            }
        }
        for (room, &plot) in self.rooms.iter().zip(&plots) {
            self.paint_room(ui, room, Rect::from_center_size(plot.center(), plot.size() * ROOM_IN_PLOT));
        }
    }

    fn colour(&self, ui: &Ui, surface: Surface) -> Color32 {
        ui.ink(Ink::Of(self.chapter.decor, surface))
    }

    /// Each place has a shape of its own, which never changes.
    fn shore(&self, ground: Rect, scale: f32) -> Vec<Pos2> {
        let corner = |step: usize| {
            let angle = TAU * step as f32 / CORNERS_OF_A_SHORE as f32;
            let way = Vec2::angled(angle);
            let oval = (way.x.abs().powf(SQUARENESS) + way.y.abs().powf(SQUARENESS)).powf(-1.0 / SQUARENESS);
            let wave =
                |(count, height): (f32, f32)| height * (count * (angle + 1.7 * self.number as f32 + count)).sin();
            let swell: f32 = WAVES.into_iter().map(wave).sum();
            ground.center() + way * ground.size() * (0.5 * scale * oval * (1.0 + swell))
        };
        (0..CORNERS_OF_A_SHORE).map(corner).collect()
    }

    fn paint_room(&self, ui: &Ui, &Room { listing, stars, has_robot }: &Room<'_>, plot: Rect) {
        let painter = ui.painter();
        let dim_wall = self.colour(ui, Surface::Wall).gamma_multiply(0.45);
        if stars.is_none() && listing.glimpse.is_some() {
            // Its outline is what a survey is to find.
            let radius = 0.4 * plot.size().min_elem();
            painter.circle(plot.center(), radius, ui.ink(Ink::Void), (1.0, dim_wall));
            if !has_robot {
                painter.text(plot.center(), Align2::CENTER_CENTER, "?", bold(radius.max(1.0).round()), dim_wall);
            }
        } else {
            let lens = Lens::fitting(listing.level.bounds(), bounds_of(plot));
            let pos = |&point| pos_of(lens.to_pixel(point));
            let reach = (0.5 * listing.level.bounds().diagonal() * lens.pixels_per_unit) as f32;
            let colour = |at: Pos2| match stars {
                Some(_) => lamplight(ui, at.distance(plot.center()) / reach),
                None => ui.ink(Ink::Void),
            };
            let triangles = listing.sketch.triangles();
            let mut mesh = Mesh::default();
            for &corners in triangles.indices.as_chunks::<3>().0 {
                let corners = corners.map(|index| pos(&triangles.points[index as usize]));
                shade(&mut mesh, corners, if stars.is_some() { CUTS } else { 0 }, &colour);
            }
            painter.add(mesh);
            let wall = if stars.is_some() { ui.ink(Ink::Light) } else { dim_wall };
            for ring in listing.sketch.rings() {
                for (from, to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                    painter.line_segment([pos(from), pos(to)], (1.0, wall));
                }
            }
        }
        if has_robot {
            let radius = (0.1 * plot.size().min_elem()).clamp(3.5, 6.0);
            paint_glow(ui, plot.center(), 5.0 * radius, ui.ink(Ink::Light).gamma_multiply(0.8));
            painter.circle(plot.center(), radius, ui.ink(Ink::Robot), egui::Stroke::new(1.0, ui.ink(Ink::Void)));
        }
    }
}

/// In two rows, each centred.
fn plots(land: Rect, count: usize) -> Vec<Rect> {
    let columns = count.div_ceil(2).max(1);
    let size = land.size() / vec2(columns as f32, 2.0);
    let plot = |index: usize| {
        let (row, column) = (index / columns, index % columns);
        let gaps = columns - (count - row * columns).min(columns);
        Rect::from_min_size(land.min + size * vec2(column as f32 + 0.5 * gaps as f32, row as f32), size)
    };
    (0..count).map(plot).collect()
}

/// From nearly white at the lamp to an ember at a `distance` of 1.
fn lamplight(ui: &Ui, distance: f32) -> Color32 {
    let light = ui.ink(Ink::Light);
    let [core, ember] =
        [light.lerp_to_gamma(Color32::WHITE, 0.7), ui.ink(Ink::Door).lerp_to_gamma(Color32::BLACK, 0.5)];
    let steps = 2.5 * distance;
    if steps < 1.0 {
        core.lerp_to_gamma(light, steps)
    } else {
        light.lerp_to_gamma(ember, ((steps - 1.0) / 1.5).min(1.0))
    }
}

fn shade(mesh: &mut Mesh, [a, b, c]: [Pos2; 3], cuts: u32, colour: &impl Fn(Pos2) -> Color32) {
    if cuts == 0 {
        let first = mesh.vertices.len() as u32;
        for corner in [a, b, c] {
            mesh.colored_vertex(corner, colour(corner));
        }
        mesh.add_triangle(first, first + 1, first + 2);
        return;
    }
    let [ab, bc, ca] = [a.lerp(b, 0.5), b.lerp(c, 0.5), c.lerp(a, 0.5)];
    for part in [[a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]] {
        shade(mesh, part, cuts - 1, colour);
    }
}

/// It fades to nothing at its rim.
pub(crate) fn paint_glow(ui: &Ui, centre: Pos2, radius: f32, colour: Color32) {
    let corner = |step: usize| centre + radius * Vec2::angled(TAU * step as f32 / CORNERS_OF_A_GLOW as f32);
    let rim: Vec<Pos2> = (0..CORNERS_OF_A_GLOW).map(corner).collect();
    ui.painter().add(fan(centre, &rim, colour, Color32::TRANSPARENT));
}

fn fan(centre: Pos2, rim: &[Pos2], inner: Color32, outer: Color32) -> Mesh {
    let count = rim.len() as u32;
    let mut mesh = Mesh::default();
    for (index, &corner) in (0..).zip(rim) {
        mesh.colored_vertex(corner, outer);
        mesh.add_triangle(count, index, (index + 1) % count);
    }
    mesh.colored_vertex(centre, inner);
    mesh
}
