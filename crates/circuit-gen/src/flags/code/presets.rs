//! Codes of real standards, by name.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use codes_core::{Field, Symbol};
use serde::{Deserialize, Serialize};

use super::CodeArgs;
use crate::flags::parse_flags;
use crate::format::error::{Error, Result};
use crate::format::phrase;
use crate::format::recipe::{Construction, Recipe};

#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Preset {
    pub name: String,
    #[serde(default)]
    pub aliases: Vec<String>,
    pub title: String,
    /// The same code as flags. Only ISBN-10 has none.
    pub flags: Option<String>,
    /// How the standard's bits map onto the stream.
    pub order: String,
    #[serde(default)]
    pub mask_port: bool,
    /// The standard's values for the mask port.
    #[serde(default)]
    pub masks: BTreeMap<String, String>,
    pub wire_basis: Option<Vec<Symbol>>,
    pub sources: Vec<String>,
}

#[derive(Deserialize)]
struct Catalogue {
    preset: Vec<Preset>,
}

pub fn all() -> &'static [Preset] {
    static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| {
        toml::from_str(include_str!("../../../data/presets.toml"))
            .expect("the tests load every preset")
    });
    &CATALOGUE.preset
}

/// The preset with this name or alias, whatever its letter case and punctuation.
pub fn find(name: &str) -> Result<&'static Preset> {
    let wanted = phrase::squashed(name);
    let answers = |preset: &&Preset| {
        let mut names = preset.aliases.iter().chain([&preset.name]);
        names.any(|known| phrase::squashed(known) == wanted)
    };
    all().iter().find(answers).ok_or_else(|| {
        let help = if codes_core::Crc::by_name(name).is_some() {
            format!("it is a CRC: use --crc {}", phrase::quote(name))
        } else {
            let names = all().iter().map(|preset| preset.name.as_str());
            phrase::suggestion(name, names, "`circuit-gen presets` lists them all")
        };
        Error::new(format!("there is no preset called `{name}`"), help)
    })
}

impl Preset {
    pub fn recipe(&self) -> Result<Recipe> {
        let Some(flags) = &self.flags else {
            return Ok(Recipe::new(Construction::Isbn10, &Field::new(11)?));
        };
        Ok(Recipe {
            wire_basis: self.wire_basis.clone(),
            ..parse_flags::<CodeArgs>(flags.split(' '))?.recipe()?
        })
    }
}
