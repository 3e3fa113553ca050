//! All that `sim-verify` may use of the generator. It changes between releases without notice.
//!
//! Nothing here knows how a circuit is built, so that one mistake cannot sit on both sides of a check.

pub use crate::cli::main;

/// Refusals and warnings, which look the same in both programs.
pub mod errors {
    pub use crate::format::error::{Error, Result, exit, report, warn};
}

/// `core.json`, and the code that it names.
pub mod manifest {
    pub use crate::format::manifest::{
        Direction, FILE_NAME, FailedData, Manifest, ModuleInfo, Port,
    };
    pub use crate::format::options::{Interface, Language, Options, Output, Reset, Role, Width};
    pub use crate::format::subject::{BlockCode, Subject};
}

/// Words and text as users type them.
pub mod words {
    pub use crate::format::phrase::{counted, quote, squashed};
    pub use crate::format::text::{read, source_name, span_of, uncommented};
    pub use crate::format::word::{
        Dialect, Spelling, bits_in_disguise, parse, parse_bits, parse_bytes, parse_isbn,
    };
}

/// Writing one file: whole, and never over a user's.
pub mod output {
    pub use crate::format::folder::{check_writable, exit_between_writes, write_file};
}

/// Generating the cores of a suite.
pub mod generate {
    pub use crate::circuits::core::Core;
    pub use crate::flags::code::presets;
    pub use crate::flags::suite::{Suite, SuiteCore, UserRtl, effort};
}
