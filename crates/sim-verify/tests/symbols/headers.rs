//! The worked vector in a header is what the register does.

use circuit_gen::models::Stepper;
use codes_core::{Field, Poly, Symbol};

use crate::support::Place;

/// The list of symbols that follows `word` on the example line.
fn listed(verilog: &str, word: &str) -> Vec<Symbol> {
    let (_, example) = verilog.split_once("example").unwrap();
    let mut words = example.split_whitespace().filter(|&next| next != "//");
    words.find(|&next| next == word).unwrap();
    let list = words.next().unwrap().trim_end_matches(':');
    list.split(',').map(|text| text.parse().unwrap()).collect()
}

#[test]
fn the_worked_vectors_are_right() {
    for (text, order) in [("x", 2), ("x^5+x+1", 2), ("3x^2+x", 5), ("6x^3+2x+9", 16)] {
        let g = Poly::parse(text, &Field::new(order).unwrap()).unwrap();
        let flags = format!("--poly {text} --field {order} --only multiplier,divider");
        let place = Place::with_core(&flags);
        let circuits = [
            ("multiplier", Stepper::multiplier(&g)),
            ("divider", Stepper::divider(&g)),
        ];
        for (role, mut register) in circuits {
            let verilog = place.read(&format!("my core/dut_{role}.v"));
            let shift = |symbol| register.clock(false, true, symbol);
            let sent: Vec<Symbol> = listed(&verilog, "in").into_iter().map(shift).collect();
            assert_eq!(sent, listed(&verilog, "out"), "{role} of {text}");
        }
    }
}
