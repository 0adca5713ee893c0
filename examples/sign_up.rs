//! Validates a sign-up form, and prints its violations as text, as JSON, and in German from their
//! codes and params.
//!
//! ```text
//! cargo run --example sign_up --features serde,regex
//! ```

use surebuild::check::{chars, email, len, one_of, pattern, range, unique};
use surebuild::normalize::{lowercase, trim};
use surebuild::{BuildError, Builder, Violation};

#[derive(Builder)]
#[builder(on(String, into))]
struct SignUp {
    #[builder(normalize = trim, normalize = lowercase)]
    #[invariant(email())]
    mail: String,
    #[invariant(chars(3..=20))]
    #[invariant(pattern!("[a-z][a-z0-9_]*"), message = "may have only small letters, digits and `_`")]
    login: String,
    #[invariant(chars(12..))]
    _password: String,
    #[invariant(|again, _password| again == _password, message = "differs from the password", code = "mismatch")]
    _password_again: String,
    #[builder(parse)]
    #[invariant(range(16..=120))]
    age: u8,
    #[builder(each = topic, into)]
    #[invariant(len(..=3))]
    #[invariant(unique())]
    #[invariant(one_of(["rust", "go", "zig"]), each)]
    topics: Vec<String>,
}

fn in_german(violation: &Violation) -> String {
    let param = |name| violation.param(name);
    match (violation.code(), param("min"), param("max")) {
        ("range", Some(min), Some(max)) => format!("muss zwischen {min} und {max} liegen"),
        ("chars", Some(min), Some(max)) => format!("muss {min} bis {max} Zeichen haben"),
        ("chars", Some(min), None) => format!("muss mindestens {min} Zeichen haben"),
        ("len", _, Some(max)) => format!("darf höchstens {max} Einträge haben"),
        ("one_of", ..) => format!(
            "muss eines von {} sein",
            param("allowed").unwrap_or_default()
        ),
        ("email", ..) => "muss eine E-Mail-Adresse sein".to_owned(),
        ("pattern", ..) => "enthält unerlaubte Zeichen".to_owned(),
        ("unique", ..) => "darf nichts doppelt enthalten".to_owned(),
        ("mismatch", ..) => "stimmt nicht mit dem Passwort überein".to_owned(),
        _ => "ist ungültig".to_owned(),
    }
}

fn filled_in_wrongly() -> Result<SignUp, BuildError> {
    let form = SignUp::builder()
        .mail("ada(at)example.com")
        .login("Ada!")
        .age("12")
        .topics(["rust", "cobol"]);
    form.password("correct horse battery")
        .password_again("correct horse")
        .build()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let form = SignUp::builder()
        .mail(" Ada@Example.com ")
        .login("ada")
        .age("36")
        .topic("rust");
    let SignUp {
        mail,
        login,
        age,
        topics,
        ..
    } = form
        .password("correct horse battery")
        .password_again("correct horse battery")
        .build()?;
    println!("accepted: {login} <{mail}>, {age}, reads about {topics:?}\n");

    if let Err(error) = filled_in_wrongly() {
        let error = error.redacted();
        println!("{error}\n\n{}\n", serde_json::to_string_pretty(&error)?);
        for violation in error.violations() {
            println!("{}: {}", violation.path(), in_german(violation));
        }
    }
    Ok(())
}

#[test]
fn every_mistake_is_translated() {
    let error = filled_in_wrongly().err().unwrap();
    assert_eq!(
        Vec::from_iter(error.violations().map(|violation| format!(
            "{} {}",
            violation.path(),
            in_german(violation)
        ))),
        [
            "mail muss eine E-Mail-Adresse sein",
            "login enthält unerlaubte Zeichen",
            "password_again stimmt nicht mit dem Passwort überein",
            "age muss zwischen 16 und 120 liegen",
            r#"topics[1] muss eines von "rust", "go", "zig" sein"#,
        ],
    );
}
