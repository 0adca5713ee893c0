//! The trait behind the `validate` option.

/// Runs a type's checks and rules again on a value that already exists.
///
/// `#[builder(validate)]` implements it. Call it after a mutation.
///
/// ```
/// use surebuild::{Builder, Validate};
///
/// #[derive(Builder)]
/// #[builder(validate)]
/// struct Pool {
///     #[invariant(|n| *n > 0, message = "must be positive")]
///     size: u32,
/// }
///
/// let mut pool = Pool::builder().size(4).build()?;
/// pool.size = 0;
/// assert_eq!(pool.validate().unwrap_err().to_string(), "invalid Pool: size: must be positive");
/// # Ok::<(), surebuild::BuildError>(())
/// ```
pub trait Validate {
    /// [`BuildError`](crate::BuildError), or `E` with `error = E`, or `Vec<E>` with `errors = E`.
    type Error;

    /// Checks the value as it is now.
    ///
    /// # Errors
    ///
    /// Fails if a check or a rule does not hold.
    fn validate(&self) -> Result<(), Self::Error>;
}
