//! Every colour, named by its role.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Theme {
    #[default]
    Night,
    /// For projectors and print.
    Paper,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ink {
    /// What lies outside the walls.
    Void,
    Floor,
    Wall,
    /// The solid body behind a wall's bright edge.
    Masonry,
    Light,
    /// Text on a bar of light.
    OnLight,
    /// Guards, their rails and the floor that they watch.
    Watch,
    Route,
    Goal,
    Robot,
    Alert,
    Pocket,
    Panel,
    Raised,
    Text,
    Muted,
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
            Self::Floor => [0x1a2133, 0xffffff],
            Self::Wall => [0xc3cde3, 0x232a3b],
            Self::Masonry => [0x2c3652, 0xd9d5ca],
            Self::OnLight => [0x0a0d16, 0x0a0d16],
            Self::Light => [0xffcf6e, 0xd98a00],
            Self::Watch => [0xff6b8b, 0xcf2456],
            Self::Route => [0x5ad1ff, 0x0a6fc2],
            Self::Goal => [0x6fe8b0, 0x0b8a58],
            Self::Robot => [0xf8f9fc, 0x161b28],
            Self::Alert => [0xff7a59, 0xc9361a],
            Self::Pocket => [0xb49bff, 0x6d48d7],
            Self::Panel => [0x131929, 0xebe7dc],
            Self::Raised => [0x252e47, 0xd8d3c5],
            Self::Text => [0xe9edf6, 0x161b28],
            Self::Muted => [0x97a3bd, 0x586074],
        };
        let colour = match theme {
            Theme::Night => night,
            Theme::Paper => paper,
        };
        let [_, red, green, blue] = colour.to_be_bytes();
        [red, green, blue]
    }
}
