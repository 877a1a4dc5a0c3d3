// The word and the last bit of each dot, at every depth and leap, over rows with padding.
`default_nettype none

module dot_cursor_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg hold = 1'b1, row_begin = 1'b0, row_end = 1'b0, next = 1'b0, dithered;
  wire [7:0] entry;
  wire [3:0] last_bit;
  integer bits, kind, dots, row, x, wanted;

  dot_cursor dut (
      .clk(clk), .depth(bits[2:0] - 3'd1), .dithered(dithered), .leap(dots[1:0] - 2'd1), .pitch(8'd100),
      .hold(hold), .row_begin(row_begin), .skip_rest(row_end), .step(next),
      .entry(entry), .last_bit(last_bit)
  );

  initial begin
    for (kind = 0; kind < 18; kind = kind + 1) begin
      {dithered, hold} = {kind % 6 == 0, 1'b1};
      bits = dithered ? 3 : kind % 6 == 5 ? 8 : kind % 6;
      dots = 1 << kind / 6;
      step(2);
      hold = 1'b0;
      for (row = 0; row < 4; row = row + 1) begin
        for (x = dots - 1; x < 41 + row; x = x + dots) begin
          {next, row_begin} = {1'b1, x < dots};
          step(1);
          {next, row_begin} = 2'b00;
          step(pick(0, 1));
          wanted = 1600 * row + (dithered ? x / 3 * 16 + x % 3 * 4 + 7 : (x + 1) * bits - 1);
          check_equal({entry, last_bit}, wanted % 4096, "the place of a dot");
        end
        row_end = 1'b1;
        step(1);
        row_end = 1'b0;
      end
    end
    pass;
  end
endmodule
