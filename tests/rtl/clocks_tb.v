// Each source of the core's clock gives its rate, and a reset that is long enough at the highest.
`timescale 1ns / 1ps
`default_nettype none

module clocks_tb;
  `include "bench.vh"

  reg at_12 = 1'b0, at_100 = 1'b0;
  always #(500.0 / 12) at_12 = !at_12;
  always #5 at_100 = !at_100;

  wire [2:0] clk, rst;
  board_clock from_pad (.clk_in(at_12), .button_n(1'b1), .clk(clk[0]), .rst(rst[0]));
  board_clock #(
      .SOURCE(1), .HIGHEST_KHZ(100000), .DIVR(0), .DIVF(7), .DIVQ(3), .FILTER_RANGE(5)
  ) from_pin (.clk_in(at_100), .button_n(1'b1), .clk(clk[1]), .rst(rst[1]));
  board_clock #(.SOURCE(2), .HIGHEST_KHZ(52800)) own (.clk_in(1'b0), .button_n(1'b1), .clk(clk[2]), .rst(rst[2]));

  integer from_12 = 0, from_100 = 0, from_own = 0;
  always @(posedge clk[0]) from_12 = from_12 + 1;
  always @(posedge clk[1]) from_100 = from_100 + 1;
  always @(posedge clk[2]) from_own = from_own + 1;

  initial begin
    #15_100 check(rst == 3'b111, "reset lasts 15 us");
    #34_900 check(rst == 3'b100, "and then ends, after a PLL");
    {from_12, from_100, from_own} = 0;
    #60_000 check(rst[2], "the oscillator gets 100 us, even if it is 10 % fast");
    #40_000;
    check(from_12 >= 4799 && from_12 <= 4801, "48 MHz from 12");
    check(from_100 >= 9999 && from_100 <= 10001, "100 MHz from 100");
    check(from_own >= 4799 && from_own <= 4801, "48 MHz from the oscillator");
    #50_000 check(!rst[2], "the oscillator's reset ends");
    pass;
  end
endmodule
