//! The one error type of the library.

use std::ops::Range;

/// Why an input was refused, and what to do instead.
///
/// ```
/// use codes_core::{Field, Poly};
///
/// let error = Poly::parse("x^3 + ? + 1", &Field::binary()).unwrap_err();
/// assert_eq!(error.span(), Some(6..7));
/// assert!(error.help().is_some());
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
    help: Option<String>,
    span: Option<Range<usize>>,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            help: Some(help.into()),
            span: None,
        }
    }

    pub(crate) fn at(mut self, span: Range<usize>) -> Self {
        self.span = Some(span);
        self
    }

    /// The way out.
    pub fn help(&self) -> Option<String> {
        self.help.clone()
    }

    /// The bytes of the parsed text that are at fault.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }
}
