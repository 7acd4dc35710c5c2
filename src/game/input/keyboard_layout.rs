//! What is printed on the player's keys. The window system tells that only as each key is pressed.

use std::collections::BTreeMap;

use bevy::prelude::KeyCode;

/// Unicode's Latin letters end here.
const LAST_LATIN_LETTER: char = '\u{24f}';

/// The W3C code of a key's position, such as `KeyW`.
pub(super) fn position_of(key: KeyCode) -> String {
    format!("{key:?}")
}

/// A key that has not been pressed yet is taken to be as on a US keyboard.
#[derive(Clone, Default)]
pub(super) struct KeyboardLayout {
    /// In lower case, by position.
    characters: BTreeMap<String, char>,
}

impl KeyboardLayout {
    pub fn learn(&mut self, key: KeyCode, character: char) {
        let lower = character.to_lowercase().next().unwrap_or(character);
        self.characters.insert(position_of(key), lower);
    }

    /// What a key counts as for shortcuts. A layout with no Latin letters borrows those of a US keyboard.
    pub fn letter_at(&self, position: &str) -> Option<char> {
        match self.characters.get(position) {
            Some(&character) if character <= LAST_LATIN_LETTER => Some(character),
            _ => position.strip_prefix("Key")?.chars().next().map(|letter| letter.to_ascii_lowercase()),
        }
    }

    pub fn position_of_letter(&self, letter: char) -> String {
        match self.characters.iter().find(|&(_, &character)| character == letter) {
            Some((position, _)) => position.clone(),
            None => format!("Key{}", letter.to_ascii_uppercase()),
        }
    }

    pub fn label_at(&self, position: &str) -> String {
        match self.characters.get(position) {
            // The capital of ß is two letters, and is on no key.
            Some(character) if character.to_uppercase().len() > 1 => character.to_string(),
            Some(character) => character.to_uppercase().to_string(),
            None => position.trim_start_matches("Key").trim_start_matches("Digit").to_owned(),
        }
    }
}
