//! Every colour, named by its role.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Theme {
    #[default]
    Night,
    /// For projectors and print.
    Paper,
}

/// The kind of place that a level is.
#[cfg_attr(not(feature = "game"), allow(dead_code))]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Decor {
    /// For a floor that could be anything.
    #[default]
    Plain,
    Workshop,
    Abbey,
    Depot,
    Palace,
    Shore,
    Tombs,
    Observatory,
}

#[cfg_attr(not(feature = "game"), allow(dead_code))]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Surface {
    Floor,
    Masonry,
    /// A wall's face.
    Wall,
}

impl Decor {
    /// At night. Floors are all dark and cool, so that warm light and marks read the same everywhere.
    fn colour(self, surface: Surface) -> u32 {
        let colours = match self {
            Self::Plain | Self::Workshop => [0x161c2d, 0x333d5a, 0x8793b3],
            Self::Abbey => [0x1a1c23, 0x42434a, 0x97968f],
            Self::Depot => [0x141e22, 0x2f4649, 0x7c9c9e],
            Self::Palace => [0x1c182b, 0x433660, 0x9a8bb8],
            Self::Shore => [0x0f1d2e, 0x2c463d, 0x7fa08c],
            Self::Tombs => [0x1e191d, 0x4a3836, 0x9e867e],
            Self::Observatory => [0x15162f, 0x32346b, 0x8b8ec8],
        };
        colours[surface as usize]
    }
}

#[cfg_attr(not(feature = "game"), allow(dead_code))]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ink {
    /// What lies outside the walls.
    Void,
    Floor,
    Wall,
    /// The solid body behind a wall's bright edge.
    Masonry,
    Light,
    /// Light at its source, and far from it.
    Flame,
    Ember,
    /// Floor that the lab shows as seen.
    Seen,
    /// Floor that a run has yet to find to be seen.
    Foreseen,
    /// Floor that is so many links away, from 1. They repeat after four.
    Band(usize),
    Of(Decor, Surface),
    /// Text on a bar of light.
    OnLight,
    /// Guards, their rails and the floor that they watch.
    Watch,
    /// What a guard sees now, at his eye and far from it.
    ConeNear,
    ConeFar,
    Stripe,
    Door,
    Glass,
    /// Its lid, and its battens.
    Crate,
    Batten,
    Route,
    Goal,
    Robot,
    Alert,
    Pocket,
    Panel,
    Raised,
    Text,
    Muted,
    /// A star that is still to be won.
    Unearned,
}

impl Ink {
    /// Tells guards' views apart.
    pub fn tint(number: usize) -> Self {
        const TINTS: [Ink; 6] = [Ink::Light, Ink::Route, Ink::Watch, Ink::Goal, Ink::Pocket, Ink::Alert];
        TINTS[number % TINTS.len()]
    }

    pub fn rgb(self, theme: Theme) -> [u8; 3] {
        let [night, paper]: [u32; 2] = match self {
            Self::Void => [0x0a0d16, 0xf6f3ec],
            Self::Floor => [0x1a2133, 0x939bac],
            Self::Wall => [0xc3cde3, 0x11151f],
            Self::Masonry => [0x2c3652, 0xd9d5ca],
            Self::Seen => [0xa48850, 0xfff48c],
            Self::Foreseen => [0x4d463d, 0xd3d4b4],
            Self::Band(links) => {
                [[0x8f7843, 0xfff48c], [0x2c7566, 0x5fe3d2], [0x8a4630, 0xff9a4d], [0x4f4396, 0xf0c2ff]]
                    [(links + 3) % 4]
            }
            Self::Of(decor, surface) => [decor.colour(surface), 0x939bac],
            Self::OnLight => [0x0a0d16, 0x0a0d16],
            Self::Light => [0xffcf6e, 0xe87d00],
            Self::Watch => [0xff6b8b, 0xb8003c],
            Self::Flame => [0xfff6d2, 0xfff48c],
            Self::Ember => [0xffb43c, 0xfff48c],
            Self::ConeNear => [0x841660, 0xd9608f],
            Self::ConeFar => [0x5c0f4c, 0xe6a0bd],
            Self::Stripe => [0xd1477f, 0xb8003c],
            Self::Door => [0xff9f43, 0x8a3f00],
            Self::Glass => [0x9be8f2, 0x00657a],
            Self::Crate => [0x5b4126, 0xc99a5b],
            Self::Batten => [0xd2a466, 0x4a2f10],
            Self::Route => [0x5ad1ff, 0x003fb0],
            Self::Goal => [0x6fe8b0, 0x006b3c],
            Self::Robot => [0xf8f9fc, 0x161b28],
            Self::Alert => [0xff7a59, 0xb82400],
            Self::Pocket => [0xb49bff, 0x5420c4],
            Self::Panel => [0x131929, 0xebe7dc],
            Self::Raised => [0x252e47, 0xd8d3c5],
            Self::Text => [0xe9edf6, 0x161b28],
            Self::Muted => [0x97a3bd, 0x434a5c],
            Self::Unearned => [0x66728f, 0x8a8f9c],
        };
        let colour = match theme {
            Theme::Night => night,
            Theme::Paper => paper,
        };
        let [_, red, green, blue] = colour.to_be_bytes();
        [red, green, blue]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A projector in a lit room: every colour is washed two fifths of the way to white.
    fn projected(ink: Ink) -> [f64; 3] {
        ink.rgb(Theme::Paper).map(|channel| 0.6 * f64::from(channel) + 0.4 * 255.0)
    }

    #[test]
    fn a_washed_out_projector_keeps_the_floors_apart_and_seen_floor_brighter() {
        let brightness = |ink| {
            projected(ink).into_iter().zip([0.3, 0.59, 0.11]).map(|(channel, share)| channel * share).sum::<f64>()
        };
        assert!(brightness(Ink::Seen) > brightness(Ink::Floor) + 40.0);
        let floors = [Ink::Floor, Ink::Band(1), Ink::Band(2), Ink::Band(3), Ink::Band(4)];
        for (index, &one) in floors.iter().enumerate() {
            for &other in &floors[..index] {
                let gap =
                    projected(one).into_iter().zip(projected(other)).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt();
                assert!(gap > 55.0 && brightness(one) > brightness(Ink::Floor), "{one:?} {other:?} {gap}");
            }
        }
    }
}
