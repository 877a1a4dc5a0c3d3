// The pins of a TFT: PCLK, HS, VS, DE and the pixel, eleven clocks behind the raster.
// Everything changes on one edge of PCLK. All pins are low unless `run`.
`default_nettype none

module tft_pins (
    input wire clk,
    input wire run,

    input wire [3:0] polarity,

    // Timing
    input  wire slot_clock,
    input  wire line_sync,
    input  wire frame_sync,
    input  wire data_slot,
    input  wire frame_done,
    output reg  frame_tick,  // VS has begun, after a whole frame

    input  wire [17:0] next_d,
    output reg         d_changed,

    output reg [17:0] d,
    output reg        pclk,
    output reg        hs,
    output reg        vs,
    output reg        de
);
  `include "registers.vh"

  reg [11:1] clocks, line_syncs, frame_syncs;
  reg [10:1] data_slots;
  reg saw_rows, saw_line_sync;

  wire clock_rises = clocks[10] && !clocks[11];
  wire frame_begins = frame_syncs[10] && !frame_syncs[11];

  always @(posedge clk) begin
    clocks      <= {clocks[10:1], slot_clock};
    line_syncs  <= {line_syncs[10:1], line_sync};
    frame_syncs <= {frame_syncs[10:1], frame_sync};
    data_slots  <= {data_slots[9:1], data_slot};
    d_changed   <= clock_rises && data_slots[10];
    frame_tick  <= frame_begins && saw_rows && saw_line_sync;

    if (clock_rises) d <= data_slots[10] ? next_d : 18'd0;
    pclk <= clocks[10] ^ polarity[POLARITY_CP];
    hs   <= line_syncs[10] ^ polarity[POLARITY_LP];
    vs   <= frame_syncs[10] ^ polarity[POLARITY_FLM];
    de   <= data_slots[10] ^ polarity[POLARITY_M];

    if (frame_begins) {saw_rows, saw_line_sync} <= 2'b00;
    if (line_syncs[11] && !line_syncs[10]) saw_line_sync <= 1'b1;
    if (frame_done) saw_rows <= 1'b1;

    if (!run) {d, pclk, hs, vs, de, saw_rows, saw_line_sync, frame_tick} <= 25'd0;
  end
endmodule
