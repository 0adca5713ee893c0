//! Each `KnownKeys` list has just the keys that darling reads for its struct.

use std::collections::BTreeMap;

use darling::{FromAttributes, util::Flag};
use syn::{Expr, Fields, ImplItem, Item};

use super::sources;
use crate::syntax::{last_segment, peel_expr, string_value};

#[derive(FromAttributes)]
#[darling(attributes(darling), allow_unknown_fields)]
struct FieldOptions {
    rename: Option<String>,
    flatten: Flag,
}

fn keys_of(name: &str, structs: &BTreeMap<String, Fields>) -> Vec<String> {
    let keys = |field: &syn::Field| {
        let FieldOptions { rename, flatten } = FieldOptions::from_attributes(&field.attrs).unwrap();
        if flatten.is_present() {
            return keys_of(&last_segment(&field.ty).unwrap().ident.to_string(), structs);
        }
        vec![rename.unwrap_or_else(|| field.ident.as_ref().unwrap().to_string())]
    };
    structs[name].iter().flat_map(keys).collect()
}

fn listed(items: &[ImplItem]) -> Vec<String> {
    let [ImplItem::Const(keys)] = items else {
        panic!("expected `KEYS` alone")
    };
    let Expr::Reference(reference) = peel_expr(&keys.expr) else {
        panic!("expected `&[..]`")
    };
    let Expr::Array(array) = &*reference.expr else {
        panic!("expected `&[..]`")
    };
    array
        .elems
        .iter()
        .map(|key| string_value(key).unwrap())
        .collect()
}

#[test]
fn each_list_has_the_keys_of_its_struct() {
    let mut structs = BTreeMap::new();
    let mut lists = BTreeMap::new();
    for item in sources("src/options")
        .iter()
        .flat_map(|(_, source)| syn::parse_file(source).unwrap().items)
    {
        match item {
            Item::Struct(item) => drop(structs.insert(item.ident.to_string(), item.fields)),
            Item::Impl(block)
                if block
                    .trait_
                    .as_ref()
                    .is_some_and(|(path, _)| path.is_ident("KnownKeys")) =>
            {
                lists.insert(
                    last_segment(&block.self_ty).unwrap().ident.to_string(),
                    listed(&block.items),
                );
            }
            _ => {}
        }
    }
    assert!(
        lists.contains_key("MemberOptions"),
        "the lists were not found"
    );
    for (name, listed) in lists {
        assert_eq!(listed, keys_of(&name, &structs), "{name}");
    }
}
