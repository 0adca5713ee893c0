//! From the outcome of each check to the error that a way in returns.

mod each;
mod items;
mod plan;
mod reach;
mod recorder;
mod recount;
mod sink;
mod verdict;
mod violations;

#[cfg(feature = "schema")]
pub(super) use self::each::{HasEntries, HasItems};
pub use self::items::ItemReport;
pub use self::plan::*;
pub use self::reach::*;
pub use self::recorder::*;
pub use self::recount::*;
pub use self::sink::*;
pub use self::verdict::*;
pub use self::violations::*;
