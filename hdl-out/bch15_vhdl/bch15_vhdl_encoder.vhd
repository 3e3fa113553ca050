-- bch15_vhdl_encoder: systematic encoder for the (15,7) cyclic code, d = 5
--
--   g(x)     x^8 + x^7 + x^6 + x^4 + 1  (0x1D1)
--   order    highest power first: 7 message bits, then 8 check bits
--   timing   1 bit a clock, latency 1, no idle beats between codewords
--   example  in 1,0,1,0,1,0,1 -> out 1,0,1,0,1,0,1,1,1,1,0,0,1,0,1
--
--    +---------------------------+----------------+----------+------------+
--    |                           v                v          v           gate
--    +->[r0]->[r1]->[r2]->[r3]->(+)->[r4]->[r5]->(+)->[r6]->(+)->[r7]-+->(+)<- message
--                                                                     +-> checks
--
-- This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
-- Regenerate: circuit-gen generate --bch 15,7 --language vhdl --only encoder,decoder --name bch15_vhdl

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity bch15_vhdl_encoder is
    port (
        clk           : in  std_logic;  -- rising edge
        rst           : in  std_logic;  -- synchronous, active high
        s_axis_tdata  : in  std_logic;  -- message, 7 beats a block
        s_axis_tvalid : in  std_logic;  -- an input beat is on offer
        s_axis_tready : out std_logic;  -- the input beat is taken at this edge
        m_axis_tdata  : out std_logic;  -- codeword, 15 beats a block
        m_axis_tvalid : out std_logic;  -- an output beat is on offer
        m_axis_tready : in  std_logic;  -- the output beat is taken at this edge
        m_axis_tlast  : out std_logic   -- last beat of a block
    );
end entity bch15_vhdl_encoder;

architecture rtl of bch15_vhdl_encoder is

    function to_logic(condition : boolean) return std_logic is
    begin
        if condition then
            return '1';
        else
            return '0';
        end if;
    end function;

    -- Copies of the outputs that are also read here.
    signal s_axis_tready_int : std_logic;
    signal m_axis_tvalid_int : std_logic;

    -- ---- Handshake and beat count ----

    -- A message beat waits in this register until it has left.
    signal message : std_logic;

    signal step : std_logic;

    signal checking : std_logic;  -- the message is out, and the check bits are following it
    -- counts 15 beats in LFSR order, which needs no carry chain
    signal beat : std_logic_vector(3 downto 0);
    signal message_end : std_logic;  -- high on beat 7 of 15
    signal block_end : std_logic;  -- high on beat 15 of 15

    signal check_follows : std_logic;

    signal leaving_or_empty : std_logic;

    -- ---- Division by g(x) ----

    signal remainder : std_logic_vector(7 downto 0);  -- bit i is the coefficient of x^i
    signal feedback : std_logic;

begin

    s_axis_tready <= s_axis_tready_int;
    m_axis_tvalid <= m_axis_tvalid_int;

    -- ---- Handshake and beat count ----

    -- The encoder moves on whenever a beat of the codeword leaves.
    step <= m_axis_tvalid_int and m_axis_tready;

    process (clk)
    begin
        if rising_edge(clk) then
            if rst = '1' then
                beat <= (others => '0');  -- beat 1
                message_end <= '0';
                block_end <= '0';
            elsif step = '1' then
                beat <= beat(2 downto 0) & not (beat(3) xor beat(0));
                message_end <= to_logic(beat = "0100");  -- follows beat 6
                block_end <= to_logic(beat = "1100");  -- follows beat 14
            end if;
        end if;
    end process;

    check_follows <= not block_end when checking = '1' else message_end;

    process (clk)
    begin
        if rising_edge(clk) then
            if rst = '1' then
                checking <= '0';
            elsif step = '1' then
                checking <= check_follows;
            end if;
        end if;
    end process;

    m_axis_tlast <= block_end;

    -- The input rests while check bits are due.
    s_axis_tready_int <= not m_axis_tvalid_int or (m_axis_tready and not check_follows);
    leaving_or_empty <= m_axis_tready or not m_axis_tvalid_int;

    process (clk)
    begin
        if rising_edge(clk) then
            if rst = '1' then
                m_axis_tvalid_int <= '0';
            else
                m_axis_tvalid_int <= s_axis_tvalid or not s_axis_tready_int;
            end if;
        end if;
    end process;

    process (clk)
    begin
        if rising_edge(clk) then
            if leaving_or_empty = '1' then
                message <= s_axis_tdata;
            end if;
        end if;
    end process;

    -- ---- Division by g(x) ----

    -- The message m(x) enters at the high end, which multiplies it by x^8.
    -- After its last bit the register holds x^8 m(x) mod g(x), and the gate stops the feedback.
    -- The remainder then shifts out and leaves zeros behind for the next message.
    feedback <= '0' when checking = '1' else message xor remainder(7);

    -- remainder <= x * remainder - feedback * g(x), below x^8
    process (clk)
    begin
        if rising_edge(clk) then
            if rst = '1' then
                remainder <= (others => '0');
            elsif step = '1' then
                remainder(0) <= feedback;
                remainder(3 downto 1) <= remainder(2 downto 0);
                remainder(4) <= remainder(3) xor feedback;
                remainder(5) <= remainder(4);
                remainder(6) <= remainder(5) xor feedback;
                remainder(7) <= remainder(6) xor feedback;
            end if;
        end if;
    end process;

    -- The switch: the message passes through, and the remainder follows it.
    m_axis_tdata <= remainder(7) when checking = '1' else message;

end architecture rtl;
