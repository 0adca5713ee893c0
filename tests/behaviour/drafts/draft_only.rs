//! `draft(only)`.

use surebuild::Builder;
use surebuild::check::range;

use crate::support::violations;

#[derive(Builder, Debug, PartialEq)]
#[builder(
    draft(only, from),
    derive(Clone, Debug, Default),
    validate,
    on(String, into)
)]
struct Server {
    host: String,
    #[builder(default = 80)]
    #[invariant(range(1..))]
    port: u16,
    #[builder(each = tag, setters(name = all_tags))]
    tags: Vec<u8>,
    proxy: Option<String>,
}

/// No state module has this name.
mod server_builder {}

/// Nor is there a second draft.
#[allow(dead_code, reason = "it only takes the name")]
struct ServerDraft;

impl ServerBuilder {
    fn secure(&mut self) -> &mut Self {
        self.port.get_or_insert(443);
        self.tags.get_or_insert_default().push(1);
        self.proxy = None;
        self
    }
}

#[test]
fn the_draft_has_the_builders_names() {
    let mut builder: ServerBuilder = Server::builder();
    assert_eq!(
        violations(builder.port(0).build()),
        ["host: is required", "port: must be at least 1"]
    );
    let built = builder.host("a").port(8).clone().build().unwrap();
    assert_eq!(
        built,
        Server {
            host: "a".into(),
            port: 8,
            tags: vec![],
            proxy: None
        }
    );
    assert_eq!(ServerBuilder::from(built).finish().unwrap().port, 8);
    assert!(
        format!("{:?}", ServerBuilder::default())
            .starts_with("ServerBuilder { host: None, port: None")
    );
}

#[test]
fn the_users_methods_reach_the_fields() {
    let built = Server::builder()
        .host("a")
        .proxy("b")
        .secure()
        .tag(2)
        .build()
        .unwrap();
    assert_eq!(
        built,
        Server {
            host: "a".into(),
            port: 443,
            tags: vec![1, 2],
            proxy: None
        }
    );
}

#[test]
fn the_builders_options_rename_it() {
    #[derive(Builder)]
    #[builder(draft(only), derive(Clone), builder_type = Recipe, start_fn = draft, finish_fn(name = bake, attrs { #[inline] }))]
    struct Cake {
        build: u8,
    }
    let mut recipe: Recipe = Cake::draft();
    assert_eq!(recipe.build(2).bake().unwrap().build, 2);

    #[derive(Builder)]
    #[builder(draft(only, name = Mix), finish_fn = finish)]
    struct Party {
        #[builder(nested)]
        cake: Cake,
    }
    let mut mix: Mix = Party::builder();
    assert_eq!(violations(mix.finish()), ["cake.build: is required"]);
    mix.cake_mut().build(3);
    assert_eq!(mix.finish().unwrap().cake.build, 3);
}

#[cfg(feature = "serde")]
#[test]
fn it_reads_input_beside_deserialize() {
    #[derive(Builder)]
    #[builder(deserialize, draft(only, derive(serde::Deserialize)))]
    struct Size<T> {
        width: T,
        height: T,
    }
    let mut builder: SizeBuilder<u8> = crate::support::json(r#"{"width": 1}"#);
    assert_eq!(builder.height(2).build().unwrap().width, 1);
    assert_eq!(
        crate::support::json::<Size<u8>>(r#"{"width": 1, "height": 3}"#).height,
        3
    );
}
