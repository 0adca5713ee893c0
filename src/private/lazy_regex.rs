//! What `pattern!` expands to.

use core::marker::PhantomData;
use std::sync::OnceLock;

use regex::{Regex, RegexBuilder};
pub use surebuild_macros::anchored;

use crate::check::Pattern;

#[derive(Debug)]
pub struct LazyRegex {
    pub(crate) written: &'static str,
    anchored: &'static str,
    compiled: OnceLock<Option<Regex>>,
}

impl LazyRegex {
    pub const fn new((written, anchored): (&'static str, &'static str)) -> Self {
        Self { written, anchored, compiled: OnceLock::new() }
    }

    pub(crate) fn is_match(&self, text: &str) -> bool {
        // The macro has compiled the same text within the usual size limit, so this does not fail.
        let compile = || RegexBuilder::new(self.anchored).size_limit(usize::MAX).build().ok();
        self.compiled.get_or_init(compile).as_ref().is_some_and(|regex| regex.is_match(text))
    }
}

pub const fn pattern_of<M>(regex: &'static LazyRegex) -> Pattern<M> {
    Pattern(regex, PhantomData)
}
