//! The user's expressions mean in generated code what they mean anywhere else.

use surebuild::{Builder, builder, builders};

use crate::support::{on_every_item, violations};

on_every_item! {
    an_expression_may_start_like_a_statement, [] {
        #[invariant(|n| match n { 0 => 0, _ => 1 } == 1)]
        #[builder(default = if cfg!(any()) { 1 } else { 8 } * 1024)]
        size: u32,
        #[builder(with = |n: i32| { n } - 1)]
        less: i32,
        #[builder(skip = { [size, 2] }[1] + 1)]
        third: u32,
    }
    |start| {
        assert_eq!(start().less(5).done(), Ok((8192, 4, 3)));
        assert_eq!(violations(start().size(0).less(5).done()), ["size: must satisfy `|n| match n { 0 => 0, _ => 1 } == 1`"]);
    }
}

on_every_item! {
    a_format_string_captures_members, [] {
        width: usize,
        r#type: char,
        #[builder(default = format!("{:#0width$x} {:+width$} {type:?} {:.width$}", 1, 1, 0.5))]
        text: String,
    }
    |start| { assert_eq!(start().width(4).r#type('a').done().2, "0x01   +1 'a' 0.5000"); }
}

#[derive(Debug, PartialEq)]
struct Header {
    name: &'static str,
}

on_every_item! {
    a_word_that_is_no_variable_is_no_use_of_a_member, [] {
        name: u8,
        #[builder(each = header, default = vec![Header { name: "{name}" }])]
        headers: Vec<Header>,
        #[builder(each = size, default = [1].map(|name| name + 1).to_vec())]
        sizes: Vec<u8>,
    }
    |start| { assert_eq!(start().name(7).size(3).done(), (7, vec![Header { name: "{name}" }], vec![2, 3])); }
}

on_every_item! {
    a_wildcard_is_a_whole_type, [on(&_, invariant = |text| !text.is_empty())] {
        shared: &'static str,
        unique: &'static mut [u8],
    }
    |start| {
        assert!(start().shared("a").unique(&mut []).done().is_ok());
        assert!(start().shared("").unique(&mut []).done().is_err());
    }
}

on_every_item! {
    a_default_that_panics_leaves_the_rest_reachable, [] {
        #[builder(default = todo!())]
        first: u8,
        #[builder(default = if first > 0 { panic!() } else { unreachable!() })]
        second: u8,
    }
    |start| { assert_eq!(start().first(1).second(2).done(), (1, 2)); }
}

#[test]
fn the_caller_is_tracked_beside_the_macros_of_std() {
    use std::panic::Location;

    #[derive(Builder)]
    #[builder(finish_fn(attrs { #[track_caller] }))]
    struct Trace {
        #[builder(skip = { debug_assert!(cfg!(all())); Location::caller().line() })]
        asserted: u32,
        #[builder(skip = (|| Some(Some(0)? + 0))().unwrap_or_else(|| unreachable!()) + Location::caller().line())]
        beside_a_closure: u32,
    }
    #[builder]
    #[track_caller]
    fn line(#[builder(default = format!("{}", Location::caller().line()))] text: String) -> String {
        text
    }
    let (trace, text, here) = (Trace::builder().build(), line().call(), line!());
    assert_eq!(
        (trace.asserted, trace.beside_a_closure, text),
        (here, here, here.to_string())
    );
}

#[test]
fn a_check_is_quoted_as_it_was_written() {
    macro_rules! ranged {
        ($min:expr, $max:expr) => {
            #[builder]
            fn ranged(
                #[invariant(|s: &&'static str| s.len() > 1)] _a: &'static str,
                #[invariant(|p| p.0.1 >= -1)] _b: ((i32, i32), i32),
                #[invariant(|n| ($min..=$max).contains(n))] _c: i32,
            ) {
            }
        };
    }
    ranged!(-1, i32::MAX - 1);
    assert_eq!(
        violations(ranged().a("").b(((0, -5), 0)).c(-2).call()),
        [
            "a: must satisfy `|s: &&'static str| s.len() > 1`",
            "b: must satisfy `|p| p.0.1 >= -1`",
            "c: must satisfy `|n| (-1..=(i32::MAX - 1)).contains(n)`",
        ],
    );
}

macro_rules! with_fragments {
    ($min:literal, $sum:expr, $either:pat, $object:ty, $point:path) => {
        on_every_item! {
            fragments_keep_their_meaning, [] {
                #[invariant(|n| matches!(*n, $min..=9))]
                #[invariant(|n| match *n { all @ $either => all > 1, $min..=9 => true, _ => false })]
                #[builder(default = $min.pow(2) + 0 * $min)]
                n: i32,
                #[builder(default = [Len::<{ $sum }>.get(), Len::<{ 2 * $sum }>.get(), vec![2 * $sum; 1][0], $point { x: $sum }.x])]
                sizes: [usize; 4],
                shown: &'static $object,
            }
            |start| {
                let (n, sizes, shown) = start().shown(&1).done().unwrap();
                assert_eq!((n, sizes, format!("{shown:?}")), (9, [3, 6, 6, 3], "1".into()));
                assert_eq!([-4, -3, 1, 2].map(|n| start().n(n).shown(&1).done().is_ok()), [false, true, false, true]);
            }
        }

        #[builders]
        impl Point<u8> {
            const FAR: Point<usize> = Point { x: 2 * $sum };

            #[builder]
            fn lengths(#[builder(default = vec![Self::FAR.x * $sum])] all: Vec<usize>) -> (Len<{ 2 * $sum }>, Len<{ $sum }>, Vec<usize>) {
                #![allow(clippy::identity_op)]
                let factor = 2 * $sum;
                (Len, Len, vec![all[0], factor])
            }
        }
    };
}

struct Point<T> {
    x: T,
}

struct Len<const N: usize>;

impl<const N: usize> Len<N> {
    fn get(&self) -> usize {
        N
    }
}

with_fragments!(
    -3_i32,
    1 + 2,
    1 | 2,
    dyn std::fmt::Debug + Send,
    Point<usize>
);

#[test]
fn fragments_in_an_impl_block_keep_their_meaning() {
    let (doubled, plain, all) = Point::lengths().call();
    assert_eq!(
        (Point::FAR.x, doubled.get(), plain.get(), all),
        (6, 6, 3, vec![18, 6])
    );
}

#[test]
fn what_follows_self_is_not_told_by_its_capitals() {
    #[derive(Builder)]
    struct Window<'a, T> {
        items: &'a [T],
        #[builder(default = if items.len() > Self::N { 1 } else { 0 })]
        #[invariant(|n| vec![if *n as usize > Self::N { false } else { true }; 1][0])]
        overflow: u8,
    }
    impl<T> Window<'_, T> {
        const N: usize = 1;
    }
    #[derive(Builder, Debug, PartialEq)]
    #[invariant(|reply| !matches!(reply, Self::OK { text: "no" }))]
    enum Reply<'a> {
        OK {
            text: &'a str,
        },
        Wrapped {
            #[builder(default = Box::new(Self::OK { text: "" }))]
            inner: Box<Self>,
        },
    }
    #[builders]
    impl<'a> Reply<'a> {
        #[builder]
        fn first(#[builder(default = vec![Self::OK { text: "a" }])] mut all: Vec<Self>) -> Self {
            all.remove(0)
        }
    }
    let window = Window::builder().items(&[1, 2]).build().unwrap();
    assert_eq!((window.items.len(), window.overflow), (2, 1));
    assert_eq!(
        Reply::wrapped_builder().build(),
        Ok(Reply::Wrapped {
            inner: Box::new(Reply::OK { text: "" })
        })
    );
    assert!(Reply::ok_builder().text("no").build().is_err());
    assert_eq!(Reply::first().call(), Reply::OK { text: "a" });
}

#[test]
fn a_local_item_has_a_self_of_its_own() {
    #[builder]
    fn total(extra: u32) -> u32 {
        trait One {
            fn one() -> Self;
        }
        macro_rules! ones { ($($t:ty)*) => { $(impl One for $t { fn one() -> Self { 1 } })* } }
        ones!(u8 u32);
        u32::from(u8::one()) + u32::one() + extra
    }
    #[derive(Builder)]
    struct Sizes {
        #[builder(skip = {
            macro_rules! sized { ($t:ident) => { struct $t(u8); impl $t { fn size() -> usize { size_of_val(&Self(0).0) } } } }
            sized!(Inner);
            (Inner::size(), size_of::<Self>(), stringify!(Self))
        })]
        all: (usize, usize, &'static str),
    }
    assert_eq!(
        (total().extra(1).call(), Sizes::builder().build().all),
        (3, (1, size_of::<Sizes>(), "Self"))
    );
}
