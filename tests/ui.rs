//! What does not compile, and what the user is told. `TRYBUILD=overwrite` renews the expected text.

#[test]
#[cfg(feature = "std")]
fn errors() {
    let cases = trybuild::TestCases::new();
    for folder in ["calls", "options", "conflicts", "functions"] {
        cases.compile_fail(format!("tests/ui/{folder}/*.rs"));
    }
    #[cfg(feature = "serde")]
    cases.compile_fail("tests/ui/serde/*.rs");
    #[cfg(feature = "schema")]
    cases.compile_fail("tests/ui/schema/*.rs");
    #[cfg(feature = "regex")]
    cases.compile_fail("tests/ui/regex/*.rs");
    #[cfg(all(feature = "regex", feature = "schema", feature = "url"))]
    cases.compile_fail("tests/ui/all_features/*.rs");
}
