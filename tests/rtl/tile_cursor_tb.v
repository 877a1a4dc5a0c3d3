// x and y wrap at the tile's size, from 1 by 1 to 32 by 32, in steps of one, two and four dots.
`default_nettype none

module tile_cursor_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg hold, row_end = 1'b0, next = 1'b0;
  wire [4:0] x[0:1], y[0:1];  // without LEAPS, and with
  integer width, height, dots, row, column;

  genvar leaps;
  for (leaps = 0; leaps < 2; leaps = leaps + 1) begin : cursors
    tile_cursor #(.LEAPS(leaps)) dut (
        .clk(clk), .x_last(width[4:0] - 5'd1), .y_last(height[4:0] - 5'd1), .leap(dots[1:0] - 2'd1),
        .hold(hold), .row_end(row_end), .step(next), .x(x[leaps]), .y(y[leaps])
    );
  end

  initial begin
    for (dots = 1; dots <= 4; dots = 2 * dots)
      for (width = 1; width <= 32; width = width + 1) begin
        {height, hold} = {32'd33 - width, 1'b1};
        step(2);
        hold = 1'b0;
        for (row = 0; row < height + 2; row = row + 1) begin
          for (column = dots - 1; column < (row < 2 ? 35 : 1) * dots; column = column + dots) begin
            next = 1'b1;
            step(1);
            next = 1'b0;
            step(pick(0, 1));
            check_equal(32 * y[1] + x[1], 32 * (row % height) + column % width, "the place");
            if (dots == 1) check_equal({y[0], x[0]}, {y[1], x[1]}, "the place without LEAPS");
          end
          row_end = 1'b1;
          step(1);
          row_end = 1'b0;
        end
      end
    pass;
  end
endmodule
