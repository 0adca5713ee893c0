//! Booleans as types, of which the markers of a builder's state are made.

pub struct Yes;
pub struct No;

pub trait Operators {
    type And<B: Bit>: Bit;
    type Or<B: Bit>: Bit;
}

/// The bound lets generic code conclude `x || true` without knowing `x`.
pub trait Bit: Operators<Or<Yes> = Yes> {}

impl Bit for Yes {}
impl Operators for Yes {
    type And<B: Bit> = B;
    type Or<B: Bit> = Yes;
}

impl Bit for No {}
impl Operators for No {
    type And<B: Bit> = No;
    type Or<B: Bit> = B;
}

/// A member's marker. The two answers are separate because a prefilled member says yes to both.
pub trait Flag {
    type Present: Bit;
    type Absent: Bit;
}
