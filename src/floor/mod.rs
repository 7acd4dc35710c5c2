//! A checked polygon with holes, and every query on it. No files and no threads.

mod budget;
pub(crate) mod coverage;
mod cut;
mod disc;
pub(crate) mod light;
pub(crate) mod mesh;
mod method;
mod obstacles;
mod position;
mod region;
pub(crate) mod rings;
mod route;
#[cfg(feature = "bevy_0_19")]
mod stamp;
mod view;

use std::fmt;
use std::sync::{Arc, OnceLock};

pub use disc::{Disc, NoRoute};
#[cfg(feature = "cli")]
pub(crate) use disc::{Gaps, WindowRoute};
#[cfg(feature = "std")]
pub(crate) use mesh::delaunay;
pub use method::Method;
pub(crate) use obstacles::Traffic;
pub use obstacles::{Obstacle, ObstacleError, ObstacleId, ObstacleKind};
pub use position::Position;
pub use region::{Boundary, Region, WallId};
#[cfg(feature = "std")]
pub(crate) use rings::RingFault;
pub(crate) use rings::Rings;
pub use rings::{FloorError, RingId};
pub use route::Route;
#[cfg(feature = "bevy_0_19")]
pub(crate) use stamp::Stamp;
pub use view::{Hit, Sensor};

use crate::cancel::Cancel;
use crate::geometry::{Error, Point, Segment};
use crate::plane::{self, Bounds, WallIndex};
use mesh::Mesh;

/// A polygon with holes, checked and triangulated for many queries.
///
/// The floor is closed: a line of sight may graze a corner or run along a wall, and a query point
/// may lie on either. Rings may touch at points. Nothing passes between walls that touch, and an eye
/// on such a point sees every side. Every decision is exact, and only output points are rounded.
/// Points may be `f64` or `f32`: see [`Position`]. A clone shares everything, and costs nothing.
///
/// [Doors](Self::add_door), [glass](Self::add_glass) and [crates](Self::add_crate) may stand on it and move, and every
/// query respects them.
///
/// ```
/// let outline = [[0., 0.], [10., 0.], [10., 10.], [0., 10.]];
/// let pillar = vec![[4., 4.], [6., 4.], [6., 6.], [4., 6.]];
/// let floor = linklight::Floor::new(&outline, &[pillar])?;
/// assert!(!floor.sees([1., 5.], [9., 5.])?);
/// assert_eq!(floor.link_route([1., 5.], [9., 5.])?.links(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Floor {
    shared: Arc<Shared>,
    obstacles: Arc<obstacles::Store>,
    /// For each kind of traffic that has ever been stopped: the floor with its obstacles cut out, made on first use.
    cuts: [Option<Arc<CutCell>>; 2],
    pub(crate) cancel: Cancel,
    /// A point's view is stopped once it has entered triangles this many times more than there are.
    pub(crate) most_extra_patches: usize,
}

type CutCell = OnceLock<Result<Floor, Error>>;

struct Shared {
    /// A cut floor keeps those of the floor that it was cut from, and only its mesh has its own shape.
    rings: Arc<Rings>,
    bounds: Bounds,
    notes: Vec<String>,
    /// Made on first use, since the paper's algorithms need neither.
    mesh: OnceLock<Mesh>,
    wall_index: OnceLock<WallIndex>,
    /// Each cut starts from a copy of it.
    uncut: OnceLock<mesh::delaunay::Triangulated>,
    tangents: OnceLock<route::TangentTable>,
}

impl Floor {
    /// Checks the rings in O(n log n) time, and triangulates them, as a rule in the same time.
    /// Either winding will do for each ring, and repeated corners are dropped.
    ///
    /// # Errors
    ///
    /// Each ring must be simple, with coordinates [in range](crate#outlines). The holes must lie
    /// inside the outline and outside one another, share no length of wall, and leave the floor in
    /// one piece. The error names the ring and the place.
    pub fn new<P: Position<S>, S>(outline: &[P], holes: &[impl AsRef<[P]>]) -> Result<Self, FloorError> {
        let points = |ring: &[P]| ring.iter().map(|&corner| corner.widened()).collect::<Vec<_>>();
        let holes: Vec<Vec<Point>> = holes.iter().map(|hole| points(hole.as_ref())).collect();
        Ok(Self::of_rings(Rings::check(&points(outline), &holes)?, Vec::new()).prepared())
    }

    /// A floor with no holes.
    ///
    /// # Errors
    ///
    /// Those of [`new`](Self::new).
    pub fn from_outline<P: Position<S>, S>(outline: &[P]) -> Result<Self, FloorError> {
        let holes: [&[P]; 0] = [];
        Self::new(outline, &holes)
    }

    /// Its triangles wait for the first query that needs them.
    pub(crate) fn of_rings(rings: Rings, notes: Vec<String>) -> Self {
        let bounds = Bounds::of(&rings.outline);
        Self::sharing(Shared {
            rings: Arc::new(rings),
            bounds,
            notes,
            mesh: OnceLock::new(),
            wall_index: OnceLock::new(),
            uncut: OnceLock::new(),
            tangents: OnceLock::new(),
        })
    }

    fn sharing(shared: Shared) -> Self {
        Self {
            shared: Arc::new(shared),
            obstacles: Arc::default(),
            cuts: [None, None],
            cancel: Cancel::new(),
            most_extra_patches: usize::MAX,
        }
    }

    /// The same floor with no obstacles.
    pub(crate) fn bare(&self) -> Self {
        Self { obstacles: Arc::default(), cuts: [None, None], ..self.clone() }
    }

    /// A piece or all of this floor, once obstacles have been cut out of it.
    fn with_cut_mesh(&self, mesh: Mesh) -> Self {
        let rings = self.shared.rings.clone();
        Self::sharing(Shared {
            rings,
            bounds: self.bounds(),
            notes: Vec::new(),
            mesh: mesh.into(),
            wall_index: OnceLock::new(),
            uncut: OnceLock::new(),
            tangents: OnceLock::new(),
        })
    }

    /// Only a cut floor has one.
    fn cut_mesh(&self) -> Option<&Mesh> {
        self.shared.mesh.get().filter(|mesh| mesh.cut.is_some())
    }

    /// In the order in which the mesh numbers them. Obstacles are no walls until they have been cut out.
    pub(crate) fn whole_walls(&self) -> Vec<Segment> {
        match self.cut_mesh().and_then(|mesh| mesh.cut.as_ref()) {
            Some(cut) => cut.walls.iter().map(|named| named.wall).collect(),
            None => self.rings().walls().collect(),
        }
    }

    /// Triangulates now, so that no query has to.
    pub(crate) fn prepared(self) -> Self {
        self.mesh();
        self
    }

    #[inline]
    pub(crate) fn mesh(&self) -> &Mesh {
        self.shared.mesh.get_or_init(|| Mesh::new(self.rings()))
    }

    pub(crate) fn wall_index(&self) -> &WallIndex {
        self.shared.wall_index.get_or_init(|| WallIndex::new(self.whole_walls().into_iter()))
    }

    pub(crate) fn rings(&self) -> &Rings {
        &self.shared.rings
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.shared.bounds
    }

    /// The same floor, on which every long query stops soon after the token is cancelled: segments'
    /// views, routes, tests of a cover, and the work of a [`Disc`] or a [`GuardSearch`](crate::GuardSearch)
    /// that is made from it. They end with [`Error::ViewStopped`](crate::Error::ViewStopped) or
    /// [`Error::RouteStopped`](crate::Error::RouteStopped), and a search with its best so far.
    ///
    /// ```
    /// use linklight::{Cancel, Error, Floor};
    ///
    /// let floor = Floor::new(&[[0., 0.], [9., 0.], [9., 9.], [0., 9.]], &[[[4., 4.], [5., 4.], [4., 6.]]])?;
    /// let cancel = Cancel::new().with_time_limit(std::time::Duration::from_secs(60));
    /// let floor = floor.stopped_by(&cancel);
    /// assert!(floor.link_route([1., 5.], [8., 5.]).is_ok());
    /// cancel.cancel();
    /// assert_eq!(floor.link_route([1., 5.], [8., 5.]), Err(Error::RouteStopped { least_links: 2 }));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn stopped_by(&self, cancel: &Cancel) -> Self {
        Self { cancel: cancel.clone(), ..self.clone() }
    }

    /// The outer corners, counterclockwise and each once.
    pub fn outline(&self) -> &[Point] {
        &self.rings().outline
    }

    /// The corners of each hole, clockwise and each once.
    pub fn holes(&self) -> &[Vec<Point>] {
        &self.rings().holes
    }

    /// The two ends of a wall, with the floor on the left of the way from the first to the second. `None` if this
    /// floor has no such wall.
    pub fn wall(&self, id: WallId) -> Option<[Point; 2]> {
        let ring = match id.hole {
            Some(hole) => self.holes().get(hole)?,
            None => self.outline(),
        };
        Some([*ring.get(id.corner)?, ring[(id.corner + 1) % ring.len()]])
    }

    /// For a floor that was read from a file or a text: what was left out or assumed, one sentence each. A file may
    /// hold more than one floor can, such as a part that obstacles cut off.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.shared.notes.iter().map(String::as_str)
    }

    /// The area inside the outline and outside the holes, rounded. Crates take nothing from it.
    pub fn area(&self) -> f64 {
        match self.cut_mesh() {
            Some(mesh) => (0..mesh.triangles.len()).map(|triangle| plane::area(&mesh.points(triangle))).sum(),
            None => self.rings().area(),
        }
    }
}

impl fmt::Debug for Floor {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let obstacles: Vec<&Obstacle> = self.obstacles().map(|(_, obstacle)| obstacle).collect();
        out.debug_struct("Floor")
            .field("outline", &self.outline())
            .field("holes", &self.holes())
            .field("obstacles", &obstacles)
            .finish()
    }
}
