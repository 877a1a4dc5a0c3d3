// x and y wrap at the tile's size, from 1 by 1 to 32 by 32.
`default_nettype none

module tile_cursor_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg hold, row_end = 1'b0, next = 1'b0;
  wire [4:0] x, y;
  integer round, width, height, row, column;

  tile_cursor dut (
      .clk(clk), .x_last(width[4:0] - 5'd1), .y_last(height[4:0] - 5'd1),
      .hold(hold), .row_end(row_end), .step(next), .x(x), .y(y)
  );

  initial begin
    for (round = 0; round < 4; round = round + 1) begin
      width  = round == 0 ? 1 : round == 1 ? 32 : pick(2, 31);
      height = round == 0 ? 32 : round == 1 ? 1 : pick(2, 31);
      hold   = 1'b1;
      step(1);
      hold = 1'b0;
      for (row = 0; row < 35; row = row + 1)
        for (column = 0; column < 35; column = column + 1) begin
          check_equal(32 * y + x, 32 * (row % height) + column % width, "the place");
          {next, row_end} = {1'b1, column == 34};
          step(1);
          {next, row_end} = 2'b00;
          step(pick(0, 1));
        end
    end
    pass;
  end
endmodule
