// The second half of frame-rate control: is a dot of this level lit at this position of the ring?
// `lit` follows by one clock, straight from the table.
`default_nettype none

module frc_level (
    input wire clk,

    // Level table
    input wire       write,
    input wire [7:0] table_addr,
    input wire [7:0] table_data,

    input  wire [4:0] level,
    input  wire [5:0] position,
    output wire       lit
);
  wire [7:0] pulses;
  reg  [2:0] pulse;

  block_ram #(.ADDR_BITS(8), .WIDTH(8)) level_table (
      .write_clk(clk), .write(write), .write_addr(table_addr), .write_data(table_data),
      .read_clk(clk), .read_addr({level, position[5:3]}), .read_data(pulses)
  );

  assign lit = pulses[pulse];

  always @(posedge clk) pulse <= position[2:0];
endmodule
