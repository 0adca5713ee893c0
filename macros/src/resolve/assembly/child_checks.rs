//! Which `nested` members need their own checks run on them, as they were not checked while they
//! were made.

use super::entry_point::EntryPoint;
use crate::model::{ChildCheck, Format, Member, PathStyle, Record, Role, SerdeFallback};

/// One for each member.
pub(super) fn child_checks(
    record: &Record,
    entry_point: EntryPoint,
    format: Option<&Format>,
    fallbacks: &[(usize, SerdeFallback)],
) -> Vec<Option<ChildCheck>> {
    let child_check = |member: &Member| {
        let nested = member.nested.as_ref()?;
        let has_reference = nested.has_reference;
        let way = match entry_point {
            // The builder trusts its children.
            EntryPoint::Builder | EntryPoint::Infallible | EntryPoint::PrefilledBuilder => {
                return None;
            }
            EntryPoint::Value { .. } => return Some(ChildCheck::Validate { has_reference }),
            EntryPoint::Recheck { validates, .. } => {
                return Some(ChildCheck::SameAsCaller {
                    validates,
                    has_reference,
                });
            }
            EntryPoint::Input { .. } => PathStyle::Input,
            EntryPoint::Draft => PathStyle::Draft,
        };
        // A draft takes apart what a function has read, and finishes it like any other.
        let is_from_function = way == PathStyle::Input
            && format.is_some_and(|format| format.is_read_by_function(member.index));
        if is_from_function
            || !member.normalizers.is_empty()
            || matches!(member.role, Role::Skip(_))
        {
            return Some(ChildCheck::Recheck(way));
        }
        // A type that is called `Vec` may be the user's own, so no default is known to be empty.
        let from_builder = member.fallback().is_some();
        let from_serde = fallbacks.iter().any(|(index, fallback)| {
            *index == member.index && !matches!(fallback, SerdeFallback::MissingKey)
        });
        (from_builder || from_serde).then_some(ChildCheck::RecheckIfAbsent(way, member.index))
    };
    let mut checks = Vec::new();
    for member in &record.members {
        checks.push(child_check(member));
    }
    checks
}
