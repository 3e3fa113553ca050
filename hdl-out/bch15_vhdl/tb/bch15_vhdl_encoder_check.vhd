-- bch15_vhdl_encoder_check: sends its blocks at full speed, then again with stalls
--
-- This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
-- Regenerate: circuit-gen generate --bch 15,7 --language vhdl --only encoder,decoder --name bch15_vhdl

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity bch15_vhdl_encoder_check is
    port (
        clk  : in  std_logic;  -- rising edge
        rst  : in  std_logic;  -- synchronous, active high
        done : out std_logic   -- every vector has passed
    );
end entity bch15_vhdl_encoder_check;

architecture bench of bch15_vhdl_encoder_check is

    -- `size` bits from `lowest` up, unknown where they lie outside the vector.
    function part_of(vector : std_logic_vector; lowest : integer; size : positive)
        return std_logic_vector is
        variable taken : std_logic_vector(size - 1 downto 0) := (others => 'X');
    begin
        for place in taken'range loop
            if lowest + place >= vector'low and lowest + place <= vector'high then
                taken(place) := vector(lowest + place);
            end if;
        end loop;
        return taken;
    end function;

    -- Copies of the outputs that are also read here.
    signal done_int : std_logic;

    constant BLOCKS : integer := 16;
    constant IN_BEATS : integer := 7;
    constant IN_BITS : integer := 1;
    constant OUT_BEATS : integer := 15;
    constant OUT_BITS : integer := 1;
    constant PATIENCE : integer := 264;  -- clocks to wait for an output beat

    -- A block's beats stand side by side, the first in the top bits.
    type given_type is array (0 to BLOCKS - 1) of std_logic_vector(IN_BEATS * IN_BITS - 1 downto 0);
    signal given : given_type;
    type wanted_type is array (0 to BLOCKS - 1)
        of std_logic_vector(OUT_BEATS * OUT_BITS - 1 downto 0);
    signal wanted : wanted_type;

    signal s_axis_tdata : std_logic;
    signal s_axis_tvalid : std_logic;
    signal s_axis_tready : std_logic;
    signal m_axis_tdata : std_logic;
    signal m_axis_tvalid : std_logic;
    signal m_axis_tready : std_logic;
    signal m_axis_tlast : std_logic;

    signal noise : std_logic_vector(31 downto 0);

    signal in_block : integer := 0;
    signal in_beat : integer := 0;
    signal offer_waits : std_logic;
    signal beat : std_logic;
    signal in_last, source_pauses : std_logic;

    signal out_block : integer := 0;
    signal out_beat : integer := 0;
    signal waited : integer := 0;
    signal was_stalled : std_logic;
    signal next_s : std_logic;
    signal is_last : std_logic;

    procedure fail(fault : string) is
    begin
        report "FAIL: block " & integer'image(out_block mod BLOCKS) & ", beat "
            & integer'image(out_beat) & ": " & fault severity failure;
    end procedure;

begin

    done <= done_int;

    dut : entity work.bch15_vhdl_encoder
        port map (
            clk           => clk,
            rst           => rst,
            s_axis_tdata  => s_axis_tdata,
            s_axis_tvalid => s_axis_tvalid,
            s_axis_tready => s_axis_tready,
            m_axis_tdata  => m_axis_tdata,
            m_axis_tvalid => m_axis_tvalid,
            m_axis_tready => m_axis_tready,
            m_axis_tlast  => m_axis_tlast
        );

    -- A generator of our own, so that every simulator pauses at the same clocks.
    process (clk)
    begin
        if rising_edge(clk) then
            if rst = '1' then
                noise <= x"00000001";
            else
                noise <= std_logic_vector(resize(unsigned(noise) * 1664525, 32) + 1013904223);
            end if;
        end if;
    end process;

    -- The source. From the second pass on it pauses, with junk on the bus.
    beat <= part_of(given(in_block mod BLOCKS), (IN_BEATS - in_beat) * IN_BITS - 1 - IN_BITS + 1,
        IN_BITS)(0);
    in_last <= '1' when in_beat = IN_BEATS - 1 else '0';
    source_pauses <=
        '1' when in_block >= BLOCKS and noise(31 downto 30) = "00" and offer_waits = '0' else '0';

    s_axis_tvalid <= '1' when rst = '0' and in_block < 2 * BLOCKS and source_pauses = '0' else '0';
    s_axis_tdata <= beat when s_axis_tvalid = '1' else '1' when noise(27) = '1' else '0';

    process (clk)
    begin
        if rising_edge(clk) then
            offer_waits <= s_axis_tvalid and not s_axis_tready;
            if rst = '1' then
                in_block <= 0;
                in_beat <= 0;
            elsif s_axis_tvalid = '1' and s_axis_tready = '1' then
                if in_last = '1' then
                    in_block <= in_block + 1;
                    in_beat <= 0;
                else
                    in_beat <= in_beat + 1;
                end if;
            end if;
        end if;
    end process;

    -- The sink. From the second pass on it stalls, and the beat on offer must hold.
    next_s <=
        part_of(wanted(out_block mod BLOCKS), (OUT_BEATS - out_beat) * OUT_BITS - 1 - OUT_BITS + 1,
            OUT_BITS)(0);
    is_last <= '1' when out_beat = OUT_BEATS - 1 else '0';

    m_axis_tready <= '1' when out_block < BLOCKS or noise(29 downto 28) /= "00" else '0';
    done_int <= '1' when out_block = 2 * BLOCKS and waited > 8 else '0';

    process (clk)
    begin
        if rising_edge(clk) then
            was_stalled <= not rst and m_axis_tvalid and not m_axis_tready;
            if rst = '1' then
                out_block <= 0;
                out_beat <= 0;
                waited <= 0;
            elsif m_axis_tvalid = '0' then
                if was_stalled = '1' then
                    fail("m_axis_tvalid fell in a stall");
                end if;
                if waited > PATIENCE and done_int = '0' then
                    fail("no output");
                end if;
                waited <= waited + 1;
            else
                if m_axis_tvalid /= '1' or out_block = 2 * BLOCKS then
                    fail("wrong m_axis_tvalid");
                end if;
                if m_axis_tlast /= is_last then
                    fail("wrong m_axis_tlast");
                end if;
                if m_axis_tdata /= next_s then
                    report "m_axis_tdata is " & std_logic'image(m_axis_tdata) & ", not "
                        & std_logic'image(next_s);
                    fail("wrong m_axis_tdata");
                end if;
                if m_axis_tready = '1' then
                    if is_last = '1' then
                        out_block <= out_block + 1;
                        out_beat <= 0;
                    else
                        out_beat <= out_beat + 1;
                    end if;
                    waited <= 0;
                end if;
            end if;
        end if;
    end process;

    process
    begin
        given(0) <= "1101011";  wanted(0) <= "110101100100011";
        given(1) <= "0001001";  wanted(1) <= "000100111001100";
        given(2) <= "0110100";  wanted(2) <= "011010010101000";
        given(3) <= "1010001";  wanted(3) <= "101000100000011";
        given(4) <= "1111111";  wanted(4) <= "111111111111111";
        given(5) <= "0011100";  wanted(5) <= "001110011000001";
        given(6) <= "0011110";  wanted(6) <= "001111010110010";
        given(7) <= "0000110";  wanted(7) <= "000011010010101";
        given(8) <= "1000000";  wanted(8) <= "100000011101000";
        given(9) <= "1011110";  wanted(9) <= "101111001011010";
        given(10) <= "0100100";  wanted(10) <= "010010010010010";
        given(11) <= "0010010";  wanted(11) <= "001001001001001";
        given(12) <= "1000111";  wanted(12) <= "100011110101100";
        given(13) <= "0011110";  wanted(13) <= "001111010110010";
        given(14) <= "0101001";  wanted(14) <= "010100110111000";
        given(15) <= "0010001";  wanted(15) <= "001000111101011";
        wait;
    end process;

end architecture bench;
