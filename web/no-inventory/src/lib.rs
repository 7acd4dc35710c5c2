//! Stands in for `inventory` in the browser's build, and keeps nothing.
//!
//! Bevy submits each of its types for reflection there, and no feature turns that off. The game never reads the
//! list, but it would make the linker keep all of that code, which is about a fifth of the download.
#![no_std]

use core::convert::Infallible;
use core::iter::{Empty, empty};
use core::marker::PhantomData;

#[macro_export]
macro_rules! submit {
    ($($entry:tt)*) => {};
}

#[macro_export]
macro_rules! collect {
    ($kind:ty) => {};
}

/// A variant is the one kind of value that can be written as `iter::<T>`.
pub enum Entries<T> {
    None,
    Impossible(Infallible, PhantomData<T>),
}

pub use Entries::None as iter;

impl<T: 'static> IntoIterator for Entries<T> {
    type Item = &'static T;
    type IntoIter = Empty<&'static T>;

    fn into_iter(self) -> Self::IntoIter {
        empty()
    }
}
