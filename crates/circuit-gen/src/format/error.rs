//! Why a request was refused, and the way out.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::ops::Range;
use std::path::Path;
use std::process::ExitCode;
use std::sync::Mutex;

use miette::{
    Diagnostic, GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteError,
    MietteSpanContents, SourceCode, SourceSpan, SpanContents,
};

/// A longer line is cut down to the surroundings of the fault.
const EXCERPT_BYTES: usize = 80;

/// A refusal: its cause and the way out.
#[derive(Debug, thiserror::Error)]
#[error("{cause}")]
pub struct Error {
    cause: String,
    help: Option<String>,
    place: Option<Box<Place>>,
    closed_pipe: bool,
}

/// The line that a refusal is about.
#[derive(Debug)]
struct Place {
    name: String,
    /// Counted from 0.
    line: usize,
    column: usize,
    excerpt: String,
    span: Range<usize>,
}

impl SourceCode for Place {
    fn read_span<'a>(
        &'a self,
        _: &SourceSpan,
        _: usize,
        _: usize,
    ) -> std::result::Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let (text, whole) = (self.excerpt.as_bytes(), (0..self.excerpt.len()).into());
        Ok(Box::new(MietteSpanContents::new_named(
            self.name.clone(),
            text,
            whole,
            self.line,
            self.column,
            1,
        )))
    }
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn plain(cause: impl Into<String>) -> Self {
        Self {
            cause: cause.into(),
            help: None,
            place: None,
            closed_pipe: false,
        }
    }

    #[doc(hidden)]
    pub fn new(cause: impl Into<String>, help: impl Into<String>) -> Self {
        Self::plain(cause).with_help(help)
    }

    /// The operating system refused to `action` the file or folder at `path`.
    #[doc(hidden)]
    pub fn file(action: &str, path: &Path, error: io::Error) -> Self {
        let help = match error.kind() {
            io::ErrorKind::NotFound => "check the spelling of the path",
            io::ErrorKind::IsADirectory => "name a file, not a folder",
            io::ErrorKind::NotADirectory | io::ErrorKind::AlreadyExists => {
                "a file stands where a folder is needed: choose another path"
            }
            _ => "check the path, its permissions and the free space",
        };
        Self::new(format!("cannot {action} {}: {error}", path.display()), help)
    }

    /// Shows the bytes `span` of `text`, which the user knows as `name`, under the message.
    #[doc(hidden)]
    pub fn pointing_at(mut self, name: &str, text: &str, span: Range<usize>) -> Self {
        let start = text.floor_char_boundary(span.start);
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
        let from = text.floor_char_boundary(line_start.max(start.saturating_sub(EXCERPT_BYTES)));
        let to = text.floor_char_boundary(line_end.min(start + EXCERPT_BYTES));
        let end = text.ceil_char_boundary(span.end.clamp(start, to));

        let harmless = |c: char| if c.is_ascii_control() { ' ' } else { c };
        self.place = Some(Box::new(Place {
            name: name.to_owned(),
            line: text[..line_start].matches('\n').count(),
            column: text[line_start..start].chars().count(),
            // The space gives a fault at the very end something to point at.
            excerpt: text[from..to]
                .chars()
                .map(harmless)
                .chain((end == start).then_some(' '))
                .collect(),
            span: start - from..end.max(start + 1) - from,
        }));
        self
    }

    /// A refusal from the mathematics of `text`, pointing at the character where it names one.
    pub(crate) fn in_text(error: codes_core::Error, name: &str, text: &str) -> Self {
        match error.span() {
            Some(span) => Self::from(error).pointing_at(name, text, span),
            None => error.into(),
        }
    }

    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Puts `subject` in front of the cause.
    #[doc(hidden)]
    pub fn about(mut self, subject: impl Display) -> Self {
        self.cause = format!("{subject}: {}", self.cause);
        self
    }

    /// What to do about it.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }
}

impl From<codes_core::Error> for Error {
    fn from(error: codes_core::Error) -> Self {
        Self {
            help: error.help(),
            ..Self::plain(error.to_string())
        }
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self {
            closed_pipe: error.kind() == io::ErrorKind::BrokenPipe,
            ..Self::plain(format!("cannot write the output: {error}"))
        }
    }
}

impl Diagnostic for Error {
    fn help<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(self.help.as_ref()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self.place.as_deref()?)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let label = LabeledSpan::underline(self.place.as_ref()?.span.clone());
        Some(Box::new([label].into_iter()))
    }
}

thread_local!(static IS_SILENT: Cell<bool> = const { Cell::new(false) });

/// Drops the warnings of this thread, which only tries something out.
pub(crate) fn silence_this_thread() {
    IS_SILENT.set(true);
}

/// Prints a warning on standard error, once however many words or cores it concerns.
pub fn warn(text: &str) {
    static SAID: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    if !IS_SILENT.get()
        && SAID
            .lock()
            .is_ok_and(|mut said| said.insert(text.to_owned()))
    {
        let _ = writeln!(io::stderr(), "warning: {text}");
    }
}

/// Prints a refusal on standard error.
pub fn report(error: &Error) {
    let coloured = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let mut theme = if coloured {
        GraphicalTheme::unicode()
    } else {
        GraphicalTheme::none()
    };
    theme.characters.error = "error:".to_owned();
    let mut text = String::new();
    // Unwrapped lines keep suggested commands in one piece.
    let handler = GraphicalReportHandler::new_themed(theme).with_wrap_lines(false);
    if handler.render_report(&mut text, error).is_err() {
        text = format!("error: {error}\n");
    }
    let _ = write!(io::stderr(), "{}", text.trim_start());
}

/// The exit status of a program. A refusal is printed; a reader that went away is no fault.
pub fn exit(result: Result<ExitCode>) -> ExitCode {
    match result {
        Ok(status) => status,
        Err(error) if error.closed_pipe => ExitCode::SUCCESS,
        Err(error) => {
            report(&error);
            ExitCode::from(2)
        }
    }
}
