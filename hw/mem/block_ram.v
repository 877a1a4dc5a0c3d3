// A RAM with one write port and one read port, each on its own clock. It starts as zeros.
// read_data follows read_addr by one clock. It is undefined when that address is being written.
`default_nettype none

module block_ram #(
    parameter integer ADDR_BITS = 8,
    parameter integer WIDTH = 8
) (
    input wire                 write_clk,
    input wire                 write,
    input wire [ADDR_BITS-1:0] write_addr,
    input wire [    WIDTH-1:0] write_data,

    input  wire                 read_clk,
    input  wire [ADDR_BITS-1:0] read_addr,
    output reg  [    WIDTH-1:0] read_data
);
  (* no_rw_check, ram_style = "block" *)
  reg [WIDTH-1:0] words[0:(1<<ADDR_BITS)-1];

  integer i;
  initial for (i = 0; i < 1 << ADDR_BITS; i = i + 1) words[i] = {WIDTH{1'b0}};

  always @(posedge write_clk) if (write) words[write_addr] <= write_data;
  always @(posedge read_clk) read_data <= words[read_addr];
endmodule
