use surebuild::Builder;

#[derive(Builder)]
#[builder(deserialize, draft(derive(serde::Serialize), attrs { #[serde(deny_unknown_fields)] }))]
#[serde(try_from = "String", default = 3)]
struct Config {
    #[serde(renam = "p")]
    port: u16,
    #[serde]
    host: String,
}

fn main() {
    let _: Result<Config, _> = serde_json::from_str("");
}
