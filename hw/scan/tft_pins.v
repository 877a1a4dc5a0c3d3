// The pins of a TFT: PCLK, HS, VS, DE and the pixel, eleven clocks behind the raster.
//
// Everything changes on one edge of PCLK. `pclk` has a level for each half of the clock, the first in
// bit 0; they differ only with DDR, in slots of one or three clocks. All pins are low unless `run`.
`default_nettype none

module tft_pins #(
    parameter [0:0] DDR = 1'b0
) (
    input wire clk,
    input wire run,

    // Live registers
    input wire [7:0] cp_period,
    input wire [3:0] polarity,
    input wire       serial,
    input wire       has_line_sync,
    input wire       has_frame_sync,

    // Timing
    input  wire slot_start,
    input  wire slot_clock,
    input  wire line_sync,
    input  wire frame_sync,  // marks the frame even where VS does not
    input  wire data_slot,
    input  wire frame_done,
    output reg  frame_tick,  // the next frame has begun, after a whole one

    input  wire [17:0] pixel,
    output reg         d_changed,

    output reg [17:0] d,
    output reg [ 1:0] pclk,
    output reg        hs,
    output reg        vs,
    output reg        de
);
  `include "registers.vh"

  wire starts, high, in_line_sync, in_frame_sync, has_data;
  reg one_clock, three_clocks, was_high, was_line_pulse, was_frame_sync;
  reg drives_hs, drives_vs, saw_rows, saw_line;
  reg [1:0] colour;

  delay_line #(.WIDTH(5), .CLOCKS(10)) pipeline (
      .clk(clk), .in({slot_start, slot_clock, line_sync, frame_sync, data_slot}),
      .out({starts, high, in_line_sync, in_frame_sync, has_data})
  );

  // A panel with no HS goes by DE.
  wire line_pulse = drives_hs ? in_line_sync : has_data;
  wire frame_begins = in_frame_sync && !was_frame_sync;
  wire [5:0] channel = colour[1] ? pixel[5:0] : colour[0] ? pixel[11:6] : pixel[17:12];

  always @(posedge clk) begin
    one_clock    <= DDR && cp_period == 8'd1;
    three_clocks <= DDR && cp_period == 8'd3;
    {drives_hs, drives_vs} <= {has_line_sync, has_frame_sync};
    {was_high, was_line_pulse, was_frame_sync} <= {high, line_pulse, in_frame_sync};

    if (starts) begin
      d      <= !has_data ? 18'd0 : serial ? {6'd0, channel, 6'd0} : pixel;
      colour <= !has_data || colour[1] ? 2'd0 : colour + 2'd1;
    end
    d_changed <= starts && has_data;
    pclk <= {high && !one_clock, high || (was_high && three_clocks)} ^ {2{polarity[POLARITY_CP]}};
    hs   <= in_line_sync ^ polarity[POLARITY_LP];
    vs   <= (in_frame_sync && drives_vs) ^ polarity[POLARITY_FLM];
    de   <= has_data ^ polarity[POLARITY_M];

    frame_tick <= frame_begins && saw_rows && saw_line;
    if (was_line_pulse && !line_pulse) saw_line <= 1'b1;
    if (frame_begins) {saw_rows, saw_line} <= 2'b00;
    if (frame_done) saw_rows <= 1'b1;

    if (!run) {d, pclk, hs, vs, de, saw_rows, saw_line, frame_tick} <= 26'd0;
  end
endmodule
