//! `deserialize` and `Checked`.

mod containers;
mod deserialize;
mod enums;
mod nested;
mod without_builder;
