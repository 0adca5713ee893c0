//! What each standard check passes, and what it says.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::ffi::{CString, OsStr, OsString};
use std::ops::Bound::{Excluded, Included};
use std::ops::RangeInclusive;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use surebuild::check::{
    self, bytes, chars, email, finite, greater_than, len, not_empty, one_of, range, unique,
};
use surebuild::{Builder, Check, Violation};

use crate::support::{Own, on_every_item, violations};

/// The code, the message and the params on one line.
#[track_caller]
fn said(result: Result<(), Violation>) -> String {
    let violation = result.unwrap_err();
    let params: String = violation
        .params()
        .map(|(name, value)| format!("; {name} = {value}"))
        .collect();
    format!("{}: {violation}{params}", violation.code())
}

#[test]
fn a_range_says_which_bounds_it_has() {
    let cases = [
        (
            range(1..=8).check(&0),
            "range: must be from 1 to 8; min = 1; max = 8",
        ),
        (range(1..).check(&0), "range: must be at least 1; min = 1"),
        (range(..=8).check(&9), "range: must be at most 8; max = 8"),
        (
            range(..8).check(&8),
            "range: must be less than 8; exclusive_max = 8",
        ),
        (
            range(1..8).check(&8),
            "range: must be at least 1 and less than 8; min = 1; exclusive_max = 8",
        ),
        (
            greater_than(0).check(&0),
            "range: must be greater than 0; exclusive_min = 0",
        ),
        (
            range((Excluded(0), Included(1))).check(&0),
            "range: must be greater than 0 and at most 1; exclusive_min = 0; max = 1",
        ),
        (
            range((Excluded(0), Excluded(1))).check(&1),
            "range: must be greater than 0 and less than 1; exclusive_min = 0; exclusive_max = 1",
        ),
        (
            range('a'..='f').check(&'g'),
            "range: must be from 'a' to 'f'; min = 'a'; max = 'f'",
        ),
        (
            range(..=Duration::from_secs(2)).check(&Duration::MAX),
            "range: must be at most 2s; max = 2s",
        ),
    ];
    for (result, expected) in cases {
        assert_eq!(said(result), expected);
    }
    assert_eq!([1, 8].map(|n| range(1..=8).check(&n)), [Ok(()), Ok(())]);
    assert_eq!(greater_than(0).check(&1), Ok(()));
}

#[test]
fn nan_fails_every_range() {
    let checks: [&dyn Check<f64>; 6] = [
        &range(..),
        &range(0.0..),
        &range(..1.0),
        &range(0.0..=1.0),
        &greater_than(0.0),
        &finite(),
    ];
    for check in checks {
        assert_eq!(
            (check.check(&0.5), check.check(&f64::NAN).is_err()),
            (Ok(()), true)
        );
    }
    assert_eq!(
        said(finite().check(&f32::NEG_INFINITY)),
        "finite: must be a finite number"
    );
}

#[test]
fn a_length_names_its_unit_and_has_inclusive_params() {
    let cases = [
        (
            chars(1..=3).check("grün"),
            "chars: must have from 1 to 3 characters; min = 1; max = 3",
        ),
        (
            chars(1..2).check(""),
            "chars: must have exactly 1 character; min = 1; max = 1",
        ),
        (
            bytes(..5).check("grün"),
            "bytes: must have at most 4 bytes; max = 4",
        ),
        (
            len(1..).check(&[0_u8; 0]),
            "len: must have at least 1 item; min = 1",
        ),
        (
            len((Excluded(1), Excluded(4))).check(&[0]),
            "len: must have from 2 to 3 items; min = 2; max = 3",
        ),
        (
            len(..0).check(&[0_u8; 0]),
            "len: must have at most -1 items; max = -1",
        ),
        (not_empty().check(""), "not_empty: must not be empty"),
    ];
    for (result, expected) in cases {
        assert_eq!(said(result), expected);
    }
    assert_eq!(
        (chars(4..=4).check("grün"), bytes(5..=5).check("grün")),
        (Ok(()), Ok(()))
    );
}

#[test]
fn a_string_may_be_behind_any_pointer() {
    macro_rules! strings {
        ($($string:expr),*) => {$(
            let string = $string;
            assert_eq!(chars(3..=3).check(&string).and(bytes(3..=3).check(&string)), Ok(()));
            assert_eq!(not_empty().check(&string).and(email().check(&string)), Ok(()));
            assert_eq!((one_of(["a@b"]).check(&string), one_of(["c"]).check(&string).is_err()), (Ok(()), true));
        )*};
    }
    let text = || String::from("a@b");
    strings!(
        "a@b",
        &"a@b",
        text(),
        &text(),
        Box::<str>::from("a@b"),
        Rc::<str>::from("a@b"),
        Arc::<str>::from("a@b")
    );
    strings!(
        Cow::from("a@b"),
        Box::new(text()),
        Rc::new(text()),
        &Arc::new(text()),
        Cow::<String>::Owned(text())
    );
    assert!(
        not_empty().check(&OsString::new()).is_err() && not_empty().check(&OsStr::new("a")).is_ok()
    );
    assert!(not_empty().check(&CString::default()).is_err() && not_empty().check(&c"a").is_ok());
}

#[test]
fn a_collection_may_be_anyones_and_behind_any_pointer() {
    /// It cannot say how long it is.
    struct Evens(Vec<u8>);

    impl<'a> IntoIterator for &'a Evens {
        type Item = &'a u8;
        type IntoIter = Box<dyn Iterator<Item = &'a u8> + 'a>;

        fn into_iter(self) -> Self::IntoIter {
            Box::new(self.0.iter().filter(|n| *n % 2 == 0))
        }
    }
    macro_rules! pairs {
        ($($pair:expr),*) => {$(
            let pair = $pair;
            assert_eq!(len(2..=2).check(&pair).and(not_empty().check(&pair)).and(unique().check(&pair)), Ok(()));
            assert!(len(3..).check(&pair).is_err());
        )*};
    }
    let (two, entries) = ([2, 4], [(1, 1), (2, 1)]);
    pairs!(
        two,
        &two,
        &two[..],
        &mut vec![2, 4],
        VecDeque::from(two),
        LinkedList::from(two),
        BinaryHeap::from(two)
    );
    pairs!(
        HashSet::from(two),
        BTreeSet::from(two),
        HashMap::from(entries),
        BTreeMap::from(entries)
    );
    pairs!(
        Box::<[u8]>::from(two),
        Rc::<[u8]>::from(two),
        Arc::new(vec![2, 4]),
        Box::new(vec![2, 4]),
        Cow::from(&two[..])
    );
    pairs!(Evens(vec![1, 2, 3, 4]), &Rc::new(Evens(vec![2, 4, 5])));
}

#[test]
fn choices_and_duplicates() {
    const SIZES: &[u8] = &[1, 2];
    assert_eq!(
        said(one_of(SIZES).check(&3)),
        "one_of: must be one of 1, 2; allowed = 1, 2"
    );
    assert_eq!(
        said(one_of(["a", "b"]).check("c")),
        r#"one_of: must be one of "a", "b"; allowed = "a", "b""#
    );
    assert_eq!(
        said(unique().check(&["b", "a", "b"])),
        "unique: must not have duplicates"
    );
    assert_eq!(unique().check(&Vec::from_iter((0..200_000).rev())), Ok(()));
}

#[test]
fn an_email_address_follows_the_html_grammar() {
    let label = |length| "x".repeat(length);
    let valid = [
        "a@b",
        "A.Z@Example.COM",
        ".a..b.@c",
        "!#$%&'*+/=?^_`{|}~-@c",
        "a@0.1",
        "a@b-c.d--e",
        &format!("a@{0}.{0}", label(63)),
        &format!("{}@b", label(300)),
    ];
    let invalid = [
        "",
        "a",
        "@b",
        "a@",
        "a@b@c",
        "a@.b",
        "a@b.",
        "a@b..c",
        "a@-b",
        "a@b-",
        "a@b.-c",
        "a@b_c",
        "a b@c",
        " a@b",
        "a@b\n",
        "\"a\"@b",
        "a(b)@c",
        "a,b@c",
        "a\\@b",
        "a@[1.2.3.4]",
        "ä@b",
        "a@ä",
        &format!("a@{}", label(64)),
    ];
    for address in valid {
        assert_eq!(email().check(address), Ok(()), "{address}");
    }
    for address in invalid {
        assert_eq!(
            said(email().check(address)),
            "email: must be an e-mail address",
            "{address}"
        );
    }
}

#[cfg(feature = "regex")]
#[test]
fn a_pattern_matches_the_whole_string_and_is_compiled_once() {
    use surebuild::check::pattern;

    let passing = |check: check::Pattern| {
        ["a", "ab", "b", "xa", "a\n", "\na", "a\nb"].map(|text| check.check(text).is_ok())
    };
    assert_eq!(
        passing(pattern!("a|ab")),
        [true, true, false, false, false, false, false]
    );
    assert_eq!(
        passing(pattern!("(?m)^a$")),
        [true, false, false, false, false, false, false]
    );
    assert_eq!(
        passing(pattern!("(?x) a b?? # lazy")),
        [true, true, false, false, false, false, false]
    );
    assert_eq!(
        said(pattern!(r"\d").check("x")),
        r#"pattern: must match the pattern "\\d"; pattern = "\\d""#
    );

    #[derive(Builder)]
    struct Code<T: AsRef<str>>(#[builder(name = text, invariant = pattern!("[A-Z]{2}"))] T);

    let build = || assert_eq!(Code::builder().text("DE").build().unwrap().0, "DE");
    build();
    assert_eq!(allocation_counter::measure(build).count_total, 0);
}

const NAME: check::Chars<RangeInclusive<usize>> = chars(1..=4);

on_every_item!(checks_are_values_that_see_no_member, [on(u8, invariant(range(1..)))] {
    #[invariant(email())] email: &'static str,
    #[builder(invariant = &NAME)] name: Option<String>,
    #[invariant(range(..=8), message = "is too many")]
    #[builder(invariant(check = one_of(&Vec::from([2, 9])), code = "odd"))]
    guests: u8,
    #[builder(parse, default = 0.5, invariant = finite())] share: f32,
} |start| {
    assert_eq!(start().email("a@b").guests(2).done(), Ok(("a@b", None, 2, 0.5)));
    let error = start().email("secret").name("secret".into()).guests(9).share("NaN").done().unwrap_err();
    assert_eq!(
        error.violations().map(|violation| said(Err(violation.clone()))).collect::<Vec<_>>(),
        [
            "email: email: must be an e-mail address",
            "chars: name: must have from 1 to 4 characters; min = 1; max = 4",
            "range: guests: is too many; max = 8",
            "finite: share: must be a finite number",
        ],
    );
    assert!(!format!("{error:?}").contains("secret"));
    let only = |guests| said(Err(start().email("a@b").guests(guests).done().unwrap_err().violations().next().unwrap().clone()));
    assert_eq!([0, 1].map(only), ["range: guests: must be at least 1; min = 1", "odd: guests: must be one of 2, 9; allowed = 2, 9"]);
});

on_every_item!(with_an_error_of_ones_own, [errors = Own] {
    #[invariant(range(1..))] a: u8,
    #[invariant(range(1..), message = "is zero")] b: u8,
} |start| {
    assert_eq!(start().a(1).b(1).done(), Ok((1, 1)));
    let expected = ["a: must be at least 1", "b: is zero"].map(|text| Own::Violated(text.into()));
    assert_eq!(start().a(0).b(0).done().unwrap_err(), expected);
});

on_every_item!(with_an_option, [returns = Option] { #[invariant(range(1..))] a: u8 } |start| {
    assert_eq!([0, 1].map(|a| start().a(a).done()), [None, Some((1,))]);
});

#[test]
fn a_check_of_ones_own_runs_once_and_may_check_the_item() {
    use std::cell::Cell;
    thread_local!(static CALLS: Cell<u8> = const { Cell::new(0) });

    struct Counted(u8);

    impl Check<u8> for Counted {
        fn check(&self, value: &u8) -> Result<(), Violation> {
            CALLS.set(CALLS.get() + 1);
            if *value == self.0 {
                Err(Violation::new("taken", "is taken"))
            } else {
                Ok(())
            }
        }
    }

    impl Check<Seat> for Counted {
        fn check(&self, seat: &Seat) -> Result<(), Violation> {
            self.check(&(seat.row + seat.place))
        }
    }

    #[derive(Builder)]
    #[invariant(Counted(5))]
    struct Seat {
        #[invariant(Counted(1))]
        row: u8,
        #[invariant(range(1..))]
        place: u8,
    }
    let build = |row, place| {
        (
            violations(Seat::builder().row(row).place(place).build()).join("; "),
            CALLS.take(),
        )
    };
    assert_eq!(
        build(1, 0),
        ("row: is taken; place: must be at least 1".into(), 1)
    );
    assert_eq!(build(2, 3), ("is taken".into(), 2));
}

#[test]
fn order_holds_past_sixty_four_checks() {
    macro_rules! declare {
        ($($member:ident)*) => {
            #[derive(Builder)]
            #[builder(on(u8, invariant(range(1..)), invariant(|n| *n < 9, message = "nine")))]
            struct Many { $($member: u8),* }

            let (mut values, mut expected) = ([0, 9, 1].into_iter().cycle(), Vec::new());
            let mut next = |name: &str| {
                let value = values.next().unwrap();
                expected.extend((value != 1).then(|| format!("{name}: {}", if value == 0 { "must be at least 1" } else { "nine" })));
                value
            };
            let result = Many::builder()$(.$member(next(stringify!($member))))*.build().map(|many| [$(many.$member),*]);
            assert_eq!(violations(result), expected);
        };
    }
    declare!(a b c d e f g h i j k l m n o p q r s t u v w x y z a1 b1 c1 d1 e1 f1 g1 h1 i1 j1);
}

#[test]
fn passing_allocates_nothing() {
    #[derive(Builder)]
    struct Form<'a, T: AsRef<str>> {
        #[invariant(email())]
        mail: T,
        #[invariant(len(1..=3))]
        #[invariant(chars(1..), each)]
        tags: &'a [&'a str],
    }
    let build = || {
        assert!(
            Form::builder()
                .mail("a@b")
                .tags(&["a"])
                .build()
                .is_ok_and(|form| form.tags.len() < form.mail.len())
        )
    };
    assert_eq!(allocation_counter::measure(build).count_total, 0);
}
