//! Reports for a person to read.

use circuit_gen::internal::words::counted;

use super::{
    CheckReport, CoreReport, Failure, Measured, ModuleReport, Points, Report, Status, columns,
    grouped,
};

const POINTS_SHOWN: usize = 5;

impl Status {
    pub fn word(self) -> &'static str {
        match self {
            Self::Skipped => "skipped",
            Self::Passed => "passed",
            Self::TimedOut => "TIMED OUT",
            Self::Error => "ERROR",
            Self::Failed => "FAILED",
        }
    }
}

fn labelled(label: &str, text: &str) -> String {
    format!(
        "  {label:<12} {}\n",
        text.replace('\n', &format!("\n{:15}", ""))
    )
}

fn check_line(check: &CheckReport) -> String {
    let mut text = check.summary.clone();
    if check.exhaustive {
        text += " (exhaustive)";
    } else if check.resets > 0 {
        text += &format!(
            " ({} resets, {} blocks)",
            grouped(check.resets),
            grouped(check.blocks)
        );
    } else if check.blocks > 0 && !text.starts_with(|c: char| c.is_ascii_digit()) {
        text += &format!(" ({} blocks)", grouped(check.blocks));
    }
    labelled(check.name, &text)
}

fn failure_lines(failure: &Failure) -> String {
    let counters = [
        ("seed", Some(failure.seed)),
        ("block", failure.block),
        ("beat", failure.beat.map(|beat| beat as u64)),
        ("cycle", failure.cycle),
    ];
    let known = |(name, value): &(&str, Option<u64>)| Some(format!("{name} {}", (*value)?));
    let place: Vec<String> = counters.iter().filter_map(known).collect();
    let lines = [
        (failure.check, Some(&format!("FAILED: {}", failure.what))),
        ("where", Some(&place.join(", "))),
        ("expected", Some(&failure.expected)),
        ("actual", Some(&failure.actual)),
        ("stimulus", failure.stimulus.as_ref()),
        ("hint", failure.hint.as_ref()),
        ("trace", failure.trace.as_ref()),
        ("waveform", failure.waveform.as_ref()),
        ("repeat", Some(&failure.repeat)),
    ];
    lines
        .iter()
        .filter_map(|(label, text)| Some(labelled(label, (*text)?)))
        .collect()
}

fn measured_lines(measured: &Measured) -> String {
    let rounded = |figure: f64| (figure * 100.0).round() / 100.0;
    let latency = measured
        .latency
        .map(|clocks| counted(clocks as usize, "clock"));
    let throughput = measured.clocks_per_block.map(|clocks| {
        let bits = (measured.bits_per_clock)
            .map(|bits| format!(", {} message bits a clock", rounded(bits)));
        format!(
            "{} clock{} a block{}",
            rounded(clocks),
            if clocks == 1.0 { "" } else { "s" },
            bits.unwrap_or_default()
        )
    });
    let lint = measured.lint.as_ref().map(|said| {
        let warnings: Vec<&str> = said
            .lines()
            .filter(|line| line.starts_with("%Warning"))
            .collect();
        let shown = warnings[..warnings.len().min(POINTS_SHOWN)].join("\n");
        format!(
            "{} from verilator -Wall\n{shown}",
            counted(warnings.len(), "warning")
        )
    });
    let figures = [
        ("latency", latency),
        ("throughput", throughput),
        ("lint", lint),
    ];
    let figures = figures
        .into_iter()
        .filter_map(|(label, text)| Some(labelled(label, &text?)));
    let notes = measured.notes.iter().map(|note| labelled("note", note));
    figures.chain(notes).collect()
}

fn tally_line(label: &str, tally: &Points) -> String {
    let mut text = format!("{} of {} points covered", tally.covered, tally.points);
    for point in tally.missed.iter().take(POINTS_SHOWN) {
        text += &format!("\nnot reached: {point}");
    }
    if tally.missed.len() > POINTS_SHOWN {
        text += "\n--json lists the rest";
    }
    labelled(label, &text)
}

pub(super) fn module_lines(module: &ModuleReport) -> String {
    let mut text = format!("{}: {}", module.name, module.status.word());
    if module.status == Status::Passed {
        text += &format!(
            ", {} cycles in {:.1} s",
            grouped(module.cycles()),
            module.seconds
        );
    }
    text += "\n";
    text.extend(module.checks.iter().map(check_line));
    text.extend(module.measured.as_ref().map(measured_lines));
    text.extend(module.failure.as_ref().map(failure_lines));
    text.extend(module.error.as_ref().map(|error| labelled("cause", error)));
    if let Some(coverage) = &module.coverage {
        text += &tally_line("lines", &coverage.lines);
        text += &tally_line("toggles", &coverage.toggles);
    }
    text
}

/// `3 passed, 1 FAILED`
fn totals(statuses: impl Iterator<Item = Status>) -> String {
    let mut statuses: Vec<Status> = statuses.collect();
    statuses.sort();
    let total = |same: &[Status]| format!("{} {}", same.len(), same[0].word());
    let totals: Vec<String> = statuses.chunk_by(PartialEq::eq).map(total).collect();
    totals.join(", ")
}

/// Every check of every module.
pub fn details(report: &Report) -> String {
    let modules = || report.cores.iter().flat_map(|core| &core.modules);
    let text: String = modules()
        .map(|module| module_lines(module) + "\n")
        .collect();
    let count = counted(modules().count(), "module");
    format!(
        "{text}{count}: {}\n",
        totals(modules().map(|module| module.status))
    )
}

/// What went wrong in full, then one row a core.
pub fn table(report: &Report) -> String {
    let mut text = String::new();
    for core in report
        .cores
        .iter()
        .filter(|core| core.status > Status::Passed)
    {
        if let Some(error) = &core.error {
            text += &format!(
                "{}: {}\n{}\n",
                core.name,
                core.status.word(),
                labelled("cause", error)
            );
        }
        let bad = core
            .modules
            .iter()
            .filter(|module| module.status > Status::Passed);
        text.extend(bad.map(|module| module_lines(module) + "\n"));
    }
    let modules = || report.cores.iter().flat_map(|core| &core.modules);
    let mut head = vec!["core", "result", "modules", "compiled", "cycles", "seconds"];
    if modules().any(|module| module.coverage.is_some()) {
        head.extend(["lines", "toggles"]);
    }
    if modules().any(|module| module.measured.is_some()) {
        head.extend(["latency", "clocks a block"]);
    }
    let mut rows = vec![head.into_iter().map(String::from).collect()];
    rows.extend(report.cores.iter().map(row));
    format!(
        "{text}{}\n{}: {}; {} of {} compiled\n",
        columns(&rows, 2),
        counted(report.cores.len(), "core"),
        if report.cores.is_empty() {
            "nothing to do".into()
        } else {
            totals(report.cores.iter().map(|core| core.status))
        },
        modules().filter(|module| module.compiled).count(),
        counted(modules().count(), "module"),
    )
}

fn row(core: &CoreReport) -> Vec<String> {
    let mut row = vec![core.name.clone(), core.status.word().to_owned()];
    let modules = || core.modules.iter();
    if !core.modules.is_empty() {
        row.extend([
            core.modules.len().to_string(),
            modules()
                .filter(|module| module.compiled)
                .count()
                .to_string(),
            grouped(modules().map(ModuleReport::cycles).sum()),
            format!("{:.1}", modules().map(|module| module.seconds).sum::<f64>()),
        ]);
    }
    let coverages = || modules().filter_map(|module| module.coverage.as_ref());
    if coverages().next().is_some() {
        let share = |tallies: Vec<&Points>| {
            let covered: usize = tallies.iter().map(|tally| tally.covered).sum();
            format!(
                "{covered}/{}",
                tallies.iter().map(|tally| tally.points).sum::<usize>()
            )
        };
        row.push(share(coverages().map(|coverage| &coverage.lines).collect()));
        row.push(share(
            coverages().map(|coverage| &coverage.toggles).collect(),
        ));
    }
    if let [
        ModuleReport {
            measured: Some(measured),
            ..
        },
    ] = &core.modules[..]
    {
        row.extend(measured.latency.map(|clocks| clocks.to_string()));
        row.extend(
            measured
                .clocks_per_block
                .map(|clocks| format!("{clocks:.1}")),
        );
    }
    row
}
