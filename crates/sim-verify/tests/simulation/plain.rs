//! `--interface plain`, and the decoders that solve a whole word at once.

use crate::support::Place;

const BCH: &str = "--bch 15,7 --interface plain --stages 2 --only decoder";

#[test]
fn each_direct_decoder_meets_every_syndrome() {
    for (flags, syndromes) in [
        ("--bch 13,3 --extended --stages 4", "16,384 received words"),
        ("--rs 6,2 --field 8 --stages 1", "4,096 syndromes"),
        ("--rs 7,5 --output message", "64 syndromes"),
    ] {
        let place = Place::with_core(&format!("{flags} --interface plain --only decoder"));
        let ran = place.sim_verify(&["run", "my core", "--effort", "0.03"]);
        ran.ended(0).says(syndromes);
    }
}

#[test]
fn faults_are_found_by_the_port_that_they_spoil() {
    for (fault, complaint) in [
        ("assign good_en = 1'b1;", "pauses       FAILED"),
        (
            "assign syndrome = {good_syndrome[0], good_syndrome[7:1]};",
            "syndrome differs from the model",
        ),
    ] {
        let place = Place::with_core(BCH);
        place.sabotage(fault);
        place.run(&[]).ended(1).says(complaint).says("received 0x");
    }
}

#[test]
fn someone_elses_syndrome_need_only_be_zero_for_the_codewords() {
    let place = Place::with_core("--repetition 3 --interface plain --only decoder");
    let vote = "module vote (input [2:0] received, output [2:0] corrected, output [1:0] syndrome,\n\
                output failed, output errors);\n\
                assign corrected = {3{received[0] == received[1] ? received[0] : received[2]}};\n\
                assign errors = corrected != received;\n\
                assign syndrome = {errors, 1'b0};\n\
                assign failed = 1'b0;\n\
                endmodule\n";
    place.write("vote.v", vote);
    place.run(&["--rtl", "vote.v"]).ended(0).says("0 clocks");
    place.edit("vote.v", "{errors, 1'b0}", "{errors & received[0], 1'b0}");
    let ran = place.run(&["--rtl", "vote.v"]);
    ran.ended(1).says("syndrome differs");
}

#[test]
fn the_crc_step_gives_the_catalogue_value_and_fails_without_its_state() {
    let place = Place::with_core("--crc CRC-16/XMODEM --width 24 --interface plain --crc-match");
    place.write("known.csv", "data,crc\n313233343536373839,31C3\n");
    place.run(&["--vectors", "known.csv"]).ended(0);
    place.sabotage("assign good_state = state & 16'h7FFF;");
    place.run(&[]).ended(1).says("state_next differs");
}
