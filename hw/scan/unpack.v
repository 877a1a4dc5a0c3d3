// Picks a dot's value out of a memory word. `value` is valid two clocks after `word`.
//
// The word's low byte comes first, and within a byte the top bits. A dot of three bits may begin in
// the word before, whose end is remembered. That holds for steps of up to four dots, since these
// never pass from a word's first nibble to the next word.
`default_nettype none

module unpack #(
    parameter [0:0] THREE_BITS = 1'b0
) (
    input wire clk,

    input wire [ 2:0] depth,     // bits in the dot, less one
    input wire [15:0] word,
    input wire [ 3:0] last_bit,  // from dot_cursor, delayed like the word

    output reg [7:0] value
);
  reg [3:0] high_nibble, nibble;
  reg [2:0] place;
  reg [1:0] word_end, byte_before;

  wire [7:0] byte_now = last_bit[3] ? word[15:8] : word[7:0];
  wire [1:0] nibble_before = !THREE_BITS ? 2'b00 : place[2] ? high_nibble[1:0] : byte_before;
  // verilator lint_off UNUSEDSIGNAL
  wire [5:0] aligned = {nibble_before, nibble} >> ~place[1:0];
  // verilator lint_on UNUSEDSIGNAL
  wire [7:0] mask = {{4{depth[2]}}, depth[1:0] == 2'b11, depth[1], depth[1:0] != 2'b00, 1'b1};

  always @(posedge clk) begin
    high_nibble <= byte_now[7:4];
    nibble      <= last_bit[2] ? byte_now[3:0] : byte_now[7:4];
    place       <= last_bit[2:0];
    byte_before <= last_bit[3] ? word[1:0] : word_end;
    if (last_bit[3:2] != 2'b00) word_end <= word[9:8];
    value <= {high_nibble, nibble[3], aligned[2:0]} & mask;
  end
endmodule
