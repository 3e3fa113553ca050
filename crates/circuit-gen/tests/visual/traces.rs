use circuit_gen::models::Stepper;
use codes_core::{Field, Poly, Vector};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::{printed, refusal, traced};

const HAMMING: &str = "--poly x^3+x+1";

fn column(rows: &[Vec<String>], index: usize) -> String {
    let cells: Vec<&str> = rows.iter().map(|row| row[index].as_str()).collect();
    cells.join(" ").trim().to_owned()
}

#[test]
fn the_divider_follows_the_textbook_table() {
    for dividend in ["110001011", "x^8+x^7+x^5+x+1"] {
        let (rows, results) = traced(&format!("divider --poly x^5+x+1 {dividend}"));
        assert_eq!(column(&rows, 1), "1 1 0 1 0 0 0 1 1");
        assert_eq!(
            column(&rows, 2),
            "10000 11000 01100 10110 01011 11101 10110 11011 00101"
        );
        assert_eq!(column(&rows, 4), "0 0 0 0 0 1 1 0 1");
        assert_eq!(
            results,
            [
                "quotient 1011 = x^3 + x^2 + 1",
                "remainder 00101 = x^4 + x^2"
            ]
        );
    }
}

#[test]
fn the_multiplier_takes_as_many_shifts_as_the_product_has_coefficients() {
    for (factor, product) in [
        ("1000", "1101000"),
        ("1100", "1011100"),
        ("1010", "1110010"),
        ("1011", "1111111"),
        ("1111", "1001011"),
    ] {
        let (rows, results) = traced(&format!("multiplier {HAMMING} {factor}"));
        assert_eq!(rows.len(), 3 + 3 + 1);
        assert!(results[0].starts_with(&format!("product {product} =")));
    }
}

#[test]
fn the_encoder_follows_the_textbook_example() {
    let (rows, results) = traced(&format!("encoder {HAMMING} 0101"));
    assert_eq!(column(&rows, 1), "1 0 1 0");
    assert_eq!(column(&rows[..4], 2), "110 011 001 110");
    assert_eq!(results, ["codeword 1100101"]);
}

#[test]
fn the_meggitt_detector_fires_on_101_alone() {
    for (position, syndrome) in ["100", "010", "001", "110", "011", "111", "101"]
        .into_iter()
        .enumerate()
    {
        let mut word = *b"1100101";
        word[position] ^= 1;
        let (rows, results) = traced(&format!(
            "decoder {HAMMING} {}",
            str::from_utf8(&word).unwrap()
        ));
        assert_eq!(rows[6][2], syndrome);
        let fired: Vec<usize> = (0..14)
            .filter(|&row| rows[row][7].contains("fires"))
            .collect();
        assert_eq!(fired, [13 - position]);
        assert_eq!(
            (&*rows[fired[0] - 1][2], &*rows[fired[0]][2]),
            ("101", "000")
        );
        assert_eq!(results, ["codeword 1100101", "message 0101", "errors 1"]);
    }
}

#[test]
fn every_kind_of_code_is_traced_to_what_encode_and_decode_give() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(7);
    for (code, order, k, worst) in [
        ("--poly x^4+x+1 --length 11", 2, 7, 2),
        ("--poly x^3+x+1 --extended --xor-mask 0x5A", 2, 4, 2),
        ("--poly x^3+x+1 --correct 0", 2, 4, 1),
        ("--bch 40,28", 2, 28, 3),
        ("--poly 0xC75 --extended", 2, 12, 4),
        ("--poly x^6+x^3+x^2+x+1 --burst 3", 2, 9, 2),
        ("--poly 2x^5+2x^4+x^3+2x^2+1 --field 3", 3, 6, 3),
        ("--rs 12,7 --field 16 --first-root 1", 16, 7, 3),
    ] {
        for errors in (0..=worst).chain([worst; 3]) {
            let message: Vec<String> = (0..k)
                .map(|_| random.random_range(0..order).to_string())
                .collect();
            let message = message.join(",");
            let sent = printed(&format!("encode {code} {message}"));
            let (_, encoded) = traced(&format!("encoder {code} {message}"));
            assert!(
                encoded.last().unwrap().ends_with(sent.trim()),
                "{code} {message}"
            );

            let mut word: Vec<u32> = sent
                .trim()
                .split(',')
                .map(|cell| cell.parse().unwrap())
                .collect();
            for _ in 0..errors {
                let position = random.random_range(0..word.len());
                word[position] = (word[position] + random.random_range(1..order)) % order;
            }
            let word = word
                .iter()
                .map(u32::to_string)
                .collect::<Vec<_>>()
                .join(",");
            let (_, results) = traced(&format!("decoder {code} {word}"));
            let verdict = results
                .iter()
                .filter(|line| !line.starts_with("off the wire"));
            let verdict: Vec<&str> = verdict.filter_map(|line| line.split(' ').nth(1)).collect();
            let expected = crate::run(&format!("decode {code} {word}")).stdout;
            assert_eq!(
                verdict.join(" "),
                str::from_utf8(&expected).unwrap().trim(),
                "{code} {word}"
            );
        }
    }
}

#[test]
fn the_registers_multiply_and_divide_in_any_field() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for (order, degree) in [(2, 1), (2, 70), (3, 4), (9, 3), (13, 1), (256, 6)] {
        let field = Field::new(order).unwrap();
        let mut polynomial = |degree: usize| {
            let mut symbols: Vec<u16> = (0..degree)
                .map(|_| random.random_range(0..order) as u16)
                .collect();
            symbols.push(random.random_range(1..order) as u16);
            Poly::from_vector(Vector::from_symbols(&field, &symbols).unwrap())
        };
        let (g, a) = (polynomial(degree), polynomial(degree + 9));
        let through = |stepper: &mut Stepper, zeros: usize| {
            stepper.clock(false, true, 1);
            stepper.clock(true, false, 1);
            let inputs = (0..degree + 10).rev().map(|power| a.coefficient(power));
            let mut outputs = Vec::new();
            for din in inputs.chain(vec![0; zeros]) {
                stepper.clock(false, false, 1);
                outputs.insert(0, stepper.clock(false, true, din));
            }
            Poly::from_vector(Vector::from_symbols(&field, &outputs).unwrap())
        };
        assert_eq!(through(&mut Stepper::multiplier(&g), degree), &a * &g);
        let (mut divider, (quotient, remainder)) = (Stepper::divider(&g), a.div_rem(&g));
        assert_eq!(through(&mut divider, 0), quotient);
        assert!(remainder.to_vector(degree).iter().eq(divider.register()));
    }
}

#[test]
fn each_format_is_laid_out_as_before() {
    let formats = ["text", "markdown", "csv", "latex"];
    let decoder = formats.map(|format| {
        printed(&format!(
            "trace decoder {HAMMING} 1100001 --format {format}"
        ))
    });
    let symbols = printed("trace divider --poly 3x^11+7 --field 13 12,5 --format latex");
    let quoted = printed("trace encoder --rs 4,2 --field 16 12,5 --format csv");
    insta::assert_snapshot!([decoder.join("\n"), symbols, quoted].join("\n"));
}

#[test]
fn the_waveform_holds_the_register_and_replaces_only_its_own_kind() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("my trace.vcd");
    let command = format!("trace encoder {HAMMING} 0101 --vcd '{}'", path.display());
    printed(&command);
    printed(&command);
    let waveform = std::fs::read_to_string(&path).unwrap();
    assert!(waveform.contains("$var wire 3 $ register $end"));
    let register: Vec<&str> = waveform
        .lines()
        .filter_map(|line| line.strip_suffix(" $"))
        .collect();
    assert_eq!(register[..5], ["b0", "b011", "b110", "b100", "b011"]);

    std::fs::write(&path, "notes").unwrap();
    refusal(&command);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "notes");
}

#[test]
fn what_cannot_be_traced_is_refused() {
    for (arguments, cause) in [
        ("encoder --secded 4 1010", "no shift-register circuits"),
        ("decoder --poly 0xB 110", "not 7"),
        ("divider --poly 0xB 102", "not a symbol"),
        ("divider --poly 0xB x^2+y", "y"),
        ("multiplier --poly x^1024+1 x^2000", "1048576"),
        ("decoder --hamming 14 0x1", "8192"),
    ] {
        let message = refusal(&format!("trace {arguments}"));
        assert!(message.contains(cause), "{message}");
    }
}
