// A lane of a passive panel: from a memory word to a dot, one each clock.
// `dot` follows the word and the tile position by four clocks. Bit planes go round the FRC.
`default_nettype none

module passive_lane #(
    parameter [1:0] TILES = 2'b01  // which tiles it holds: lower, upper
) (
    input wire clk,

    // Live registers
    input wire [2:0] depth,
    input wire       planes,
    input wire       blank,
    input wire       invert,
    // verilator lint_off UNUSEDSIGNAL
    input wire       dual,    // picks the lower tile, of two
    // verilator lint_on UNUSEDSIGNAL

    // Tables
    input wire [1:0] write_tile,  // never both at once
    input wire       write_level,
    input wire [9:0] table_addr,
    input wire [7:0] table_data,

    input wire [15:0] word,
    input wire [ 3:0] last_bit,
    input wire [ 4:0] ring,
    input wire [ 4:0] tile_x,
    input wire [ 4:0] tile_y,

    output reg dot
);
  localparam integer PLACE_BITS = TILES == 2'b11 ? 11 : 10;

  // verilator lint_off UNUSEDSIGNAL
  wire [10:0] write_place = {write_tile[1], table_addr}, place = {dual, tile_y, tile_x};
  // verilator lint_on UNUSEDSIGNAL
  wire [ 7:0] value;
  wire [ 5:0] position;
  wire        lit;
  reg         plane_bit;

  unpack #(.THREE_BITS(1'b1)) unpack (
      .clk(clk), .depth(depth), .word(word), .last_bit(last_bit), .value(value)
  );

  frc_position #(.PLACE_BITS(PLACE_BITS)) tile (
      .clk(clk), .write((write_tile & TILES) != 2'b00), .write_place(write_place[PLACE_BITS-1:0]),
      .write_phase(table_data[4:0]), .ring(ring), .place(place[PLACE_BITS-1:0]), .position(position)
  );

  frc_level levels (
      .clk(clk), .write(write_level), .table_addr(table_addr[7:0]), .table_data(table_data),
      .level(depth[2] ? value[7:3] : value[4:0]), .position(position), .lit(lit)
  );

  always @(posedge clk) begin
    plane_bit <= value[0];
    dot       <= ((planes ? plane_bit : lit) && !blank) ^ invert;
  end
endmodule
