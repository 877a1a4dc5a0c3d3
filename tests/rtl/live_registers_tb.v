// Each byte goes to its register's place and to no other, and stays while nothing is loaded.
`default_nettype none

module live_registers_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg load;
  reg [5:0] index;
  reg [7:0] data;
  reg [8*128-1:8*64] wanted = 0;
  wire [8*128-1:8*64] live;

  live_registers dut (.clk(clk), .load(load), .load_index(index), .load_data(data), .live(live));

  initial begin
    repeat (400) begin
      {load, data} = {pick(0, 3) != 0, 8'hxx};
      index = pick(0, 38);
      step(1);
      data = pick(0, 255);
      if (load) wanted[8*(64+index)+:8] = data;
      load = 1'b0;
      step(1);
      check(live === wanted, "the live registers");
    end
    pass;
  end
endmodule
