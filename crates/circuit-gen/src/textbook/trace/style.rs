//! Lays a trace out for a terminal, a handout or a spreadsheet.

use super::table::{Cell, Table};

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub enum Format {
    #[default]
    Text,
    #[value(alias = "md")]
    Markdown,
    Csv,
    #[value(alias = "tex")]
    Latex,
}

impl Format {
    pub fn lay_out(self, table: &Table) -> String {
        let lines = match self {
            Self::Text => text(table),
            Self::Markdown => markdown(table),
            Self::Csv => joined(table, csv_cell, ","),
            Self::Latex => latex(table),
        };
        lines
            .iter()
            .flat_map(|line| [line.trim_end(), "\n"])
            .collect()
    }
}

/// How a format sets one cell.
type Style = fn(&Cell) -> String;

/// The heading and the rows.
fn grid(table: &Table, style: Style) -> Vec<Vec<String>> {
    let heading = table.columns.iter().map(|name| name.to_string()).collect();
    let rows = table.rows.iter().map(|row| row.iter().map(style).collect());
    std::iter::once(heading).chain(rows).collect()
}

fn joined(table: &Table, style: Style, separator: &str) -> Vec<String> {
    let rows = grid(table, style);
    rows.iter().map(|row| row.join(separator)).collect()
}

fn phrase(cells: &[Cell], style: Style) -> String {
    cells.iter().map(style).collect()
}

fn text(table: &Table) -> Vec<String> {
    let plain: Style = |cell| cell.text().to_owned();
    let rows = grid(table, plain);
    let widths: Vec<usize> = (0..table.columns.len())
        .map(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0))
        .collect();
    let mut lines = vec![phrase(&table.title, plain), String::new()];
    lines.extend(rows.iter().map(|row| {
        let cells = row.iter().zip(&widths).zip(&table.columns);
        let padded = cells.map(|((cell, width), &column)| {
            let padding = " ".repeat(width - cell.len());
            match column {
                "register" | "polynomial" | "note" => format!("{cell}{padding}  "),
                _ => format!("{padding}{cell}  "),
            }
        });
        padded.collect()
    }));
    lines.push(String::new());
    let widest = table.results.iter().map(|(label, _)| label.len()).max();
    let widest = widest.unwrap_or(0);
    let results = table.results.iter();
    lines
        .extend(results.map(|(label, cells)| format!("{label:widest$}  {}", phrase(cells, plain))));
    lines
}

fn markdown(table: &Table) -> Vec<String> {
    let style: Style = |cell| match cell {
        Cell::Words(text) => text.clone(),
        Cell::Symbols(text) | Cell::Polynomial(text) => format!("`{text}`"),
    };
    let mut rows = joined(table, style, " | ");
    rows.insert(1, vec!["---"; table.columns.len()].join(" | "));
    let mut lines = vec![phrase(&table.title, style), String::new()];
    lines.extend(rows.iter().map(|row| format!("| {row} |")));
    lines.push(String::new());
    let results = table.results.iter();
    lines.extend(results.map(|(label, cells)| format!("- {label}: {}", phrase(cells, style))));
    lines
}

fn csv_cell(cell: &Cell) -> String {
    match cell.text() {
        text if text.contains(',') => format!("\"{text}\""),
        text => text.to_owned(),
    }
}

/// Plain LaTeX, which needs no package.
fn latex(table: &Table) -> Vec<String> {
    let style: Style = |cell| match cell {
        Cell::Words(text) => text.clone(),
        Cell::Symbols(text) => format!("\\texttt{{{text}}}"),
        Cell::Polynomial(text) => format!("${}$", braced_exponents(text)),
    };
    let alignment = table.columns.iter().map(|&column| match column {
        "shift" => 'r',
        "polynomial" | "note" => 'l',
        _ => 'c',
    });
    let rule = || "\\hline".to_owned();
    let rows = joined(table, style, " & ");
    let mut rows: Vec<String> = rows.iter().map(|row| format!("{row} \\\\")).collect();
    rows.insert(1, rule());
    let mut lines = vec![
        phrase(&table.title, style),
        String::new(),
        format!("\\begin{{tabular}}{{{}}}", alignment.collect::<String>()),
        rule(),
    ];
    lines.extend(rows);
    lines.extend([rule(), "\\end{tabular}".to_owned()]);
    for (label, cells) in &table.results {
        lines.extend([String::new(), format!("{label}: {}", phrase(cells, style))]);
    }
    lines
}

fn braced_exponents(polynomial: &str) -> String {
    let terms = polynomial
        .split(' ')
        .map(|term| match term.split_once('^') {
            Some((base, exponent)) => format!("{base}^{{{exponent}}}"),
            None => term.to_owned(),
        });
    terms.collect::<Vec<_>>().join(" ")
}
