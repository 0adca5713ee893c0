//! `validate`, `deserialize` and `draft`.

use super::{draft, format};
use crate::errors::Errors;
use crate::lower::Source;
use crate::model::{Builder, WaysIn};
use crate::syntax::unraw;

pub(super) fn resolve(source: &Source, builder: &Builder, errors: &mut Errors) -> WaysIn {
    let (options, start) = (&source.options, &builder.start.name);
    let mut draft = options.draft.as_ref().map(|options| draft::resolve(options, source, builder, errors));
    if draft.take_if(|_| unraw(start) == "draft").is_some() {
        errors.at(start.span(), "`draft` is the function that starts the draft; give `start_fn` another name");
    }
    WaysIn {
        validate: options.validate.is_some(),
        deserialize: options.deserialize.as_ref().map(|key| format::resolve(key.span, source, &[], errors)),
        draft,
    }
}
