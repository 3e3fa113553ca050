-- bch15_vhdl_tb: self-checking bench for the whole core
--
--   result   prints PASS, or stops with a message and a non-zero exit status
--   GHDL     in the core's folder: ghdl -i *.vhd tb/*.vhd && ghdl -m bch15_vhdl_tb
--   then     ghdl -r bch15_vhdl_tb --ieee-asserts=disable
--
-- This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
-- Regenerate: circuit-gen generate --bch 15,7 --language vhdl --only encoder,decoder --name bch15_vhdl

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity bch15_vhdl_tb is
end entity bch15_vhdl_tb;

architecture bench of bch15_vhdl_tb is

    signal clk : std_logic;
    signal rst : std_logic;
    signal encoder_done : std_logic;
    signal decoder_done : std_logic;

    signal finished : boolean := false;  -- stops the clock

begin

    encoder_check : entity work.bch15_vhdl_encoder_check
        port map (
            clk  => clk,
            rst  => rst,
            done => encoder_done
        );

    decoder_check : entity work.bch15_vhdl_decoder_check
        port map (
            clk  => clk,
            rst  => rst,
            done => decoder_done
        );

    process
    begin
        clk <= '0';
        while not finished loop
            wait for 5 ns;
            clk <= not clk;
        end loop;
        wait;
    end process;

    -- One clock edge of reset has to be enough.
    process
    begin
        rst <= '1';
        wait for 10 ns;
        rst <= '0';
        wait;
    end process;

    process (clk)
    begin
        if falling_edge(clk) then
            if rst = '0' and encoder_done = '1' and decoder_done = '1' then
                report "PASS: bch15_vhdl";
                finished <= true;
            end if;
        end if;
    end process;

end architecture bench;
