//! How the fields of a record stand in the input.

use serde::de::Deserializer;

use super::mode::{Mode, Reading};
use super::record::Fields;
use super::visitor::RecordVisitor;

/// Each form asks the format for the same as serde's derive does.
pub trait Form {
    const IS_MAP: bool = false;
    const IS_SEQUENCE: bool = false;
    const IS_NEWTYPE: bool = false;
    const IS_UNIT: bool = false;
    /// Whether its one field is all there is, and so has no key.
    const IS_CONTENT: bool = false;

    fn open<'de, F: Fields<'de>, M: Mode, D: Deserializer<'de>>(
        input: D,
        visitor: RecordVisitor<F, M>,
    ) -> Reading<F::Value, F::Error, D::Error>;
}

macro_rules! forms {
    ($($(#[$doc:meta])* $form:ident [$($is:ident)*] |$input:ident, $visitor:ident| $open:expr;)*) => {$(
        $(#[$doc])*
        pub struct $form;

        impl Form for $form {
            $(const $is: bool = true;)*

            #[inline]
            fn open<'de, F: Fields<'de>, M: Mode, D: Deserializer<'de>>(
                $input: D,
                $visitor: RecordVisitor<F, M>,
            ) -> Reading<F::Value, F::Error, D::Error> {
                $open
            }
        }
    )*};
}

forms! {
    Struct [IS_MAP IS_SEQUENCE] |input, visitor| input.deserialize_struct(F::SHAPE.name, F::SHAPE.keys, visitor);
    /// With a flattened field.
    OpenStruct [IS_MAP] |input, visitor| input.deserialize_map(visitor);
    Tuple [IS_SEQUENCE] |input, visitor| input.deserialize_tuple_struct(F::SHAPE.name, F::SHAPE.fields.len(), visitor);
    Newtype [IS_SEQUENCE IS_NEWTYPE IS_CONTENT] |input, visitor| input.deserialize_newtype_struct(F::SHAPE.name, visitor);
    Unit [IS_UNIT] |input, visitor| input.deserialize_unit_struct(F::SHAPE.name, visitor);
    /// Read as its one field is.
    Transparent [IS_CONTENT] |input, visitor| visitor.visit_content(input);
    /// Beside an internal tag.
    BufferedStruct [IS_MAP IS_SEQUENCE] |input, visitor| input.deserialize_any(visitor);
    /// Any other struct variant that serde has buffered.
    BufferedMap [IS_MAP] |input, visitor| input.deserialize_any(visitor);
    BufferedTuple [IS_SEQUENCE] |input, visitor| input.deserialize_tuple(F::SHAPE.fields.len(), visitor);
}
