// One dot at a time through planes, packed depths, blanking and inversion.
`default_nettype none

module passive_lane_tb;
  `include "bench.vh"
  `include "clock.vh"
  `include "random_tables.vh"

  reg planes, blank, invert, wanted;
  reg [4:0] ring, x, y;
  reg [7:0] first_byte;
  wire dot;
  integer bits;

  passive_lane dut (
      .clk(clk), .depth(bits[2:0] - 3'd1), .planes(planes), .blank(blank), .invert(invert), .dual(1'b0),
      .write_tile({1'b0, write_tile}), .write_level(write_level), .table_addr(table_addr),
      .table_data(table_data), .word({8'hxx, first_byte}), .last_bit(bits[3:0] - 4'd1),
      .ring(ring), .tile_x(x), .tile_y(y), .dot(dot)
  );

  initial begin
    fill_tables;
    repeat (400) begin
      {planes, blank} = {pick(0, 3) == 0, pick(0, 7) == 0};
      {invert, ring, x, y, first_byte} = pick(0, (1 << 24) - 1);
      bits = planes ? 1 : 1 << pick(0, 3);
      wanted = invert ^ (!blank && (planes ? first_byte[7] :
          levels[first_byte>>(bits == 8 ? 3 : 8 - bits)][{1'b0, tile[{y, x}]}+ring]));
      step(1);
      {x, y, first_byte} = 18'hxxxxx;
      step(3);
      check_equal(dot, wanted, "the dot");
    end
    pass;
  end
endmodule
