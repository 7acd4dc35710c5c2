//! Runs a query by the paper's algorithms, or by the floor's triangles.

use smallvec::{SmallVec, smallvec};

use super::coverage::View;
use super::region::{BorderPoint, Boundary};
use super::{Floor, Region, Route, Traffic};
use crate::cancel::Cancel;
use crate::geometry::observer::{Event, Observer, Unobserved};
use crate::geometry::ring::Ring;
use crate::geometry::{
    Error, Place, Point, Segment, route, visibility_constant_space, visibility_in_place, visibility_read_only, weak,
    workspace_len,
};

/// A read-only scan of up to about 15,000 corners then allocates nothing.
const USUAL_WORKSPACE: usize = 512;

/// The algorithms that answer a query. All give the same regions, and as many links.
///
/// The first three are the paper's. Their views need no triangles, and they differ only in how they find a point's view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// [`visibility_in_place`], on a copy of the outline.
    InPlace,
    /// [`visibility_read_only`].
    ReadOnly,
    /// [`visibility_constant_space`], which finds a point's view among holes too.
    ConstantSpace,
    /// The floor's triangles, which every query without a `Method` uses.
    Prepared,
}

impl Floor {
    /// What the game and the commands use: the paper's algorithms wherever they can run.
    pub fn usual_method(&self) -> Method {
        if self.only_ring(Traffic::Travel).is_ok() { Method::InPlace } else { Method::Prepared }
    }

    /// Glass matters to no view.
    #[cfg(any(feature = "cli", feature = "bevy_0_19"))]
    pub(crate) fn usual_method_for_views(&self) -> Method {
        if self.only_ring(Traffic::Light).is_ok() { Method::InPlace } else { Method::Prepared }
    }

    /// The paper's walk takes O(mn) time, which on a long outline is too slow for a rail that is dragged.
    #[cfg(feature = "bevy_0_19")]
    pub(crate) fn method_for_moving_rails(&self) -> Method {
        const MOST_CORNERS_TO_WALK: usize = 2000;
        if self.outline().len() <= MOST_CORNERS_TO_WALK { self.usual_method_for_views() } else { Method::Prepared }
    }

    /// [`visibility`](Self::visibility) by one method. The region replaces what was in `corners`, whose memory is
    /// used again.
    ///
    /// ```
    /// let floor = linklight::Floor::from_outline(&[[0., 0.], [4., 0.], [4., 2.], [2., 2.], [2., 4.], [0., 4.]])?;
    /// let mut corners = Vec::new();
    /// floor.visibility_by(linklight::Method::InPlace, [3.5, 1.].into(), &mut corners)?;
    /// assert_eq!(corners.len(), 5);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Also [`Error::NeedsOneRing`] and [`Error::NeedsBareFloor`].
    pub fn visibility_by(&self, method: Method, eye: Point, corners: &mut Vec<Point>) -> Result<(), Error> {
        corners.clear();
        match method {
            Method::InPlace => {
                corners.extend_from_slice(self.only_ring(Traffic::Light)?);
                let seen = visibility_in_place(corners, eye).map(|region| region.len());
                corners.truncate(seen.unwrap_or(0));
                seen.map(drop)
            }
            Method::ReadOnly => {
                let ring = self.only_ring(Traffic::Light)?;
                let mut workspace: SmallVec<[usize; USUAL_WORKSPACE]> = smallvec![0; workspace_len(ring.len())];
                visibility_read_only(ring, eye, &mut workspace, |corner| corners.push(corner))
            }
            Method::ConstantSpace if self.obstructs(Traffic::Light) => Err(Error::NeedsBareFloor),
            Method::ConstantSpace => {
                visibility_constant_space(self.outline(), self.holes(), eye, |corner| corners.push(corner))
            }
            Method::Prepared => self.visibility(eye, |corner| corners.push(corner)),
        }
    }

    /// [`weak_visibility`](Self::weak_visibility) by one method. The paper's walk gives every side as
    /// [`Boundary::Unnamed`].
    ///
    /// # Errors
    ///
    /// Also [`Error::NeedsOneRing`] and [`Error::NeedsBareFloor`].
    pub fn weak_visibility_by(&self, method: Method, from: Point, to: Point) -> Result<Region<Point>, Error> {
        if method == Method::Prepared {
            return self.weak_visibility(from, to);
        }
        let mut ring = Vec::new();
        let mut emit = |at| ring.push(BorderPoint { at, side: Boundary::Unnamed });
        weak::observed(self.only_ring(Traffic::Light)?, Segment::new(from, to), self.stoppable(Unobserved), &mut emit)?;
        Ok(Region::of_rings(vec![ring]))
    }

    /// [`link_route`](Self::link_route) by one method. The paper's algorithm counts the links, and the triangles then
    /// choose the bends.
    ///
    /// # Errors
    ///
    /// Also [`Error::NeedsOneRing`] and [`Error::NeedsBareFloor`].
    pub fn link_route_by(&self, method: Method, start: Point, goal: Point) -> Result<Route<Point>, Error> {
        if method == Method::Prepared {
            return self.link_route(start, goal);
        }
        let streamed = self.streamed_route(start, goal, Unobserved)?;
        if streamed.len() > 2 { self.tidied_route(streamed) } else { Ok(Route::inside(&streamed)) }
    }

    /// The paper's route as it comes, from window to window.
    pub(super) fn streamed_route(
        &self,
        start: Point,
        goal: Point,
        observer: impl Observer,
    ) -> Result<Vec<Point>, Error> {
        let mut path = Vec::new();
        match route::observed(self.only_ring(Traffic::Travel)?, start, goal, self.stoppable(observer), &mut |point| {
            path.push(point)
        }) {
            Ok(_) => Ok(path),
            // The link from the latest point has been found not to reach the goal.
            Err(Error::ViewStopped) => Err(Error::RouteStopped { least_links: path.len() + 1 }),
            Err(error) => Err(error),
        }
    }

    /// What a segment sees, triangle by triangle. Obstacles must have been cut out.
    pub(crate) fn patches_seen_from(&self, segment: Segment) -> Result<View, Error> {
        if self.usual_method() == Method::Prepared {
            return self.segment_view(segment);
        }
        let pockets = std::cell::RefCell::new(Vec::new());
        let note = |event| {
            if let Event::Jumped(pocket) = event {
                pockets.borrow_mut().push(pocket);
            }
        };
        weak::observed(self.outline(), segment, self.stoppable(&note), &mut |_| {})?;
        Ok(View::outside_of(self.mesh(), &pockets.into_inner()))
    }

    /// [`sees`](Self::sees), for so few queries that triangles would cost more than they save.
    pub(crate) fn sees_unprepared(&self, from: Point, to: Point) -> Result<bool, Error> {
        if self.usual_method() == Method::Prepared {
            return self.sees(from, to);
        }
        let ring: Ring<'_, Point, Unobserved> = Ring::checked(self.outline(), self.bounds().reach());
        ring.admit(from, Place::Start)?;
        if from == to {
            return Ok(true);
        }
        ring.admit(to, Place::End)?;
        Ok(ring.sees(&from.into(), &to.into()))
    }

    /// [`passes`](Self::passes), likewise.
    pub(crate) fn passes_unprepared(&self, from: Point, to: Point) -> bool {
        if self.obstructs(Traffic::Travel) { self.passes(from, to) } else { self.sees_unprepared(from, to) == Ok(true) }
    }

    pub(crate) fn contains_unprepared(&self, point: Point) -> bool {
        self.sees_unprepared(point, point).is_ok()
    }

    fn only_ring(&self, traffic: Traffic) -> Result<&[Point], Error> {
        if !self.holes().is_empty() {
            Err(Error::NeedsOneRing)
        } else if self.obstructs(traffic) || self.cut_mesh().is_some() {
            Err(Error::NeedsBareFloor)
        } else {
            Ok(self.outline())
        }
    }

    fn stoppable<O: Observer>(&self, observer: O) -> Stoppable<'_, O> {
        Stoppable { cancel: &self.cancel, observer }
    }
}

/// Ends one of the paper's algorithms with `Error::ViewStopped`.
#[derive(Clone, Copy)]
struct Stoppable<'a, O> {
    cancel: &'a Cancel,
    observer: O,
}

impl<O: Observer> Observer for Stoppable<'_, O> {
    fn note(self, event: Event) {
        self.observer.note(event);
    }

    fn go_on(self) -> Result<(), Error> {
        if self.cancel.is_cancelled() { Err(Error::ViewStopped) } else { Ok(()) }
    }
}
