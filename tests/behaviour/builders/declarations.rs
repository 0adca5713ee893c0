//! Rust as people write it: generics, `Self`, odd types and names, macros, and other attributes.

use std::fmt::Display;
use std::marker::PhantomData;

use surebuild::{Builder, builder, builders};

use crate::support::{on_every_item, violations};

/// Has none of the usual traits.
struct Opaque;

/// A struct, a variant, a function and a method with the same generics and members. Each is built
/// by the same calls, and `$read` makes something to compare of its members.
macro_rules! generic_items {
    ($test:ident [$($param:tt)*] [$($arg:tt)*] [$($bound:tt)*] { $($(#[$attr:meta])* $member:ident: $ty:ty),* $(,)? }
        -> $output:ty $read:block [$($given:tt)*] $(.$setter:ident($value:expr))* => $expected:expr) => {
        #[test]
        #[allow(clippy::too_many_arguments)]
        fn $test() {
            #[derive(Builder)]
            struct Struct<$($param)*> where $($bound)* { $($(#[$attr])* $member: $ty),* }
            #[derive(Builder)]
            enum Enum<$($param)*> where $($bound)* { Variant { $($(#[$attr])* $member: $ty),* } }
            #[builder(start_fn = function)]
            fn read<$($param)*>($($(#[$attr])* $member: $ty),*) -> $output where $($bound)* $read
            #[builders]
            impl<$($param)*> Struct<$($arg)*> where $($bound)* {
                #[builder]
                fn method($($(#[$attr])* $member: $ty),*) -> $output $read
            }

            let Struct { $($member),* } = Struct::<$($given)*>::builder()$(.$setter($value))*.build();
            assert_eq!(read::<$($given)*>($($member),*), $expected);
            let Enum::Variant { $($member),* } = Enum::<$($given)*>::variant_builder()$(.$setter($value))*.build();
            assert_eq!(read::<$($given)*>($($member),*), $expected);
            assert_eq!(function::<$($given)*>()$(.$setter($value))*.call(), $expected);
            assert_eq!(Struct::<$($given)*>::method()$(.$setter($value))*.call(), $expected);
        }
    };
}

generic_items!(unsized_and_const_parameters ['a, 'b: 'a, const N: usize, T: ?Sized, U] ['a, 'b, N, T, U] [&'b T: Display] {
    text: &'a &'b T,
    items: [U; N],
    boxed: Option<Box<T>>,
} -> String { format!("{text}{}{}", items.len(), boxed.is_some()) } [2, str, Opaque].text(&"a").items([Opaque, Opaque]) => "a2false");

generic_items!(associated_types_and_higher_ranked_bounds [I: Iterator, F] [I, F] [for<'x> F: Fn(&'x I::Item) -> &'x u8] {
    first: I::Item,
    second: Option<<I as Iterator>::Item>,
    pick: F,
} -> u8 { pick(&first) + second.as_ref().map_or(&0, pick) } [std::ops::Range<u8>, fn(&u8) -> &u8].first(1).second(2).pick(|n| n) => 3);

generic_items!(parameters_that_only_a_bound_uses [I: Iterator<Item = T>, T] [I, T] [] {
    items: I,
} -> usize { items.count() } [std::ops::Range<u8>, u8].items(0..3) => 3);

generic_items!(no_needless_bounds [T] [T] [] {
    required: T,
    optional: Option<T>,
    #[builder(default)] defaulted: Vec<T>,
    #[builder(skip)] skipped: PhantomData<T>,
} -> usize { size_of_val(&(required, skipped)) + optional.iter().chain(&defaulted).count() } [Opaque].required(Opaque).optional(Opaque) => 1);

generic_items!(parameters_named_like_ours [S, State, T, I1] [S, State, T, I1] [] {
    state: (S, State, T, I1),
} -> (S, State, T, I1) { state } [u8, u8, u8, u8].state((1, 2, 3, 4)) => (1, 2, 3, 4));

macro_rules! byte {
    () => {
        u8
    };
}

generic_items!(every_kind_of_type ['a] ['a] [] {
    unique: &'a mut u8,
    object: &'a (dyn Display + Sync),
    closure: Box<dyn Fn(&str) -> &str>,
    pointer: fn(&u8) -> u8,
    raw: *const u8,
    nested: Option<Option<u8>>,
    long: std::option::Option<u8>,
    rooted: ::core::option::Option<u8>,
    by_macro: byte!(),
} -> String {
    format!("{unique}{object}{}{}{}{nested:?}{long:?}{rooted:?}{by_macro}", closure(" a"), pointer(&3), raw.is_null())
} [].unique(Box::leak(Box::new(1))).object(&2).closure(Box::new(str::trim)).pointer(|n| *n).raw(std::ptr::null()).nested(None).long(4).by_macro(5)
    => "12a3trueSome(None)Some(4)None5");

#[test]
fn defaults_of_parameters_carry_over_to_the_builder() {
    #[derive(Builder, Debug, PartialEq)]
    #[allow(unused_parens)]
    struct Buffer<T = u8, const N: usize = 2> {
        items: [T; N],
        limit: (Option<T>),
    }
    let builder: BufferBuilder = Buffer::builder();
    assert_eq!(
        builder.items([1, 2]).build(),
        Buffer {
            items: [1, 2],
            limit: None
        }
    );
}

#[test]
fn self_may_stand_anywhere() {
    trait Weigh<T: ?Sized> {
        const WEIGHT: u8;
    }
    impl<T: ?Sized> Weigh<T> for u8 {
        const WEIGHT: u8 = 2;
    }
    #[derive(Builder)]
    #[builder(invariant = Self::is_short, invariant = |Self { limit, .. }: &Self| *limit > 0)]
    struct List<T: Weigh<Self>>
    where
        Self: Sized,
    {
        value: T,
        next: Option<Box<Self>>,
        #[builder(default = Self::LIMIT * T::WEIGHT)]
        limit: u8,
        #[builder(skip = { struct Inner; impl Inner { fn size() -> usize { size_of::<Self>() } } vec![Inner::size(), Self::LIMIT.into()] })]
        sizes: Vec<usize>,
    }
    impl<T: Weigh<Self>> List<T>
    where
        Self: Sized,
    {
        const LIMIT: u8 = 3;

        fn is_short(&self) -> bool {
            self.next.as_ref().is_none_or(|next| next.next.is_none())
        }
    }
    #[derive(Builder, Debug, PartialEq)]
    #[builder(invariant = |my| matches!(my, Self::Leaf { .. }))]
    enum Tree<'a, T> {
        Leaf {
            value: &'a T,
            parent: Option<&'a Self>,
        },
    }
    let last = List::builder().value(1).build().unwrap();
    let list = List::builder()
        .value(2)
        .next(Box::new(last))
        .build()
        .unwrap();
    assert_eq!(
        (list.value, list.limit, &list.sizes[..]),
        (2, 6, &[0, 3][..])
    );
    assert_eq!(
        violations(List::builder().value(3).next(Box::new(list)).build()),
        ["must satisfy `Self::is_short`"]
    );
    assert_eq!(
        Tree::leaf_builder().value(&1).build(),
        Ok(Tree::Leaf {
            value: &1,
            parent: None
        })
    );
}

#[allow(non_snake_case, clippy::just_underscores_and_digits)]
mod names {
    use super::*;

    on_every_item!(of_members, [derive(Debug)] {
        r#type: u8, self_: u8, crate_: u8, _0: u8, x1: u8, x_1: u8, größe: u8, camelCase: Option<u8>, _self: u8, __: u8, r#gen: u8,
    } |start| {
        let builder = start().r#type(1).self_(2).crate_(3)._0(4).x1(5).x_1(6).größe(7).maybe_camelCase(Some(8));
        assert_eq!(builder._self(9).__(10).r#gen(11).done(), (1, 2, 3, 4, 5, 6, 7, Some(8), 9, 10, 11));
    });

    on_every_item!(that_generated_code_could_want, [derive(Clone)] {
        state: u8, value: u8, error: u8, builder: u8, clone: u8, new_value: u8, s: u8, t: u8, flags: u8,
        #[builder(default = state + value + error + builder + clone + new_value)] report: u8,
    } |start| {
        let builder = Clone::clone(&start().state(1).value(2).error(3).builder(4).clone(5).new_value(6));
        assert_eq!(builder.s(7).t(8).flags(9).done(), (1, 2, 3, 4, 5, 6, 7, 8, 9, 21));
    });
}

#[test]
fn types_may_be_named_like_ours() {
    #[derive(Builder, Debug, PartialEq)]
    struct S {
        id: u8,
    }
    #[derive(Builder, Debug, PartialEq)]
    struct State {
        s: S,
    }
    #[derive(surebuild::Builder, Debug, PartialEq)]
    struct Set {
        state: State,
    }
    #[derive(surebuild::Builder, Debug, PartialEq)]
    struct Builder {
        set: Set,
    }
    let set = Set::builder()
        .state(State::builder().s(S::builder().id(1).build()).build())
        .build();
    assert_eq!(
        Builder::builder().set(set).build(),
        Builder {
            set: Set {
                state: State { s: S { id: 1 } }
            }
        }
    );
}

#[test]
fn everything_may_come_from_a_macro() {
    macro_rules! declare {
        ($name:ident { $member:ident: $ty:ty, $check:expr, $default:expr, $option:meta, $message:literal }) => {
            #[derive(Builder, Debug, PartialEq)]
            #[builder(on($ty, overwritable))]
            #[allow(deprecated, reason = "the `on` has no effect, but it must parse")]
            struct $name {
                #[builder(invariant(check = $check, message = $message), $option)]
                $member: $ty,
                #[builder(default = 2 * $default + $member.unwrap_or(0))]
                #[invariant(|own| *own > $default, message = concat!("beside ", stringify!($member)))]
                own: u8,
            }
        };
    }
    declare!(Made { level: Option<u8>, |level| *level > 0, 1 + 2, name = rank, "zero" });
    assert_eq!(
        Made::builder().rank(1).build(),
        Ok(Made {
            level: Some(1),
            own: 7
        })
    );
    assert_eq!(
        violations(Made::builder().rank(0).own(3).build()),
        ["rank: zero", "own: beside level"]
    );
}

mod private {
    #[derive(Debug, Default)]
    struct Secret(u8);

    #[derive(surebuild::Builder)]
    #[non_exhaustive]
    pub(crate) struct Public {
        pub(crate) id: u8,
        #[builder(skip = Secret(id + 1))]
        secret: Secret,
    }

    impl Public {
        pub(crate) fn secret(&self) -> u8 {
            self.secret.0
        }
    }
}

#[test]
fn a_skipped_member_may_have_a_private_type() {
    use private::Public;

    let public = Public::builder().id(1).build();
    assert_eq!((public.id, public.secret()), (1, 2));
}

#[test]
fn cfg_on_fields_and_variants_is_honoured() {
    #[cfg_attr(test, derive(Builder), builder(on(String, into)))]
    #[derive(Debug, PartialEq)]
    enum Gated {
        #[cfg(not(test))]
        Gone { value: Missing },
        Here {
            #[cfg(not(test))]
            value: Missing,
            #[cfg_attr(test, builder(default = "a"))]
            value: String,
        },
    }
    assert_eq!(
        Gated::here_builder().build(),
        Gated::Here { value: "a".into() }
    );
}

#[test]
fn packed_structs_and_those_with_drop_are_built_and_checked() {
    #[derive(Builder)]
    #[builder(invariant = |my| my.a < 9, into_builder)]
    #[repr(C, packed)]
    struct Packed {
        a: u8,
        #[invariant(|b| *b > 0)]
        b: u64,
    }
    #[derive(Builder)]
    #[builder(invariant = |my| !my.name.is_empty(), validate, draft)]
    struct Guard<'a> {
        name: String,
        dropped: &'a std::cell::Cell<u8>,
    }
    impl Drop for Guard<'_> {
        fn drop(&mut self) {
            self.dropped.set(self.dropped.get() + 1);
        }
    }
    let Packed { a, b } = Packed::builder()
        .a(1)
        .b(2)
        .build()
        .unwrap()
        .into_builder()
        .a(3)
        .build()
        .unwrap();
    assert_eq!((a, b), (3, 2));
    let dropped = std::cell::Cell::new(0);
    assert!(
        Guard::builder()
            .name(String::new())
            .dropped(&dropped)
            .build()
            .is_err()
    );
    assert_eq!(dropped.get(), 1);
}

#[test]
fn clap_and_serde_share_the_struct() {
    use clap::Parser;

    #[derive(Builder, Parser, serde::Serialize, serde::Deserialize, Debug, PartialEq)]
    #[serde(rename_all = "UPPERCASE")]
    struct Arguments {
        /// How many.
        #[arg(long, default_value_t = 1)]
        #[builder(default = 1)]
        count: u8,
    }
    assert_eq!(
        Arguments::parse_from(["x", "--count", "2"]),
        Arguments::builder().count(2).build()
    );
    assert_eq!(
        serde_json::to_string(&Arguments::builder().build()).unwrap(),
        r#"{"COUNT":1}"#
    );
}

#[test]
fn empty_things_have_builders() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(
        derive(Clone, Debug, Default, Into),
        into_builder,
        validate,
        draft(from)
    )]
    struct Braces {}
    #[derive(Builder, Debug, PartialEq)]
    struct Unit;
    #[derive(Builder, Debug, PartialEq)]
    struct Parens();
    #[derive(Builder, Debug, PartialEq)]
    struct Skipped(#[builder(skip = 1)] u8, #[builder(skip)] u8);
    #[derive(Builder, Debug, PartialEq)]
    enum Plain {
        Only,
    }
    assert_eq!(
        Braces::draft().finish(),
        Ok(Braces::builder().build().into_builder().into())
    );
    assert_eq!(
        (Unit::builder().build(), Parens::builder().build()),
        (Unit, Parens())
    );
    assert_eq!(
        (Skipped::builder().build(), format!("{:?}", Plain::Only)),
        (Skipped(1, 0), "Only".into())
    );
}

on_every_item!(types_that_cannot_exist_or_hold_nothing, [] {
    never: Option<std::convert::Infallible>,
    unit: (),
    none: [u8; 0],
    sized_by_code: [u8; { const N: usize = 1; N + 1 }],
    diverging: Option<fn() -> !>,
} |start| {
    let (never, (), [], sized, diverging) = start().unit(()).none([]).sized_by_code([1, 2]).done();
    assert_eq!((never, sized, diverging.is_none()), (None, [1, 2], true));
});

#[test]
fn generic_associated_types_and_raw_lifetimes_work() {
    trait Lend {
        type Item<'a>: Copy;
    }
    impl Lend for u8 {
        type Item<'a> = &'a u8;
    }
    #[derive(Builder)]
    struct Loan<'r#fn, L: Lend> {
        #[builder(getter(copy))]
        item: L::Item<'r#fn>,
    }
    let builder = Loan::<u8>::builder().item(&1);
    assert_eq!((builder.get_item(), builder.build().item), (&1, &1));
}

#[test]
fn variants_may_have_discriminants_and_keywords_for_names() {
    #[derive(Builder, Debug, PartialEq)]
    #[repr(u8)]
    #[allow(non_camel_case_types)]
    enum r#enum {
        r#type { id: u8 } = 1,
        Self_ { id: u8 } = 2,
    }
    assert_eq!(
        r#enum::type_builder().id(1).build(),
        r#enum::r#type { id: 1 }
    );
    assert_eq!(
        r#enum::self__builder().id(2).build(),
        r#enum::Self_ { id: 2 }
    );
}

#[test]
fn a_builder_is_covariant_and_keeps_implied_bounds() {
    #[builder]
    fn first<'a, T>(text: &'a str, #[builder(skip)] none: Option<&'a T>) -> (&'a str, bool) {
        (text, none.is_none())
    }
    fn shorten<'a, S>(builder: FirstBuilder<'static, u8, S>) -> FirstBuilder<'a, u8, S> {
        builder
    }
    assert_eq!(
        shorten(first()).text(&String::from("a")).call(),
        ("a", true)
    );
}

#[test]
fn docs_may_be_computed_or_inside_the_function() {
    #[builder]
    fn documented(
        #[doc = concat!("Not ", "a literal.")]
        /** A block. */
        ref value @ 0..=255: u8,
    ) -> u8 {
        //! Inside.
        #![allow(clippy::toplevel_ref_arg)]
        *value
    }
    assert_eq!(documented().value(1).call(), 1);
}

#[test]
fn a_users_own_option_is_opted_out_with_required() {
    mod own {
        #[derive(Debug, PartialEq)]
        pub(super) struct Option<T>(pub(super) T);
    }
    #[derive(Builder)]
    struct Holder {
        #[builder(required)]
        option: own::Option<u8>,
    }
    assert_eq!(
        Holder::builder().option(own::Option(1)).build().option,
        own::Option(1)
    );
}

#[derive(Debug, PartialEq)]
struct V(u8);
type K = u8;
type I = V;

impl From<u8> for V {
    fn from(value: u8) -> Self {
        Self(value)
    }
}

crate::support::on_every_item! {
    the_type_parameters_of_setters_hide_no_type, [] {
        #[builder(into)]
        one: V,
        #[builder(into, each = entry)]
        map: std::collections::BTreeMap<K, I>,
    }
    |start| { assert_eq!(start().one(1).entry(2, 3).map([(4, 5)]).done(), (V(1), [(2, V(3)), (4, V(5))].into())); }
}
