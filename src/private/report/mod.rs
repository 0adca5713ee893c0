//! From the outcome of each check to the error that a way in returns.

mod each;
mod failure;
mod items;
mod plan;
mod recorder;
mod sink;
mod violations;

#[cfg(feature = "schema")]
pub(super) use self::each::{HasEntries, HasItems};
pub use self::failure::*;
pub use self::items::ItemReport;
pub use self::plan::*;
pub use self::recorder::*;
pub use self::sink::*;
pub use self::violations::*;
