//! Ends the reading of a type that is flattened into itself.
//!
//! serde's derive stops at a missing key. We read the flattened fields all the same, for the sake
//! of their violations. If no entry was used up, and one of them leads back to the item, that would
//! never end. The way back may pass through serde's buffers and other crates' types, which carry
//! nothing for us. So the levels are counted beside the reading.

/// How many records that have used up no entry, and miss one, may be read inside each other.
const MOST_LEVELS: u8 = 32;
/// Raised in the count from the limit until all levels are left, so that two ways back do not take
/// 2³² steps.
const EXHAUSTED: u8 = 0x80;

/// Counts one record that has used up no entry and misses one, for as long as it is read.
pub(super) struct Level(());

impl Level {
    pub(super) fn enter() -> Option<Self> {
        let before = update(|count| {
            if count < MOST_LEVELS {
                count + 1
            } else {
                count | EXHAUSTED
            }
        });
        (before < MOST_LEVELS).then(|| Self(()))
    }
}

impl Drop for Level {
    fn drop(&mut self) {
        update(|count| if count & !EXHAUSTED > 1 { count - 1 } else { 0 });
    }
}

/// Gives the count as it was.
#[cfg(feature = "std")]
fn update(change: impl Fn(u8) -> u8) -> u8 {
    std::thread_local!(static COUNT: core::cell::Cell<u8> = const { core::cell::Cell::new(0) });
    COUNT.replace(change(COUNT.get()))
}

/// Without `std`, all threads share one count.
#[cfg(not(feature = "std"))]
fn update(change: impl Fn(u8) -> u8) -> u8 {
    use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

    static COUNT: AtomicU8 = AtomicU8::new(0);
    #[cfg_attr(not(target_has_atomic = "8"), expect(unused_mut))]
    let mut before = COUNT.load(Relaxed);
    #[cfg(target_has_atomic = "8")]
    while let Err(changed) = COUNT.compare_exchange(before, change(before), Relaxed, Relaxed) {
        before = changed;
    }
    #[cfg(not(target_has_atomic = "8"))]
    COUNT.store(change(before), Relaxed);
    before
}
