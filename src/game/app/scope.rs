//! Entities and resources that go when their screen does. Their jobs are cancelled with them.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::{Screen, Step};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ScopedResources>();
    app.add_systems(Update, remove_resources_of_other_screens.before(Step::Input));
}

/// Adds things to the screen that is up.
#[derive(SystemParam)]
pub(crate) struct Spawner<'w, 's> {
    pub commands: Commands<'w, 's>,
    screen: Res<'w, State<Screen>>,
}

impl Spawner<'_, '_> {
    pub fn spawn(&mut self, bundle: impl Bundle) -> Entity {
        self.commands.spawn((bundle, DespawnOnExit(*self.screen.get()))).id()
    }

    pub fn despawn(&mut self, entity: Entity) {
        self.commands.entity(entity).try_despawn();
    }

    pub fn insert_resource(&mut self, resource: impl Resource) {
        let screen = *self.screen.get();
        self.commands.queue(move |world: &mut World| insert_for(screen, resource, world));
    }
}

/// The resources that a screen has worked out before it opens.
#[derive(Default)]
pub(crate) struct Setup(Vec<Box<dyn FnOnce(Screen, &mut World) + Send + Sync>>);

impl Setup {
    pub fn with(mut self, resource: impl Resource) -> Self {
        self.0.push(Box::new(|screen, world| insert_for(screen, resource, world)));
        self
    }

    pub(super) fn apply(self, screen: Screen, world: &mut World) {
        for insert in self.0 {
            insert(screen, world);
        }
    }
}

#[derive(Resource, Default)]
struct ScopedResources(Vec<ScopedResource>);

struct ScopedResource {
    screen: Screen,
    remove: fn(&mut World),
}

fn insert_for<R: Resource>(screen: Screen, resource: R, world: &mut World) {
    let remove = |world: &mut World| {
        world.remove_resource::<R>();
    };
    world.insert_resource(resource);
    world.resource_mut::<ScopedResources>().0.push(ScopedResource { screen, remove });
}

fn remove_resources_of_other_screens(
    mut commands: Commands,
    mut scoped: ResMut<ScopedResources>,
    screen: Res<State<Screen>>,
) {
    for left_behind in scoped.0.extract_if(.., |resource| resource.screen != *screen.get()) {
        commands.queue(left_behind.remove);
    }
}
