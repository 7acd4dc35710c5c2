//! DXF drawings, as text: the lines of model space.
//!
//! It reads the few groups that it needs itself, so that every fault has a line and all work has a limit.

mod clipping;
mod curves;
mod hatches;
mod letters;
mod records;
mod splines;

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use kurbo::Affine;

pub(super) use letters::declared_code_page;
pub(super) use records::starts_like;

use super::drawing::{Drawing, Figure, LayerId, Listing, Medium, Purpose, Role, Showing};
use super::limits::{MOST_BYTES, check_corners};
use crate::geometry::Point;
use crate::level::Fault;
use crate::words::excerpt;
use clipping::Clips;
use records::{FLAGS, LAYER, NAME, Record, Sections};

const MOST_NESTED_BLOCKS: usize = 16;
/// Entities and copies of blocks that are gone through, however few walls they draw.
const MOST_PLACEMENTS: usize = 1_000_000;
/// In a block, an entity on this layer takes the layer of the reference.
const INHERITING_LAYER: &str = "0";
const FROZEN: u32 = 1;
const EXTERNAL_BLOCK: u32 = 4;

pub(super) fn read(text: &str) -> Result<Drawing, Fault> {
    let sections = records::sections(text)?;
    let mut document = DxfDocument::new(&sections)?;
    let model_space =
        BlockPlacement { transform: Affine::IDENTITY, layer: INHERITING_LAYER, frozen_layer: None, depth: 0 };
    document.draw(&sections.entities, model_space)?;
    let DxfDocument { mut drawing, left_out, .. } = document;
    hatches::set_finishes_aside(&mut drawing);
    if !left_out.is_empty() {
        let kinds: Vec<String> = left_out.into_iter().map(excerpt).collect();
        drawing.note(format!("these were left out: {}", kinds.join(", ")));
    }
    Ok(drawing)
}

#[derive(Clone, Copy)]
struct BlockPlacement<'a> {
    transform: Affine,
    layer: &'a str,
    /// That of a reference round it. It hides all of a block, where one that is off hides only what takes its layer.
    frozen_layer: Option<&'a str>,
    depth: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum LayerState {
    On,
    Off,
    Frozen,
}

#[derive(Default)]
struct Spending {
    corners: usize,
    placements: usize,
    bytes: u64,
}

struct DxfDocument<'a> {
    /// By their names in lower case, like the layers. Each begins with its `BLOCK` record.
    blocks: HashMap<String, &'a [Record<'a>]>,
    layer_states: HashMap<String, LayerState>,
    clips: Clips<'a>,
    drawing: Drawing,
    left_out: BTreeSet<&'a str>,
    /// What is hidden has limits of its own, so that it cannot spoil what is shown.
    spent_on_shown: Spending,
    spent_on_hidden: Spending,
}

impl<'a> DxfDocument<'a> {
    fn new(sections: &'a Sections<'a>) -> Result<Self, Fault> {
        let name = |record: &Record<'_>| record.text(NAME).unwrap_or_default().to_lowercase();
        let mut layer_states = HashMap::new();
        for layer in sections.tables.iter().filter(|record| record.kind == "LAYER") {
            if layer.has_flag(FLAGS, FROZEN)? {
                layer_states.insert(name(layer), LayerState::Frozen);
            } else if layer.number_or(62, 0.0)? < 0.0 {
                // A layer that is off has a colour below zero.
                layer_states.insert(name(layer), LayerState::Off);
            }
        }
        let blocks = sections.blocks.chunk_by(|_, next| next.kind != "BLOCK");
        Ok(Self {
            blocks: blocks.map(|block| (name(&block[0]), block)).collect(),
            layer_states,
            clips: Clips::of(&sections.objects),
            drawing: Drawing { purpose: Purpose::Illustration, medium: Medium::CadLines, ..Drawing::default() },
            left_out: BTreeSet::new(),
            spent_on_shown: Spending::default(),
            spent_on_hidden: Spending::default(),
        })
    }

    fn state_of(&self, layer: &str) -> LayerState {
        self.layer_states.get(&layer.to_lowercase()).copied().unwrap_or(LayerState::On)
    }

    fn spending(&mut self, is_hidden: bool) -> &mut Spending {
        if is_hidden { &mut self.spent_on_hidden } else { &mut self.spent_on_shown }
    }

    fn spend_on_block(&mut self, record: &Record<'_>, place: BlockPlacement<'_>) -> Result<(), Fault> {
        let spent = self.spending(place.frozen_layer.is_some());
        spent.placements += 1;
        spent.bytes += record.body.len() as u64;
        if spent.placements > MOST_PLACEMENTS || spent.bytes > MOST_BYTES / 8 {
            let mebibytes = MOST_BYTES >> 23;
            return Err(
                record.fault(&format!("blocks expand past the limit of {MOST_PLACEMENTS} entities or {mebibytes} MiB"))
            );
        }
        Ok(())
    }

    fn draw(&mut self, entities: &'a [Record<'a>], outer: BlockPlacement<'a>) -> Result<(), Fault> {
        for (index, entity) in entities.iter().enumerate() {
            if outer.depth > 0 {
                self.spend_on_block(entity, outer)?;
            }
            if ["VERTEX", "SEQEND", "ENDBLK", "ATTRIB", "ATTDEF", "VIEWPORT"].contains(&entity.kind) {
                continue;
            }
            let layer = entity.text(LAYER).filter(|&layer| layer != INHERITING_LAYER).unwrap_or(outer.layer);
            let state = self.state_of(layer);
            let frozen_layer = outer.frozen_layer.or((state == LayerState::Frozen).then_some(layer));
            let place = BlockPlacement { layer, frozen_layer, ..outer };
            let is_hidden = frozen_layer.is_some() || (state == LayerState::Off && entity.kind != "INSERT");
            if entity.has_flag(67, 1)? {
                self.left_out.insert("paper space");
                continue;
            }
            let is_invisible = entity.has_flag(60, 1)?;
            if is_hidden || is_invisible {
                self.left_out.insert("hidden layers and entities");
            }
            let drawn = match entity.kind {
                _ if is_invisible => Ok(()),
                "INSERT" => self.insert(entity, place),
                _ => self.add(entity, &entities[index + 1..], place, is_hidden),
            };
            match drawn {
                Err(fault) if is_hidden && outer.frozen_layer.is_none() => self.note_hidden_fault(&fault),
                other => other?,
            }
        }
        Ok(())
    }

    fn note_hidden_fault(&mut self, fault: &Fault) {
        const START: &str = "not all of the hidden layers could be read";
        if !self.drawing.notes.iter().any(|note| note.starts_with(START)) {
            self.drawing.note(format!("{START} ({fault})"));
        }
    }

    fn add(
        &mut self,
        entity: &Record<'a>,
        following: &[Record<'_>],
        place: BlockPlacement<'a>,
        is_hidden: bool,
    ) -> Result<(), Fault> {
        let lines = match entity.kind {
            // A hatch mostly repeats lines that are there anyway, so a broken one spoils no file.
            "HATCH" => hatches::outlines(entity).unwrap_or_else(|fault| {
                self.drawing.note(format!("a hatch was left out: {fault}"));
                Vec::new()
            }),
            "MLINE" => curves::multiline(entity)?,
            _ => curves::line_of(entity, following)?.into_iter().collect(),
        };
        if lines.is_empty() {
            if !is_hidden {
                self.left_out.insert(entity.kind);
            }
            return Ok(());
        }
        let spent = self.spending(is_hidden);
        spent.corners += lines.iter().map(Vec::len).sum::<usize>();
        check_corners(spent.corners)?;

        let names = place.frozen_layer.into_iter().filter(|&frozen| frozen != place.layer).chain([place.layer]);
        let mut layers: Vec<LayerId> =
            names.map(|name| self.drawing.layers.with_role(&letters::unescaped(name), Role::of_cad_layer)).collect();
        if entity.kind == "HATCH" {
            layers.push(self.drawing.layers.with_role(hatches::LAYER, |_| Role::Fine));
        }
        let layers: Arc<[LayerId]> = layers.into();
        let listing = if ["HATCH", "MLINE"].contains(&entity.kind) { Listing::Last } else { Listing::InOrder };
        let showing = if is_hidden { Showing::Hidden } else { Showing::Shown };
        for line in lines.into_iter().filter(|line| !line.is_empty()) {
            let placed = line.into_iter().map(|point| Fault::in_range(without_dust(place.transform * point)));
            let points = placed.collect::<Result<_, _>>().map_err(|fault| entity.fault(&fault.to_string()))?;
            self.drawing.figures.push(Figure { layers: layers.clone(), showing, listing, ..Figure::line(points) });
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
        self.spend_on_block(header, outer)?;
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
        let boundary = self.clips.boundary_of(reference)?;
        for column in 0..columns {
            for row in 0..rows {
                self.spend_on_block(reference, outer)?;
                let shift = Affine::translate((f64::from(column) * spacing[0], f64::from(row) * spacing[1]));
                let transform = frame * shift * scale * Affine::translate(-base);
                let first = self.drawing.figures.len();
                self.draw(entities, BlockPlacement { transform, depth: outer.depth + 1, ..outer })?;
                if let Some(boundary) = &boundary {
                    let ring: Vec<Point> =
                        boundary.iter().map(|&corner| without_dust(transform * corner).into_range()).collect();
                    let drawn = self.drawing.figures.split_off(first);
                    self.drawing.figures.extend(self.clips.cut(drawn, &ring).map_err(|cause| reference.fault(&cause))?);
                    self.drawing.note("a block was clipped to the boundary of its reference".into());
                }
            }
        }
        Ok(())
    }
}

/// CAD programs write such numbers as 1e-300 for zero.
fn without_dust(point: kurbo::Point) -> Point {
    let swept = |value: f64| if value.abs() < crate::geometry::MIN_COORDINATE { 0.0 } else { value };
    Point::new(swept(point.x), swept(point.y))
}
