// Stands in for hw/mem/block_ram.v in proofs. It keeps one word, at an address that the solver
// picks, and gives anything at all for the others and for a word that is being written. What holds
// with it therefore holds for every word of the real RAM.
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
  wire [ADDR_BITS-1:0] watched = $anyconst;
  wire [WIDTH-1:0] anything = $anyseq;
  wire written = write && write_addr == watched;
  reg [WIDTH-1:0] word;

  always @(posedge write_clk) if (written) word <= write_data;
  always @(posedge read_clk) read_data <= read_addr == watched && !written ? word : anything;
endmodule
