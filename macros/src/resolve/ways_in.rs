//! `validate`, `deserialize` and `draft`.

use super::steps::{self, Arrival};
use super::{draft, format};
use crate::errors::Errors;
use crate::lower::Source;
use crate::model::{Builder, Deserialize, Record, WaysIn};
use crate::syntax::unraw;

pub(super) fn resolve(source: &Source, builder: &Builder, errors: &mut Errors) -> WaysIn {
    let (options, start) = (&source.options, &builder.start.name);
    let mut draft = options.draft.as_ref().map(|options| draft::resolve(options, source, builder, errors));
    if draft.take_if(|_| unraw(start) == "draft").is_some() {
        errors.at(start.span(), "`draft` is the function that starts the draft; give `start_fn` another name");
    }
    if draft.is_some() || options.deserialize.is_some() {
        refuse_circles(&builder.record, errors);
    }
    WaysIn {
        validate: options.validate.as_ref().map(|_| steps::fallible(&builder.record, Arrival::Value, None)),
        deserialize: options.deserialize.as_ref().map(|key| {
            let format = format::resolve(key.span, source, &[], errors);
            Deserialize { assembly: steps::fallible(&builder.record, Arrival::Partial, Some(&format)), format }
        }),
        draft,
    }
}

/// A member that a `field` above it uses is checked before all others, so its checks cannot read them.
fn refuse_circles(record: &Record, errors: &mut Errors) {
    for member in &record.members {
        if let Some(check) = member.checks.iter().find(|check| !check.reads.is_empty())
            && let Some(field) = steps::field_above(record, member)
        {
            let (name, field) = (&member.label, &field.label);
            let message = format!(
                "this check reads other members, but the `field` `{field}` uses `{name}` before they are settled; \
                 move `{field}` below `{name}`"
            );
            errors.at(check.span, message);
        }
    }
}
