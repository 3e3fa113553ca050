-- bch15_vhdl_decoder_check: sends its blocks at full speed, then again with stalls
--
-- This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
-- Regenerate: circuit-gen generate --bch 15,7 --language vhdl --only encoder,decoder --name bch15_vhdl

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity bch15_vhdl_decoder_check is
    port (
        clk  : in  std_logic;  -- rising edge
        rst  : in  std_logic;  -- synchronous, active high
        done : out std_logic   -- every vector has passed
    );
end entity bch15_vhdl_decoder_check;

architecture bench of bch15_vhdl_decoder_check is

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

    constant BLOCKS : integer := 133;
    constant IN_BEATS : integer := 15;
    constant IN_BITS : integer := 1;
    constant OUT_BEATS : integer := 15;
    constant OUT_BITS : integer := 1;
    constant PATIENCE : integer := 336;  -- clocks to wait for an output beat

    -- A block's beats stand side by side, the first in the top bits.
    type given_type is array (0 to BLOCKS - 1) of std_logic_vector(IN_BEATS * IN_BITS - 1 downto 0);
    signal given : given_type;
    type wanted_type is array (0 to BLOCKS - 1)
        of std_logic_vector(OUT_BEATS * OUT_BITS - 1 downto 0);
    signal wanted : wanted_type;
    type failed_type is array (0 to BLOCKS - 1) of std_logic;
    signal failed : failed_type;  -- the data of a failed block is not compared
    type errors_type is array (0 to BLOCKS - 1) of std_logic_vector(1 downto 0);
    signal errors : errors_type;

    signal s_axis_tdata : std_logic;
    signal s_axis_tvalid : std_logic;
    signal s_axis_tready : std_logic;
    signal m_axis_tdata : std_logic;
    signal m_axis_tvalid : std_logic;
    signal m_axis_tready : std_logic;
    signal m_axis_tlast : std_logic;
    signal m_failed : std_logic;
    signal m_errors : std_logic_vector(1 downto 0);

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
    signal is_last, must_fail : std_logic;

    procedure fail(fault : string) is
    begin
        report "FAIL: block " & integer'image(out_block mod BLOCKS) & ", beat "
            & integer'image(out_beat) & ": " & fault severity failure;
    end procedure;

begin

    done <= done_int;

    dut : entity work.bch15_vhdl_decoder
        port map (
            clk           => clk,
            rst           => rst,
            s_axis_tdata  => s_axis_tdata,
            s_axis_tvalid => s_axis_tvalid,
            s_axis_tready => s_axis_tready,
            m_axis_tdata  => m_axis_tdata,
            m_axis_tvalid => m_axis_tvalid,
            m_axis_tready => m_axis_tready,
            m_axis_tlast  => m_axis_tlast,
            m_failed      => m_failed,
            m_errors      => m_errors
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
    must_fail <= failed(out_block mod BLOCKS);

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
                if must_fail = '0' and m_axis_tdata /= next_s then
                    report "m_axis_tdata is " & std_logic'image(m_axis_tdata) & ", not "
                        & std_logic'image(next_s);
                    fail("wrong m_axis_tdata");
                end if;
                if is_last = '1' and m_failed /= must_fail then
                    fail("wrong m_failed");
                end if;
                if is_last = '1' and must_fail = '0'
                    and m_errors /= errors(out_block mod BLOCKS) then
                    fail("wrong m_errors");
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
        given(0) <= "100111110110001";  wanted(0) <=
            "100111110110001";  failed(0) <= '0';  errors(0) <= (others => '0');
        given(1) <= "101010000110101";  wanted(1) <=
            "101010000110100";  failed(1) <= '0';  errors(1) <= "01";
        given(2) <= "000100000011111";  wanted(2) <=
            "000100000011101";  failed(2) <= '0';  errors(2) <= "01";
        given(3) <= "110110001100011";  wanted(3) <=
            "110110001100111";  failed(3) <= '0';  errors(3) <= "01";
        given(4) <= "110110001101111";  wanted(4) <=
            "110110001100111";  failed(4) <= '0';  errors(4) <= "01";
        given(5) <= "011100001000011";  wanted(5) <=
            "011100001010011";  failed(5) <= '0';  errors(5) <= "01";
        given(6) <= "100111001000000";  wanted(6) <=
            "100111001100000";  failed(6) <= '0';  errors(6) <= "01";
        given(7) <= "110101010110010";  wanted(7) <=
            "110101011110010";  failed(7) <= '0';  errors(7) <= "01";
        given(8) <= "101000001010010";  wanted(8) <=
            "101000011010010";  failed(8) <= '0';  errors(8) <= "01";
        given(9) <= "011000101001110";  wanted(9) <=
            "011000001001110";  failed(9) <= '0';  errors(9) <= "01";
        given(10) <= "011001110011111";  wanted(10) <=
            "011000110011111";  failed(10) <= '0';  errors(10) <= "01";
        given(11) <= "111000001000000";  wanted(11) <=
            "111010001000000";  failed(11) <= '0';  errors(11) <= "01";
        given(12) <= "010010010001111";  wanted(12) <=
            "010110010001111";  failed(12) <= '0';  errors(12) <= "01";
        given(13) <= "111101011110010";  wanted(13) <=
            "110101011110010";  failed(13) <= '0';  errors(13) <= "01";
        given(14) <= "011001001001001";  wanted(14) <=
            "001001001001001";  failed(14) <= '0';  errors(14) <= "01";
        given(15) <= "010110110110110";  wanted(15) <=
            "110110110110110";  failed(15) <= '0';  errors(15) <= "01";
        given(16) <= "000010011100101";  wanted(16) <=
            "000010011100110";  failed(16) <= '0';  errors(16) <= "10";
        given(17) <= "010001111010011";  wanted(17) <=
            "010001111010110";  failed(17) <= '0';  errors(17) <= "10";
        given(18) <= "101111110000010";  wanted(18) <=
            "101111110001011";  failed(18) <= '0';  errors(18) <= "10";
        given(19) <= "101101101111100";  wanted(19) <=
            "101101101101101";  failed(19) <= '0';  errors(19) <= "10";
        given(20) <= "110010001011011";  wanted(20) <=
            "110010001111010";  failed(20) <= '0';  errors(20) <= "10";
        given(21) <= "001110101010001";  wanted(21) <=
            "001110100010000";  failed(21) <= '0';  errors(21) <= "10";
        given(22) <= "101001111110001";  wanted(22) <=
            "101001101110000";  failed(22) <= '0';  errors(22) <= "10";
        given(23) <= "011110110110100";  wanted(23) <=
            "011110010110101";  failed(23) <= '0';  errors(23) <= "10";
        given(24) <= "100011111011110";  wanted(24) <=
            "100010111011111";  failed(24) <= '0';  errors(24) <= "10";
        given(25) <= "000000011100111";  wanted(25) <=
            "000010011100110";  failed(25) <= '0';  errors(25) <= "10";
        given(26) <= "001011101100010";  wanted(26) <=
            "001111101100011";  failed(26) <= '0';  errors(26) <= "10";
        given(27) <= "111011111011001";  wanted(27) <=
            "110011111011000";  failed(27) <= '0';  errors(27) <= "10";
        given(28) <= "011000111101010";  wanted(28) <=
            "001000111101011";  failed(28) <= '0';  errors(28) <= "10";
        given(29) <= "101011010101110";  wanted(29) <=
            "001011010101111";  failed(29) <= '0';  errors(29) <= "10";
        given(30) <= "110011000001111";  wanted(30) <=
            "110011000001001";  failed(30) <= '0';  errors(30) <= "10";
        given(31) <= "001010011010110";  wanted(31) <=
            "001010011011100";  failed(31) <= '0';  errors(31) <= "10";
        given(32) <= "011011011001001";  wanted(32) <=
            "011011011011011";  failed(32) <= '0';  errors(32) <= "10";
        given(33) <= "011011100101000";  wanted(33) <=
            "011011100001010";  failed(33) <= '0';  errors(33) <= "10";
        given(34) <= "010001110010100";  wanted(34) <=
            "010001111010110";  failed(34) <= '0';  errors(34) <= "10";
        given(35) <= "101100110011100";  wanted(35) <=
            "101100100011110";  failed(35) <= '0';  errors(35) <= "10";
        given(36) <= "111010010010011";  wanted(36) <=
            "111010110010001";  failed(36) <= '0';  errors(36) <= "10";
        given(37) <= "101010001000101";  wanted(37) <=
            "101011001000111";  failed(37) <= '0';  errors(37) <= "10";
        given(38) <= "011110001010001";  wanted(38) <=
            "011100001010011";  failed(38) <= '0';  errors(38) <= "10";
        given(39) <= "111111111100000";  wanted(39) <=
            "111011111100010";  failed(39) <= '0';  errors(39) <= "10";
        given(40) <= "111000010011110";  wanted(40) <=
            "110000010011100";  failed(40) <= '0';  errors(40) <= "10";
        given(41) <= "101011111100000";  wanted(41) <=
            "111011111100010";  failed(41) <= '0';  errors(41) <= "10";
        given(42) <= "101000000111000";  wanted(42) <=
            "001000000111010";  failed(42) <= '0';  errors(42) <= "10";
        given(43) <= "100111001101100";  wanted(43) <=
            "100111001100000";  failed(43) <= '0';  errors(43) <= "10";
        given(44) <= "010000110110001";  wanted(44) <=
            "010000110100101";  failed(44) <= '0';  errors(44) <= "10";
        given(45) <= "011101111010101";  wanted(45) <=
            "011101111110001";  failed(45) <= '0';  errors(45) <= "10";
        given(46) <= "011011010011111";  wanted(46) <=
            "011011011011011";  failed(46) <= '0';  errors(46) <= "10";
        given(47) <= "011001010111001";  wanted(47) <=
            "011001000111101";  failed(47) <= '0';  errors(47) <= "10";
        given(48) <= "111101111001100";  wanted(48) <=
            "111101011001000";  failed(48) <= '0';  errors(48) <= "10";
        given(49) <= "000101000011001";  wanted(49) <=
            "000100000011101";  failed(49) <= '0';  errors(49) <= "10";
        given(50) <= "010011000000011";  wanted(50) <=
            "010001000000111";  failed(50) <= '0';  errors(50) <= "10";
        given(51) <= "011101111101000";  wanted(51) <=
            "011001111101100";  failed(51) <= '0';  errors(51) <= "10";
        given(52) <= "101011001111001";  wanted(52) <=
            "100011001111101";  failed(52) <= '0';  errors(52) <= "10";
        given(53) <= "010111010001100";  wanted(53) <=
            "000111010001000";  failed(53) <= '0';  errors(53) <= "10";
        given(54) <= "000001010011111";  wanted(54) <=
            "100001010011011";  failed(54) <= '0';  errors(54) <= "10";
        given(55) <= "000111101000001";  wanted(55) <=
            "000111101011001";  failed(55) <= '0';  errors(55) <= "10";
        given(56) <= "001101001111100";  wanted(56) <=
            "001101001010100";  failed(56) <= '0';  errors(56) <= "10";
        given(57) <= "000111100010001";  wanted(57) <=
            "000111101011001";  failed(57) <= '0';  errors(57) <= "10";
        given(58) <= "010110111010110";  wanted(58) <=
            "010110101011110";  failed(58) <= '0';  errors(58) <= "10";
        given(59) <= "000010000111111";  wanted(59) <=
            "000010100110111";  failed(59) <= '0';  errors(59) <= "10";
        given(60) <= "010011010011010";  wanted(60) <=
            "010010010010010";  failed(60) <= '0';  errors(60) <= "10";
        given(61) <= "111011011011101";  wanted(61) <=
            "111001011010101";  failed(61) <= '0';  errors(61) <= "10";
        given(62) <= "100010000011011";  wanted(62) <=
            "100110000010011";  failed(62) <= '0';  errors(62) <= "10";
        given(63) <= "100110111110000";  wanted(63) <=
            "101110111111000";  failed(63) <= '0';  errors(63) <= "10";
        given(64) <= "101101100010001";  wanted(64) <=
            "111101100011001";  failed(64) <= '0';  errors(64) <= "10";
        given(65) <= "100111010000000";  wanted(65) <=
            "000111010001000";  failed(65) <= '0';  errors(65) <= "10";
        given(66) <= "101101010001100";  wanted(66) <=
            "101101010111100";  failed(66) <= '0';  errors(66) <= "10";
        given(67) <= "011011010001011";  wanted(67) <=
            "011011011011011";  failed(67) <= '0';  errors(67) <= "10";
        given(68) <= "010110000011111";  wanted(68) <=
            "010110010001111";  failed(68) <= '0';  errors(68) <= "10";
        given(69) <= "001101101000100";  wanted(69) <=
            "001101001010100";  failed(69) <= '0';  errors(69) <= "10";
        given(70) <= "111111110011100";  wanted(70) <=
            "111110110001100";  failed(70) <= '0';  errors(70) <= "10";
        given(71) <= "110011011111111";  wanted(71) <=
            "110001011101111";  failed(71) <= '0';  errors(71) <= "10";
        given(72) <= "011110101101001";  wanted(72) <=
            "011010101111001";  failed(72) <= '0';  errors(72) <= "10";
        given(73) <= "000011010111111";  wanted(73) <=
            "001011010101111";  failed(73) <= '0';  errors(73) <= "10";
        given(74) <= "010000111000001";  wanted(74) <=
            "000000111010001";  failed(74) <= '0';  errors(74) <= "10";
        given(75) <= "010111000000100";  wanted(75) <=
            "110111000010100";  failed(75) <= '0';  errors(75) <= "10";
        given(76) <= "000000001100000";  wanted(76) <=
            (others => '0');  failed(76) <= '0';  errors(76) <= "10";
        given(77) <= "001000010011010";  wanted(77) <=
            "001000000111010";  failed(77) <= '0';  errors(77) <= "10";
        given(78) <= "101100000111110";  wanted(78) <=
            "101100100011110";  failed(78) <= '0';  errors(78) <= "10";
        given(79) <= "100111111100010";  wanted(79) <=
            "100110111000010";  failed(79) <= '0';  errors(79) <= "10";
        given(80) <= "000110111101100";  wanted(80) <=
            "000100111001100";  failed(80) <= '0';  errors(80) <= "10";
        given(81) <= "001111010001111";  wanted(81) <=
            "001011010101111";  failed(81) <= '0';  errors(81) <= "10";
        given(82) <= "100110000001001";  wanted(82) <=
            "101110000101001";  failed(82) <= '0';  errors(82) <= "10";
        given(83) <= "000001000100111";  wanted(83) <=
            "010001000000111";  failed(83) <= '0';  errors(83) <= "10";
        given(84) <= "110100110011000";  wanted(84) <=
            "010100110111000";  failed(84) <= '0';  errors(84) <= "10";
        given(85) <= "010010001010010";  wanted(85) <=
            "010010010010010";  failed(85) <= '0';  errors(85) <= "10";
        given(86) <= "110100111000001";  wanted(86) <=
            "110100010000001";  failed(86) <= '0';  errors(86) <= "10";
        given(87) <= "001011101001101";  wanted(87) <=
            "001010100001101";  failed(87) <= '0';  errors(87) <= "10";
        given(88) <= "101011100110000";  wanted(88) <=
            "101001101110000";  failed(88) <= '0';  errors(88) <= "10";
        given(89) <= "001101111011000";  wanted(89) <=
            "001001110011000";  failed(89) <= '0';  errors(89) <= "10";
        given(90) <= "100100101011110";  wanted(90) <=
            "101100100011110";  failed(90) <= '0';  errors(90) <= "10";
        given(91) <= "000011010100001";  wanted(91) <=
            "010011011100001";  failed(91) <= '0';  errors(91) <= "10";
        given(92) <= "110100111111000";  wanted(92) <=
            "010100110111000";  failed(92) <= '0';  errors(92) <= "10";
        given(93) <= "110100011010000";  wanted(93) <=
            "110100101010000";  failed(93) <= '0';  errors(93) <= "10";
        given(94) <= "011000101101100";  wanted(94) <=
            "011001111101100";  failed(94) <= '0';  errors(94) <= "10";
        given(95) <= "000010101010001";  wanted(95) <=
            "000000111010001";  failed(95) <= '0';  errors(95) <= "10";
        given(96) <= "111100000100110";  wanted(96) <=
            "111000010100110";  failed(96) <= '0';  errors(96) <= "10";
        given(97) <= "101011011111101";  wanted(97) <=
            "100011001111101";  failed(97) <= '0';  errors(97) <= "10";
        given(98) <= "101011101100010";  wanted(98) <=
            "111011111100010";  failed(98) <= '0';  errors(98) <= "10";
        given(99) <= "010110011100111";  wanted(99) <=
            "110110001100111";  failed(99) <= '0';  errors(99) <= "10";
        given(100) <= "011000011101100";  wanted(100) <=
            "011001111101100";  failed(100) <= '0';  errors(100) <= "10";
        given(101) <= "000011010100010";  wanted(101) <=
            "000001110100010";  failed(101) <= '0';  errors(101) <= "10";
        given(102) <= "110110010101011";  wanted(102) <=
            "110010110101011";  failed(102) <= '0';  errors(102) <= "10";
        given(103) <= "001011001000100";  wanted(103) <=
            "000011101000100";  failed(103) <= '0';  errors(103) <= "10";
        given(104) <= "000110001011110";  wanted(104) <=
            "010110101011110";  failed(104) <= '0';  errors(104) <= "10";
        given(105) <= "001100111001111";  wanted(105) <=
            "101100011001111";  failed(105) <= '0';  errors(105) <= "10";
        given(106) <= "100100001100000";  wanted(106) <=
            "100111001100000";  failed(106) <= '0';  errors(106) <= "10";
        given(107) <= "011100000111101";  wanted(107) <=
            "011001000111101";  failed(107) <= '0';  errors(107) <= "10";
        given(108) <= "110100011001000";  wanted(108) <=
            "111101011001000";  failed(108) <= '0';  errors(108) <= "10";
        given(109) <= "110101011110101";  wanted(109) <=
            "100100011110101";  failed(109) <= '0';  errors(109) <= "10";
        given(110) <= "110110100101101";  wanted(110) <=
            "010111100101101";  failed(110) <= '0';  errors(110) <= "10";
        given(111) <= "000110111010001";  wanted(111) <=
            "000000111010001";  failed(111) <= '0';  errors(111) <= "10";
        given(112) <= "010001011011011";  wanted(112) <=
            "011011011011011";  failed(112) <= '0';  errors(112) <= "10";
        given(113) <= "100111100100011";  wanted(113) <=
            "110101100100011";  failed(113) <= '0';  errors(113) <= "10";
        given(114) <= "011110101101010";  wanted(114) <=
            "111100101101010";  failed(114) <= '0';  errors(114) <= "10";
        given(115) <= "101111001111101";  wanted(115) <=
            "100011001111101";  failed(115) <= '0';  errors(115) <= "10";
        given(116) <= "111111001000111";  wanted(116) <=
            "101011001000111";  failed(116) <= '0';  errors(116) <= "10";
        given(117) <= "000111110101100";  wanted(117) <=
            "100011110101100";  failed(117) <= '0';  errors(117) <= "10";
        given(118) <= "100110110001100";  wanted(118) <=
            "111110110001100";  failed(118) <= '0';  errors(118) <= "10";
        given(119) <= "100001001001001";  wanted(119) <=
            "001001001001001";  failed(119) <= '0';  errors(119) <= "10";
        given(120) <= "011001010100001";  wanted(120) <=
            "101001010100001";  failed(120) <= '0';  errors(120) <= "10";
        given(121) <= "000101000100010";  wanted(121) <=
            (others => '0');  failed(121) <= '1';  errors(121) <= (others => '0');
        given(122) <= "110100001010110";  wanted(122) <=
            (others => '0');  failed(122) <= '1';  errors(122) <= (others => '0');
        given(123) <= "111000101011001";  wanted(123) <=
            (others => '0');  failed(123) <= '1';  errors(123) <= (others => '0');
        given(124) <= "011000000100011";  wanted(124) <=
            (others => '0');  failed(124) <= '1';  errors(124) <= (others => '0');
        given(125) <= "011001001000110";  wanted(125) <=
            "011000001001110";  failed(125) <= '0';  errors(125) <= "10";
        given(126) <= "001111110001101";  wanted(126) <=
            "001101110000101";  failed(126) <= '0';  errors(126) <= "10";
        given(127) <= "111110111011001";  wanted(127) <=
            (others => '0');  failed(127) <= '1';  errors(127) <= (others => '0');
        given(128) <= "001111100001001";  wanted(128) <=
            (others => '0');  failed(128) <= '1';  errors(128) <= (others => '0');
        given(129) <= "011001001111110";  wanted(129) <=
            (others => '0');  failed(129) <= '1';  errors(129) <= (others => '0');
        given(130) <= "001100101101101";  wanted(130) <=
            "101101101101101";  failed(130) <= '0';  errors(130) <= "10";
        given(131) <= "011010110100100";  wanted(131) <=
            (others => '0');  failed(131) <= '1';  errors(131) <= (others => '0');
        given(132) <= "111101000110101";  wanted(132) <=
            (others => '0');  failed(132) <= '1';  errors(132) <= (others => '0');
        wait;
    end process;

end architecture bench;
