//! Each option of an item.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

use surebuild::{BuildError, Builder, builder, builders};

use crate::support::{Own, on_every_item, violations};

mod renamed {
    #[derive(surebuild::Builder, Debug, PartialEq)]
    #[builder(
        builder_type(name = Maker, vis = "pub(crate)", doc { /** Makes one. */ }, attrs { #[repr(align(64))] }),
        start_fn(name = make, attrs { #[inline(never)] }),
        finish_fn = finish,
    )]
    pub(super) struct Thing {
        pub(super) id: u8,
    }

    #[surebuild::builder(builder_type = Call, state_mod(name = states, vis = "pub(super)"), start_fn = begin)]
    pub(super) fn double(n: u8) -> u8 {
        n * 2
    }
}

#[test]
fn signatures_rename_and_dress_what_is_generated() {
    let maker: renamed::Maker<renamed::maker::SetId> = renamed::Thing::make().id(1);
    assert_eq!(align_of_val(&maker), 64);
    assert_eq!(maker.finish(), renamed::Thing { id: 1 });

    let call: renamed::Call<renamed::states::SetN> = renamed::begin().n(2);
    assert_eq!((call.call(), renamed::double(3)), (4, 6));
}

#[test]
fn finish_fn_into_converts_the_value_also_inside_a_result() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(finish_fn(into = Arc<Self>), invariant = |my| my.id > 0)]
    struct Shared {
        id: u8,
    }
    #[builder(finish_fn(into = u64))]
    fn parsed(text: &str) -> Result<u8, std::num::ParseIntError> {
        text.parse()
    }
    assert_eq!(
        Shared::builder().id(1).build(),
        Ok(Arc::new(Shared { id: 1 }))
    );
    assert_eq!(parsed().text("7").call(), Ok(7_u64));
}

on_every_item!(on_matches_types_as_written, [on(String, into), on(Cow<'_, str>, into), on(Vec<_>, default), on(&str, default = "x"), on(u128, into)] {
    a: String,
    b: Option<String>,
    c: Cow<'static, str>,
    d: Vec<fn(u8) -> u8>,
    e: &'static str,
    #[builder(into = false)] f: String,
} |start| {
    let (a, b, c, d, e, f) = start().a("a").b("b").c("c").f(Default::default()).done();
    assert_eq!((&*a, b.as_deref(), &*c, d.len(), e, &*f), ("a", Some("b"), "c", 0, "x", ""));
});

on_every_item!(on_matches_inside_a_type, [on(HashMap<_, u8>, default), on((_, _), default = (1, 2)), on([_; 2], default)] {
    a: HashMap<Vec<u8>, u8>,
    b: (u8, u16),
    c: [u8; 2],
    d: Option<[u8; 2]>,
} |start| {
    assert_eq!(start().done(), (HashMap::new(), (1, 2), [0, 0], None));
});

on_every_item!(on_gives_required_and_invariants, [on(u8, required), on(u16, invariant(check = |n| *n > 0, message = "zero"))] {
    a: Option<u8>,
    #[builder(invariant(check = |n| 10 / n > 1, message = "big"))] b: Option<u16>,
} |start| {
    assert_eq!(start().a(None).done(), Ok((None, None)));
    assert_eq!(violations(start().a(None).b(0).done()), ["b: zero"]);
    assert_eq!(violations(start().a(None).b(9).done()), ["b: big"]);
});

on_every_item!(setters_share_a_prefix, [setters(prefix = with_, vis = "pub(crate)", attrs { #[must_use] })] {
    a: u8,
    b: Option<u8>,
} |start| {
    assert_eq!(start().with_a(1).maybe_with_b(Some(2)).done(), (1, Some(2)));
});

#[derive(Builder, Debug, PartialEq)]
#[builder(default)]
struct Config {
    port: u16,
    proxy: Option<String>,
    #[builder(default = port + 1)]
    admin: u16,
    #[builder(each = tag)]
    tags: Vec<u8>,
    #[builder(skip)]
    retries: u8,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            port: 80,
            proxy: Some("p".into()),
            admin: 0,
            tags: vec![1],
            retries: 3,
        }
    }
}

#[test]
fn a_structs_default_fills_in_for_each_member() {
    assert_eq!(
        Config::builder().maybe_proxy(None).build(),
        Config {
            admin: 81,
            ..Config::default()
        }
    );
    let config = Config::builder().port(1).proxy("q".into()).tag(2).build();
    assert_eq!(
        config,
        Config {
            port: 1,
            proxy: Some("q".into()),
            admin: 2,
            tags: vec![1, 2],
            retries: 3
        }
    );
}

#[test]
fn a_structs_default_runs_only_when_needed() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(default = Self::fail())]
    struct Pair(
        #[builder(name = a)] u8,
        #[builder(name = b, parse)] Option<u8>,
    );

    impl Pair {
        fn fail() -> Self {
            panic!("not needed")
        }
    }
    assert_eq!(Pair::builder().a(1).b("2").build(), Ok(Pair(1, Some(2))));
}

on_every_item!(a_builder_can_be_cloned, [derive(Clone)] {
    #[builder(start_fn)] a: String,
    b: String,
    #[builder(parse)] c: Option<u8>,
} |start| {
    let shared = start("a".into()).b("b".into());
    assert_eq!(shared.clone().c("1").done(), Ok(("a".into(), "b".into(), Some(1))));
    assert_eq!(shared.done(), Ok(("a".into(), "b".into(), None)));
});

#[test]
fn debug_prints_what_was_given() {
    #[derive(Debug)]
    struct Client;

    #[builders]
    impl Client {
        #[builder(derive(Debug))]
        fn get(
            &self,
            r#type: Option<u8>,
            #[builder(start_fn)] id: u8,
            _size: u8,
            #[builder(parse)] port: u8,
        ) -> u8 {
            r#type.unwrap_or(id) + port
        }
    }
    assert_eq!(
        format!("{:?}", Client.get(1).maybe_type(None)),
        "ClientGetBuilder { self_receiver: Client, id: 1 }"
    );
    assert_eq!(
        format!("{:?}", Client.get(1).port("secret").size(3).r#type(2)),
        "ClientGetBuilder { self_receiver: Client, id: 1, type: 2, size: 3, port: Invalid }",
    );
}

#[test]
fn bounds_replace_those_on_the_type_parameters() {
    struct Opaque;

    #[derive(Builder)]
    #[builder(derive(Clone(bounds()), Debug(bounds(I::Item: std::fmt::Debug))), derive(Default))]
    struct Holder<T, I: Iterator<Item: Clone>> {
        #[builder(skip)]
        shared: Option<T>,
        first: I::Item,
    }
    let builder = HolderBuilder::<Opaque, std::ops::Range<u8>>::default().first(1);
    assert_eq!(
        format!("{:?}", builder.clone()),
        "HolderBuilder { first: 1 }"
    );
    let holder = builder.build();
    assert_eq!((holder.first, holder.shared.is_none()), (1, true));
}

on_every_item!(derive_into_gives_from, [derive(Into)] { a: u8 } |start| {
    assert_eq!(<(u8,)>::from(start().a(1)), (1,));
});

on_every_item!(derive_into_gives_try_from_where_the_finish_can_fail, [derive(Into), error = Own] {
    #[builder(invariant = |a| if *a > 0 { Ok(()) } else { Err("zero") })] a: u8,
} |start| {
    assert_eq!([start().a(1).try_into(), start().a(0).try_into()], [Ok((1,)), Err(Own::Text("zero"))]);
});

on_every_item!(try_from_explains_what_an_option_cannot, [derive(Into), returns = Option] {
    #[builder(invariant(check = |a| *a > 0, message = "zero"))] a: u8,
} |start| {
    assert_eq!(start().a(0).done(), None);
    assert_eq!(violations(<(u8,)>::try_from(start().a(0))), ["a: zero"]);
});

#[test]
fn a_function_that_returns_a_result_converts_either_way() {
    #[builder(derive(Into))]
    fn half(#[invariant(|n| n % 2 == 0)] n: u8) -> Result<u8, BuildError> {
        Ok(n / 2)
    }
    assert_eq!(Result::<u8, BuildError>::from(half().n(4)), Ok(2));
    assert_eq!(
        violations(u8::try_from(half().n(3))),
        ["n: must satisfy `|n| n % 2 == 0`"]
    );
}

mod facade {
    pub(crate) use surebuild as inner;
}

#[test]
fn the_facade_may_be_anywhere() {
    mod user {
        use super::facade::inner as near;

        macro_rules! declare {
            ($($name:ident at [$($path:tt)*])*) => {$(
                #[derive(near::Builder)]
                #[builder(crate = $($path)*)]
                pub(super) struct $name { #[invariant(|id| *id > 0)] pub(super) id: u8 }
            )*};
        }
        declare! {
            A at [near] B at [self::near] C at [super::facade::inner] D at [crate::builders::item_options::facade::inner]
            E at [::surebuild]
        }
    }
    use user::{A, B, C, D, E};

    let ids = [
        A::builder().id(1).build().unwrap().id,
        B::builder().id(2).build().unwrap().id,
    ];
    assert_eq!(ids, [1, 2]);
    assert_eq!(
        C::builder().id(3).build().unwrap().id + D::builder().id(4).build().unwrap().id,
        7
    );
    assert_eq!(
        [0, 5].map(|id| E::builder().id(id).build().ok().map(|e| e.id)),
        [None, Some(5)]
    );
}

on_every_item!(on_required_matches_the_option_or_its_content_and_nothing_else, [on(Option<u8>, required), on(u16, required)] {
    a: Option<u8>,
    b: Option<u16>,
    c: Option<u32>,
    d: u16,
} |start| {
    assert_eq!(start().a(None).b(Some(1)).c(2).d(3).done(), (None, Some(1), Some(2), 3));
});
