//! The one step from any drawing to a floor.
//!
//! The figures that could be walls are chosen by their layers, and the rest set aside. A [`Survey`] cuts the plane into
//! the spaces between them, closes entrances, and ranks what doorways join. A shape that is plainly the floor skips
//! all that, and keeps its corners as they were written.

mod account;
mod doorways;
mod frame;
mod gaps;
mod lettering;
mod mesh;
mod outline;
mod picking;
mod pieces;
mod ranking;
mod readings;
mod shapes;
mod sheet;
mod spaces;
mod strays;
mod survey;
mod swings;
mod ways;

pub(crate) use account::Account;
#[cfg(feature = "cli")]
pub(crate) use account::LayerUse;
#[cfg(feature = "game")]
pub(crate) use account::rounded;
#[cfg(feature = "cli")]
pub(crate) use shapes::listing;

use super::drawing::Drawing;
use super::options::LoadOptions;
use crate::level::{Draft, Fault};

/// The account is kept up to date as far as the work gets, even if that ends in a fault.
pub(super) fn floor_of(drawing: &Drawing, options: &LoadOptions, account: &mut Account) -> Result<Draft, Fault> {
    account.begin(drawing, options);
    let pieces = pieces::shown(drawing, options)?;
    let mut draft = match shapes::chosen(drawing, &pieces, options, account)? {
        Some(draft) => draft,
        None => picking::floor_of(&readings::best(drawing, pieces, options, account)?, options, account)?,
    };
    if draft.plan.name.is_empty() {
        draft.plan.name.clone_from(&drawing.title);
    }
    draft.notes.extend(account.doubts.iter().map(|doubt| format!("{}; {}", doubt.guess, doubt.remedy)));
    Ok(draft)
}
