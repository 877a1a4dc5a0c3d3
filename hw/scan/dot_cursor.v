// Where the current dot lies in the FIFO: its entry, and the place of its last bit in that word.
//
// Each `step` moves on by `leap` + 1 dots, valid from the next clock. It starts just before the first
// dot, so it names the last of those that it has passed. `skip_rest` skips what is left of the row's
// words, and comes before the next `row_begin`. `hold` must last two clocks.
`default_nettype none

module dot_cursor (
    input wire clk,

    input wire [2:0] depth,     // bits in a dot, less one
    input wire       dithered,  // a word is three dots, in its last three nibbles
    input wire [1:0] leap,      // 0, 1 or 3
    input wire [7:0] pitch,     // in words, modulo the FIFO's size

    input wire hold,
    input wire row_begin,
    input wire skip_rest,
    input wire step,

    output reg [7:0] entry,
    output reg [3:0] last_bit  // 0 is the top bit of the word's first byte
);
  reg  [7:0] row_last_entry;
  reg  [4:0] near;  // the bits of a step, less one
  reg  [2:0] far;  // its top three bits, for a step over one more unused nibble
  reg  [2:0] next_nibbles;  // whichever of those the next step needs

  wire [4:0] packed_bits = leap[1] ? {depth, 2'b11} : leap[0] ? {1'b0, depth, 1'b1} : {2'b00, depth};
  wire [2:0] nibbles = leap[1] ? 3'd4 : {2'b00, leap[0]};
  wire       restart = hold || skip_rest;
  // A step of one or four dots is the longer kind from a word's last dot, and one of two from all but
  // its first. This says so of the step after the present one.
  wire       then_far = (last_bit[3:2] == 2'd2) != (leap == 2'd1);

  always @(posedge clk) begin
    near <= dithered ? {nibbles, 2'b11} : packed_bits;
    far  <= nibbles + 3'd1;

    if (hold) row_last_entry <= 8'hff;
    else if (row_begin) row_last_entry <= row_last_entry + pitch;

    if (restart || step) next_nibbles <= dithered && (restart || then_far) ? far : near[4:2];

    if (restart) {entry, last_bit} <= {row_last_entry, 4'hf};
    else if (step) {entry, last_bit} <= {entry, last_bit} + {7'd0, next_nibbles, near[1:0]} + 12'd1;
  end
endmodule
