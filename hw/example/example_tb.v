// Runs the example from power-on, and checks the bars on the panel's pins.
`timescale 1ns / 1ps
`default_nettype none

module example_tb;
  `include "bench.vh"

  localparam integer WIDTH = 32, HEIGHT = 4;  // as in panel.ini
  localparam integer WORDS = WIDTH * HEIGHT / 16;

  reg clk = 1'b0, rst = 1'b1;
  always #20.833 clk = !clk;

  wire [3:0] d;
  wire cp, lp, flm, disp;
  example_top dut (
      .clk(clk), .rst(rst), .d(d), .cp(cp), .lp(lp), .flm(flm), .m(), .disp(disp), .bias()
  );

  reg [WIDTH-1:0] line;
  reg [1:0] lit[0:WIDTH*HEIGHT-1];
  integer frames = 0, interrupts = 0, y = 0, x, dot;

  always @(posedge dut.irq) interrupts = interrupts + 1;
  always @(negedge cp) line = {line[WIDTH-5:0], d};
  always @(negedge lp) begin
    y = flm ? 0 : y + 1;
    if (flm === 1'b1) frames = frames + 1;
    for (x = 0; x < WIDTH; x = x + 1) lit[y*WIDTH+x] = lit[y*WIDTH+x] + line[WIDTH-1-x];
  end

  initial begin
    repeat (8) @(posedge clk);
    rst <= 1'b0;

    // Three frames from the end of one, once the picture is whole.
    wait (interrupts == WORDS + 1);
    wait (y == HEIGHT - 1);
    for (dot = 0; dot < WIDTH * HEIGHT; dot = dot + 1) lit[dot] = 2'd0;
    repeat (3 * HEIGHT) @(negedge lp);
    #1;
    for (dot = 0; dot < WIDTH * HEIGHT; dot = dot + 1) begin
      check_equal(lit[dot], dot / 4 % 4, "the frames in which a dot was lit");
    end
    check(disp, "the panel is on");

    @(posedge flm);
    check_equal(interrupts, frames, "the number of interrupts");
    check_equal(dut.words[2046], frames, "the program's counter");
    pass;
  end

  initial #10000000 check(1'b0, "the bench ends in time");
endmodule
