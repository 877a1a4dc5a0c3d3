// Both PLL settings give 48 MHz, or just under so that no panel limit is broken.
`timescale 1ns / 1ps
`default_nettype none

module clocks_tb;
  `include "bench.vh"

  reg at_12 = 1'b0, at_100 = 1'b0;
  always #(500.0 / 12) at_12 = !at_12;
  always #5 at_100 = !at_100;

  wire [1:0] clk, rst;
  clock_from_12mhz icebreaker (.clk_in(at_12), .button_n(1'b1), .clk(clk[0]), .rst(rst[0]));
  clock_from_100mhz olimex (.clk_in(at_100), .button_n(1'b1), .clk(clk[1]), .rst(rst[1]));

  integer from_12 = 0, from_100 = 0;
  always @(posedge clk[0]) from_12 = from_12 + 1;
  always @(posedge clk[1]) from_100 = from_100 + 1;

  initial begin
    #15_000 check(rst == 2'b11, "reset lasts 15 us");
    #35_000 check(rst == 2'b00, "and then ends");
    {from_12, from_100} = 0;
    #100_000;
    check(from_12 >= 4799 && from_12 <= 4801, "48 MHz from 12");
    check(from_100 >= 4790 && from_100 <= 4793, "47.917 MHz from 100");
    pass;
  end
endmodule
