// A lane's place in memory and in the tile: that of the lane before, or one dot to the left of it,
// a clock later. So only the first lane has to leap.
`default_nettype none

module lane_follower (
    input wire clk,

    // Live registers
    input wire [2:0] depth,
    input wire       dithered,
    input wire [4:0] tile_x_last,

    input wire other_dot,     // this lane shows the dot to the left
    input wire other_stored,  // and that is no repeat of the same stored dot

    input  wire [11:0] leader_bit,  // the FIFO's entry, and the dot's last bit there
    input  wire [ 4:0] leader_x,
    input  wire [ 4:0] leader_y,
    output reg  [11:0] own_bit,
    output reg  [ 4:0] x,
    output reg  [ 4:0] y
);
  reg  [3:0] bits;
  reg        skips_nibble, moves;

  // A dithered word's first nibble holds no dot.
  wire [3:0] back = skips_nibble && !leader_bit[3] ? 4'd8 : bits;

  always @(posedge clk) begin
    bits         <= !other_stored ? 4'd0 : dithered ? 4'd4 : {1'b0, depth} + 4'd1;
    skips_nibble <= other_stored && dithered;
    moves        <= other_dot;

    own_bit <= leader_bit - {8'd0, back};
    x       <= !moves ? leader_x : leader_x == 5'd0 ? tile_x_last : leader_x - 5'd1;
    y       <= leader_y;
  end
endmodule
