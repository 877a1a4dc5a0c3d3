// Every value of each channel at every place: the formula, and a mean within 1/56 of full scale.
`default_nettype none

module dither_tb;
  `include "bench.vh"
  `include "clock.vh"
  `include "spec.vh"

  reg [15:0] pixel;
  reg [1:0] x, y;
  wire [8:0] dots;
  integer v, place, red, green;

  dither dut (.clk(clk), .pixel(pixel), .x(x), .y(y), .dots(dots));

  function is_near(input integer sum, input integer value, input integer max);
    is_near = value == 0 || value == max ? sum * max == 112 * value :
        sum / 112.0 - 1.0 * value / max < 1 / 56.0 && 1.0 * value / max - sum / 112.0 < 1 / 56.0;
  endfunction

  initial begin
    for (v = 0; v < 64; v = v + 1) begin
      {red, green} = 0;
      for (place = 0; place < 16; place = place + 1) begin
        {pixel, y, x} = {v[4:0], v[5:0], ~v[4:0], place[3:0]};
        step(1);
        {pixel, y, x} = ~{pixel, y, x};
        step(2);
        check_equal(dots, dithered(~pixel, place % 4, place / 4), "the dots");
        red   = red + dots[8:6];
        green = green + dots[5:3];
      end
      check(is_near(red, v % 32, 31) && is_near(green, v, 63), "the mean of a flat area");
    end
    pass;
  end
endmodule
