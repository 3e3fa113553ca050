use askama::Template;

use super::*;

#[derive(Template)]
#[template(source = "{{ text }}", ext = "txt")]
struct Body<'a> {
    text: &'a str,
}

fn port(name: &str, direction: Direction, bits: usize) -> Port {
    Port {
        name: name.to_owned(),
        direction,
        bits,
        meaning: String::new(),
    }
}

/// A module from the input `a` to the output `y`.
fn logic(inputs: usize, outputs: usize, text: &str) -> Combinational {
    let ports = vec![
        port("a", Direction::Input, inputs),
        port("y", Direction::Output, outputs),
    ];
    Combinational::new(Module::new("m", "", ports, &Body { text }), 4).unwrap()
}

/// The declarations of the registers.
fn registers(logic: Combinational, stages: usize) -> Vec<String> {
    let module = logic.cut(stages, vec![port("en", Direction::Input, 1)]);
    crate::rtl::check([&module], []).unwrap();
    let source = module.source("");
    let declarations = source
        .lines()
        .filter_map(|line| line.trim().strip_prefix("reg "));
    declarations.map(str::to_owned).collect()
}

#[test]
fn a_wide_sum_is_cut_into_equal_depths() {
    let sum = || logic(256, 1, "assign y = ^a;");
    assert_eq!(
        [1.0, 2.0, 4.0].map(|levels| sum().stages_for(levels)),
        [3, 1, 0]
    );
    assert_eq!(registers(sum(), 1), ["[15:0] y_parts_q1;"]);
    assert_eq!(
        registers(sum(), 3),
        [
            "[63:0] y_parts_q1;",
            "[15:0] y_parts_q2;",
            "[3:0] y_parts_q3;"
        ]
    );
}

#[test]
fn a_register_stands_where_the_logic_is_narrowest() {
    let text = "wire one = a[0] ^ a[1];\nwire [7:0] many = {8{one}};\nassign y = many;";
    assert_eq!(registers(logic(2, 8, text), 2), ["one_q1;", "one_q2;"]);
}

#[test]
fn only_the_bits_that_are_still_needed_wait() {
    let text = "wire odd = ^a;\nassign y = {a[7:6], a[1], odd};";
    // The sum is two LUTs deep, so the register stands between them.
    let expected = ["[2:0] a_q1;", "[1:0] odd_parts_q1;"];
    assert_eq!(registers(logic(8, 4, text), 1), expected);
}
