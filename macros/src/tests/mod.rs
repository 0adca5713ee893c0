//! Tests of the expansion itself, without the compiler. What the code does is tested in the facade.

mod damage;
mod field_values;
mod imports;
mod known_keys;
#[cfg(feature = "serde")]
mod messages;
#[cfg(feature = "serde")]
mod snapshots;

use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Item, Meta};

use crate::expand;
use crate::syntax::mentions;

/// One call of one of the macros.
#[derive(Clone)]
struct Call {
    expand: fn(TokenStream, TokenStream) -> TokenStream,
    options: TokenStream,
    item: TokenStream,
}

impl Call {
    fn run(&self) -> TokenStream {
        (self.expand)(self.options.clone(), self.item.clone())
    }
}

/// The calls that rustc would make for the items at the top of a file.
fn calls(source: &str) -> Vec<Call> {
    let call = |mut item: Item| {
        let (attrs, name, expand): (_, _, fn(_, _) -> _) = match &mut item {
            Item::Fn(function) => (&mut function.attrs, "builder", expand::function),
            Item::Impl(block) => (&mut block.attrs, "builders", expand::impl_block),
            Item::Struct(syn::ItemStruct { attrs, .. })
            | Item::Enum(syn::ItemEnum { attrs, .. })
            | Item::Union(syn::ItemUnion { attrs, .. }) => {
                (attrs, "derive", |_, item| expand::derive(item))
            }
            _ => return None,
        };
        let place = attrs.iter().position(|attr| {
            attr.path().is_ident(name) && (name != "derive" || mentions(attr, "Builder"))
        })?;
        let options = if let Meta::List(list) = attrs.remove(place).meta {
            list.tokens
        } else {
            TokenStream::new()
        };
        Some(Call {
            expand,
            options,
            item: item.into_token_stream(),
        })
    };
    syn::parse_file(source)
        .unwrap()
        .items
        .into_iter()
        .filter_map(call)
        .collect()
}

/// The Rust files in a folder of the repository, with their text.
fn sources(folder: &str) -> Vec<(PathBuf, String)> {
    let entries = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut files: Vec<PathBuf> = entries
        .map(|entry| entry.unwrap().path())
        .filter(|file| file.extension() == Some("rs".as_ref()))
        .collect();
    files.sort();
    assert!(!files.is_empty(), "{folder} is empty");
    files
        .into_iter()
        .map(|file| (file.clone(), std::fs::read_to_string(file).unwrap()))
        .collect()
}
