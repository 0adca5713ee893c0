use surebuild::{Builder, Checked};

#[derive(Builder)]
struct Plain {
    id: u8,
}

#[derive(Builder)]
#[builder(validate, deserialize, draft, error = surebuild::Violation)]
struct OwnError {
    id: u8,
}

#[derive(Builder, Default)]
#[builder(draft)]
struct Drafted {
    id: u8,
}

#[derive(Builder)]
#[builder(validate)]
struct Validated {
    #[builder(nested)]
    plain: Vec<Plain>,
    #[builder(nested)]
    own_error: OwnError,
}

#[derive(Builder)]
#[builder(deserialize)]
struct Read {
    #[builder(nested)]
    plain: Option<Plain>,
}

#[derive(Builder)]
#[builder(draft(derive(Clone)))]
struct WithoutDraft {
    #[builder(nested)]
    plain: Plain,
}

#[derive(Builder)]
#[builder(draft(derive(serde::Deserialize)))]
struct WithoutDeserialize {
    #[builder(nested)]
    child: Drafted,
}

#[derive(Builder)]
#[builder(draft)]
struct WithoutFrom {
    #[builder(nested, default)]
    child: Drafted,
}

fn main() {
    let _ = serde_json::from_str::<Checked<Plain>>("");
}
