//! A struct with one member `x`, for typed-builder, derive_builder or surebuild, and the calls that
//! are tried on it.

use super::run::Program;

#[derive(Clone)]
pub(crate) struct Struct {
    pub(crate) peer: &'static str,
    /// The options of the struct, and those of `x`.
    pub(crate) item: String,
    pub(crate) member: String,
    pub(crate) ty: String,
}

/// For each type: what the struct's `Default` gives `x`, and the arguments to try.
const TYPES: &[(&str, &str, &[&str])] = &[
    ("u8", "9", &["1", "1, 2"]),
    ("T", "", &["1"]),
    ("bool", "true", &["", "true"]),
    (
        "String",
        r#""base".into()"#,
        &[r#""a""#, r#"String::from("a")"#],
    ),
    ("Option<u8>", "Some(9)", &["1_u8", "Some(1_u8)", "None"]),
    (
        "Option<String>",
        r#"Some("base".into())"#,
        &[
            r#""a""#,
            r#"String::from("a")"#,
            r#"Some(String::from("a"))"#,
        ],
    ),
    (
        "Option<Value>",
        "Some(9.into())",
        &["Value::from(1)", "Some(Value::from(1))", "None::<Value>"],
    ),
    ("Vec<u8>", "vec![9]", &["vec![1]", "vec![]"]),
    ("Vec<String>", "vec![]", &[r#"vec![String::from("a")]"#]),
    (
        "BTreeMap<u8, u8>",
        "[].into()",
        &["BTreeMap::from([(1, 2)])"],
    ),
];

/// More calls, for a struct whose options have this word.
const BY_WORD: &[(&str, &[&str])] = &[
    (
        "x_opt",
        &[
            ".x_opt(None)",
            ".x_opt(Some(1))",
            ".x_opt(true)",
            ".x_opt(false)",
        ],
    ),
    ("try_setter", &[".try_x(1_u32).unwrap()"]),
    (
        "item",
        &[
            ".item(1).item(2)",
            r#".item("a")"#,
            ".item((1, 2))",
            ".item(1).x(vec![2])",
            ".x(vec![2]).item(1)",
        ],
    ),
];

impl Struct {
    fn has(&self, word: &str) -> bool {
        self.item.contains(word) || self.member.contains(word)
    }

    /// The setters to call on the other crate's struct. The first is none at all, which tells if
    /// `x` is required.
    pub(crate) fn chains(&self) -> Vec<String> {
        let (.., arguments) = self.sample();
        let more = BY_WORD
            .iter()
            .filter(|(word, _)| self.has(word))
            .flat_map(|(_, calls)| calls.iter().copied());
        let setter = if self.has("with") {
            "with_x"
        } else if self.has("_value") {
            "x_value"
        } else {
            "x"
        };
        let plain = arguments
            .iter()
            .map(|argument| format!(".{setter}({argument})"));
        [String::new()]
            .into_iter()
            .chain(plain)
            .chain(more.map(str::to_owned))
            .collect()
    }

    fn sample(&self) -> (&'static str, &'static str, &'static [&'static str]) {
        *TYPES
            .iter()
            .find(|(ty, ..)| *ty == self.ty)
            .unwrap_or_else(|| panic!("no samples of {}", self.ty))
    }

    /// The struct's attribute is on the first line, and the member's on the second.
    pub(crate) fn items(&self, derive: &str) -> String {
        let attribute = |options: &str| {
            if options.is_empty() {
                String::new()
            } else {
                format!("#[builder({options})]")
            }
        };
        let item = attribute(&self.item);
        let member = attribute(&self.member);
        let (ty, base, _) = self.sample();
        let params = if ty == "T" { "<T>" } else { "" };
        let earlier = if self.has("earlier") {
            "pub earlier: u8,"
        } else {
            ""
        };
        let mut items = format!(
            "#[derive({derive}, Debug)] {item} pub struct S{params} {{ {earlier}\n{member} pub x: {ty} }}"
        );
        if params.is_empty() && earlier.is_empty() {
            items +=
                &format!("impl Default for S {{ fn default() -> Self {{ S {{ x: {base} }} }} }}");
        }
        items
    }

    pub(crate) fn theirs(&self) -> Program {
        let is_typed = self.peer == "typed-builder";
        let derive = if is_typed {
            "typed_builder::TypedBuilder"
        } else {
            "derive_builder::Builder"
        };
        self.program(derive, !is_typed, &self.chains())
    }

    /// `self` has our options, in the place of those of `theirs`.
    pub(crate) fn ours(&self, theirs: &Self) -> Program {
        self.program(
            "surebuild::Builder",
            self.has("draft(only") || self.has("derive(Default"),
            &theirs.chains(),
        )
    }

    fn program(&self, derive: &str, starts_by_default: bool, chains: &[String]) -> Program {
        let builder = if self.has("Maker") {
            "Maker"
        } else {
            "SBuilder"
        };
        let start = match (starts_by_default, self.has("begin")) {
            (true, _) => format!("{builder}::default()"),
            (_, true) => "S::begin()".to_owned(),
            _ if self.ty == "T" => "S::<u8>::builder()".to_owned(),
            _ => format!("{{ let start: {builder} = S::builder(); start }}"),
        };
        let earlier = if self.has("earlier") {
            ".earlier(2)"
        } else {
            ""
        };
        let finishes = [
            ("done", "done"),
            ("build_method(into)", "build::<S>"),
            ("", "build"),
        ];
        let (_, finish) = finishes
            .iter()
            .find(|(word, _)| self.has(word))
            .expect("the last fits all");
        let calls = chains
            .iter()
            .map(|chain| format!("({start}){earlier}{chain}.{finish}()"));
        Program {
            items: self.items(derive),
            calls: calls.collect(),
        }
    }
}

/// The common options in every combination. Those with none of the other crate's spellings get no
/// hint, and are left out.
pub(crate) fn combinations() -> Vec<Struct> {
    #[rustfmt::skip]
    let items = [
        ("typed-builder", &["", "field_defaults(default)", "field_defaults(setter(into))",
            "field_defaults(default, setter(strip_option, into))"][..]),
        ("derive_builder", &["", "default", "setter(into)", "default, setter(into, strip_option)",
            r#"pattern = "mutable", setter(prefix = "with")"#]),
    ];
    let mut all = Vec::new();
    for (peer, items) in items {
        for (ty, values) in [
            ("String", &["HOST.to_owned()"][..]),
            ("Option<Value>", &["Some(Value::from(7))", "None"]),
        ] {
            let written = values.iter().map(|value| match peer {
                "typed-builder" => format!("default = {value}"),
                _ => format!("default = {value:?}"),
            });
            let defaults =
                Vec::from_iter(["", "default"].map(String::from).into_iter().chain(written));
            for item in items {
                for default in &defaults {
                    for setter in [
                        "",
                        "setter(into)",
                        "setter(strip_option)",
                        "setter(strip_option, into)",
                        "setter(skip)",
                    ] {
                        let strips = setter.contains("strip") || item.contains("strip");
                        let lacks_value = peer == "typed-builder"
                            && setter.contains("skip")
                            && default.is_empty();
                        let is_foreign = !setter.is_empty() || item.contains('(');
                        let is_twice = peer == "typed-builder"
                            && !setter.is_empty()
                            && item.contains("setter");
                        let is_refused_there =
                            lacks_value || is_twice || (strips && ty == "String");
                        if is_foreign && !is_refused_there {
                            let member = format!("{default}, {setter}")
                                .trim_matches([',', ' '])
                                .to_owned();
                            all.push(Struct {
                                peer,
                                item: (*item).to_owned(),
                                member,
                                ty: ty.to_owned(),
                            });
                        }
                    }
                }
            }
        }
    }
    all
}
