#[derive(Builder)]
#[builder(default, validate, into_builder, deserialize, draft(derive(Debug, Default, Deserialize), from))]
#[serde(rename_all = "camelCase")]
struct Pool<'a> {
    #[builder(start_fn, into)]
    max_size: u8,
    #[serde(rename = "label", default = "unnamed")]
    #[invariant(|name| !name.is_empty())]
    name: &'a str,
    #[serde(skip)]
    idle: Option<u8>,
    #[builder(skip)]
    used: u8,
}
