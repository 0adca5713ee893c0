//! Each option of a member, on every kind of item.

use std::collections::{BTreeMap, BTreeSet};
use std::num::{ParseIntError, TryFromIntError};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use surebuild::{Builder, builder, builders};

use crate::support::{on_every_item, violations};

on_every_item!(options_and_defaults_are_optional, [] {
    plain: Option<u8>,
    #[builder(default)] zero: u8,
    #[builder(default = 5)] five: u8,
} |start| {
    assert_eq!(start().done(), (None, 0, 5));
    assert_eq!(start().plain(1).zero(2).five(3).done(), (Some(1), 2, 3));
    assert_eq!(start().maybe_plain(Some(1)).maybe_zero(None).maybe_five(None).done(), (Some(1), 0, 5));
});

on_every_item!(expressions_see_earlier_members_by_their_declared_names, [] {
    #[builder(name = first)] _name: String,
    #[builder(default = _name.len())] length: usize,
    #[builder(skip = format!("{_name}:{length:02}"))] label: String,
    #[builder(skip)] empty: Vec<u8>,
} |start| {
    assert_eq!(start().first("ab".into()).done(), ("ab".into(), 2, "ab:02".into(), vec![]));
    assert_eq!(start().length(9).first("ab".into()).done().2, "ab:09");
});

on_every_item!(a_default_runs_only_when_needed_and_cannot_leave_the_finish, [] {
    text: &'static str,
    #[builder(default = panic!("not needed"))] given: u8,
    #[builder(skip = { if text.is_empty() { return 0; } 1 })] early: u8,
    #[builder(skip = Some(text.parse::<u8>().ok()? + 1))] tried: Option<u8>,
} |start| {
    assert_eq!(start().text("").given(1).done(), ("", 1, 0, None));
    assert_eq!(start().text("4").given(1).done(), ("4", 1, 1, Some(5)));
});

on_every_item!(required_makes_an_option_ordinary, [] {
    #[builder(required)] must: Option<u8>,
    #[builder(required, default = Some(3))] may: Option<u8>,
} |start| {
    assert_eq!(start().must(None).done(), (None, Some(3)));
    assert_eq!(start().must(Some(1)).may(None).done(), (Some(1), None));
    assert_eq!(start().must(None).maybe_may(None).done(), (None, Some(3)));
});

on_every_item!(into_converts, [] {
    #[builder(into)] name: String,
    #[builder(into)] path: Option<PathBuf>,
} |start| {
    assert_eq!(start().name("a").maybe_path(Some("b")).done(), ("a".into(), Some("b".into())));
});

on_every_item!(names_lose_one_underscore_and_gain_a_raw_mark, [] {
    _hidden: u8,
    _type: Option<u8>,
    r#fn: u8,
    #[builder(name = r#match)] renamed: Option<u8>,
} |start| {
    assert_eq!(start().hidden(1).maybe_type(Some(2)).r#fn(3).r#match(4).done(), (1, Some(2), 3, Some(4)));
});

on_every_item!(positional_members_keep_their_order, [] {
    #[builder(finish_fn)] y: Option<u8>,
    named: u8,
    #[builder(start_fn)] a: u8,
    #[builder(finish_fn, into)] z: String,
    #[builder(start_fn, into)] b: String,
} |start| {
    assert_eq!(start(1, "b").named(2).done(None, "z"), (None, 2, 1, "z".into(), "b".into()));
});

on_every_item!(a_field_is_made_at_the_start, [] {
    #[builder(field = seed + 1)] next: u8,
    #[builder(start_fn)] seed: u8,
    #[builder(field = vec![next, seed])] log: Vec<u8>,
    #[builder(field)] count: u8,
} |start| {
    let mut builder = start(1);
    builder.log.push(builder.seed * 10);
    builder.count += 1;
    assert_eq!(builder.done(), (2, 1, vec![2, 1, 10], 1));
});

on_every_item!(overwritable_keeps_the_last_value, [] {
    #[builder(overwritable)] required: u8,
    #[builder(overwritable)] optional: Option<u8>,
} |start| {
    let mut builder = start().required(1).required(2);
    for value in 0..4 {
        builder = builder.optional(value);
    }
    assert_eq!(builder.done(), (2, Some(3)));
    assert_eq!(start().required(1).optional(1).maybe_optional(None).done(), (1, None));
});

on_every_item!(with_takes_the_parameters_of_its_closure, [] {
    #[builder(with = |x: u8, y: u8| [x, y])] point: Option<[u8; 2]>,
    #[builder(with = |text: impl ToString| text.to_string())] text: Option<String>,
    #[builder(with = || 1)] unit: Option<u8>,
    #[builder(with = |(a, mut b): (u8, u8)| { b += 1; if a == 0 { return 0; } a + b })] sum: u8,
} |start| {
    assert_eq!(start().point(1, 2).text(3).unit().sum((1, 1)).done(), (Some([1, 2]), Some("3".into()), Some(1), 3));
    let built = start().maybe_point(Some((1, 2))).maybe_text(None::<u8>).maybe_unit(Some(())).sum((0, 1)).done();
    assert_eq!(built, (Some([1, 2]), None, Some(1), 0));
});

type ParseResult<T> = Result<T, ParseIntError>;

on_every_item!(a_fallible_with_returns_the_next_builder, [] {
    #[builder(with = |text: &str| -> Result<_, ParseIntError> { text.parse() })] a: u8,
    #[builder(with = |text: &str| -> ParseResult<_> { Ok(text.parse::<u8>()? + 1) })] b: Option<u8>,
} |start| {
    assert_eq!(start().a("1").unwrap().maybe_b(Some("2")).unwrap().done(), (1, Some(3)));
    assert_eq!(start().a("1").unwrap().maybe_b(None).unwrap().done(), (1, None));
    assert_eq!(start().b("x").err(), "x".parse::<u8>().err());
});

type Bytes = Vec<u8>;
type AliasMap = BTreeMap<u8, char>;

on_every_item!(from_iter_collects, [] {
    #[builder(with = FromIterator::from_iter)] set: BTreeSet<u8>,
    #[builder(with = <_>::from_iter)] map: Option<BTreeMap<u8, char>>,
    #[builder(with = <_>::from_iter)] shared: Arc<[u8]>,
    #[builder(with = <_>::from_iter, default)] alias: Bytes,
} |start| {
    let built = start().set([2, 1]).map([(1, 'a')]).shared(0..2).maybe_alias(Some([7])).done();
    assert_eq!(built, ([1, 2].into(), Some([(1, 'a')].into()), [0, 1].into(), vec![7]));
});

on_every_item!(try_into_adds_a_fallible_setter, [] {
    #[builder(try_into)] small: u8,
    #[builder(try_into)] optional: Option<i8>,
} |start| {
    assert_eq!(start().try_small(3_u64).unwrap().try_optional(-1_i64).unwrap().done(), (3, Some(-1)));
    assert_eq!(start().small(1).done(), (1, None));
    let error: Option<TryFromIntError> = start().try_small(300_u32).err();
    assert_eq!(error, u8::try_from(300_u32).err());
});

on_every_item!(each_appends, [] {
    #[builder(each = tag)] tags: Vec<u8>,
    #[builder(each = header)] headers: BTreeMap<u8, char>,
    #[builder(each = entry)] aliased: AliasMap,
    #[builder(each = letter)] text: String,
} |start| {
    assert_eq!(start().done(), (vec![], [].into(), [].into(), String::new()));
    let mut builder = start().tags([1, 2]).headers([(1, 'a')]).entry(3, 'c').letter('x').text("yz".chars());
    for tag in 3..5 {
        builder = builder.tag(tag).header(tag, 'b');
    }
    let headers = [(1, 'a'), (3, 'b'), (4, 'b')].into();
    assert_eq!(builder.done(), (vec![1, 2, 3, 4], headers, [(3, 'c')].into(), "xyz".into()));
});

on_every_item!(at_least_one_item_may_be_repeated, [] {
    #[builder(each(name = host, at_least_one))] hosts: Vec<u8>,
} |start| {
    let mut builder = start().hosts([1]).host(2);
    for host in 3..5 {
        builder = builder.host(host);
    }
    assert_eq!(builder.done(), (vec![1, 2, 3, 4],));
});

on_every_item!(a_flag_is_false_until_set, [] { #[builder(flag)] on: bool } |start| {
    assert_eq!([start().done(), start().on().done()], [(false,), (true,)]);
    assert_eq!([start().maybe_on(false).done(), start().maybe_on(true).done()], [(false,), (true,)]);
});

on_every_item!(getters_lend_copy_clone_and_deref, [] {
    #[builder(getter)] plain: String,
    #[builder(getter(copy))] number: Option<u8>,
    #[builder(getter(name = cloned, clone))] list: Vec<u8>,
    #[builder(getter(deref))] text: Option<String>,
    #[builder(getter(deref))] path: PathBuf,
    #[builder(getter(deref([u8])))] bytes: Bytes,
    #[builder(getter(deref))] shared: Arc<str>,
    #[builder(getter(deref))] items: Vec<u8>,
} |start| {
    let builder = start().plain("a".into()).maybe_number(None).list(vec![1]).text("t".into()).path("p".into());
    let builder = builder.bytes(vec![2]).shared("s".into()).items(vec![3]);
    let first: (&String, Option<u8>, Vec<u8>) = (builder.get_plain(), builder.get_number(), builder.cloned());
    assert_eq!(first, (&"a".into(), None, vec![1]));
    let second: (Option<&str>, &Path, &[u8]) = (builder.get_text(), builder.get_path(), builder.get_bytes());
    assert_eq!(second, (Some("t"), Path::new("p"), &[2][..]));
    let third: (&str, &[u8]) = (builder.get_shared(), builder.get_items());
    assert_eq!(third, ("s", &[3][..]));
    assert_eq!(builder.done().0, "a");
});

on_every_item!(setters_can_be_named, [] {
    #[builder(setters(name = with_a))] a: Option<u8>,
    #[builder(setters(some_fn = b_is, option_fn(name = b_may_be, vis = "", doc { /** Hidden. */ })))] b: Option<u8>,
    #[builder(default = 4, setters(doc { /** Docs. */ }, doc(default(skip)), attrs { #[inline(never)] }))] c: u8,
} |start| {
    assert_eq!(start().with_a(1).b_is(2).c(3).done(), (Some(1), Some(2), 3));
    assert_eq!(start().maybe_with_a(Some(1)).b_may_be(None).done(), (Some(1), None, 4));
});

on_every_item!(parse_defers_its_failure, [] {
    #[builder(parse)] port: u8,
    #[builder(parse = |digits: &str, radix: u32| u8::from_str_radix(digits, radix))] mask: u8,
    #[builder(parse = str::parse)] ratio: f32,
} |start| {
    assert_eq!(start().port("8").mask("ff", 16).ratio("0.5").done(), Ok((8, 255, 0.5)));
    assert_eq!(
        violations(start().ratio("").mask("1", 2).port("x").done()),
        ["port: invalid digit found in string", "ratio: cannot parse float from empty string"],
    );
});

on_every_item!(attributes_add_up, [] {
    #[builder] #[builder(into)] #[builder(default = "a")] #[builder()] name: String,
} |start| {
    assert_eq!([start().done(), start().name("b").done()], [("a".into(),), ("b".into(),)]);
});

#[test]
fn a_members_name_wins_over_the_builders_own_fields() {
    struct Counter(u8);

    #[builders]
    impl Counter {
        #[builder]
        fn add(
            &self,
            #[builder(start_fn)] self_receiver: u8,
            #[builder(field = self.0, name = __slots)] base: u8,
        ) -> u8 {
            self_receiver + base
        }
    }
    let builder = Counter(2).add(3);
    assert_eq!(
        (
            builder.self_receiver,
            builder.__slots,
            builder.self_receiver_.0
        ),
        (3, 2, 2)
    );
    assert_eq!(builder.call(), 5);
}

#[test]
fn members_are_initialised_in_the_order_declared() {
    thread_local!(static TICKS: std::cell::Cell<u8> = const { std::cell::Cell::new(0) });
    fn tick() -> u8 {
        TICKS.replace(TICKS.get() + 1)
    }
    #[builder]
    fn order(
        #[builder(skip = tick())] a: u8,
        #[builder(default = tick())] b: u8,
        #[builder(skip = tick())] c: u8,
    ) -> [u8; 3] {
        [a, b, c]
    }
    assert_eq!(order().call(), [0, 1, 2]);
}

#[test]
fn a_later_member_does_not_hide_a_function_of_its_name() {
    fn limit() -> u8 {
        9
    }
    #[derive(Builder)]
    struct Quota {
        #[builder(default = limit())]
        used: u8,
        #[builder(default = limit() + 1)]
        limit: u8,
        #[builder(default, invariant = |spare| *spare < limit())]
        spare: u8,
    }
    let quota = Quota::builder().build().unwrap();
    assert_eq!((quota.used, quota.limit, quota.spare), (9, 10, 0));
}

on_every_item!(collections_are_known_by_their_names, [] {
    #[builder(each = item)] hashed: std::collections::HashSet<u8, std::hash::RandomState>,
    #[builder(with = <_>::from_iter)] text: Box<str>,
    #[builder(with = <_>::from_iter)] checked: Option<std::rc::Rc<[u8]>>,
    #[builder(with = |n: u8| -> Result<u8, ()> { n.checked_sub(1).ok_or(()) })] outcome: Result<u8, ()>,
} |start| {
    let built = start().item(1).text(['a']).checked([2]).outcome(0).done();
    assert_eq!(built, ([1].into(), "a".into(), Some([2].into()), Err(())));
});

#[test]
fn a_field_sees_no_member_that_does_not_exist_yet() {
    const fn named() -> u8 {
        1
    }
    use {named as itself, named as later};

    #[derive(Builder, Debug, PartialEq)]
    struct Fields {
        named: u8,
        #[builder(field = 5)]
        earlier: u8,
        #[builder(field = named() + itself() + later() + earlier)]
        itself: u8,
        #[builder(field)]
        later: u8,
    }
    assert_eq!(
        Fields::builder().named(9).build(),
        Fields {
            named: 9,
            earlier: 5,
            itself: 8,
            later: 0
        }
    );
}

#[test]
fn a_field_keeps_its_name_beside_a_setter_of_that_name() {
    #[derive(Builder, Debug, PartialEq)]
    struct Twins {
        _count: u8,
        #[builder(field = 1)]
        count: u8,
    }
    let builder = Twins::builder().count(2);
    assert_eq!(
        (builder.count, builder.build()),
        (
            1,
            Twins {
                _count: 2,
                count: 1
            }
        )
    );
}
