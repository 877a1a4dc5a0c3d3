// A passive panel's line: LP, the data slots, and the requests for their dots.
//
// The dots of a slot are asked for in the slot before, a group each clock, so that they have passed
// the pipeline when it comes. All outputs change at the start of a slot, but `slot_clock` and `step`,
// which fall within it.
`default_nettype none

module passive_raster (
    input wire clk,
    input wire run,

    input wire [2:0] last_step,  // groups in a slot, less one

    // Counters
    input wire new_line,
    input wire new_slot,
    input wire clock_high,
    input wire at_sync_end,
    input wire at_start,
    input wire at_end,
    input wire awake,
    input wire row_line,
    input wire last_row,

    // To the pins
    output reg slot_clock,  // the first half of each data slot, in the lines after the picture too
    output reg line_sync,

    // To the pipeline; all but `step` are high for one clock
    output reg  step,
    output reg  row_begin,  // with the first step of a row
    output wire next_row,   // the row_begin of each row but the last
    output reg  row_end,    // after the last slot of a row
    output reg  frame_done  // the row_end of the last row
);
  reg [2:0] steps;
  reg feeding, data_slot, sync_ending;

  wire feeds_next = (at_start || feeding) && !at_end;
  wire ends_row = new_slot && data_slot && !feeding && row_line;

  assign next_row = row_begin && !last_row;

  always @(posedge clk) begin
    if (new_slot) begin
      feeding     <= feeds_next;
      data_slot   <= feeding;
      sync_ending <= at_sync_end;
      line_sync   <= new_line ? awake : line_sync && !sync_ending;
      step        <= feeds_next && row_line;
      steps       <= 3'd0;
    end else if (step) begin
      step  <= steps != last_step;
      steps <= steps + 3'd1;
    end
    slot_clock <= clock_high && (new_slot ? feeding : data_slot);
    row_begin  <= new_slot && feeds_next && !feeding && row_line;
    row_end    <= ends_row;
    frame_done <= ends_row && last_row;

    if (!run) {feeding, data_slot, line_sync, step} <= 4'd0;
  end
endmodule
