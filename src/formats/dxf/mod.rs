//! DXF drawings, as text. The floor is a space that the walls of model space enclose.
//!
//! It reads the few groups that it needs itself, so that every fault has a line and all work has a limit.

mod curves;
mod records;
mod splines;

use std::collections::{BTreeSet, HashMap};

use kurbo::Affine;

pub(super) use records::starts_like;

use super::limits::{MOST_BYTES, check_corners};
use super::options::LoadOptions;
use super::repair::Linework;
use crate::geometry::Point;
use crate::level::{Draft, Fault};
use crate::words::excerpt;
use records::{FLAGS, LAYER, NAME, Record, Sections};

const MOST_NESTED_BLOCKS: usize = 16;
/// Entities and copies of blocks that are gone through, however few walls they draw.
const MOST_PLACEMENTS: usize = 1_000_000;
/// A message names this many layers or kinds of entity.
const MOST_LISTED: usize = 20;
/// In a block, an entity on this layer takes the layer of the reference.
const INHERITING_LAYER: &str = "0";
const FROZEN: u32 = 1;
const EXTERNAL_BLOCK: u32 = 4;

pub(super) fn read(text: &str, options: &LoadOptions) -> Result<Draft, Fault> {
    let sections = records::sections(text)?;
    let mut drawing = DxfDocument::new(&sections, &options.layers)?;
    drawing
        .draw(&sections.entities, BlockPlacement { transform: Affine::IDENTITY, layer: INHERITING_LAYER, depth: 0 })?;
    for wanted in &options.layers {
        if !drawing.layers_drawn.iter().any(|layer| is_same_name(layer, wanted)) {
            let layers = listed(&drawing.layers_drawn);
            return Err(Fault::Other(format!("layer `{}` has no walls. These have: {layers}", excerpt(wanted))));
        }
    }
    let mut notes = Vec::new();
    if !drawing.left_out.is_empty() {
        notes.push(format!("these were left out: {}", listed(&drawing.left_out)));
    }
    if options.layers.is_empty() && drawing.layers_drawn.len() > 1 {
        notes.push(format!("walls were taken from every layer that is shown, of {}", listed(&drawing.layers_drawn)));
    }
    Ok(Linework::joined(drawing.lines)?.floor(options.shape, &mut notes)?.into_draft(notes))
}

fn listed(names: &BTreeSet<&str>) -> String {
    let mut shown: Vec<String> = names.iter().take(MOST_LISTED).map(|name| excerpt(name)).collect();
    if names.len() > MOST_LISTED {
        shown.push("…".into());
    }
    if shown.is_empty() { "none".into() } else { shown.join(", ") }
}

fn is_same_name(one: &str, other: &str) -> bool {
    one.to_lowercase() == other.to_lowercase()
}

#[derive(Clone, Copy)]
struct BlockPlacement<'a> {
    transform: Affine,
    layer: &'a str,
    depth: usize,
}

struct DxfDocument<'a> {
    /// By their names in lower case, like the hidden layers. Each begins with its `BLOCK` record.
    blocks: HashMap<String, &'a [Record<'a>]>,
    hidden_layers: BTreeSet<String>,
    wanted_layers: &'a [String],
    lines: Vec<Vec<Point>>,
    layers_drawn: BTreeSet<&'a str>,
    left_out: BTreeSet<&'a str>,
    corners: usize,
    placements: usize,
    bytes_read: u64,
}

impl<'a> DxfDocument<'a> {
    fn new(sections: &'a Sections<'a>, wanted_layers: &'a [String]) -> Result<Self, Fault> {
        let name = |record: &Record<'_>| record.text(NAME).unwrap_or_default().to_lowercase();
        let mut hidden_layers = BTreeSet::new();
        for layer in sections.tables.iter().filter(|record| record.kind == "LAYER") {
            // A layer that is off has a colour below zero.
            if layer.has_flag(FLAGS, FROZEN)? || layer.number_or(62, 0.0)? < 0.0 {
                hidden_layers.insert(name(layer));
            }
        }
        let blocks = sections.blocks.chunk_by(|_, next| next.kind != "BLOCK");
        Ok(Self {
            blocks: blocks.map(|block| (name(&block[0]), block)).collect(),
            hidden_layers,
            wanted_layers,
            lines: Vec::new(),
            layers_drawn: BTreeSet::new(),
            left_out: BTreeSet::new(),
            corners: 0,
            placements: 0,
            bytes_read: 0,
        })
    }

    fn spend(&mut self, record: &Record<'_>, depth: usize) -> Result<(), Fault> {
        if depth > 0 {
            self.placements += 1;
            self.bytes_read += record.body.len() as u64;
        }
        if self.placements > MOST_PLACEMENTS || self.bytes_read > MOST_BYTES / 8 {
            let mebibytes = MOST_BYTES >> 23;
            return Err(
                record.fault(&format!("blocks expand past the limit of {MOST_PLACEMENTS} entities or {mebibytes} MiB"))
            );
        }
        Ok(())
    }

    fn draw(&mut self, entities: &'a [Record<'a>], outer: BlockPlacement<'a>) -> Result<(), Fault> {
        for (index, entity) in entities.iter().enumerate() {
            self.spend(entity, outer.depth)?;
            if ["VERTEX", "SEQEND", "ENDBLK", "ATTRIB", "ATTDEF", "VIEWPORT"].contains(&entity.kind) {
                continue;
            }
            let layer = entity.text(LAYER).filter(|&layer| layer != INHERITING_LAYER).unwrap_or(outer.layer);
            let is_hidden = self.wanted_layers.is_empty() && self.hidden_layers.contains(&layer.to_lowercase());
            if entity.has_flag(67, 1)? {
                self.left_out.insert("paper space");
            } else if is_hidden || entity.has_flag(60, 1)? {
                self.left_out.insert("hidden layers and entities");
            } else if entity.kind == "INSERT" {
                self.insert(entity, BlockPlacement { layer, ..outer })?;
            } else {
                self.add(entity, &entities[index + 1..], BlockPlacement { layer, ..outer })?;
            }
        }
        Ok(())
    }

    fn add(&mut self, entity: &Record<'a>, following: &[Record<'_>], place: BlockPlacement<'a>) -> Result<(), Fault> {
        let is_wanted =
            self.wanted_layers.is_empty() || self.wanted_layers.iter().any(|name| is_same_name(name, place.layer));
        let Some(line) = curves::line_of(entity, following)? else {
            if is_wanted {
                self.left_out.insert(entity.kind);
            }
            return Ok(());
        };
        self.layers_drawn.insert(place.layer);
        self.corners += line.len();
        check_corners(self.corners)?;
        if is_wanted {
            let placed =
                line.into_iter().map(|point| place.transform * point).map(|point| Point::new(point.x, point.y));
            let checked = placed
                .map(|point| Fault::in_range(without_dust(point)).map_err(|fault| entity.fault(&fault.to_string())));
            self.lines.push(checked.collect::<Result<_, _>>()?);
        }
        Ok(())
    }

    fn insert(&mut self, reference: &Record<'a>, outer: BlockPlacement<'a>) -> Result<(), Fault> {
        if outer.depth == MOST_NESTED_BLOCKS {
            return Err(
                reference.fault(&format!("blocks are nested more than {MOST_NESTED_BLOCKS} deep, or one holds itself"))
            );
        }
        let name = reference.text(NAME).unwrap_or_default();
        let Some(&[ref header, ref entities @ ..]) = self.blocks.get(&name.to_lowercase()).copied() else {
            return Err(reference.fault(&format!("there is no block `{}`", excerpt(name))));
        };
        self.spend(header, 1)?;
        if header.has_flag(FLAGS, EXTERNAL_BLOCK)? {
            self.left_out.insert("references to other drawings");
        }
        let base = kurbo::Vec2::new(header.number_or(10, 0.0)?, header.number_or(20, 0.0)?);
        let scale = Affine::scale_non_uniform(reference.number_or(41, 1.0)?, reference.number_or(42, 1.0)?);
        let turn = Affine::rotate(reference.number_or(50, 0.0)?.to_radians());
        let frame =
            outer.transform * curves::own_plane(reference)? * Affine::translate(reference.point(10)?.to_vec2()) * turn;
        let [columns, rows] =
            [reference.number_or(70, 1.0)?, reference.number_or(71, 1.0)?].map(|count| count.max(1.0) as u32);
        let spacing = [reference.number_or(44, 0.0)?, reference.number_or(45, 0.0)?];
        for column in 0..columns {
            for row in 0..rows {
                self.spend(reference, 1)?;
                let shift = Affine::translate((f64::from(column) * spacing[0], f64::from(row) * spacing[1]));
                let transform = frame * shift * scale * Affine::translate(-base);
                self.draw(entities, BlockPlacement { transform, depth: outer.depth + 1, ..outer })?;
            }
        }
        Ok(())
    }
}

/// CAD programs write such numbers as 1e-300 for zero.
fn without_dust(point: Point) -> Point {
    let swept = |value: f64| if value.abs() < crate::geometry::MIN_COORDINATE { 0.0 } else { value };
    Point::new(swept(point.x), swept(point.y))
}
