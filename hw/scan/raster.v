// The timing generator: slots, lines and frames. It never waits for data.
//
// All outputs change at the start of a slot, but `slot_clock` and `dot`, which fall within it. The
// dots of a slot are asked for in the slot before, one each clock, so that they have passed the
// pipeline when it comes. After `run` rises, one empty line gives the fetch its head start.
`default_nettype none

module raster #(
    parameter [0:0] TFT = 1'b0
) (
    input wire clk,
    input wire run,

    // Live registers
    input wire [ 7:0] cp_period,
    input wire [19:0] line_clocks,
    input wire [ 7:0] h_sync,
    input wire [ 7:0] h_start,
    input wire [11:0] h_end,
    input wire [ 7:0] v_sync,
    input wire [ 7:0] v_start,
    input wire [10:0] v_end,
    input wire [10:0] v_total,
    input wire [ 2:0] last_dot,  // dots in a slot, less one

    // To the pins
    output reg slot_clock,  // high in the first half of each slot that has data; all, on a TFT
    output reg line_sync,
    output reg frame_sync,  // TFT only
    output reg data_slot,   // on a passive panel also in the lines after the picture
    output reg first_line,
    output reg in_picture,  // this line shows a row

    // To the pipeline; all but `dot` are high for one clock
    output reg       dot,
    output reg [2:0] dot_index,
    output reg       row_begin,  // with the first dot of a row
    output reg       last_row,   // steady through a line
    output reg       row_end,    // after the last slot of a row
    output reg       frame_done  // the row_end of the last row
);
  // First step: the counters. Each counts from 1 or 2, so that a comparison with a register has a
  // clock to spare. The line counts down, as its length may change while it runs.
  reg [19:0] clocks_left;
  reg [ 7:0] tick;
  reg [11:0] x;
  reg [10:0] y;
  reg started, warming, front_porch;
  reg line_goes_on, slot_last, half_last, line_first, slot_first, first_half;

  // Second step: where the counters are.
  reg new_line, new_slot, clock_high, at_sync_end, at_start, at_end;
  reg last_line, last_sync_line, last_porch_line, in_sync_lines;

  // Third step: the outputs.
  reg feeding, sync_ending;

  wire line_last = !line_goes_on;
  // Less one, whenever it is used. Written so, the load fits in the adder's own cells.
  wire [19:0] counted_down = clocks_left + {20{line_goes_on}};
  wire feeds_next = (at_start || feeding) && !at_end && !front_porch;
  wire ends_row = new_slot && data_slot && !feeding && in_picture;

  always @(posedge clk) begin
    line_goes_on <= !run || line_last || (started && clocks_left != 20'd2);
    clocks_left <= line_goes_on ? counted_down : line_clocks;
    tick        <= line_last || slot_last ? 8'd2 : tick + 8'd1;
    slot_last   <= tick == cp_period && !line_last;
    half_last   <= tick == cp_period >> 1 && !line_last;
    line_first  <= line_last;
    slot_first  <= line_last || slot_last;
    first_half  <= line_last || slot_last || (first_half && !half_last);

    if (line_last) x <= 12'd1;
    else if (slot_last && !front_porch) x <= x + 12'd1;

    new_line    <= line_first;
    new_slot    <= slot_first;
    clock_high  <= first_half;
    at_sync_end <= x[7:0] == h_sync;
    at_start    <= x == {4'd0, h_start};
    at_end      <= x == h_end;

    if (line_last) begin
      started       <= 1'b1;
      y             <= last_line ? 11'd1 : y + 11'd1;
      first_line    <= last_line && started;
      in_sync_lines <= (last_line && started) || (in_sync_lines && !last_sync_line);
      in_picture    <= started && ((TFT ? last_porch_line : last_line) || (in_picture && !last_row));
      front_porch   <= !started;
      warming       <= !started;
    end else if (new_slot && at_end && !line_first) front_porch <= 1'b1;

    last_line       <= y == v_total || warming;
    last_row        <= y == v_end;
    last_sync_line  <= y[7:0] == v_sync;
    last_porch_line <= y == {3'd0, v_start} && !warming;

    if (new_slot) begin
      feeding     <= feeds_next && (in_picture || !TFT);
      data_slot   <= feeding;
      sync_ending <= at_sync_end;
      line_sync   <= new_line ? !warming : line_sync && !sync_ending;
      frame_sync  <= in_sync_lines;
      dot         <= feeds_next && in_picture;
      dot_index   <= 3'd0;
    end else if (dot) begin
      dot       <= dot_index != last_dot;
      dot_index <= dot_index + 3'd1;
    end
    slot_clock <= clock_high && (TFT ? !warming : new_slot ? feeding : data_slot);
    row_begin  <= new_slot && feeds_next && !feeding && in_picture;
    row_end    <= ends_row;
    frame_done <= ends_row && last_row;

    if (!run) begin
      {started, in_picture, in_sync_lines, first_line, warming, front_porch} <= 6'b000011;
      {feeding, data_slot, line_sync, frame_sync, dot} <= 5'd0;
    end
  end
endmodule
