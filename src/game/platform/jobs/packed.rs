//! Large things that a task takes or gives. They are packed only if they really go to a worker.

use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::formats::ron;
use crate::formats::write::ron_text;
use crate::level::{Draft, Level};
use crate::robot::Arena;

pub(crate) struct Packed<T>(pub T);

pub(crate) trait Pack: Sized {
    type Form: Serialize + de::DeserializeOwned;

    fn pack(&self) -> Self::Form;
    fn unpack(form: Self::Form) -> Result<Self, String>;
}

impl<T: Pack> Serialize for Packed<T> {
    fn serialize<S: Serializer>(&self, writer: S) -> Result<S::Ok, S::Error> {
        self.0.pack().serialize(writer)
    }
}

impl<'de, T: Pack> Deserialize<'de> for Packed<T> {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        T::unpack(T::Form::deserialize(reader)?).map(Self).map_err(de::Error::custom)
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct DraftForm {
    text: String,
    notes: Vec<String>,
}

impl Pack for Draft {
    type Form = DraftForm;

    fn pack(&self) -> DraftForm {
        DraftForm { text: ron_text(self), notes: self.notes.clone() }
    }

    fn unpack(DraftForm { text, notes }: DraftForm) -> Result<Self, String> {
        Ok(Self { notes, ..ron::parse(&text).map_err(|fault| fault.to_string())? })
    }
}

impl Pack for Level {
    type Form = DraftForm;

    fn pack(&self) -> DraftForm {
        self.draft().pack()
    }

    fn unpack(form: DraftForm) -> Result<Self, String> {
        Draft::unpack(form)?.check().map_err(|fault| fault.to_string())
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ArenaForm {
    level: DraftForm,
    radius: f64,
}

impl Pack for Arc<Arena> {
    type Form = ArenaForm;

    fn pack(&self) -> ArenaForm {
        ArenaForm { level: self.level.pack(), radius: self.radius }
    }

    fn unpack(form: ArenaForm) -> Result<Self, String> {
        Ok(Arc::new(Arena::new(Level::unpack(form.level)?).with_radius(form.radius)))
    }
}

impl Pack for Vec<u8> {
    type Form = String;

    fn pack(&self) -> String {
        STANDARD.encode(self)
    }

    fn unpack(letters: String) -> Result<Self, String> {
        STANDARD.decode(letters).map_err(|error| error.to_string())
    }
}
