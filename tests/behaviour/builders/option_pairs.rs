//! Options that work together. Those that do not are in `tests/ui/conflicts`.

use std::collections::BTreeMap;
use std::num::ParseIntError;

use crate::support::{on_every_item, violations};

on_every_item!(into_with_default, [] {
    #[builder(into, default = "a")] name: String,
    #[builder(into, default = 8080)] port: u16,
    #[builder(into, default = -1.5)] gain: f32,
    #[builder(into, default = 2_u8)] wide: u64,
    #[builder(into, default = 3)] ratio: f64,
} |start| {
    assert_eq!(start().done(), ("a".into(), 8080, -1.5, 2, 3.0));
    assert_eq!(start().maybe_name(Some("b")).port(1_u8).done().1, 1);
});

on_every_item!(into_with_required_try_into_and_overwritable, [] {
    #[builder(into, required)] a: Option<u8>,
    #[builder(into, try_into, overwritable, default)] b: u32,
} |start| {
    assert_eq!(start().a(1).b(1_u8).try_b(2_i64).unwrap().done(), (Some(1), 2));
});

on_every_item!(with_with_required_default_and_overwritable, [] {
    #[builder(required, with = Some)] a: Option<u8>,
    #[builder(required, with = |n: u8| n.checked_sub(1))] b: Option<u8>,
    #[builder(required, default = Some(9), with = Some)] c: Option<u8>,
    #[builder(default = 7, overwritable, with = |n: u8| n * 2)] d: u8,
} |start| {
    assert_eq!(start().a(1).b(0).done(), (Some(1), None, Some(9), 7));
    assert_eq!(start().a(1).b(2).maybe_c(Some(3)).d(1).d(2).done(), (Some(1), Some(1), Some(3), 4));
});

on_every_item!(with_with_invariant_and_getter, [] {
    #[builder(getter(copy), invariant(check = |n| *n < 5, message = "too big"))]
    #[builder(with = |text: &str| -> Result<_, ParseIntError> { text.parse() })]
    n: u8,
} |start| {
    let builder = start().n("7").unwrap();
    assert_eq!(builder.get_n(), 7);
    assert_eq!(violations(builder.done()), ["n: too big"]);
});

on_every_item!(each_with_invariant, [] {
    #[builder(each = tag, invariant(check = |tags| tags.len() == 2, message = "needs two"))] tags: Vec<u8>,
} |start| {
    assert_eq!(start().tag(1).tag(2).done(), Ok((vec![1, 2],)));
    assert_eq!(violations(start().done()), ["tags: needs two"]);
});

on_every_item!(each_with_into, [] {
    #[builder(each = tag, into)] tags: Vec<String>,
    #[builder(each = header, into)] headers: BTreeMap<String, u32>,
} |start| {
    let built = start().tag("a").tags(['b']).header("k", 1_u8).headers([("l", 2_u16)]).done();
    assert_eq!(built, (vec!["a".into(), "b".into()], [("k".into(), 1), ("l".into(), 2)].into()));
});

on_every_item!(each_with_default_option_and_getter, [] {
    #[builder(each = a, default = vec![1], getter)] started: Vec<u8>,
    #[builder(each = b, getter(deref))] optional: Option<Vec<u8>>,
    #[builder(each = c, default = vec![5])] lazy: Vec<u8>,
} |start| {
    assert_eq!((start().get_started(), start().get_optional()), (&vec![1], None));
    assert_eq!(start().b(2).get_optional(), Some(&[2][..]));
    assert_eq!(start().done(), (vec![1], None, vec![5]));
    assert_eq!(start().a(2).optional([]).c(6).done(), (vec![1, 2], Some(vec![]), vec![5, 6]));
});

on_every_item!(parse_with_option_default_invariant_and_overwritable, [] {
    #[builder(parse, invariant(check = |n| *n > 1, message = "too small"))] optional: Option<u8>,
    #[builder(parse, default = 4, overwritable)] defaulted: u8,
    #[builder(parse = |text: &str| text.parse().map(Some), required, default = optional)] whole: Option<u8>,
} |start| {
    assert_eq!(start().done(), Ok((None, 4, None)));
    assert_eq!(start().maybe_optional(Some("2")).defaulted("x").defaulted("5").done(), Ok((Some(2), 5, Some(2))));
    assert_eq!(start().maybe_optional(None).whole("3").done(), Ok((None, 4, Some(3))));
    assert_eq!(violations(start().optional("1").done()), ["optional: too small"]);
    assert_eq!(violations(start().optional("").defaulted("-").done()).len(), 2);
});

on_every_item!(getter_with_default_flag_overwritable_and_name, [] {
    #[builder(getter, default = 3)] a: u8,
    #[builder(getter(copy), flag)] b: bool,
    #[builder(getter, overwritable, name = d)] c: Option<u8>,
} |start| {
    assert_eq!((start().maybe_a(None).get_a(), start().a(1).get_a()), (None, Some(&1)));
    assert_eq!(start().b().get_b(), Some(true));
    assert_eq!((start().get_d(), start().d(2).get_d()), (None, Some(&2)));
    assert_eq!(start().done(), (3, false, None));
});

on_every_item!(getter_with_start_fn_and_field, [] {
    #[builder(getter(copy), start_fn)] a: u8,
    #[builder(getter, field = a + 1)] b: u8,
} |start| {
    assert_eq!((start(1).get_a(), start(1).get_b()), (1, &2));
    assert_eq!(start(1).done(), (1, 2));
});

on_every_item!(flag_with_overwritable_and_invariant, [] {
    #[builder(flag, overwritable, invariant(check = |on| *on, message = "must be on"))] on: bool,
} |start| {
    assert_eq!(start().maybe_on(false).on().done(), Ok((true,)));
    assert_eq!(violations(start().done()), ["on: must be on"]);
});

on_every_item!(invariant_with_positional_field_and_skip, [on(_, invariant(check = |n| *n > 0, message = "zero"))] {
    #[builder(start_fn)] a: u8,
    #[builder(finish_fn)] b: u8,
    #[builder(field = a)] c: u8,
    #[builder(skip = a - b)] d: u8,
} |start| {
    assert_eq!(start(2).done(1), Ok((2, 1, 2, 1)));
    assert_eq!(violations(start(0).done(0)), ["a: zero", "b: zero", "c: zero"]);
    assert_eq!(violations(start(1).done(1)), ["d: zero"]);
});

on_every_item!(on_with_positional_members, [on(String, into, default, overwritable)] {
    #[builder(start_fn)] a: String,
    #[builder(finish_fn)] b: String,
    #[builder(skip)] c: String,
    d: String,
} |start| {
    assert_eq!(start("a").done("b"), ("a".into(), "b".into(), String::new(), String::new()));
    assert_eq!(start("a").d("x").d("y").done("b").3, "y");
});

on_every_item!(on_with_a_members_own_options, [on(_, into, overwritable, default)] {
    #[builder(with = |n: u8| u32::from(n) + 1)] a: u32,
    #[builder(flag)] b: bool,
    #[builder(each = item)] c: Vec<u32>,
    #[builder(into = false, default = 2)] d: u8,
    #[builder(required)] e: Option<u8>,
} |start| {
    assert_eq!(start().e(None).done(), (0, false, vec![], 2, None));
    assert_eq!(start().a(1).b().item(1_u8).d(3).e(4).done(), (2, true, vec![1], 3, Some(4)));
});

on_every_item!(prefix_with_name_each_flag_and_try_into, [setters(prefix = with_)] {
    #[builder(name = b, try_into)] a: Option<u8>,
    #[builder(each = item)] items: Vec<u8>,
    #[builder(flag)] r#type: bool,
    #[builder(setters(name = exact), getter)] c: Option<u8>,
} |start| {
    let builder = start().try_with_b(1_u32).unwrap().item(2).with_items([3]).with_type().maybe_exact(Some(4));
    assert_eq!(builder.get_c(), Some(&4));
    assert_eq!(builder.done(), (Some(1), vec![2, 3], true, Some(4)));
});

on_every_item!(rules_with_into_parse_and_on, [exactly_one(a, b), on(_, overwritable, required)] {
    #[builder(into)] a: Option<String>,
    #[builder(parse)] b: Option<u8>,
} |start| {
    assert_eq!([start().a("a").done(), start().b("1").done()], [Ok((Some("a".into()), None)), Ok((None, Some(1)))]);
});

#[test]
fn at_least_one_with_a_structs_default() {
    #[derive(surebuild::Builder, Debug, PartialEq)]
    #[builder(default = Self { hosts: vec![1] })]
    struct Cluster {
        #[builder(each(name = host, at_least_one))]
        hosts: Vec<u8>,
    }
    assert_eq!(
        Cluster::builder().host(2).build(),
        Cluster { hosts: vec![2] }
    );
}

on_every_item!(parse_with_a_default_that_nothing_can_hold_back, [] {
    #[builder(parse, default = 4)] first: u8,
    #[builder(into, default = 0.5_f32)] widened: f64,
} |start| {
    assert_eq!([start().done(), start().first("5").done()], [Ok((4, 0.5)), Ok((5, 0.5))]);
    assert_eq!(violations(start().first("x").done()), ["first: invalid digit found in string"]);
});

on_every_item!(on_with_options_that_are_taken_whole, [on(Option<u8>, invariant(check = Option::is_some, message = "none"))] {
    #[builder(required)] a: Option<u8>,
    #[builder(start_fn)] b: Option<u8>,
    #[builder(finish_fn)] c: Option<u8>,
    d: Option<u8>,
} |start| {
    assert_eq!(violations(start(None).a(None).done(None)), ["a: none", "b: none", "c: none"]);
    assert_eq!(start(Some(2)).a(Some(1)).done(Some(3)), Ok((Some(1), Some(2), Some(3), None)));
});
