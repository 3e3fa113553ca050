//! Matrices that are easy to misread: each is read rightly, or the message says what is in doubt.

use serde_json::{Value, json};

use crate::Desk;

const HAMMING: [&str; 4] = ["1000110", "0100011", "0010111", "0001101"];
const REED_SOLOMON: &str = "1 0 0 6 1 6 7\n0 1 0 4 1 5 5\n0 0 1 3 1 2 3\n";
const ALIST: &str = "7 3\n3 4\n1 1 2 1 2 2 3\n4 4 4\n1 0 0\n2 0 0\n1 2 0\n3 0 0\n1 3 0\n2 3 0\n1 2 3\n\
    1 3 5 7\n2 3 6 7\n4 5 6 7\n";

/// The rows of a generator matrix over GF(`order`), and the warnings.
#[track_caller]
fn read(text: &str, order: &str) -> (Value, String) {
    let outcome = Desk::new().feed(
        &format!("info --generator - --json --field {order}"),
        text.as_bytes(),
    );
    assert_eq!(outcome.status, 0, "{text}\n{}", outcome.stderr);
    let info: Value = serde_json::from_str(&outcome.stdout).unwrap();
    (info["generator_matrix"].clone(), outcome.stderr)
}

#[track_caller]
fn assert_reads(text: &str, order: &str, rows: &[&str]) {
    assert_eq!(read(text, order), (json!(rows), String::new()), "{text}");
}

#[test]
fn lists_tables_and_numbers_are_read() {
    for text in [
        "[101,011]",
        "[(1,0,1), (0,1,1)]",
        "((1, 0, 1),\n (0, 1, 1))",
        "['101', '011']",
        "[\"1,0,1\",\"0,1,1\"]",
        "array(['101' '011'], dtype='<U3')",
        "np.matrix('1 0 1; 0 1 1')",
        "matrix(GF(2), 2, 3, [1,0,1,0,1,1])",
        "G := Matrix(GF(2), 2, [1,0,1,\n0,1,1]);",
        "GF([[1, 0, 1],\n    [0, 1, 1]], order=2)",
        "import galois\nG = galois.GF(2)([[1, 0, 1], [0, 1, 1]])\nprint(G)",
        "n = 3; k = 2; G = [1 0 1; 0 1 1];",
        "G = [1 0 1\n%{\n1 1 1\n%}\n0 1 1];",
        "int G[2][3] = {{1, 0, 1}, {0, 1, 1}};",
        "g1 = (1, 0, 1)\ng2 = (0, 1, 1)",
        "[[True, False, True], [False, True, True]]",
        "1,00\t0,00\t1,00\n0,00\t1,00\t1,00\n",
        "1,0;0,0;1,0\n0,0;1,0;1,0\n",
        ",,1,0,1\n,,0,1,1\n",
        "'101\n'011\n",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,0,1\n\"2\",0,1,1\n",
        "\"V1\" \"V2\" \"V3\"\n\"1\" 1 0 1\n\"2\" 0 1 1\n",
        "     [,1] [,2] [,3]\n[1,]    1    0    1\n[2,]    0    1    1\n",
        "   0  1  2\n0  1  0  1\n1  0  1  1\n",
        "id,a,b,c\n0,1,0,1\n1,0,1,1\n",
        ",0,1,2\n0.0,1.0,0.0,1.0\n1.0,0.0,1.0,1.0\n",
        "(3,2) parity code\n\n101\n011\n",
        "r1: 1 0 1\nr2: 0 1 1\n",
        "| a | b | c |\n|---|---|---|\n| 1 | 0 | 1 |\n| 0 | 1 | 1 |\n",
        "0b101\n0b110\n",
        "[0x5, 0x6]",
        "localparam [2:0] G [2] = '{3'b101, 3'h6};",
    ] {
        assert_reads(text, "2", &["101", "011"]);
    }
    assert_reads(
        ",a,b,c,d,e\n0,1,0,1,1,0\n1,0,1,0,1,1\n",
        "2",
        &["10110", "01011"],
    );
    let pandas =
        ",0,1,2,3,4,5,6\n0,1,0,0,0,1,1,0\n1,0,1,0,0,0,1,1\n2,0,0,1,0,1,1,1\n3,0,0,0,1,1,0,1\n";
    assert_reads(pandas, "2", &HAMMING);
    assert_reads("7'b1010101\n7'b0000110", "2", &["1010101", "0110000"]);
    let wide = [
        "1010010010111101011000000110010010000",
        "0100000000000000000000000000000000001",
    ];
    assert_reads("0x012606BD25\n0x1000000002\n", "2", &wide);
}

#[test]
fn latex_cells_are_read() {
    let hexacode = r"\begin{pmatrix} 1&0&0&1&\omega&\omega \\ 0&1&0&\omega&1&\omega \\ 0&0&1&\omega&\omega&1 \end{pmatrix}";
    assert_reads(hexacode, "4", &["100122", "010212", "001221"]);
    let info = Desk::new().json(&format!("info --field 4 --generator '[{hexacode}]'"));
    assert_eq!(info["distance"], 4);
    let bold = r"\begin{bmatrix} \mathbf{1} & 0 & 1 & 1 \\ 0 & \mathbf{1} & {\color{red} 0} & 1 \end{bmatrix}";
    assert_reads(bold, "2", &["1011", "0101"]);
    assert_reads(r"1 & 0 & 1 & 1 \\ 0 & 1 & 1 & - 1", "3", &["1011", "0112"]);
    assert_reads(
        r"1 & \bar\omega & \overline{\omega} & \omega^2 & ω",
        "4",
        &["13332"],
    );
    assert_reads(
        r"1 & \alpha & \alpha^{3} & \alpha ^ 6 & \alpha^2 + 1 & α⁴",
        "8",
        &["123556"],
    );
    assert_reads("[1 a a^2 a + 1]", "8", &["1243"]);
}

#[test]
fn an_alist_is_read_with_or_without_padding() {
    let desk = Desk::new();
    for text in [ALIST.to_owned(), ALIST.replace(" 0", "")] {
        desk.write("h.alist", text);
        let rows = &desk.json("info --parity-check h.alist")["parity_check_matrix"];
        assert_eq!(*rows, json!(["1010101", "0110011", "0001111"]));
    }
}

#[test]
fn a_doubtful_reading_is_kept_and_named() {
    let header = format!("0,1,2,3,4,5,6\n{}", REED_SOLOMON.replace(' ', ","));
    for (text, order, rows, doubt) in [
        (header.as_str(), "8", 4, "read as data; if it is a header"),
        ("0,1,2\n1,0,1\n0,1,1", "2", 2, "left out as a header"),
        (
            "0,1,0,0,1\n1,0,1,0,1\n2,0,0,1,1",
            "2",
            3,
            "left out as an index",
        ),
        (
            "0,1,0,0,1\n1,0,1,0,1\n2,0,0,1,1",
            "3",
            3,
            "read as data; if it is an index",
        ),
        (
            "a,b,c,d\n1,0,1,\n0,1,1,",
            "2",
            2,
            "more columns than the rows",
        ),
        ("[101 011]", "2", 1, "put ; between rows"),
        ("# over GF(3)\n1 0 1\n0 1 1", "2", 2, "--field 3"),
        (
            "10and110 too\n11011\n01010",
            "2",
            2,
            "line 1: this may hold a row",
        ),
        ("[[Z(2)^0, Z(2^6)]]", "64", 1, "--field-poly 0x5B"),
    ] {
        let (matrix, warnings) = read(text, order);
        assert_eq!(matrix.as_array().unwrap().len(), rows, "{text}");
        assert!(warnings.contains(doubt), "{text}\n{warnings}");
    }
}

#[test]
fn what_is_not_understood_is_refused_by_name() {
    let other_field = format!(
        "G = GF(2^3) array. Primitive polynomial = D^3+D^2+1 (13 decimal)\n\nArray elements = \n\n{REED_SOLOMON}"
    );
    assert_reads(
        &other_field,
        "8 --field-poly 0xD",
        &["1006167", "0104155", "0013123"],
    );
    let desk = Desk::new();
    for (text, order, name) in [
        (
            "A = [1 1 0 1;0 1 1 1;1 1 1 0];\nG = [eye(3) A];",
            2,
            "`eye`",
        ),
        (
            "G = [1 0 0 1;0 1 0 1];\nr = [1 0 1 1];",
            2,
            "both `G` and `r`",
        ),
        (
            "G = [1 0 0 1;0 1 0 1]; r = [1 0 1 1];",
            2,
            "both `G` and `r`",
        ),
        ("G =\n1 0 1\n0 1 1\nH =\n1 1 1", 2, "`H`"),
        ("[1 0 0 1;0 1 0 1]\n[1 0 1 1]", 2, "more than one matrix"),
        ("[[1 0;0 1] [1;1]]", 2, "blocks"),
        ("G = [1 0 1;0 1 1];\nG(1,2) = 1;", 2, "`G(1,2) = 1`"),
        ("P = [1 0 1;0 1 1];\nG = fliplr(P);", 2, "fliplr"),
        ("G = fliplr([1 0 1;0 1 1]);", 2, "`fliplr`"),
        ("np.array([[1,0],[0,1],[1,1]]).T", 2, "transposed"),
        ("matrix(c(1,0,0,1,1,1), nrow=2)", 2, "`nrow`"),
        ("matrix(GF(2), 2, 4, [1,0,1,0,1,1])", 2, "6 entries"),
        ("matrix(GF(3), [[1,0,1],[0,1,1]])", 2, "--field 3"),
        ("[[1,0,1],[0,1,1]] * Z(3)^0", 2, "--field 3"),
        ("gf([1 0 5;0 1 3], 3, 13)", 8, "--field-poly 0xD"),
        (&other_field, 8, "--field-poly 0xD"),
        (
            r"\begin{pmatrix} 1 & 0 & \beta \\ 0 & 1 & \beta \end{pmatrix}",
            4,
            r"`\beta`",
        ),
        (
            r"\begin{pmatrix} 1 & & 1 \\ & 1 & 1 \end{pmatrix}",
            2,
            "empty cell",
        ),
        (r"1 & 0 & \cdots & 1 \\ 0 & 1 & \cdots & 1", 2, "left out"),
        ("1 0 a\n0 1 3", 16, "0xA"),
        ("[1 0 1 1; 0 1 1 1", 2, "never closed"),
        ("4'b1001\n5'b00110", 2, "row 2 has 5 symbols"),
        (
            &ALIST.replace("4 5 6 7", "3 5 6 7"),
            2,
            "another by its rows",
        ),
    ] {
        desk.write("g", text);
        let refusal = desk.refusal(&format!("info --generator g --field {order}"));
        assert!(refusal.contains(name), "{text}\n{refusal}");
    }
}

#[test]
fn a_list_of_words_is_refused_from_its_start() {
    let desk = Desk::new();
    // The end is no text at all, so only a reader that stops early sees the rows as the fault.
    desk.write("g", "1 0 1 1 0 1 1\n".repeat(100_000) + "\0");
    assert!(
        desk.refusal("info --generator g")
            .contains("rows of 7 symbols")
    );
}

#[test]
fn a_suite_may_hold_a_matrix_as_an_array() {
    let desk = Desk::new();
    let rows = |core: &str| {
        serde_json::from_str::<Value>(&desk.read(&format!("hdl-out/{core}/core.json"))).unwrap()["code"]["rows"].clone()
    };
    let build = |keys: &str| {
        desk.write(
            "suite.toml",
            format!("version = 1\n[[core]]\nonly = 'encoder'\n{keys}\n"),
        );
        desk.run("build suite.toml")
    };
    for array in [
        "[[1,0,1],[0,1,1]]",
        "[\n  [1, 0, 1], # first\n  [0, 1, 1],\n]",
        "['101', '011']",
        "[0b101, 0b110]",
    ] {
        assert_eq!(build(&format!("generator = {array}")).stderr, "");
        assert_eq!(rows("linear_3_2"), json!(["101", "011"]), "{array}");
    }
    assert_eq!(
        build("parity-check = [[[1,1,1,1]], [[1,1,1,1,1]]]\nname = 'h'").status,
        0
    );
    assert_eq!(desk.list("hdl-out").len(), 3);

    let warning = build("bch = '31,21'\nxor-mask = 21").stderr;
    assert!(
        warning.contains("read as 0x21") && warning.contains("0x15"),
        "{warning}"
    );
    assert!(
        desk.read("hdl-out/bch_31_21/core.json")
            .contains("\"xor_mask\": \"0x21\"")
    );
}
