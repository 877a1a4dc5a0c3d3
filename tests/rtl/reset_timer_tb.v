// Reset is held for 15 us after lock, and rises with no clock on loss of lock or the button.
`timescale 1ns / 1ps
`default_nettype none

module reset_timer_tb;
  `include "bench.vh"

  reg clk = 1'b0, running = 1'b1, locked = 1'b1, button_n = 1'b1;
  always #(500.0 / 48) clk = running && !clk;

  wire rst;
  reset_timer dut (.clk(clk), .locked(locked), .button_n(button_n), .rst(rst));

  realtime began;
  task check_hold;
    begin
      began = $realtime;
      #1 check(rst, "reset is high at first");
      @(negedge rst) check($realtime - began >= 15000.0, "reset lasts 15 us");
      check(clk, "reset falls with the clock");
      repeat (3000) @(negedge clk) check(!rst, "reset stays low");
    end
  endtask

  initial begin
    check_hold;

    running = 1'b0;
    #100 locked = 1'b0;
    #1 check(rst, "loss of lock resets with no clock");
    running = 1'b1;
    #50000 check(rst, "reset lasts while there is no lock");
    locked = 1'b1;
    check_hold;

    running = 1'b0;
    #100 button_n = 1'b0;
    #1 check(rst, "the button resets with no clock");
    {running, button_n} = 2'b11;
    #10000 button_n = 1'b0;  // a bounce starts the time again
    #3 button_n = 1'b1;
    check_hold;
    pass;
  end

  initial #1000000 check(1'b0, "reset ended in time");
endmodule
