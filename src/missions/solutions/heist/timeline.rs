//! What the world does from one flash or switch on, worked out as far as it is asked for.

use std::cell::RefCell;
use std::rc::Rc;

use crate::geometry::Segment;
use crate::missions::heist::{Heist, World};

pub(in crate::missions) struct Timeline {
    first_tick: u32,
    worlds: RefCell<Vec<Rc<World>>>,
}

impl Timeline {
    pub fn starting_with(world: World) -> Rc<Self> {
        Rc::new(Self { first_tick: world.ticks, worlds: RefCell::new(vec![Rc::new(world)]) })
    }

    /// How many ticks have been worked out.
    pub fn length(&self) -> usize {
        self.worlds.borrow().len()
    }

    pub fn at(&self, tick: u32) -> Rc<World> {
        let index = (tick - self.first_tick) as usize;
        let mut worlds = self.worlds.borrow_mut();
        while worlds.len() <= index {
            let mut next = World::clone(&worlds[worlds.len() - 1]);
            next.tick();
            worlds.push(Rc::new(next));
        }
        worlds[index].clone()
    }

    /// Of so many ticks along a path after `start`, how many pass before the robot is in danger, or within `margin`
    /// robot radii of it.
    pub fn safe_ticks(&self, rules: &Heist, start: u32, path: Segment, ticks: u32, margin: f64) -> u32 {
        for tick in 1..=ticks {
            let world = self.at(start + tick);
            let robot = path.at(f64::from(tick) / f64::from(ticks)).into_range();
            let arena = world.arena();
            let is_noticed = world.sentries().any(|(sentry, watcher)| {
                world.is_awake(sentry) && sentry.notices(arena, watcher.gaze, robot, margin * arena.radius)
            });
            if is_noticed || rules.is_hit(&world, robot) {
                return tick - 1;
            }
        }
        ticks
    }
}
