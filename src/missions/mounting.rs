//! Where a camera goes for a pointer, and which way it first faces.

#[cfg(feature = "game")]
use super::cameras::Pose;
use crate::cameras::Mount;
use crate::floor::Floor;
use crate::geometry::Point;
use crate::level::WantedCameras;
#[cfg(feature = "game")]
use crate::plane;

/// As a multiple of the reach. A pointer further than this outside the floor places nothing.
const OUTSIDE_REACH: f64 = 3.0;
#[cfg(feature = "game")]
const FACINGS_TRIED: u32 = 24;
/// A camera that sees less than this share of what it could is looking at a wall.
#[cfg(feature = "game")]
const BLOCKED: f64 = 0.1;

impl WantedCameras {
    /// Corners and walls within `reach` attract it.
    pub fn place_for(&self, floor: &Floor, pointer: Point, reach: f64) -> Option<Point> {
        let wall = floor.wall_index().nearest(pointer)?.wall;
        let is_inside = floor.contains(pointer);
        if !is_inside && wall.distance(pointer) > OUTSIDE_REACH * reach {
            return None;
        }
        let foot = if self.mount == Mount::Wall { wall.nearest(pointer) } else { pointer };
        let mount = if wall.start.distance(foot).min(wall.end.distance(foot)) <= reach {
            Mount::Corner
        } else if self.mount == Mount::Anywhere && !is_inside {
            Mount::Wall
        } else {
            self.mount
        };
        mount.nearest(floor, pointer)
    }
}

#[cfg(feature = "game")]
impl WantedCameras {
    /// Facing the way that it sees the most.
    pub fn aimed(&self, floor: &Floor, at: Point) -> Pose {
        let tries = if self.has_cone() { FACINGS_TRIED } else { 1 };
        let mut views = Vec::new();
        for step in 0..tries {
            let pose = Pose { at, facing: f64::from(360 * step / FACINGS_TRIED) };
            views.push((self.area_seen(floor, pose), pose));
        }
        views.into_iter().max_by(|one, other| one.0.total_cmp(&other.0)).map_or(Pose { at, facing: 0.0 }, |best| best.1)
    }

    /// It keeps its facing, unless that would have it look at a wall.
    pub fn moved(&self, floor: &Floor, pose: Pose) -> Pose {
        let best = self.aimed(floor, pose.at);
        if self.area_seen(floor, pose) < BLOCKED * self.area_seen(floor, best) { best } else { pose }
    }

    fn area_seen(&self, floor: &Floor, pose: Pose) -> f64 {
        floor.sense(pose.at, self.camera(pose).sensor).map_or(0.0, |view| plane::area(&view.outline))
    }
}

#[cfg(all(test, feature = "game"))]
mod tests {
    use super::*;
    use crate::support::points;

    fn on(mount: Mount) -> WantedCameras {
        WantedCameras { mount, cone: 90.0, ..WantedCameras::default() }
    }

    #[test]
    fn a_pointer_finds_a_place_that_the_mount_allows() {
        let floor = Floor::from_outline(&points("0,0 10,0 10,6 0,6")).unwrap();
        let place = |mount, x, y| on(mount).place_for(&floor, Point::new(x, y), 0.3).map(<[f64; 2]>::from);
        assert_eq!(place(Mount::Anywhere, 4.0, 2.0), Some([4.0, 2.0]));
        assert_eq!(place(Mount::Anywhere, 4.0, -0.5), Some([4.0, 0.0]));
        assert_eq!(place(Mount::Wall, 4.0, 2.0), Some([4.0, 0.0]));
        assert_eq!(place(Mount::Wall, 9.8, 0.1), Some([10.0, 0.0]));
        assert_eq!(place(Mount::Corner, 4.0, 2.0), Some([0.0, 0.0]));
        assert_eq!(place(Mount::Wall, 4.0, -2.0), None);
    }

    #[test]
    fn a_camera_faces_into_the_room_and_keeps_a_facing_that_sees_something() {
        let floor = Floor::from_outline(&points("0,0 10,0 10,6 0,6")).unwrap();
        let wanted = on(Mount::Wall);
        assert_eq!(wanted.aimed(&floor, Point::new(10.0, 0.0)).facing, 135.0);
        let facing = |facing| wanted.moved(&floor, Pose { at: Point::new(0.0, 0.0), facing }).facing;
        assert_eq!([facing(20.0), facing(200.0)], [20.0, 45.0]);
    }
}
