//! The options that let a program written for another builder crate keep its API.

use surebuild::Builder;

use crate::support::on_every_item;

#[test]
fn every_name_may_be_in_quotes() {
    #[derive(Builder)]
    #[builder(start_fn = "begin", finish_fn(name = "end"), builder_type = "Maker", state_mod = "steps")]
    #[builder(draft = "Sketch", setters(prefix = "with_"), at_most_one("left", right))]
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
    assert_eq!((built.number, built.kind, built.tags, built.left, built.right), (1, Some(2), vec![3], Some(4), None));
    assert_eq!(Sketch::default().with_id(1).größe(Some(5)).build().unwrap().kind, Some(5));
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
