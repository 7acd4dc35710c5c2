//! Runs the game on the page's canvas.

use std::panic;

use bevy::log::{Level, LogPlugin};
use bevy::prelude::*;
use bevy::winit::{EventLoopProxyWrapper, WinitUserEvent};
use bevy_egui::EguiPlugin;
use wasm_bindgen::prelude::Closure;

use crate::game::platform::pace::{self, KeepAwake};
use crate::game::platform::speaker::Speaker;
use crate::game::platform::{Address, FollowedLink, WentBack, files, jobs, page, probe};

/// By then the shaders are ready and the first screen is up.
const FRAMES_BEFORE_SHOWING: u32 = 3;

/// The same program runs in each worker, where it only serves tasks.
pub(crate) fn run(add_game: impl FnOnce(&mut App)) {
    panic::set_hook(Box::new(|panic| page::show_failure(&panic.to_string())));
    files::install();
    if page::is_worker() {
        return jobs::serve();
    }
    probe::offer();
    let window =
        Window { title: "Linklight".into(), canvas: Some("#game".into()), fit_canvas_to_parent: true, ..default() };
    let mut app = App::new();
    app.add_plugins(
        DefaultPlugins
            .set(WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() })
            .set(LogPlugin { level: Level::ERROR, ..default() })
            .disable::<bevy::app::PanicHandlerPlugin>(),
    );
    app.add_plugins((EguiPlugin::default(), pace::plugin));
    app.insert_resource(Speaker::open());
    app.add_systems(Startup, wake_on_news);
    app.add_systems(PreUpdate, take_news);
    app.add_systems(Last, (show_game, copy_title, show_address.run_if(resource_changed::<Address>)));
    add_game(&mut app);
    app.run();
}

fn wake_on_news(proxy: Res<EventLoopProxyWrapper>) {
    let proxy = (**proxy).clone();
    let wake = move || {
        // If the loop has ended, there is no one to wake.
        let _ = proxy.send_event(WinitUserEvent::WakeUp);
    };
    page::on_news(&Closure::<dyn Fn()>::new(wake).into_js_value());
}

fn take_news(
    mut keep_awake: ResMut<KeepAwake>,
    mut links: MessageWriter<FollowedLink>,
    mut backs: MessageWriter<WentBack>,
) {
    if page::take_back() {
        backs.write(WentBack);
    }
    keep_awake.0 |= page::take_news();
    if let Some(link) = page::take_link() {
        links.write(FollowedLink(link));
    }
}

fn show_game(mut frames: Local<u32>) {
    *frames = frames.saturating_add(1);
    if *frames == FRAMES_BEFORE_SHOWING {
        page::show_game();
    }
}

fn show_address(address: Res<Address>) {
    if !address.keeps_link {
        page::forget_link();
    }
    page::set_way_back(address.has_way_back);
}

fn copy_title(window: Single<&Window, Changed<Window>>) {
    page::set_title(&window.title);
}
