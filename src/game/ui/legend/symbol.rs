//! The marks that need explaining, which of them a level has, and the words for each.

use crate::level::{GuardKind, Mission, ParcelOrder, PatrolWay, Plan};
use crate::missions::origin::Origin;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Symbol {
    Reach,
    NextDash,
    Parcel,
    AnyParcel,
    Loot,
    Exit,
    Cone,
    Camera,
    Sweep,
    Round,
    Rail,
    Arrow,
    FutureCone,
    FlashStripes,
    WatchedStripes,
    GuardedWall,
    DarkDots,
    DarkCross,
    CameraRing,
    Uncharted,
    Door,
    SelfOpeningDoor,
    DoorSwitch,
    PowerSwitch,
    Glass,
    Crate,
    Track,
}

impl Symbol {
    pub const ALL: [Self; 27] = [
        Self::Reach,
        Self::NextDash,
        Self::Parcel,
        Self::AnyParcel,
        Self::Loot,
        Self::Exit,
        Self::Cone,
        Self::Camera,
        Self::Sweep,
        Self::Round,
        Self::Rail,
        Self::Arrow,
        Self::FutureCone,
        Self::FlashStripes,
        Self::WatchedStripes,
        Self::GuardedWall,
        Self::DarkDots,
        Self::DarkCross,
        Self::CameraRing,
        Self::Uncharted,
        Self::Door,
        Self::SelfOpeningDoor,
        Self::DoorSwitch,
        Self::PowerSwitch,
        Self::Glass,
        Self::Crate,
        Self::Track,
    ];

    pub fn all_in(plan: &Plan, mission: Mission, origin: &Origin) -> Vec<Self> {
        Self::ALL.into_iter().filter(|symbol| symbol.is_in(plan, mission, origin)).collect()
    }

    fn is_in(self, plan: &Plan, mission: Mission, origin: &Origin) -> bool {
        let is_watched = mission.has_sentries() && plan.sentries().next().is_some();
        let has_round = plan.patrols.iter().any(|patrol| patrol.way != PatrolWay::Still);
        let has_parcels = mission == Mission::Courier && !plan.parcels.is_empty();
        let has_guard = plan.sentries().any(|sentry| !sentry.is_camera());
        // A survey does not tell what its dark holds.
        let shows_fittings = mission != Mission::Survey;
        let has_machinery = mission.has_sentries() || mission == Mission::Free;
        match self {
            Self::Reach => mission == Mission::Courier,
            Self::NextDash => mission == Mission::Courier && origin.teaches(),
            Self::Parcel => has_parcels && plan.parcel_order == ParcelOrder::Listed,
            Self::AnyParcel => has_parcels && plan.parcel_order == ParcelOrder::Any,
            Self::Loot => mission.has_sentries() && !plan.cells.is_empty(),
            Self::Exit => mission.has_one_goal(),
            Self::Cone => is_watched,
            Self::Camera => mission.has_sentries() && !plan.cameras.is_empty(),
            Self::Sweep => mission.has_sentries() && plan.cameras.iter().any(|camera| camera.sweep > 0.0),
            Self::Round => mission.has_sentries() && has_round,
            Self::Rail => has_machinery && !plan.rails.is_empty(),
            Self::Arrow => mission == Mission::Heist && (has_round || !plan.rails.is_empty()),
            Self::FutureCone => mission == Mission::Heist && is_watched,
            Self::FlashStripes => mission == Mission::Heist && has_guard,
            Self::WatchedStripes if mission == Mission::Free => !plan.rails.is_empty(),
            Self::WatchedStripes => mission == Mission::Stealth && is_watched,
            Self::GuardedWall => mission == Mission::Gallery(GuardKind::Rail),
            Self::DarkDots => matches!(mission, Mission::Gallery(_) | Mission::Cameras),
            Self::DarkCross => matches!(mission, Mission::Gallery(_)),
            Self::CameraRing => mission == Mission::Cameras && plan.wanted.has_cone(),
            Self::Uncharted => mission == Mission::Survey,
            Self::Door => shows_fittings && !plan.doors.is_empty(),
            Self::SelfOpeningDoor => has_machinery && plan.doors.iter().any(|door| door.near.is_some()),
            Self::DoorSwitch => has_machinery && plan.switches.iter().any(|switch| !switch.doors.is_empty()),
            Self::PowerSwitch => mission.has_sentries() && plan.switches.iter().any(|switch| switch.doors.is_empty()),
            Self::Glass => shows_fittings && !plan.glass.is_empty(),
            Self::Crate => shows_fittings && !plan.crates.is_empty(),
            Self::Track => has_machinery && !plan.tracks.is_empty(),
        }
    }

    /// Short enough for two small lines beside a swatch.
    pub fn name(self) -> &'static str {
        match self {
            Self::Reach => "In reach of one dash",
            Self::NextDash => "In reach after that",
            Self::Parcel => "Stop on each, in this order",
            Self::AnyParcel => "Stop on each, in any order",
            Self::Loot => "Loot: take it in passing",
            Self::Exit => "Exit pad: green once open",
            Self::Cone => "Seen now: keep out",
            Self::Camera => "Camera: keep out of its cone",
            Self::Sweep => "How far a camera turns",
            Self::Round => "A guard's round",
            Self::Rail => "Rail: watched from end to end",
            Self::Arrow => "Where he goes next",
            Self::FutureCone => "Seen after your move",
            Self::FlashStripes => "Seen after a flash",
            Self::WatchedStripes => "Watched at times",
            Self::GuardedWall => "Sees from all along his wall",
            Self::DarkDots => "Still dark",
            Self::DarkCross => "A point that no guard sees",
            Self::CameraRing => "Drag the ring to turn it",
            Self::Uncharted => "Still to be charted",
            Self::Door => "Door: stops sight",
            Self::SelfOpeningDoor => "Opens as you near it",
            Self::DoorSwitch => "Works the wired door",
            Self::PowerSwitch => "Turns cameras off",
            Self::Glass => "Glass: only light passes",
            Self::Crate => "Crate: blocks sight",
            Self::Track => "It goes there and back",
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Reach => {
                "One dash reaches any floor within the blue line. Light goes further, since the robot has a width."
            }
            Self::NextDash => "Dots show what comes into reach from where you aim.",
            Self::Parcel => "A parcel with a number. Stop on each, in that order.",
            Self::AnyParcel => "A parcel tied with string. Stop on each, in any order.",
            Self::Loot => "Loot. You take it as you pass, and need all of it.",
            Self::Exit => "The exit. It is grey while anything is left to take.",
            Self::Cone => "What a guard or a camera sees now. Keep out of it.",
            Self::Camera => "A camera. It may turn, but never leaves its place.",
            Self::Sweep => "A camera turns to and fro, and its cone stays within this arc.",
            Self::Round => "The round that a guard walks.",
            Self::Rail => "A rail. A guard who goes to and fro on it sees all round.",
            Self::Arrow => "Where a guard goes next.",
            Self::FutureCone => "A cone as it will be when the move that you aim ends.",
            Self::FlashStripes => "When you aim a flash: all that a lured guard will see on his way.",
            Self::WatchedStripes => "Floor that is watched at times. Floor without stripes is always safe.",
            Self::GuardedWall => "A guard who walks a wall. He lights all that any point of it sees.",
            Self::DarkDots => "Floor that no guard or camera sees yet.",
            Self::DarkCross => "A point that no guard sees, however thin the sliver.",
            Self::CameraRing => "A camera. Drag it to move it, drag its ring to turn it, and right-click to remove it.",
            Self::Uncharted => "Near the end of a survey: floor that is still to be charted.",
            Self::Door => "A door. While it is shut, nothing passes or sees through.",
            Self::SelfOpeningDoor => "A door that opens for whoever comes near.",
            Self::DoorSwitch => {
                "A switch for the doors that its wires lead to. Touch it, or in a heist end a dash on it."
            }
            Self::PowerSwitch => "A switch that turns every camera off for a while.",
            Self::Glass => "Glass. It stops the robot and the guards, but not sight or light.",
            Self::Crate => "A crate. Nothing sees through it.",
            Self::Track => "A track, which carries or swings its crate there and back, slowing at each end.",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_survey_does_not_tell_of_its_fittings() {
        let level = crate::formats::built_in::named("cargo-bay").load().unwrap();
        assert_eq!(Symbol::all_in(level.plan(), Mission::Survey, &Origin::Unsaved), [Symbol::Uncharted]);
    }
}
