//! The expansion of each file in `snapshots/`, so that a change to generated code shows in a
//! review.
//!
//! `SNAPSHOTS=overwrite` renews them.

use super::{Call, calls, sources};

#[test]
fn expansions_are_as_recorded() {
    for (file, source) in sources("snapshots") {
        let expansion = prettyplease::unparse(
            &syn::parse2(calls(&source).iter().map(Call::run).collect()).unwrap(),
        );
        assert!(!expansion.contains("Failed<"), "{expansion}");
        let recorded = file.with_extension("expanded");
        if std::env::var_os("SNAPSHOTS").is_some_and(|mode| mode == "overwrite") {
            std::fs::write(&recorded, &expansion).unwrap();
        }
        assert!(
            std::fs::read_to_string(&recorded).unwrap() == expansion,
            "{} has changed",
            recorded.display()
        );
    }
}
