//! Opens a robot's map of 4,000 by 4,000 cells, from the files to a floor that is ready for queries.
//!
//! `cargo bench --no-default-features --features cli --bench maps`

use std::error::Error;
use std::time::Instant;

const SIDE: u32 = 4000;
const ROOM: u32 = 200;

/// Rooms with doors, round pillars, ragged walls, and a speck in every few thousand cells.
fn shade(x: u32, y: u32) -> u8 {
    let noise = (x.wrapping_mul(0x9e37_79b9) ^ y.wrapping_mul(0x85eb_ca6b)).wrapping_mul(0xc2b2_ae35) >> 16;
    let [across, up] = [x % ROOM, y % ROOM];
    let is_door = (80..120).contains(&across) || (80..120).contains(&up);
    let is_wall = across.min(up) < 4 + u32::from(noise.is_multiple_of(8)) && !is_door;
    let is_pillar = across.abs_diff(50).pow(2) + up.abs_diff(50).pow(2) < 150;
    if is_wall || is_pillar || noise < 16 { 0 } else { 254 }
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    image::GrayImage::from_fn(SIDE, SIDE, |x, y| image::Luma([shade(x, y)])).save(folder.path().join("map.png"))?;
    let yaml = folder.path().join("map.yaml");
    std::fs::write(
        &yaml,
        "image: map.png\nresolution: 0.05\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n",
    )?;
    for _ in 0..3 {
        let start = Instant::now();
        let floor = linklight::Floor::load(&yaml)?;
        let corners = floor.outline().len() + floor.holes().iter().map(Vec::len).sum::<usize>();
        println!("{corners} corners and {} holes in {:.2?}", floor.holes().len(), start.elapsed());
    }
    Ok(())
}
