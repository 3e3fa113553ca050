//! Measures the product and rebuilds `docs/performance.md`. `make bench` runs it from the top of
//! the checkout. With arguments it measures those sections only, and keeps the text of the others.

mod choice;
mod hardware;
mod measure;
mod mutation;
mod programs;
mod software;

use std::fs;
use std::process::ExitCode;

use self::programs::Programs;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

const PAGE: &str = "docs/performance.md";
const OPENING: &str = "# Performance

`make bench` measures everything here and writes this page. `make bench SECTIONS=\"software\"` renews
one section; the names are `ice40`, `xilinx`, `ecp5`, `choice`, `software`, `start` and `mutants`.
A target stands in brackets behind its figure, and a figure that misses it is in **bold**.
";

struct Section {
    name: &'static str,
    title: &'static str,
    measure: fn(&Programs) -> Result<String>,
}

const SECTIONS: [Section; 7] = [
    Section {
        name: "ice40",
        title: "iCE40",
        measure: hardware::ice40,
    },
    Section {
        name: "xilinx",
        title: "Xilinx 7-series",
        measure: hardware::xilinx,
    },
    Section {
        name: "ecp5",
        title: "Line rate on the ECP5",
        measure: hardware::ecp5,
    },
    Section {
        name: "choice",
        title: "The choice of architecture",
        measure: choice::against_synthesis,
    },
    Section {
        name: "software",
        title: "Software",
        measure: software::speeds,
    },
    Section {
        name: "start",
        title: "The first build",
        measure: software::first_build,
    },
    Section {
        name: "mutants",
        title: "Mutation score",
        measure: mutation::score,
    },
];

fn main() -> ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    match rebuild(&wanted) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

fn rebuild(wanted: &[String]) -> Result<()> {
    let names = SECTIONS.map(|section| section.name);
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        return Err(format!(
            "there is no section `{unknown}`; choose from {}",
            names.join(", ")
        )
        .into());
    }
    let programs = Programs::find()?;
    for section in &SECTIONS {
        if wanted.is_empty() || wanted.iter().any(|name| name == section.name) {
            // Each section is saved at once, so that a failure in a later one loses nothing.
            replace(section, &(section.measure)(&programs)?)?;
            eprintln!("wrote \"{}\" in {PAGE}", section.title);
        }
    }
    Ok(())
}

fn replace(renewed: &Section, text: &str) -> Result<()> {
    let old = fs::read_to_string(PAGE).unwrap_or_default();
    let mut page = OPENING.to_owned();
    for section in &SECTIONS {
        let kept = old
            .split("\n## ")
            .find_map(|part| part.strip_prefix(section.title));
        let body = if section.name == renewed.name {
            Some(text)
        } else {
            kept
        };
        if let Some(body) = body {
            page += &format!("\n## {}\n\n{}\n", section.title, body.trim());
        }
    }
    Ok(fs::write(PAGE, page)?)
}

/// A Markdown table. `head` names the columns, with `|` between them.
fn table(head: &str, rows: &[Vec<String>]) -> String {
    let rule = vec!["---"; head.split('|').count()].join(" | ");
    let lines = [head.to_owned(), rule]
        .into_iter()
        .chain(rows.iter().map(|row| row.join(" | ")));
    lines.map(|line| format!("| {line} |\n")).collect()
}

/// The figure, in bold unless it meets its target.
fn judged(figure: impl std::fmt::Display, met: bool) -> String {
    if met {
        figure.to_string()
    } else {
        format!("**{figure}**")
    }
}

fn verdict(met: bool) -> String {
    judged(if met { "met" } else { "missed" }, met)
}
