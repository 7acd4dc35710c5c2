//! Turns prices on demands into a bound, by finding the most that any place on the floor earns.

use super::dearest::{self, Beam};
use super::demand::{Demand, credit};
use crate::floor::light::{Cone, Viewer};
use crate::floor::mesh::Mesh;
use crate::geometry::{Error, Point, Segment};
use crate::guards::Search;
use crate::guards::half_plane::HalfPlane;
use crate::guards::posts::first_wedge;
use crate::guards::spots::Spot;
use crate::plane::{Bounds, Frame};

/// The whole number that stands for a price of 1.
const UNIT: u64 = 1 << 30;
/// Wherever less than this is earned, it is taken to be this. Many places earn just 1, and telling them apart is slow.
const OF_INTEREST: u64 = UNIT + UNIT / 400;

pub(super) struct Proof {
    pub least_guards: usize,
    /// Places that earn more than 1.
    pub bargains: Vec<Spot>,
}

/// Any prices give a bound. Each is divided by the most that is earned anywhere in sight of its witnesses. No place then
/// earns more than 1, and a cover earns each price as often as its demand needs.
pub(super) fn prove<'a>(
    search: &Search,
    mesh: &Mesh,
    priced: impl Iterator<Item = (&'a Demand, f64)>,
) -> Result<Proof, Error> {
    let mut survey = Survey::new(mesh);
    for (demand, price) in priced {
        survey.add(demand, price)?;
        search.claim_memory(survey.bytes);
        search.go_on()?;
    }
    let mut divisors = vec![UNIT; survey.offers.len()];
    let mut bargains = Vec::new();
    // Views are closed, so two can share just a corner, from different triangles.
    for (corner, demands) in survey.seen_from_corner.iter().enumerate() {
        let earning = |seen: &[u32]| survey.offers[seen[0] as usize].price * credit(seen.len()) as u64;
        let earned: u64 = demands.chunk_by(u32::eq).map(earning).sum();
        for &demand in demands {
            divisors[demand as usize] = divisors[demand as usize].max(earned);
        }
        if earned > OF_INTEREST {
            bargains.extend(Spot::at(mesh, mesh.corners[corner]));
        }
    }
    let frame = Frame::of(Bounds::of(&mesh.corners));
    for triangle in 0..mesh.triangles.len() {
        let corners = mesh.points(triangle).map(|corner| frame.to_local(corner));
        let beams = survey.beams_in(triangle, frame);
        let found = dearest::find(search, corners, &beams, OF_INTEREST).ok_or(Error::ViewStopped)?;
        for beam in beams {
            divisors[beam.demand as usize] = divisors[beam.demand as usize].max(found.most);
        }
        bargains.extend(found.place.and_then(|place| Spot::within(mesh, triangle, frame.to_level(place))));
    }
    let mut total = 0;
    for (offer, divisor) in survey.offers.iter().zip(divisors) {
        total += offer.need * (offer.price * UNIT / divisor);
    }
    Ok(Proof { least_guards: total.div_ceil(UNIT) as usize, bargains })
}

/// What the witnesses see, by triangle and by corner. Each list is in the order of the demands.
struct Survey<'a> {
    mesh: &'a Mesh,
    offers: Vec<Offer>,
    sightings: Vec<Vec<Sighting>>,
    /// A demand once for each of its witnesses. Where rings touch, the first wedge has those of all.
    seen_from_corner: Vec<Vec<u32>>,
    bytes: usize,
}

struct Offer {
    price: u64,
    need: u64,
}

struct Sighting {
    demand: u32,
    witness: Point,
    /// `None` in the witness's own triangle.
    cone: Option<Cone>,
}

impl<'a> Survey<'a> {
    fn new(mesh: &'a Mesh) -> Self {
        let sightings = mesh.triangles.iter().map(|_| Vec::new()).collect();
        Self { mesh, offers: Vec::new(), sightings, seen_from_corner: vec![Vec::new(); mesh.corners.len()], bytes: 0 }
    }

    /// It is left out if a witness is in line with two corners, since that may be seen along a needle. A needle
    /// through a point where rings touch does no harm: views without their needles still cover the floor.
    fn add(&mut self, demand: &Demand, price: f64) -> Result<(), Error> {
        let mut views = Vec::new();
        for witness in &demand.witnesses {
            let mut view = Recorder { mesh: self.mesh, cones: Vec::new(), corners: Vec::new(), is_degenerate: false };
            self.mesh.expand(witness.point, &mut view)?;
            if view.is_degenerate {
                return Ok(());
            }
            views.push((witness.point, view));
        }
        let number = self.offers.len() as u32;
        self.offers.push(Offer { price: (price.min(1.0) * UNIT as f64) as u64, need: demand.need() as u64 });
        for (witness, mut view) in views {
            self.bytes += view.cones.len() * size_of::<Sighting>();
            for (triangle, cone) in view.cones {
                self.sightings[triangle].push(Sighting { demand: number, witness, cone });
            }
            view.corners.sort_unstable();
            view.corners.dedup();
            for corner in view.corners {
                self.seen_from_corner[corner as usize].push(number);
            }
        }
        Ok(())
    }

    fn beams_in(&self, triangle: usize, frame: Frame) -> Vec<Beam> {
        let mut beams = Vec::with_capacity(self.sightings[triangle].len());
        for &Sighting { demand, witness, cone } in &self.sightings[triangle] {
            let lines = cone.map(|Cone { right, left }| [Segment::new(witness, right), Segment::new(left, witness)]);
            let limits = lines.map(|lines| lines.map(|line| HalfPlane::new(frame, line)));
            beams.push(Beam { demand, price: self.offers[demand as usize].price, limits });
        }
        beams
    }
}

/// One witness's view.
struct Recorder<'a> {
    mesh: &'a Mesh,
    cones: Vec<(usize, Option<Cone>)>,
    corners: Vec<u32>,
    is_degenerate: bool,
}

impl Viewer for Recorder<'_> {
    fn home(&mut self, triangle: usize) {
        // A second home means that it lies on a diagonal, and so in line with that one's ends.
        self.is_degenerate |= !self.cones.is_empty();
        self.cones.push((triangle, None));
    }

    fn enter(&mut self, triangle: usize, cone: Cone) {
        self.cones.push((triangle, Some(cone)));
    }

    fn graze(&mut self) {
        self.is_degenerate = true;
    }

    fn wall(&mut self, index: usize, wall: Segment, cone: Option<Cone>) {
        let Some(Cone { right, left }) = cone else {
            self.is_degenerate = true;
            return;
        };
        if right == wall.start {
            self.corners.push(first_wedge(self.mesh, index));
        }
        if left == wall.end {
            self.corners.push(first_wedge(self.mesh, self.mesh.ends[index] as usize));
        }
    }
}
