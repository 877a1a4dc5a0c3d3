// Every 8-bit value, direct and through the palette: v >> 2, or one more when lit, and 63 at most.
`default_nettype none

module tft_dots_tb;
  `include "bench.vh"
  `include "clock.vh"
  `include "random_tables.vh"

  reg palette, blank, begins = 1'b0, next = 1'b0, hold = 1'b1, write_palette = 1'b0, word_valid = 1'b0;
  reg [7:0] value, v;
  reg [17:0] wanted;
  wire [17:0] pixel;
  integer i, colour;

  tft_dots dut (
      .clk(clk), .depth(3'd7), .palette(palette), .blank(blank), .tile_x_last(5'd31),
      .tile_y_last(5'd0), .pitch(8'd0), .write_palette(write_palette), .write_tile(write_tile),
      .write_level(write_level), .table_addr(table_addr), .table_data(table_data),
      .hold(hold), .ring(5'd9), .pixel_shown(begins), .pixel_stored(begins), .step(next),
      .row_open(1'b0), .row_begin(1'b0), .row_end(1'b0),
      .word_valid(word_valid), .word({2{value}}), .full(), .dry(), .pixel(pixel)
  );

  initial begin
    fill_tables;
    for (i = 0; i < 1024; i = i + 1) begin
      {write_palette, table_addr, table_data} = {1'b1, i[9:0], i[7:0] * 8'd5};
      step(1);
    end
    {write_palette, hold} = 2'b00;
    for (i = 0; i < 520; i = i + 1) begin
      {blank, palette, value} = i;
      for (colour = 0; colour < 3; colour = colour + 1) begin
        v = blank ? 0 : palette ? (4 * value + colour) * 5 : value;
        wanted = wanted << 6 |
            (v >= 252 ? 63 : v / 4 + levels[v%4][tile[(v%4==2?512 : 0)+i%32]+9]);
      end
      // Four bytes go in and are stepped over, of which the pixel is the first one or three.
      word_valid = 1'b1;
      step(2);
      {word_valid, begins, next} = 3'b011;
      step(1);
      begins = 1'b0;
      step(3);
      next = 1'b0;
      step(5);
      check_equal(pixel, wanted, "the pixel");
    end
    pass;
  end
endmodule
