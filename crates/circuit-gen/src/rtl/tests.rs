use askama::Template;

use super::{Module, check};
use crate::format::manifest::{Direction, Port};

#[derive(Template)]
#[template(source = "{{ self.0 }}", ext = "txt")]
struct Verbatim<'a>(&'a str);

/// A module with the inputs `clk`, `rst` and `a[3:0]` and the output `y[3:0]`.
pub(super) fn module(name: &str, body: &str) -> Module {
    let port = |name: &str, direction, bits| Port {
        name: name.to_owned(),
        direction,
        bits,
        meaning: "a port".to_owned(),
    };
    let ports = vec![
        port("clk", Direction::Input, 1),
        port("rst", Direction::Input, 1),
        port("a", Direction::Input, 4),
        port("y", Direction::Output, 4),
    ];
    Module::new(name, "a test", ports, &Verbatim(body))
}

/// The body as it is printed, without the module's indent.
fn printed(module: &Module) -> String {
    check([module], []).unwrap();
    let source = module.source("");
    let body = &source[source.find(");\n\n").unwrap() + 4..source.find("\n\nendmodule").unwrap()];
    let lines: Vec<&str> = body
        .lines()
        .map(|line| line.get(4..).unwrap_or(""))
        .collect();
    lines.join("\n")
}

#[test]
fn comments_brackets_and_line_ends_come_back() {
    let body = "\
// Above.
(* no_rw_check, ramstyle = \"no_rw_check\" *)
reg [3:0] words [0:15];  // behind
wire hit = (
    a == 4'b0011  // first
 || ((a) == 4'hF)  // second
);

always @(posedge clk) begin  // at the start
    if (hit) words[a] <= {a[1:0], {2{^a}}};  // a write
    else if (&a) begin
        // Within.
        words[a] <= 4'd0;
    end else begin
        case (a)
            4'd1, 4'd2: y <= words[~a] >> 1;
            default: ;
        endcase
    end
end";
    let module = module("m", body);
    assert_eq!(printed(&module), body);
    assert!(module.source("").contains("output reg  [3:0] y"));
}

#[test]
fn a_long_comment_is_refilled_with_the_lines_after_it() {
    let body = format!("// {}last\n// words", "some ".repeat(18));
    let text = printed(&module("m", &body));
    assert_eq!(text.lines().nth(1), Some("// last words"));
}

#[test]
fn a_very_long_sum_of_products_breaks_between_the_products() {
    let body = format!("wire z = {};", ["a[0] & a[1]"; 20_000].join(" ^ "));
    let text = printed(&module("m", &body));
    assert!(text.lines().all(|line| line.len() <= 96));
    assert!(
        text.lines()
            .skip(1)
            .all(|line| line.starts_with("    ^ a[0]"))
    );
    assert_eq!(text.split_whitespace().collect::<Vec<_>>().join(" "), body);
}

#[test]
fn a_renamed_signal_is_renamed_everywhere() {
    let mut module = module(
        "m",
        "reg b;\nalways @(posedge clk) {b, y} <= {clk, a << b};",
    );
    module.rename("clk", "aclk");
    module.rename("b", "c");
    let renamed = "reg c;\nalways @(posedge aclk) {c, y} <= {aclk, a << c};";
    assert_eq!(printed(&module), renamed);
}

#[test]
fn a_fault_is_named_with_its_line() {
    let inner = module("inner", "assign y = a;");
    for (before, line, cause) in [
        ("", "assign y = a +;", "expected a value, not `;`"),
        ("", "assign y = b;", "`b` is not declared"),
        ("wire b;", "reg b;", "`b` is declared twice"),
        ("", "wire a;", "`a` is declared twice"),
        ("", "assign y = a[2:0];", "3 bits in the place of 4 bits"),
        ("", "assign y = a ^ a[1:0];", "one operand is 4 bits, one 2"),
        ("", "assign y = a ? a : a;", "4 bits in the place of 1 bit"),
        ("", "assign y = a[4:1];", "only the bits [3:0]"),
        ("", "assign y[0] = clk[0];", "no bits to select"),
        ("", "assign y = 4'd16;", "no 4-bit number"),
        ("", "assign a = y;", "cannot be assigned"),
        ("wire b;\nalways @(posedge clk)", "b <= a[0];", "cannot be"),
        ("always @(posedge clk)", "y = a;", "assigns with `<=`"),
        ("assign y = a;", "assign y[2] = a[0];", "driven twice"),
        ("assign y = a;\nalways @(posedge clk)", "y <= a;", "twice"),
        ("", "assign y = f(a);", "no function `f`"),
        ("", "other u (.a(a));", "no module `other`"),
        ("", "inner u (.b(a));", "`b` is no port"),
        ("", "inner u (.a(clk));", "port `a`: found 1 bit"),
        ("", "inner u (.a(a), .y(y));", "`clk` is not connected"),
        ("assign y = a;", "inner u (.y(y));", "driven twice"),
    ] {
        let outer = module("outer", &format!("{before}\n{line}\n"));
        let message = check([&outer], [&inner]).unwrap_err().to_string();
        assert!(
            message.starts_with("internal error in outer: "),
            "{message}"
        );
        assert!(message.contains(cause), "{line}: {message}");
        assert_eq!(message.lines().last(), Some(line));
    }
}

#[test]
fn a_reset_is_written_in_one_way() {
    let outcome = |block: &str| {
        let body = format!("reg b;\nalways @(posedge clk) begin\n{block}\nend");
        super::check_reset_idiom(&module("m", &body)).map_err(|error| error.to_string())
    };
    assert_eq!(outcome("if (rst) y <= 4'd1; else if (b) y <= a;"), Ok(()));
    for (block, cause) in [
        ("b <= rst;", "may only be"),
        ("if (rst || b) y <= 4'd0;", "may only be"),
        ("if (rst) y <= 4'd0;\nb <= a[0];", "may only be"),
        ("if (rst) b <= 1'b0; else b <= !rst;", "may only be"),
        ("if (rst) y <= a;", "only assigns constants"),
        ("if (rst) y <= 4'd0; else b <= a[0];", "`b` is not reset"),
    ] {
        let message = outcome(block).unwrap_err();
        assert!(message.contains(cause), "{block}: {message}");
    }
}
