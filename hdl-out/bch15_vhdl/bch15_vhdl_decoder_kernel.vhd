-- bch15_vhdl_decoder_kernel: the error locator from Peterson's determinants
--
--   timing   a block is 15 beats; its run starts 1 tick after the last
--
-- This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
-- Regenerate: circuit-gen generate --bch 15,7 --language vhdl --only encoder,decoder --name bch15_vhdl

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity bch15_vhdl_decoder_kernel is
    port (
        -- rising edge
        clk          : in  std_logic;
        -- clock enable; an enabled clock is a tick
        advance      : in  std_logic;
        -- this tick takes a beat
        accept       : in  std_logic;
        -- the arriving beat
        received     : in  std_logic;
        -- it ends a block
        in_last      : in  std_logic;
        -- the run: beats 1 to 14 of 15
        run_stepping : in  std_logic;
        -- the error in each beat, 2 ticks behind the run
        fix          : out std_logic;
        -- with the last fix: the errors of a correctable word
        expected     : out std_logic_vector(1 downto 0)
    );
end entity bch15_vhdl_decoder_kernel;

architecture rtl of bch15_vhdl_decoder_kernel is

    function to_logic(condition : boolean) return std_logic is
    begin
        if condition then
            return '1';
        else
            return '0';
        end if;
    end function;

    -- The OR of all bits, as a balanced tree.
    function or_reduce(operand : std_logic_vector) return std_logic is
        constant half   : natural := operand'length / 2;
        constant leaves : std_logic_vector(operand'length - 1 downto 0) := operand;
    begin
        if half = 0 then
            return leaves(0);
        else
            return or_reduce(leaves(leaves'high downto half))
                or or_reduce(leaves(half - 1 downto 0));
        end if;
    end function;

    -- ---- Power sums ----

    -- Sj is the received word at x = r^j, where r is a root of x^4 + x + 1.
    -- Bit i of an element of GF(2^4) is its coefficient of r^i.
    signal s1 : std_logic_vector(3 downto 0);
    signal s1_next : std_logic_vector(3 downto 0);

    -- ---- Determinants ----

    -- a = S1^3 + S3. A one at position X adds X S1^2 + X^2 S1 to it, which is linear in S1, so it
    -- follows the arriving bits without a multiplier.
    signal a : std_logic_vector(3 downto 0);
    signal a_change : std_logic_vector(3 downto 0);
    signal a_updated : std_logic_vector(3 downto 0);
    signal a_next : std_logic_vector(3 downto 0);

    -- ---- Locator test ----

    -- These registers turn so that the first bit of the current beat is always at X = 1.
    signal s1_now : std_logic_vector(3 downto 0);
    signal s1_now_turned : std_logic_vector(3 downto 0);

    signal a_now : std_logic_vector(3 downto 0);
    signal a_now_turned : std_logic_vector(3 downto 0);

    signal value_next : std_logic_vector(3 downto 0);
    signal value : std_logic_vector(3 downto 0);  -- the locator at each lane of the beat

    signal has_s1 : std_logic;
    signal has_a : std_logic;

begin

    -- ---- Power sums ----

    -- s1_next = s1 * r + received * r
    s1_next(0) <= s1(3);
    s1_next(1) <= s1(0) xor s1(3) xor received;
    s1_next(2) <= s1(1);
    s1_next(3) <= s1(2);

    process (clk)
    begin
        if rising_edge(clk) then
            if accept = '1' then
                if in_last = '1' then
                    s1 <= (others => '0');
                else
                    s1 <= s1_next;
                end if;
            end if;
        end if;
    end process;

    -- ---- Determinants ----

    -- a_change = s1^2 + s1
    a_change(0) <= s1(2);
    a_change(1) <= s1(1) xor s1(2);
    a_change(2) <= s1(1) xor s1(2) xor s1(3);
    a_change(3) <= '0';
    a_updated <= a xor a_change when received = '1' else a;
    -- a_next = a_updated * r^3
    a_next(0) <= a_updated(1);
    a_next(1) <= a_updated(1) xor a_updated(2);
    a_next(2) <= a_updated(2) xor a_updated(3);
    a_next(3) <= a_updated(0) xor a_updated(3);

    process (clk)
    begin
        if rising_edge(clk) then
            if accept = '1' then
                if in_last = '1' then
                    a <= (others => '0');
                else
                    a <= a_next;
                end if;
            end if;
        end if;
    end process;

    -- ---- Locator test ----

    -- s1_now_turned = s1_now * r
    s1_now_turned(0) <= s1_now(3);
    s1_now_turned(1) <= s1_now(0) xor s1_now(3);
    s1_now_turned(2) <= s1_now(1);
    s1_now_turned(3) <= s1_now(2);

    process (clk)
    begin
        if rising_edge(clk) then
            if advance = '1' then
                if run_stepping = '1' then
                    s1_now <= s1_now_turned;
                else
                    s1_now <= s1_next;
                end if;
            end if;
        end if;
    end process;

    -- a_now_turned = a_now * r^3
    a_now_turned(0) <= a_now(1);
    a_now_turned(1) <= a_now(1) xor a_now(2);
    a_now_turned(2) <= a_now(2) xor a_now(3);
    a_now_turned(3) <= a_now(0) xor a_now(3);

    process (clk)
    begin
        if rising_edge(clk) then
            if advance = '1' then
                if run_stepping = '1' then
                    a_now <= a_now_turned;
                else
                    a_now <= a_next;
                end if;
            end if;
        end if;
    end process;

    -- The errors are the roots of S1 X^2 + S1^2 X + a, here for each lane of the beat.
    -- value_next = s1_now + s1_now^2 + a_now
    value_next(0) <= s1_now(2) xor a_now(0);
    value_next(1) <= s1_now(1) xor s1_now(2) xor a_now(1);
    value_next(2) <= s1_now(1) xor s1_now(2) xor s1_now(3) xor a_now(2);
    value_next(3) <= a_now(3);

    process (clk)
    begin
        if rising_edge(clk) then
            if advance = '1' then
                value <= value_next;
            end if;
        end if;
    end process;

    process (clk)
    begin
        if rising_edge(clk) then
            if advance = '1' then
                has_s1 <= or_reduce(s1_now);
                has_a <= or_reduce(a_now);

                fix <= to_logic(has_s1 = '1' and value = "0000");
                expected <= has_a & (has_s1 and not has_a);
            end if;
        end if;
    end process;

end architecture rtl;
