//! What rust-analyzer does with the macros. `tests/editor/run` fetches the server and runs these.

mod server;

use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use serde_json::{Value, json};
use server::{CURSOR, Server};

/// The one server, with this text open.
fn editor(text: &str) -> MutexGuard<'static, Server> {
    static SERVER: LazyLock<Mutex<Server>> = LazyLock::new(|| Mutex::new(Server::start()));
    let mut server = SERVER.lock().unwrap_or_else(PoisonError::into_inner);
    server.edit(text);
    server
}

/// The member `title` on each kind of item, and calls of its setters.
const ITEMS: [&str; 4] = [
    "#[derive(surebuild::Builder)] #[builder(draft)] struct Window { width: u8, title: Option<u8> }
     fn calls() { Window::builder().title(1).width(2); Window::builder().maybe_title(None); Window::draft().title(1); }",
    "#[derive(surebuild::Builder)] enum Shape { Window { width: u8, #[builder(getter)] title: Option<u8> } }
     fn calls() { Shape::window_builder().title(1).get_title(); Shape::window_builder().maybe_title(None); }",
    "#[surebuild::builder] fn open(width: u8, title: Option<u8>) -> Option<u8> { title }
     fn calls() { open().title(1).width(2); open().maybe_title(None); }",
    "struct Screen; #[surebuild::builders] impl Screen { #[builder] fn open(&self, title: Option<u8>) -> Option<u8> { title } }
     fn calls() { Screen.open().title(1); Screen.open().maybe_title(None); }",
];

#[test]
#[ignore = "needs rust-analyzer"]
fn renaming_a_member_renames_the_calls_of_its_setters() {
    for item in ITEMS {
        let mut editor = editor(&item.replacen("title", &format!("ti{CURSOR}tle"), 1));
        let changes = editor.ask("rename", json!({"newName": "label"}));
        assert!(changes.is_object(), "nothing to rename in {item}");
        let edits = changes["documentChanges"]
            .as_array()
            .unwrap()
            .iter()
            .flat_map(|file| file["edits"].as_array().unwrap());
        let mut edits = Vec::from_iter(edits.map(|edit| {
            (
                editor.range(&edit["range"]),
                edit["newText"].as_str().unwrap(),
            )
        }));
        edits.sort_by_key(|(range, _)| std::cmp::Reverse(range.start));
        let mut text = editor.text.clone();
        edits
            .into_iter()
            .for_each(|(range, new)| text.replace_range(range, new));
        assert_eq!(text, item.replace("title", "label"));
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn the_definition_of_a_setter_is_its_member_alone() {
    for (item, call) in ITEMS
        .into_iter()
        .flat_map(|item| [(item, "title(1)"), (item, "maybe_title(")])
    {
        let mut editor = editor(&item.replacen(call, &format!("{CURSOR}{call}"), 1));
        let places = editor.ask("definition", json!({}));
        let start = item.find("title").unwrap();
        let places = places.as_array().unwrap().iter();
        assert_eq!(
            Vec::from_iter(places.map(|place| editor.range(&place["range"]))),
            [start..start + 5; 1],
            "{item}"
        );
    }
}

#[track_caller]
fn assert_offers(text: &str, expected: &str) {
    let answer = editor(text).ask("completion", json!({}));
    let offered = Vec::from_iter(
        answer["items"]
            .as_array()
            .into_iter()
            .flatten()
            .filter_map(|item| item["filterText"].as_str()),
    );
    assert!(
        offered.contains(&expected),
        "`{expected}` is not among {offered:?} in {text}"
    );
}

#[test]
#[ignore = "needs rust-analyzer"]
fn completion_works_inside_the_users_code() {
    let attributes = [
        "invariant(|text| text.§)",
        "invariant(|text| !text.is_§, message = \"is empty\")",
        "builder(invariant = |text, first| text.len() > 1 && first.§)",
        "builder(default = first.§)",
        "builder(default = first.is§, into)",
        "builder(normalize = |text| text.§)",
        "builder(normalize = |text| { let own = text.is§; own })",
    ];
    for attribute in attributes {
        let members = format!("first: String, #[{attribute}] second: String");
        assert_offers(
            &format!("#[derive(surebuild::Builder)] #[builder(draft)] struct Pair {{ {members} }}"),
            "is_empty",
        );
        assert_offers(
            &format!("#[surebuild::builder] fn pair({members}) {{}}"),
            "is_empty",
        );
    }
    assert_offers(
        "#[derive(surebuild::Builder)] struct Id { #[invariant(surebuild::check::§)] id: u8 }",
        "range",
    );
}

#[test]
#[ignore = "needs rust-analyzer"]
fn completion_offers_the_options() {
    assert_offers(
        "#[surebuild::builder(§)] fn open(width: u8) {}",
        "finish_fn",
    );
    assert_offers(
        "#[surebuild::builder(const, sta§)] const fn open(width: u8) {}",
        "start_fn",
    );
    assert_offers(
        "#[surebuild::builder] fn open(#[builder(into, d§)] width: u8) {}",
        "default",
    );
    assert_offers(
        "struct A; #[surebuild::builders] impl A { #[builder(fin§)] fn open(width: u8) {} }",
        "finish_fn",
    );
    assert_offers(
        "#[derive(surebuild::Builder)] struct A { #[builder(n§)] width: u8 }",
        "normalize",
    );
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_setter_has_no_parameter_hint() {
    const PARAMETER: u8 = 2;
    let mut editor = editor(
        "#[derive(surebuild::Builder)] struct Post { id: u8, title: Option<u8>, #[builder(each = tag)] tags: Vec<u8> }
         fn calls() { Post::builder().id(1).maybe_title(None).tag(2).tags([3]).build().control(4); }
         impl Post { fn control(self, named: u8) {} }",
    );
    let hints = editor
        .ask("inlayHint", json!({"range": {"start": {"line": 1, "character": 0}, "end": {"line": 2, "character": 0}}}));
    let labels = hints
        .as_array()
        .unwrap()
        .iter()
        .filter(|hint| hint["kind"] == PARAMETER)
        .map(|hint| hint["label"].to_string());
    // The one hint at the end shows that the server has followed the whole chain.
    assert_eq!(
        Vec::from_iter(labels.map(|label| label.contains("named"))),
        [true]
    );
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_hover_names_the_members_that_are_set() {
    for count in [3, 40] {
        let members = String::from_iter((0..count).map(|index| format!("m{index}: u8, ")));
        let text = format!(
            "#[derive(surebuild::Builder)] struct Wide {{ {members} last: u8 }}
             fn calls() {{ let §builder = Wide::builder().m1(1).last(2); }}"
        );
        let hover: Value = editor(&text).ask("hover", json!({}));
        let shown = hover["contents"]["value"].as_str().unwrap();
        assert!(
            shown.contains("<m1") && shown.contains("last>") && !shown.contains("m2"),
            "{shown}"
        );
    }
}
