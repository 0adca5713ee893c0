//! Compares visibilities as they are written.

use syn::Visibility;

use super::text::as_written;

/// Whether `visibility` is certain to reach as far as `other`.
pub(crate) fn is_as_visible(visibility: &Visibility, other: &Visibility) -> bool {
    if matches!(visibility, Visibility::Public(_)) || matches!(other, Visibility::Inherited) {
        return true;
    }
    let text = |vis: &Visibility| as_written(vis).replace("in ", "").replace(' ', "");
    match (&*text(visibility), &*text(other)) {
        (_, "pub(self)") => true,
        ("pub(crate)", other) => other != "pub",
        (visibility, other) => visibility == other,
    }
}
