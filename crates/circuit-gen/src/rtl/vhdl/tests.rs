//! The constructs that VHDL has no direct form for. Whole cores run in GHDL in `sim-verify`'s tests.

use std::process::Command;

use crate::format::options::Language;
use crate::rtl::tests::module;
use crate::rtl::{check, files};

const AWKWARD: &str = "
localparam [3:0] NEXT = 4'd9;
wire [3:0] next = a + NEXT;
wire [0:0] single = a[0];
reg [3:0] sum;
reg [1:0] kind;
wire high_, low__bit;
wire [1:0] middle;
integer i;

function [3:0] twisted(input [3:0] v);
    case ({v[0], v[3]})
        2'b01, 2'b10: twisted = v * 4'd3;
        default: twisted = -v;
    endcase
endfunction

always @* begin
    sum = 4'd0;
    for (i = 0; i < 4; i = i + 1) sum = sum + {3'd0, next[i]};
    case (single)
        1'b0: kind = a[{1'b0, a[3]} +: 2];
        default: kind = {2{a[3] < a[2]}};
    endcase
end

assign {high_, middle, low__bit} = twisted(sum ^ a) - 4'd1;
inner inner (.clk(clk), .rst(rst), .a({kind, middle} >> a[2]), .y({y[0], y[2:1], y[3]}));
wire unused = y[0] ^ high_ ^ low__bit;";

const BENCH: &str = "
reg clock;
reg [3:0] count;
reg reset;
wire [3:0] result;
awkward awkward (.clk(clock), .rst(reset), .a(count), .y(result));

initial begin
    clock = 1'b0;
    forever #5 clock = !clock;
end

initial begin
    reset = 1'b1;
    #10 reset = 1'b0;
end

always @(posedge clock) begin
    count <= reset ? 4'd0 : count + 4'd1;
    if (!reset) $display(\"= %0d %b\", count, result);
    if (!reset && &count) $finish;
end";

/// The lines that the bench prints when `script` runs on it in `language`.
fn simulated(language: Language, script: &str) -> Vec<String> {
    let mut bench = module("bench", BENCH);
    bench.ports.clear();
    let modules = [
        bench,
        module("awkward", AWKWARD),
        module("inner", "assign y = ~a;"),
    ];
    check(&modules, []).unwrap();
    let (folder, mut shell) = (tempfile::tempdir().unwrap(), Command::new("bash"));
    shell.current_dir(&folder).args(["-ec", script, "bash"]);
    for (name, text) in files(&modules, [], language, "") {
        std::fs::write(folder.path().join(&name), text).unwrap();
        shell.arg(name);
    }
    let output = shell.output().unwrap();
    let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert!(output.status.success(), "{said}");
    let results = said.lines().filter_map(|line| line.split_once("= "));
    results.map(|(_, result)| result.to_owned()).collect()
}

#[test]
fn vhdl_computes_what_the_verilog_does() {
    let expected = simulated(Language::Verilog, "iverilog -o run \"$@\"; vvp run");
    assert_eq!(expected.len(), 16);
    for standard in ["93", "08"] {
        let script = format!(
            "ghdl -a --std={standard} \"$@\"; ghdl --elab-run --std={standard} bench --ieee-asserts=disable"
        );
        assert_eq!(simulated(Language::Vhdl, &script), expected, "{standard}");
    }
}

#[test]
fn comments_and_brackets_stay_with_their_code() {
    let body =
        "// Declared.\nreg held;  // beside\n\n// Driven.\nwire z = (a[0] ^ a[1]) ^ a[2];  // too";
    let (_, text) = files([&module("m", body)], [], Language::Vhdl, "").remove(0);
    let expected = "
    -- Declared.
    signal held : std_logic;  -- beside

    signal z : std_logic;

begin

    -- Driven.
    z <= (a(0) xor a(1)) xor a(2);  -- too
";
    assert!(text.contains(expected), "{text}");
}
