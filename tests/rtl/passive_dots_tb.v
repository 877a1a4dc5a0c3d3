// Which pin each dot of a slot takes, for every bus, single and dual, in both orders.
`default_nettype none

module passive_dots_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg dual, reverse, dot = 1'b0, in_picture;
  reg [1:0] bits, bits_1, bits_2;  // of the lower and the upper half
  reg [15:0] wanted;
  wire [15:0] d;
  integer bus, setting, k;

  passive_dots dut (
      .clk(clk), .last_dot(bus[2:0] - 3'd1), .dual(dual), .reverse(reverse), .invert(1'b0),
      .depth(3'd0), .planes(1'b1), .blank(1'b0), .tile_x_last(5'd0), .tile_y_last(5'd0),
      .write_tile(2'b00), .write_level(1'b0), .table_addr(10'd0), .table_data(8'd0),
      .hold(1'b1), .ring(5'd0), .dot(dot), .row_end(1'b0), .in_picture(in_picture),
      .words({{16{bits_2[1]}}, {16{bits_2[0]}}}), .last_bit(4'd0), .d(d)
  );

  always @(posedge clk) {bits_2, bits_1} <= {bits_1, bits};

  initial begin
    for (setting = 0; setting < 16; setting = setting + 1) begin
      {dual, reverse, in_picture} = {setting[1:0], 1'b0};
      bus = 1 << setting / 4;
      step(8);
      check_equal(d, 0, "the pins in a line with no row");
      in_picture = 1'b1;
      repeat (9) begin
        wanted = 16'd0;
        for (k = 0; k < bus; k = k + 1) begin
          {dot, bits} = 4 + pick(0, 3);
          wanted[reverse?k : bus-1-k] = bits[0];
          if (dual) wanted[(bus==8?8 : 4)+(reverse?k : bus-1-k)] = bits[1];
          step(1);
        end
        dot = 1'b0;
        step(6);
        check_equal(d, wanted, "the pins");
      end
    end
    pass;
  end
endmodule
