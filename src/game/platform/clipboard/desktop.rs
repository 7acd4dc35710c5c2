//! The system's clipboard.

use bevy::prelude::*;

#[derive(Resource, Default)]
pub(crate) struct Clipboard {
    /// It is kept open, because on Linux the text goes with it.
    system: Option<arboard::Clipboard>,
    outcome: Option<Result<(), String>>,
}

impl Clipboard {
    /// No page need be served at the link's address.
    pub const ABOUT_LINKS: &str = "A friend opens it with: linklight open 'LINK'";

    pub fn copy_link(&mut self, fragment: &str) {
        self.copy_text(&crate::link::address_of(fragment));
    }

    /// It is printed too, for where there is no clipboard.
    pub fn copy_text(&mut self, text: &str) {
        // No one may be reading.
        let _ = std::io::Write::write_all(&mut std::io::stdout(), format!("{text}\n").as_bytes());
        let copied = self.system().and_then(|system| system.set_text(text));
        self.outcome = Some(copied.map_err(|_| "there is no clipboard, so it was printed to the terminal".into()));
    }

    /// How the last copy went.
    pub fn take_outcome(&mut self) -> Option<Result<(), String>> {
        self.outcome.take()
    }

    /// There is none if the clipboard holds no text.
    pub fn pasted(&mut self, is_asked_for: bool) -> Option<String> {
        if is_asked_for { self.system().and_then(arboard::Clipboard::get_text).ok() } else { None }
    }

    fn system(&mut self) -> Result<&mut arboard::Clipboard, arboard::Error> {
        let clipboard = match self.system.take() {
            Some(clipboard) => clipboard,
            None => arboard::Clipboard::new()?,
        };
        Ok(self.system.insert(clipboard))
    }
}
