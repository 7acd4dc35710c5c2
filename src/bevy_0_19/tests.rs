use bevy_app::prelude::*;
use bevy_ecs::prelude::*;
use bevy_math::{Quat, Vec2, Vec3, vec2};
use bevy_transform::prelude::*;

use super::*;
use crate::{Error, Floor, Method, NoRoute, ObstacleError, Place, Point};

struct Room(App);

fn plan() -> FloorPlan {
    FloorPlan::new(Floor::from_outline(&[[0., 0.], [10., 0.], [10., 4.], [0., 4.]]).unwrap())
}

fn at(x: f32, y: f32) -> Transform {
    Transform::from_xyz(x, y, 0.0)
}

fn area(triangles: &[Vec3]) -> f32 {
    triangles.chunks(3).map(|corners| (corners[1] - corners[0]).cross(corners[2] - corners[0]).z / 2.0).sum()
}

impl Room {
    fn new() -> Self {
        let mut app = App::new();
        app.add_plugins((TaskPoolPlugin::default(), TransformPlugin, LinklightPlugin::default()));
        app.world_mut().spawn(plan());
        Self(app)
    }

    fn spawn(&mut self, bundle: impl Bundle) -> Entity {
        self.0.world_mut().spawn(bundle).id()
    }

    fn set(&mut self, entity: Entity, bundle: impl Bundle) {
        self.0.world_mut().entity_mut(entity).insert(bundle);
        self.0.update();
    }

    fn get<C: Component>(&self, entity: Entity) -> &C {
        self.0.world().get(entity).unwrap()
    }

    fn area_seen(&self, entity: Entity) -> f32 {
        area(&self.get::<Sight>(entity).triangles())
    }

    fn take<M: Message>(&mut self) -> Vec<M> {
        self.0.world_mut().resource_mut::<Messages<M>>().drain().collect()
    }

    #[track_caller]
    fn until(&mut self, has_happened: impl Fn(&Self) -> bool) {
        for _ in 0..20_000 {
            self.0.update();
            if has_happened(self) {
                return;
            }
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        panic!("it never happened");
    }
}

#[test]
fn a_door_swings_with_its_transform_and_goes_with_its_entity() {
    let mut room = Room::new();
    let lamp = room.spawn((Viewer::default().every_frame_by(Method::InPlace), at(1.0, 2.0)));
    let door = room.spawn((Door::shut(Vec2::ZERO, vec2(0.0, 4.0)), at(5.0, 0.0)));
    room.0.update();
    assert_eq!(room.area_seen(lamp), 20.0);
    room.set(door, at(5.0, 0.0).with_rotation(Quat::from_rotation_z(-0.5)));
    assert!((24.0..36.0).contains(&room.area_seen(lamp)));
    room.0.world_mut().despawn(door);
    room.0.update();
    assert_eq!(room.area_seen(lamp), 40.0);
}

#[test]
fn a_guard_is_told_once_of_whoever_comes_and_goes() {
    let mut room = Room::new();
    let viewer = room.spawn((Viewer::default().with_range(6.0).with_cone(60.0), Seeable, at(1.0, 2.0)));
    let seen = room.spawn((Seeable, at(6.0, 2.0)));
    let cover = room.spawn((Crate::rectangle(Vec2::ONE), at(3.0, 3.4)));
    room.spawn(Glass::new(vec2(4.0, 0.0), vec2(4.0, 4.0)));
    room.0.update();
    assert_eq!(room.take::<CameIntoSight>(), [CameIntoSight { viewer, seen }]);
    room.0.update();
    assert_eq!(room.take::<CameIntoSight>(), []);

    let hidden_by =
        [(cover, at(3.0, 2.0)), (seen, at(7.5, 2.0)), (viewer, at(1.0, 2.0).with_rotation(Quat::from_rotation_z(0.6)))];
    for (entity, place) in hidden_by {
        let before = *room.get::<Transform>(entity);
        room.set(entity, place);
        assert_eq!(room.take::<WentOutOfSight>(), [WentOutOfSight { viewer, seen }]);
        room.set(entity, before);
        assert_eq!(room.take::<CameIntoSight>().len(), 1);
    }
    room.0.world_mut().despawn(seen);
    room.0.update();
    assert_eq!(room.take::<WentOutOfSight>().len(), 1);
}

#[test]
fn a_sight_changes_only_when_what_it_rests_on_does() {
    let mut room = Room::new();
    let lamp = room.spawn((Viewer::default().every_frame_by(Method::InPlace), at(1.0, 2.0)));
    let pane = room.spawn(Glass::new(vec2(4.0, 0.0), vec2(4.0, 4.0)));
    room.0.update();
    let changed = |room: &Room| room.0.world().entity(lamp).get_change_ticks::<Sight>().unwrap().changed;
    let first = changed(&room);
    room.set(pane, at(1.0, 0.0));
    assert_eq!(changed(&room), first);
    room.set(lamp, at(2.0, 2.0));
    assert_ne!(changed(&room), first);
}

#[test]
fn what_is_explored_stays_when_the_door_shuts() {
    let mut room = Room::new();
    let scout = room.spawn((Viewer::default(), Explored::with_cell_size(0.25), at(1.0, 2.0)));
    let shut = Door::shut(vec2(5.0, 0.0), vec2(5.0, 4.0));
    let door = room.spawn(shut);
    room.0.update();
    assert!(room.get::<Explored>(scout).area() == 20.0 && !room.get::<Explored>(scout).contains(vec2(5.1, 1.0)));
    room.set(door, Door { is_open: true, ..shut });
    room.set(door, shut);
    assert!(
        area(&room.get::<Explored>(scout).triangles()) == 40.0 && room.get::<Explored>(scout).contains(vec2(5.1, 1.0))
    );
    room.set(scout, Explored::with_cell_size(0.0));
    assert_eq!(room.take::<Troubled>(), [Troubled { entity: scout, trouble: Trouble::CellsTooSmall }]);
}

#[test]
fn a_rail_follows_the_floor() {
    let mut room = Room::new();
    let rail = room.spawn((Rail::new(Vec2::ZERO, vec2(0.0, 2.0)), at(1.0, 1.0)));
    let seen = room.spawn((Seeable, at(8.0, 2.0)));
    room.until(|room| room.get::<Sightings>(rail).contains(seen));
    let wall = room.spawn((Crate::rectangle(vec2(2.0, 9.0)), at(6.0, 2.0)));
    room.until(|room| (room.area_seen(rail) - 20.0).abs() < 1e-4);
    assert!(!room.get::<Sightings>(rail).contains(seen));
    room.set(wall, at(1.0, 2.0));
    room.until(|room| room.get::<Sight>(rail).trouble() == Some(Trouble::Sight(Error::InCrate(Place::Start))));
}

#[test]
fn an_agent_waits_at_a_shut_door_and_walks_round_a_crate_once_it_opens() {
    for radius in [0.0, 0.3] {
        let mut room = Room::new();
        let shut = Door::shut(vec2(7.0, 0.0), vec2(7.0, 4.0));
        let door = room.spawn(shut);
        room.spawn((Crate::rectangle(Vec2::ONE), at(4.0, 2.0)));
        let mut orders = Agent::new(radius);
        orders.go_to(vec2(9.0, 2.0));
        let agent = room.spawn((orders, at(1.0, 2.0)));
        room.until(|room| room.get::<AgentRoute>(agent).trouble() == Some(Trouble::Route(NoRoute::NoWay)));
        room.set(door, Door { is_open: true, ..shut });
        room.until(|room| room.get::<AgentRoute>(agent).path().len() == 3);

        let mut route = room.0.world_mut().get_mut::<AgentRoute>(agent).unwrap();
        let mut place = vec2(1.0, 2.0);
        while !route.has_arrived() {
            place = route.advance(place, 0.1);
            assert!((place - vec2(4.0, 2.0)).abs().max_element() >= 0.499 + radius / 2.0);
        }
        assert_eq!(place, vec2(9.0, 2.0));
        orders.stop();
        room.set(agent, orders);
        assert!(room.get::<AgentRoute>(agent).path().is_empty());
    }
}

#[test]
fn with_two_floors_each_entity_must_name_its_own() {
    let mut room = Room::new();
    let upstairs = room.spawn(plan());
    let lamp = room.spawn((Viewer::default(), ExactPlace(Point::new(1.0, 2.0))));
    room.0.update();
    assert_eq!(room.take::<Troubled>(), [Troubled { entity: lamp, trouble: Trouble::NoFloor }]);
    room.spawn((Door::shut(vec2(5.0, 0.0), vec2(5.0, 4.0)), OnFloor(upstairs)));
    room.set(lamp, OnFloor(upstairs));
    assert_eq!(room.area_seen(lamp), 20.0);
    room.set(upstairs, plan());
    assert_eq!(room.area_seen(lamp), 20.0);
}

#[test]
fn a_crate_that_is_scaled_to_nothing_is_reported_once_and_left_off() {
    let mut room = Room::new();
    let lamp = room.spawn((Viewer::default(), at(1.0, 2.0)));
    let entity = room.spawn((Crate::rectangle(Vec2::ONE), at(4.0, 2.0)));
    room.0.update();
    room.set(entity, at(4.0, 2.0).with_scale(Vec3::ZERO));
    assert_eq!(
        room.take::<Troubled>(),
        [Troubled { entity, trouble: Trouble::Obstacle(ObstacleError::TooFewCorners) }]
    );
    room.0.update();
    assert!(room.take::<Troubled>().is_empty() && room.area_seen(lamp) == 40.0);
}

#[test]
fn an_agent_that_is_sent_on_in_every_frame_still_gets_there() {
    let mut room = Room::new();
    room.spawn((Crate::rectangle(Vec2::ONE), at(4.0, 2.0)));
    let agent = room.spawn((Agent::new(0.3), at(1.0, 2.0)));
    let mut place = vec2(1.0, 2.0);
    for frame in 0..20_000u16 {
        let mut entity = room.0.world_mut().entity_mut(agent);
        entity.get_mut::<Agent>().unwrap().go_to(vec2(9.0, 2.0 + 1e-5 * f32::from(frame)));
        place = entity.get_mut::<AgentRoute>().unwrap().advance(place, 0.05);
        room.set(agent, at(place.x, place.y));
        assert!((place - vec2(4.0, 2.0)).abs().max_element() > 0.5);
        if place.x > 8.9 {
            return;
        }
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    panic!("it stayed at {place}");
}

#[test]
fn a_radius_that_is_no_number_is_an_error() {
    let mut room = Room::new();
    let mut orders = Agent::new(f64::NAN);
    orders.go_to(vec2(9.0, 2.0));
    let agent = room.spawn((orders, at(1.0, 2.0)));
    room.until(|room| room.get::<AgentRoute>(agent).trouble() == Some(Trouble::Route(NoRoute::BadRadius)));
}

#[test]
fn a_guard_whose_viewer_is_removed_sees_nothing_more() {
    let mut room = Room::new();
    let viewer = room.spawn((Viewer::default(), at(1.0, 2.0)));
    let seen = room.spawn((Seeable, at(6.0, 2.0)));
    room.0.update();
    room.0.world_mut().entity_mut(viewer).remove::<Viewer>();
    room.0.update();
    assert_eq!(room.take::<WentOutOfSight>(), [WentOutOfSight { viewer, seen }]);
}

#[test]
fn the_docs_list_the_example_as_it_is() {
    let (_, program) = include_str!("../../examples/bevy_lamp.rs").split_once("use ").unwrap();
    assert!(include_str!("../../docs/bevy.md").contains(program));
}
