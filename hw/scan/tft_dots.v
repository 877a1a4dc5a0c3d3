// From the local bus to an 18-bit pixel in every clock: FIFO, palette, then FRC from 8 bits to 6.
//
// Clocks count from the raster's first `step` of a pixel. The word comes at 2 and its value at 4. At 6
// come the palette's answer, or the last of three bytes. `pixel` is valid from 9 until the next.
`default_nettype none

module tft_dots (
    input wire clk,

    // Live registers
    input wire [2:0] depth,
    input wire       palette,
    input wire       blank,
    input wire [4:0] tile_x_last,
    input wire [4:0] tile_y_last,
    input wire [7:0] pitch,

    // Tables
    input wire       write_palette,
    input wire       write_tile,
    input wire       write_level,
    input wire [9:0] table_addr,
    input wire [7:0] table_data,

    // Timing
    input wire       hold,
    input wire [4:0] ring,
    input wire       pixel_shown,
    input wire       pixel_stored,
    input wire       step,
    input wire       row_open,
    input wire       row_begin,
    input wire       row_end,

    // Local bus
    input  wire        word_valid,
    input  wire [15:0] word,
    output wire        full,
    output wire        dry,

    output wire [17:0] pixel
);
  wire [15:0] current_word;
  wire [7:0] entry, value;
  wire [3:0] cursor_bit, lit_at_5, lit;
  wire       arrived;
  reg  [3:0] last_bit;  // as late as the FIFO's word
  reg  [7:0] at_5, at_6;

  dot_cursor cursor (
      .clk(clk), .depth(depth), .dithered(1'b0), .leap(2'd0), .pitch(pitch),
      .hold(hold), .row_begin(row_begin), .skip_rest(row_open), .step(step),
      .entry(entry), .last_bit(cursor_bit)
  );

  scan_fifo #(.READERS(1)) fifo (
      .clk(clk), .flush(hold), .dual(1'b0), .word_valid(word_valid), .word(word), .full(full),
      .entries(entry), .words(current_word), .dry(dry)
  );

  unpack unpack (.clk(clk), .depth(depth), .word(current_word), .last_bit(last_bit), .value(value));

  tft_frc frc (
      .clk(clk), .tile_x_last(tile_x_last), .tile_y_last(tile_y_last),
      .write_tile(write_tile), .write_level(write_level),
      .table_addr(table_addr), .table_data(table_data),
      .hold(hold), .ring(ring), .step(pixel_shown), .row_end(row_end), .lit(lit_at_5)
  );

  delay_line #(.WIDTH(4), .CLOCKS(2)) lit_later (.clk(clk), .in(lit_at_5), .out(lit));
  delay_line #(.CLOCKS(6)) arrivals (.clk(clk), .in(pixel_stored), .out(arrived));

  always @(posedge clk) {last_bit, at_5, at_6} <= {cursor_bit, value, at_5};

  genvar i;
  generate
    for (i = 0; i < 3; i = i + 1) begin : channels  // R, G, B
      wire [7:0] looked_up;
      wire [7:0] direct = i == 0 ? at_6 : i == 1 ? at_5 : value;
      reg  [7:0] at_7;
      reg  [5:0] at_8, at_9;
      reg        brighter;

      block_ram #(.ADDR_BITS(8), .WIDTH(8)) palette_table (
          .write_clk(clk), .write(write_palette && table_addr[1:0] == i),
          .write_addr(table_addr[9:2]), .write_data(table_data),
          .read_clk(clk), .read_addr(at_5), .read_data(looked_up)
      );

      assign pixel[12-6*i+:6] = at_9;

      always @(posedge clk) begin
        if (arrived) at_7 <= blank ? 8'd0 : palette ? looked_up : direct;
        at_8     <= at_7[7:2];
        brighter <= lit[at_7[1:0]] && at_7[7:2] != 6'd63;
        at_9     <= at_8 + {5'd0, brighter};
      end
    end
  endgenerate
endmodule
