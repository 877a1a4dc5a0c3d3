// One half of a passive panel: from memory words to the dots of a slot, one dot each clock.
//
// Clocks count from the raster's `dot`. The word and the tile position come at 2, and the dot is
// stored at the end of 6, on the line that `store` names. Bit planes go round the FRC.
`default_nettype none

module passive_lane #(
    parameter [0:0] THREE_BITS = 1'b0
) (
    input wire clk,

    // Live registers
    input wire [2:0] depth,
    input wire       planes,
    input wire       blank,
    input wire       invert,

    // Tables
    input wire       write_tile,
    input wire       write_level,
    input wire [9:0] table_addr,
    input wire [7:0] table_data,

    input wire [15:0] word,
    input wire [ 3:0] last_bit,
    input wire [ 4:0] ring,
    input wire [ 4:0] tile_x,
    input wire [ 4:0] tile_y,

    input  wire       clear,
    input  wire [7:0] store,
    output reg  [7:0] dots
);
  wire [7:0] value;
  wire       lit;
  reg plane_bit, dot;

  unpack #(.THREE_BITS(THREE_BITS)) unpack (
      .clk(clk), .depth(depth), .word(word), .last_bit(last_bit), .value(value)
  );

  frc frc (
      .clk(clk),
      .write_tile(write_tile), .write_level(write_level),
      .table_addr(table_addr), .table_data(table_data),
      .ring(ring), .x(tile_x), .y(tile_y), .level(depth[2] ? value[7:3] : value[4:0]), .lit(lit)
  );

  always @(posedge clk) begin
    plane_bit <= value[0];
    dot       <= ((planes ? plane_bit : lit) && !blank) ^ invert;
    dots      <= clear ? 8'd0 : (dots & ~store) | (store & {8{dot}});
  end
endmodule
