-- bch15_vhdl_decoder: decoder for the (15,7) cyclic code, d = 5
--
--   g(x)     x^8 + x^7 + x^6 + x^4 + 1  (0x1D1)
--   order    highest power first: 7 message bits, then 8 check bits
--   timing   1 bit a clock, latency 19, no idle beats between received words
--   corrects up to 2 bit errors
--   design   direct: g(x) has the roots of a BCH code in GF(2^4) and t is small; estimated smaller
--            than table, berlekamp
--   failure  a word with m_failed set goes out changed at any roots of the error locator
--   example  in 1,0,1,0,1,0,1,1,1,1,0,0,1,0,0 -> out 1,0,1,0,1,0,1,1,1,1,0,0,1,0,1, m_errors = 1
--
-- This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
-- Regenerate: circuit-gen generate --bch 15,7 --language vhdl --only encoder,decoder --name bch15_vhdl

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity bch15_vhdl_decoder is
    port (
        -- rising edge
        clk           : in  std_logic;
        -- synchronous, active high
        rst           : in  std_logic;
        -- received word, 15 beats a block
        s_axis_tdata  : in  std_logic;
        -- an input beat is on offer
        s_axis_tvalid : in  std_logic;
        -- the input beat is taken at this edge
        s_axis_tready : out std_logic;
        -- corrected codeword, 15 beats a block
        m_axis_tdata  : out std_logic;
        -- an output beat is on offer
        m_axis_tvalid : out std_logic;
        -- the output beat is taken at this edge
        m_axis_tready : in  std_logic;
        -- last beat of a block
        m_axis_tlast  : out std_logic;
        -- with tlast: the word is uncorrectable
        m_failed      : out std_logic;
        -- with tlast, unless failed: bits corrected
        m_errors      : out std_logic_vector(1 downto 0)
    );
end entity bch15_vhdl_decoder;

architecture rtl of bch15_vhdl_decoder is

    function to_logic(condition : boolean) return std_logic is
    begin
        if condition then
            return '1';
        else
            return '0';
        end if;
    end function;

    function choose(condition : boolean; if_true, if_false : std_logic_vector)
        return std_logic_vector is
    begin
        if condition then
            return if_true;
        else
            return if_false;
        end if;
    end function;

    -- Copies of the outputs that are also read here.
    signal m_axis_tvalid_int : std_logic;

    -- ---- Input ----

    signal advance : std_logic;
    -- !advance, for the handshake: the enable may be placed far from it
    signal stalled : std_logic;
    signal advance_next : std_logic;

    signal in_data : std_logic;
    signal in_valid : std_logic;
    -- This tick takes a beat. It is advance && in_valid, worked out a clock ahead as it drives so
    -- much. The tick after a reset counts as a block's last beat, which empties all that a block
    -- fills.
    signal accept : std_logic;

    -- counts 15 beats in LFSR order, which needs no carry chain
    signal in_beat : std_logic_vector(3 downto 0);
    signal in_last : std_logic;  -- high on beat 15 of 15

    signal in_valid_next : std_logic;

    signal received : std_logic;

    signal block_in : std_logic;

    -- Reset acts on the ports at once, and on the inside in the tick that always follows it.
    signal clearing : std_logic;

    -- ---- The kernel finds the errors, and the run is the pass that corrects them ----

    signal fix : std_logic;
    signal expected : std_logic_vector(1 downto 0);

    signal run_first : std_logic;  -- beat 1 of 15
    signal run_stepping : std_logic;  -- beats 1 to 14 of 15
    signal run_active : std_logic;  -- beats 1 to 15 of 15
    signal run_last : std_logic;
    -- The same flags for later stages: _dN is N ticks behind.
    signal run_first_d1, run_first_d2 : std_logic;
    signal run_active_d1, run_active_d2 : std_logic;
    signal run_last_d1, run_last_d2 : std_logic;

    signal run_beat : std_logic_vector(3 downto 0);  -- counts the beats in LFSR order

    -- ---- Block buffer ----

    signal filling_b, shift_a, shift_b : std_logic;
    signal filling_b_next : std_logic;
    signal bank_a : std_logic_vector(14 downto 0);
    signal bank_b : std_logic_vector(14 downto 0);
    signal drained : std_logic;

    signal waiting : std_logic_vector(1 downto 0);
    signal buffered : std_logic;

    -- ---- Output ----

    signal corrected : std_logic;

    signal out_data : std_logic;
    signal out_valid, out_last : std_logic;
    signal errors : std_logic_vector(1 downto 0);
    signal errors_due : std_logic_vector(1 downto 0);

    signal out_errors : std_logic_vector(1 downto 0);
    signal out_failed : std_logic;

    -- The decoder stops one clock after its output stalls. The beat that was on offer waits here.
    signal held_data : std_logic;
    signal held_last : std_logic;
    signal held_failed : std_logic;
    signal held_errors : std_logic_vector(1 downto 0);

begin

    m_axis_tvalid <= m_axis_tvalid_int;

    -- ---- Input ----

    -- One enable moves the whole decoder, which stands still only while its output is stalled.
    -- A clock edge with `advance` high is called a tick below.
    advance_next <= m_axis_tready or not m_axis_tvalid_int;

    process (clk)
    begin
        if rising_edge(clk) then
            if accept = '1' then
                if in_last = '1' then  -- 0 is beat 1
                    in_beat <= (others => '0');
                else
                    in_beat <= in_beat(2 downto 0) & not (in_beat(3) xor in_beat(0));
                end if;
            end if;
        end if;
    end process;

    process (clk)
    begin
        if rising_edge(clk) then
            if rst = '1' then
                in_last <= '1';
            elsif accept = '1' then
                in_last <= to_logic(in_last = '0' and in_beat = "1100");  -- follows beat 14
            end if;
        end if;
    end process;

    s_axis_tready <= advance;
    in_valid_next <= in_valid when stalled = '1' else s_axis_tvalid;

    process (clk)
    begin
        if rising_edge(clk) then
            if rst = '1' then
                advance <= '1';
                stalled <= '0';
                in_valid <= '0';
                accept <= '1';
            else
                advance <= advance_next;
                stalled <= not advance_next;
                in_valid <= in_valid_next;
                accept <= advance_next and in_valid_next;
            end if;
        end if;
    end process;

    process (clk)
    begin
        if rising_edge(clk) then
            if advance = '1' then
                in_data <= s_axis_tdata;
            end if;
        end if;
    end process;

    received <= in_data;

    block_in <= in_valid and in_last;

    process (clk)
    begin
        if rising_edge(clk) then
            if rst = '1' then
                clearing <= '1';
            else
                clearing <= '0';
            end if;
        end if;
    end process;

    -- ---- The kernel finds the errors, and the run is the pass that corrects them ----

    run_last <= run_active and not run_stepping;

    process (clk)
    begin
        if rising_edge(clk) then
            if advance = '1' then
                if run_stepping = '1' then  -- 0 is beat 1
                    run_beat <= run_beat(2 downto 0) & not (run_beat(3) xor run_beat(0));
                else
                    run_beat <= (others => '0');
                end if;
            end if;
        end if;
    end process;

    process (clk)
    begin
        if rising_edge(clk) then
            if advance = '1' then
                run_first <= block_in;
                -- beat 14
                run_stepping <=
                    to_logic(block_in = '1' or (run_stepping = '1' and run_beat /= "1100"));
                run_active <= block_in or run_stepping;
                run_first_d1 <= run_first;
                run_first_d2 <= run_first_d1;
                run_active_d1 <= run_active;
                run_active_d2 <= run_active_d1;
                run_last_d1 <= run_last;
                run_last_d2 <= run_last_d1;
                if clearing = '1' then
                    run_first <= '0';
                    run_stepping <= '0';
                    run_active <= '0';
                    run_first_d1 <= '0';
                    run_first_d2 <= '0';
                    run_active_d1 <= '0';
                    run_active_d2 <= '0';
                    run_last_d1 <= '0';
                    run_last_d2 <= '0';
                end if;
            end if;
        end if;
    end process;

    kernel : entity work.bch15_vhdl_decoder_kernel
        port map (
            clk          => clk,
            advance      => advance,
            accept       => accept,
            received     => received,
            in_last      => in_last,
            run_stepping => run_stepping,
            fix          => fix,
            expected     => expected
        );

    -- ---- Block buffer ----

    -- Two shift registers take turns: one fills as beats arrive while the other drains on every
    -- tick.
    filling_b_next <= filling_b xor (accept and in_last);
    drained <= bank_a(14) when filling_b = '1' else bank_b(14);

    process (clk)
    begin
        if rising_edge(clk) then
            if rst = '1' then
                filling_b <= '0';
            else
                filling_b <= filling_b_next;
            end if;
        end if;
    end process;

    process (clk)
    begin
        if rising_edge(clk) then
            shift_a <= advance_next and (in_valid_next or filling_b_next);
            shift_b <= advance_next and (in_valid_next or not filling_b_next);
            if shift_a = '1' then
                bank_a <= bank_a(13 downto 0) & received;
            end if;
            if shift_b = '1' then
                bank_b <= bank_b(13 downto 0) & received;
            end if;
        end if;
    end process;

    -- Waits 2 ticks for the errors to be found.
    buffered <= waiting(1);

    process (clk)
    begin
        if rising_edge(clk) then
            if advance = '1' then
                waiting <= waiting(0) & drained;
            end if;
        end if;
    end process;

    -- ---- Output ----

    corrected <= buffered xor fix;

    process (clk)
    begin
        if rising_edge(clk) then
            if rst = '1' then
                out_valid <= '0';
            elsif advance = '1' then
                out_valid <= not clearing and run_active_d2;
            end if;
        end if;
    end process;

    process (clk)
    begin
        if rising_edge(clk) then
            if advance = '1' then
                out_data <= corrected;
                out_last <= run_last_d2;
                errors <= std_logic_vector(unsigned(choose(run_first_d2 = '1', "00", errors))
                    + unsigned(std_logic_vector'('0' & fix)));
                errors_due <= expected;
            end if;
        end if;
    end process;

    out_errors <= errors;
    out_failed <= '1' when out_last = '1' and errors /= errors_due else '0';

    process (clk)
    begin
        if rising_edge(clk) then
            if advance = '1' then
                held_data <= out_data;
                held_last <= out_last;
                held_failed <= out_failed;
                held_errors <= out_errors;
            end if;
        end if;
    end process;

    m_axis_tvalid_int <= out_valid or stalled;
    m_axis_tdata <= held_data when stalled = '1' else out_data;
    m_axis_tlast <= held_last when stalled = '1' else out_last;
    m_failed <= held_failed when stalled = '1' else out_failed;
    m_errors <= held_errors when stalled = '1' else out_errors;

end architecture rtl;
