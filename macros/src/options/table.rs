//! Reads a list of entries into a struct that has one field for each option.

use proc_macro2::{Ident, TokenStream};

use super::entries::{self, Entry};
use super::value::{Given, Opt, Value, read_entry};
use crate::errors::{Errors, error};
use crate::syntax::{list, nearest};

/// A struct of options. [`table!`] implements it.
pub(crate) trait Table: Default {
    fn keys() -> Vec<&'static str>;

    /// Stores the entry's value. `None` if no option has its key.
    fn store(&mut self, entry: &Entry) -> Option<syn::Result<()>>;

    fn store_or_refuse(&mut self, entry: &Entry) -> syn::Result<()> {
        self.store(entry).unwrap_or_else(|| Err(unknown_option(&entry.key, Self::keys())))
    }
}

impl Table for () {
    fn keys() -> Vec<&'static str> {
        Vec::new()
    }

    fn store(&mut self, _: &Entry) -> Option<syn::Result<()>> {
        None
    }
}

/// A field of a [`Table`]. Its type says how often the option may be given.
pub(super) trait Field {
    fn store(&mut self, entry: &Entry) -> syn::Result<()>;
}

impl<T: Value> Field for Opt<T> {
    fn store(&mut self, entry: &Entry) -> syn::Result<()> {
        if self.is_some() {
            return Err(error(entry.key.span(), format!("`{}` is given twice; remove one", entry.key)));
        }
        read_entry(entry).map(|given| *self = Some(given))
    }
}

impl<T: Value> Field for Vec<Given<T>> {
    fn store(&mut self, entry: &Entry) -> syn::Result<()> {
        read_entry(entry).map(|given| self.push(given))
    }
}

/// Declares a [`Table`]. A field's name is its key, unless `as "key"` follows. `..field` adds another table's options.
macro_rules! table {
    (
        $(#[$attr:meta])*
        $vis:vis struct $name:ident { $($field:ident $(as $key:literal)?: $ty:ty,)* $(..$rest:ident: $more:ty,)? }
    ) => {
        $(#[$attr])*
        #[derive(Clone, Default)]
        $vis struct $name { $($vis $field: $ty,)* $($vis $rest: $more)? }

        impl $crate::options::table::Table for $name {
            fn keys() -> Vec<&'static str> {
                [vec![$(table!(@key $field $($key)?)),*], $(<$more>::keys())?].concat()
            }

            fn store(&mut self, entry: &$crate::options::entries::Entry) -> Option<syn::Result<()>> {
                match entry.key.to_string().as_str() {
                    $(table!(@key $field $($key)?) => Some($crate::options::table::Field::store(&mut self.$field, entry)),)*
                    _ => None $(.or_else(|| self.$rest.store(entry)))?,
                }
            }
        }
    };
    (@key $field:ident) => { stringify!($field) };
    (@key $field:ident $key:literal) => { $key };
}
pub(super) use table;

/// Reads the options inside `key(..)`.
pub(super) fn nested<T: Table>(tokens: &TokenStream) -> syn::Result<T> {
    let (mut table, mut errors) = (T::default(), Errors::default());
    for entry in entries::split(tokens.clone(), &mut errors) {
        errors.keep(table.store_or_refuse(&entry));
    }
    errors.finish(table)
}

/// The value of the option `name`, which `outer(..)` must have.
pub(super) fn mandatory<T>(option: Opt<T>, name: &str, outer: &Ident) -> syn::Result<Given<T>> {
    option.ok_or_else(|| error(outer.span(), format!("`{name}` is missing; add `{name} = ..`")))
}

fn unknown_option(key: &Ident, mut known: Vec<&str>) -> syn::Error {
    known.sort_unstable();
    let advice = match nearest(&key.to_string(), &known) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None if known.len() < 10 => format!("write {}", list(known, "or")),
        None => "`surebuild::manual::reference` lists them all".to_owned(),
    };
    error(key.span(), format!("unknown option `{key}`; {advice}"))
}
