//! Matrix files as people have them.

use insta::assert_snapshot;
use serde_json::json;

use crate::Desk;

const FORMS: [&str; 30] = [
    "10110\n11011\n01010",
    "1 0 1 1 0\n1 1 0 1 1\n0 1 0 1 0\n",
    "1\t0\t1\t1\t0\r\n1\t1\t0\t1\t1\r\n\t\t\t\t\r\n0\t1\t0\t1\t0\r\n",
    "1,0,1,1,0\r1,1,0,1,1\r,,,,\r0,1,0,1,0\r",
    "sep=;\n1;0;1;1;0;\n1;1;0;1;1;\n;;;;\n0;1;0;1;0;\n",
    "\"c0\",\"c1\",\"c2\",\"c3\",\"c4\"\n\"1\",\"0\",\"1\",\"1\",\"0\"\n1,1,0,1,1\n0,1,0,1,0\n",
    "101 | 10\n110 | 11\n010 | 10\n",
    "10110; 11011; 01010",
    "Generator of the (5,3) code\n\n10110\n11011\n01010\n\nFrom lecture 2.\n",
    "Code [5,3]\n10110  # first\n% second\n11011\n01010 // third\n",
    "G1\nn = 5, k = 3\n10110\n11011\n01010\n",
    "G = [1 0 1 1 0; 1 1 0 1 1; 0 1 0 1 0];",
    "G = [1, 0, 1, ...\n 1, 0\n 1, 1, 0, 1, 1;\n 0, 1, 0, 1, 0\n];",
    "G =\n\n     1     0     1     1     0\n     1     1     0     1     1\n     0     1     0     1     0\n\n",
    "G =\n\n  Columns 1 through 4\n\n 1 0 1 1\n 1 1 0 1\n 0 1 0 1\n\n  Column 5\n\n 0\n 1\n 0\n",
    "[[1 0 1 1 0]\n [1 1 0 1 1]\n [0 1 0 1 0]]\n",
    "[[1. 0. 1.\n  1. 0.]\n [1. 1. 0.\n  1. 1.]\n [0. 1. 0.\n  1. 0.]]\n",
    "array([[1, 0, 1, 1, 0],\n       [1, 1, 0, 1, 1],\n       [0, 1, 0, 1, 0]], dtype=uint8)\n",
    "G = np.array([\n    [1, 0, 1, 1, 0],\n    [1, 1, 0, 1, 1],\n    [0, 1, 0, 1, 0],\n])\n",
    "1.000e+00 0.000e+00 1.000e+00 1.000e+00 0.000e+00\n1.0 1.0 0.0 1.0 1.0\n-0.0 1 0 1 0\n",
    "G := [ [ 1, 0, 1, 1, 0 ], [ 1, 1, 0, 1, 1 ],\n  [ 0, 1, 0, 1, 0 ] ] * Z(2);;\n",
    "[ [ Z(2)^0, 0*Z(2), Z(2)^0, Z(2)^0, 0*Z(2) ], [ Z(2)^0, Z(2)^0,\n 0*Z(2), Z(2)^0, Z(2)^0 ],\n [ 0*Z(2), Z(2)^0, 0*Z(2), Z(2)^0, 0*Z(2) ] ]",
    " 1 . 1 1 .\n 1 1 . 1 1\n . 1 . 1 .\n",
    "[1 0 1|1 0]\n[1 1 0|1 1]\n[-----+---]\n[0 1 0|1 0]\n",
    "{{1,0,1,1,0},{1,1,0,1,1},{0,1,0,1,0}}",
    "(1, 0, 1, 1, 0)\n(1, 1, 0, 1, 1)\n(0, 1, 0, 1, 0)\n",
    "\\[\nG = \\begin{bmatrix}\n1 & 0 & 1 & 1 & 0 \\\\\n1 & 1 & 0 & 1 & 1 \\\\\n0 & 1 & 0 & 1 & 0\n\\end{bmatrix}.\n\\]\n",
    "$G_{1} = \\begin{pmatrix} 1&0&1&1&0 \\\\ 1&1&0&1&1 \\\\ 0&1&0&1&0 \\end{pmatrix}$",
    "\\mathbf{G} = \\left[\\begin{array}{ccc|cc}\n1 & 0 & 1 & 1 & 0 \\\\[2pt] \\hline\n1 & 1 & 0 & 1 & 1 \\\\\n0 & 1 & 0 & 1 & 0 \\\\\n\\end{array}\\right]",
    "\u{FEFF}1\u{A0}0\u{A0}1\u{A0}1\u{A0}0\n1 1 0 1 1\u{200B}\n0 1 0 1 0\n",
];

#[track_caller]
fn assert_reads_as_g1(contents: &[u8]) {
    let outcome = Desk::new().feed("info --generator - --json", contents);
    let shown = String::from_utf8_lossy(contents);
    assert_eq!(outcome.status, 0, "{shown}\n{}", outcome.stderr);
    let info: serde_json::Value = serde_json::from_str(&outcome.stdout).unwrap();
    assert_eq!(
        info["generator_matrix"],
        json!(["10110", "11011", "01010"]),
        "{shown}"
    );
}

#[test]
fn every_form_gives_the_same_code() {
    for form in FORMS {
        assert_reads_as_g1(form.as_bytes());
    }
}

#[test]
fn every_encoding_gives_the_same_code() {
    let text = "Matrice g\u{E9}n\u{E9}ratrice\r\n10110\r\n11011\r\n01010\r\n";
    for text in [text.to_owned(), format!("\u{FEFF}{text}")] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_reads_as_g1(&text.encode_utf16().flat_map(order).collect::<Vec<_>>());
        }
    }
    let utf32 = ['\u{FEFF}'].into_iter().chain(text.chars());
    assert_reads_as_g1(
        &utf32
            .flat_map(|c| u32::from(c).to_le_bytes())
            .collect::<Vec<_>>(),
    );
    assert_reads_as_g1(&text.chars().map(|c| c as u8).collect::<Vec<_>>());
}

#[test]
fn symbols_of_other_fields_are_read() {
    let desk = Desk::new();
    let cases = [
        ("3", "1 0 1 1\n0 1 1 \u{2212}1", json!(["1011", "0112"])),
        (
            "3",
            "[[Z(3)^0,0*Z(3),Z(3)^0,Z(3)^0],[0*Z(3),Z(3)^0,Z(3)^0,Z(3)]]",
            json!(["1011", "0112"]),
        ),
        ("4", "[[Z(2)^0,Z(2^2),Z(2^2)^2]]", json!(["123"])),
        ("11", "1;0;10\n0;1;X", json!(["1,0,10", "0,1,10"])),
        ("256", "0x1 0x0 0xFF\n0 1 17", json!(["1,0,255", "0,1,17"])),
    ];
    for (field, text, rows) in cases {
        desk.write("g", text);
        assert_eq!(
            desk.json(&format!("info --generator g --field {field}"))["generator_matrix"],
            rows,
            "{text}"
        );
    }
}

#[test]
fn a_faulty_matrix_names_its_row() {
    let desk = Desk::new();
    let files = [
        "10110\n1101\n01010\n",
        "Title\n1011\n11011\n01010\n",
        "10110\n01101\n11011\n",
        "1 0 1 1 0\n1 2 0 1 1\n",
        "1O110\n11011\n01010\n",
        "1,0,1,1,0\n1,1,0,1,1\n0,1,NaN,1,0\n",
        "10110\n11011\n01010 is the last row\n",
        "#DIV/0!,0,1,1,0\n1,1,0,1,1\n",
        "1 0 0.5\n0 1 1\n",
        "[[1 0 ... 1 0]\n [0 1 ... 1 1]]\n",
        "[1 0; 0 1; 1 1]'\n",
        "# nothing\n",
        "PK\u{3}\u{4}\0\0",
    ];
    let message = |text: &&str| {
        desk.write("g.txt", text);
        format!("{text:?}\n{}\n", desk.refusal("info --generator g.txt"))
    };
    assert_snapshot!(files.iter().map(message).collect::<String>());
}
