// rs_15_11_decoder_kernel: syndromes, key equation and error search
//
//   timing   a block is 15 beats; its run starts 17 ticks after the last
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --rs 15,11 --field 16 --only encoder,decoder --name rs_15_11

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module rs_15_11_decoder_kernel (
    input  wire       clk,       // rising edge
    input  wire       rst,       // synchronous, active high
    input  wire       advance,   // clock enable; an enabled clock is a tick
    input  wire       accept,    // this tick takes a beat
    input  wire [3:0] received,  // the arriving beat
    input  wire       in_last,   // it ends a block
    input  wire       block_in,  // this tick takes a block's last beat
    output wire       launch,    // the run starts in the next tick
    output wire [3:0] fix,       // the error in each beat, 1 tick behind the run
    output wire       failed     // with a word's last fix: it is uncorrectable
);

    // ---- Syndromes ----

    // `summed` follows `block_in` through the syndrome unit.
    reg ended;
    wire summed = ended;

    always @(posedge clk) begin
        if (rst) ended <= 1'b0;
        else if (advance) ended <= block_in;
    end

    wire [15:0] sums;

    rs_15_11_decoder_syndromes syndrome_unit (
        .clk      (clk),
        .take     (accept),
        .last     (in_last),
        .received (received),
        .sums     (sums)
    );

    // ---- Key equation ----

    wire load;
    wire [11:0] locator;
    wire [7:0] evaluator;
    wire [1:0] roots;
    wire solved;

    rs_15_11_decoder_key_equation solver (
        .clk       (clk),
        .rst       (rst),
        .advance   (advance),
        .start     (summed),
        .sums      (sums),
        .done      (load),
        .locator   (locator),
        .evaluator (evaluator),
        .roots     (roots),
        .solved    (solved)
    );

    // ---- Error search ----

    // The run starts no sooner than it is needed, since each of its flags would have to wait too.
    reg [1:0] started;
    assign launch = started[1];

    always @(posedge clk) begin
        if (rst) started <= 2'd0;
        else if (advance) started <= {started[0], load};
    end

    rs_15_11_decoder_search search (
        .clk       (clk),
        .advance   (advance),
        .load      (load),
        .locator   (locator),
        .evaluator (evaluator),
        .roots     (roots),
        .solved    (solved),
        .error     (fix),
        .failed    (failed)
    );

endmodule

`default_nettype wire
