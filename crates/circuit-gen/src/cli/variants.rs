//! Advice that comes from trying variants of a `generate` command: one that works where the
//! typed one is refused, and the flags that changed nothing.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::circuits::core::Core;
use crate::flags::core::CoreArgs;
use crate::format::error::{self, Error, Result, warn};
use crate::format::options::{Architecture, Role};
use crate::format::phrase::quote;

/// Advice is not worth a longer wait.
const PATIENCE: Duration = Duration::from_secs(3);
const MOST_STEPS: usize = 24;

/// Flags that can be without effect on the circuits that are generated.
const DOUBTFUL: [&str; 15] = [
    "--extended",
    "--xor-mask",
    "--width",
    "--interleave",
    "--variable-length",
    "--lsb-first",
    "--swap-bytes",
    "--output",
    "--optimize",
    "--registered-ready",
    "--lut-inputs",
    "--mask-port",
    "--erasures",
    "--crc-match",
    "--stages",
];

/// The arguments of `generate`: each flag with its value, if it takes one.
#[derive(Clone, PartialEq)]
pub struct Typed(Vec<(String, Option<String>)>);

impl Typed {
    /// None where the matrix comes from standard input, which cannot be read twice.
    pub fn by_the_user() -> Option<Self> {
        let mut flags: Vec<(String, Option<String>)> = Vec::new();
        for word in std::env::args_os().skip(2) {
            let word = word.into_string().ok()?;
            match word.split_once('=') {
                _ if !word.starts_with("--") => flags.last_mut()?.1 = Some(word),
                Some((flag, value)) => flags.push((flag.into(), Some(value.into()))),
                None => flags.push((word, None)),
            }
        }
        let is_piped = |(_, value): &(String, Option<String>)| {
            matches!(value.as_deref(), Some("-" | "/dev/stdin"))
        };
        (!flags.iter().any(is_piped)).then_some(Self(flags))
    }

    fn words(&self) -> impl Iterator<Item = &String> {
        self.0
            .iter()
            .flat_map(|(flag, value)| [flag].into_iter().chain(value))
    }

    fn build(&self) -> Result<Core> {
        Core::from_args(self.without("--out").words())
    }

    fn has(&self, flag: &str) -> bool {
        self.0.iter().any(|(given, _)| given == flag)
    }

    fn without(&self, flag: &str) -> Self {
        Self(
            self.0
                .iter()
                .filter(|(given, _)| given != flag)
                .cloned()
                .collect(),
        )
    }

    /// The command after each piece of advice in `help`: `use --x V`, `add --x` or `leave out --x`.
    fn advised(&self, help: &str) -> Vec<Self> {
        let words = help.split_whitespace();
        let words: Vec<&str> = words.chain([""]).collect();
        let bare = |word: &str| word.trim_end_matches([',', ';', ':', '.']).to_owned();
        let follow = |advice: &[&str]| {
            let flag = Some(bare(advice[1])).filter(|flag| flag.starts_with("--"))?;
            let mut changed = self.without(&flag);
            match advice[0] {
                "out" => {}
                "use" | "add" => {
                    let value = takes_value(&flag).then(|| bare(advice[2]));
                    changed.0.push((flag, value));
                }
                _ => return None,
            }
            Some(changed)
        };
        words.windows(3).filter_map(follow).collect()
    }

    /// Follows the advice of one refusal after another. Returns the command and the steps to it.
    fn mended(&self, mut refusal: Error) -> Option<(Self, usize)> {
        let mut tried = vec![self.clone()];
        while tried.len() <= MOST_STEPS {
            let last = tried.last()?;
            let mut ways = last.advised(refusal.help().unwrap_or_default()).into_iter();
            let next = ways.find(|way| !tried.contains(way))?;
            match next.build() {
                Ok(_) => return Some((next, tried.len())),
                Err(error) => refusal = error,
            }
            tried.push(next);
        }
        None
    }
}

fn takes_value(flag: &str) -> bool {
    let command = <CoreArgs as clap::Args>::augment_args(clap::Command::new(""));
    let mut arguments = command.get_arguments();
    arguments.any(|known| {
        known.get_long() == flag.strip_prefix("--") && known.get_action().takes_values()
    })
}

/// The result of `trial`, which prints no warnings, unless it takes too long.
fn briefly<T: Send + 'static>(trial: impl FnOnce() -> T + Send + 'static) -> Option<T> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        error::silence_this_thread();
        sender.send(trial())
    });
    receiver.recv_timeout(PATIENCE).ok()
}

/// Where its advice alone would meet another refusal, `refusal` also names a command that works.
pub fn with_way_out(refusal: Error) -> Error {
    let (Some(typed), Some(help)) = (Typed::by_the_user(), refusal.help().map(str::to_owned))
    else {
        return refusal;
    };
    let advice = Error::new("", &help);
    match briefly(move || typed.mended(advice)).flatten() {
        Some((mended, 2..)) => {
            let words: Vec<String> = mended.words().map(|word| quote(word)).collect();
            refusal.with_help(format!(
                "{help}\nmore has to change; this works: circuit-gen generate {}",
                words.join(" ")
            ))
        }
        _ => refusal,
    }
}

/// The RTL without its comment lines, in which the command itself stands.
fn logic(core: &Core) -> Vec<String> {
    let is_comment = |line: &&str| {
        ["//", "--"]
            .iter()
            .any(|mark| line.trim_start().starts_with(mark))
    };
    let files = core.rtl().into_iter();
    files
        .map(|(_, text)| text.lines().filter(|line| !is_comment(line)).collect())
        .collect()
}

/// Warns of each flag without which the same circuits would have been generated.
pub fn warn_of_idle_flags(core: &Core) {
    // Flags that only restate a default are not in the command, and are no mistake.
    let is_set = |flag: &str| core.manifest.command.split(' ').any(|word| word == flag);
    let idle = |flag: &str, reason: &str| warn(&format!("{flag} has no effect: {reason}"));
    let decoder = core.manifest.module(Role::Decoder);
    match decoder.map(|module| &module.decoder) {
        None => {
            let flags = ["--decoder", "--burst"].into_iter();
            let flags = flags.chain((!is_set("--data-bits")).then_some("--correct"));
            flags
                .filter(|flag| is_set(flag))
                .for_each(|flag| idle(flag, "no decoder is generated"));
        }
        Some(Some(decoder))
            if ![Architecture::Auto, decoder.architecture].contains(&core.options.decoder) =>
        {
            idle("--decoder", &decoder.reason);
        }
        Some(_) => {}
    }

    let mut ports = core
        .manifest
        .modules
        .iter()
        .flat_map(|module| &module.ports);
    if is_set("--reset") && !ports.any(|port| ["rst", "rst_n", "aresetn"].contains(&&*port.name)) {
        idle("--reset", "no module has a reset");
    }

    let Some(mut typed) = Typed::by_the_user().filter(|_| !core.options.skeleton) else {
        return;
    };
    // A default name would follow the flags.
    typed = typed.without("--name");
    typed
        .0
        .push(("--name".into(), Some(core.manifest.name.clone())));
    let takes_beats = core
        .manifest
        .modules
        .iter()
        .any(|module| !module.role.is_bare());
    let mut flags = DOUBTFUL.to_vec();
    flags.retain(|&flag| is_set(flag) && typed.has(flag) && !(flag == "--width" && takes_beats));
    if flags.is_empty() {
        return;
    }
    let generated = logic(core);
    let is_idle = move |flag: &&str| {
        typed
            .without(flag)
            .build()
            .is_ok_and(|other| logic(&other) == generated)
    };
    let found = briefly(move || flags.into_iter().filter(is_idle).collect::<Vec<_>>());
    for flag in found.unwrap_or_default() {
        idle(flag, "the circuits are the same without it");
    }
}
