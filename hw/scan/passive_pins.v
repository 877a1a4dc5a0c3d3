// The pins of a passive panel: CP, LP, FLM, M and the data, LATENCY clocks behind the raster.
//
// Data and FLM change as CP rises, so FLM is high across the LP after the first line and no other.
// M changes as LP falls. All pins are low unless `run`.
`default_nettype none

module passive_pins #(
    parameter integer LATENCY = 7
) (
    input wire clk,
    input wire run,

    // Live registers
    input wire [7:0] m_lines,
    input wire [3:0] polarity,

    // Timing
    input  wire slot_clock,
    input  wire line_sync,
    input  wire first_line,
    input  wire frame_done,
    input  wire keep_polarity,  // do not reverse M for this frame
    output reg  frame_tick,     // FLM has been latched, after a whole frame

    input  wire [15:0] next_d,
    output reg         d_changed,

    output reg [15:0] d,
    output reg        cp,
    output reg        lp,
    output reg        flm,
    output reg        m
);
  `include "registers.vh"

  reg [LATENCY:1] clocks, syncs;
  reg [7:0] lines;  // since M last changed, counted from 1
  reg marker, lines_up, frame_sign, sign, kept, saw_rows, saw_plain_line;

  wire clock_rises = clocks[LATENCY-1] && !clocks[LATENCY];
  wire latches = syncs[LATENCY] && !syncs[LATENCY-1];
  // Never twice running, so M goes on whatever the ring does.
  wire keeps = keep_polarity && !kept;
  wire next_marker = clock_rises ? first_line : marker;
  wire next_sign = !latches ? sign : marker ? frame_sign ^ !keeps : sign ^ lines_up;

  always @(posedge clk) begin
    clocks     <= {clocks[LATENCY-1:1], slot_clock};
    syncs      <= {syncs[LATENCY-1:1], line_sync};
    marker     <= next_marker;
    sign       <= next_sign;
    lines_up   <= lines == m_lines && m_lines != 8'd0;
    d_changed  <= clock_rises;
    frame_tick <= latches && marker && saw_rows && saw_plain_line;

    if (clock_rises) d <= next_d;
    cp  <= clocks[LATENCY-1] ^ polarity[POLARITY_CP];
    lp  <= syncs[LATENCY-1] ^ polarity[POLARITY_LP];
    flm <= next_marker ^ polarity[POLARITY_FLM];
    m   <= next_sign ^ polarity[POLARITY_M];

    // The line count starts again in each frame, which balances M for any number of lines.
    if (latches) begin
      lines <= marker || lines_up ? 8'd1 : lines + 8'd1;
      saw_plain_line <= !marker;
      if (marker) {frame_sign, kept, saw_rows} <= {next_sign, keeps, 1'b0};
    end
    if (frame_done) saw_rows <= 1'b1;

    if (!run) begin
      {d, cp, lp, flm, m} <= 20'd0;
      {marker, frame_sign, sign, kept, saw_rows, saw_plain_line, frame_tick} <= 7'd0;
      lines <= 8'd1;
    end
  end
endmodule
