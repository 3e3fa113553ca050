//! Standard output, and the progress bar.

use std::io::{self, Write};
use std::time::Duration;

use circuit_gen::internal::errors::Result;
use indicatif::{ProgressBar, ProgressStyle};

/// Prints a result. A reader that has gone away does not change the verdict.
pub fn print(text: &str) -> Result<()> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// A bar on standard error, if that is a terminal, which clears itself when dropped.
pub fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{elapsed:>4} {wide_bar} {percent:>3}%, {eta} to go");
    let bar = ProgressBar::new(length as u64).with_style(style.expect("the template is valid"));
    bar.enable_steady_tick(Duration::from_millis(250));
    bar.with_finish(indicatif::ProgressFinish::AndClear)
}
