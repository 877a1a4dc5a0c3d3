// A TFT's line and frame: the syncs, the data slots, and the requests for their pixels.
//
// The outputs to the pins come one clock after the counters, and those to the pipeline two; but
// `row_open` comes a clock before its `row_begin`. A single blank clock between rows is enough.
`default_nettype none

module tft_raster (
    input wire clk,
    input wire run,

    // Live registers
    input wire serial,
    input wire scale,
    input wire palette,

    // Counters
    input wire new_line,
    input wire new_slot,
    input wire clock_high,
    input wire at_sync_end,
    input wire at_start,
    input wire at_end,
    input wire awake,
    input wire sync_line,
    input wire row_line,
    input wire last_row,

    // To the pins
    output reg slot_start,
    output reg slot_clock,
    output reg line_sync,
    output reg frame_sync,
    output reg data_slot,

    // To the pipeline; all but `step` are high for one clock
    output reg pixel_shown,   // a pixel of the panel begins
    output reg pixel_stored,  // and it is not a repeat of the one before
    output reg step,          // take an index, or in three clocks running R, G and B
    output reg row_open,
    output reg row_begin,     // with the first step of a row
    output reg next_row,      // the row_begin of each row but the last
    output reg row_end,       // in the first blank slot after a row
    output reg frame_done     // the row_end of the last row
);
  reg [1:0] colour;  // of a serial pixel
  reg repeated, second_byte, had_data, final_row;

  wire opens = new_slot && at_start && row_line;
  wire shows = slot_start && data_slot && colour == 2'd0;
  wire ends_pixel = !serial || colour[1];
  wire ends_row = had_data && !data_slot;

  always @(posedge clk) begin
    if (new_slot) begin
      line_sync <= (new_line ? awake : line_sync) && !at_sync_end;
      data_slot <= at_start ? row_line : data_slot && !new_line && !at_end;
    end
    slot_start <= new_slot;
    slot_clock <= clock_high && awake;
    frame_sync <= sync_line;
    row_open   <= opens;
    if (opens) final_row <= last_row;

    if (!data_slot) {colour, repeated} <= 3'd0;
    else if (slot_start) begin
      colour <= ends_pixel ? 2'd0 : colour + 2'd1;
      if (ends_pixel) repeated <= scale && !repeated;
    end

    pixel_shown  <= shows;
    pixel_stored <= shows && !repeated;
    second_byte  <= pixel_stored;
    step         <= (shows && !repeated) || (!palette && (pixel_stored || second_byte));
    had_data     <= data_slot;
    row_begin    <= row_open;
    next_row     <= row_open && !final_row;
    row_end      <= ends_row;
    frame_done   <= ends_row && final_row;

    if (!run) {line_sync, data_slot, had_data} <= 3'd0;
  end
endmodule
