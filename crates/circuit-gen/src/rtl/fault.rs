//! A mistake in what a template printed. It is ours, never the user's.

use crate::format::error::Error;

const EXCERPT_CHARS: usize = 160;

#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub cause: String,
    pub line: String,
}

impl Fault {
    /// A fault in the first line of `code`.
    pub fn new(cause: impl Into<String>, code: &str) -> Self {
        let line = code.lines().next().unwrap_or("");
        Self {
            cause: cause.into(),
            line: line.trim().chars().take(EXCERPT_CHARS).collect(),
        }
    }

    pub fn in_module(&self, module: &str) -> Error {
        Error::new(
            format!("internal error in {module}: {}\n{}", self.cause, self.line),
            "this is a fault of circuit-gen; please report it with the command that you ran",
        )
    }
}
