//! `schema`: what can be said of the input that `deserialize` accepts.

use syn::{Expr, ExprLit, ExprUnary, Lit, UnOp, WherePredicate};

use crate::model::{
    Absence, Builder, Deserialize, Fallback, Form, Format, InputRecord, Location, Member, Place,
    Record, Schema, SchemaLiteral, SchemaLocation, SchemaMember, SchemaRecord, SchemaVariant, Tags,
    Test,
};
use crate::syntax::peel_expr;

/// `builders` has one for each variant, or one for a struct.
pub(crate) fn describe(
    builders: &[Builder],
    deserialize: &Deserialize,
    bounds: Vec<WherePredicate>,
) -> Schema {
    let mut records = Vec::new();
    for (
        from_end,
        InputRecord {
            index, tag, format, ..
        },
    ) in deserialize.records.iter().rev().enumerate()
    {
        let variant = match (tag, &deserialize.tagging) {
            (Some(tag), Some(tagging)) => {
                let name = tag.name.clone();
                match tagging.tags.clone() {
                    Tags::None => SchemaVariant::Untagged {
                        from_end,
                        of: Some(deserialize.records.len()),
                    },
                    _ if tag.is_untagged => SchemaVariant::Untagged { from_end, of: None },
                    Tags::Internal(tag) => SchemaVariant::Internal { tag, name },
                    Tags::Adjacent(tag, content) => SchemaVariant::Adjacent { tag, name, content },
                    Tags::External | Tags::FieldIdentifier | Tags::VariantIdentifier => {
                        SchemaVariant::External(name)
                    }
                }
            }
            _ => SchemaVariant::None,
        };
        let members = members(&builders[*index].record, format, &variant);
        records.extend((!members.is_empty()).then_some(SchemaRecord {
            index: *index,
            variant,
            members,
        }));
    }
    Schema { bounds, records }
}

fn members(record: &Record, format: &Format, variant: &SchemaVariant) -> Vec<SchemaMember> {
    let describe = |member: &Member| {
        let field = &format.fields[member.index];
        let input = field.input.as_ref()?;
        let location = match field.location {
            Location::Key => SchemaLocation::Key(field.label.clone()),
            Location::Position(position) => SchemaLocation::Position(position),
            // It shares its object with other keys, which a length would count too.
            Location::Inline
                if field.is_flattened() || matches!(variant, SchemaVariant::Internal { .. }) =>
            {
                return None;
            }
            Location::Inline => SchemaLocation::Whole,
        };
        let is_tuple = matches!(format.form, Form::Tuple | Form::BufferedTuple);
        let is_as_read = input.place == Place::Keyed && !format.is_read_by_function(member.index);
        let has_serde_default = field.default.is_some() || format.default.is_some();
        let checks = member
            .checks
            .iter()
            .filter(|check| is_as_read && matches!(check.test, Test::Value(_)));
        Some(SchemaMember {
            index: member.index,
            location,
            is_required: match input.absence {
                Absence::AsksType => None,
                Absence::Required => Some(true),
                Absence::Optional => Some(is_tuple),
                Absence::Defaulted | Absence::Trailing => Some(false),
            },
            default: default(member)
                .filter(|_| is_as_read && !has_serde_default && field.location != Location::Inline),
            needs_item: is_as_read && member.non_empty_collection().is_some(),
            checks: checks.cloned().collect(),
        })
    };
    record.members.iter().filter_map(describe).collect()
}

/// Only a literal: any other expression may give a secret.
fn default(member: &Member) -> Option<SchemaLiteral> {
    match member
        .fallback()
        .filter(|_| member.named().is_none_or(|named| !named.hides_default))?
    {
        Fallback::Computed(initializer) | Fallback::Initial(initializer) => {
            literal(&initializer.code.expr, "")
        }
        Fallback::Default | Fallback::Base => None,
    }
}

fn literal(expr: &Expr, sign: &str) -> Option<SchemaLiteral> {
    let number = |digits: &str| {
        Some(SchemaLiteral::Json(format!(
            "{sign}{}",
            digits.trim_end_matches('.')
        )))
    };
    match peel_expr(expr) {
        Expr::Unary(ExprUnary {
            op: UnOp::Neg(_),
            expr,
            ..
        }) if sign.is_empty() => literal(expr, "-"),
        Expr::Lit(ExprLit { lit, .. }) => match lit {
            Lit::Str(text) => Some(SchemaLiteral::Text(text.value())),
            Lit::Char(letter) => Some(SchemaLiteral::Text(letter.value().into())),
            Lit::Bool(flag) => Some(SchemaLiteral::Json(flag.value.to_string())),
            Lit::Int(int) => number(int.base10_digits()),
            Lit::Float(float) => number(float.base10_digits()),
            _ => None,
        },
        _ => None,
    }
}
