//! The manual. Start with the [`guide`].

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
    reference "Reference"
    invariants "Invariants"
    functions "Functions and methods"
    editing "Keeping a value valid"
    drafts "Drafts"
    nested "Nested values"
    serde "Reading input with serde"
    forms "Forms, queries and the environment"
    schemas "Schemas"
    guarantees "What is guaranteed"
    state "The builder's state"
    recipes "Recipes"
    questions "Questions"
    errors "Errors and limits"
    migrating "Moving from a builder crate"
    validators "Moving from garde or validator"
}
