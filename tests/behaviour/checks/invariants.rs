//! Checks: their forms, their order, and the shapes that report them.

use std::cell::RefCell;
use std::error::Error;

use surebuild::{BuildError, Builder, Violation};

use crate::support::{Own, on_every_item, violations};

fn is_lowercase(text: &str) -> Result<(), &'static str> {
    if text.chars().any(char::is_uppercase) {
        Err("has a capital")
    } else {
        Ok(())
    }
}

fn is_sorted<T: PartialOrd>(items: &[T]) -> bool {
    items.is_sorted()
}

const MESSAGE: &str = "from a constant";

on_every_item!(closures_and_paths_coerce_and_report_in_order, [] {
    #[builder(invariant = is_lowercase)] path: String,
    #[invariant(|text: &str| !text.is_empty(), message = "is empty")] typed: String,
    #[invariant(is_sorted::<u8>)] generic: Vec<u8>,
    #[builder(invariant(check = is_lowercase, message = MESSAGE))] replaced: &'static str,
} |start| {
    let good = start().path("a".into()).typed("b".into()).generic(vec![1, 2]).replaced("c").done();
    assert_eq!(good, Ok(("a".into(), "b".into(), vec![1, 2], "c")));
    assert_eq!(
        violations(start().replaced("C").generic(vec![2, 1]).typed(String::new()).path("A".into()).done()),
        ["path: has a capital", "typed: is empty", "generic: must satisfy `is_sorted::<u8>`", "replaced: from a constant"],
    );
});

macro_rules! ensure {
    ($condition:expr, $error:expr) => {
        if !$condition {
            return Err($error);
        }
    };
}

on_every_item!(a_closure_may_hold_any_expression, [] {
    #[invariant(|&(a, b)| a < b || matches!(a, 7 | 8))] pair: (u8, u8),
    #[invariant(|text| -> Result<(), std::num::ParseIntError> { text.parse::<u8>()?; Ok(()) })] tried: &'static str,
    #[invariant(|n| { if *n == 0 { return false; } 10 / n > 1 }, message = "early")] early: u8,
    #[invariant(|n| { ensure!(*n > 0, "from a macro"); Ok(()) })] hidden: u8,
    #[invariant(move |n: &u8| -> bool { *n > 0 }, message = "bound")] bound: u8,
} |start| {
    assert_eq!(start().pair((7, 1)).tried("1").early(1).hidden(1).bound(1).done(), Ok(((7, 1), "1", 1, 1, 1)));
    assert_eq!(
        violations(start().pair((2, 1)).tried("x").early(0).hidden(0).bound(0).done()),
        [
            "pair: must satisfy `|&(a, b)| a < b || matches!(a, 7 | 8)`",
            "tried: invalid digit found in string",
            "early: early",
            "hidden: from a macro",
            "bound: bound",
        ],
    );
});

on_every_item!(an_option_is_checked_when_it_is_some, [] {
    #[invariant(|n| *n > 0, message = "zero")] optional: Option<u8>,
    #[builder(required, invariant(check = Option::is_some, message = "none"))] whole: Option<u8>,
} |start| {
    assert_eq!(start().whole(Some(0)).done(), Ok((None, Some(0))));
    assert_eq!(violations(start().optional(0).whole(None).done()), ["optional: zero", "whole: none"]);
});

on_every_item!(expressions_do_not_run_after_a_failure_but_plain_defaults_do, [on(u8, invariant(check = |n| *n > 0, message = "zero"))] {
    n: u8,
    #[builder(skip = 100 / n)] share: u8,
    #[builder(default = share - 1)] less: u8,
    #[builder(default)] plain: u8,
} |start| {
    assert_eq!(start().n(50).plain(1).done(), Ok((50, 2, 1, 1)));
    assert_eq!(violations(start().n(0).done()), ["n: zero", "plain: zero"]);
    assert_eq!(violations(start().n(0).less(0).plain(1).done()), ["n: zero", "less: zero"]);
    assert_eq!(violations(start().n(200).plain(1).done()), ["share: zero"]);
    assert_eq!(violations(start().n(100).plain(1).done()), ["less: zero"]);
});

on_every_item!(returns_option, [returns = Option] {
    #[builder(parse, invariant = |n| *n > 0)] n: u8,
    #[builder(default = "a", invariant = is_lowercase)] text: &'static str,
} |start| {
    assert_eq!(start().n("1").done(), Some((1, "a")));
    assert_eq!([start().n("0").done(), start().n("x").done(), start().n("1").text("A").done()], [None; 3]);
});

on_every_item!(returns_result_without_a_check, [returns = Result] { n: u8 } |start| {
    assert_eq!(start().n(1).done(), Ok::<_, BuildError>((1,)));
});

on_every_item!(error_gives_the_first_failure, [error = Own] {
    #[builder(parse, invariant(check = |n| *n > 0, message = "zero"))] n: u8,
    #[invariant(is_lowercase)] text: &'static str,
} |start| {
    assert_eq!(start().n("1").text("a").done(), Ok((1, "a")));
    assert_eq!(start().n("x").text("A").done(), Err(Own::Number));
    assert_eq!(start().n("0").text("A").done(), Err(Own::Violated("n: zero".into())));
    assert_eq!(start().n("1").text("A").done(), Err(Own::Text("has a capital")));
});

on_every_item!(errors_gives_every_failure, [errors = Own] {
    #[builder(parse)] n: u8,
    #[invariant(is_lowercase)] text: &'static str,
    #[builder(skip = 1 / n)] share: u8,
} |start| {
    assert_eq!(start().n("1").text("a").done(), Ok((1, "a", 1)));
    assert_eq!(start().n("x").text("A").done(), Err(vec![Own::Number, Own::Text("has a capital")]));
});

on_every_item!(the_error_may_be_any_type, [error = Box<dyn Error + Send + Sync>] {
    #[invariant(|n| *n > 0, message = "zero")] n: u8,
} |start| {
    assert_eq!(start().n(0).done().unwrap_err().to_string(), "n: zero");
});

#[test]
fn each_member_stops_at_its_first_failure_and_the_item_waits_for_all() {
    thread_local!(static RAN: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) });
    fn ran(name: &'static str, passes: bool) -> bool {
        RAN.with_borrow_mut(|ran| ran.push(name));
        passes
    }
    #[derive(Builder)]
    #[invariant(|my| ran("item 1", my.a != my.b))]
    #[invariant(|_| ran("item 2", true))]
    struct Pair {
        #[invariant(|a| ran("a 1", *a > 0))]
        #[builder(invariant = |_| ran("a 2", true))]
        a: u8,
        #[invariant(|_| ran("b", true))]
        b: u8,
    }
    let run = |a, b| (Pair::builder().b(b).a(a).build().is_ok(), RAN.take());
    assert_eq!(
        run(1, 2),
        (true, vec!["a 1", "a 2", "b", "item 1", "item 2"])
    );
    assert_eq!(run(0, 2), (false, vec!["a 1", "b"]));
    assert_eq!(run(2, 2), (false, vec!["a 1", "a 2", "b", "item 1"]));
}

#[derive(Builder, Debug)]
#[invariant(|my| my.width < my._height, message = "must be tall")]
struct Image {
    #[invariant(|w| *w > 0, message = "must be positive")]
    width: u32,
    #[invariant(|h| if *h < 99 { Ok(()) } else { Err("too\nhigh") })]
    _height: u32,
}

#[test]
fn a_build_error_prints_on_one_line_and_names_members() {
    let error = Image::builder().width(0).height(100).build().unwrap_err();
    assert_eq!(
        error.to_string(),
        "invalid Image: width: must be positive; height: too high"
    );
    let parts: Vec<_> = error
        .violations()
        .map(|violation| (violation.member(), violation.message()))
        .collect();
    assert_eq!(
        parts,
        [
            (Some("width"), "must be positive"),
            (Some("height"), "too\nhigh")
        ]
    );
    assert!(format!("{error:?}").starts_with(r#"BuildError("Image", [Violation {"#));

    let error = Image::builder().width(2).height(1).build().unwrap_err();
    assert_eq!(error.to_string(), "invalid Image: must be tall");
    assert_eq!(error.violations().next().map(Violation::member), Some(None));
}

#[test]
fn a_build_error_goes_where_errors_go() {
    fn ordinary<E: Error + Clone + PartialEq + Send + Sync + 'static>(error: &E) -> bool {
        error.clone() == *error
    }
    let error = Image::builder().width(0).height(1).build().unwrap_err();
    assert!(ordinary(&error) && error.violations().all(ordinary));
    assert!(size_of::<BuildError>() <= 24);

    let io = std::io::Error::from(error.clone());
    assert_eq!(io.kind(), std::io::ErrorKind::InvalidInput);
    assert_eq!(io.downcast::<BuildError>().ok(), Some(error));
}

#[test]
fn a_check_is_quoted_as_written_on_one_line() {
    #[rustfmt::skip]
    #[derive(Builder, Debug)]
    struct Text {
        #[invariant(|text| text
            .chars()
            .all(|c| {
                c != '"' && c>' '
            }))]
        text: &'static str,
    }
    let expected = r#"text: must satisfy `|text| text.chars().all(|c| { c != '"' && c>' ' })`"#;
    assert_eq!(violations(Text::builder().text(" ").build()), [expected]);
    assert_eq!(Text::builder().text("a").build().unwrap().text, "a");
}

#[test]
fn violations_keep_their_order_across_kinds_and_past_sixty_four_checks() {
    macro_rules! declare {
        ($($member:ident)*) => {
            #[derive(Builder)]
            struct Many {
                $(
                    #[builder(default, invariant(check = |n| *n != 1, message = "one"))]
                    #[invariant(|n| if *n == 2 { Err("two") } else { Ok(()) })]
                    $member: u8,
                )*
            }
            let mut random = fastrand::Rng::with_seed(1);
            for round in 0..200 {
                let mut expected = Vec::new();
                let mut next = |name: &str| {
                    let value = random.u8(..9).saturating_sub(6) % (2 + round % 2);
                    expected.extend((value > 0).then(|| format!("{name}: {}", ["", "one", "two"][usize::from(value)])));
                    value
                };
                match Many::builder()$(.$member(next(stringify!($member))))*.build() {
                    Ok(many) => assert_eq!(($(many.$member +)* 0, expected.len()), (0, 0)),
                    Err(error) => {
                        assert_eq!(error.violations().len(), expected.len());
                        assert_eq!(error.violations().next_back().map(ToString::to_string).as_ref(), expected.last());
                        assert_eq!(violations::<()>(Err(error)), expected);
                    }
                }
            }
        };
    }
    declare!(a b c d e f g h i j k l m n o p q r s t u v w x y z a1 b1 c1 d1 e1 f1 g1 h1 i1 j1);
}

#[test]
fn errors_differ_by_item_and_by_violations() {
    #[derive(Builder, Debug)]
    struct Other {
        #[invariant(|w| *w > 0, message = "must be positive")]
        width: u32,
    }
    let error = |width, height| {
        Image::builder()
            .width(width)
            .height(height)
            .build()
            .unwrap_err()
    };
    assert_eq!(error(0, 1), error(0, 2));
    assert_ne!(error(0, 1), error(0, 100));
    assert_ne!(
        Other::builder().width(0).build().map(|other| other.width),
        Err(error(0, 1))
    );
}

#[test]
fn success_allocates_nothing() {
    let allocations = allocation_counter::measure(|| {
        assert!(Image::builder().width(1).height(2).build().is_ok())
    });
    assert_eq!(allocations.count_total, 0);
    assert_ne!(
        allocation_counter::measure(|| drop(Image::builder().width(1).height(100).build()))
            .count_total,
        0
    );
}
