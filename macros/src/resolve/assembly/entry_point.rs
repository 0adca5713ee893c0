//! The starting points of an assembly.

/// Where the members come from, and so what is known about them.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum EntryPoint {
    /// A complete builder, whose type state has proved the required members and the
    /// rules.
    Builder,
    /// A complete builder whose finishing function cannot fail.
    Infallible,
    /// A complete builder, but `into_builder` may have filled it from a value that was changed
    /// after it was built.
    PrefilledBuilder,
    /// serde's input, where any member may be missing. With `has_type_errors`, it may have had a
    /// value of the wrong type.
    Input { has_type_errors: bool },
    /// A draft, where any member may be missing, and a child with a default arrives as its draft.
    Draft,
    /// A value that exists, for `validate`. With `in_input`, its paths are meant for the input.
    Value { in_input: bool },
    /// A value that exists, for its parent, and with `validates` for `validate` too.
    Recheck { validates: bool, in_input: bool },
}

impl EntryPoint {
    pub(super) fn is_partial(self) -> bool {
        matches!(self, Self::Input { .. } | Self::Draft)
    }

    pub(super) fn has_type_errors(self) -> bool {
        self == Self::Input {
            has_type_errors: true,
        }
    }

    /// Whether a path is meant for the input, and not for the value.
    pub(super) fn counts_in_input(self) -> bool {
        self.is_partial()
            || matches!(
                self,
                Self::Value { in_input: true } | Self::Recheck { in_input: true, .. }
            )
    }

    pub(super) fn is_value(self) -> bool {
        matches!(self, Self::Value { .. } | Self::Recheck { .. })
    }
}
