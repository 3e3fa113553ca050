//! The commands read the VHDL that is on disk.

use crate::support::Place;

#[test]
fn an_edit_of_the_others_arm_is_caught() {
    let place = Place::with_core("--poly 2x^2+x+1 --field 3 --only multiplier --language vhdl");
    place.run(&[]).ended(0);
    let file = "my core/dut_multiplier.vhd";
    place.edit(file, "others => return \"00\"", "others => return \"01\"");
    place.run(&[]).ended(1).says("dout");
}

#[test]
fn an_axi_core_passes() {
    let place = Place::with_core("--poly 0xB --only encoder --interface axi --language vhdl");
    place.run(&[]).ended(0);
}

#[test]
fn a_syntax_error_is_shown_with_its_place() {
    let place = Place::with_core("--poly 0xB --only divider --language vhdl");
    place.edit("my core/dut_divider.vhd", "end process;", "end");
    place.run(&[]).ended(2).says("dut_divider.vhd:");
}

#[test]
fn a_decoder_is_proved_and_its_edit_refuted() {
    let place = Place::with_core("--secded 4 --only decoder --language vhdl");
    place.sim_verify(&["prove", "my core"]).ended(0);
    place.edit("my core/dut_decoder_kernel.vhd", "= \"11\"", "= \"00\"");
    place
        .sim_verify(&["prove", "my core"])
        .ended(1)
        .says("correction");
}

#[test]
fn memories_and_tables_become_block_ram() {
    let place = Place::with_core("--rs 34,32 --field 256 --only decoder --language vhdl");
    let ran = place
        .sim_verify(&[
            "synth", "my core", "--family", "ice40", "--seeds", "0", "--json",
        ])
        .ended(0);
    let figures = ran.json();
    assert_eq!(figures["figures"][0]["block_rams"], 2, "{figures}");
}

#[test]
fn a_skeleton_fails_until_its_body_is_written() {
    let place = Place::with_core("--poly 0xB --only multiplier --language vhdl --skeleton");
    place.run(&[]).ended(1);
    let file = "my core/dut_multiplier.vhd";
    let register = "signal reg : std_logic_vector(1 to 3) := \"000\";\nbegin\n";
    place.edit(file, "begin\n", register);
    let body = "
        dout <= din xor reg(2) xor reg(3);
        process (clk) begin
            if clk'event and clk = '1' then
                if rst = '1' then reg <= \"000\"; elsif en = '1' then reg <= din & reg(1 to 2); end if;
            end if;
        end process;";
    place.edit(file, "dout <= '0';", body);
    place.run(&[]).ended(0);
}
