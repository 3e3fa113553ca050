//! Why a request was refused, and the way out.

/// A refusal: its cause and the way out.
#[derive(Debug, thiserror::Error)]
#[error("{cause}")]
pub struct Error {
    cause: String,
    help: Option<String>,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn new(cause: impl Into<String>, help: impl Into<String>) -> Self {
        Self {
            cause: cause.into(),
            help: Some(help.into()),
        }
    }

    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }
}
