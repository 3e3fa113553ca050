//! The flags of `generate`, from the command line or from a suite.

pub mod code;
pub mod core;
pub mod hardware;
pub mod suite;

use crate::format::error::Error;

/// Parses `words` as the flags of `T`.
pub(crate) fn parse_flags<T: clap::Args>(
    words: impl IntoIterator<Item = impl Into<std::ffi::OsString> + Clone>,
) -> std::result::Result<T, clap::Error> {
    let command = T::augment_args(clap::Command::new("circuit-gen").no_binary_name(true));
    T::from_arg_matches(&command.try_get_matches_from(words)?)
}

impl From<clap::Error> for Error {
    fn from(error: clap::Error) -> Self {
        let text = error.to_string();
        let cause = text.split("\n\n").next().unwrap_or_default();
        let cause: Vec<&str> = cause
            .trim_start_matches("error:")
            .split_whitespace()
            .collect();
        Self::new(
            cause.join(" "),
            "`circuit-gen generate --help` lists the options",
        )
    }
}
