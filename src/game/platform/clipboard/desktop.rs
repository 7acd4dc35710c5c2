//! The system's clipboard.

use bevy::prelude::*;

/// Where the README's command serves the game. `LINKLIGHT_PAGE` overrides it.
const USUAL_PAGE: &str = "http://localhost:8000/";

/// It is kept open, because on Linux the text goes with it.
#[derive(Resource, Default)]
pub(crate) struct Clipboard(Option<arboard::Clipboard>);

impl Clipboard {
    /// The link is printed too, for where there is no clipboard.
    pub fn copy_link(&mut self, fragment: &str) -> Result<(), String> {
        let link = std::env::var("LINKLIGHT_PAGE").unwrap_or(USUAL_PAGE.into()) + fragment;
        // No one may be reading.
        let _ = std::io::Write::write_all(&mut std::io::stdout(), format!("{link}\n").as_bytes());
        self.set_text(link).map_err(|_| "there is no clipboard, so it was printed to the terminal".into())
    }

    fn set_text(&mut self, text: String) -> Result<(), arboard::Error> {
        let clipboard = match self.0.take() {
            Some(clipboard) => clipboard,
            None => arboard::Clipboard::new()?,
        };
        self.0.insert(clipboard).set_text(text)
    }
}
