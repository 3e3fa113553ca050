//! Any report as JSON.

use serde::Serialize;

/// Of every JSON document that this program prints.
const FORMAT_VERSION: u32 = 1;

/// `document`, which serialises as an object, with the format's version in front.
pub fn json(document: &impl Serialize) -> String {
    #[derive(Serialize)]
    struct Versioned<T> {
        format_version: u32,
        #[serde(flatten)]
        document: T,
    }
    let versioned = Versioned {
        format_version: FORMAT_VERSION,
        document,
    };
    serde_json::to_string_pretty(&versioned).expect("reports are plain data") + "\n"
}
