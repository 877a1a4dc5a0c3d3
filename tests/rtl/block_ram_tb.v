// The block RAM starts as zeros, and reads one clock late.
`default_nettype none

module block_ram_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg write = 1'b0;
  reg [3:0] write_addr = 0, read_addr = 0;
  wire [7:0] data;
  integer i;

  block_ram #(.ADDR_BITS(4), .WIDTH(8)) dut (
      .write_clk(clk), .write(write), .write_addr(write_addr), .write_data({2{write_addr}}),
      .read_clk(clk), .read_addr(read_addr), .read_data(data)
  );

  initial begin
    for (i = 0; i < 16; i = i + 1) begin
      {write, write_addr} = {i[0], i[3:0]};
      step(1);
    end
    write = 1'b0;
    for (i = 0; i < 16; i = i + 1) begin
      read_addr = i;
      step(1);
      check_equal(data, i[0] ? 17 * i : 0, "a word");
    end
    pass;
  end
endmodule
