//! Which `nested` members need their own checks run on them, as they were not checked while they
//! were made.

use super::arrival::Arrival;
use crate::model::{
    Descent, Fallback, Format, Member, Record, Role, SerdeDefault, SerdeFallback, Way,
};

/// One for each member.
pub(super) fn descents(
    record: &Record,
    arrival: Arrival,
    format: Option<&Format>,
    fallbacks: &[(usize, SerdeFallback)],
) -> Vec<Option<Descent>> {
    let descent = |member: &Member| {
        let nested = member.nested.as_ref()?;
        let has_reference = nested.has_reference;
        let way = match arrival {
            // The builder trusts its children.
            Arrival::Builder | Arrival::Infallible | Arrival::PrefilledBuilder => return None,
            Arrival::Value { .. } => return Some(Descent::Validate { has_reference }),
            Arrival::Recheck { validates, .. } => {
                return Some(Descent::AsAsked {
                    validates,
                    has_reference,
                });
            }
            Arrival::Input { .. } => Way::Input,
            Arrival::Draft => Way::Draft,
        };
        // A draft takes apart what a function has read, and finishes it like any other.
        let is_from_function = way == Way::Input
            && format.is_some_and(|format| format.is_read_by_function(member.index));
        if is_from_function
            || !member.normalizers.is_empty()
            || matches!(member.role, Role::Skip(_))
        {
            return Some(Descent::Recheck(way));
        }
        let is_empty_by_default = nested.is_collection && !nested.is_array;
        let from_builder = member
            .fallback()
            .is_some_and(|own| !(is_empty_by_default && matches!(own, Fallback::Default)));
        let from_serde = fallbacks.iter().any(|(index, fallback)| match fallback {
            _ if *index != member.index => false,
            SerdeFallback::Default(SerdeDefault::Trait) => !is_empty_by_default,
            SerdeFallback::Default(SerdeDefault::Function(_)) | SerdeFallback::OfWhole => true,
            SerdeFallback::MissingKey => false,
        });
        (from_builder || from_serde).then_some(Descent::RecheckIfAbsent(way, member.index))
    };
    record.members.iter().map(descent).collect()
}
