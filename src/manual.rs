//! The manual. Its pages are meant to be read in this order:
//!
//! 1. [Guide](guide): one type, from a plain builder to checked input.
//! 2. [Checks](checks): what can be checked, and how to read an error.
//! 3. [Requests](requests): bodies, forms, nested values, axum and OpenAPI.
//! 4. [Configuration](configuration): drafts, and settings in layers.
//! 5. [Functions](functions): named arguments for functions and methods.
//! 6. [Reference](mod@reference): every option.
//! 7. [Recipes and errors](recipes): single problems, and what a compile error means.
//! 8. [Guarantees and limits](guarantees): the promises, and the corner cases.
//! 9. [Migrating](migrating): from bon, typed-builder, derive_builder, garde or validator.

/// A page links to another by its title, and ends with that page's file. The first definition of a
/// link wins, so in rustdoc these do.
macro_rules! pages {
    ($($module:ident $title:literal)*) => {
        pages!(@each { concat!($("[", $title, "]: crate::manual::", stringify!($module), "\n"),*) } $($module)*);
    };
    (@each $links:tt $($module:ident)*) => {$(
        pages!(@page $links $module);
    )*};
    (@page { $links:expr } $module:ident) => {
        #[doc = $links]
        #[doc = include_str!(concat!("../docs/", stringify!($module), ".md"))]
        pub mod $module {}
    };
}

pages! {
    guide "Guide"
    checks "Checks"
    requests "Requests"
    configuration "Configuration"
    functions "Functions"
    reference "Reference"
    recipes "Recipes and errors"
    guarantees "Guarantees and limits"
    migrating "Migrating"
}
