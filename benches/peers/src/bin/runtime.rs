//! `runtime CASE ROUNDS` builds one value many times. Without arguments it lists the cases, rounds
//! and allocations.
//!
//! Each way is a function that is not inlined, so its inputs are unknown and its result is kept.

#![expect(dead_code, reason = "the values are built, not read")]

use std::hint::black_box;

use surebuild::check::{bytes, not_empty, one_of, range};

/// The same struct and call chain as a literal, with surebuild and with bon.
macro_rules! three_ways {
    ($module:ident { $($name:ident: $ty:ty = $value:expr),* } optional { $($optional:ident: $inner:ty = $some:expr),* }) => {
        mod $module {
            #[derive(surebuild::Builder)]
            pub struct Ours { $(pub $name: $ty,)* $(pub $optional: Option<$inner>,)* pub unset: Option<u32> }
            #[derive(bon::Builder)]
            pub struct Theirs { $(pub $name: $ty,)* $(pub $optional: Option<$inner>,)* pub unset: Option<u32> }

            #[inline(never)]
            fn by_literal($($name: $ty,)* $($optional: $inner),*) -> Ours {
                Ours { $($name,)* $($optional: Some($optional),)* unset: None }
            }
            #[inline(never)]
            fn by_surebuild($($name: $ty,)* $($optional: $inner),*) -> Ours {
                Ours::builder()$(.$optional($optional))*$(.$name($name))*.build()
            }
            #[inline(never)]
            fn by_bon($($name: $ty,)* $($optional: $inner),*) -> Theirs {
                Theirs::builder()$(.$optional($optional))*$(.$name($name))*.build()
            }

            use super::black_box;
            pub fn literal() { black_box(&black_box(by_literal as fn($($ty,)* $($inner),*) -> _)($($value,)* $($some),*)); }
            pub fn surebuild() { black_box(&black_box(by_surebuild as fn($($ty,)* $($inner),*) -> _)($($value,)* $($some),*)); }
            pub fn bon() { black_box(&black_box(by_bon as fn($($ty,)* $($inner),*) -> _)($($value,)* $($some),*)); }
        }
    };
}

three_ways!(numbers { a: u32 = 1, b: u64 = 2, c: bool = true } optional { d: u32 = 3, e: f64 = 4.0 });
three_ways!(owned { a: String = String::new(), b: Vec<u8> = Vec::new(), c: u32 = 1 } optional { d: String = String::new(), e: Vec<u32> = Vec::new() });

fn run<T, E>(build: fn(u32, u32, String, Option<u8>) -> Result<T, E>) {
    let Ok(image) = black_box(build)(1, 2, String::new(), Some(8)) else {
        panic!("the checks pass")
    };
    black_box(&image);
}

mod checked {
    use super::run;

    #[derive(surebuild::Builder)]
    #[invariant(|my| my.width <= my.height)]
    pub struct Image {
        #[invariant(|width| *width > 0)]
        pub width: u32,
        #[invariant(|height| height % 2 == 0)]
        pub height: u32,
        #[invariant(|name| name.len() < 9)]
        pub name: String,
        #[invariant(|depth| *depth <= 32)]
        pub depth: Option<u8>,
    }

    #[inline(never)]
    fn by_hand(
        width: u32,
        height: u32,
        name: String,
        depth: Option<u8>,
    ) -> Result<Image, &'static str> {
        if width == 0 {
            return Err("width");
        }
        if !height.is_multiple_of(2) {
            return Err("height");
        }
        if name.len() >= 9 {
            return Err("name");
        }
        if depth.is_some_and(|depth| depth > 32) {
            return Err("depth");
        }
        if width > height {
            return Err("shape");
        }
        Ok(Image {
            width,
            height,
            name,
            depth,
        })
    }

    /// What it takes to report as much as surebuild does.
    #[inline(never)]
    fn by_hand_in_full(
        width: u32,
        height: u32,
        name: String,
        depth: Option<u8>,
    ) -> Result<Image, Vec<&'static str>> {
        let mut failures = Vec::new();
        if width == 0 {
            failures.push("width");
        }
        if !height.is_multiple_of(2) {
            failures.push("height");
        }
        if name.len() >= 9 {
            failures.push("name");
        }
        if depth.is_some_and(|depth| depth > 32) {
            failures.push("depth");
        }
        if failures.is_empty() && width > height {
            failures.push("shape");
        }
        if failures.is_empty() {
            Ok(Image {
                width,
                height,
                name,
                depth,
            })
        } else {
            Err(failures)
        }
    }

    #[inline(never)]
    fn by_surebuild(
        width: u32,
        height: u32,
        name: String,
        depth: Option<u8>,
    ) -> Result<Image, surebuild::BuildError> {
        Image::builder()
            .width(width)
            .height(height)
            .name(name)
            .maybe_depth(depth)
            .build()
    }

    pub fn hand() {
        run(by_hand);
    }

    pub fn hand_in_full() {
        run(by_hand_in_full);
    }

    pub fn surebuild() {
        run(by_surebuild);
    }
}

/// Checks that return a `Result`, whose error has the text.
mod fallible {
    use super::run;

    fn positive(number: &u32) -> Result<(), &'static str> {
        if *number > 0 { Ok(()) } else { Err("is zero") }
    }

    fn even(number: &u32) -> Result<(), &'static str> {
        if number.is_multiple_of(2) {
            Ok(())
        } else {
            Err("is odd")
        }
    }

    fn short(name: &str) -> Result<(), &'static str> {
        if name.len() < 9 {
            Ok(())
        } else {
            Err("is long")
        }
    }

    fn shallow(depth: &u8) -> Result<(), &'static str> {
        if *depth <= 32 { Ok(()) } else { Err("is deep") }
    }

    #[derive(surebuild::Builder)]
    pub struct Image {
        #[invariant(positive)]
        pub width: u32,
        #[invariant(even)]
        pub height: u32,
        #[invariant(|name| short(name))]
        pub name: String,
        #[invariant(shallow)]
        pub depth: Option<u8>,
    }

    #[inline(never)]
    fn by_hand(
        width: u32,
        height: u32,
        name: String,
        depth: Option<u8>,
    ) -> Result<Image, &'static str> {
        positive(&width)?;
        even(&height)?;
        short(&name)?;
        depth.as_ref().map_or(Ok(()), shallow)?;
        Ok(Image {
            width,
            height,
            name,
            depth,
        })
    }

    #[inline(never)]
    fn by_surebuild(
        width: u32,
        height: u32,
        name: String,
        depth: Option<u8>,
    ) -> Result<Image, surebuild::BuildError> {
        Image::builder()
            .width(width)
            .height(height)
            .name(name)
            .maybe_depth(depth)
            .build()
    }

    pub fn hand() {
        run(by_hand);
    }

    pub fn surebuild() {
        run(by_surebuild);
    }
}

/// The same conditions as closures and as standard checks.
macro_rules! five_conditions {
    ($module:ident: $width:expr, $height:expr, $name:expr, $short:expr, $depth:expr) => {
        mod $module {
            use super::*;

            #[derive(surebuild::Builder)]
            pub struct Image {
                #[invariant($width)]
                pub width: u32,
                #[invariant($height)]
                pub height: u32,
                #[invariant($name)]
                #[invariant($short)]
                pub name: &'static str,
                #[invariant($depth)]
                pub depth: Option<u8>,
                pub note: String,
            }

            #[inline(never)]
            fn build(
                width: u32,
                height: u32,
                name: &'static str,
                depth: Option<u8>,
                note: String,
            ) -> Result<Image, surebuild::BuildError> {
                Image::builder()
                    .width(width)
                    .height(height)
                    .name(name)
                    .maybe_depth(depth)
                    .note(note)
                    .build()
            }

            pub fn run() {
                let built = black_box(build as fn(u32, u32, _, Option<u8>, _) -> _)(
                    1,
                    2,
                    "ramp",
                    Some(8),
                    String::new(),
                );
                let Ok(image) = built else {
                    panic!("the checks pass")
                };
                black_box(&image);
            }
        }
    };
}

five_conditions!(closures: |n| *n >= 1, |n| (1..=2160).contains(n), |s| !s.is_empty(), |s| s.len() < 9, |n| [8, 16].contains(n));
five_conditions!(standard: range(1..), range(1..=2160), not_empty(), bytes(..9), one_of([8, 16]));

const CASES: &[(&str, fn())] = &[
    ("numbers: literal", numbers::literal),
    ("numbers: surebuild", numbers::surebuild),
    ("numbers: bon", numbers::bon),
    ("strings and vectors: literal", owned::literal),
    ("strings and vectors: surebuild", owned::surebuild),
    ("strings and vectors: bon", owned::bon),
    ("five checks: by hand, first failure", checked::hand),
    ("five checks: by hand, every failure", checked::hand_in_full),
    ("five checks: surebuild", checked::surebuild),
    ("four that return a Result: by hand", fallible::hand),
    ("four that return a Result: surebuild", fallible::surebuild),
    ("five conditions: closures", closures::run),
    ("five conditions: standard checks", standard::run),
];

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [case, rounds] = &arguments[..] else {
        for (name, run) in CASES {
            println!(
                "{name}\t10000\t{}",
                allocation_counter::measure(*run).count_total
            );
        }
        return;
    };
    let (_, run) = CASES
        .iter()
        .find(|(name, _)| name == case)
        .expect("a known case");
    for _ in 0..rounds.parse::<u64>().expect("a number of rounds") {
        run();
    }
}
