//! A matrix in any form reads as itself. With a stray token it still does, or draws a message.

use codes_core::{Field, Matrix, Symbol, Vector};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

use crate::Desk;

/// What stands before the rows, before each, between cells, after each row, between rows and at
/// the end. `@` is a row's index, `?` its number, and `<` `>` `~` are the rows, columns and field.
const LAYOUTS: [[&str; 6]; 20] = [
    ["", "", " ", "", "\n", "\n"],
    ["", "", "\t", "", "\r\n", ""],
    [
        "Generator matrix\n\n",
        "",
        ",",
        "",
        "\n",
        "\n\nFrom the lecture.\n",
    ],
    ["", "", ";", ";", "\n", ""],
    ["", "\"", "\",\"", "\"", "\n", ""],
    ["", "", ",00\t", ",00", "\n", ""],
    ["", "", ".0e+00 ", ".0e+00", "\n", ""],
    ["G = [", "", " ", "", "; ", "];"],
    ["G =\n\n", "   ", "   ", "", "\n", "\n"],
    ["[", "[", " ", "]", "\n ", "]"],
    ["G = np.array([", "[", ", ", "]", ",\n", "], dtype=int)"],
    ["[", "(", ",", ")", ", ", "]"],
    ["[", "'", " ", "'", ", ", "]"],
    ["{", "{", ",", "}", ",", "}"],
    ["", "[", " ", "]", "\n", ""],
    ["matrix(GF(~), <, >, [", "", ",", "", ",", "])"],
    [
        "G = \\begin{bmatrix}\n",
        "",
        " & ",
        "",
        " \\\\\n",
        "\n\\end{bmatrix}",
    ],
    [
        "\\left(\\begin{array}{c|c}",
        "\\mathbf{",
        "} & \\mathbf{",
        "}",
        "\\\\",
        "\\end{array}\\right)",
    ],
    ["PANDAS\n", "@,", ",", "", "\n", "\n"],
    ["R\n", "\"?\",", ",", "", "\n", "\n"],
];

const STRAYS: [&str; 32] = [
    "0",
    "1",
    "7",
    "x",
    "foo",
    "O",
    "a",
    "-",
    "+",
    "*",
    "=",
    "'",
    "\"",
    ",",
    ";",
    "&",
    "|",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ".",
    "...",
    "\n",
    "\\\\",
    "\\beta",
    "eye(2)",
    "NaN",
    "r = [1 0]",
    "0x3",
];

fn lay_out(layout: [&str; 6], rows: &[Vec<String>], field: &Field) -> String {
    let [start, before, between, after, row_break, end] = layout;
    let columns = rows[0].len();
    let start = match start {
        "PANDAS\n" => {
            (0..columns)
                .map(|column| format!(",{column}"))
                .collect::<String>()
                + "\n"
        }
        "R\n" => {
            (1..=columns).fold("\"\"".to_owned(), |line, column| {
                format!("{line},\"V{column}\"")
            }) + "\n"
        }
        _ => start
            .replace('<', &rows.len().to_string())
            .replace('>', &columns.to_string()),
    };
    let line = |(index, row): (usize, &Vec<String>)| {
        let before = before
            .replace('@', &index.to_string())
            .replace('?', &(index + 1).to_string());
        format!("{before}{}{after}", row.join(between))
    };
    let lines: Vec<String> = rows.iter().enumerate().map(line).collect();
    start.replace('~', &field.order().to_string()) + &lines.join(row_break) + end
}

fn alist(matrix: &Matrix) -> String {
    let line = |numbers: Vec<usize>| {
        numbers
            .iter()
            .map(|number| format!("{number} "))
            .collect::<String>()
            + "\n"
    };
    let halves = [matrix.transpose(), matrix.clone()];
    let weights = halves
        .each_ref()
        .map(|half| half.rows().iter().map(Vector::weight).collect::<Vec<_>>());
    let most = weights
        .iter()
        .map(|weights| *weights.iter().max().unwrap())
        .collect();
    let places = halves
        .iter()
        .flat_map(Matrix::rows)
        .map(|row| row.support().map(|at| at + 1).chain([0]).collect());
    let head = [vec![matrix.columns(), matrix.rows().len()], most]
        .into_iter()
        .chain(weights);
    head.chain(places).map(line).collect()
}

/// Every way in which this test writes `matrix`.
fn forms(matrix: &Matrix) -> Vec<String> {
    let field = matrix.field();
    let cells = |spell: &dyn Fn(Symbol) -> String| -> Vec<Vec<String>> {
        matrix
            .rows()
            .iter()
            .map(|row| row.iter().map(spell).collect())
            .collect()
    };
    let numbers = cells(&|symbol| symbol.to_string());
    let mut forms: Vec<String> = LAYOUTS
        .iter()
        .map(|&layout| lay_out(layout, &numbers, field))
        .collect();
    if field.order() <= 10 {
        let runs = [
            ["", "", "", "", "\n", ""],
            ["[", "", "", "", ",", "]"],
            ["[", "\"", "", "\"", ", ", "]"],
        ];
        forms.extend(runs.map(|layout| lay_out(layout, &numbers, field)));
    }
    if field.degree() > 1 {
        let power = |symbol| {
            field
                .log(symbol)
                .map_or("0".to_owned(), |log| format!("\\alpha^{{{log}}}"))
        };
        forms.push(lay_out(LAYOUTS[16], &cells(&power), field));
    }
    if field.is_binary() {
        let top_first: Vec<Vec<String>> = numbers
            .iter()
            .map(|row| row.iter().rev().cloned().collect())
            .collect();
        for prefix in ["0b".to_owned(), format!("{}'b", matrix.columns())] {
            forms.push(lay_out(["", &prefix, "", "", "\n", ""], &top_first, field));
        }
        forms.push(alist(matrix));
    }
    forms
}

/// At least two rows, since a lone row with one more symbol is a matrix in its own right.
fn matrices() -> impl Strategy<Value = Matrix> {
    let shape = (select(&[2, 2, 3, 4, 8, 11, 16][..]), 2..5usize, 2..5usize);
    let rows = shape.prop_flat_map(|(order, k, checks)| {
        let row = prop::collection::vec(0..order as Symbol, k + checks);
        (Just(order), prop::collection::vec(row, k))
    });
    let matrices = rows.prop_map(|(order, rows)| {
        let field = Field::new(order).unwrap();
        let rows = rows
            .iter()
            .map(|row| Vector::from_symbols(&field, row).unwrap());
        Matrix::from_rows(&field, rows.collect()).unwrap()
    });
    matrices.prop_filter("the rows are independent", |matrix| {
        matrix.first_dependent_row().is_none()
    })
}

/// The rows that were read, unless `text` is refused, and the messages.
fn read(text: &str, field: &Field) -> (Option<Value>, String) {
    let outcome = Desk::new().feed(
        &format!("info --generator - --json --field {}", field.order()),
        text.as_bytes(),
    );
    assert!(
        [0, 2].contains(&outcome.status),
        "{text}\n{}",
        outcome.stderr
    );
    let info = serde_json::from_str::<Value>(&outcome.stdout).ok();
    (
        info.map(|info| info["generator_matrix"].clone()),
        outcome.stderr,
    )
}

proptest! {
    #![proptest_config(Config {
        cases: 120,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    })]

    #[test]
    fn no_other_code_comes_back_in_silence(
        matrix in matrices(),
        form: Index,
        strays in prop::collection::vec((select(&STRAYS[..]), any::<Index>()), 4),
    ) {
        let (field, text) = (matrix.field(), form.get(&forms(&matrix)).clone());
        let separator = if field.order() > 10 { "," } else { "" };
        let spell = |row: &Vector| row.iter().map(|symbol| symbol.to_string()).collect::<Vec<_>>().join(separator);
        let expected = Some(json!(matrix.rows().iter().map(spell).collect::<Vec<_>>()));
        let (rows, messages) = read(&text, field);
        prop_assert_eq!(&rows, &expected, "{}\n{}", text, messages);

        // Inside a number, a token would only make another number.
        let is_edge = |&at: &usize| at == 0 || at == text.len() || text[at - 1..=at].contains([' ', '\t', '\n', ';', '[', ']']);
        let places: Vec<usize> = (0..=text.len()).filter(is_edge).collect();
        // In an odd field, so would a sign before one.
        for (stray, place) in strays.into_iter().filter(|(stray, _)| *stray != "-" || field.characteristic() == 2) {
            let (before, after) = text.split_at(*place.get(&places));
            let text = format!("{before} {stray} {after}");
            let (rows, messages) = read(&text, field);
            prop_assert!(rows == expected || !messages.is_empty(), "{}\n{:?}", text, rows);
        }
    }
}
