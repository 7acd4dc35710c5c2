//! Floors that a file gives outright: a shape that is asked for by its number, or one that stands alone.

use super::account::Account;
use super::picking;
use super::pieces::{self, Part, Piece};
use super::survey::Survey;
use crate::formats::choice::{ShapeChoice, note_on_choice};
use crate::formats::drawing::{Drawing, DrawnAs, Figure, Listing, Medium, Purpose, Tone};
use crate::formats::limits::check_corners;
use crate::formats::options::{HolePolicy, LoadOptions};
use crate::formats::repair::{self, Areas, Linework, Overlapping, Polygon};
use crate::geometry::{Point, Segment};
use crate::level::{Draft, Fault};
use crate::plane::{Bounds, WallIndex};
use crate::words::{counted, excerpt};

/// A dark shape that fills less of its box than this may be the walls round a floor.
const LEAST_SHARE_OF_BOX: f64 = 0.3;
/// Polygons that take up less than this of the box of the lines round them are pillars.
const MOST_SHARE_FOR_PILLARS: f64 = 0.15;

/// `None` if the floor has to be looked for.
pub(super) fn chosen(
    drawing: &Drawing,
    pieces: &[Piece<'_>],
    options: &LoadOptions,
    account: &mut Account,
) -> Result<Option<Draft>, Fault> {
    if drawing.figures.is_empty() {
        let notes: String = drawing.notes.iter().map(|note| format!("; {note}")).collect();
        return Err(Fault::Other(format!("no polygon was found{notes}")));
    }
    let is_numbered = matches!(options.shape, ShapeChoice::Numbered(_));
    if drawing.medium == Medium::CadLines {
        return if is_numbered { enclosed_space(pieces, options, account).map(Some) } else { Ok(None) };
    }
    let shapes = drawing.shapes();
    let closed: Vec<&Figure> = shapes.iter().copied().filter(|shape| shape.drawn_as != DrawnAs::OpenLine).collect();
    let mut trial = Account::default();
    let pieces = pieces::of_one_floor(drawing, pieces.to_vec(), options, &mut trial);

    let shape = if drawing.medium == Medium::Cells
        && (drawing.purpose == Purpose::Geometry || options.shape != ShapeChoice::Likeliest)
    {
        Some(region(&shapes, options, account)?)
    } else if is_numbered {
        Some(shapes[options.shape.index_among(shapes.len(), "shape")?].clone())
    } else if options.shape == ShapeChoice::Largest && closed.len() > 1 && closed.iter().any(|shape| shape.is_area()) {
        account.note(format!("of {} shapes the largest was taken", shapes.len()));
        largest(&closed).cloned()
    } else if drawing.purpose == Purpose::Geometry {
        stated_shape(drawing, &pieces, options, account)?
    } else {
        lone_figure(&pieces, options)?
    };
    let Some(mut shape) = shape else { return Ok(None) };
    account.mender.notes.append(&mut trial.mender.notes);
    account.doubts.append(&mut trial.doubts);
    account.use_only(&pieces);
    if drawing.purpose == Purpose::Illustration {
        shape.polygon.drop_closing_points();
        shape.polygon = account.mender.without_slits(shape.polygon)?;
        if shapes.len() == 1 {
            // An id such as path812 is no name for a level.
            shape.name.clear();
        }
    }
    let is_a_wall = |piece: &&Piece<'_>| {
        let is_the_shape = piece.figure.polygon.outline == shape.polygon.outline;
        let is_one_of_several_lines =
            is_numbered && shape.drawn_as == DrawnAs::OpenLine && piece.figure.listing != Listing::Unlisted;
        piece.drawn_as == DrawnAs::OpenLine && piece.part != Part::Passable && !is_the_shape && !is_one_of_several_lines
    };
    let walls = pieces.iter().filter(is_a_wall).map(|piece| piece.figure.polygon.outline.clone()).collect();
    let mut draft = mended(shape.polygon, walls, options, account)?;
    draft.plan.name = shape.name;
    Ok(Some(draft))
}

/// The shape with the walls that stand on it, cut up further only if the options ask for that.
fn mended(
    mut polygon: Polygon,
    mut walls: Vec<Vec<Point>>,
    options: &LoadOptions,
    account: &mut Account,
) -> Result<Draft, Fault> {
    polygon.drop_closing_points();
    check_corners(polygon.corner_count())?;
    if options.needs_spaces() {
        polygon = account.mender.with_obstacles_merged(polygon)?;
        polygon.check()?;
        let mut drawing = Drawing::of_floors([polygon]);
        drawing.figures.extend(walls.into_iter().map(Figure::line));
        let survey = Survey::of(&pieces::shown(&drawing, &LoadOptions::default())?, &[], &drawing, options)?;
        return picking::floor_of(&survey, options, account);
    }
    walls.extend(options.walls.iter().map(|wall| vec![wall.start, wall.end]));
    if options.holes != HolePolicy::Ignore {
        polygon = account.mender.with_obstacles_merged(polygon)?;
        polygon = account.mender.with_free_walls(polygon, &walls)?;
    } else if !walls.is_empty() {
        account.note(format!("the outer ring was kept, without {}", counted(walls.len(), "free-standing wall")));
    }
    if let Some(point) = options.inside
        && polygon.check().is_ok()
        && !polygon.holds(point)
    {
        return Err(picking::no_space_at(point));
    }
    Ok(account.draft_of(polygon))
}

fn largest<'a>(shapes: &[&'a Figure]) -> Option<&'a Figure> {
    shapes.iter().copied().max_by(|one, other| one.size().total_cmp(&other.size()))
}

/// The lines that spaces are numbered by.
fn linework_of(pieces: &[Piece<'_>]) -> Result<Linework, Fault> {
    let is_late = |piece: &&Piece<'_>| piece.figure.listing == Listing::Last;
    let are_all_late = pieces.iter().all(|piece| is_late(&piece));
    Linework::joined(
        pieces.iter().filter(|piece| are_all_late || !is_late(piece)).flat_map(|piece| piece.figure.lines()).collect(),
    )
}

/// `floor` is the area of the floor that was found, if one was.
#[cfg(feature = "cli")]
pub(crate) fn listing(drawing: &Drawing, options: &LoadOptions, floor: Option<f64>) -> Result<Vec<String>, Fault> {
    if drawing.medium != Medium::CadLines {
        return Ok(descriptions(drawing.shapes(), drawing.medium, floor));
    }
    let spaces = linework_of(&pieces::shown(drawing, options)?)?.enclosed_spaces()?;
    let figures: Vec<Figure> = spaces.into_iter().map(Figure::floor).collect();
    Ok(descriptions(figures.iter().collect(), drawing.medium, floor))
}

fn enclosed_space(pieces: &[Piece<'_>], options: &LoadOptions, account: &mut Account) -> Result<Draft, Fault> {
    account.use_only(pieces);
    let linework = linework_of(pieces)?;
    let mut spaces = linework.enclosed_spaces()?;
    let index = options.shape.index_among(spaces.len(), "enclosed space")?;
    let areas: Vec<f64> = spaces.iter().map(Polygon::area).collect();
    account.mender.notes.extend(linework.note().into_iter().chain(note_on_choice(&areas, index, "enclosed space")));
    let space = spaces.swap_remove(index);
    account.mender.omissions.borders.extend(spaces.iter().flat_map(Polygon::walls));
    let walls: Vec<Segment> = linework.walls().map(|(_, wall)| wall).collect();
    let free_walls = repair::stretches_inside(&space, &walls)?;
    let floor = account.mender.with_thin_walls(space, free_walls)?;
    mended(floor, Vec::new(), options, account)
}

fn region(regions: &[&Figure], options: &LoadOptions, account: &mut Account) -> Result<Figure, Fault> {
    let index = match options.inside.filter(|_| options.shape == ShapeChoice::Likeliest) {
        Some(point) => index_at(regions, point)?,
        None => options.shape.index_among(regions.len(), "free region")?,
    };
    let areas: Vec<f64> = regions.iter().map(|region| region.polygon.area()).collect();
    account.mender.notes.extend(note_on_choice(&areas, index, "free region"));
    Ok(taken_from(regions, index, account))
}

fn index_at(shapes: &[&Figure], point: Point) -> Result<usize, Fault> {
    shapes.iter().position(|shape| shape.polygon.holds(point)).ok_or_else(|| picking::no_space_at(point))
}

/// Of shapes that do not overlap.
fn taken_from(shapes: &[&Figure], index: usize, account: &mut Account) -> Figure {
    for other in shapes[..index].iter().chain(&shapes[index + 1..]) {
        account.mender.omissions.borders.extend(other.polygon.walls());
    }
    shapes[index].clone()
}

/// In a file of geometry: its one polygon, its one line, or its closed lines if they make one polygon.
fn stated_shape(
    drawing: &Drawing,
    pieces: &[Piece<'_>],
    options: &LoadOptions,
    account: &mut Account,
) -> Result<Option<Figure>, Fault> {
    let drawn_as = |kind: DrawnAs| -> Vec<&Figure> {
        pieces.iter().filter(|piece| piece.drawn_as == kind).map(|piece| piece.figure).collect()
    };
    let floors = drawn_as(DrawnAs::Area(Tone::Floor));
    let rings = drawn_as(DrawnAs::ClosedLine);
    let lines = drawn_as(DrawnAs::OpenLine);
    if let [only] = pieces {
        return Ok(Some(only.figure.clone()));
    }
    if rings.len() == pieces.len() && !rings.is_empty() {
        let outlines = rings.iter().map(|ring| ring.polygon.outline.clone()).collect();
        if let Ok([polygon]) = <[Polygon; 1]>::try_from(repair::nest(outlines, Overlapping::IsObstacle)?) {
            account.note(format!("{} became holes", counted(polygon.holes.len(), "inner line")));
            return Ok(Some(Figure::floor(polygon)));
        }
        return one_of_several(drawing, &rings, options, account);
    }
    if floors.is_empty() || floors.len() + lines.len() < pieces.len() || are_pillars(&floors, &lines) {
        return Ok(None);
    }
    match floors[..] {
        [only] => Ok(Some(only.clone())),
        _ => one_of_several(drawing, &floors, options, account),
    }
}

pub(super) fn are_pillars(polygons: &[&Figure], round_them: &[&Figure]) -> bool {
    let room = Figure::bounds_of_all(round_them.iter().copied());
    let is_within = |polygon: &&Figure| room.holds_box(polygon.bounds());
    let size: f64 = polygons.iter().map(|polygon| polygon.size()).sum();
    round_them.iter().map(|line| line.segments().count()).sum::<usize>() > 2
        && polygons.iter().all(is_within)
        && size < MOST_SHARE_FOR_PILLARS * room.size().x * room.size().y
}

/// Shapes that have nothing to do with each other are not ours to choose from.
fn one_of_several(
    drawing: &Drawing,
    shapes: &[&Figure],
    options: &LoadOptions,
    account: &mut Account,
) -> Result<Option<Figure>, Fault> {
    if !are_apart(shapes) {
        return Ok(None);
    }
    if let Some(point) = options.inside {
        return Ok(Some(taken_from(shapes, index_at(shapes, point)?, account)));
    }
    let numbered = drawing.shapes();
    let number_of = |shape: &Figure| numbered.iter().position(|&other| std::ptr::eq(other, shape));
    let largest = largest(shapes).and_then(number_of).unwrap_or(0);
    if options.shape == ShapeChoice::Largest {
        account.note(format!("of {} shapes the largest was taken", numbered.len()));
        return Ok(Some(numbered[largest].clone()));
    }
    Err(Fault::SeveralShapes {
        count: numbered.len(),
        largest: largest + 1,
        listing: descriptions(numbered, drawing.medium, None),
    })
}

/// Shapes that cannot be laid over each other, for their size or their tangles, are a mere list too.
fn are_apart(shapes: &[&Figure]) -> bool {
    let walls: Vec<Segment> = shapes.iter().flat_map(|shape| shape.segments()).collect();
    if !walls.iter().all(|wall| wall.start.is_in_range() && wall.end.is_in_range()) {
        return true;
    }
    let index = WallIndex::new(walls.iter().copied());
    if repair::check_crossings(&walls, &index).is_err() {
        return true;
    }
    let owners: Vec<usize> =
        shapes.iter().enumerate().flat_map(|(owner, shape)| shape.segments().map(move |_| owner)).collect();
    let areas = Areas::new(shapes.iter().map(|shape| &shape.polygon));
    for (&wall, &owner) in walls.iter().zip(&owners) {
        let hairline = repair::HAIRLINE * areas.bounds(owner).diagonal();
        let mut near = index.within(Bounds::of(&[wall.start, wall.end]).grown(hairline));
        if near.any(|near| {
            owners[near.index] != owner && (near.wall.crosses(wall) || near.wall.distance(wall.start) <= hairline)
        }) {
            return false;
        }
    }
    shapes.iter().enumerate().all(|(own, shape)| {
        let corner = shape.polygon.outline[0];
        areas.round(corner).into_iter().all(|other| other == own || !areas.holds(other, corner))
    })
}

/// A line for every shape. Those nearest in area to the floor come first, or else the largest.
fn descriptions(shapes: Vec<&Figure>, medium: Medium, floor: Option<f64>) -> Vec<String> {
    let unlikeness = |area: f64| floor.map_or(-area, |floor| (area - floor).abs());
    let mut shapes: Vec<(usize, f64, &Figure)> =
        (1..).zip(shapes).map(|(number, shape)| (number, unlikeness(shape.polygon.area()), shape)).collect();
    shapes.sort_by(|one, other| one.1.total_cmp(&other.1));
    shapes.into_iter().map(|(number, _, shape)| description(number, shape, medium)).collect()
}

fn description(number: usize, shape: &Figure, medium: Medium) -> String {
    let Polygon { outline, holes } = &shape.polygon;
    if outline.is_empty() && medium == Medium::Cells {
        return format!("{number}: not traced, as the map has too many corners; --shape {number} traces it");
    }
    let name = if shape.name.is_empty() { String::new() } else { format!(" {:?}", excerpt(&shape.name)) };
    let holes = if holes.is_empty() { String::new() } else { format!(", {}", counted(holes.len(), "hole")) };
    format!("{number}:{name} {}, area {:.4e}{holes}", counted(outline.len(), "point"), shape.polygon.area())
}

/// In an illustration: the one shape that it shows, unless that is the walls round a floor.
fn lone_figure(pieces: &[Piece<'_>], options: &LoadOptions) -> Result<Option<Figure>, Fault> {
    let mut listed = pieces.iter().filter(|piece| piece.figure.listing != Listing::Unlisted);
    let (Some(only), None) = (listed.next(), listed.next()) else { return Ok(None) };
    let Figure { polygon, .. } = only.figure;
    let strokes = || pieces.iter().filter(|piece| piece.drawn_as == DrawnAs::OpenLine && piece.order != only.order);
    let is_the_floor = match only.drawn_as {
        DrawnAs::OpenLine => {
            let ends = [polygon.outline[0], polygon.outline[polygon.outline.len() - 1]];
            let hairline = repair::hairline(&polygon.outline);
            let mut corners = strokes().flat_map(|stroke| &stroke.figure.polygon.outline);
            !corners.any(|corner| ends.iter().any(|end| end.distance(*corner) <= hairline))
        }
        _ if strokes().next().is_some() => false,
        DrawnAs::Area(Tone::Pale | Tone::Tint) => true,
        _ => {
            let size = only.figure.bounds().size();
            polygon.area() >= LEAST_SHARE_OF_BOX * size.x * size.y && options.inside.is_none_or(|at| polygon.holds(at))
                || !is_round_a_floor(*only, pieces, options)?
        }
    };
    Ok(is_the_floor.then(|| only.figure.clone()))
}

fn is_round_a_floor(shape: Piece<'_>, pieces: &[Piece<'_>], options: &LoadOptions) -> Result<bool, Fault> {
    let polygon = &shape.figure.polygon;
    if !polygon.rings().flatten().all(|corner| corner.is_in_range()) {
        return Ok(false);
    }
    let drawing = Drawing { purpose: Purpose::Illustration, ..Drawing::default() };
    let survey = Survey::of(pieces, &[], &drawing, options)?;
    let point = options.inside.or(survey.best().map(|floor| floor.anchor));
    Ok(point.is_some_and(|point| !polygon.holds(point)))
}
