// Frame-rate control: is a dot of this level, at this place in the tile, lit in this frame?
//
// A pipeline: x and y at clock 0, `level` at clock 2, and `lit` during clock 3, straight from the
// table. The phase and the ring position are added with no modulo; the level table repeats instead.
`default_nettype none

module frc (
    input wire clk,

    // Tables
    input wire       write_tile,
    input wire       write_level,
    input wire [9:0] table_addr,
    input wire [7:0] table_data,

    input  wire [4:0] ring,
    input  wire [4:0] x,
    input  wire [4:0] y,
    input  wire [4:0] level,
    output wire       lit
);
  wire [4:0] phase;
  wire [7:0] pulses;
  reg  [5:0] position;
  reg  [2:0] pulse;

  block_ram #(.ADDR_BITS(10), .WIDTH(5)) tile_table (
      .write_clk(clk), .write(write_tile), .write_addr(table_addr), .write_data(table_data[4:0]),
      .read_clk(clk), .read_addr({y, x}), .read_data(phase)
  );

  block_ram #(.ADDR_BITS(8), .WIDTH(8)) level_table (
      .write_clk(clk), .write(write_level), .write_addr(table_addr[7:0]), .write_data(table_data),
      .read_clk(clk), .read_addr({level, position[5:3]}), .read_data(pulses)
  );

  assign lit = pulses[pulse];

  always @(posedge clk) begin
    position <= {1'b0, phase} + {1'b0, ring};
    pulse    <= position[2:0];
  end
endmodule
