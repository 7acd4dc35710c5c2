//! The contents of the settings file.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Action;
use crate::storage::{SaveRecord, SaveVersion};

/// The keys that differ from the usual ones, by the W3C codes of their positions.
pub(crate) type ChosenKeys = BTreeMap<Action, String>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub(crate) struct Settings {
    version: SaveVersion<2>,
    pub interface_percent: u16,
    pub full_screen: bool,
    pub reduced_motion: bool,
    pub volume_percent: u8,
    pub muted: bool,
    pub keys: ChosenKeys,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: SaveVersion,
            interface_percent: 100,
            full_screen: false,
            reduced_motion: false,
            volume_percent: 70,
            muted: false,
            keys: ChosenKeys::new(),
        }
    }
}

impl SaveRecord for Settings {
    const FILE: &str = "settings.ron";
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::storage::SaveFile;

    fn frozen(version: &str) -> Settings {
        let home = tempfile::tempdir().unwrap();
        let fixture = format!("{}/tests/fixtures/{version}/settings.ron", env!("CARGO_MANIFEST_DIR"));
        std::fs::copy(fixture, home.path().join(Settings::FILE)).unwrap();
        SaveFile::<Settings>::open(Some(home.path())).record
    }

    #[test]
    fn version_2_settings_open_whole() {
        assert_eq!(frozen("v2"), Settings { volume_percent: 35, muted: true, ..Settings::default() });
    }

    #[test]
    fn version_1_settings_open_whole() {
        let settings = frozen("v1");
        assert!(settings.interface_percent == 125 && settings.full_screen && settings.reduced_motion);
        assert!(settings.volume_percent == 70 && !settings.muted);
        assert_eq!(settings.keys, [(Action::Up, "KeyI".into()), (Action::Hint, "Slash".into())].into());
    }
}
