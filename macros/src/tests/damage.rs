//! Whatever stands in our attributes, the macros do not panic, and give the same valid Rust every
//! time.

use fastrand::Rng;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::{Call, calls, sources};

const PIECES: &[&str] = &[
    ",",
    ",",
    "=",
    "()",
    "{}",
    "[]",
    "_",
    "1",
    "\"\"",
    "\"a\"",
    "'a",
    "|",
    "||",
    "|a| a",
    "|a, b| a",
    "|a: u8| a",
    "?",
    "::",
    "<",
    ">",
    "self",
    "Self",
    "super",
    "r#type",
    "__",
    "_0",
    "ß",
    "a",
    "b",
    "(a, b)",
    "(a)",
    "= a",
    "= self",
    "= _1",
    "(name = a)",
    "Some",
    "Option",
    "default",
    "skip",
    "into",
    "name",
    "field",
    "start_fn",
    "finish_fn",
    "each",
    "flag",
    "getter",
    "setters",
    "with",
    "parse",
    "required",
    "requires",
    "overwritable",
    "try_into",
    "invariant",
    "nested",
    "flatten",
    "untagged",
    "serde_names",
    "normalize",
    "each_key",
    "code",
    "const",
    "crate",
    "on",
    "derive",
    "draft",
    "validate",
    "into_builder",
    "deserialize",
    "exactly_one",
    "error",
    "errors",
    "returns",
    "vis = \"(\"",
    "prefix = _1",
    "builder_type",
    "state_mod",
    "doc",
    "attrs",
];

struct Vandal {
    random: Rng,
    /// Whole options from the corpus, which make wrong combinations rather than wrong syntax.
    options: Vec<TokenStream>,
}

impl Vandal {
    fn options(&mut self, tokens: TokenStream) -> TokenStream {
        let mut tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let place = self.random.usize(..=tokens.len());
        match (self.random.u8(..12), tokens.get(place).cloned()) {
            (0, Some(_)) => drop(tokens.remove(place)),
            (1, _) => drop(
                tokens.splice(
                    place..place,
                    PIECES[self.random.usize(..PIECES.len())]
                        .parse::<TokenStream>()
                        .unwrap(),
                ),
            ),
            (2 | 3, Some(TokenTree::Group(group))) => {
                tokens[place] = Group::new(group.delimiter(), self.options(group.stream())).into()
            }
            (4, _) => {
                let more = &self.options[self.random.usize(..self.options.len())];
                return quote::quote!(#more, #(#tokens)*);
            }
            (5, _) => tokens.clear(),
            _ => {}
        }
        tokens.into_iter().collect()
    }
}

/// Rewrites what stands between the parentheses of each of our attributes.
fn map_options(
    tokens: TokenStream,
    change: &mut impl FnMut(TokenStream) -> TokenStream,
) -> TokenStream {
    let mut is_ours = false;
    let map = |token: TokenTree| {
        let follows_ours = std::mem::replace(
            &mut is_ours,
            ["builder", "invariant", "serde"].contains(&&*token.to_string()),
        );
        match token {
            TokenTree::Group(group)
                if follows_ours && group.delimiter() == Delimiter::Parenthesis =>
            {
                Group::new(group.delimiter(), change(group.stream())).into()
            }
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), map_options(group.stream(), change)).into()
            }
            other => other,
        }
    };
    tokens.into_iter().map(map).collect()
}

#[test]
fn damaged_attributes_give_valid_and_repeatable_output() {
    let folders = [
        "snapshots",
        "../examples",
        "../tests/behaviour",
        "../tests/ui/calls",
        "../tests/ui/options",
    ];
    let corpus: Vec<Call> = folders
        .into_iter()
        .flat_map(sources)
        .flat_map(|(_, source)| calls(&source))
        .collect();
    let mut options = Vec::new();
    for call in &corpus {
        map_options(call.item.clone(), &mut |found| {
            options.push(found.clone());
            found
        });
    }
    let number = |name, default| {
        std::env::var(name).map_or(default, |value| value.parse().expect("a number"))
    };
    let mut vandal = Vandal {
        random: Rng::with_seed(number("SEED", 1)),
        options,
    };
    let rounds = number("ROUNDS", 1500);
    let mut refused = 0;
    for _ in 0..rounds {
        let call = &corpus[vandal.random.usize(..corpus.len())];
        let item = map_options(call.item.clone(), &mut |options| vandal.options(options));
        let call = Call {
            options: vandal.options(call.options.clone()),
            item,
            ..call.clone()
        };
        let input = format!("({}) {}", call.options, call.item);
        let output = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| call.run()))
            .unwrap_or_else(|_| panic!("{input}"));
        let text = output.to_string();
        assert_eq!(text, call.run().to_string(), "{input}");
        assert_eq!(
            syn::parse2::<syn::File>(output)
                .err()
                .map(|error| error.to_string()),
            None,
            "{input}\n\n{text}"
        );
        refused += u64::from(text.contains("Failed"));
    }
    assert!(
        (rounds / 5..rounds * 4 / 5).contains(&refused),
        "{refused} of {rounds} refused: the inputs are too alike"
    );
}
