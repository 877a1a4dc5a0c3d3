// Counts clocks, slots and lines, and says where they are. It never waits for data.
//
// The outputs are in step with each other, and the `at_` flags count only with `new_slot`. A passive
// panel's dots are asked for in the slot before their own, so there those flags come a slot early.
// After `run` rises, one line that is not `awake` gives the fetch its head start.
`default_nettype none

module scan_counters #(
    parameter [0:0] TFT = 1'b0
) (
    input wire clk,
    input wire run,

    // Live registers
    input wire [ 7:0] cp_period,
    input wire [19:0] line_clocks,
    input wire [11:0] h_sync,
    input wire [11:0] h_start,
    input wire [11:0] h_end,
    input wire [10:0] v_sync,
    input wire [10:0] v_start,
    input wire [10:0] v_end,
    input wire [10:0] v_total,

    // Within a line
    output reg new_line,
    output reg new_slot,
    output reg clock_high,  // the first half of a slot, rounded down; at least one clock
    output reg at_sync_end,
    output reg at_start,
    output reg at_end,

    // Steady through a line
    output reg awake,
    output reg sync_line,  // one of the first V_SYNC lines; always the first, and no other if passive
    output reg row_line,   // this line shows a row
    output reg last_row
);
  // Each counter runs one or two ahead, so that a comparison with a register has a clock to spare.
  // The line counts down, as its length may change while it runs.
  reg [19:0] clocks_left;
  reg [ 7:0] tick;
  reg [11:0] x;
  reg [10:0] y;
  reg started, warming, front_porch, in_sync_lines, in_picture;
  reg line_goes_on, slot_last, half_last, line_first, slot_first, first_half;
  reg last_line, last_sync_line, last_porch_line;
  reg one_clock, under_four, no_top_porch, no_frame_sync;

  wire line_last = !line_goes_on;
  // Less one, whenever it is used. Written so, the load fits in the adder's own cells.
  wire [19:0] counted_down = clocks_left + {20{line_goes_on}};

  always @(posedge clk) begin
    one_clock     <= TFT && cp_period == 8'd1;
    under_four    <= cp_period[7:2] == 6'd0;
    no_top_porch  <= !TFT || v_start == 11'd0;
    no_frame_sync <= v_sync == 11'd0;

    line_goes_on <= !run || line_last || (started && clocks_left != 20'd2);
    clocks_left  <= line_goes_on ? counted_down : line_clocks;
    tick         <= line_last || slot_last ? 8'd2 : tick + 8'd1;
    slot_last    <= (tick == cp_period && !line_last) || one_clock;
    half_last    <= tick == cp_period >> 1 && !line_last;
    line_first   <= line_last;
    slot_first   <= line_last || slot_last;
    first_half   <= line_last || slot_last || (first_half && !half_last && !under_four);

    if (line_last) x <= {11'd0, !TFT};
    else if (slot_last && !front_porch) x <= x + 12'd1;

    if (line_last) begin
      started       <= 1'b1;
      y             <= last_line ? 11'd1 : y + 11'd1;
      in_sync_lines <= started && (last_line || (TFT && in_sync_lines && !last_sync_line));
      in_picture    <= started && (last_line ? no_top_porch : last_porch_line || (in_picture && !last_row));
      front_porch   <= !started;
      warming       <= !started;
    end else if (new_slot && at_end && !line_first) front_porch <= 1'b1;

    last_line       <= y == v_total || warming;
    last_sync_line  <= y == v_sync || no_frame_sync;
    last_porch_line <= TFT && y == v_start;

    new_line    <= line_first;
    new_slot    <= slot_first;
    clock_high  <= first_half;
    at_sync_end <= TFT ? x == h_sync : x[7:0] == h_sync[7:0];
    at_start    <= x == h_start && !front_porch;
    at_end      <= x == h_end;
    awake       <= !warming;
    sync_line   <= in_sync_lines;
    row_line    <= in_picture;
    last_row    <= y == v_end;

    if (!run) {started, in_picture, in_sync_lines, warming, front_porch} <= 5'b00011;
  end
endmodule
