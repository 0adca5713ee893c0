//! The options that let a program written for another builder crate keep its API.

use surebuild::Builder;

use crate::support::on_every_item;

#[test]
fn every_name_may_be_in_quotes() {
    #[derive(Builder)]
    #[builder(
        start_fn = "begin",
        finish_fn(name = "end"),
        builder_type = "Maker",
        state_mod = "steps"
    )]
    #[builder(
        draft = "Sketch",
        setters(prefix = "with_"),
        at_most_one("left", right)
    )]
    struct Quoted {
        #[builder(name = "id", getter(name = "r#ref", copy))]
        number: u8,
        #[builder(setters(name = "type", option_fn = "größe"))]
        kind: Option<u8>,
        #[builder(each = "tag")]
        tags: Vec<u8>,
        left: Option<u8>,
        right: Option<u8>,
    }
    let maker: Maker<steps::SetId> = Quoted::begin().with_id(1);
    assert_eq!(maker.r#ref(), 1);
    let built = maker.r#type(2).tag(3).with_left(4).end();
    assert_eq!(
        (
            built.number,
            built.kind,
            built.tags,
            built.left,
            built.right
        ),
        (1, Some(2), vec![3], Some(4), None)
    );
    assert_eq!(
        Sketch::default()
            .with_id(1)
            .größe(Some(5))
            .build()
            .unwrap()
            .kind,
        Some(5)
    );
}

on_every_item! {
    some_goes_with_into, [on(_, into)] {
        #[builder(required, with = Some, into)]
        name: Option<String>,
        #[builder(required, with = Some, into, default = Some(7))]
        size: Option<u64>,
        // `on` leaves it alone, or the `.into()` below would be ambiguous.
        #[builder(required, with = Some)]
        plain: Option<String>,
    }
    |start| {
        let some = |text: &str| Some(text.to_owned());
        assert_eq!(start().name("a").plain("b".into()).done(), (some("a"), Some(7), some("b")));
        assert_eq!(start().name('a').maybe_size(Some(1_u8)).plain("b".into()).done().1, Some(1));
    }
}

on_every_item! {
    takes_option_makes_the_option_the_argument, [on(u8, takes_option), on(Option<char>, takes_option, into)] {
        small: Option<u8>,
        #[builder(default = Some(3))]
        own: Option<u8>,
        letter: Option<char>,
        other: Option<u16>,
        plain: u8,
    }
    |start| {
        assert_eq!(start().plain(1).done(), (None, Some(3), None, None, 1));
        let all = start().small(Some(1)).own(None).letter('a').other(2).plain(3).done();
        assert_eq!(all, (Some(1), None, Some('a'), Some(2), 3));
    }
}

#[test]
fn takes_option_leaves_alone_what_cannot_be_required() {
    #[derive(Builder)]
    #[builder(on(_, takes_option), at_most_one(left, right))]
    struct Mixed {
        left: Option<u8>,
        right: Option<u8>,
        #[builder(each = item)]
        items: Option<Vec<u8>>,
    }
    let Mixed { left, right, items } = Mixed::builder().left(1).item(2).build();
    assert_eq!((left, right, items), (Some(1), None, Some(vec![2])));

    #[derive(Builder)]
    #[builder(const, on(_, takes_option))]
    struct Constant {
        first: Option<u8>,
        second: Option<u8>,
    }
    let Constant { first, second } = const { Constant::builder().first(Some(1)).build() };
    assert_eq!((first, second), (Some(1), None));
}

#[test]
fn a_field_takes_the_place_of_each_for_a_header_map() {
    use http::header::{ACCEPT, HeaderMap, HeaderName, HeaderValue};

    #[derive(Builder)]
    struct Request {
        #[builder(field)]
        headers: HeaderMap,
    }

    impl<S: request_builder::State> RequestBuilder<S> {
        fn header(mut self, name: HeaderName, value: HeaderValue) -> Self {
            self.headers.append(name, value);
            self
        }
    }
    assert_eq!(
        Request::builder()
            .header(ACCEPT, HeaderValue::from_static("*/*"))
            .build()
            .headers[ACCEPT],
        "*/*"
    );
}
