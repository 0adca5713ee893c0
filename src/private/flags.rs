//! The type state: flags in chunks of four, chunks in leaves of up to 16 flags, leaves under one node.
//!
//! Whatever grows with the square of a width is here, so that it is compiled once and not for each item.

use core::marker::PhantomData;

use super::{Flag, Yes};
use crate::state::{IsSet, IsUnset, Set, Unset};

/// Declares each flag of a leaf, and the leaf with that flag raised. The bounds tell generic code
/// that the other flags stay as they were.
macro_rules! declare_flags {
    ($leaf:ident [$($before:ident)*]) => {};
    ($leaf:ident [$($before:ident)*] $flag:ident $raise:ident $($after:ident $later:ident)*) => {
        type $flag;
        type $raise: $leaf<$($before = Self::$before,)* $flag: IsSet, $($after = Self::$after),*>;
        declare_flags!($leaf [$($before)* $flag] $($after $later)*);
    };
}

pub trait Leaf4 {
    declare_flags!(Leaf4 [] F0 S0 F1 S1 F2 S2 F3 S3);
}

macro_rules! chunks {
    ($($chunk:ident: $f0:ident $f1:ident $f2:ident $f3:ident => $s0:ident $s1:ident $s2:ident $s3:ident;)*) => {$(
        pub struct $chunk;
        impl Leaf4 for $chunk {
            type F0 = $f0;
            type F1 = $f1;
            type F2 = $f2;
            type F3 = $f3;
            type S0 = $s0;
            type S1 = $s1;
            type S2 = $s2;
            type S3 = $s3;
        }
    )*};
}

chunks! {
    B0000: Unset Unset Unset Unset => B1000 B0100 B0010 B0001;
    B1000: Set   Unset Unset Unset => B1000 B1100 B1010 B1001;
    B0100: Unset Set   Unset Unset => B1100 B0100 B0110 B0101;
    B1100: Set   Set   Unset Unset => B1100 B1100 B1110 B1101;
    B0010: Unset Unset Set   Unset => B1010 B0110 B0010 B0011;
    B1010: Set   Unset Set   Unset => B1010 B1110 B1010 B1011;
    B0110: Unset Set   Set   Unset => B1110 B0110 B0110 B0111;
    B1110: Set   Set   Set   Unset => B1110 B1110 B1110 B1111;
    B0001: Unset Unset Unset Set   => B1001 B0101 B0011 B0001;
    B1001: Set   Unset Unset Set   => B1001 B1101 B1011 B1001;
    B0101: Unset Set   Unset Set   => B1101 B0101 B0111 B0101;
    B1101: Set   Set   Unset Set   => B1101 B1101 B1111 B1101;
    B0011: Unset Unset Set   Set   => B1011 B0111 B0011 B0011;
    B1011: Set   Unset Set   Set   => B1011 B1111 B1011 B1011;
    B0111: Unset Set   Set   Set   => B1111 B0111 B0111 B0111;
    B1111: Set   Set   Set   Set   => B1111 B1111 B1111 B1111;
}

/// A chunk of the state `Prefilled`, which no setter changes.
pub struct Frozen<A, B, C, D>(PhantomData<(A, B, C, D)>);

impl<A: IsSet, B: IsSet, C: IsSet, D: IsSet> Leaf4 for Frozen<A, B, C, D> {
    type F0 = A;
    type F1 = B;
    type F2 = C;
    type F3 = D;
    type S0 = Self;
    type S1 = Self;
    type S2 = Self;
    type S3 = Self;
}

/// A prefilled member: it has a value, and may be given another.
pub struct Filled;

impl Flag for Filled {
    type Present = Yes;
    type Absent = Yes;
}
#[diagnostic::do_not_recommend]
impl IsSet for Filled {}
#[diagnostic::do_not_recommend]
impl IsUnset for Filled {}

/// A prefilled member of a rule. It cannot be set, and counts as whichever the rule needs.
pub struct Kept;

impl Flag for Kept {
    type Present = Yes;
    type Absent = Yes;
}
#[diagnostic::do_not_recommend]
impl IsSet for Kept {}

/// Forwards four flags of a leaf to each of its chunks.
macro_rules! forward_flags {
    ([$($before:ident)*]) => {};
    (
        [$($before:ident)*]
        $chunk:ident($f0:ident $s0:ident $f1:ident $s1:ident $f2:ident $s2:ident $f3:ident $s3:ident)
        $($after:ident $later:tt)*
    ) => {
        type $f0 = $chunk::F0;
        type $f1 = $chunk::F1;
        type $f2 = $chunk::F2;
        type $f3 = $chunk::F3;
        type $s0 = ($($before,)* $chunk::S0, $($after),*);
        type $s1 = ($($before,)* $chunk::S1, $($after),*);
        type $s2 = ($($before,)* $chunk::S2, $($after),*);
        type $s3 = ($($before,)* $chunk::S3, $($after),*);
        forward_flags!([$($before)* $chunk] $($after $later)*);
    };
}

macro_rules! leaf {
    ($leaf:ident: $($chunk:ident($($names:ident)*))*) => {
        pub trait $leaf {
            declare_flags!($leaf [] $($($names)*)*);
        }
        impl<$($chunk: Leaf4),*> $leaf for ($($chunk),*) {
            forward_flags!([] $($chunk($($names)*))*);
        }
    };
}

leaf!(Leaf8: A(F0 S0 F1 S1 F2 S2 F3 S3) B(F4 S4 F5 S5 F6 S6 F7 S7));
leaf!(Leaf12: A(F0 S0 F1 S1 F2 S2 F3 S3) B(F4 S4 F5 S5 F6 S6 F7 S7) C(F8 S8 F9 S9 F10 S10 F11 S11));
leaf! {
    Leaf16: A(F0 S0 F1 S1 F2 S2 F3 S3) B(F4 S4 F5 S5 F6 S6 F7 S7) C(F8 S8 F9 S9 F10 S10 F11 S11)
    D(F12 S12 F13 S13 F14 S14 F15 S15)
}

/// Declares each leaf of a node, and the node with that leaf replaced.
///
/// The `Leaf16` bounds belong here. On an item's own impl, rustc would elaborate all of them again
/// for each member, which makes 512 members five times slower.
macro_rules! declare_leaves {
    ($node:ident [$($before:ident)*]) => {};
    ($node:ident [$($before:ident)*] $leaf:ident $with:ident $($after:ident $later:ident)*) => {
        type $leaf: Leaf16;
        type $with<X: Leaf16>: $node<$($before = Self::$before,)* $leaf = X, $($after = Self::$after),*>;
        declare_leaves!($node [$($before)* $leaf] $($after $later)*);
    };
}

macro_rules! define_leaves {
    ([$($before:ident)*]) => {};
    ([$($before:ident)*] $leaf:ident $with:ident $($after:ident $later:ident)*) => {
        type $leaf = $leaf;
        type $with<X: Leaf16> = ($($before,)* X, $($after),*);
        define_leaves!([$($before)* $leaf] $($after $later)*);
    };
}

macro_rules! node {
    ($node:ident: $($leaf:ident $with:ident)*) => {
        pub trait $node {
            declare_leaves!($node [] $($leaf $with)*);
        }
        impl<$($leaf: Leaf16),*> $node for ($($leaf),*) {
            define_leaves!([] $($leaf $with)*);
        }
    };
}

node!(Node2: L0 W0 L1 W1);
node!(Node4: L0 W0 L1 W1 L2 W2 L3 W3);
node!(Node8: L0 W0 L1 W1 L2 W2 L3 W3 L4 W4 L5 W5 L6 W6 L7 W7);
node! {
    Node16: L0 W0 L1 W1 L2 W2 L3 W3 L4 W4 L5 W5 L6 W6 L7 W7
    L8 W8 L9 W9 L10 W10 L11 W11 L12 W12 L13 W13 L14 W14 L15 W15
}
node! {
    Node32: L0 W0 L1 W1 L2 W2 L3 W3 L4 W4 L5 W5 L6 W6 L7 W7
    L8 W8 L9 W9 L10 W10 L11 W11 L12 W12 L13 W13 L14 W14 L15 W15
    L16 W16 L17 W17 L18 W18 L19 W19 L20 W20 L21 W21 L22 W22 L23 W23
    L24 W24 L25 W25 L26 W26 L27 W27 L28 W28 L29 W29 L30 W30 L31 W31
}
