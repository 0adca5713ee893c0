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
    let tags = deserialize.tagging.as_ref().map(|tagging| &tagging.tags);
    let mut tagged = Vec::new();
    for record in &deserialize.records {
        if let Some(tag) = &record.tag
            && !(tag.is_untagged || matches!(tags, Some(Tags::None)))
        {
            tagged.push(tag.name.clone());
        }
    }
    // serde has the untagged variants come last.
    let untagged = |position: usize| SchemaVariant::Untagged {
        index: position.saturating_sub(tagged.len()),
        of: deserialize.records.len() - tagged.len(),
        tag: match tags {
            Some(Tags::Internal(key) | Tags::Adjacent(key, _)) => Some(key.clone()),
            _ => None,
        },
        tagged: tagged.clone(),
    };
    let mut records = Vec::new();
    for (
        position,
        InputRecord {
            index, tag, format, ..
        },
    ) in deserialize.records.iter().enumerate()
    {
        let variant = match (tag, tags) {
            (Some(tag), Some(tags)) => {
                let name = tag.name.clone();
                match tags.clone() {
                    Tags::None => untagged(position),
                    _ if tag.is_untagged => untagged(position),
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
        records.push(SchemaRecord {
            index: *index,
            variant,
            members,
        });
    }
    Schema { bounds, records }
}

fn members(record: &Record, format: &Format, variant: &SchemaVariant) -> Vec<SchemaMember> {
    let mut members = Vec::new();
    for member in &record.members {
        let field = &format.fields[member.index];
        let Some(input) = &field.input else {
            continue;
        };
        let location = match field.location {
            Location::Key => SchemaLocation::Key(field.label.clone()),
            Location::Position(position) => SchemaLocation::Position(position),
            Location::Inline
                if field.is_flattened() || matches!(variant, SchemaVariant::Internal { .. }) =>
            {
                SchemaLocation::Flattened
            }
            Location::Inline => SchemaLocation::Whole,
        };
        let is_tuple = matches!(format.form, Form::Tuple | Form::BufferedTuple);
        let is_read_by_type =
            input.place != Place::Ignored && !format.is_read_by_function(member.index);
        // A flattened member shares its object with other keys, which a length would count too.
        let is_as_read = is_read_by_type && !matches!(location, SchemaLocation::Flattened);
        let has_serde_default = field.default.is_some() || format.default.is_some();
        let mut checks = Vec::new();
        for check in &member.checks {
            if is_as_read && matches!(check.test, Test::Value(_)) {
                checks.push(check.clone());
            }
        }
        members.push(SchemaMember {
            index: member.index,
            location,
            is_required: match input.absence {
                Absence::AsksType => None,
                Absence::Required => Some(true),
                Absence::Optional => Some(is_tuple),
                Absence::Defaulted | Absence::Trailing => Some(false),
            },
            may_be_unwritten: field.may_be_unwritten,
            may_hold_item: is_read_by_type,
            default: default(member)
                .filter(|_| is_as_read && !has_serde_default && field.location != Location::Inline),
            needs_item: is_as_read && member.non_empty_collection().is_some(),
            checks,
        });
    }
    members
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
