//! A clocked bench around a module called `top`.

use std::path::Path;
use std::process::Command;

/// The lines that Icarus prints for `design` and the core's files, given one statement a clock.
pub fn icarus(
    core: &Path,
    design: &str,
    inputs: &[(&str, usize)],
    clocks: &[String],
) -> Vec<String> {
    let declared = inputs
        .iter()
        .map(|(name, bits)| format!("reg [{bits}-1:0] {name};\n"));
    let linked = inputs.iter().map(|(name, _)| format!(", .{name}({name})"));
    let steps = clocks
        .iter()
        .map(|clock| format!("{clock} #1 clk = 1; #1 clk = 0;\n"));
    let bench = format!(
        "{design}\nmodule bench;\nreg clk;\n{}top dut(.clk(clk){});\ninitial begin\n#1 clk = 0;\n{}end\nendmodule\n",
        declared.collect::<String>(),
        linked.collect::<String>(),
        steps.collect::<String>()
    );
    std::fs::write(core.join("bench.v"), bench).unwrap();
    let script = "iverilog -s bench -o bench *.v && vvp -n bench";
    let output = Command::new("sh")
        .args(["-c", script])
        .current_dir(core)
        .output()
        .unwrap();
    let complaints = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() && complaints.is_empty(),
        "Icarus Verilog: {complaints}"
    );
    let text = String::from_utf8(output.stdout).unwrap();
    text.lines().map(String::from).collect()
}
