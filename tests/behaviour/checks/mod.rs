//! Checks, rules, and the violations that they give.

mod after_the_build;
mod custom_violations;
mod each_item;
mod invariants;
mod normalize;
mod other_members;
mod rules;
mod standard_checks;
mod text_checks;
mod through_options;
mod violations;
