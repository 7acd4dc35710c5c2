//! The `name=value` pairs of a fragment.

use super::LinkError;
use crate::geometry::Point;

const MOST_LETTERS_QUOTED: usize = 24;

/// Each is taken out as it is used, so that what is left over can be refused.
pub(super) struct Fields(Vec<(String, String)>);

pub(super) fn shortened(text: &str) -> String {
    text.chars().take(MOST_LETTERS_QUOTED).collect()
}

impl Fields {
    pub fn of(fragment: &str) -> Self {
        // Some mail programs escape commas.
        let plain = fragment.replace("%2C", ",").replace("%2c", ",");
        let pairs = plain.split('&').map(|pair| pair.split_once('=').unwrap_or((pair, "")));
        Self(pairs.map(|(name, value)| (name.to_owned(), value.to_owned())).collect())
    }

    pub fn take(&mut self, field: &str) -> Option<String> {
        let index = self.0.iter().position(|(name, _)| name == field)?;
        Some(self.0.remove(index).1)
    }

    pub fn require(&mut self, field: &'static str) -> Result<String, LinkError> {
        self.take(field).ok_or(LinkError::Missing(field))
    }

    pub fn point(&mut self, field: &'static str) -> Result<Point, LinkError> {
        let text = self.require(field)?;
        let point = text.split_once(',').and_then(|(x, y)| Some(Point::new(x.parse().ok()?, y.parse().ok()?)));
        point.filter(|point| point.is_in_range()).ok_or(LinkError::Unreadable { field, expected: "a point, as x,y" })
    }

    pub fn count(&mut self, field: &'static str) -> Result<usize, LinkError> {
        self.require(field)?.parse().map_err(|_| LinkError::Unreadable { field, expected: "a whole number" })
    }

    pub fn finish(self) -> Result<(), LinkError> {
        match self.0.first() {
            Some((name, _)) => Err(LinkError::Stray(shortened(name))),
            None => Ok(()),
        }
    }
}
