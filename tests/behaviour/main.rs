//! What the builders do, with a module for each feature.

#![cfg(feature = "std")]

mod bon_compatible;
mod bounds;
mod collections;
mod constant;
#[allow(
    unused_qualifications,
    reason = "long paths are among the declarations"
)]
mod declarations;
mod draft;
mod draft_only;
mod drops;
mod each_check;
mod enums;
#[allow(clippy::all, reason = "odd expressions are the point")]
mod expressions;
mod functions;
mod invariants;
mod item_options;
mod keeping;
mod member_options;
mod methods;
mod moving_in;
mod normalize;
mod own_violations;
mod pairs;
mod param_setters;
mod reading_checks;
mod rules;
mod standard_checks;
mod state;
mod support;
mod through_options;
mod violations;
mod wide;

#[cfg(feature = "serde")]
mod agreement;
#[cfg(feature = "serde")]
mod containers;
#[cfg(feature = "serde")]
mod deserialize;
#[cfg(feature = "serde")]
mod enum_input;
#[cfg(feature = "serde")]
mod fully_checked;
#[cfg(feature = "serde")]
mod laws;
#[cfg(feature = "serde")]
mod layers;
#[cfg(feature = "serde")]
mod nested;
#[cfg(feature = "serde")]
mod trees;
#[cfg(feature = "serde")]
mod without_builder;
