//! From the keys of a suite to flags, and from lists of values to every combination of them.

use clap::Args;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Keys, Source, UserRtl};
use crate::flags::code::presets;
use crate::flags::parse_flags;
use crate::format::crc;
use crate::format::error::{Error, Result, warn};
use crate::format::phrase;

/// A key with the values that it takes in turn.
#[derive(Clone)]
pub struct Setting {
    pub key: String,
    values: Vec<Value>,
}

#[derive(Clone)]
enum Value {
    Switch(bool),
    Text(String),
}

/// One core of a sweep.
pub struct Variant<'a> {
    pub flags: Vec<String>,
    swept: Vec<(&'a str, &'a Value)>,
}

impl Value {
    fn flag(&self, key: &str) -> Option<String> {
        match self {
            Self::Switch(on) => on.then(|| format!("--{key}")),
            Self::Text(text) => Some(format!("--{key}={text}")),
        }
    }
}

impl Variant<'_> {
    /// What tells this core's name from the others of its sweep.
    pub fn suffix(&self, is_shown: impl Fn(&str) -> bool) -> String {
        let part = |&(key, value): &(&str, &Value)| match (key, value) {
            ("name", _) | (_, Value::Switch(false)) => None,
            (_, Value::Switch(true)) => Some(key.to_owned()),
            ("width", Value::Text(text)) if text != "full" => Some(format!("w{text}")),
            (
                "poly" | "crc" | "code" | "decoder" | "output" | "only" | "width",
                Value::Text(text),
            ) => Some(text.clone()),
            (_, Value::Text(text)) => Some(format!("{key} {text}")),
        };
        let parts = self
            .swept
            .iter()
            .filter(|(key, _)| is_shown(key))
            .filter_map(part);
        parts
            .map(|part| format!("_{}", phrase::slug(&part)))
            .collect()
    }
}

pub fn count(settings: &[Setting]) -> usize {
    settings.iter().fold(1, |count: usize, setting| {
        count.saturating_mul(setting.values.len())
    })
}

/// Every combination; the last key changes fastest.
pub fn variants(settings: &[Setting]) -> impl Iterator<Item = Variant<'_>> {
    (0..count(settings)).map(move |index| {
        let mut variant = Variant {
            flags: Vec::new(),
            swept: Vec::new(),
        };
        for (at, Setting { key, values }) in settings.iter().enumerate() {
            let value = &values[index / count(&settings[at + 1..]) % values.len()];
            variant.flags.extend(value.flag(key));
            if values.len() > 1 {
                variant.swept.push((key, value));
            }
        }
        variant
    })
}

/// The keys of `table` in the order of the file, each checked as its flag would be.
pub fn settings(table: &DeTable, source: &Source) -> Result<Vec<Setting>> {
    let command = Keys::augment_args(clap::Command::new("suite"));
    let mut entries: Vec<_> = table.iter().collect();
    entries.sort_by_key(|(key, _)| key.span().start);
    let mut settings = Vec::new();
    for (typed, value) in entries {
        let key = typed.get_ref().replace('_', "-");
        let Some(flag) = command
            .get_arguments()
            .find(|flag| flag.get_long() == Some(&key))
        else {
            let known = command.get_arguments().filter_map(clap::Arg::get_long);
            let help = phrase::suggestion(
                &key,
                known,
                "a core's keys are the flags of `circuit-gen generate`",
            );
            return Err(source.refuse(typed, format!("unknown key `{}`", typed.get_ref()), help));
        };
        let is_switch = !flag.get_action().takes_values();
        let values = alternatives(&key, value)
            .iter()
            .map(|item| read(&key, is_switch, item, source));
        let values = values.collect::<Result<Vec<_>>>()?.concat();
        if values.is_empty() {
            return Err(source.refuse(
                value,
                "an empty list leaves no core",
                "give a value, or leave the key out",
            ));
        }
        if UserRtl::REPEATED.contains(&key.as_str()) {
            let alone = |value| Setting {
                key: key.clone(),
                values: vec![value],
            };
            settings.extend(values.into_iter().map(alone));
        } else {
            settings.push(Setting { key, values });
        }
    }
    Ok(settings)
}

/// A list is a sweep, except where the flag itself takes a list.
fn alternatives<'a, 'i>(key: &str, value: &'a Spanned<DeValue<'i>>) -> &'a [Spanned<DeValue<'i>>] {
    let is_one_value = |items: &[Spanned<DeValue>]| match key {
        "only" => items.iter().all(|item| item.get_ref().is_str()),
        "bch" | "rs" | "reed-muller" => items.iter().all(|item| item.get_ref().is_integer()),
        "generator" | "parity-check" => !items.is_empty() && items.iter().all(is_row),
        _ => false,
    };
    match value.get_ref() {
        DeValue::Array(items) if !is_one_value(items) => items,
        _ => std::slice::from_ref(value),
    }
}

/// Whether an item of a list is a row of a matrix, or a symbol, and so no matrix or file itself.
fn is_row(item: &Spanned<DeValue>) -> bool {
    match item.get_ref() {
        DeValue::String(text) => text
            .chars()
            .all(|c| c.is_ascii_digit() || " ,-".contains(c)),
        DeValue::Array(cells) => cells.iter().all(|cell| cell.get_ref().is_integer()),
        other => other.is_integer(),
    }
}

fn read(
    key: &str,
    is_switch: bool,
    item: &Spanned<DeValue>,
    source: &Source,
) -> Result<Vec<Value>> {
    if is_switch {
        let on = item.get_ref().as_bool();
        let on = on.ok_or_else(|| {
            source.refuse(
                item,
                format!("`{key}` is true or false"),
                "write it without quotes",
            )
        })?;
        return Ok(vec![Value::Switch(on)]);
    }
    let text = spelled(key, item, source).ok_or_else(|| {
        source.refuse(
            item,
            format!("`{key}` takes a number or text"),
            "write the value as on the command line, in quotes",
        )
    })?;
    let texts = match (key, text.as_str()) {
        ("crc", "*") => crc::names().map(str::to_owned).collect(),
        ("code", "*") => presets::all()
            .iter()
            .map(|preset| preset.name.clone())
            .collect(),
        _ => {
            let checked = parse_flags::<Keys>([format!("--{key}={text}")]);
            checked.map_err(|error| source.point(Error::from(error), item.span()))?;
            vec![text]
        }
    };
    Ok(texts.into_iter().map(Value::Text).collect())
}

fn spelled(key: &str, item: &Spanned<DeValue>, source: &Source) -> Option<String> {
    match item.get_ref() {
        DeValue::String(text) => Some(text.to_string()),
        DeValue::Integer(number) if key == "xor-mask" && number.radix() == 10 => {
            let digits = number.as_str();
            if let Ok(decimal @ 10..) = digits.parse::<u128>() {
                warn(&format!(
                    "{}: xor-mask = {digits} is read as 0x{digits}; for the decimal number write {decimal:#X}",
                    source.name
                ));
            }
            Some(digits.to_owned())
        }
        DeValue::Array(_) if matches!(key, "generator" | "parity-check") => {
            Some(source.text[item.span()].to_owned())
        }
        // These flags read their own prefixes.
        DeValue::Integer(_) if matches!(key, "poly" | "field-poly" | "xor-mask") => {
            Some(source.text[item.span()].to_owned())
        }
        DeValue::Integer(number) => Some(
            i128::from_str_radix(number.as_str(), number.radix())
                .ok()?
                .to_string(),
        ),
        DeValue::Float(number) => Some(number.as_str().to_owned()),
        DeValue::Array(items) => {
            let parts = items.iter().map(|item| spelled(key, item, source));
            Some(parts.collect::<Option<Vec<_>>>()?.join(","))
        }
        _ => None,
    }
}
