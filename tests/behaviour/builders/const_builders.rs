//! Builders that run at compile time.

use surebuild::{Builder, builder, builders};

const fn is_even(n: &u32) -> bool {
    n.is_multiple_of(2)
}

#[derive(Builder, Debug, PartialEq)]
#[builder(const, returns = Option, invariant = |my| my.width <= my.height)]
struct Size {
    #[builder(start_fn)]
    id: u8,
    #[builder(getter(copy), invariant = |width| *width > 0, invariant = is_even)]
    width: u32,
    #[builder(default = 100 / width)]
    height: u32,
    #[builder(with = |a: u8, b: u8| a + b, invariant = |depth| -> bool { *depth < 9 })]
    depth: Option<u8>,
    #[builder(flag)]
    shown: bool,
    #[builder(field = id + 1)]
    next: u8,
    #[builder(skip = width * height)]
    area: u32,
}

#[test]
fn a_checked_struct_is_built_in_a_constant() {
    const SIZE: Size = Size::builder(1)
        .width(4)
        .maybe_depth(Some((1, 2)))
        .shown()
        .build()
        .unwrap();
    const WIDTH: u32 = Size::builder(1).width(4).get_width();
    assert_eq!(
        SIZE,
        Size {
            id: 1,
            width: 4,
            height: 25,
            depth: Some(3),
            shown: true,
            next: 2,
            area: 100
        }
    );
    assert_eq!(WIDTH, 4);
}

#[test]
fn each_failed_check_gives_none() {
    const REJECTED: [Option<Size>; 4] = [
        Size::builder(1).width(0).build(),
        Size::builder(1).width(3).build(),
        Size::builder(1).width(20).build(),
        Size::builder(1).width(2).depth(4, 5).build(),
    ];
    assert_eq!(REJECTED, [None, None, None, None]);
}

#[test]
fn a_fallible_setter_is_const_too() {
    #[derive(Builder)]
    #[builder(const)]
    struct Digit {
        #[builder(with = |letter: u8| -> Result<_, ()> { if letter.is_ascii_digit() { Ok(letter - b'0') } else { Err(()) } })]
        value: u8,
    }
    const fn digit(letter: u8) -> Option<u8> {
        match Digit::builder().value(letter) {
            Ok(builder) => Some(builder.build().value),
            Err(()) => None,
        }
    }
    assert_eq!(const { [digit(b'7'), digit(b'x')] }, [Some(7), None]);
}

#[test]
fn functions_methods_and_variants_are_const() {
    #[builder(const, returns = Option, invariant = |a, b| *a >= *b)]
    const fn difference(a: u8, #[builder(default = 1)] b: u8) -> u8 {
        a - b
    }
    #[derive(Builder, Debug, PartialEq)]
    #[builder(const)]
    enum Wrapper<T: Copy> {
        One { value: T },
    }
    struct Scale(u8);

    #[builders]
    impl Scale {
        #[builder(const)]
        const fn apply(&self, to: u8) -> u8 {
            self.0 * to
        }
    }
    assert_eq!(
        const { [difference().a(3).call(), difference().a(0).call()] },
        [Some(2), None]
    );
    assert_eq!(
        const { Wrapper::one_builder().value(1).build() },
        Wrapper::One { value: 1 }
    );
    assert_eq!(const { Scale(2).apply().to(3).call() }, 6);
}

#[test]
fn a_structs_default_rules_and_other_ways_in_go_with_const() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(const, default = Self { a: 1, b: Some(2) }, returns = Result)]
    struct Based {
        a: u8,
        b: Option<u8>,
    }
    #[derive(Builder, Debug, PartialEq)]
    #[builder(const, returns = Option, exactly_one(a, b), into_builder, draft, validate, derive(Into))]
    struct Either {
        #[invariant(|a| *a > 0)]
        a: Option<u8>,
        b: Option<u8>,
    }
    assert_eq!(
        const { Based::builder().a(5).build() },
        Ok(Based { a: 5, b: Some(2) })
    );
    assert_eq!(
        const { Either::builder().a(1).build() },
        Either::draft().a(1).build().ok()
    );
}
