//! The type-state builder, on every kind of item.

mod bon_compatible;
mod bounds;
mod collection_literals;
mod const_builders;
#[allow(
    unused_qualifications,
    reason = "long paths are among the declarations"
)]
mod declarations;
mod drops;
#[allow(clippy::all, reason = "odd expressions are the point")]
mod expressions;
mod functions;
mod item_options;
mod member_options;
mod methods;
mod option_pairs;
mod options_for_moving;
mod tuples_and_enums;
mod type_parameter_setters;
mod type_state;
mod wide_structs;
