//! Following a link, copying one, and the window's title, which a bookmark takes for its name.

use bevy::prelude::*;

use super::{Notice, Screen, Stage, Step, requests};
use crate::game::platform::FollowedLink;
use crate::game::platform::clipboard::Clipboard;
use crate::link::ShareLink;
use crate::words::{printable, sentence};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<CopyLink>();
    app.add_message::<ShareLab>();
    app.add_systems(Update, (follow, copy, name_window).in_set(Step::Intent));
}

#[derive(Message)]
pub(crate) struct CopyLink(pub ShareLink);

/// Asks the lab to copy a link to its experiment and step.
#[derive(Message)]
pub(crate) struct ShareLab;

fn follow(mut commands: Commands, mut links: MessageReader<FollowedLink>) {
    let Some(FollowedLink(address)) = links.read().last() else { return };
    match ShareLink::parse(address) {
        Ok(link) => requests::open(&mut commands, link.into()),
        Err(cause) => {
            commands.write_message(Notice::trouble(sentence(&cause.to_string())));
        }
    }
}

fn copy(mut requests: MessageReader<CopyLink>, mut clipboard: ResMut<Clipboard>, mut notices: MessageWriter<Notice>) {
    for CopyLink(link) in requests.read() {
        let fragment = link.fragment().map_err(|cause| cause.to_string());
        notices.write(match fragment.and_then(|fragment| clipboard.copy_link(&fragment)) {
            Ok(()) => Notice::news("Link copied"),
            Err(cause) => Notice::trouble(format!("The link was not copied: {cause}.")),
        });
    }
}

fn name_window(stage: Option<Res<Stage>>, screen: Res<State<Screen>>, mut window: Single<&mut Window>) {
    let title = match stage.filter(|_| screen.plays() || *screen.get() == Screen::Lab) {
        Some(stage) => format!("{} · Linklight", printable(stage.arena.level.name())),
        None => "Linklight".to_owned(),
    };
    if window.title != title {
        window.title = title;
    }
}
