//! Empty. Building it builds the crates that surebuild is compared with.
