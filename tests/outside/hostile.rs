//! One fixture that uses every feature, inside crates that make life hard for generated code.

use std::process::Command;

use crate::{Crate, ROOT, dependency, scratch};

/// The fixture's own features: `heap` and `serde` follow the facade's, `modern` is any edition with
/// `async`, and `moved` passes `crate = facade`.
pub(crate) fn host(
    name: &str,
    edition: u16,
    features: &[&str],
    dependencies: &str,
    root: &str,
) -> Crate {
    let manifest = format!(
        "edition = '{edition}'\n[workspace]\n[features]\ndefault = {features:?}\n\
         heap = []\nserde = []\nmodern = []\nmoved = []\n[dependencies]\n{dependencies}"
    );
    let source = format!(
        "//! A hostile crate.\n{root}\n#[path = \"{ROOT}/tests/outside/fixture/mod.rs\"]\npub mod fixture;\n\
         #[test]\nfn behaves() {{ fixture::check(); }}\n"
    );
    let host = Crate::new(&scratch(), name, &manifest, ("lib.rs", &source));
    assert!(host.passes(&["test", "--lib"]).contains("1 passed"));
    host
}

fn full() -> String {
    dependency("surebuild", &["std", "serde"])
}

pub(crate) const USUAL: &str = "#![deny(warnings)]\nuse ::surebuild as facade;";

#[test]
fn edition_2015() {
    let root = "#![deny(warnings)]\nextern crate core;\nextern crate surebuild as facade;";
    host("old", 2015, &["heap", "serde"], &full(), root);
}

#[test]
fn no_std_with_and_without_alloc() {
    let root = format!("#![no_std]\n{USUAL}");
    host(
        "bare",
        2021,
        &["modern"],
        &dependency("surebuild", &[]),
        &root,
    );
    host(
        "bare_serde",
        2018,
        &["modern", "serde"],
        &dependency("surebuild", &["serde"]),
        &root,
    );
    host(
        "with_alloc",
        2024,
        &["modern", "heap", "serde"],
        &dependency("surebuild", &["alloc", "serde"]),
        &root,
    );
}

#[test]
fn no_implicit_prelude() {
    host(
        "no_prelude",
        2024,
        &["modern", "heap", "serde"],
        &full(),
        &format!("#![no_implicit_prelude]\n{USUAL}"),
    );
}

#[test]
fn the_facade_renamed_and_re_exported() {
    let features = ["modern", "heap", "serde", "moved"];
    host(
        "renamed",
        2024,
        &features,
        &dependency("other", &["std", "serde"]),
        "#![deny(warnings)]\nuse other as facade;",
    );

    let wrapper = r"
        pub use surebuild as inner;
        #[macro_export]
        macro_rules! checked {
            ($name:ident) => {
                #[derive($crate::inner::Builder)]
                #[builder(crate = $crate::inner, deserialize, draft)]
                struct $name { #[invariant(|id| *id > 0)] id: u8 }
                #[$crate::inner::builder(crate = $crate::inner)]
                fn make(#[cfg(test)] id: u8) -> Option<$name> { $name::builder().id(id).build().ok() }
            };
        }";
    Crate::new(
        &scratch(),
        "wrapper",
        &format!("edition = '2024'\n[workspace]\n[dependencies]\n{}", full()),
        ("lib.rs", wrapper),
    );
    let root = "#![deny(warnings)]\nuse wrapper::inner as facade;\n\
                #[cfg(test)] mod by_macro { wrapper::checked!(Id); \
                pub(crate) fn ids() -> [Option<u8>; 2] { [0, 1].map(|id| make().id(id).call().map(|id| id.id)) } }\n\
                #[test] #[ignore] fn by_macro() { assert_eq!(by_macro::ids(), [None, Some(1)]); }";
    let host = host(
        "re_exported",
        2024,
        &features,
        "wrapper = { path = '../wrapper' }",
        root,
    );
    assert!(
        host.passes(&["test", "--lib", "--", "--ignored"])
            .contains("1 passed")
    );
}

#[test]
fn an_option_whose_feature_is_off_gets_one_error_that_names_it() {
    let source = "
        #[derive(surebuild::Builder)]
        #[builder(errors = surebuild::Violation)]
        pub struct All { #[invariant(|id| *id > 0)] pub id: u8 }
        #[derive(surebuild::Builder)]
        #[builder(deserialize)]
        pub struct Read { pub id: u8 }
        #[derive(surebuild::Builder)]
        #[builder(skip, deserialize, schema)]
        pub struct Described { pub id: u8 }
        #[derive(surebuild::Builder)]
        #[builder(validate)]
        pub struct Parent { #[builder(nested)] pub child: All }
        pub fn all() -> bool { All::builder().id(1).build().is_ok() }";
    let manifest = format!(
        "edition = '2024'\n[workspace]\n[dependencies]\n{}",
        dependency("surebuild", &[])
    );
    let errors = Crate::new(&scratch(), "lacking", &manifest, ("lib.rs", source))
        .cargo(&["build"])
        .unwrap_err();
    let mut errors: Vec<&str> = errors
        .lines()
        .filter(|line| line.starts_with("error") && !line.contains("could not compile"))
        .collect();
    errors.sort_unstable();
    assert_eq!(
        errors,
        [
            "error: `errors` needs a heap; turn on the `alloc` or `std` feature of surebuild",
            "error: `nested` needs a heap; turn on the `alloc` or `std` feature of surebuild",
            "error: `schema` needs a feature; turn on the `schema` feature of surebuild",
            "error: this needs serde; turn on the `serde` feature of surebuild",
        ],
    );
}

/// Every lint that this rustc allows by default, but for the unstable ones and one that is not for
/// libraries.
fn optional_lints() -> String {
    const UNSTABLE: &[&str] = &[
        "fuzzy-provenance-casts",
        "lossy-provenance-casts",
        "multiple-supertrait-upcastable",
        "must-not-suspend",
        "non-exhaustive-omitted-patterns",
        "resolving-to-items-shadowing-supertrait-items",
        "shadowing-supertrait-items",
        "supertrait-item-shadowing-definition",
        "supertrait-item-shadowing-usage",
        "unqualified-local-imports",
        "test-unstable-lint",
        "default-overrides-default-fields",
    ];
    let help = String::from_utf8(
        Command::new("rustc")
            .args(["-W", "help"])
            .output()
            .unwrap()
            .stdout,
    )
    .unwrap();
    let rows = help
        .lines()
        .map(|line| line.split_whitespace().take(2).collect::<Vec<_>>());
    let lints: Vec<String> = rows
        .filter(|row| {
            row.get(1) == Some(&"allow")
                && !UNSTABLE.contains(&row[0])
                && row[0] != "linker-messages"
        })
        .map(|row| row[0].replace('-', "_"))
        .collect();
    assert!(lints.len() > 40, "{help}");
    lints.join(", ")
}

#[test]
#[ignore = "needs clippy"]
fn every_lint_denied_or_forbidden() {
    let lints = format!(
        "{}, clippy::all, clippy::pedantic, clippy::nursery, clippy::impl_trait_in_params",
        optional_lints()
    );
    // serde's derive has `allow`s of its own, which clash with a `forbid`.
    for (name, level, features) in [
        ("denying", "deny", &["modern", "heap", "serde"][..]),
        ("forbidding", "forbid", &["modern", "heap"]),
    ] {
        let root = format!("#![{level}({lints}, deprecated, unused, nonstandard_style)]\n{USUAL}");
        let host = host(name, 2024, features, &full(), &root);
        host.passes(&["clippy"]);
        host.passes(&["doc", "--no-deps", "--document-private-items"]);
        host.passes(&["doc", "--no-deps"]);

        let read = |page: &str| {
            let html = std::fs::read_to_string(
                scratch().join(format!("target/doc/{name}/fixture/{page}.html")),
            )
            .unwrap();
            html.split('<')
                .filter_map(|part| Some(part.split_once('>')?.1))
                .collect::<String>()
        };
        let page = read("struct.ImageBuilder");
        for text in [
            "ImageBuilder&lt;'a, T, N, SetWidth&lt;S&gt;&gt;",
            "S::Width: IsUnset",
            "Required.\nInvariant: must be [0] &lt;positive&gt; (|width| *width &gt; 0).\nHow wide, up to Image::LIMIT.",
            "Optional. Defaults to width * 2.",
            "Rule: at most one of path and url may be set.",
        ] {
            assert!(page.contains(text), "`{text}` is not in:\n{page}");
        }
        assert!(
            !scratch()
                .join(format!("target/doc/{name}/fixture/image_builder"))
                .exists()
        );
        assert!(
            !page.contains("hunter2") && !page.contains("__private") && !page.contains("Leaf"),
            "{page}"
        );
    }
}

#[test]
fn docs_link_to_the_item_and_its_builder() {
    let source = r#"
        /// See [`pen_builder::SetWidth`].
        #[derive(surebuild::Builder)]
        #[builder(state_mod(vis = "pub"))]
        pub struct Pen { #[doc = concat!("At most [`Self::", stringify!(MAX), "`].")] pub width: u8 }
        impl Pen { pub const MAX: u8 = 9; }
        pub mod drawing {
            #[surebuild::builders]
            impl crate::Pen {
                #[builder]
                pub fn draw(&self, /** At most [`Self::MAX`]. */ length: u8) -> u8 { length }
            }
        }"#;
    let manifest = format!("edition = '2024'\n[workspace]\n[dependencies]\n{}", full());
    Crate::new(&scratch(), "links", &manifest, ("lib.rs", source)).passes(&["doc", "--no-deps"]);
    let read = |page: &str| {
        std::fs::read_to_string(scratch().join(format!("target/doc/links/{page}.html"))).unwrap()
    };
    assert!(
        read("drawing/struct.PenDrawBuilder").contains("href=\"../struct.Pen.html#method.draw\"")
    );
    assert!(read("struct.Pen").contains("href=\"struct.PenBuilder.html#method.build\""));
    assert!(read("pen_builder/index").contains("SetWidth"));
    for page in ["struct.PenBuilder", "drawing/struct.PenDrawBuilder"] {
        assert!(
            read(page).contains("struct.Pen.html#associatedconstant.MAX"),
            "{page} has no link"
        );
    }
}
