// ternary_4_2_decoder: decoder for the (4,2) linear code over GF(3), d = 3
//
//   symbols  GF(3) as 2-bit numbers; an input above 2 is taken modulo 3
//   order    position 3 first; the codeword is the message times G; the first symbol of a beat is
//            at the top of tdata
//   timing   1 block a clock, latency 3, no idle beats between received words
//   corrects up to 1 symbol error
//   design   syndrome: the code is given by a matrix, not by g(x)
//   failure  a word with m_failed set goes out as it was received
//   example  in 2, 1, 1, 1 -> out 2, 1, 1, 0, m_errors = 1
//   method   looks the syndrome up in a table of 9 error patterns
//
// Regenerate: circuit-gen generate --generator '[1011;0112]' --field 3 --name ternary_4_2

`default_nettype none

module ternary_4_2_decoder (
    input  wire       clk,            // rising edge
    input  wire       rst,            // synchronous, active high
    input  wire [7:0] s_axis_tdata,   // received word, 1 beat a block
    input  wire       s_axis_tvalid,  // an input beat is on offer
    output wire       s_axis_tready,  // the input beat is taken at this edge
    output reg  [7:0] m_axis_tdata,   // corrected codeword, 1 beat a block
    output reg        m_axis_tvalid,  // an output beat is on offer
    input  wire       m_axis_tready,  // the output beat is taken at this edge
    output wire       m_axis_tlast,   // last beat of a block
    output reg        m_failed,       // with tlast: the word is uncorrectable
    output reg        m_errors        // with tlast, unless failed: symbols corrected
);

    // Arithmetic modulo 3.
    function [1:0] gf_reduce(input [1:0] a);
        gf_reduce = a >= 2'd3 ? a - 2'd3 : a;
    endfunction

    function [1:0] gf_add(input [1:0] a, input [1:0] b);
        gf_add = a >= 2'd3 - b ? a + b - 2'd3 : a + b;
    endfunction

    function [1:0] gf_sub(input [1:0] a, input [1:0] b);
        gf_sub = a < b ? a - b + 2'd3 : a - b;
    endfunction

    function [1:0] gf_times_2(input [1:0] a);
        case (a)
            2'd1: gf_times_2 = 2'd2;
            2'd2: gf_times_2 = 2'd1;
            default: gf_times_2 = 2'd0;
        endcase
    endfunction

    // Each stage holds one block, and takes the next as soon as that one can move on.
    reg syndrome_valid;
    reg lookup_valid;
    wire send_ready = ~m_axis_tvalid | m_axis_tready;
    wire lookup_ready = ~lookup_valid | send_ready;
    wire syndrome_ready = ~syndrome_valid | lookup_ready;
    assign s_axis_tready = syndrome_ready;

    always @(posedge clk) begin
        if (rst) begin
            syndrome_valid <= 1'b0;
            lookup_valid <= 1'b0;
            m_axis_tvalid <= 1'b0;
        end else begin
            if (syndrome_ready) syndrome_valid <= s_axis_tvalid;
            if (lookup_ready) lookup_valid <= syndrome_valid;
            if (send_ready) m_axis_tvalid <= lookup_valid;
        end
    end

    wire [7:0] received = {gf_reduce(s_axis_tdata[7:6]), gf_reduce(s_axis_tdata[5:4]),
        gf_reduce(s_axis_tdata[3:2]), gf_reduce(s_axis_tdata[1:0])};

    // The syndrome is H times the received word.
    wire [3:0] syndrome_sum;
    assign syndrome_sum[1:0] =
        gf_add(gf_add(gf_times_2(received[1:0]), gf_times_2(received[3:2])), received[5:4]);
    assign syndrome_sum[3:2] =
        gf_add(gf_add(gf_times_2(received[1:0]), received[3:2]), received[7:6]);
    reg [3:0] syndrome;

    always @(posedge clk) begin
        if (syndrome_ready) syndrome <= syndrome_sum;
    end

    // Each correctable pattern under its syndrome: {failed, errors, error}.
    reg [9:0] entry;

    always @(posedge clk) begin
        if (lookup_ready) begin
            case (syndrome)
                4'b0000: entry <= {1'b0, 1'b0, 8'b00000000};
                4'b1010: entry <= {1'b0, 1'b1, 8'b00000001};
                4'b0101: entry <= {1'b0, 1'b1, 8'b00000010};
                4'b0110: entry <= {1'b0, 1'b1, 8'b00000100};
                4'b1001: entry <= {1'b0, 1'b1, 8'b00001000};
                4'b0001: entry <= {1'b0, 1'b1, 8'b00010000};
                4'b0010: entry <= {1'b0, 1'b1, 8'b00100000};
                4'b0100: entry <= {1'b0, 1'b1, 8'b01000000};
                4'b1000: entry <= {1'b0, 1'b1, 8'b10000000};
                default: entry <= {1'b1, 1'b0, 8'd0};
            endcase
        end
    end

    wire [7:0] error = entry[7:0];

    // The received word waits beside the search for its errors.
    reg [7:0] syndrome_word;
    reg [7:0] lookup_word;

    always @(posedge clk) begin
        if (syndrome_ready) syndrome_word <= received;
        if (lookup_ready) lookup_word <= syndrome_word;
    end

    wire [7:0] corrected = {gf_sub(lookup_word[7:6], error[7:6]),
        gf_sub(lookup_word[5:4], error[5:4]), gf_sub(lookup_word[3:2], error[3:2]),
        gf_sub(lookup_word[1:0], error[1:0])};

    assign m_axis_tlast = 1'b1;

    always @(posedge clk) begin
        if (send_ready) begin
            m_axis_tdata <= corrected;
            m_failed <= entry[9];
            m_errors <= entry[8];
        end
    end

endmodule

`default_nettype wire
