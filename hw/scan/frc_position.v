// The first half of frame-rate control: where on the ring a dot is in this frame.
//
// `position` follows `place` by two clocks. The phase and the ring counter are added with no modulo;
// the level table repeats instead.
`default_nettype none

module frc_position #(
    parameter integer PLACE_BITS = 10
) (
    input wire clk,

    // Tile table
    input wire                  write,
    input wire [PLACE_BITS-1:0] write_place,
    input wire [           4:0] write_phase,

    input  wire [           4:0] ring,
    input  wire [PLACE_BITS-1:0] place,
    output reg  [           5:0] position
);
  wire [4:0] phase;

  block_ram #(.ADDR_BITS(PLACE_BITS), .WIDTH(5)) tile_table (
      .write_clk(clk), .write(write), .write_addr(write_place), .write_data(write_phase),
      .read_clk(clk), .read_addr(place), .read_data(phase)
  );

  always @(posedge clk) position <= {1'b0, phase} + {1'b0, ring};
endmodule
