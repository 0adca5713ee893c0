//! The options that let a program written for another builder crate keep its API.

use surebuild::Builder;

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
