//! Each claim is refuted by a fault of its kind, however rarely the fault shows.

use std::fs;
use std::path::Path;

use circuit_gen::internal::manifest::{Direction, Manifest};
use serde_json::Value;

use crate::{Report, generate, prove_command};

/// Puts a wrapper round the core's only module, in which `port` becomes `wrong`. For an output,
/// `right` is what the core gives.
pub fn plant(folder: &Path, port: &str, wrong: &str, declarations: &str) {
    let module = &Manifest::load(folder).unwrap().modules[0];
    let (mut ports, mut connections, mut body) = (Vec::new(), Vec::new(), declarations.to_owned());
    for each in &module.ports {
        let (name, range) = (&each.name, format!("[{}:0]", each.bits - 1));
        let is_input = each.direction == Direction::Input;
        ports.push(format!(
            "{} {range} {name}",
            if is_input { "input" } else { "output" }
        ));
        let inside = match (name == port, is_input) {
            (false, _) => name,
            (true, true) => wrong,
            (true, false) => {
                body = format!("wire {range} right; {body} assign {name} = {wrong};");
                "right"
            }
        };
        connections.push(format!(".{name}({inside})"));
    }
    let (header, file) = (
        format!("module {} ", module.name),
        folder.join(&module.files[0]),
    );
    let original = fs::read_to_string(&file)
        .unwrap()
        .replace(&header, "module original ");
    let (ports, connections) = (ports.join(", "), connections.join(", "));
    let wrapper = format!("{header}({ports}); {body} original core ({connections}); endmodule");
    fs::write(file, format!("{original}\n{wrapper}\n")).unwrap();
}

#[track_caller]
fn refuted(flags: &str, (port, wrong, declarations): (&str, &str, &str), claim: &str) -> String {
    let folder = generate(flags);
    plant(folder.path(), port, wrong, declarations);
    let report = Report::of(&mut prove_command(folder.path()));
    let claim: &Value = report.claim(claim);
    assert_eq!(claim["status"], "refuted", "{port} = {wrong}: {claim:#}");
    assert_eq!(report.status, Some(1));
    let waveform = fs::read_to_string(claim["waveform"].as_str().unwrap()).unwrap();
    assert!(waveform.contains(&format!(" {port} $end")) && waveform.contains("\n#10\n"));
    claim["details"].to_string()
}

const HAMMING: &str = "--hamming 3 --only decoder";

#[test]
fn one_wrong_message_in_two_to_the_64() {
    let wrong = "right ^ (right == 64'h0123456789ABCDEF)";
    let flags = "--secded 64 --output message --only decoder";
    let example = refuted(flags, ("m_axis_tdata", wrong, ""), "correction");
    assert!(example.contains("123456789ABCDEF"), "{example}");
}

#[test]
fn a_wrong_count() {
    refuted(HAMMING, ("m_errors", "0", ""), "correction");
}

#[test]
fn a_failure_flag_that_never_rises() {
    refuted(
        "--secded 4 --only decoder",
        ("m_failed", "0", ""),
        "verdict",
    );
}

#[test]
fn a_register_without_reset() {
    let stale = "reg stale; always @(posedge clk) stale <= stale;";
    let fault = ("m_axis_tdata", "right ^ stale", stale);
    refuted("--hamming 3 --only encoder", fault, "encoding");
}

#[test]
fn an_ignored_stall() {
    let fault = ("m_axis_tready", "1'b1", "");
    refuted("--hamming 3 --only encoder", fault, "stalls");
    refuted(HAMMING, fault, "stream rules");
}

#[test]
fn data_that_changes_while_stalled() {
    let fault = ("m_axis_tdata", "right && m_axis_tready", "");
    let example = refuted(HAMMING, fault, "stream rules");
    assert!(example.contains("stalled output"), "{example}");
}

#[test]
fn data_that_is_lost_only_after_a_long_gap() {
    let gap = "reg [3:0] gap; always @(posedge clk) gap <= rst || s_axis_tvalid ? 0 : gap + 1;";
    refuted(
        HAMMING,
        ("s_axis_tdata", "s_axis_tdata && gap != 13", gap),
        "stalls",
    );
}

#[test]
fn idle_data_that_leaks_in() {
    let idle = "reg idle; always @(posedge clk) idle <= !rst && !s_axis_tvalid && s_axis_tdata;";
    refuted(
        HAMMING,
        ("s_axis_tdata", "s_axis_tdata ^ idle", idle),
        "stalls",
    );
}

#[test]
fn a_valid_that_waits_for_ready() {
    let fault = ("m_axis_tvalid", "right && m_axis_tready", "");
    refuted(HAMMING, fault, "stream rules");
}

#[test]
fn a_missing_last_beat() {
    let example = refuted(HAMMING, ("m_axis_tlast", "0", ""), "stream rules");
    assert!(example.contains("m_axis_tlast"), "{example}");
}

#[test]
fn a_core_that_hangs() {
    let example = refuted(HAMMING, ("m_axis_tvalid", "0", ""), "correction");
    assert!(example.contains("never comes"), "{example}");
}

#[test]
fn wrong_bits_in_the_always_ready_circuits() {
    refuted(
        "--poly 0xB --only divider",
        ("remainder", "right & 3", ""),
        "division",
    );
    refuted("--poly 0xB --only multiplier", ("en", "1'b1", ""), "stalls");
    refuted(
        "--crc crc8",
        ("crc", "right ^ (right == 8'h5A)", ""),
        "checksum",
    );
}
