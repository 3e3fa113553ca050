use crate::bench::icarus;
use crate::{generated, printed};

/// The clocks in which a timing diagram shows a value on the bus `signal`.
fn drawn_clocks(svg: &str, signal: &str) -> Vec<String> {
    let attribute = |line: &str, name: &str| -> i32 {
        let (_, rest) = line.split_once(&format!(" {name}=\"")).unwrap();
        rest.split('"').next().unwrap().parse().unwrap()
    };
    let texts: Vec<&str> = svg
        .lines()
        .filter(|line| line.starts_with("<text"))
        .collect();
    let row = |name: &str| {
        let label = texts
            .iter()
            .find(|line| line.contains(&format!(">{name}<")));
        let height = attribute(label.unwrap(), "y");
        let is_in_row = move |line: &&&str| (attribute(line, "y") - height).abs() < 8;
        texts.iter().filter(is_in_row).skip(1)
    };
    let has_value = |x| row(signal).any(|line| attribute(line, "x") == x);
    let clocks = row("clock").filter(|line| has_value(attribute(line, "x")));
    clocks
        .map(|line| line.split(['>', '<']).nth(2).unwrap().to_owned())
        .collect()
}

#[test]
fn timing_diagrams_show_the_clocks_in_which_the_verilog_sends() {
    for (circuit, flags) in [
        ("encoder", "--poly 0xB"),
        ("decoder", "--poly 0xB --output message"),
        ("encoder", "--bch 15,7 --width 4 --registered-ready"),
        ("decoder", "--bch 15,7 --width 4 --output message"),
        (
            "decoder",
            "--bch 15,7 --width 3 --output message --correct 0",
        ),
        (
            "decoder",
            "--bch 15,7 --width 3 --output message --decoder syndrome",
        ),
        ("encoder", "--secded 8 --width 3"),
        ("decoder", "--secded 8 --width 3 --output message"),
        ("decoder", "--secded 64"),
    ] {
        let svg = printed(&format!("schematic {circuit} {flags} --view timing"));
        let offered = drawn_clocks(&svg, "s_axis_tdata").len();
        let design = format!(
            "module top(input clk, rst, offer); demo_{circuit} core(.clk(clk), .rst(rst), \
             .s_axis_tdata(), .s_axis_tvalid(offer), .m_axis_tready(1'b1)); endmodule"
        );
        let mut clocks = vec!["rst = 1; offer = 0;".to_owned()];
        clocks.extend((0..30).map(|clock| {
            let show = format!("#1 if (dut.core.m_axis_tvalid) $display(\"{clock}\");");
            format!("rst = 0; offer = {clock} < {offered}; {show}")
        }));
        let core = generated(&format!("{flags} --only {circuit}"));
        let sent = icarus(core.path(), &design, &[("rst", 1), ("offer", 1)], &clocks);
        assert_eq!(
            drawn_clocks(&svg, "m_axis_tdata"),
            sent,
            "{circuit} {flags}"
        );
    }
}
