//! Single cases of what holds on every way in. `tests/outside/laws/` states the same for generated
//! types.

mod grouped;
mod layered;
mod linear;
mod located;
mod names;
mod random_trees;
mod stored;
mod valid;
mod ways_agree;
