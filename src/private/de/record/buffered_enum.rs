//! Reads an enum that needs a buffer: one with an internal or an adjacent tag, or with untagged
//! variants.

use serde::de::{Deserializer, VariantAccess};

use super::fields::Fields;
use super::variants::Variants;
use super::visitor::RecordVisitor;
use crate::__private::de::mode::{Mode, Reading};
#[cfg(feature = "alloc")]
use crate::__private::de::tape;

/// Generated code implements it.
pub trait BufferedEnum<'de>: Variants<'de> {
    const TAGS: Tags;
    /// How many variants are untagged. They are tried in turn, after the tagged ones.
    const UNTAGGED: usize = 0;
    /// The error if no variant fits.
    const NONE_FITS: &'static str = "";

    /// Reads it through the twin that has serde's derive.
    fn read_by_serde<M: Mode, D: Deserializer<'de>>(
        input: D,
    ) -> Reading<Self::Value, Self::Error, D::Error>;

    /// Reads one of the untagged variants from a tape.
    fn read_untagged<D: Deserializer<'de>>(
        _variant: usize,
        _input: D,
    ) -> Reading<Self::Value, Self::Error, D::Error> {
        crate::__private::values::unreachable_state()
    }
}

/// How the input names a tagged variant.
pub enum Tags {
    /// No variant is tagged.
    None,
    External,
    /// The input is only a name, for serde's `field_identifier` or `variant_identifier`. That needs
    /// no buffer.
    Identifier,
    /// `keys` are that of an internal tag, or those of an adjacent one and its content.
    Keyed {
        keys: &'static [&'static str],
        denies_unknown: bool,
    },
}

#[inline]
pub fn read_buffered<'de, V: BufferedEnum<'de>, M: Mode, D: Deserializer<'de>>(
    input: D,
) -> Reading<V::Value, V::Error, D::Error> {
    #[cfg(feature = "alloc")]
    if const { tape::may_be_tape::<D, D::Error>() && !matches!(V::TAGS, Tags::Identifier) }
        && tape::is_tape::<D>()
    {
        return on_tape::read::<V, M, D>(input);
    }
    V::read_by_serde::<M, D>(input)
}

/// For an adjacent content that a function reads if it is there. Only a tape reads it as a variant.
pub fn optional_variant<'de, F: Fields<'de>, M: Mode, A: VariantAccess<'de>>(
    access: A,
) -> Reading<F::Value, F::Error, A::Error> {
    #[cfg(feature = "alloc")]
    return access.newtype_variant_seed(on_tape::IfPresent::<F, M>(core::marker::PhantomData));
    #[cfg(not(feature = "alloc"))]
    super::variants::newtype_variant::<F, M, A>(access)
}

/// An untagged unit variant takes `null`, and no empty map or list.
pub fn untagged_unit<'de, F: Fields<'de>, M: Mode, D: Deserializer<'de>>(
    input: D,
) -> Reading<F::Value, F::Error, D::Error> {
    input.deserialize_any(RecordVisitor::<F, M>::NEW)
}

#[cfg(feature = "alloc")]
mod on_tape {
    use alloc::vec::Vec;
    use core::fmt::{self, Formatter};
    use core::marker::PhantomData;

    use serde::de::{DeserializeSeed, Deserializer, Error, SeqAccess, Visitor};

    use super::{BufferedEnum, Fields, Mode, Reading, Tags};
    use crate::__private::de::mode::{Attempt, Failure};
    use crate::__private::de::record::variants::{Tag, unit};
    use crate::__private::de::record::visitor;
    use crate::__private::de::tape::{self, Payload, request};
    use crate::__private::values::unreachable_state;
    use crate::BuildError;

    #[inline]
    pub(super) fn read<'de, V: BufferedEnum<'de>, M: Mode, D: Deserializer<'de>>(
        input: D,
    ) -> Reading<V::Value, V::Error, D::Error> {
        if const { V::UNTAGGED == 0 } {
            read_tagged::<V, M, D>(input)
        } else {
            request::attempts(input, Attempts::<V>(PhantomData))
        }
    }

    #[inline]
    fn read_tagged<'de, V: BufferedEnum<'de>, M: Mode, D: Deserializer<'de>>(
        input: D,
    ) -> Reading<V::Value, V::Error, D::Error> {
        if const {
            matches!(
                V::TAGS,
                Tags::Keyed {
                    denies_unknown: true,
                    ..
                }
            )
        } {
            request::repeat(input, Tagged::<V, M>(PhantomData))
        } else {
            Tagged::<V, M>(PhantomData).deserialize(input)
        }
    }

    /// As a seed it reads a tagged variant. As a visitor of the repeated value, it refuses unknown
    /// keys too.
    struct Tagged<V, M>(PhantomData<(V, M)>);

    impl<'de, V: BufferedEnum<'de>, M: Mode> DeserializeSeed<'de> for Tagged<V, M> {
        type Value = Result<V::Value, V::Error>;

        #[inline]
        fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
            match V::TAGS {
                Tags::Keyed { keys, .. } => request::tagged(input, keys, Tag::<V, M>::NEW),
                _ => input.deserialize_enum(V::SHAPE.name, V::SHAPE.keys, Tag::<V, M>::NEW),
            }
        }
    }

    impl<'de, V: BufferedEnum<'de>, M: Mode> Visitor<'de> for Tagged<V, M> {
        type Value = Result<V::Value, V::Error>;

        fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
            f.write_str(V::SHAPE.expecting)
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut repeated: A) -> Result<Self::Value, A::Error> {
            let Tags::Keyed { keys, .. } = V::TAGS else {
                unreachable_state()
            };
            match repeated
                .next_element_seed(request::DenyUnknownKeys(keys))
                .map_err(tape::extract_violations)
            {
                Ok(_) => repeated
                    .next_element_seed(self)
                    .map(|outcome| outcome.unwrap_or_else(|| unreachable_state())),
                Err(Ok(unknown)) => Err(after_own_violations(
                    repeated.next_element_seed(self),
                    unknown,
                )),
                Err(Err(misfit)) => Err(misfit),
            }
        }
    }

    /// An error with the violations of the variant, and then the unknown keys.
    #[cold]
    fn after_own_violations<T, R: Failure, E: Error>(
        variant: Result<Option<Result<T, R>>, E>,
        unknown: Payload,
    ) -> E {
        let mut violations = match variant {
            Ok(Some(Err(failure))) => failure
                .into_data()
                .map(BuildError::into_violations)
                .unwrap_or_default(),
            Ok(_) => Vec::new(),
            Err(error) => {
                tape::extract_violations(error)
                    .unwrap_or_default()
                    .violations
            }
        };
        violations.extend(unknown.violations);
        tape::error_from(Payload::located(violations))
    }

    struct Attempts<V>(PhantomData<V>);

    impl<'de, V: BufferedEnum<'de>> Visitor<'de> for Attempts<V> {
        type Value = Result<V::Value, V::Error>;

        fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
            f.write_str(V::SHAPE.expecting)
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut attempts: A) -> Result<Self::Value, A::Error> {
            let tagged = (!matches!(V::TAGS, Tags::None)).then_some(None);
            for untagged in tagged.into_iter().chain((0..V::UNTAGGED).map(Some)) {
                if let Some(outcome) = attempts.next_element_seed(OneAttempt::<V> {
                    untagged,
                    of: PhantomData,
                })? {
                    return Ok(outcome);
                }
            }
            Err(Error::custom(V::NONE_FITS))
        }
    }

    struct OneAttempt<V> {
        /// The number of an untagged variant, or `None` for all the tagged ones.
        untagged: Option<usize>,
        of: PhantomData<V>,
    }

    impl<'de, V: BufferedEnum<'de>> DeserializeSeed<'de> for OneAttempt<V> {
        type Value = Result<V::Value, V::Error>;

        fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
            match self.untagged {
                Some(variant) => V::read_untagged(variant, input),
                None => read_tagged::<V, Attempt, D>(input),
            }
        }
    }

    pub(super) struct IfPresent<F, M>(pub(super) PhantomData<(F, M)>);

    impl<'de, F: Fields<'de>, M: Mode> DeserializeSeed<'de> for IfPresent<F, M> {
        type Value = Result<F::Value, F::Error>;

        fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
            request::content(input, self)
        }
    }

    impl<'de, F: Fields<'de>, M: Mode> Visitor<'de> for IfPresent<F, M> {
        type Value = Result<F::Value, F::Error>;

        fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
            f.write_str(F::SHAPE.expecting)
        }

        fn visit_none<E>(self) -> Result<Self::Value, E> {
            Ok(unit::<F>())
        }

        fn visit_some<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
            visitor::read::<F, M, D>(input)
        }
    }
}
