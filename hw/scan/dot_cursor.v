// Where the current dot lies in the FIFO: its entry, and the place of its last bit in that word.
//
// Both halves of a dual-scan panel share it. Each `step` moves to the next dot, valid from the next
// clock. `row_end` skips what is left of the row's words. `hold` must last two clocks.
`default_nettype none

module dot_cursor (
    input wire clk,

    input wire [2:0] depth,     // bits in a dot, less one
    input wire       dithered,  // a word is three dots, in its last three nibbles
    input wire [7:0] pitch,     // in words, modulo the FIFO's size

    input wire hold,
    input wire row_begin,
    input wire row_end,
    input wire step,

    output reg [7:0] entry,
    output reg [3:0] last_bit  // 0 is the top bit of the word's first byte
);
  reg  [7:0] row_last_entry;
  wire [2:0] skip = !dithered ? depth : {last_bit[3:2] == 2'b11, 2'b11};

  always @(posedge clk) begin
    if (hold) row_last_entry <= 8'hff;
    else if (row_begin) row_last_entry <= row_last_entry + pitch;

    if (hold || row_end) {entry, last_bit} <= {row_last_entry, 4'hf};
    else if (step) {entry, last_bit} <= {entry, last_bit} + {9'd0, skip} + 12'd1;
  end
endmodule
